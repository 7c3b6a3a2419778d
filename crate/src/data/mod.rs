//! What a fit must know of its data before it starts: their units, their grain and their tails.

mod grain;
mod halo;
mod scaling;

pub(crate) use grain::Grain;
pub(crate) use halo::Halo;
pub(crate) use scaling::{FURTHEST, Scaling};

use crate::{Error, Point, order::sort_by_number, random::Key, table::MAX_ROWS};

/// Variances are squares, and a determinant squares them again: this keeps both finite.
const LARGEST_VALUE: f64 = 1e70;

/// Summaries look at this many rows at most, so that their cost does not grow.
const SAMPLE_ROWS: usize = 20_000;

pub(crate) fn check_values(points: &[Point]) -> Result<(), Error> {
    match points
        .as_flattened()
        .iter()
        .position(|value| value.is_nan() || value.abs() > LARGEST_VALUE)
    {
        None => Ok(()),
        Some(at) => Err(Error::Data(format!(
            "point {} has the {} value {}, but values must be finite and within ±{LARGEST_VALUE:e}",
            at / 2 + 1,
            ["x", "y"][at % 2],
            crate::Value::Number(points[at / 2][at % 2]),
        ))),
    }
}

pub(crate) fn check_count(rows: usize) -> Result<(), Error> {
    match rows {
        0 => Err(Error::Data("there are no points to fit".into())),
        1..=MAX_ROWS => Ok(()),
        _ => Err(Error::Data(format!(
            "there are {rows} points, but the limit is {MAX_ROWS}"
        ))),
    }
}

/// Up to `most` of the rows, in an order that does not depend on the seed.
pub(crate) fn sample(points: &[Point], most: usize) -> Vec<Point> {
    (0..points.len().min(most))
        .map(|index| points[Key::new(0).permute(index, points.len())])
        .collect()
}

/// By x and then y, which brings copies of a row together.
pub(crate) fn sort(points: &mut [Point]) {
    for axis in [1, 0] {
        sort_by_number(points, |point| point[axis]);
    }
}

/// One axis of the points, in rising order.
fn sorted_axis(points: &[Point], axis: usize) -> Vec<f64> {
    let mut values: Vec<f64> = points.iter().map(|point| point[axis]).collect();
    sort_by_number(&mut values, |value| *value);
    values
}
