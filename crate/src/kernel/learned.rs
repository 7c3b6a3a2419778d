//! A location–scale kernel: each atom has its own covariance.
//!
//! Atom i's covariance is (nᵢ Sᵢ + ν P)/(nᵢ + ν), held above a floor, where Sᵢ is its scatter,
//! nᵢ the rows that it explains, ν the smoothing and P a shape of the typical size and form.

use std::f64::consts::TAU;

use wide::f64x4;

use super::{Evidence, Share};
use crate::{
    Point,
    measure::Measure,
    plane::{Gaussian, Matrix, Vector, determinant, larger, outer},
};

/// P is this many times the geometric mean of the scatters.
const TYPICAL_SCALE: f64 = 1.5;

/// An atom whose term is below e⁻⁷ of the largest takes no part in a step.
const NEGLIGIBLE_LOG_RATIO: f64 = -7.0;

/// An observation pulls an atom as if it lay at most this many deviations away.
const FURTHEST_PULL: f64 = 6.0;

/// Rows taken off every atom's weight when it competes for a point, so that thin atoms die.
const TOLL: f64 = 0.5;

/// How much of a circle is mixed into the atoms' mean form.
const ROUNDING: f64 = 0.1;

/// A shape is factored again once this share of it is new. Doing so at every step costs a fifth
/// of the time, to follow changes far below the noise.
const LARGEST_LAG: f64 = 0.004;

/// Four atoms, laid out for SIMD. The whitened offset is (`xx` u, `yx` u + `yy` v).
#[derive(Debug, Clone, Copy)]
struct Block {
    x: [f64; 4],
    y: [f64; 4],
    xx: [f64; 4],
    yx: [f64; 4],
    yy: [f64; 4],
    /// The log of the atom's peak term when last recalibrated. It only ranks the atoms.
    log_peak: [f64; 4],
    inverse_peak: [f64; 4],
    /// The sum of the gains since the whitening was worked out.
    lag: [f64; 4],
}

const EMPTY: Block = Block {
    x: [0.0; 4],
    y: [0.0; 4],
    xx: [0.0; 4],
    yx: [0.0; 4],
    yy: [0.0; 4],
    log_peak: [f64::NEG_INFINITY; 4],
    inverse_peak: [0.0; 4],
    lag: [0.0; 4],
};

#[derive(Debug, Clone)]
pub(crate) struct LearnedKernel {
    /// ν.
    smoothing: f64,
    /// The least variance along each axis.
    floor: Vector,
    /// The rows that the measure stands for.
    rows: f64,
    /// P.
    typical: Matrix,
    /// The toll, as a weight.
    toll: f64,
    /// Makes the weights less their toll sum to 1.
    log_toll_scale: f64,
    blocks: Vec<Block>,
}

impl LearnedKernel {
    pub fn new(smoothing: f64, floor: Vector, measure: &Measure, rows: f64) -> Self {
        let mut kernel = Self {
            smoothing,
            floor,
            rows,
            typical: Matrix::zeros(),
            toll: 0.0,
            log_toll_scale: 0.0,
            blocks: Vec::new(),
        };
        kernel.recalibrate(measure, rows);
        kernel
    }

    pub fn typical_shape(&self) -> Matrix {
        self.typical
    }

    /// Works out P afresh, and with it every atom's covariance.
    pub fn recalibrate(&mut self, measure: &Measure, rows: f64) {
        self.rows = rows;
        self.toll = (TOLL / rows).min(0.5 / measure.len() as f64);
        let floor = Matrix::from_diagonal(&self.floor);
        let (mut log_area, mut form) = (0.0, Matrix::identity() * ROUNDING);
        for (scatter, weight) in measure.scatters.iter().zip(&measure.weights) {
            let shape = scatter + floor;
            let area = determinant(&shape).max(determinant(&floor)).sqrt();
            log_area += weight * libm::log(area);
            form += shape * (2.0 * weight / shape.trace());
        }
        self.typical = form * (TYPICAL_SCALE * libm::exp(log_area) / determinant(&form).sqrt());
        self.log_toll_scale = -libm::log(measure.weights.iter().map(|w| self.after_toll(*w)).sum());
        self.blocks.clear();
        self.blocks.resize(measure.len().div_ceil(4), EMPTY);
        for atom in 0..measure.len() {
            self.factor(measure, atom);
            let weight = self.after_toll(measure.weights[atom]);
            let (block, lane) = (&mut self.blocks[atom / 4], atom % 4);
            let peak = weight * block.xx[lane] * block.yy[lane] / TAU;
            block.log_peak[lane] = libm::log(peak);
            block.inverse_peak[lane] = 1.0 / (TAU * peak);
        }
    }

    #[inline]
    fn after_toll(&self, weight: f64) -> f64 {
        larger(weight - self.toll, 0.01 * weight)
    }

    #[inline]
    pub fn component(&self, measure: &Measure, atom: usize) -> Gaussian {
        let (smoothing, floor) = (self.smoothing, self.floor);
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
        Gaussian {
            mean: measure.positions[atom].into(),
            covariance,
        }
    }

    /// Catches up with an atom that has moved, and has renewed the share `gain` of its scatter.
    #[inline(always)]
    pub fn follow(&mut self, measure: &Measure, atom: usize, gain: f64) {
        let (block, lane) = (&mut self.blocks[atom / 4], atom % 4);
        [block.x[lane], block.y[lane]] = measure.positions[atom];
        block.lag[lane] += gain;
        if block.lag[lane] > LARGEST_LAG {
            self.factor(measure, atom);
        }
    }

    fn factor(&mut self, measure: &Measure, atom: usize) {
        let Gaussian { mean, covariance } = self.component(measure, atom);
        let first = 1.0 / covariance.m11;
        let slope = covariance.m12 * first;
        let second = 1.0 / (covariance.m22 - slope * covariance.m12).sqrt();
        let (block, lane) = (&mut self.blocks[atom / 4], atom % 4);
        (block.x[lane], block.y[lane], block.lag[lane]) = (mean.x, mean.y, 0.0);
        (block.xx[lane], block.yx[lane], block.yy[lane]) = (first.sqrt(), -slope * second, second);
    }

    /// An offset from the atom, in coordinates where its kernel is standard normal.
    #[inline]
    pub fn whiten(&self, atom: usize, offset: Vector) -> Vector {
        let (block, lane) = (&self.blocks[atom / 4], atom % 4);
        Vector::new(
            block.xx[lane] * offset.x,
            block.yx[lane] * offset.x + block.yy[lane] * offset.y,
        )
    }

    pub fn weigh(&self, measure: &Measure, point: Point, evidence: &mut Evidence) {
        let (x, y) = (f64x4::splat(point[0]), f64x4::splat(point[1]));
        let mut largest = f64x4::splat(f64::MIN);
        evidence.scratch.resize(self.blocks.len(), f64x4::ZERO);
        for (log_terms, block) in evidence.scratch.iter_mut().zip(&self.blocks) {
            let (u, v) = (
                x - f64x4::from_array(block.x),
                y - f64x4::from_array(block.y),
            );
            let (a, b) = (
                f64x4::from_array(block.xx) * u,
                f64x4::from_array(block.yx) * u + f64x4::from_array(block.yy) * v,
            );
            *log_terms = f64x4::from_array(block.log_peak) - (a * a + b * b) * 0.5;
            largest = largest.fast_max(*log_terms);
        }
        let largest = largest.to_array().into_iter().fold(f64::MIN, larger);
        let cut = f64x4::splat(largest + NEGLIGIBLE_LOG_RATIO);
        evidence.shares.clear();
        // One mask for 64 atoms at a time spares a mispredicted branch for each block.
        for (group, log_terms) in evidence.scratch.chunks(16).enumerate() {
            let mut mask = 0;
            for (index, terms) in log_terms.iter().enumerate() {
                mask |= u64::from(terms.simd_ge(cut).to_bitmask()) << (4 * index);
            }
            while mask != 0 {
                let atom = 64 * group + mask.trailing_zeros() as usize;
                mask &= mask - 1;
                let (block, lane) = (&self.blocks[atom / 4], atom % 4);
                let peak = self.after_toll(measure.weights[atom]) * block.xx[lane] * block.yy[lane];
                let log_ratio = evidence.scratch[atom / 4].as_array()[lane] - largest;
                let mut offset = Vector::new(point[0] - block.x[lane], point[1] - block.y[lane]);
                let distance_squared = 2.0 * (block.log_peak[lane] - largest - log_ratio);
                if distance_squared > FURTHEST_PULL * FURTHEST_PULL {
                    offset *= FURTHEST_PULL / distance_squared.sqrt();
                }
                let probability = peak * block.inverse_peak[lane] * small_exp(log_ratio);
                evidence.shares.push(Share {
                    atom,
                    probability,
                    offset,
                });
            }
        }
        evidence.normalise(largest + self.log_toll_scale);
    }
}

/// eˣ on [`NEGLIGIBLE_LOG_RATIO`, 0], to a relative error of 1e-7 and without a branch.
#[inline]
fn small_exp(x: f64) -> f64 {
    let z = x / 32.0;
    let square = z * z;
    let series = (1.0 + z)
        + square
            * ((1.0 / 2.0 + z * (1.0 / 6.0))
                + square
                    * ((1.0 / 24.0 + z * (1.0 / 120.0))
                        + square * (1.0 / 720.0 + z * (1.0 / 5040.0))));
    (0..5).fold(series, |power, _| power * power)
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
    fn the_short_exponential_keeps_its_bound() {
        for x in (0..=7000).map(|step| NEGLIGIBLE_LOG_RATIO * f64::from(step) / 7000.0) {
            assert!((small_exp(x) / x.exp() - 1.0).abs() < 1e-7);
        }
    }

    #[test]
    fn lifting_raises_only_the_thin_direction() {
        let line = Matrix::new(2.0, 2.0, 2.0, 2.0);
        assert!(
            (lifted(line, Vector::repeat(0.5)) - Matrix::new(2.25, 1.75, 1.75, 2.25)).norm()
                < 1e-12
        );
    }
}
