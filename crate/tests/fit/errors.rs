//! Rows with a known error of measurement.

use newton_smith::{Covariance, DataError, Stream, analysis::ClusterTree};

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
    let all = noisy(&law, [[0.8, 0.0], [0.0, 0.5]], 4000);
    // A variance under noise is the difference of two, so one sample's KL varies tenfold.
    let (mut knowing, mut ignoring) = (0.0, 0.0);
    for sample in all.iter().collect::<Vec<_>>().chunks(1000) {
        let rows = Observations::try_from(sample).unwrap();
        ignoring += kl(&law, &fit(rows.points(), &[("runs", "2")])) / 4.0;
        knowing += kl(&law, &finished(run_on(rows, &[("runs", "2")])).mixture()) / 4.0;
    }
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

#[test]
fn a_bad_standard_error_is_named_with_its_row() {
    let refusal = |error| {
        let rows = Observations::new(vec![[0.0; 2]; 2]).unwrap();
        rows.with_standard_errors(&[[1.0, 1.0, 0.0], error])
            .unwrap_err()
            .to_string()
    };
    assert!(refusal([1.0, -2.0, 0.0]).starts_with("point 2 has the y error -2,"));
    assert!(refusal([f64::NAN, 1.0, 0.0]).starts_with("point 2 has the x error NaN,"));
    assert!(refusal([1.0, 1.0, -1.0]).starts_with("point 2 has the error correlation -1,"));
}

#[test]
fn errors_of_zero_change_nothing_and_tiny_ones_next_to_nothing() {
    let law = groups(&[(3.0, [0.0, 0.0], [1.0, 0.2]), (1.0, [2.0, 2.0], [0.1, 0.5])]);
    let points = draws(&law, 600, 4);
    let with = |error: f64| {
        let rows = Observations::new(points.clone()).unwrap();
        let rows = rows
            .with_standard_errors(&[[error, error, 0.0]; 600])
            .unwrap();
        finished(run_on(rows, &[])).mixture()
    };
    let plain = fit(&points, &[]);
    assert_eq!(with(0.0), plain);
    assert!(kl(&law, &with(1e-4)) < kl(&law, &plain) + 0.005);
}

#[test]
fn atoms_narrow_onto_points_far_smaller_than_the_errors() {
    let centres = [[0.0, 0.0], [3.0, 0.0], [1.5, 2.5]];
    let rows = noisy(&blobs(&centres, 1e-3), [[0.6, 0.1], [0.1, 0.5]], 600);
    let fitted = newton_smith::fit(rows, &Settings::default()).unwrap();
    let is_near = |p: Point| {
        centres
            .iter()
            .any(|c| (p[0] - c[0]).hypot(p[1] - c[1]) < 0.6)
    };
    // A quarter of the rows themselves are.
    assert!(mass(&fitted.mixture, is_near) > 0.8);
    assert_eq!(fitted.clusters.len(), 3);
}

#[test]
fn the_ellipses_of_denoised_rows_hold_their_true_points_nine_times_in_ten() {
    let (mut inside, mut rows) = (0.0, 0.0);
    for (target, noise) in [
        ("circle", 0.4),
        ("paw", 0.25),
        ("grid", 0.15),
        ("banana", 0.5),
    ] {
        let run = finished(Run::on_noisy_target(target, 500, noise, &Settings::default()).unwrap());
        let denoised = Density::new(&run.mixture())
            .unwrap()
            .denoise(run.observations());
        for (row, truth) in run.true_points().unwrap().iter().enumerate() {
            let [u, v] = [0, 1].map(|axis| truth[axis] - denoised.points[row][axis]);
            let [[xx, xy], [_, yy]] = denoised.covariances[row];
            let squared = (yy * u * u - 2.0 * xy * u * v + xx * v * v) / (xx * yy - xy * xy);
            inside += f64::from(squared < -2.0 * 0.1_f64.ln());
            rows += 1.0;
        }
    }
    assert!((0.85..0.95).contains(&(inside / rows)), "{}", inside / rows);
}

#[test]
fn more_rows_bring_the_fit_nearer_to_the_circle_under_the_noise() {
    let fitted = |n| {
        let run = Run::on_noisy_target("circle", n, 0.4, &Settings::default()).unwrap();
        run.fit(|_| Ok::<_, newton_smith::Error>(())).unwrap()
    };
    let (few, many) = (fitted(60), fitted(3000));
    assert!(
        many.w2.unwrap() < 0.6 * few.w2.unwrap(),
        "{:?} {:?}",
        few.w2,
        many.w2
    );
    assert!(many.denoising_error.unwrap() < 0.58);
    assert_eq!(many.clusters.len(), 1);
}

#[test]
fn noise_is_as_large_as_it_says_on_any_target() {
    for target in newton_smith::TARGETS {
        let settings = preset(
            "paper-paw",
            &[("priorDrift", "0"), ("priorRegularisation", "off")],
        );
        let run = Run::on_noisy_target(target.name, 400, 0.5, &settings).unwrap();
        let exact = Run::on_target(target.name, 400, &settings).unwrap();
        assert_eq!(run.true_points().unwrap(), exact.observations().points());
        let pairs = run.observations().iter().zip(run.true_points().unwrap());
        let squares = pairs.map(|(row, truth)| (row.point[1] - truth[1]).powi(2) / row.error[1][1]);
        let mean = squares.sum::<f64>() / run.observations().len() as f64;
        assert!((mean - 1.0).abs() < 0.25, "{}: {mean}", target.name);
        assert!(run.scores().unwrap().w2.unwrap().is_finite());
    }
    assert!(Run::on_noisy_target("paw", 10, 2.5, &Settings::default()).is_err());
}

/// The variance of y in the fit, whose rows have 0.25 of their own and 1 from the noise.
fn noise_free_variance(mixture: &Mixture) -> f64 {
    let mut ys: Vec<f64> = draws(mixture, 4000, 5).iter().map(|p| p[1]).collect();
    ys.sort_by(f64::total_cmp);
    ((ys[3000] - ys[1000]) / 1.349).powi(2)
}

fn band_of_rows(count: usize) -> Observations {
    let law = groups(&[(1.0, [0.0, 0.0], [2.0, 0.5])]);
    noisy(&law, [[0.5, 0.0], [0.0, 1.0]], count)
}

#[test]
fn every_geometry_prior_and_continuation_takes_errors_with_both_kernels() {
    let rows = band_of_rows(400);
    for kernel in ["fixed", "learned"] {
        for (geometry, prior, continuation) in [
            ("newton", "off", "bootstrap"),
            ("fisher-rao", "on", "predictive"),
            ("wasserstein", "off", "repeat-last"),
            ("wfr", "on", "predictive"),
        ] {
            let changes = [
                ("kernel", kernel),
                ("geometry", geometry),
                ("priorRegularisation", prior),
                ("continuation", continuation),
                ("horizon", "1.005"),
                ("runs", "1"),
                ("passes", "6"),
                ("atoms", "20"),
                ("smoothing", "1"),
                ("mergeCost", "2"),
            ];
            let fitted = |rows| noise_free_variance(&finished(run_on(rows, &changes)).mixture());
            let ignoring = fitted(Observations::new(rows.points().to_vec()).unwrap());
            let knowing = fitted(rows.clone());
            assert!(
                knowing < 0.7 * ignoring,
                "{kernel} {geometry}: {knowing} and {ignoring}"
            );
        }
    }
}

#[test]
fn a_predictive_continuation_measures_its_draws_as_the_rows_were() {
    let changes = [
        ("continuation", "predictive"),
        ("runs", "1"),
        ("horizon", "1.2"),
    ];
    let run = finished(run_on(band_of_rows(600), &changes));
    let continued = run.continued_points();
    let variance = continued.iter().map(|p| p[1] * p[1]).sum::<f64>() / continued.len() as f64;
    assert!((variance - 1.25).abs() < 0.3, "{variance}");
}

#[test]
fn weights_streams_and_replicates_take_the_noise_off() {
    let rows = band_of_rows(3000);
    let mut stream = Stream::new(&Settings::default()).unwrap();
    stream.push_observations(&rows).unwrap();
    let weights = (0..3000).map(|row| 0.5 + f64::from(row % 3)).collect();
    let run = run_on(rows.with_weights(weights).unwrap(), &[("runs", "2")]);
    for mixture in [
        stream.mixture().unwrap(),
        run.fit_replicate(0).unwrap(),
        finished(run).mixture(),
    ] {
        let variance = noise_free_variance(&mixture);
        assert!((variance - 0.25).abs() < 0.15, "{variance}");
    }
}

#[test]
fn awkward_errors_give_finite_results() {
    let points = draws(&two_blobs(), 120, 6);
    let kinds: [&dyn Fn(usize) -> [f64; 3]; 7] = [
        &|_| [0.0, 1.0, 0.0],
        &|_| [1.0, 1.0, 1.0 - 1e-15],
        &|_| [1e60, 1e60, 0.0],
        &|_| [1e-160, 1e60, 0.5],
        &|row| [(row % 2) as f64, ((row + 1) % 2) as f64, 0.9],
        &|row| [10_f64.powi(row as i32 % 24 - 12), 1.0, -0.99],
        &|row| [if row == 0 { 1e9 } else { 0.0 }, 0.0, 0.0],
    ];
    for (kind, error) in kinds.iter().enumerate() {
        for kernel in ["fixed", "learned"] {
            let errors: Vec<_> = (0..120).map(error).collect();
            let rows = Observations::new(points.clone()).unwrap();
            let rows = rows.with_standard_errors(&errors).unwrap();
            let changes = [
                ("kernel", kernel),
                ("runs", "2"),
                ("passes", "10"),
                ("continuation", "predictive"),
            ];
            let run = finished(run_on(rows.clone(), &changes));
            let density = Density::new(&run.mixture()).unwrap();
            let denoised = density.denoise(&rows);
            let clustering = ClusterTree::new(&density, &rows).cut(None);
            let numbers = (denoised.points.as_flattened().iter().copied())
                .chain(denoised.covariances.into_flattened().into_flattened())
                .chain(
                    clustering
                        .assign_rows(&rows)
                        .flat_map(|a| [a.probability, a.log_density]),
                )
                .chain(run.log_score());
            assert!(numbers.into_iter().all(f64::is_finite), "{kind} {kernel}");
        }
    }
}
