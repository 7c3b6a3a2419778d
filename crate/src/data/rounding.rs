//! How finely the data can be resolved, given their rounding and their repeats.

use super::rows::Rows;
use crate::{
    math::{Point, Vector, sort_by_number, sort_by_point, sorted_axis},
    settings::auto::ROUNDING,
};

#[derive(Debug, Clone, Copy)]
pub(crate) struct Rounding {
    /// The least variance that a component may have along each axis.
    pub floor: Vector,
    /// The share of the rows that are not mere copies of others.
    pub independent_share: f64,
}

impl Rounding {
    pub fn new(rows: &Rows) -> Self {
        let sample = rows.as_recorded().summary_points();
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
    sort_by_point(&mut points, |point| *point);
    points.dedup();
    points.len() as f64
}

fn least_width(sorted: &[f64]) -> f64 {
    let levels: Vec<(f64, f64)> = sorted
        .chunk_by(|a, b| a == b)
        .map(|run| (run[0], run.len() as f64))
        .collect();
    if levels.len() == 1 {
        return ROUNDING.constant_width;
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
    let rounding = step
        * if levels.len() > ROUNDING.most_groups {
            ROUNDING.step_share
        } else {
            1.0 / 12.0_f64.sqrt()
        };
    // A value that far outnumbers its neighbours would otherwise draw an atom into a spike.
    let pile = ROUNDING.pile_width * largest_pile / sorted.len() as f64;
    rounding.max(pile).max(ROUNDING.least_width)
}
