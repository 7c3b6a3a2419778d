//! Values for the settings left on `auto`, chosen from the training data alone.

use std::sync::Arc;

use serde::Serialize;

use super::{Buffers, Course};
use crate::{
    Point, Settings,
    data::{self, Halo},
    flow::{Flow, Recipe, SEED_ROWS},
    random::{Key, Purpose},
    settings::{Continuation, Order, Start},
};

/// A learned fit takes this many steps times the square root of the rows.
const SETTLING_EFFORT: f64 = 600.0;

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
    (SETTLING_EFFORT * (rows as f64).sqrt() / rows as f64).ceil() as usize
}

pub(super) fn choose(recipe: &mut Recipe, rows: &[Point], _halo: &Halo, choices: &mut Vec<Choice>) {
    if !recipe.settings.learns_shapes() && recipe.settings.bandwidth.is_none() {
        choose_bandwidth(recipe, rows, choices);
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

/// Maximises the marginal likelihood of Martin and Tokdar (2011): the sum of one-step-ahead scores.
fn choose_bandwidth(recipe: &mut Recipe, rows: &[Point], choices: &mut Vec<Choice>) {
    let sample = Arc::new(data::sample(rows, 4000));
    // Rows that seed the atoms would reward the narrowest kernel, so they go unscored.
    let unscored = if recipe.settings.start == Start::Data {
        sample.len().div_ceil(2).min(SEED_ROWS)
    } else {
        0
    };
    let root = Key::new(recipe.settings.seed).of(Purpose::Pilot);
    let score = |bandwidth: f64| {
        let course = Course::new(
            Recipe {
                bandwidth,
                ..pilot(recipe)
            },
            sample.clone(),
            1,
            root,
        );
        let key = course.key(0);
        let mut flow = Flow::new(
            &course.recipe,
            key,
            &course.source.first_rows(key, unscored),
        );
        let (mut total, mut buffers) = (0.0, Buffers::default());
        let mut add = |_: Point, log_density: f64| total += log_density.max(LOWEST_LOG_DENSITY);
        let ran = course
            .advance(0, &mut flow, unscored as u64, &mut buffers, None)
            .and_then(|()| {
                course.advance(
                    0,
                    &mut flow,
                    course.data_steps(),
                    &mut buffers,
                    Some(&mut add),
                )
            });
        ran.map_or(f64::NEG_INFINITY, |()| total)
    };
    let narrowest = recipe.shrinkage.floor.max().sqrt().max(0.01);
    let candidates = (0..)
        .map(|rung| 2.0 * libm::exp2(-f64::from(rung) / 3.0))
        .take_while(|h| *h >= narrowest);
    let scored = candidates.map(|bandwidth| (score(bandwidth), bandwidth));
    recipe.bandwidth = scored
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .map_or(narrowest, |(_, bandwidth)| bandwidth);
    let reason = format!(
        "the highest marginal likelihood of the recursion on {} rows",
        sample.len()
    );
    choices.push(Choice {
        key: "bandwidth",
        value: recipe.bandwidth,
        reason,
    });
}
