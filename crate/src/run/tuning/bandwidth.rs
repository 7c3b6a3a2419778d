//! The fixed kernel's bandwidth.

use std::sync::Arc;

use super::{Choice, LOWEST_LOG_DENSITY, pilot};
use crate::{
    Point, data,
    flow::{Flow, Recipe, SEED_ROWS},
    random::{Key, Purpose},
    run::{Buffers, Course},
    settings::Start,
};

/// Maximises the marginal likelihood of Martin and Tokdar (2011): the sum of one-step-ahead scores.
pub(super) fn choose(recipe: &mut Recipe, rows: &[Point], choices: &mut Vec<Choice>) {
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
            0,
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
    let narrowest = recipe.floor.max().sqrt().max(0.01);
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
