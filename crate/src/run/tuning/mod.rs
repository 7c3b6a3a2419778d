//! Values for the settings left on `auto`, chosen from the training data alone.

mod bandwidth;
mod temper;

use serde::Serialize;

use crate::{
    Point, Settings,
    data::Halo,
    flow::Recipe,
    settings::{Continuation, Order},
};

/// A learned fit takes this many steps times the cube root of the rows.
const SETTLING_EFFORT: f64 = 1800.0;

/// A value that the engine chose, and why.
#[derive(Debug, Clone, Serialize)]
pub(crate) struct Choice {
    pub key: &'static str,
    pub value: f64,
    pub reason: String,
}

/// No row counts for less than this in a comparison, or one outlier would decide it.
const LOWEST_LOG_DENSITY: f64 = -30.0;

pub(super) fn passes(settings: &Settings, rows: usize, choices: &mut Vec<Choice>) -> usize {
    if let Some(passes) = settings.passes {
        return passes;
    }
    let is_full = settings.batch_rows(rows) == rows;
    let (passes, reason) = match (settings.learns_shapes(), is_full) {
        (false, false) => return 1,
        (false, true) => (
            rows.min(1000),
            "one full-likelihood step for each row, up to 1,000",
        ),
        (true, true) => (100, "enough full-likelihood steps for the shapes to settle"),
        (true, false) => (
            passes_to_settle(rows),
            "enough steps for the shapes to settle",
        ),
    };
    choices.push(Choice {
        key: "passes",
        value: passes as f64,
        reason: reason.into(),
    });
    passes
}

fn passes_to_settle(rows: usize) -> usize {
    (SETTLING_EFFORT * libm::cbrt(rows as f64) / rows as f64).ceil() as usize
}

pub(super) fn choose(recipe: &mut Recipe, rows: &[Point], halo: &Halo, choices: &mut Vec<Choice>) {
    if recipe.settings.learns_shapes() {
        temper::choose(recipe, rows, halo, choices);
    } else if recipe.settings.bandwidth.is_none() {
        bandwidth::choose(recipe, rows, choices);
    }
}

/// The recipe for a trial run: the plain recursion on shuffled rows, without the costly forces.
fn pilot(recipe: &Recipe) -> Recipe {
    let settings = Settings {
        prior_regularisation: false,
        prior_drift: 0.0,
        repulsion: 0.0,
        order: Order::Shuffled,
        batch_size: Some(1),
        continuation: Continuation::None,
        ..recipe.settings.clone()
    };
    Recipe {
        settings,
        ..recipe.clone()
    }
}
