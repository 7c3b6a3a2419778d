//! A few broad, light components that give a learned fit tails.
//!
//! Gaussian tails fall so fast that one new point outside the atoms would cost more than all the
//! rest gain. These hold less than one row's weight, and take no part in the flow.

use super::scaling::{FURTHEST, Scaling};
use crate::{
    math::{Gaussian, Matrix, Point, Vector},
    settings::auto::OUTLIERS,
};

#[derive(Debug, Clone, Default)]
pub(crate) struct OutlierComponents {
    pub components: Vec<(f64, Gaussian)>,
    pub weight: f64,
    /// Above this log density of the atoms, they add under a part in 1,000.
    negligible_above: f64,
}

impl OutlierComponents {
    /// For `points` in the flow's units that stand for `rows` rows. Wide rings exist only where rows do.
    pub fn new(points: impl IntoIterator<Item = Point>, rows: f64, scaling: &Scaling) -> Self {
        let (mean, deviations) = (scaling.mean, scaling.deviations);
        let innermost = Matrix::from_diagonal(&deviations.map(|d| d * d));
        let mut rows_in_ring = [0.0_f64; 18];
        (rows_in_ring[0], rows_in_ring[1]) = (OUTLIERS.inner_rows, OUTLIERS.outer_rows);
        for point in points {
            let offset = (Vector::from(point) - mean).component_div(&deviations);
            if offset.norm_squared() > OUTLIERS.growth.powi(2) {
                let distance = offset.norm().min(FURTHEST);
                let ring = (libm::log(distance) / libm::log(OUTLIERS.growth)).round() as usize;
                rows_in_ring[ring] = OUTLIERS.inner_rows;
                rows_in_ring[ring + 1] = rows_in_ring[ring + 1].max(OUTLIERS.outer_rows);
            }
        }
        let components: Vec<(f64, Gaussian)> = (0..)
            .zip(rows_in_ring)
            .filter(|(_, held)| *held > 0.0)
            .map(|(ring, held)| {
                (
                    held / (rows + OUTLIERS.extra_rows),
                    Gaussian {
                        mean,
                        covariance: innermost * OUTLIERS.growth.powi(2 * ring),
                    },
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

    /// The log density at `point` of these together with atoms whose own is `log_density`.
    pub fn blend(&self, point: Point, log_density: f64) -> f64 {
        if log_density > self.negligible_above {
            return log_density - self.weight;
        }
        let tails: f64 = self
            .components
            .iter()
            .map(|(weight, ring)| weight * ring.density(point.into()))
            .sum();
        if tails > 0.0 {
            libm::log((1.0 - self.weight) * libm::exp(log_density) + tails)
        } else {
            log_density
        }
    }
}
