//! Runs: flows driven by a stream, in the user's units.

mod course;
mod explain;
mod online;
mod setup;
#[cfg(test)]
mod tests;
mod timeline;
mod tuning;

use std::sync::Arc;

pub use online::Stream;
pub(crate) use setup::{MAX_STEPS, Setup};
pub(crate) use timeline::Timeline;
pub(crate) use tuning::Choice;

use course::{Buffers, Course};

use crate::{
    Error, Mixture, Point, Settings,
    data::{Halo, Scaling},
    flow::Flow,
    random::{Key, Purpose},
    settings::{self, Range},
    table::MAX_ROWS,
    targets::Target,
};

/// How many continued observations a run remembers for display.
const MOST_CONTINUED: usize = 10_000;

/// One fit in progress. It is a function of the data, the settings and their seed, so it does not
/// matter how the steps are batched.
///
/// ```
/// use newton_smith::{Run, Settings};
///
/// let mut run = Run::on_target("paw", 200, &Settings::preset("paper-paw")?)?;
/// run.advance(150)?;
/// let snapshot = run.clone();
/// run.finish()?;
/// assert_eq!((snapshot.step(), run.step()), (150, 200));
/// assert_eq!(run.mixture().weights.len(), 50);
/// # Ok::<(), newton_smith::Error>(())
/// ```
#[derive(Clone)]
pub struct Run {
    pub(crate) setup: Arc<Setup>,
    course: Course,
    state: State,
    buffers: Buffers,
    /// The first flow's observations after the data's end, as far as any step has gone.
    continued: Vec<Point>,
}

/// The part of a run that changes.
#[derive(Clone)]
struct State {
    /// One for each of `runs`. The first is the one that is shown and scored.
    flows: Vec<Flow>,
    total_log_score: f64,
    latest: Option<Point>,
    failure: Option<Error>,
}

impl Run {
    /// A run on your own points, at step 0.
    pub fn new(points: &[Point], settings: &Settings) -> Result<Self, Error> {
        Ok(Self::start(
            Arc::new(Setup::new(points.to_vec(), None, settings)?),
            None,
        ))
    }

    /// A run on `n` draws from a built-in target, such as `paw`. A real sample gives all its rows.
    pub fn on_target(name: &str, n: usize, settings: &Settings) -> Result<Self, Error> {
        let target = Target::named(name)?;
        let rows = target.rows(row_count(n as f64)?, Key::new(settings.seed));
        Ok(Self::start(
            Arc::new(Setup::new(rows, target.truth(), settings)?),
            None,
        ))
    }

    pub(crate) fn start(setup: Arc<Setup>, replicate: Option<u32>) -> Self {
        let seed = Key::new(setup.recipe.settings.seed);
        let key = replicate.map_or(seed, |index| seed.of(Purpose::Replicate).at(index.into()));
        let course = setup.course(key, replicate.is_some());
        let flows = (0..setup.recipe.settings.runs)
            .map(|index| course.start(index))
            .collect();
        let state = State {
            flows,
            total_log_score: 0.0,
            latest: None,
            failure: None,
        };
        Self {
            setup,
            course,
            state,
            buffers: Buffers::default(),
            continued: Vec::new(),
        }
    }

    /// Bootstrap replicate `index` of this run, at step 0. It keeps the choices made from the data.
    pub fn replicate(&self, index: u32) -> Self {
        Self::start(self.setup.clone(), Some(index))
    }

    /// The steps taken.
    pub fn step(&self) -> u64 {
        self.lead().steps
    }

    /// The step at which the run ends, continuation included.
    pub fn total_steps(&self) -> u64 {
        self.setup.total_steps
    }

    /// Takes up to `steps` more steps. A run that has diverged gives the same error from then on.
    pub fn advance(&mut self, steps: u64) -> Result<(), Error> {
        let State {
            flows,
            total_log_score,
            latest,
            failure,
        } = &mut self.state;
        if failure.is_none() {
            let mut until = flows[0]
                .steps
                .saturating_add(steps)
                .min(self.setup.total_steps);
            let data_length = self.course.source.length;
            let mut index = flows[0].observations;
            let mut score = |point: Point, log_density: f64| {
                *total_log_score += self.setup.halo.blend(point, log_density);
                if index == data_length + self.continued.len() as u64
                    && self.continued.len() < MOST_CONTINUED
                {
                    self.continued.push(self.setup.scaling.outward(point));
                }
                *latest = Some(point);
                index += 1;
            };
            for (index, flow) in flows.iter_mut().enumerate() {
                let score = (index == 0).then_some(&mut score as &mut dyn FnMut(Point, f64));
                if let Err(error) =
                    self.course
                        .advance(index, flow, until, &mut self.buffers, score)
                {
                    // The others stop short, so that the earliest failure is the one reported.
                    until = flow.steps - 1;
                    *failure = Some(error);
                }
            }
        }
        failure.clone().map_or(Ok(()), Err)
    }

    /// Takes all the steps that are left.
    pub fn finish(&mut self) -> Result<(), Error> {
        self.advance(u64::MAX)
    }

    /// The fit so far: the mean of all the runs that `runs` asks for.
    pub fn mixture(&self) -> Mixture {
        average(&self.state.flows, &self.setup.halo, &self.setup.scaling)
    }

    /// The atoms of the first of those runs, each with its kernel.
    pub fn atoms(&self) -> Mixture {
        self.setup.scaling.outward_mixture(self.lead().components())
    }

    /// The mean log density of each observation before it was learned from. `None` at step 0.
    pub fn log_score(&self) -> Option<f64> {
        let count = self.lead().observations;
        (count > 0).then(|| {
            self.setup
                .scaling
                .outward_log_density(self.state.total_log_score / count as f64)
        })
    }

    pub(crate) fn lead(&self) -> &Flow {
        &self.state.flows[0]
    }

    /// The first pass over the rows, in order of arrival.
    pub(crate) fn arrivals(&self) -> Vec<Point> {
        let mut rows = self
            .course
            .source
            .first_rows(self.course.key(0), usize::MAX);
        rows.iter_mut()
            .for_each(|row| *row = self.setup.scaling.outward(*row));
        rows
    }

    pub(crate) fn continued_points(&self) -> &[Point] {
        let count = self
            .lead()
            .observations
            .saturating_sub(self.course.source.length);
        &self.continued[..count.min(self.continued.len() as u64) as usize]
    }
}

/// A number of rows to draw, checked.
pub(crate) fn row_count(n: f64) -> Result<usize, Error> {
    settings::parse("n", &n.into(), Range::whole(1, MAX_ROWS as u32))
}

fn average(flows: &[Flow], halo: &Halo, scaling: &Scaling) -> Mixture {
    let share = (1.0 - halo.weight) / flows.len() as f64;
    let atoms = flows
        .iter()
        .flat_map(Flow::components)
        .map(|(weight, part)| (share * weight, part));
    scaling.outward_mixture(atoms.chain(halo.components.iter().copied()))
}
