//! Exact transport.

use wasm_bindgen::prelude::*;

use super::{as_points, input_error};
use crate::transport::{self, Cloud};

/// Weights that sum to 1: equal ones where none are given. Invalid ones are left for the solver to name.
fn normalised(weights: Option<Vec<f64>>, count: usize) -> Vec<f64> {
    let mut weights = weights.unwrap_or_else(|| vec![1.0; count]);
    let largest = weights.iter().copied().fold(0.0, f64::max);
    if largest > 0.0 && weights.iter().all(|w| w.is_finite() && *w >= 0.0) {
        let total: f64 = weights.iter().map(|w| w / largest).sum();
        weights.iter_mut().for_each(|w| *w = *w / largest / total);
    }
    weights
}

#[wasm_bindgen]
pub fn wasserstein(
    from: &[f64],
    from_weights: Option<Vec<f64>>,
    to: &[f64],
    to_weights: Option<Vec<f64>>,
) -> Result<f64, JsValue> {
    let (from, to) = (as_points(from)?, as_points(to)?);
    transport::wasserstein(
        Cloud {
            points: from,
            weights: &normalised(from_weights, from.len()),
        },
        Cloud {
            points: to,
            weights: &normalised(to_weights, to.len()),
        },
    )
    .map_err(input_error)
}
