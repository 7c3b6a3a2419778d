//! A fit to points that arrive one by one, with no end in view.

use super::{Run, Setup, average};
use crate::{
    Error, Mixture, Point, Settings,
    data::{self, FURTHEST, Halo, Scaling},
    flow::{Flow, Observers, Recipe, SEED_ROWS, Workspace},
    random::{Key, Purpose},
    settings::Continuation,
};

/// A fit that takes points as they come, in constant memory.
///
/// The first 500 points are kept, to set the units and seed the atoms. With `stepFloor` above
/// zero the fit forgets old points, and so follows a source that drifts.
///
/// ```
/// use newton_smith::{Settings, Stream};
///
/// let mut stream = Stream::new(&Settings::default().with([("stepFloor", 0.002)])?)?;
/// for tick in 0..2000 {
///     let angle = f64::from(tick);
///     stream.push(&[[angle.cos(), angle.sin()]])?;
/// }
/// assert!(stream.mixture()?.validate().is_ok());
/// # Ok::<(), newton_smith::Error>(())
/// ```
#[derive(Clone)]
pub struct Stream {
    settings: Settings,
    count: u64,
    /// The points that no step has taken yet, in the user's units.
    waiting: Vec<Point>,
    running: Option<Running>,
    failure: Option<Error>,
}

#[derive(Clone)]
struct Running {
    scaling: Scaling,
    recipe: Recipe,
    flows: Vec<Flow>,
    work: Workspace,
    batch: Vec<Point>,
}

impl Stream {
    /// A stream with no points yet. Settings that need the data to end are refused.
    pub fn new(settings: &Settings) -> Result<Self, Error> {
        let needs_an_end = [
            ("batchSize=all", settings.batch_size.is_none()),
            ("passes", settings.passes.is_some_and(|passes| passes > 1)),
            ("continuation", settings.continuation != Continuation::None),
            ("replicates", settings.replicates > 0),
        ];
        if let Some((name, _)) = needs_an_end.iter().find(|(_, is_set)| *is_set) {
            return Err(Error::Combination(format!(
                "{name} needs all the data at hand, which a stream does not keep"
            )));
        }
        Ok(Self {
            settings: settings.clone(),
            count: 0,
            waiting: Vec::new(),
            running: None,
            failure: None,
        })
    }

    /// How many points have been pushed.
    pub fn count(&self) -> u64 {
        self.count
    }

    /// Learns from the points in order. If one of them is not finite, none is taken.
    pub fn push(&mut self, points: &[Point]) -> Result<(), Error> {
        data::check_values(points)?;
        if self.failure.is_none() {
            self.failure = points.iter().try_for_each(|point| self.take(*point)).err();
        }
        self.failure.clone().map_or(Ok(()), Err)
    }

    fn take(&mut self, point: Point) -> Result<(), Error> {
        self.count += 1;
        self.waiting.push(point);
        if self.running.is_none() && self.waiting.len() == SEED_ROWS {
            self.running = Some(Running::new(&self.waiting, &self.settings)?);
        }
        if let Some(running) = &mut self.running {
            let batches = self
                .waiting
                .chunks_exact(self.settings.batch_rows(usize::MAX));
            let taken = self.waiting.len() - batches.remainder().len();
            batches
                .into_iter()
                .try_for_each(|batch| running.step(batch))?;
            self.waiting.drain(..taken);
        }
        Ok(())
    }

    /// The fit so far. Before the 500th point it is an ordinary run on the points kept.
    pub fn mixture(&self) -> Result<Mixture, Error> {
        self.failure.clone().map_or(Ok(()), Err)?;
        let Some(running) = &self.running else {
            let mut run = Run::new(&self.waiting, &self.settings)?;
            return run.finish().map(|()| run.mixture());
        };
        let halo = if self.settings.learns_shapes() {
            Halo::new(&[], self.count as f64)
        } else {
            Halo::default()
        };
        Ok(average(&running.flows, &halo, &running.scaling))
    }
}

impl Running {
    fn new(first_rows: &[Point], settings: &Settings) -> Result<Self, Error> {
        let Setup {
            scaling, recipe, ..
        } = Setup::new(first_rows.to_vec(), None, settings)?;
        let recipe = Recipe {
            rows: f64::INFINITY,
            reach: 1e3 * FURTHEST,
            ..recipe
        };
        let scaled: Vec<Point> = first_rows.iter().map(|row| scaling.inward(*row)).collect();
        let root = Key::new(settings.seed).of(Purpose::Run);
        let flows = (0..settings.runs)
            .map(|run| Flow::new(&recipe, run, root.at(run as u64), &scaled))
            .collect();
        Ok(Self {
            scaling,
            recipe,
            flows,
            work: Workspace::default(),
            batch: Vec::new(),
        })
    }

    fn step(&mut self, batch: &[Point]) -> Result<(), Error> {
        self.batch.clear();
        self.batch
            .extend(batch.iter().map(|point| self.scaling.inward(*point)));
        let step = |flow: &mut Flow| {
            flow.step(
                &self.recipe,
                &self.batch,
                &mut self.work,
                Observers::default(),
            )
        };
        self.flows.iter_mut().try_for_each(step)
    }
}
