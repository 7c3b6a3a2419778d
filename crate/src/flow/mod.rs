//! The flow: one measure, and the step that an observation makes it take.
//!
//! Reaction changes weights, transport moves atoms, and a geometry says which of them a step uses.

mod geometry;
mod population;
mod prior_force;
mod reaction;
mod recipe;
mod resampling;
mod start;
mod trace;
mod transport;

pub(crate) use geometry::Geometry;
pub(crate) use recipe::{Recipe, Temper};
pub(crate) use start::SEED_ROWS;
pub(crate) use trace::Trace;

use population::Population;
use prior_force::PriorForce;

use crate::{
    Error, Point,
    kernel::{Evidence, FixedKernel, Kernel, LearnedKernel},
    measure::Measure,
    plane::{Gaussian, Vector},
    random::{Generator, Key, Purpose, pick},
    schedule,
};

/// Steps between recalibrations of learned shapes, as a share of the step's memory 1/α.
const UPKEEP_INTERVAL: f64 = 0.125;

/// Births and splits end at this share of the time before settling, so that merges can undo them.
const GROWING_SHARE: f64 = 0.7;

/// All the state of one recursion. A clone is a snapshot.
#[derive(Debug, Clone)]
pub(crate) struct Flow {
    pub measure: Measure,
    pub steps: u64,
    pub observations: u64,
    /// Of the last Sinkhorn solve.
    pub marginal_error: Option<f64>,
    kernel: Kernel,
    population: Option<Population>,
    key: Key,
    /// The sum of the steps since the last upkeep.
    since_upkeep: f64,
}

/// Buffers that steps reuse. Nothing in them outlives a step, so snapshots leave them out.
#[derive(Default, Clone)]
pub(crate) struct Workspace {
    evidence: Evidence,
    prior: PriorForce,
    rates: Vec<f64>,
    moves: Vec<Vector>,
    parents: Vec<usize>,
    previous: Measure,
}

/// Whoever watches a step.
#[derive(Default)]
pub(crate) struct Observers<'a> {
    /// Gets each observation with its log density before the step.
    pub score: Option<&'a mut dyn FnMut(Point, f64)>,
    pub trace: Option<&'a mut Trace>,
}

/// A step in progress. Geometries are written in its methods.
struct Step<'a> {
    flow: &'a mut Flow,
    recipe: &'a Recipe,
    work: &'a mut Workspace,
    batch: &'a [Point],
    trace: Option<&'a mut Trace>,
    /// αₜ or Δt.
    size: f64,
    /// λₜ.
    prior_weight: f64,
    /// Whether the workspace holds the prior force on the atoms where they now are.
    prior_is_solved: bool,
    /// The setting to blame, if the atoms flew off.
    runaway: Option<&'static str>,
}

impl Flow {
    /// Run number `run` of the recipe. `first_rows` is the head of the stream, for a start from the data.
    pub fn new(recipe: &Recipe, run: usize, key: Key, first_rows: &[Point]) -> Self {
        let measure = start::measure(
            recipe,
            recipe.atoms(run),
            first_rows,
            &mut key.of(Purpose::Start).generator(),
        );
        let kernel = match recipe.settings.learns_shapes() {
            true => Kernel::Learned(LearnedKernel::new(
                recipe.tempers[run].smoothing,
                recipe.floor,
                &measure,
                recipe.rows_seen(0, 1.0),
            )),
            false => Kernel::Fixed(FixedKernel::new(recipe.bandwidth)),
        };
        let population = recipe
            .settings
            .has_births()
            .then(|| Population::new(measure.len(), recipe.tempers[run].merge_cost));
        Self {
            measure,
            steps: 0,
            marginal_error: None,
            kernel,
            population,
            key,
            observations: 0,
            since_upkeep: 0.0,
        }
    }

    /// The weighted components of the fitted density.
    pub fn components(&self) -> impl Iterator<Item = (f64, Gaussian)> {
        let component = |atom| self.kernel.component(&self.measure, atom);
        self.measure
            .weights
            .iter()
            .enumerate()
            .map(move |(atom, weight)| (*weight, component(atom)))
    }

    pub fn log_density(&self, point: Point, work: &mut Workspace) -> f64 {
        self.kernel
            .weigh(&self.measure, &[point], &mut work.evidence, |_, _| ());
        work.evidence.log_density()
    }

    /// A draw from the fitted density.
    pub fn draw(&self, generator: &mut Generator) -> Point {
        let atom = pick(generator, self.measure.weights.iter().copied(), 1.0);
        self.kernel
            .component(&self.measure, atom)
            .draw(generator)
            .into()
    }

    /// Takes one step. After an error the flow is not fit for use.
    pub fn step(
        &mut self,
        recipe: &Recipe,
        batch: &[Point],
        work: &mut Workspace,
        observers: Observers<'_>,
    ) -> Result<(), Error> {
        let Observers { mut score, trace } = observers;
        self.steps += 1;
        let size = recipe.step_size(
            self.steps,
            self.observations,
            batch.len(),
            self.measure.len(),
        );
        let may_grow = (self.observations as f64) < GROWING_SHARE * recipe.settles_at;
        self.observations += batch.len() as u64;
        let mut population = self.population.as_mut().filter(|_| may_grow);
        self.kernel.weigh(
            &self.measure,
            batch,
            &mut work.evidence,
            |point, evidence| {
                if let Some(score) = &mut score {
                    score(point, evidence.log_density());
                }
                if let (Some(population), Kernel::Learned(kernel)) = (&mut population, &self.kernel)
                {
                    population.watch(kernel, point, evidence);
                }
            },
        );
        let prior_weight = schedule::prior_weight(&recipe.settings, self.steps as f64);
        let mut step = Step {
            flow: self,
            recipe,
            work,
            batch,
            trace,
            size,
            prior_weight,
            prior_is_solved: false,
            runaway: None,
        };
        step.record(Trace::begin);
        recipe.settings.geometry.step(&mut step);
        if let Some(setting) = step.runaway {
            return Err(Error::Diverged {
                step: self.steps,
                setting,
            });
        }
        self.since_upkeep += size;
        if self.since_upkeep >= UPKEEP_INTERVAL || self.steps.is_multiple_of(4096) {
            self.upkeep(
                recipe,
                size / batch.len() as f64,
                may_grow,
                &mut work.evidence,
            );
        }
        Ok(())
    }

    /// The work that need not be done at every step. `rate` is the step for each observation.
    fn upkeep(&mut self, recipe: &Recipe, rate: f64, may_grow: bool, scratch: &mut Evidence) {
        let elapsed = std::mem::take(&mut self.since_upkeep);
        self.measure.normalise();
        let Kernel::Learned(kernel) = &mut self.kernel else {
            return;
        };
        let rows = recipe.rows_seen(self.observations, rate);
        if let Some(population) = &mut self.population {
            let mut turn = population::Turn {
                measure: &mut self.measure,
                kernel,
                recipe,
                scratch,
                rows,
                rate,
            };
            population.renew(&mut turn, elapsed, may_grow);
        }
        kernel.recalibrate(&self.measure, rows);
    }
}

impl Step<'_> {
    /// This step's own stream for one purpose.
    fn generator(&self, purpose: Purpose) -> Generator {
        self.flow.key.of(purpose).at(self.flow.steps).generator()
    }

    #[inline]
    fn record(&mut self, write: impl FnOnce(&mut Trace, &Step<'_>)) {
        if let Some(trace) = self.trace.take() {
            write(trace, self);
            self.trace = Some(trace);
        }
    }

    /// Stops the run if an atom is out of all reach of the data and the prior.
    fn check_reach(&mut self, setting: &'static str) {
        let reach = self.recipe.reach;
        if !self
            .flow
            .measure
            .positions
            .as_flattened()
            .iter()
            .all(|value| value.abs() <= reach)
        {
            self.runaway.get_or_insert(setting);
        }
    }
}
