//! Rows with a known error of measurement.

use newton_smith::{Covariance, DataError};

use super::*;

fn noisy(law: &Mixture, error: Covariance, count: usize) -> Observations {
    let noise = Mixture {
        covariances: vec![error],
        ..blobs(&[[0.0; 2]], 1.0)
    };
    let pairs = draws(law, count, 1)
        .into_iter()
        .zip(draws(&noise, count, 2));
    let points = pairs.map(|(t, e)| [t[0] + e[0], t[1] + e[1]]).collect();
    Observations::new(points)
        .unwrap()
        .with_errors(&vec![error; count])
        .unwrap()
}

#[test]
fn one_atom_learns_the_sample_covariance_less_the_error() {
    let error = [[1.0, -0.6], [-0.6, 2.0]];
    let rows = noisy(&groups(&[(1.0, [3.0, -1.0], [2.0, 1.5])]), error, 2000);
    let mean =
        |value: &dyn Fn(&Point) -> f64| rows.points().iter().map(value).sum::<f64>() / 2000.0;
    for batch in ["1", "50"] {
        let changes = [
            ("atoms", "1"),
            ("births", "off"),
            ("runs", "1"),
            ("smoothing", "0.1"),
            ("batchSize", batch),
        ];
        let fitted = finished(run_on(rows.clone(), &changes))
            .mixture()
            .covariances[0];
        for (i, j) in [(0, 0), (0, 1), (1, 1)] {
            let sample = mean(&|p| p[i] * p[j]) - mean(&|p| p[i]) * mean(&|p| p[j]);
            assert!(
                (fitted[i][j] - (sample - error[i][j])).abs() < 0.15,
                "{fitted:?}"
            );
        }
    }
}

#[test]
fn a_round_error_is_a_wider_fixed_kernel() {
    let rows = noisy(&two_blobs(), [[0.16, 0.0], [0.0, 0.16]], 60);
    let settings = |bandwidth| {
        preset(
            "paper-paw",
            &[("scaling", "none"), ("bandwidth", bandwidth)],
        )
    };
    let with_error =
        finished(Run::on_observations(rows.clone(), &settings("0.3")).unwrap()).atoms();
    let wider = finished(Run::new(rows.points(), &settings("0.5")).unwrap()).atoms();
    let numbers = |atoms: &Mixture| [&atoms.weights, atoms.means.as_flattened()].concat();
    assert!(
        numbers(&with_error)
            .iter()
            .zip(numbers(&wider))
            .all(|(a, b)| (a - b).abs() < 1e-8)
    );
}

#[test]
fn the_default_fit_is_of_the_points_under_the_noise() {
    let law = blobs(&[[0.0, 0.0], [5.0, 3.0]], 0.6);
    let rows = noisy(&law, [[0.8, 0.0], [0.0, 0.5]], 1000);
    let ignoring = kl(&law, &fit(rows.points(), &[("runs", "2")]));
    let knowing = kl(&law, &finished(run_on(rows, &[("runs", "2")])).mixture());
    assert!(knowing < 0.1 && ignoring > 0.3, "{knowing} and {ignoring}");
}

#[test]
fn an_error_must_be_a_covariance() {
    for error in [
        [[-1.0, 0.0], [0.0, 1.0]],
        [[1.0, 2.0], [2.0, 1.0]],
        [[1.0, 0.5], [0.0, 1.0]],
        [[f64::NAN; 2]; 2],
    ] {
        let rows = Observations::new(vec![[0.0; 2]])
            .unwrap()
            .with_errors(&[error]);
        assert_eq!(rows, Err(DataError::Covariance { index: 0 }));
    }
}
