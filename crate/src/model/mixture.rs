//! A Gaussian mixture: the form in which every fit leaves the engine.

use serde::{Deserialize, Serialize};

use crate::math::{Covariance, Gaussian, Point};

/// The density Σ wᵢ N(x; mᵢ, Sᵢ), in the data's own units.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Mixture {
    /// The wᵢ, which sum to 1.
    pub weights: Vec<f64>,
    /// The mᵢ.
    pub means: Vec<Point>,
    /// The Sᵢ, as rows.
    pub covariances: Vec<Covariance>,
}

/// Why a [`Mixture`] is not a density.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum MixtureError {
    /// The three lists are empty or differ in length.
    #[error(
        "a mixture needs one weight, mean and covariance for each component, and at least one component"
    )]
    Lengths,
    /// A weight is negative or not a number, or the weights do not sum to 1.
    #[error("a mixture's weights must be at least 0 and sum to 1")]
    Weights,
    /// The mean at this index is not finite.
    #[error("the mixture's mean at index {0} is not finite")]
    Mean(usize),
    /// The covariance at this index is not symmetric and positive definite.
    #[error("the mixture's covariance at index {0} is not symmetric and positive definite")]
    Covariance(usize),
}

impl Mixture {
    pub(crate) fn from_components(components: impl Iterator<Item = (f64, Gaussian)>) -> Self {
        let mut mixture = Self::default();
        for (weight, part) in components {
            mixture.weights.push(weight);
            mixture.means.push(part.mean.into());
            mixture.covariances.push(part.covariance.into());
        }
        mixture
    }

    pub(crate) fn components(&self) -> impl Iterator<Item = (f64, Gaussian)> {
        let parts = self.means.iter().zip(&self.covariances);
        let parts = parts.map(|(&mean, &covariance)| Gaussian {
            mean: mean.into(),
            covariance: covariance.into(),
        });
        self.weights.iter().copied().zip(parts)
    }

    /// Checks that this is a density.
    ///
    /// # Errors
    ///
    /// The first fault found, with its index.
    pub fn validate(&self) -> Result<(), MixtureError> {
        let count = self.weights.len();
        if count == 0 || self.means.len() != count || self.covariances.len() != count {
            return Err(MixtureError::Lengths);
        }
        let total: f64 = self.weights.iter().sum();
        if !(self.weights.iter().all(|w| *w >= 0.0) && (total - 1.0).abs() < 1e-6) {
            return Err(MixtureError::Weights);
        }
        let finite = |values: &[f64]| values.iter().all(|v| v.is_finite());
        if let Some(index) = self.means.iter().position(|mean| !finite(mean)) {
            return Err(MixtureError::Mean(index));
        }
        let usable = |&[[xx, xy], [yx, yy]]: &Covariance| {
            // Deviations, not the determinant, which overflows or vanishes in extreme units.
            let bound = xx.sqrt() * yy.sqrt();
            finite(&[xx, yy]) && xy.abs() < bound && (xy - yx).abs() <= 1e-9 * bound
        };
        match self.covariances.iter().position(|s| !usable(s)) {
            Some(index) => Err(MixtureError::Covariance(index)),
            None => Ok(()),
        }
    }
}
