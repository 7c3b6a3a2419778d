//! A fit to points that arrive one by one, with no end in view.

use super::{Run, average, setup::Setup, tuning::tuner};
use crate::{
    data::{FURTHEST, OutlierComponents, Scaling},
    error::{Conflict, Error},
    flow::{Flow, Observers, Parameters, Workspace},
    math::{
        Point,
        random::{Key, Purpose},
    },
    model::{Batch, Mixture, Observations},
    settings::{Continuation, Settings, auto::START},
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
    parameters: Parameters,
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
            return Err(Error::from(Conflict::NeedsAllData(name)).untyped());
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
        Observations::new(points.to_vec()).map_err(|cause| Error::from(cause).untyped())?;
        if self.failure.is_none() {
            self.failure = points.iter().try_for_each(|point| self.take(*point)).err();
        }
        self.failure.clone().map_or(Ok(()), Err)
    }

    fn take(&mut self, point: Point) -> Result<(), Error> {
        self.count += 1;
        self.waiting.push(point);
        if self.running.is_none() && self.waiting.len() == START.rows {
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
        let outliers = if tuner(&self.settings).is_adaptive() {
            OutlierComponents::new([], self.count as f64)
        } else {
            OutlierComponents::default()
        };
        Ok(average(&running.flows, &outliers, &running.scaling))
    }
}

impl Running {
    fn new(first_rows: &[Point], settings: &Settings) -> Result<Self, Error> {
        let Setup {
            scaling,
            hyperparameters,
            ..
        } = Setup::new(Observations::new(first_rows.to_vec())?, None, settings)?;
        let parameters = Parameters::new(settings, f64::INFINITY, FURTHEST);
        let scaled: Vec<Point> = first_rows.iter().map(|row| scaling.inward(*row)).collect();
        let root = Key::new(settings.seed).of(Purpose::Run);
        let flows = (0..settings.runs)
            .map(|run| {
                Flow::new(
                    &parameters,
                    &hyperparameters[run],
                    root.at(run as u64),
                    &scaled,
                )
            })
            .collect();
        Ok(Self {
            scaling,
            parameters,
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
                &self.parameters,
                Batch {
                    points: &self.batch,
                    errors: &[],
                },
                &mut self.work,
                Observers::default(),
            )
        };
        self.flows.iter_mut().try_for_each(step)
    }
}
