//! The posterior as a run like any other.

use crate::{
    Conflict, Error, MAX_POSTERIOR_ROWS, Mixture, Observations, Point, Run, Settings, Stream,
    Timeline, analysis::Density, fit,
};

fn posterior(preset: &str, changes: &[(&str, &str)]) -> Settings {
    let changes = [("estimator", "posterior")].iter().chain(changes).copied();
    Settings::preset(preset).unwrap().with(changes).unwrap()
}

fn paw(rows: usize) -> Vec<Point> {
    let run = Run::on_target("paw", rows, &posterior("paper-paw", &[])).unwrap();
    run.observations().points().to_vec()
}

fn finished(rows: Observations, settings: &Settings) -> Mixture {
    fit(rows, settings).unwrap().mixture
}

#[test]
fn a_step_does_not_depend_on_the_way_there_or_on_the_budget() {
    let settings = posterior("auto", &[("sweeps", "40")]);
    let mut direct = Run::on_target("paw", 90, &settings).unwrap();
    let mut timeline = Timeline::new(direct.clone());
    direct.advance(47).unwrap();
    timeline.look_ahead(1000);
    timeline.seek(80, 20).unwrap();
    let calls = (1..).find(|_| timeline.seek(47, 1).unwrap()).unwrap();
    assert!(calls > 40, "the sampling was done in {calls} calls");
    assert_eq!(timeline.run().frame(), direct.frame());
}

#[test]
fn a_step_knows_only_the_rows_so_far() {
    let (rows, settings) = (paw(40), posterior("paper-paw", &[("scaling", "none")]));
    let mut run = Run::new(&rows, &settings).unwrap();
    run.advance(25).unwrap();
    let first = Observations::new(rows[..25].to_vec()).unwrap();
    assert_eq!(run.mixture(), finished(first, &settings));
}

#[test]
fn step_zero_is_the_prior_predictive() {
    let run = Run::on_target("paw", 5, &posterior("paper-paw", &[])).unwrap();
    let Mixture { covariances, .. } = run.mixture();
    assert_eq!(covariances.len(), 1);
    assert!((covariances[0][0][0] - 25.16).abs() < 1e-9);
}

#[test]
fn replicates_are_draws_whose_mean_is_the_predictive_density() {
    for preset in ["paper-paw", "auto"] {
        let settings = posterior(preset, &[("sweeps", "30")]);
        let run = Run::on_target("paw", 15, &settings).unwrap();
        let rows = run.observations().points();
        let mut moments = vec![(0.0, 0.0); rows.len()];
        for index in 0..1000 {
            let draw = Density::new(&run.fit_replicate(index).unwrap()).unwrap();
            for ((mean, square), row) in moments.iter_mut().zip(rows) {
                let value = draw.log_density(*row).exp();
                (*mean, *square) = (*mean + value / 1000.0, *square + value * value / 1000.0);
            }
        }
        let mut long = Run::on_target("paw", 15, &posterior(preset, &[])).unwrap();
        long.finish().unwrap();
        let predictive = Density::new(&long.mixture()).unwrap();
        for ((mean, square), row) in moments.into_iter().zip(rows) {
            let error = mean - predictive.log_density(*row).exp();
            let z = error / ((square - mean * mean) / 1000.0).sqrt();
            assert!(z.abs() < 4.0, "{preset}: {z}");
        }
    }
}

#[test]
fn short_chains_disagree_and_say_so_and_the_usual_ones_agree() {
    let rows = || Observations::new(paw(200)).unwrap();
    let hasty = fit(rows(), &posterior("auto", &[("sweeps", "10")])).unwrap();
    assert!(!hasty.chains.unwrap().agree);
    assert!(hasty.notes[0].contains("raise sweeps above 10"));
    let usual = fit(rows(), &posterior("auto", &[])).unwrap();
    assert!(usual.chains.unwrap().agree && usual.notes.is_empty());
}

#[test]
fn counts_are_repeated_rows() {
    let (rows, settings) = (paw(3), posterior("paper-paw", &[]));
    let counted = Observations::new(rows.clone()).unwrap();
    let repeated = Observations::new(vec![rows[0], rows[0], rows[2]]).unwrap();
    assert_eq!(
        finished(
            counted.with_weights(vec![2.0, 0.0, 1.0]).unwrap(),
            &settings
        ),
        finished(repeated, &settings)
    );
}

#[test]
fn what_it_cannot_serve_is_refused_by_name() {
    let settings = posterior("auto", &[]);
    let refusal = |weights| {
        let rows = Observations::new(paw(2)).unwrap().with_weights(weights);
        Run::on_observations(rows.unwrap(), &settings).err()
    };
    let conflict = |cause| Some(Error::Conflict(cause));
    assert_eq!(
        refusal(vec![0.5, 1.0]),
        conflict(Conflict::PosteriorOfRelativeWeights)
    );
    assert_eq!(
        refusal(vec![5000.0, 1.0]),
        conflict(Conflict::TooManyForPosterior(5001))
    );
    assert!(Run::on_target("paw", MAX_POSTERIOR_ROWS, &settings).is_ok());
    let message = Run::on_target("paw", 5001, &settings)
        .err()
        .unwrap()
        .to_string();
    assert!(message.contains("at most 5000"));
    assert!(Stream::new(&settings).is_err());
}

#[test]
fn the_settings_of_a_recursion_are_idle_and_noted() {
    let changes = [
        ("passes", "3"),
        ("continuation", "bootstrap"),
        ("batchSize", "all"),
    ];
    let run = Run::on_target("paw", 20, &posterior("auto", &changes)).unwrap();
    assert_eq!((run.total_steps(), run.plan().notes.len()), (20, 3));
}

#[test]
fn rounded_rows_get_no_spikes() {
    let rounded = paw(300)
        .into_iter()
        .map(|[x, y]| [x, (2.0 * y).round() / 2.0]);
    let mixture = finished(
        Observations::new(rounded.collect()).unwrap(),
        &posterior("auto", &[]),
    );
    let density = Density::new(&mixture).unwrap();
    let ridge = density.log_density([0.0, -0.5]) - density.log_density([0.0, -0.75]);
    assert!(ridge.abs() < 0.5, "{ridge}");
}

#[test]
fn hard_rows_and_extreme_settings_give_a_density() {
    let wild = [&paw(12)[..], &[[1e9, 1e9], [1e9 - 1.0, 1e9], [-3e8, 1e-3]]].concat();
    let line = (0..12).map(|k| [f64::from(k); 2]).collect();
    let tiny = paw(12).iter().map(|row| row.map(|v| v * 1e-60)).collect();
    let extremes: [&[(&str, &str)]; 6] = [
        &[],
        &[("scaling", "none")],
        &[("discount", "0.99"), ("concentration", "0.001")],
        &[
            ("discount", "0"),
            ("concentration", "0.001"),
            ("smoothing", "0.1"),
        ],
        &[
            ("concentration", "10000"),
            ("priorScale", "0.001"),
            ("smoothing", "1000"),
        ],
        &[("bandwidth", "0.001"), ("priorScale", "100")],
    ];
    for rows in [wild, line, tiny, vec![[3.0, 4.0]], vec![[3.0, 4.0]; 9]] {
        for (preset, changes) in ["auto", "paper-paw"]
            .iter()
            .flat_map(|p| extremes.map(|c| (p, c)))
        {
            let settings = posterior(preset, &[changes, &[("sweeps", "30")]].concat());
            let mut run = Run::new(&rows, &settings).unwrap();
            for _ in 0..2 {
                for mixture in [run.mixture(), run.atoms()] {
                    assert_eq!(mixture.validate(), Ok(()), "{rows:?} {preset} {changes:?}");
                }
                assert!(run.chains().unwrap().r_hat.is_finite());
                run.finish().unwrap();
            }
            assert!(run.log_score().unwrap().is_finite(), "{rows:?} {changes:?}");
        }
    }
}

#[test]
fn the_default_bands_are_the_posteriors_where_it_can_stand_for_the_fit() {
    let quick = [
        ("atoms", "3"),
        ("smoothing", "3"),
        ("mergeCost", "2"),
        ("runs", "1"),
    ];
    let run = |rows: &[Point], changes: &[(&str, &str)]| {
        let settings = Settings::default().with(quick.iter().chain(changes).copied());
        Run::new(rows, &settings.unwrap()).unwrap()
    };
    let rows = paw(60);
    let draw = |changes: &[(&str, &str)]| run(&rows, changes).fit_replicate(2).unwrap();
    let (whole, seen) = (draw(&[("estimator", "posterior")]), draw(&[]));
    // It is the same draw, less the atoms that hold no row.
    let count = seen.means.len();
    let share: f64 = whole.weights[..count].iter().sum();
    assert!(count < whole.means.len() && (0.5..1.0).contains(&share));
    assert_eq!(seen.means, whole.means[..count]);
    assert!((seen.weights[0] * share / whole.weights[0] - 1.0).abs() < 1e-12);
    assert_ne!(draw(&[("bands", "bootstrap")]), seen);
    for refitted in [
        run(&rows, &[("geometry", "newton")]),
        run(&rows, &[("bootstrapKind", "bayesian")]),
        run(&rows, &[("continuation", "predictive")]),
        run(&rows.repeat(4), &[]),
        run(&[paw(5000), vec![[0.0; 2]]].concat(), &[]),
    ] {
        assert_eq!(refitted.plan().bands, "bootstrap");
    }
}

#[test]
fn predictive_resampling_gives_a_mean_its_standard_error() {
    let one_atom = [
        ("atoms", "1"),
        ("births", "off"),
        ("smoothing", "1"),
        ("runs", "1"),
    ];
    let changes = one_atom
        .into_iter()
        .chain([("passes", "20"), ("bands", "predictive")]);
    let mut run = Run::on_target("paw", 100, &Settings::default().with(changes).unwrap()).unwrap();
    run.finish().unwrap();
    let fit = run.mixture();
    let square = |index| (run.fit_replicate(index).unwrap().means[0][0] - fit.means[0][0]).powi(2);
    let variance = (0..300).map(square).sum::<f64>() / 300.0;
    let ratio = variance / (fit.covariances[0][0][0] * (1.0 / 100.0 - 1.0 / 1100.0));
    assert!((ratio - 1.0).abs() < 0.25, "{ratio}");
}
