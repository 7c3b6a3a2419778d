//! Vectors, matrices and single Gaussians of the plane.

use std::f64::consts::TAU;

use crate::random::{Generator, normal_pair};

pub(crate) type Vector = nalgebra::Vector2<f64>;
pub(crate) type Matrix = nalgebra::Matrix2<f64>;

/// For hot loops: in wasm, `f64::max` and `f64::min` are calls, for the sake of NaN.
#[inline(always)]
pub(crate) fn larger(a: f64, b: f64) -> f64 {
    if b > a { b } else { a }
}

#[inline(always)]
pub(crate) fn smaller(a: f64, b: f64) -> f64 {
    if b < a { b } else { a }
}

#[inline]
pub(crate) fn outer(vector: Vector) -> Matrix {
    let cross = vector.x * vector.y;
    Matrix::new(vector.x * vector.x, cross, cross, vector.y * vector.y)
}

pub(crate) fn determinant(matrix: &Matrix) -> f64 {
    matrix.m11 * matrix.m22 - matrix.m12 * matrix.m21
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Gaussian {
    pub mean: Vector,
    pub covariance: Matrix,
}

impl Gaussian {
    /// Deviations `along` and `across` the direction at `angle` radians.
    pub fn turned(mean: [f64; 2], along: f64, across: f64, angle: f64) -> Self {
        let (sin, cos) = libm::sincos(angle);
        let covariance =
            outer(Vector::new(cos, sin) * along) + outer(Vector::new(-sin, cos) * across);
        Self {
            mean: mean.into(),
            covariance,
        }
    }

    pub fn round(mean: [f64; 2], deviation: f64) -> Self {
        Self::turned(mean, deviation, deviation, 0.0)
    }

    /// The lower Cholesky factor, which maps standard normal draws to offsets from the mean.
    pub fn factor(&self) -> Matrix {
        let first = self.covariance.m11.sqrt();
        let cross = self.covariance.m21 / first;
        Matrix::new(
            first,
            0.0,
            cross,
            (self.covariance.m22 - cross * cross).max(0.0).sqrt(),
        )
    }

    pub fn draw(&self, generator: &mut Generator) -> Vector {
        self.mean + self.factor() * normal_pair(generator)
    }

    /// The squared Mahalanobis distance.
    #[inline]
    pub fn distance_squared(&self, point: Vector) -> f64 {
        let (u, s) = (point - self.mean, &self.covariance);
        (s.m22 * u.x * u.x - 2.0 * s.m12 * u.x * u.y + s.m11 * u.y * u.y) / determinant(s)
    }

    pub fn density(&self, point: Vector) -> f64 {
        libm::exp(-0.5 * self.distance_squared(point))
            / (TAU * determinant(&self.covariance).sqrt())
    }

    /// The Gaussian with the moments of a mixture that gives `share` of its mass to `other`.
    pub fn pooled_with(&self, other: &Self, share: f64) -> Self {
        let gap = other.mean - self.mean;
        Self {
            mean: self.mean + gap * share,
            covariance: (self.covariance + outer(gap) * share) * (1.0 - share)
                + other.covariance * share,
        }
    }
}
