//! A few broad, light components that give a learned fit tails.
//!
//! Gaussian tails fall so fast that one new point outside the atoms would cost more than all the
//! rest gain. The halo holds less than one row's weight, and takes no part in the flow.

use crate::{
    Point,
    plane::{Gaussian, Vector},
};

/// The weight, in rows, of the first ring and of any ring that holds a row.
const INNER_ROWS: f64 = 0.2;

/// The weight, in rows, of the ring just outside those.
const OUTER_ROWS: f64 = 0.05;

/// Each ring is this many times wider than the last. The first has deviation 1.
const GROWTH: f64 = 4.0;

#[derive(Debug, Clone, Default)]
pub(crate) struct Halo {
    pub components: Vec<(f64, Gaussian)>,
    pub weight: f64,
    /// Above this log density of the atoms, the halo adds under a part in 1,000.
    negligible_above: f64,
}

impl Halo {
    /// For standardised `points` that stand for `rows` rows. Wide rings exist only where rows do.
    pub fn new(points: &[Point], rows: f64) -> Self {
        let mut rows_in_ring = [0.0_f64; 18];
        (rows_in_ring[0], rows_in_ring[1]) = (INNER_ROWS, OUTER_ROWS);
        for point in points {
            let distance = Vector::from(*point).norm();
            if distance > GROWTH {
                let ring = (libm::log(distance) / libm::log(GROWTH)).round() as usize;
                rows_in_ring[ring] = INNER_ROWS;
                rows_in_ring[ring + 1] = rows_in_ring[ring + 1].max(OUTER_ROWS);
            }
        }
        let components: Vec<(f64, Gaussian)> = (0..)
            .zip(rows_in_ring)
            .filter(|(_, held)| *held > 0.0)
            .map(|(ring, held)| {
                (
                    held / (rows + 20.0),
                    Gaussian::round([0.0; 2], GROWTH.powi(ring)),
                )
            })
            .collect();
        let peak: f64 = components
            .iter()
            .map(|(weight, ring)| weight * ring.density(ring.mean))
            .sum();
        Self {
            negligible_above: libm::log(1e3 * peak),
            weight: components.iter().map(|(weight, _)| weight).sum(),
            components,
        }
    }

    /// The log density at `point` of the halo together with atoms whose own is `log_density`.
    pub fn blend(&self, point: Point, log_density: f64) -> f64 {
        if log_density > self.negligible_above {
            return log_density - self.weight;
        }
        let halo: f64 = self
            .components
            .iter()
            .map(|(weight, ring)| weight * ring.density(point.into()))
            .sum();
        if halo > 0.0 {
            libm::log((1.0 - self.weight) * libm::exp(log_density) + halo)
        } else {
            log_density
        }
    }
}
