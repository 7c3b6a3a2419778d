//! Newton's algorithm on a grid.

use std::f64::consts::TAU;

use newton_smith::{
    Conflict, Error, Stream, Timeline,
    settings::{Preset, StartAtoms},
    study::Study,
};

use super::*;

const ON_A_GRID: Changes = &[("start", "grid"), ("atoms", "auto"), ("geometry", "newton")];

pub fn paper(changes: Changes) -> Settings {
    preset("paper-paw", &[ON_A_GRID, changes].concat())
}

fn normal([x, y]: Point, [mx, my]: Point, variance: f64) -> f64 {
    (-((x - mx).powi(2) + (y - my).powi(2)) / (2.0 * variance)).exp() / (TAU * variance)
}

/// E[μ | x] = (c G₀ + N(v x/h², v I))/(c + 1), with v = 1/(1/s² + 1/h²).
#[test]
fn the_first_step_with_the_urns_step_is_the_dirichlet_process_posterior_mean() {
    let (c, prior, kernel, x) = (10.0, 25.0, 0.16, [1.3, -0.7]);
    let settings = paper(&[("stepSchedule", "polya"), ("scaling", "none")]);
    let mixture = finished(Run::new(&[x], &settings).unwrap()).mixture();
    assert_eq!(mixture.weights.len(), 10_000);
    let v = 1.0 / (1.0 / prior + 1.0 / kernel);
    let mean = |at: Point, blur: f64| {
        let posterior = normal(at, x.map(|x| v * x / kernel), v + blur);
        (c * normal(at, [0.0; 2], prior + blur) + posterior) / (c + 1.0)
    };
    for (weight, atom) in mixture.weights.iter().zip(&mixture.means) {
        assert!((weight / (0.16 * mean(*atom, 0.0)) - 1.0).abs() < 2e-4);
    }
    let density = Density::new(&mixture).unwrap();
    for k in -40..=40 {
        let at = [1.3 + 0.31 * f64::from(k), -0.7 - 0.17 * f64::from(k)];
        assert!((density.log_density(at) - mean(at, kernel).ln()).abs() < 3e-4);
    }
}

#[test]
fn steps_are_newtons_on_every_atom_however_far_the_point() {
    let points = [[0.3, 0.1], [0.4, -2.0], [9.0, 9.0], [0.0, 0.0], [0.1, 0.5]];
    let changes = [("scaling", "none"), ("priorScale", "1"), ("atoms", "2500")];
    let mut run = Run::new(&points, &paper(&changes)).unwrap();
    let (mut expected, mut score) = (run.mixture(), 0.0);
    for (t, point) in points.iter().enumerate() {
        let step = (t as f64 + 2.0).powf(-0.6);
        let kernels = expected.means.iter().map(|m| normal(*point, *m, 0.16));
        let joint: Vec<f64> = kernels.zip(&expected.weights).map(|(k, w)| k * w).collect();
        let total: f64 = joint.iter().sum();
        score += total.ln() / 5.0;
        for (weight, joint) in expected.weights.iter_mut().zip(joint) {
            *weight += step * (joint / total - *weight);
        }
    }
    run.finish().unwrap();
    let pairs = run.mixture().weights.into_iter().zip(expected.weights);
    assert!(pairs.map(|(a, b)| (a - b).abs()).sum::<f64>() < 1e-9);
    assert!((run.log_score().unwrap() - score).abs() < 1e-9);
}

#[test]
fn the_grid_covers_the_data_and_as_much_of_the_prior_as_the_kernel_allows() {
    let plan = |atoms, scale| {
        let settings = paper(&[("atoms", atoms), ("priorScale", scale)]);
        let run = Run::on_target("paw", 300, &settings).unwrap();
        (run.plan().grid.unwrap(), run.plan().bounds)
    };
    let (coarse, data) = plan("50", "5");
    assert_eq!((coarse.columns, coarse.rows, coarse.bounds), (7, 7, data));
    assert_eq!(plan("auto", "0.01").0.bounds, data);
    let [low, high] = plan("auto", "2").0.bounds.x;
    assert!((low + 8.0).abs() < 1e-12 && (high - 8.0).abs() < 1e-12);
    let [low, high] = plan("auto", "100").0.bounds.y;
    assert!((high - low - 40.0).abs() < 1e-9);
}

#[test]
fn classic_fits_in_the_users_units_and_averages_its_orders_on_one_grid() {
    let law = groups(&[
        (1.0, [900.0, 0.0], [20.0, 0.1]),
        (1.0, [1e3, 0.5], [20.0, 0.1]),
    ]);
    let points = draws(&law, 300, 1);
    let run = finished(Run::new(&points, &Preset::Classic.settings()).unwrap());
    let (mixture, grid) = (run.mixture(), run.plan().grid.unwrap());
    assert_eq!(mixture.means, run.atoms().means);
    assert_ne!(mixture.weights, run.atoms().weights);
    assert!(kl(&law, &mixture) < 0.06, "{}", kl(&law, &mixture));
    assert_eq!(clusters(&mixture), 2);
    let [low, high] = grid.bounds.x;
    assert!((mixture.means[101][0] - (low + 0.015 * (high - low))).abs() < 1e-9);

    let mut stream = Stream::new(&preset("classic", &[("bandwidth", "0.3")])).unwrap();
    stream.push(&draws(&law, 600, 2)).unwrap();
    assert!(kl(&law, &stream.mixture().unwrap()) < 0.06);
}

#[test]
fn work_on_every_pair_of_atoms_gets_a_small_grid_and_refuses_a_large_one() {
    for costly in [
        &[("geometry", "wfr"), ("repulsion", "1")][..],
        &[("kernel", "learned"), ("resampling", "never")],
    ] {
        let run = Run::on_target("paw", 20, &paper(costly)).unwrap();
        assert_eq!((run.atoms().means.len(), run.plan().grid), (400, None));
        let refusal = paper(costly).edit().atoms(Some(1001)).build();
        assert!(matches!(
            refusal,
            Err(Error::Conflict(Conflict::TooManyAtoms(..)))
        ));
    }
    let refusal = Settings::default().with([("atoms", 1001.0)]).unwrap_err();
    assert!(refusal.to_string().contains("at most 1000 atoms"));
}

#[test]
fn runs_and_replicates_of_a_large_grid_are_limited_in_all() {
    let refusal = |changes: &[(&str, &str)]| {
        let classic = Settings::preset("classic").unwrap();
        let outcome = classic.with(changes.iter().copied());
        outcome.err().map(|cause| cause.to_string())
    };
    let moving = |runs| [("geometry", "wfr"), ("atoms", "8000"), ("runs", runs)];
    assert_eq!(refusal(&moving("8")), None);
    assert_eq!(
        refusal(&moving("9")).unwrap(),
        "atoms × runs come to 72000 atoms in all, but the limit is 64000: lower one of them"
    );
    let of_runs = refusal(&[&moving("8")[..], &[("replicates", "32")]].concat()).unwrap();
    assert!(of_runs.starts_with("atoms × runs × replicates come to 2048000"));

    assert_eq!(refusal(&[("runs", "64"), ("replicates", "200")]), None);
    let of_grids = refusal(&[("replicates", "201")]).unwrap();
    assert!(of_grids.starts_with("atoms × replicates come to 2010000"));
    let draws = [("replicates", "1000"), ("bands", "posterior")];
    assert_eq!(refusal(&draws), None);
}

#[test]
fn a_trial_keeps_a_few_atoms_of_a_grid() {
    let trial = Study::Posterior.plan().trial(5, 0).unwrap();
    let atoms = &trial.arms.last().unwrap().atoms;
    assert_eq!((atoms.weights.len(), atoms.validate()), (256, Ok(())));
}

#[test]
fn a_timeline_rewinds_a_grid() {
    let run = Run::on_target("paw", 60, &paper(&[("runs", "2")])).unwrap();
    let mut timeline = Timeline::new(run.clone());
    timeline.seek(60, u64::MAX).unwrap();
    timeline.seek(31, u64::MAX).unwrap();
    let mut direct = run;
    direct.advance(31).unwrap();
    assert_eq!(timeline.run().mixture(), direct.mixture());
}

#[test]
fn rows_with_errors_reweight_a_grid_as_they_do_the_same_atoms_taken_loose() {
    let points = draws(&two_blobs(), 12, 3);
    let errors: Vec<_> = (0..12)
        .map(|row| [0.1 * f64::from(row % 4), 0.5, 0.45 * f64::from(row % 3)])
        .collect();
    let rows = Observations::new(points)
        .unwrap()
        .with_standard_errors(&errors)
        .unwrap();
    let settings = paper(&[("atoms", "900"), ("scaling", "none")]);
    let grid = Run::on_observations(rows.clone(), &settings).unwrap();
    let start = grid.atoms();
    let atoms: Vec<_> = start.means.into_iter().zip(start.weights).collect();
    let placed = settings
        .edit()
        .start_atoms(StartAtoms::weighted(&atoms))
        .build();
    let [grid, loose] = [grid, Run::on_observations(rows, &placed.unwrap()).unwrap()].map(finished);
    let pairs = grid
        .mixture()
        .weights
        .into_iter()
        .zip(loose.mixture().weights);
    assert!(pairs.map(|(a, b)| (a - b).abs()).sum::<f64>() < 1e-9);
    assert!((grid.log_score().unwrap() - loose.log_score().unwrap()).abs() < 1e-9);
}
