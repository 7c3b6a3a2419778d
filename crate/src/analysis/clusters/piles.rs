//! The components that stand for a pile: many rows with one value of x or y, such as zero rainfall.

use crate::{
    analysis::component::Component, math::sort_by_number, model::Observations,
    settings::auto::HILLS,
};

/// For each component, whether enough rows share a coordinate of its mean. A fit puts a pile's
/// components exactly on its value, where the mean of any other never falls.
pub(super) fn on_piles(components: &[Component], rows: &Observations) -> Vec<bool> {
    let stride = rows.len().div_ceil(HILLS.most_rows).max(1);
    let sample = || (0..rows.len()).step_by(stride);
    let total: f64 = sample().map(|row| rows.weight(row)).sum();
    let least = total * HILLS.least_rows / rows.worth().min(HILLS.most_rows as f64);
    let mut is_piled = vec![false; components.len()];
    for axis in 0..2 {
        let mut means: Vec<f64> = components.iter().map(|c| c.mean[axis]).collect();
        sort_by_number(&mut means, |mean| *mean);
        let place = |value: f64| means.partition_point(|mean| *mean < value);
        let mut weights = vec![0.0; means.len()];
        for row in sample() {
            let value = rows.points()[row][axis];
            if means.get(place(value)) == Some(&value) {
                weights[place(value)] += rows.weight(row);
            }
        }
        for (is_piled, component) in is_piled.iter_mut().zip(components) {
            *is_piled |= weights[place(component.mean[axis])] >= least;
        }
    }
    is_piled
}
