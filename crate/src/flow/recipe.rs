//! Settings with every `auto` settled, and the facts about the data that a flow needs.

use super::SEED_ROWS;
use crate::{Point, Settings, data::Grain, kernel::Shrinkage, schedule};

/// ν, where no better is known.
const USUAL_SMOOTHING: f64 = 3.0;

/// See [`Shrinkage::toll`].
const TOLL: f64 = 1.0;

/// The merge cost, where no better is known.
const USUAL_MERGE_COST: f64 = 3.0;

#[derive(Debug, Clone)]
pub(crate) struct Recipe {
    pub settings: Settings,
    pub bandwidth: f64,
    pub shrinkage: Shrinkage,
    pub merge_cost: f64,
    /// How many independent rows the stream holds; infinite if it has no end.
    pub rows: f64,
    /// The observation at which the step starts to settle and births end; infinite if never.
    pub settles_at: f64,
    /// An atom further than this from the origin has diverged.
    pub reach: f64,
}

impl Recipe {
    /// For scaled `rows`. Settings on `auto` get the values that serve when there is nothing to go by.
    pub fn new(settings: &Settings, rows: &[Point], grain: Grain) -> Self {
        let extent = rows
            .as_flattened()
            .iter()
            .fold(1.0_f64, |most, value| most.max(value.abs()));
        Self {
            settings: settings.clone(),
            bandwidth: settings.bandwidth.unwrap_or(0.5),
            shrinkage: Shrinkage {
                smoothing: settings.smoothing.unwrap_or(USUAL_SMOOTHING),
                floor: grain.floor,
                toll: TOLL,
            },
            merge_cost: settings.merge_cost.unwrap_or(USUAL_MERGE_COST),
            rows: rows.len() as f64 * grain.independent_share,
            settles_at: f64::INFINITY,
            reach: 1e3 * extent.max(settings.prior_scale),
        }
    }

    /// ρ.
    pub fn transport_rate(&self) -> f64 {
        let online_em = if self.settings.learns_shapes() {
            1.0
        } else {
            self.bandwidth * self.bandwidth
        };
        self.settings.transport_rate.unwrap_or(online_em)
    }

    /// The size of step `step`, which follows `seen` observations and takes `batch` more.
    #[inline]
    pub fn step_size(&self, step: u64, seen: u64, batch: usize) -> f64 {
        let size = batch as f64;
        if batch > 1 && self.settings.learns_shapes() {
            // As much as its observations would forget one by one, so that a full batch is EM.
            let single = schedule::step_size(&self.settings, seen as f64 + size, self.settles_at);
            return 1.0 - libm::pow(1.0 - single, size);
        }
        schedule::step_size(
            &self.settings,
            step as f64,
            (self.settles_at / size).max(1.0),
        )
    }

    /// The rows that the state stands for, after `seen` observations with a step of `rate` for each.
    pub fn rows_seen(&self, seen: u64, rate: f64) -> f64 {
        let remembered = (seen as f64).min(4.0 / rate);
        remembered.max(SEED_ROWS as f64).min(self.rows)
    }
}
