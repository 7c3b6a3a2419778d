//! The distinct values of a column, which tell of its rounding and its piles.

use crate::math::{Point, sorted_axis};

#[derive(Debug, Clone, Copy)]
pub(super) struct Level {
    pub value: f64,
    pub count: f64,
}

/// In rising order.
pub(super) fn levels(points: &[Point], axis: usize) -> Vec<Level> {
    let level = |run: &[f64]| Level {
        // Adding zero turns −0 into 0.
        value: run[0] + 0.0,
        count: run.len() as f64,
    };
    let sorted = sorted_axis(points, axis);
    sorted.chunk_by(|a, b| a == b).map(level).collect()
}

/// The levels on either side of one.
pub(super) fn neighbours(levels: &[Level], at: usize) -> impl Iterator<Item = &Level> {
    [at.wrapping_sub(1), at + 1]
        .into_iter()
        .filter_map(|at| levels.get(at))
}

/// The distance from a level to the nearest other.
pub(super) fn gap(levels: &[Level], at: usize) -> f64 {
    let distances = neighbours(levels, at).map(|other| (other.value - levels[at].value).abs());
    distances.fold(f64::INFINITY, f64::min)
}

pub(super) fn total(levels: &[Level]) -> f64 {
    levels.iter().map(|level| level.count).sum()
}

impl Level {
    /// The count, less what chance could have added to it.
    pub fn sure_count(&self, deviations: f64) -> f64 {
        self.count - deviations * self.count.sqrt()
    }
}
