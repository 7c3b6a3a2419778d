//! The state of one recursion, and the order of the work in its step.

use super::{
    geometry,
    parameters::{Hyperparameters, Parameters},
    population::{Population, Renewal},
    schedule, start,
    step::{Step, Workspace},
    trace::Trace,
};
use crate::{
    error::Error,
    math::{
        Gaussian, Point,
        random::{Generator, Key, Purpose, pick},
    },
    model::{
        Batch, Measure,
        kernel::{AnyKernel, Kernel, Responsibilities},
    },
    settings::auto::{POPULATION, STEP},
};

/// A clone is a snapshot.
#[derive(Debug, Clone)]
pub(crate) struct Flow {
    pub measure: Measure,
    pub steps: u64,
    pub observations: u64,
    /// Of the last Sinkhorn solve.
    pub marginal_error: Option<f64>,
    kernel: AnyKernel,
    population: Option<Population>,
    key: Key,
    /// The sum of the steps since the last upkeep.
    since_upkeep: f64,
}

/// Whoever watches a step.
#[derive(Default)]
pub(crate) struct Observers<'a> {
    /// Gets each observation with its log density before the step.
    pub score: Option<&'a mut dyn FnMut(Point, f64)>,
    pub trace: Option<&'a mut Trace>,
}

impl Flow {
    /// `first_rows` is the head of the stream, for a start from the data.
    pub fn new(
        parameters: &Parameters,
        hyperparameters: &Hyperparameters,
        key: Key,
        first_rows: &[Point],
    ) -> Self {
        let Hyperparameters {
            atoms,
            mut kernel,
            merge_cost,
        } = hyperparameters.clone();
        let mut generator = key.of(Purpose::Start).generator();
        let measure = start::measure(parameters, atoms, &kernel, first_rows, &mut generator);
        kernel.recalibrate(&measure, parameters.rows_seen(0, 1.0));
        Self {
            population: merge_cost.map(|cost| Population::new(measure.len(), cost)),
            measure,
            steps: 0,
            observations: 0,
            marginal_error: None,
            kernel,
            key,
            since_upkeep: 0.0,
        }
    }

    /// The weighted components of the fitted density.
    pub fn components(&self) -> impl Iterator<Item = (f64, Gaussian)> {
        self.kernel.components(&self.measure)
    }

    /// The components of the sum of the flows' densities. Flows that all have the same components
    /// give each one once.
    pub fn pooled(flows: &[Self]) -> Vec<(f64, Gaussian)> {
        let mut pooled: Vec<_> = flows[0].components().collect();
        let others = || flows[1..].iter();
        let is_alike = |flow: &Self| {
            let parts = flow.components().map(|(_, part)| part);
            parts.eq(pooled.iter().map(|(_, part)| *part))
        };
        if flows[0].measure.lattice.is_some() || others().all(is_alike) {
            for flow in others() {
                let pairs = pooled.iter_mut().zip(&flow.measure.weights);
                pairs.for_each(|((sum, _), weight)| *sum += weight);
            }
        } else {
            pooled.extend(others().flat_map(Self::components));
        }
        pooled
    }

    /// Gives `each` the log density of each of the batch's observations, and learns nothing.
    pub fn score(&self, batch: Batch<'_>, work: &mut Workspace, mut each: impl FnMut(Point, f64)) {
        let each = |point, found: &Responsibilities| each(point, found.log_density());
        self.kernel
            .weigh_batch(&self.measure, batch, &mut work.responsibilities, each);
    }

    /// A draw from the fitted density.
    pub fn draw(&self, generator: &mut Generator) -> Point {
        let atom = pick(generator, self.measure.weights.iter().copied(), 1.0);
        let component = self.kernel.component(&self.measure, atom);
        component.draw(generator).into()
    }

    /// Takes one step. After an error the flow is not fit for use.
    pub fn step(
        &mut self,
        parameters: &Parameters,
        batch: Batch<'_>,
        work: &mut Workspace,
        Observers { mut score, trace }: Observers<'_>,
    ) -> Result<(), Error> {
        let (settings, rows) = (&parameters.settings, batch.points.len());
        self.steps += 1;
        let (scheme, atoms) = (self.kernel.scheme(), self.measure.len());
        let size = parameters.step_size(scheme, self.steps, self.observations, rows, atoms);
        let may_grow =
            (self.observations as f64) < POPULATION.growing_share * parameters.settles_at;
        self.observations += rows as u64;
        let mut population = self.population.as_mut().filter(|_| may_grow);
        let watch = |point, responsibilities: &Responsibilities| {
            if let Some(score) = &mut score {
                score(point, responsibilities.log_density());
            }
            if let Some(population) = &mut population {
                population.watch(&self.kernel, point, responsibilities);
            }
        };
        self.kernel
            .weigh_batch(&self.measure, batch, &mut work.responsibilities, watch);
        let mut step = Step {
            measure: &mut self.measure,
            kernel: &mut self.kernel,
            marginal_error: &mut self.marginal_error,
            parameters,
            work,
            batch,
            trace,
            key: self.key,
            number: self.steps,
            size,
            prior_weight: schedule::prior_weight(settings, self.steps as f64),
            prior_is_solved: false,
            runaway: None,
        };
        step.record_start();
        geometry::descend(settings.geometry, &mut step);
        if let Some(setting) = step.runaway {
            let step = self.steps;
            return Err(Error::Diverged { step, setting });
        }
        self.since_upkeep += size;
        if self.since_upkeep >= STEP.upkeep_interval || self.steps.is_multiple_of(STEP.upkeep_steps)
        {
            self.upkeep(parameters, size / rows as f64, may_grow, work);
        }
        Ok(())
    }

    /// The work that need not be done at every step. `rate` is the step for each observation.
    fn upkeep(&mut self, parameters: &Parameters, rate: f64, may_grow: bool, work: &mut Workspace) {
        let elapsed = std::mem::take(&mut self.since_upkeep);
        let rows = parameters.rows_seen(self.observations, rate);
        self.measure.normalise();
        if let Some(population) = &mut self.population {
            let mut renewal = Renewal {
                measure: &mut self.measure,
                kernel: &mut self.kernel,
                parameters,
                scratch: &mut work.responsibilities,
                rows,
                rate,
            };
            population.renew(&mut renewal, elapsed, may_grow);
        }
        self.kernel.recalibrate(&self.measure, rows);
    }
}
