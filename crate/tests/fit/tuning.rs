use super::*;

#[test]
fn the_chosen_bandwidth_is_near_the_true_one() {
    let points = draws(&blobs(&[[0.0, 0.0], [2.0, 0.0], [0.0, 2.0]], 0.3), 2000, 4);
    let deviation = fit(&points, &[("kernel", "fixed")]).covariances[0][0][0].sqrt();
    assert!((0.2..0.36).contains(&deviation), "{deviation}");
}

fn choice(points: &[Point], changes: Changes, key: &str) -> newton_smith::Choice {
    let run = Run::new(points, &preset("auto", changes)).unwrap();
    run.plan()
        .choices
        .iter()
        .find(|choice| choice.key == key)
        .unwrap()
        .clone()
}

#[test]
fn the_bandwidth_is_found_in_any_units_and_at_any_ratio() {
    for (gap, deviation, scaling) in [
        (2e3, 300.0, "none"),
        (2e-3, 3e-4, "none"),
        (1.0, 1e-3, "none"),
        (2.0, 2e-3, "standardise"),
    ] {
        let points = draws(&blobs(&[[0.0, 0.0], [gap, gap]], deviation), 800, 4);
        let found = choice(
            &points,
            &[("kernel", "fixed"), ("scaling", scaling)],
            "bandwidth",
        )
        .value;
        assert!(
            (0.5..1.3).contains(&(found / deviation)),
            "{found} for {deviation}"
        );
    }
}

#[test]
fn learned_shapes_fit_in_the_users_own_units() {
    for unit in [1e-4, 1e4] {
        let law = blobs(&[[70.0 * unit, 0.0], [75.0 * unit, 3.0 * unit]], unit);
        let found = kl(
            &law,
            &fit(&draws(&law, 600, 1), &[("scaling", "none"), ("runs", "2")]),
        );
        assert!(found < 0.04, "{found} at {unit}");
    }
}

#[test]
fn pilots_take_the_passes_that_the_fit_will() {
    let points = draws(&two_blobs(), 300, 1);
    let reason = |changes: Changes, key| choice(&points, changes, key).reason;
    assert_ne!(
        reason(&[("passes", "1")], "smoothing"),
        reason(&[], "smoothing")
    );
    assert!(reason(&[("kernel", "fixed"), ("passes", "5")], "bandwidth").contains("held-out"));
}
