//! Everything about a run that is settled before its first step.

use std::sync::Arc;

use super::{Choice, Course, tuning};
use crate::{
    Error, Mixture, Point, Settings,
    data::{self, Grain, Halo, Scaling},
    flow::Recipe,
    random::{Key, Purpose},
    settings::{BootstrapKind, Continuation, Order, Preset, ScalingRule},
    stream,
};

pub(crate) const MAX_STEPS: u64 = 1_000_000_000;

pub(crate) struct Setup {
    /// The rows as given.
    pub rows: Vec<Point>,
    pub truth: Option<Mixture>,
    pub scaling: Scaling,
    pub halo: Halo,
    pub recipe: Recipe,
    pub data_steps: u64,
    pub total_steps: u64,
    pub choices: Vec<Choice>,
    pub notes: Vec<String>,
    scaled: Arc<Vec<Point>>,
    passes: usize,
}

impl Setup {
    pub fn new(
        rows: Vec<Point>,
        truth: Option<Mixture>,
        settings: &Settings,
    ) -> Result<Self, Error> {
        data::check_count(rows.len())?;
        data::check_values(&rows)?;
        let standardise = match settings.scaling {
            // The paper's settings are in the units of its targets.
            ScalingRule::Auto => truth.is_none() || settings.learns_shapes(),
            rule => rule == ScalingRule::Standardise,
        };
        let scaling = Scaling::new(&rows, standardise)?;
        let scaled: Arc<Vec<Point>> =
            Arc::new(rows.iter().map(|row| scaling.inward(*row)).collect());
        let mut choices = Vec::new();
        let passes = tuning::passes(settings, rows.len(), &mut choices);
        let data_steps =
            (passes as u64 * rows.len() as u64).div_ceil(settings.batch_rows(rows.len()) as u64);
        let total_steps = match settings.continuation {
            Continuation::None => data_steps,
            // The slack keeps 1.1 × 100 from rounding up to 111.
            _ => (settings.horizon * data_steps as f64 * (1.0 - 1e-14)).ceil() as u64,
        };
        if total_steps > MAX_STEPS {
            return Err(Error::Combination(format!(
                "the run would take {total_steps} steps, but the limit is {MAX_STEPS}: lower passes or horizon"
            )));
        }
        let mut recipe = Recipe::new(settings, &scaled, Grain::new(&scaled));
        let halo = if settings.learns_shapes() {
            Halo::new(&scaled, recipe.rows)
        } else {
            Halo::default()
        };
        tuning::choose(&mut recipe, &scaled, &halo, &mut choices);
        let notes = notes(settings, &scaling, rows.len());
        Ok(Self {
            rows,
            truth,
            scaling,
            halo,
            recipe,
            data_steps,
            total_steps,
            choices,
            notes,
            scaled,
            passes,
        })
    }

    pub(super) fn course(&self, root: Key, is_replicate: bool) -> Course {
        let settings = &self.recipe.settings;
        let (mut recipe, mut rows) = (self.recipe.clone(), self.scaled.clone());
        if is_replicate || settings.order == Order::Bootstrap {
            let mut generator = root.of(Purpose::Bootstrap).generator();
            rows = Arc::new(stream::bootstrap(
                &rows,
                settings.bootstrap_kind,
                &mut generator,
            ));
            // Counts that vary make the rows worth fewer, and a fit that ignored it would chase copies.
            recipe.rows /= match settings.bootstrap_kind {
                BootstrapKind::Ordinary => 2.0,
                BootstrapKind::Bayesian => 3.0,
            };
        }
        Course::new(recipe, rows, self.passes, root)
    }
}

fn notes(settings: &Settings, scaling: &Scaling, rows: usize) -> Vec<String> {
    let mut notes = Vec::new();
    if rows < 10 {
        notes.push(format!(
            "So few rows ({rows}) say little about a density: the fit is mostly smoothing."
        ));
    }
    for (name, _) in ["x", "y"]
        .into_iter()
        .zip(scaling.constant)
        .filter(|(_, constant)| *constant)
    {
        notes.push(format!(
            "Every {name} value is the same, so the fit's width along {name} is arbitrary."
        ));
    }
    let presets: Vec<Settings> = Preset::ALL.iter().map(|preset| preset.settings()).collect();
    for (key, reason) in settings.unused() {
        if presets
            .iter()
            .all(|preset| preset.get(key) != settings.get(key))
        {
            notes.push(format!("The setting {key} has no effect. {reason}"));
        }
    }
    notes
}
