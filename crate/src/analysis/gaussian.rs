//! One weighted component, factored once.

use std::f64::consts::TAU;

use nalgebra::{Matrix2, Vector2};

use crate::Point;

/// A component's own coordinates are those in which it is the standard normal. Work done in them
/// does not depend on the data's units, offset or correlation.
#[derive(Debug, Clone)]
pub(super) struct Gaussian {
    /// Its place in the mixture.
    pub index: usize,
    pub weight: f64,
    pub mean: Vector2<f64>,
    /// The lower Cholesky factor of the covariance: from its own coordinates to the data's.
    pub factor: Matrix2<f64>,
    /// The inverse of `factor`.
    pub whitener: Matrix2<f64>,
    /// The log density at the mean, without the weight and with it.
    pub log_own_peak: f64,
    pub log_peak: f64,
}

impl Gaussian {
    pub fn new(index: usize, weight: f64, mean: Point, covariance: [[f64; 2]; 2]) -> Self {
        // Through the correlation, since products of variances overflow in extreme units.
        let [[xx, xy], [_, yy]] = covariance;
        let (x, y) = (xx.sqrt(), yy.sqrt());
        let correlation = xy / (x * y);
        let rest = ((1.0 - correlation) * (1.0 + correlation))
            .max(f64::EPSILON)
            .sqrt();
        let log_own_peak = -libm::log(TAU * x) - libm::log(y * rest);
        Self {
            index,
            weight,
            mean: mean.into(),
            factor: Matrix2::new(x, 0.0, y * correlation, y * rest),
            whitener: Matrix2::new(1.0 / x, 0.0, -correlation / (x * rest), 1.0 / (y * rest)),
            log_own_peak,
            log_peak: log_own_peak + libm::log(weight),
        }
    }

    pub fn to_own(&self, point: Vector2<f64>) -> Vector2<f64> {
        self.whitener * (point - self.mean)
    }

    pub fn to_data(&self, own: Vector2<f64>) -> Vector2<f64> {
        self.mean + self.factor * own
    }

    /// This component's covariance in the coordinates of `frame`.
    pub fn covariance_in(&self, frame: &Self) -> Matrix2<f64> {
        let factor = frame.whitener * self.factor;
        factor * factor.transpose()
    }

    /// The inverse of [`Self::covariance_in`].
    pub fn precision_in(&self, frame: &Self) -> Matrix2<f64> {
        let whitener = self.whitener * frame.factor;
        whitener.transpose() * whitener
    }
}
