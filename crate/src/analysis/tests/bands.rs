use std::f64::consts::TAU;

use super::*;
use crate::analysis::Uncertainty;

#[test]
fn bands_are_order_statistics_of_the_replicates() {
    // Of 19 values, a twentieth falls between the least and the greatest 9 times in 10.
    let replicates: Vec<Mixture> = (1..=19)
        .map(|k| mixture(&[round(1.0, [0.0; 2], f64::from(k))]))
        .collect();
    let Uncertainty {
        density, marginals, ..
    } = Uncertainty::new(&replicates, square_grid(1.0, 1, 1), 0.9).unwrap();
    let deviations = [19.0, 10.0, 1.0];
    assert_near(
        [density.low[0], density.median[0], density.high[0]],
        deviations.map(|d| 1.0 / (TAU * d * d)),
        1e-12,
    );
    let x = marginals.x;
    assert_near(
        [x.low[0], x.median[0], x.high[0]],
        deviations.map(|d| 1.0 / (TAU.sqrt() * d)),
        1e-12,
    );
}

#[test]
fn marginals_are_the_integrals_of_the_density() {
    let tilted = mixture(&[
        (2.0, [1.0, -1.0], [[1.0, 0.9], [0.9, 2.0]]),
        round(1.0, [-2.0, 0.0], 0.5),
    ]);
    let Uncertainty {
        density, marginals, ..
    } = Uncertainty::new(&[tilted], square_grid(12.0, 120, 96), 0.9).unwrap();
    for (column, marginal) in marginals.x.median.iter().enumerate() {
        assert_near(
            [density.median[column..].iter().step_by(120).sum::<f64>() * 0.25],
            [*marginal],
            1e-9,
        );
    }
    for (row, marginal) in density.median.chunks(120).zip(marginals.y.median) {
        assert_near([row.iter().sum::<f64>() * 0.2], [marginal], 1e-9);
    }
}

#[test]
fn clusters_are_counted_in_each_replicate() {
    let replicates = [9.0, 0.5, 8.0]
        .map(|gap| mixture(&[round(1.0, [0.0; 2], 1.0), round(1.0, [gap, 0.0], 1.0)]));
    let counts = Uncertainty::new(&replicates, square_grid(1.0, 2, 2), 0.9)
        .unwrap()
        .cluster_counts;
    assert_eq!(
        counts
            .iter()
            .map(|bar| (bar.clusters, bar.replicates))
            .collect::<Vec<_>>(),
        [(1, 1), (2, 2)]
    );
}

#[test]
fn bad_requests_are_named() {
    let good = mixture(&[round(1.0, [0.0; 2], 1.0)]);
    let refusal = |replicates: &[Mixture], side, level| {
        Uncertainty::new(replicates, square_grid(1.0, side, side), level)
            .unwrap_err()
            .to_string()
    };
    assert_eq!(refusal(&[], 4, 0.9), "bands need at least one replicate");
    assert!(refusal(&vec![good.clone(); 2], 4, 90.0).ends_with("between 0 and 1, not 90"));
    assert!(refusal(&vec![good.clone(); 9], 2048, 0.9).contains("9 replicates × 4194304 cells"));
    assert!(refusal(&[good, Mixture::default()], 4, 0.9).starts_with("the replicate at index 1"));
}
