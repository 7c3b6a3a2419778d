//! The conjugate model, in which the atoms can be integrated out.
//!
//! ```text
//! x ~ N(μ, Σ)      (μ, Σ) ~ G      G ~ PY(d, c, G₀)
//! G₀:  μ ~ N(0, Σ s²/h²),  and  Σ = h² I  or  Σ ~ inverse Wishart(ν + 3, ν h² I)
//! ```
//!
//! Either way Σ has the mean h² I and μ the covariance s² I, as in the flow's prior.

use std::f64::consts::TAU;

use rand::RngExt;
use rand_distr::{Gamma, StandardNormal};

use super::options::WIDTH_PRIOR;
use crate::{
    math::{
        Gaussian, Matrix, Vector, inverse_of_lower, larger, outer,
        random::{Generator, normal_pair},
    },
    model::PitmanYor,
};

#[derive(Debug, Clone, Copy)]
pub(crate) struct Model {
    pub prior: PitmanYor,
    /// ν, or `None` for the fixed kernel.
    pub smoothing: Option<f64>,
    pub width: Width,
}

/// What is known of h.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Width {
    Known(f64),
    /// It is log-normal about a share of the data's `spread`, and no less than `least`.
    Unknown {
        spread: f64,
        least: f64,
    },
}

impl Width {
    pub(super) fn draw(self, generator: &mut Generator) -> f64 {
        match self {
            Self::Known(width) => width,
            Self::Unknown { spread, least } => {
                let z: f64 = generator.sample(StandardNormal);
                let width = WIDTH_PRIOR.median * spread * libm::exp(WIDTH_PRIOR.deviation * z);
                larger(width, least)
            }
        }
    }

    /// The log density of log h, less a constant.
    pub(super) fn log_prior(self, width: f64) -> f64 {
        match self {
            Self::Unknown { spread, least } if width >= least => {
                let z = libm::log(width / (WIDTH_PRIOR.median * spread)) / WIDTH_PRIOR.deviation;
                -0.5 * z * z
            }
            _ => f64::NEG_INFINITY,
        }
    }
}

/// The rows that share an atom, summed up by Welford's updates.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Block {
    pub count: f64,
    mean: Vector,
    scatter: Matrix,
}

impl Block {
    #[inline(always)]
    pub fn add(&mut self, point: Vector) {
        self.count += 1.0;
        let (gap, share) = (point - self.mean, 1.0 / self.count);
        self.scatter += outer(gap) * (1.0 - share);
        self.mean += gap * share;
    }

    #[inline(always)]
    pub fn remove(&mut self, point: Vector) {
        self.count -= 1.0;
        if self.count == 0.0 {
            *self = Self::default();
            return;
        }
        let (gap, share) = (point - self.mean, 1.0 / self.count);
        self.scatter -= outer(gap) * (1.0 + share);
        self.mean -= gap * share;
        // Rounding can leave less than nothing once a wild row has gone.
        if self.count == 1.0 || self.scatter.m11 < 0.0 || self.scatter.m22 < 0.0 {
            self.scatter = Matrix::zeros();
        }
    }
}

/// The law of a block's next row: Student's t with this centre and scale, or else the Gaussian.
#[derive(Debug, Clone, Copy)]
pub(super) struct Predictive {
    pub shape: Gaussian,
    pub freedom: Option<f64>,
}

impl Predictive {
    /// A Gaussian whose mean over many calls is this law: a t is a mixture of them over the scale.
    pub fn as_gaussian(&self, generator: &mut Generator) -> Gaussian {
        let shrinkage = self.freedom.map_or(1.0, |f| chi_squared(f, generator) / f);
        Gaussian {
            covariance: self.shape.covariance / shrinkage,
            ..self.shape
        }
    }
}

/// What a block's rows say of its atom.
struct Update {
    /// The rows' worth of what is known of μ, the prior's included.
    rows: f64,
    mean: Vector,
    /// The rows' scatter, with their distance from the prior's centre.
    scatter: Matrix,
}

impl Model {
    #[inline]
    fn prior_rows(&self, width: f64) -> f64 {
        let ratio = width / self.prior.scale;
        ratio * ratio
    }

    #[inline(always)]
    fn update(&self, block: &Block, width: f64) -> Update {
        let prior_rows = self.prior_rows(width);
        let rows = prior_rows + block.count;
        let share = block.count / rows;
        Update {
            rows,
            mean: block.mean * share,
            scatter: block.scatter + outer(block.mean) * (prior_rows * share),
        }
    }

    #[inline(always)]
    pub(super) fn predictive(&self, block: &Block, width: f64) -> Predictive {
        let Update {
            rows,
            mean,
            scatter,
        } = self.update(block, width);
        let typical = Matrix::identity() * (width * width);
        let (shape, freedom) = match self.smoothing {
            None => (typical, None),
            Some(smoothing) => {
                let freedom = smoothing + 2.0 + block.count;
                (
                    (typical * smoothing + scatter) * (1.0 / freedom),
                    Some(freedom),
                )
            }
        };
        let covariance = shape * (1.0 + 1.0 / rows);
        Predictive {
            shape: Gaussian { mean, covariance },
            freedom,
        }
    }

    /// The terms of a block's log marginal likelihood that depend on h.
    pub(super) fn log_marginal(&self, block: &Block, width: f64) -> f64 {
        let Update {
            rows,
            mean,
            scatter,
        } = self.update(block, width);
        let variance = width * width;
        libm::log(self.prior_rows(width) / rows)
            + match self.smoothing {
                None => -block.count * libm::log(TAU * variance) - 0.5 * scatter.trace() / variance,
                Some(smoothing) => {
                    let covariance = Matrix::identity() * (smoothing * variance) + scatter;
                    let factor = Gaussian { mean, covariance }.factor();
                    (smoothing + 3.0) * libm::log(variance)
                        - (smoothing + 3.0 + block.count) * libm::log(factor.m11 * factor.m22)
                }
            }
    }

    /// A draw of the block's atom; for an empty block, from G₀.
    pub(super) fn atom(&self, block: &Block, width: f64, generator: &mut Generator) -> Gaussian {
        let Update {
            rows,
            mean,
            scatter,
        } = self.update(block, width);
        let root = match self.smoothing {
            None => Matrix::identity() * width,
            Some(smoothing) => {
                let covariance = Matrix::identity() * (smoothing * width * width) + scatter;
                let freedom = smoothing + 3.0 + block.count;
                let bartlett = Matrix::new(
                    chi_squared(freedom, generator).sqrt(),
                    0.0,
                    generator.sample(StandardNormal),
                    chi_squared(freedom - 1.0, generator).sqrt(),
                );
                Gaussian { mean, covariance }.factor() * inverse_of_lower(&bartlett).transpose()
            }
        };
        Gaussian {
            mean: mean + root * normal_pair(generator) / rows.sqrt(),
            covariance: root * root.transpose(),
        }
    }
}

/// Never 0, so that it can divide.
pub(super) fn chi_squared(freedom: f64, generator: &mut Generator) -> f64 {
    let draw = Gamma::new(freedom / 2.0, 2.0).map_or(freedom, |gamma| generator.sample(gamma));
    larger(draw, 1e-100)
}
