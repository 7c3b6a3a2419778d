//! The choice of discrepancy, in whole runs.

use super::{grid::paper, *};

const KL_PRIOR: Changes = &[
    ("discrepancy", "kl"),
    ("priorWeight", "10"),
    ("priorSchedule", "power"),
    ("priorDecay", "1"),
];

#[test]
fn the_kl_force_blends_newtons_step_with_the_base_measure() {
    let settings = paper(&[KL_PRIOR, &[("atoms", "961")]].concat());
    let mut run = Run::on_target("paw", 20, &settings).unwrap();
    let base = run.atoms().weights;
    run.advance(4).unwrap();
    let trace = run.trace().unwrap();
    let (step, potentials) = (6.0_f64.powf(-0.6), trace.potentials.unwrap());
    for (atom, after) in trace.after.weights.iter().enumerate() {
        let (weight, learned) = (trace.before.weights[atom], trace.responsibilities[atom]);
        let blend = (1.0 - step) * weight + step * learned + step * 2.0 * base[atom];
        assert!((after - blend / (1.0 + step * 2.0)).abs() < 1e-14);
        assert!((potentials[atom] * weight + base[atom]).abs() < 1e-14);
    }
    for off_the_grid in [
        ("start", "prior"),
        ("geometry", "wfr"),
        ("startAtoms", "0,0"),
    ] {
        let refusal = settings.with([off_the_grid]).unwrap_err().to_string();
        assert!(refusal.contains("needs atoms that stay on a grid"));
    }
}

#[test]
fn the_kl_force_brings_newton_near_the_posterior() {
    let density = |changes: Changes| {
        let run = Run::on_target("paw", 30, &paper(changes)).unwrap();
        Density::new(&finished(run).mixture()).unwrap()
    };
    let posterior = density(&[("estimator", "posterior")]);
    let orders: Changes = &[("order", "shuffled"), ("runs", "8")];
    assert!(density(orders).total_variation(&posterior) > 0.2);
    assert!(density(&[orders, KL_PRIOR].concat()).total_variation(&posterior) < 0.1);
}

#[test]
fn each_discrepancy_names_the_settings_that_it_leaves_idle() {
    let idle = |name| {
        let changes = [("discrepancy", name), ("geometry", "fisher-rao")];
        let unused = paper(&changes).unused();
        [
            "mmdLength",
            "epsilon",
            "priorDraws",
            "discount",
            "priorScale",
            "discrepancy",
        ]
        .map(|key| unused.iter().any(|(idle, _)| *idle == key))
    };
    assert_eq!(idle("sinkhorn"), [true, false, false, false, false, false]);
    assert_eq!(idle("sinkhorn-divergence"), idle("sinkhorn"));
    assert_eq!(idle("mmd"), [false, true, true, true, false, false]);
    assert_eq!(idle("kl"), [true, true, true, true, false, false]);
}
