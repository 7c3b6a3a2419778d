//! What a solver asks of its input.

use super::Cloud;

/// The greatest product of the two clouds' sizes that [`wasserstein`](super::wasserstein) accepts.
pub const MAX_TRANSPORT_PAIRS: usize = 1 << 25;

/// Why two clouds have no distance. `set` is "first" or "second".
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages explain the fields")]
pub enum TransportError {
    /// A cloud has no points.
    #[error("the {set} set has no points")]
    Empty { set: &'static str },
    /// A cloud has not one weight for each point.
    #[error("the {set} set has {points} points but {weights} weights")]
    Lengths {
        set: &'static str,
        points: usize,
        weights: usize,
    },
    /// A coordinate is infinite or not a number.
    #[error("the {set} set's point at index {index} is not finite")]
    Point { set: &'static str, index: usize },
    /// A weight is negative, infinite or not a number.
    #[error("the {set} set's weight at index {index} must be finite and at least 0")]
    Weight { set: &'static str, index: usize },
    /// The weights do not sum to 1.
    #[error("the {set} set's weights sum to {total}, not to 1")]
    Total { set: &'static str, total: f64 },
    /// The clouds have more than [`MAX_TRANSPORT_PAIRS`] pairs of points.
    #[error("exact transport takes at most {MAX_TRANSPORT_PAIRS} pairs of points, not {0} × {1}")]
    TooLarge(usize, usize),
    /// The entropic regularisation is not a positive number.
    #[error("epsilon must be finite and above 0, not {0}")]
    Epsilon(f64),
}

/// Returns the total weight, which is above 0.
pub(super) fn validate(
    Cloud { points, weights }: Cloud,
    set: &'static str,
) -> Result<f64, TransportError> {
    if points.is_empty() {
        return Err(TransportError::Empty { set });
    }
    if points.len() != weights.len() {
        let (points, weights) = (points.len(), weights.len());
        return Err(TransportError::Lengths {
            set,
            points,
            weights,
        });
    }
    if let Some(index) = points
        .iter()
        .position(|[x, y]| !(x.is_finite() && y.is_finite()))
    {
        return Err(TransportError::Point { set, index });
    }
    if let Some(index) = weights.iter().position(|w| !(w.is_finite() && *w >= 0.0)) {
        return Err(TransportError::Weight { set, index });
    }
    match weights.iter().sum::<f64>() {
        total if total > 0.0 => Ok(total),
        total => Err(TransportError::Total { set, total }),
    }
}
