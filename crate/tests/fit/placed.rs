//! Runs that start from the user's own atoms.

use newton_smith::settings::StartAtoms;

use super::*;

#[test]
fn one_observation_reweights_three_atoms_by_bayes_rule() {
    let changes = [
        ("startAtoms", "-1,0; 1,0; 0,1.5,2"),
        ("geometry", "newton"),
        ("scaling", "none"),
        ("bandwidth", "1"),
        ("stepSchedule", "constant"),
        ("stepSize", "1"),
    ];
    for x in [[0.5, 0.25], [0.0, 0.0]] {
        let run = Run::new(&[x], &preset("paper-paw", &changes)).unwrap();
        let start = run.atoms();
        assert_eq!(start.means, [[-1.0, 0.0], [1.0, 0.0], [0.0, 1.5]]);
        assert_eq!(start.weights, [0.25, 0.25, 0.5]);
        let joint = |atom: usize| {
            let [a, b] = start.means[atom];
            start.weights[atom] * (-0.5 * ((a - x[0]).powi(2) + (b - x[1]).powi(2))).exp()
        };
        let total: f64 = (0..3).map(joint).sum();
        for (atom, weight) in finished(run).mixture().weights.iter().enumerate() {
            assert!((weight - joint(atom) / total).abs() < 1e-12);
        }
    }
}

#[test]
fn atoms_are_in_the_datas_units_under_any_scaling_and_kernel() {
    let law = blobs(&[[1000.0, -50.0], [1400.0, 250.0]], 30.0);
    let placed = [[1100.0, 0.0], [1300.0, 200.0]];
    for name in ["auto", "paper-paw", "classic"] {
        let settings = preset(name, &[]).edit();
        let settings = settings.start_atoms(StartAtoms::new(&placed)).build();
        let run = Run::new(&draws(&law, 200, 1), &settings.unwrap()).unwrap();
        let means = run.atoms().means;
        let pairs = means.as_flattened().iter().zip(placed.as_flattened());
        assert!(means.len() == 2 && pairs.into_iter().all(|(a, b)| (a - b).abs() < 1e-9));
        let mixture = finished(run).mixture();
        assert!(name != "auto" || kl(&law, &mixture) < 0.1);
    }
}

#[test]
fn a_refusal_names_the_atom_at_fault() {
    let many = "0,0;".repeat(1001);
    for (text, fault) in [
        ("0,0;1", "\"1\" at atom 2"),
        ("0,0;1,1;NaN,2", "\"NaN,2\" at atom 3"),
        ("1,2,0", "\"1,2,0\" at atom 1"),
        ("1,2,3,4", "at atom 1"),
        ("1e999,0", "at atom 1"),
        (&many, "at atom 1001"),
    ] {
        let refusal = Settings::default().with([("startAtoms", text)]);
        let message = refusal.unwrap_err().to_string();
        assert!(
            message.starts_with("startAtoms is ") && message.contains(fault),
            "{message}"
        );
    }
    let infinite = StartAtoms::new(&[[f64::INFINITY, 0.0]]);
    assert!(
        Settings::default()
            .edit()
            .start_atoms(infinite)
            .build()
            .is_err()
    );
}

#[test]
fn the_text_keeps_every_digit_and_names_what_it_overrides() {
    let atoms = StartAtoms::weighted(&[([0.1 + 0.2, -1e-40], 1.0), ([3e20, 1.0 / 3.0], 0.5)]);
    let settings = Settings::default().edit().start_atoms(atoms.clone());
    let settings = settings.build().unwrap();
    assert_eq!(settings.start_atoms(), atoms);
    let idle: Vec<_> = settings.unused().iter().map(|(key, _)| *key).collect();
    assert!(idle.contains(&"atoms") && idle.contains(&"start"));
    assert_eq!(
        settings.with([("startAtoms", "none")]),
        Ok(Settings::default())
    );
}
