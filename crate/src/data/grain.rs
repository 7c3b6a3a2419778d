//! How finely the data can be resolved, given their rounding and their repeats.

use super::{SAMPLE_ROWS, sample, sorted_axis};
use crate::{Point, order::sort_by_number, plane::Vector};

/// The least width if one value held every row, and in proportion for a smaller pile.
const PILE_WIDTH: f64 = 0.25;

/// In standardised units, the width given to a constant column and the least given to any.
const CONSTANT_WIDTH: f64 = 0.01;
const LEAST_WIDTH: f64 = 1e-6;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Grain {
    /// The least variance that a component may have along each axis.
    pub floor: Vector,
    /// The share of the rows that are not mere copies of others.
    pub independent_share: f64,
}

impl Grain {
    pub fn new(points: &[Point]) -> Self {
        let sample = sample(points, SAMPLE_ROWS);
        let floor =
            Vector::from([0, 1].map(|axis| least_width(&sorted_axis(&sample, axis)).powi(2)));
        // Rounding alone repeats points about as often when x and y are paired at random.
        let repaired = sample
            .iter()
            .zip(sample.iter().cycle().skip(1))
            .map(|(a, b)| [a[0], b[1]])
            .collect();
        Self {
            floor,
            independent_share: (distinct(sample) / distinct(repaired)).min(1.0),
        }
    }
}

fn distinct(mut points: Vec<Point>) -> f64 {
    super::sort(&mut points);
    points.dedup();
    points.len() as f64
}

fn least_width(sorted: &[f64]) -> f64 {
    let levels: Vec<(f64, f64)> = sorted
        .chunk_by(|a, b| a == b)
        .map(|run| (run[0], run.len() as f64))
        .collect();
    if levels.len() == 1 {
        return CONSTANT_WIDTH;
    }
    let mut gaps = Vec::with_capacity(sorted.len());
    let mut largest_pile = 0.0_f64;
    for (index, &(value, count)) in levels.iter().enumerate() {
        let neighbours = [index.wrapping_sub(1), index + 1]
            .into_iter()
            .filter_map(|at| levels.get(at));
        let (gap, beside) = neighbours
            .fold((f64::INFINITY, 0.0_f64), |(gap, most), (other, count)| {
                (gap.min((other - value).abs()), most.max(*count))
            });
        gaps.extend(std::iter::repeat_n(gap, count as usize));
        largest_pile = largest_pile.max(count - beside - 3.0 * count.sqrt());
    }
    sort_by_number(&mut gaps, |gap| *gap);
    let step = gaps[gaps.len() / 2];
    // Gaussians half a step wide on a lattice sum to a density that is flat within 2%.
    // Two or three levels are groups, not rounding, and keep the width of a uniform step.
    let rounding = step
        * if levels.len() > 3 {
            0.5
        } else {
            1.0 / 12.0_f64.sqrt()
        };
    // A value that far outnumbers its neighbours would otherwise draw an atom into a spike.
    let pile = PILE_WIDTH * largest_pile / sorted.len() as f64;
    rounding.max(pile).max(LEAST_WIDTH)
}
