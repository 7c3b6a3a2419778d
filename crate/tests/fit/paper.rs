use super::*;

fn paw(n: usize, changes: Changes) -> Run {
    Run::on_target("paw", n, &preset("paper-paw", changes)).unwrap()
}

#[test]
fn geometries_share_a_start_and_keep_what_they_should() {
    let start = paw(300, &[]).atoms();
    for geometry in ["newton", "fisher-rao", "wasserstein", "wfr"] {
        let run = paw(300, &[("geometry", geometry)]);
        assert_eq!(run.atoms(), start);
        let end = finished(run).atoms();
        assert_eq!(
            end.means == start.means,
            geometry == "newton" || geometry == "fisher-rao"
        );
        assert_eq!(
            end.weights.iter().all(|w| (w - 0.02).abs() < 1e-12),
            geometry == "wasserstein"
        );
    }
    let resampled = finished(paw(
        300,
        &[("geometry", "newton"), ("resampleFixedAtoms", "on")],
    ));
    assert_ne!(resampled.atoms().means, start.means);
}

#[test]
fn the_full_likelihood_objective_falls_under_small_steps() {
    let points = draws(&blobs(&[[0.0, 0.0], [3.0, 1.0]], 0.5), 80, 1);
    for geometry in ["newton", "fisher-rao", "wasserstein", "wfr"] {
        let plain = [
            ("priorWeight", "0"),
            ("priorDrift", "0"),
            ("temperature", "0"),
            ("resampling", "never"),
        ];
        let changes = [
            &plain[..],
            &[
                ("geometry", geometry),
                ("batchSize", "all"),
                ("scaling", "none"),
            ],
        ]
        .concat();
        let mut run = Run::new(&points, &preset("paper-paw", &changes)).unwrap();
        let mut scores = Vec::new();
        while run.step() < run.total_steps() {
            run.advance(1).unwrap();
            scores.push(mean_log_density(&run.mixture(), &points));
        }
        assert!(
            scores.len() == 80 && scores.windows(2).all(|pair| pair[1] > pair[0]),
            "{geometry}"
        );
    }
}

#[test]
fn repulsion_spreads_the_atoms() {
    let nearest_gaps = |repulsion| {
        let atoms = finished(paw(
            400,
            &[("geometry", "wasserstein"), ("repulsion", repulsion)],
        ))
        .atoms()
        .means;
        let gaps = |a: &Point| {
            atoms
                .iter()
                .map(|b| (a[0] - b[0]).hypot(a[1] - b[1]))
                .filter(|gap| *gap > 0.0)
                .fold(9.0, f64::min)
        };
        atoms.iter().map(|atom| gaps(atom).ln()).sum::<f64>() / 50.0
    };
    assert!(nearest_gaps("50") > nearest_gaps("0") + 0.3);
}

#[test]
fn predictive_continuation_keeps_the_expected_newton_weights() {
    let drift = |continuation| {
        let changes = [
            ("geometry", "newton"),
            ("continuation", continuation),
            ("horizon", "3"),
            ("start", "data"),
            ("atoms", "4"),
        ];
        let changes_of_first_weight = (0..1500).map(|seed| {
            let settings = preset("paper-paw", &changes)
                .with([("seed", f64::from(seed))])
                .unwrap();
            let mut run = Run::on_target("paw", 20, &settings).unwrap();
            run.advance(20).unwrap();
            let before = run.atoms().weights;
            // Following the heaviest atom, since a bias would cancel over a random one.
            let atom = (0..4)
                .max_by(|a, b| before[*a].total_cmp(&before[*b]))
                .unwrap();
            finished(run).atoms().weights[atom] - before[atom]
        });
        let all: Vec<f64> = changes_of_first_weight.collect();
        all.iter().sum::<f64>() / all.iter().map(|change| change * change).sum::<f64>().sqrt()
    };
    assert!(drift("predictive").abs() < 3.0);
    assert!(drift("bootstrap").abs() > 6.0);
}

#[test]
fn continuation_adds_half_as_many_steps_and_changes_nothing_before() {
    let truncated = finished(paw(101, &[]));
    for continuation in ["bootstrap", "predictive", "repeat-last"] {
        let mut run = paw(101, &[("continuation", continuation)]);
        run.advance(101).unwrap();
        assert_eq!((run.atoms(), run.total_steps()), (truncated.atoms(), 152));
    }
}

#[test]
fn repeating_the_last_row_collapses_the_fit_onto_it() {
    let points = draws(&blobs(&[[-2.0, 0.0], [2.0, 0.0]], 0.4), 200, 2);
    let settings = preset(
        "paper-paw",
        &[("continuation", "repeat-last"), ("horizon", "2")],
    );
    let atoms = finished(Run::new(&points, &settings).unwrap()).atoms();
    let on_its_side = atoms
        .means
        .iter()
        .zip(&atoms.weights)
        .filter(|(mean, _)| mean[0] * points[199][0] > 0.0);
    assert!(on_its_side.map(|(_, weight)| weight).sum::<f64>() > 0.99);
}

#[test]
fn the_log_score_is_the_mean_one_step_ahead_density_in_the_users_units() {
    let points = draws(&blobs(&[[500.0, 0.0]], 40.0), 30, 3);
    let (mut run, mut total) = (Run::new(&points, &preset("paper-paw", &[])).unwrap(), 0.0);
    assert_eq!(run.log_score(), None);
    for point in &points {
        total += mean_log_density(&run.mixture(), &[*point]);
        run.advance(1).unwrap();
    }
    assert!((run.log_score().unwrap() - total / 30.0).abs() < 1e-9);
}

#[test]
fn a_replicate_depends_on_the_seed_and_its_index_alone() {
    let (fresh, ended) = (
        paw(80, &[("replicates", "5")]),
        finished(paw(80, &[("replicates", "50")])),
    );
    let replicate = |run: &Run, index| finished(run.replicate(index)).mixture();
    assert_eq!(replicate(&fresh, 3), replicate(&ended, 3));
    assert_ne!(replicate(&fresh, 3), replicate(&fresh, 4));
}

#[test]
fn a_replicate_of_rows_in_their_given_order_is_as_good_as_one_of_shuffled_rows() {
    let [given, shuffled] = ["given", "shuffled"].map(|order| {
        let run = paw(1000, &[("order", order)]);
        let score = |index| finished(run.replicate(index)).scores().unwrap().kl.unwrap();
        (0..10).map(score).sum::<f64>() / 10.0
    });
    assert!(given < shuffled + 0.03, "{given} against {shuffled}");
}

#[test]
fn a_replicate_of_a_fit_that_forgets_still_follows_the_drift() {
    let changes = [
        ("order", "given"),
        ("passes", "1"),
        ("stepFloor", "0.01"),
        ("runs", "1"),
    ];
    let run = Run::on_target("drift", 3000, &preset("auto", &changes)).unwrap();
    assert!(finished(run.replicate(0)).scores().unwrap().kl.unwrap() < 0.4);
}
