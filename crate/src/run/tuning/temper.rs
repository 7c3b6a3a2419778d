//! The starting atoms, smoothing and merge cost of each run with learned shapes.
//!
//! No one temper suits both a few clean Gaussians and a filament. Short pilot runs try several, and
//! the real runs are shared among them so that their mean best predicts rows the pilots never saw.

use std::sync::Arc;

use super::{Choice, LOWEST_LOG_DENSITY, passes_to_settle, pilot};
use crate::{
    Point,
    data::{self, Halo},
    flow::{Recipe, Temper},
    random::{Key, Purpose},
    run::{Buffers, Course},
};

/// Starting atoms as a multiple of √rows, smoothing, and merge cost. The first is the fallback.
const CANDIDATES: [(f64, f64, f64); 5] = [
    (1.5, 3.0, 1.5),  // middling
    (0.0, 1.0, 6.0),  // a few Gaussians, grown from one
    (1.0, 2.0, 7.0),  // a few Gaussians, pruned from many
    (2.5, 1.0, 1.2),  // fine detail
    (2.0, 10.0, 0.4), // many like shapes, as in a kernel density estimate
];

/// Beyond this many rows, more of them buy no more starting atoms.
const ROWS_FOR_MOST_ATOMS: f64 = 6000.0;

const FOLDS: usize = 5;

/// Folds are tried until this many rows have been held out.
const ENOUGH_HELD_OUT: usize = 1200;

/// The pilots see this many rows at most, so that their cost does not grow.
const MOST_ROWS: usize = 10_000;

pub(super) fn choose(recipe: &mut Recipe, rows: &[Point], halo: &Halo, choices: &mut Vec<Choice>) {
    let candidates = candidates(recipe);
    let densities = held_out_densities(recipe, &candidates, rows, halo);
    let (settings, held_out) = (&recipe.settings, densities[0].len());
    recipe.tempers = share_out(&densities, settings.runs)
        .into_iter()
        .map(|pick| candidates[pick])
        .collect();
    let mut report = |key, value: fn(&Temper) -> f64| {
        let values: Vec<String> = recipe
            .tempers
            .iter()
            .map(|temper| value(temper).to_string())
            .collect();
        let reason = match (held_out, values.len()) {
            (0, _) => "the usual value, as there are too few rows to compare others".to_owned(),
            (_, 1) => format!("the best score on {held_out} held-out rows"),
            (_, runs) => format!(
                "in the first run; the {runs} runs use {}, the best blend on {held_out} held-out rows",
                values.join(", ")
            ),
        };
        choices.push(Choice {
            key,
            value: value(&recipe.tempers[0]),
            reason,
        });
    };
    if settings.atoms.is_none() && settings.has_births() {
        report("atoms", |temper| temper.atoms as f64);
    }
    if settings.smoothing.is_none() {
        report("smoothing", |temper| temper.smoothing);
    }
    if settings.merge_cost.is_none() && settings.has_births() {
        report("mergeCost", |temper| temper.merge_cost);
    }
}

/// The candidates that still differ once the user's own settings have had their say.
fn candidates(recipe: &Recipe) -> Vec<Temper> {
    let settings = &recipe.settings;
    let mut candidates = Vec::new();
    for (abundance, smoothing, merge_cost) in CANDIDATES {
        let smoothing = settings.smoothing.unwrap_or(smoothing);
        let mut temper = Temper {
            atoms: settings.usual_atoms(),
            smoothing,
            merge_cost: 0.0,
        };
        if settings.has_births() {
            let atoms = (abundance * recipe.rows.min(ROWS_FOR_MOST_ATOMS).sqrt()) as usize;
            temper.atoms = settings.atoms.unwrap_or(atoms.clamp(1, settings.max_atoms));
            temper.merge_cost = settings.merge_cost.unwrap_or(merge_cost);
        }
        if !candidates.contains(&temper) {
            candidates.push(temper);
        }
    }
    candidates
}

/// For each candidate, its density at each held-out row.
fn held_out_densities(
    recipe: &Recipe,
    candidates: &[Temper],
    rows: &[Point],
    halo: &Halo,
) -> Vec<Vec<f64>> {
    let root = Key::new(recipe.settings.seed).of(Purpose::Pilot);
    let mut sample = data::sample(rows, MOST_ROWS);
    data::sort(&mut sample);
    // Copies of a row share a fold, or a spike on one would seem to predict the other.
    let groups: Vec<&[Point]> = sample.chunk_by(|a, b| a == b).collect();
    let mut densities = vec![Vec::new(); candidates.len()];
    let mut buffers = Buffers::default();
    for fold in 0..FOLDS {
        if candidates.len() == 1
            || groups.len() < 2 * FOLDS
            || densities[0].len() >= ENOUGH_HELD_OUT
        {
            break;
        }
        let (mut training, mut held_out) = (Vec::new(), Vec::new());
        for (index, group) in groups.iter().enumerate() {
            let side = if root.permute(index, groups.len()) % FOLDS == fold {
                &mut held_out
            } else {
                &mut training
            };
            side.extend_from_slice(group);
        }
        let trial = Recipe {
            tempers: candidates.to_vec(),
            rows: recipe.rows * training.len() as f64 / rows.len() as f64,
            ..pilot(recipe)
        };
        let passes = passes_to_settle(training.len()).div_ceil(2);
        let course = Course::new(trial, Arc::new(training), passes, root.at(fold as u64));
        for (run, densities) in densities.iter_mut().enumerate() {
            let mut flow = course.start(run);
            let ran = course.advance(run, &mut flow, course.data_steps(), &mut buffers, None);
            densities.extend(held_out.iter().map(|row| {
                let log_density = ran
                    .as_ref()
                    .map_or(f64::MIN, |()| flow.log_density(*row, &mut buffers.work));
                libm::exp(halo.blend(*row, log_density).max(LOWEST_LOG_DENSITY))
            }));
        }
    }
    densities
}

/// Gives each run in turn the candidate that most raises the held-out score of the runs' mean
/// (forward selection with replacement: Caruana and others, 2004). Ties go to the first.
fn share_out(densities: &[Vec<f64>], runs: usize) -> Vec<usize> {
    let mut sums = vec![0.0; densities[0].len()];
    let next = |_| {
        let score = |candidate: &Vec<f64>| {
            sums.iter()
                .zip(candidate)
                .map(|(sum, own)| libm::log(sum + own))
                .sum()
        };
        let scores = densities.iter().map(score).enumerate();
        let best = scores
            .fold(
                (0, f64::MIN),
                |best, next: (usize, f64)| if next.1 > best.1 { next } else { best },
            )
            .0;
        sums.iter_mut()
            .zip(&densities[best])
            .for_each(|(sum, own)| *sum += own);
        best
    };
    (0..runs).map(next).collect()
}
