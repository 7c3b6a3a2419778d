use std::f64::consts::TAU;

use nalgebra::Matrix2;

use super::{Part, assert_near, density, round, transformed};
use crate::analysis::AnalysisError;

/// Shares and their standard normal quantiles, from Python's `statistics.NormalDist`.
const QUANTILES: [(f64, f64); 6] = [
    (1e-300, -37.047_096_299_361_2),
    (1e-10, -6.361_340_902_404_056),
    (0.05, -1.644_853_626_951_472_9),
    (0.5, 0.0),
    (0.975, 1.959_963_984_540_054),
    (1.0 - 1.0 / (1_u64 << 40) as f64, 7.047_700_256_664_409),
];

const THREE: [Part; 3] = [
    (0.5, [0.0, 0.0], [[1.0, 0.6], [0.6, 0.8]]),
    (0.3, [1.5, 4.0], [[0.5, -0.4], [-0.4, 1.0]]),
    (0.2, [-1.0, -3.0], [[2.0, 0.0], [0.0, 0.1]]),
];

#[test]
fn one_gaussian_gives_its_regression_either_way_and_far_out() {
    let (a, b, d) = (4.0, -3.0, 9.0);
    let joint = density(&[(1.0, [1.0, 20.0], [[a, b], [b, d]])]);
    for offset in [0.0, 2.5, -300.0, 1e4] {
        let cases = [
            (joint.y_given_x(1.0 + offset), 20.0, a, d),
            (joint.x_given_y(20.0 + offset), 1.0, d, a),
        ];
        for (law, centre, given, other) in cases {
            let law = law.unwrap();
            let (mean, variance) = (centre + b / given * offset, other - b * b / given);
            let deviation: f64 = variance.sqrt();
            assert_near([law.mean(), law.deviation()], [mean, deviation], 1e-10);
            let log_marginal = -0.5 * (offset * offset / given + (TAU * given).ln());
            assert_near([law.log_marginal() / log_marginal], [1.0], 1e-13);
            for (share, z) in QUANTILES {
                let value = mean + z * deviation;
                assert_near([law.quantile(share).unwrap()], [value], 1e-9);
                assert_near([law.cdf(value) / share], [1.0], 1e-9);
                let log_density = -0.5 * (z * z + (TAU * variance).ln());
                assert_near([law.log_density(value)], [log_density], 1e-9);
            }
        }
    }
}

#[test]
fn a_mixture_agrees_with_quadrature_of_its_joint_density() {
    const STEP: f64 = 1e-3;
    let joint = density(&THREE);
    for (axis, given) in [(0, -2.0), (0, 0.7), (0, 3.0), (1, -2.0), (1, 2.2)] {
        let point = |value| [[given, value], [value, given]][axis];
        let law = [joint.y_given_x(given), joint.x_given_y(given)][axis].clone();
        let law = law.unwrap();
        let integral = |to: f64, weigh: &dyn Fn(f64) -> f64| -> f64 {
            let middles = (0..30_000).map(|cell| to - STEP * (f64::from(cell) + 0.5));
            (middles.map(|value| STEP * weigh(value) * joint.log_density(point(value)).exp())).sum()
        };
        let marginal = integral(15.0, &|_| 1.0);
        let mean = integral(15.0, &|value| value) / marginal;
        let variance = integral(15.0, &|value| (value - mean).powi(2)) / marginal;
        assert_near(
            [law.log_marginal(), law.mean(), law.deviation()],
            [marginal.ln(), mean, variance.sqrt()],
            1e-9,
        );
        for share in [0.05, 0.5, 0.95] {
            let value = law.quantile(share).unwrap();
            assert_near([integral(value, &|_| 1.0) / marginal], [share], 1e-6);
            let ratio = joint.log_density(point(value)) - marginal.ln();
            assert_near([law.log_density(value)], [ratio], 1e-9);
        }
    }
}

#[test]
fn units_and_offsets_carry_through() {
    let plain = density(&THREE).y_given_x(0.7).unwrap();
    for (scale, shift) in [(1e-100, 0.0), (1e100, 0.0), (1.0, 1e9)] {
        let moved = transformed(&THREE, Matrix2::identity() * scale, [shift; 2]);
        let law = density(&moved).y_given_x(0.7 * scale + shift).unwrap();
        let back = |value: f64| (value - shift) / scale;
        assert_near(
            [back(law.quantile(0.3).unwrap()), law.deviation() / scale],
            [plain.quantile(0.3).unwrap(), plain.deviation()],
            1e-5,
        );
    }
}

#[test]
fn a_pile_holds_every_quantile_within_its_share() {
    let pile = (0.4, [0.0, 0.0], [[1.0, 0.0], [0.0, 1e-18]]);
    let law = density(&[pile, round(0.6, [0.0, 50.0], 1.0)]);
    let law = law.y_given_x(1.0).unwrap();
    let quantiles = [0.01, 0.2, 0.39, 0.7].map(|share| law.quantile(share).unwrap());
    assert_near(quantiles, [0.0, 0.0, 0.0, 50.0], 1e-8);
    assert_near([law.cdf(-1e-7), law.cdf(1e-7)], [0.0, 0.4], 1e-12);
}

#[test]
fn a_pile_of_the_given_coordinate_counts_only_on_its_value() {
    let pile = (0.5, [0.0, 9.0], [[1e-18, 0.0], [0.0, 1.0]]);
    let joint = density(&[pile, round(0.5, [0.0, 0.0], 1.0)]);
    let means = [0.0, 1e-3].map(|x| joint.y_given_x(x).unwrap().mean());
    assert_near(means, [9.0, 0.0], 1e-7);
}

#[test]
fn an_outlier_component_spares_the_band_and_rules_the_far_tails() {
    let joint = density(&[round(0.999, [0.0, 0.0], 1.0), round(0.001, [0.0, 1e9], 1e8)]);
    let near = joint.y_given_x(0.0).unwrap();
    assert_near([near.quantile(0.975).unwrap()], [QUANTILES[4].1], 1e-8);
    for x in [1e3, 1e100] {
        let far = joint.y_given_x(x).unwrap();
        let found = [far.quantile(0.5).unwrap() / 1e9, far.deviation() / 1e8];
        assert_near(found, [1.0, 1.0], 1e-12);
    }
}

#[test]
fn weights_still_add_up_where_the_marginal_underflows() {
    let joint = density(&[round(0.5, [0.0, -2.0], 1.0), round(0.5, [0.0, 2.0], 1.0)]);
    let law = joint.y_given_x(1e12).unwrap();
    assert_near([law.cdf(0.0), law.cdf(50.0)], [0.5, 1.0], 1e-12);
    assert_eq!(law.log_density(1e200), f64::NEG_INFINITY);
}

#[test]
fn values_and_shares_out_of_range_are_refused() {
    let joint = density(&THREE);
    for value in [f64::NAN, f64::INFINITY, 1e300] {
        let refusal = joint.x_given_y(value).unwrap_err();
        assert!(matches!(refusal, AnalysisError::Given('y', _)), "{refusal}");
    }
    for share in [0.0, 1.0, f64::NAN] {
        assert!(joint.y_given_x(0.0).unwrap().quantile(share).is_err());
    }
}
