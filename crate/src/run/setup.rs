//! Everything about a run that is settled before its first step.

use std::sync::{Arc, OnceLock};

use super::{
    feed::Feed,
    notes::notes,
    tuning::{self, Choice, Pilot},
};
use crate::{
    analysis::Reference,
    data::{OutlierComponents, Rounding, Rows, Scaling},
    error::{Conflict, Error, MAX_STEPS},
    flow::{Hyperparameters, Parameters},
    math::random::{Key, Purpose},
    model::{Mixture, Observations},
    settings::{Continuation, Order, ScalingRule, Settings},
};

pub(super) struct Setup {
    /// The rows as given.
    pub observations: Arc<Observations>,
    pub truth: Option<Mixture>,
    /// The truth made ready for scoring, once a score is asked for.
    pub reference: OnceLock<Result<Reference, Error>>,
    pub scaling: Scaling,
    pub outliers: OutlierComponents,
    pub parameters: Parameters,
    /// One for each of `runs`.
    pub hyperparameters: Vec<Hyperparameters>,
    pub data_steps: u64,
    pub total_steps: u64,
    pub choices: Vec<Choice>,
    pub notes: Vec<String>,
    /// In the flow's units.
    rows: Rows,
    passes: usize,
}

impl Setup {
    pub fn new(
        observations: Observations,
        truth: Option<Mixture>,
        settings: &Settings,
    ) -> Result<Self, Error> {
        observations.check_size()?;
        let observations = Arc::new(observations);
        let given = Rows::new(observations.clone());
        let tuner = tuning::tuner(settings);
        let standardise = match settings.scaling {
            // The paper's settings are in the units of its targets.
            ScalingRule::Auto => truth.is_none() || tuner.is_adaptive(),
            rule => rule == ScalingRule::Standardise,
        };
        let scaling = Scaling::new(&given, standardise)?;
        let rows = given.with_values(scaling.inward_observations(&observations));
        let mut choices = Vec::new();
        let passes = tuning::passes(settings, rows.len(), &mut choices);
        let (data_steps, total_steps) = steps(settings, rows.len(), passes)?;
        let Rounding {
            floor,
            independent_share,
        } = Rounding::new(&rows);
        let extent = rows.points().flatten().map(f64::abs).fold(0.0, f64::max);
        let parameters = Parameters::new(settings, rows.worth() * independent_share, extent);
        let outliers = match tuner.is_adaptive() {
            true => OutlierComponents::new(rows.points(), parameters.rows),
            false => OutlierComponents::default(),
        };
        let pilot = Pilot {
            parameters: &parameters,
            rows: &rows,
            outliers: &outliers,
            floor,
        };
        Ok(Self {
            hyperparameters: tuner.choose(&pilot, &mut choices),
            notes: notes(settings, &scaling, rows.len()),
            reference: OnceLock::new(),
            observations,
            truth,
            scaling,
            outliers,
            parameters,
            data_steps,
            total_steps,
            choices,
            rows,
            passes,
        })
    }

    pub fn feed(&self, root: Key, is_replicate: bool) -> Feed {
        let settings = &self.parameters.settings;
        let (mut parameters, mut rows) = (self.parameters.clone(), self.rows.clone());
        if is_replicate || settings.order == Order::Bootstrap {
            let kind = settings.bootstrap_kind;
            rows = rows.bootstrap(kind, &mut root.of(Purpose::Bootstrap).generator());
            // Counts that vary make the rows worth fewer, and a fit that ignored it would chase copies.
            parameters.rows /= 1.0 + kind.variance();
        }
        Feed::new(parameters, rows, self.passes, root)
    }
}

/// The steps to the end of the data, and to the end of the run.
fn steps(settings: &Settings, rows: usize, passes: usize) -> Result<(u64, u64), Conflict> {
    let data = (passes as u64 * rows as u64).div_ceil(settings.batch_rows(rows) as u64);
    let total = match settings.continuation {
        Continuation::None => data,
        // The slack keeps 1.1 × 100 from rounding up to 111.
        _ => (settings.horizon * data as f64 * (1.0 - 1e-14)).ceil() as u64,
    };
    if total > MAX_STEPS {
        return Err(Conflict::TooManySteps(total));
    }
    Ok((data, total))
}
