use super::*;

fn smallest_deviation(mixture: &Mixture) -> f64 {
    let smaller =
        |&[[xx, xy], [_, yy]]: &[[f64; 2]; 2]| (xx + yy) / 2.0 - f64::hypot((xx - yy) / 2.0, xy);
    mixture
        .covariances
        .iter()
        .map(smaller)
        .fold(f64::MAX, f64::min)
        .sqrt()
}

#[test]
fn two_clusters_and_fifty_both_come_out_right() {
    let grid: Vec<Point> = (0..50)
        .map(|k| [f64::from(k % 10), f64::from(k / 10)])
        .collect();
    for (law, rows, count, most_kl) in [
        (two_blobs(), 2000, 2, 0.012),
        (blobs(&grid, 0.14), 5000, 50, 0.06),
    ] {
        let mixture = fit(&draws(&law, rows, 1), &[]);
        assert_eq!(clusters(&mixture), count);
        assert!(kl(&law, &mixture) < most_kl, "{}", kl(&law, &mixture));
    }
}

#[test]
fn atoms_are_born_and_merged_towards_the_true_number() {
    let points = draws(
        &blobs(
            &[[0.0, 0.0], [6.0, 0.0], [0.0, 7.0], [9.0, 9.0], [14.0, 2.0]],
            0.7,
        ),
        2000,
        2,
    );
    for atoms in ["1", "60"] {
        let settings = preset(
            "auto",
            &[("atoms", atoms), ("mergeCost", "8"), ("runs", "1")],
        );
        assert_eq!(
            finished(Run::new(&points, &settings).unwrap())
                .atoms()
                .weights
                .len(),
            5,
            "from {atoms}"
        );
    }
}

#[test]
fn one_atom_learns_the_sample_moments() {
    let law = Mixture {
        covariances: vec![[[4.0, 1.5], [1.5, 1.0]]],
        ..blobs(&[[3.0, -1.0]], 1.0)
    };
    let points = draws(&law, 1000, 3);
    let mean = |value: &dyn Fn(&Point) -> f64| points.iter().map(value).sum::<f64>() / 1000.0;
    let (x, y) = (mean(&|p| p[0]), mean(&|p| p[1]));
    for batch in ["1", "50", "all"] {
        let mixture = fit(
            &points,
            &[
                ("atoms", "1"),
                ("births", "off"),
                ("runs", "1"),
                ("batchSize", batch),
            ],
        );
        assert!((mixture.means[0][0] - x).abs() < 0.03 && (mixture.means[0][1] - y).abs() < 0.03);
        assert!((mixture.covariances[0][0][1] - mean(&|p| (p[0] - x) * (p[1] - y))).abs() < 0.05);
    }
}

#[test]
fn the_fit_does_not_depend_on_units_or_offset() {
    let points = draws(&two_blobs(), 300, 4);
    let moved: Vec<Point> = points
        .iter()
        .map(|[x, y]| [1e6 * x - 3e7, 1e-3 * y + 2.0])
        .collect();
    let gap =
        mean_log_density(&fit(&points, &[]), &points) - mean_log_density(&fit(&moved, &[]), &moved);
    assert!((gap - 1e3_f64.ln()).abs() < 1e-6, "{gap}");
}

#[test]
fn shuffling_protects_against_a_sorted_file() {
    let mut points = draws(&two_blobs(), 4000, 5);
    points.sort_by(|a, b| a[0].total_cmp(&b[0]));
    assert!(kl(&two_blobs(), &fit(&points, &[("passes", "1")])) < 0.03);
    assert!(
        kl(
            &two_blobs(),
            &fit(&points, &[("passes", "1"), ("order", "given")])
        ) > 0.2
    );
}

#[test]
fn rounded_and_repeated_values_give_no_spikes() {
    let points = draws(&two_blobs(), 3000, 6);
    let rounded = fit(
        &points
            .iter()
            .map(|point| point.map(f64::round))
            .collect::<Vec<_>>(),
        &[],
    );
    assert!(smallest_deviation(&rounded) > 0.49 && kl(&two_blobs(), &rounded) < 0.05);
    let copied = fit(&points[..150].repeat(20), &[]);
    assert!(
        kl(&two_blobs(), &copied) < 0.1,
        "{}",
        kl(&two_blobs(), &copied)
    );
}

#[test]
fn a_wild_outlier_does_not_flatten_the_rest() {
    for far in [1e2, 1e6, 1e15] {
        let points = [draws(&two_blobs(), 500, 7), vec![[far, -far]]].concat();
        let mixture = fit(&points, &[]);
        assert!(
            kl(&two_blobs(), &mixture) < 0.035,
            "{far}: {}",
            kl(&two_blobs(), &mixture)
        );
        assert_eq!(clusters(&mixture), 2);
    }
}

#[test]
fn the_switches_still_apply() {
    let points = draws(&two_blobs(), 200, 8);
    let run = |changes: Changes| {
        let changes = [&[("runs", "1"), ("passes", "5")], changes].concat();
        Run::new(&points, &preset("auto", &changes)).unwrap()
    };
    let plain = finished(run(&[])).mixture();
    for change in [
        ("priorRegularisation", "on"),
        ("continuation", "bootstrap"),
        ("priorDrift", "0.1"),
        ("geometry", "wasserstein"),
    ] {
        let changed = finished(run(&[change])).mixture();
        assert!(
            changed != plain && kl(&two_blobs(), &changed) < 0.3,
            "{change:?}: {}",
            kl(&two_blobs(), &changed)
        );
    }
    for geometry in ["newton", "fisher-rao"] {
        let start = run(&[("geometry", geometry)]);
        assert_eq!(start.atoms().means, finished(start).atoms().means);
    }
}
