//! Settings with every `auto` settled, and the facts about the data that a flow needs.

use super::SEED_ROWS;
use crate::{
    Point, Settings,
    data::Grain,
    plane::{Vector, larger, smaller},
    schedule,
};

/// One observation moves an atom of average weight at most this share of the way to it. Longer
/// steps would shrink a learned shape onto its last few observations.
const LARGEST_GAIN: f64 = 0.15;

/// How readily a run with learned shapes sees detail.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Temper {
    pub atoms: usize,
    pub smoothing: f64,
    pub merge_cost: f64,
}

#[derive(Debug, Clone)]
pub(crate) struct Recipe {
    pub settings: Settings,
    pub bandwidth: f64,
    /// One for each run, where shapes are learned.
    pub tempers: Vec<Temper>,
    /// The least variance of a learned shape along each axis.
    pub floor: Vector,
    /// How many independent rows the stream holds; infinite if it has no end.
    pub rows: f64,
    /// The observation at which the step starts to settle and births end; infinite if never.
    pub settles_at: f64,
    /// An atom further than this from the origin has diverged.
    pub reach: f64,
}

impl Recipe {
    /// For scaled `rows`. Tuning has still to set the tempers and an automatic bandwidth.
    pub fn new(settings: &Settings, rows: &[Point], grain: Grain) -> Self {
        let extent = rows
            .as_flattened()
            .iter()
            .fold(1.0_f64, |most, value| most.max(value.abs()));
        Self {
            settings: settings.clone(),
            bandwidth: settings.bandwidth.unwrap_or(1.0),
            tempers: Vec::new(),
            floor: grain.floor,
            rows: rows.len() as f64 * grain.independent_share,
            settles_at: f64::INFINITY,
            reach: 1e3 * extent.max(settings.prior_scale),
        }
    }

    /// How many atoms run number `run` starts with.
    pub fn atoms(&self, run: usize) -> usize {
        self.tempers
            .get(run)
            .map_or(self.settings.usual_atoms(), |temper| temper.atoms)
    }

    /// ρ.
    #[inline]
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
    pub fn step_size(&self, step: u64, seen: u64, batch: usize, atoms: usize) -> f64 {
        let (settings, size) = (&self.settings, batch as f64);
        if !settings.learns_shapes() {
            return schedule::step_size(settings, step as f64, (self.settles_at / size).max(1.0));
        }
        let scheduled = schedule::step_size(settings, seen as f64 + size, self.settles_at);
        let single = smaller(
            scheduled,
            larger(LARGEST_GAIN / atoms as f64, settings.step_floor),
        );
        // A batch forgets as much as its observations would one by one, so a full batch is EM.
        if batch == 1 {
            single
        } else {
            1.0 - libm::pow(1.0 - single, size)
        }
    }

    /// The rows that the state stands for, after `seen` observations with a step of `rate` for each.
    pub fn rows_seen(&self, seen: u64, rate: f64) -> f64 {
        let remembered = (seen as f64).min(4.0 / rate);
        remembered.max(SEED_ROWS as f64).min(self.rows)
    }
}
