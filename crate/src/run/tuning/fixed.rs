//! The fixed kernel's bandwidth.

use super::{Choice, Tuner, pilot::Pilot};
use crate::{
    flow::Hyperparameters,
    math::Point,
    model::kernel::{AnyKernel, FixedKernel},
    run::feed::Buffers,
    settings::{
        Start,
        auto::{BANDWIDTH_SEARCH, EFFORT, SEARCH, START},
    },
};

pub(super) struct Bandwidth;

impl Tuner for Bandwidth {
    fn is_adaptive(&self) -> bool {
        false
    }

    fn passes(&self, rows: usize, is_full_batch: bool) -> Option<(usize, &'static str)> {
        let reason = "one full-likelihood step for each row, up to 1,000";
        is_full_batch.then_some((rows.min(EFFORT.most_fixed_full_steps), reason))
    }

    fn choose(&self, pilot: &Pilot<'_>, choices: &mut Vec<Choice>) -> Vec<Hyperparameters> {
        let settings = &pilot.parameters.settings;
        let bandwidth = settings.bandwidth.unwrap_or_else(|| search(pilot, choices));
        vec![with_bandwidth(pilot, bandwidth); settings.runs]
    }
}

fn with_bandwidth(pilot: &Pilot<'_>, bandwidth: f64) -> Hyperparameters {
    Hyperparameters {
        atoms: pilot.parameters.settings.usual_atoms(),
        kernel: AnyKernel::Fixed(FixedKernel::new(bandwidth)),
        merge_cost: None,
    }
}

/// Maximises the marginal likelihood of Martin and Tokdar (2011): the sum of one-step-ahead scores.
fn search(pilot: &Pilot<'_>, choices: &mut Vec<Choice>) -> f64 {
    let sample = pilot.rows.sample(BANDWIDTH_SEARCH.most_rows);
    let rows = sample.len();
    // Rows that seed the atoms would reward the narrowest kernel, so they go unscored.
    let unscored = match pilot.parameters.settings.start {
        Start::Data => rows.div_ceil(2).min(START.rows),
        Start::Prior => 0,
    };
    let feed = pilot.feed(sample, 1, pilot.root());
    let score = |bandwidth: f64| {
        let mut flow = feed.start_from(unscored, 0, &with_bandwidth(pilot, bandwidth));
        let (mut total, mut buffers) = (0.0, Buffers::default());
        let mut add = |_: Point, log: f64| total += log.max(SEARCH.lowest_log_density);
        let ran = feed
            .advance(0, &mut flow, unscored as u64, &mut buffers, None)
            .and_then(|()| feed.advance(0, &mut flow, rows as u64, &mut buffers, Some(&mut add)));
        ran.map_or(f64::NEG_INFINITY, |()| total)
    };
    let narrowest = pilot.floor.max().sqrt().max(BANDWIDTH_SEARCH.narrowest);
    let ladder = (0..)
        .map(|rung| BANDWIDTH_SEARCH.widest * libm::exp2(-f64::from(rung) / BANDWIDTH_SEARCH.rungs))
        .take_while(|h| *h >= narrowest);
    let value = ladder
        .map(|bandwidth| (score(bandwidth), bandwidth))
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .map_or(narrowest, |(_, bandwidth)| bandwidth);
    let reason = format!("the highest marginal likelihood of the recursion on {rows} rows");
    choices.push(Choice {
        key: "bandwidth",
        value,
        reason,
    });
    value
}
