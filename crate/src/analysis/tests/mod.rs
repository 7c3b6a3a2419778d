mod bands;
mod cluster_cuts;
mod cluster_tree;
mod clusters;
mod conditional;
mod denoise;
mod density;
mod large;
mod variation;

use nalgebra::{Matrix2, Vector2};

use super::{Bounds, Density, Grid};
use crate::{Mixture, Point};

/// A weight, a mean and a covariance.
type Part = (f64, Point, [[f64; 2]; 2]);

fn round(weight: f64, mean: Point, deviation: f64) -> Part {
    let variance = deviation * deviation;
    (weight, mean, [[variance, 0.0], [0.0, variance]])
}

/// The weights are normalised.
fn mixture(parts: &[Part]) -> Mixture {
    let total: f64 = parts.iter().map(|part| part.0).sum();
    Mixture {
        weights: parts.iter().map(|part| part.0 / total).collect(),
        means: parts.iter().map(|part| part.1).collect(),
        covariances: parts.iter().map(|part| part.2).collect(),
    }
}

fn density(parts: &[Part]) -> Density {
    Density::new(&mixture(parts)).unwrap()
}

fn transformed(parts: &[Part], map: Matrix2<f64>, shift: Point) -> Vec<Part> {
    let transform = |&(weight, mean, covariance): &Part| {
        let s = map * Matrix2::from(covariance) * map.transpose();
        (
            weight,
            (map * Vector2::from(mean) + Vector2::from(shift)).into(),
            [[s.m11, s.m12], [s.m12, s.m22]],
        )
    };
    parts.iter().map(transform).collect()
}

fn square_grid(reach: f64, columns: usize, rows: usize) -> Grid {
    Grid {
        bounds: Bounds {
            x: [-reach, reach],
            y: [-reach, reach],
        },
        columns,
        rows,
    }
}

#[track_caller]
fn assert_near<const N: usize>(got: [f64; N], wanted: [f64; N], tolerance: f64) {
    let near = got
        .iter()
        .zip(&wanted)
        .all(|(got, wanted)| (got - wanted).abs() <= tolerance);
    assert!(near, "{got:?} is not within {tolerance} of {wanted:?}");
}
