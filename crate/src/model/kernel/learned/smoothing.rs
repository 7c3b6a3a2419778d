//! From an atom's scatter to its covariance.
//!
//! Atom i's covariance is (nᵢ Sᵢ + ν P)/(nᵢ + ν), held above a floor, where Sᵢ is its scatter,
//! nᵢ the rows that it explains, ν the smoothing and P a shape of the typical size and form.

use super::ShapeOptions;
use crate::{
    math::{Matrix, Vector, determinant, outer},
    model::measure::Measure,
};

#[derive(Debug, Clone)]
pub(super) struct Smoothing {
    /// ν.
    strength: f64,
    /// The least variance along each axis.
    floor: Vector,
    /// The rows that the measure stands for.
    rows: f64,
    /// P.
    pub typical: Matrix,
}

impl Smoothing {
    /// It must be recalibrated before use.
    pub fn new(strength: f64, floor: Vector) -> Self {
        Self {
            strength,
            floor,
            rows: 0.0,
            typical: Matrix::zeros(),
        }
    }

    /// Works out P afresh.
    pub fn recalibrate(&mut self, measure: &Measure, rows: f64, options: &ShapeOptions) {
        self.rows = rows;
        let floor = Matrix::from_diagonal(&self.floor);
        let (mut log_area, mut form) = (0.0, Matrix::identity() * options.roundness);
        for (scatter, weight) in measure.scatters.iter().zip(&measure.weights) {
            let shape = scatter + floor;
            let area = determinant(&shape).max(determinant(&floor)).sqrt();
            log_area += weight * libm::log(area);
            form += shape * (2.0 * weight / shape.trace());
        }
        self.typical =
            form * (options.typical_scale * libm::exp(log_area) / determinant(&form).sqrt());
    }

    #[inline]
    pub fn covariance(&self, measure: &Measure, atom: usize) -> Matrix {
        let (smoothing, floor) = (self.strength, self.floor);
        let rows = measure.weights[atom] * self.rows;
        let pull = smoothing / (rows + smoothing);
        let mut covariance = measure.scatters[atom] * (1.0 - pull);
        covariance += self.typical * pull;
        let (x, y) = (covariance.m11 - floor.x, covariance.m22 - floor.y);
        // The second term keeps the determinant clear of rounding when points lie on a line.
        let cross = covariance.m12 * covariance.m12;
        if x < 0.0 || x * y * (1.0 - 1e-9) < cross {
            covariance = lifted(covariance, floor);
        }
        covariance
    }
}

/// The covariance with its eigenvalues raised to 1, in units where the floor is the identity.
#[cold]
fn lifted(covariance: Matrix, floor: Vector) -> Matrix {
    let units = outer(floor.map(f64::sqrt));
    let scaled = covariance.component_div(&units);
    let middle = (scaled.m11 + scaled.m22) / 2.0;
    let radius = ((scaled.m11 - middle).powi(2) + scaled.m12 * scaled.m12).sqrt();
    let (small, large) = (middle - radius, middle + radius);
    let least = (1e-9 * large).max(1.0);
    if small >= least {
        return covariance;
    }
    if large <= least {
        return Matrix::from_diagonal(&floor);
    }
    let onto_small = (Matrix::identity() * large - scaled) / (large - small);
    (scaled + onto_small * (least - small)).component_mul(&units)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lifting_raises_only_the_thin_direction() {
        let line = Matrix::new(2.0, 2.0, 2.0, 2.0);
        assert!(
            (lifted(line, Vector::repeat(0.5)) - Matrix::new(2.25, 1.75, 1.75, 2.25)).norm()
                < 1e-12
        );
    }
}
