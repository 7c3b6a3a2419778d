//! Merging of atoms that one atom could replace.

use super::Renewal;
use crate::{
    math::{Gaussian, determinant, quadrature::TWO_RINGS},
    model::kernel::Kernel,
    settings::auto::POPULATION,
};

/// Merges each atom with its likeliest partner where the log likelihood lost is below the merge
/// cost. The partner is left with no weight. Returns which atoms took part.
pub(super) fn merge_idle_pairs(renewal: &mut Renewal<'_>, cost: f64) -> Vec<bool> {
    let count = renewal.measure.len();
    let mut merged = vec![false; count];
    renewal.kernel.recalibrate(renewal.measure, renewal.rows);
    let mut parts: Vec<(f64, Gaussian)> = renewal.kernel.components(renewal.measure).collect();
    // The likelihood is that of the rows, which see the density through their errors.
    let error = renewal.kernel.common_error();
    parts
        .iter_mut()
        .for_each(|(_, part)| part.covariance += error);
    let mut pairs: Vec<(f64, usize, usize)> = Vec::new();
    for (first, second) in likeliest_partners(&parts) {
        let limit = cost / renewal.rows;
        let loss = divergence(renewal, parts[first], parts[second], limit);
        if loss < limit {
            pairs.insert(
                pairs.partition_point(|pair| pair.0 <= loss),
                (loss, first, second),
            );
        }
    }
    let measure = &mut *renewal.measure;
    for (_, first, second) in pairs {
        if !merged[first] && !merged[second] {
            let weight = measure.weights[first] + measure.weights[second];
            let pooled = measure
                .moments(first)
                .pooled_with(&measure.moments(second), measure.weights[second] / weight);
            measure.replace(first, weight, pooled);
            measure.weights[second] = 0.0;
            (merged[first], merged[second]) = (true, true);
        }
    }
    merged
}

/// Each atom with the one whose merger has the least of Runnalls's (2007) bound on the divergence.
fn likeliest_partners(parts: &[(f64, Gaussian)]) -> Vec<(usize, usize)> {
    let log_area = |part: &Gaussian| libm::log(determinant(&part.covariance));
    let own: Vec<f64> = parts
        .iter()
        .map(|(weight, part)| weight * log_area(part))
        .collect();
    let mut best = vec![(f64::INFINITY, usize::MAX); parts.len()];
    for (i, (first_weight, first)) in parts.iter().enumerate() {
        for (j, (second_weight, second)) in parts.iter().enumerate().take(i) {
            let joint = Gaussian {
                mean: first.mean,
                covariance: first.covariance + second.covariance,
            };
            if joint.distance_squared(second.mean) > POPULATION.furthest_partner.powi(2) {
                continue;
            }
            let weight = first_weight + second_weight;
            let bound = weight * log_area(&first.pooled_with(second, second_weight / weight))
                - own[i]
                - own[j];
            for (atom, partner) in [(i, j), (j, i)] {
                if bound < best[atom].0 {
                    best[atom] = (bound, partner);
                }
            }
        }
    }
    let is_new = |&(atom, partner): &(usize, usize)| {
        partner != usize::MAX && (atom < partner || best[partner].1 != atom)
    };
    best.iter()
        .map(|(_, partner)| *partner)
        .enumerate()
        .filter(is_new)
        .collect()
}

/// KL from the whole fitted density f to the density f′ with this pair merged.
///
/// It is ∫ f (f′/f − 1 − log f′/f), whose integrand is never negative, so a few nodes suffice.
/// They come from the pair and its merger, which between them cover where f′ and f differ.
/// The sum stops early once it passes `limit`.
fn divergence(
    renewal: &mut Renewal<'_>,
    first: (f64, Gaussian),
    second: (f64, Gaussian),
    limit: f64,
) -> f64 {
    let weight = first.0 + second.0;
    let sources = [
        first,
        second,
        (weight, first.1.pooled_with(&second.1, second.0 / weight)),
    ];
    let (mut total, error) = (0.0, renewal.kernel.common_error());
    for (source_weight, source) in sources {
        let factor = source.factor();
        for &(node, node_weight) in &*TWO_RINGS {
            let point = source.mean + factor * node;
            let [a, b, pooled] = sources.map(|(weight, part)| weight * part.density(point));
            (renewal.kernel).weigh_row(
                renewal.measure,
                point.into(),
                Some(&error),
                renewal.scratch,
            );
            let density = libm::exp(renewal.scratch.log_density()).max(a + b);
            let changed = (density - a - b + pooled).max(1e-6 * density);
            let integrand = changed - density - density * libm::log(changed / density);
            total += source_weight * node_weight * integrand / (a + b + pooled);
        }
        if total > limit {
            break;
        }
    }
    total
}
