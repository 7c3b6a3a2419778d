use super::*;

fn cases() -> Vec<(&'static str, Vec<Point>)> {
    let cloud = draws(&blobs(&[[0.0, 0.0], [5.0, 3.0]], 1.0), 120, 1);
    let mapped = |map: fn(f64, f64) -> Point| cloud.iter().map(|[x, y]| map(*x, *y)).collect();
    vec![
        ("copies of one point", vec![[3.0, -7.0]; 200]),
        ("copies of the origin", vec![[0.0, 0.0]; 60]),
        ("copies of two points", [[0.0, 0.0], [1.0, 1.0]].repeat(60)),
        (
            "one row apart from many copies",
            [vec![[1.0, 1.0]; 150], vec![[2.0, 5.0]]].concat(),
        ),
        ("a constant column", mapped(|x, _| [x, 4.0])),
        ("a line", mapped(|x, _| [x, 1.0 - 2.0 * x])),
        ("one row", cloud[..1].to_vec()),
        ("two rows", cloud[..2].to_vec()),
        ("three rows", cloud[..3].to_vec()),
        ("fewer rows than atoms", cloud[..20].to_vec()),
        ("tiny values", mapped(|x, y| [x * 1e-12, y * 1e-12])),
        ("huge values", mapped(|x, y| [x * 1e15, y * 1e15])),
        ("a large offset", mapped(|x, y| [1e12 + x * 1e-2, 1e15 + y])),
        ("unlike axes", mapped(|x, y| [x * 1e5, y * 1e-4])),
        (
            "a far outlier",
            [cloud.clone(), vec![[1e12, 1e12]]].concat(),
        ),
    ]
}

/// How far the fit's draws lie from the rows, and the rows from the draws: the 80% point of the
/// distance to the nearest, in units of the range of the middle 80% of the rows.
fn mismatch(mixture: &Mixture, points: &[Point]) -> f64 {
    let at = |mut values: Vec<f64>, share: f64| {
        values.sort_by(f64::total_cmp);
        values[((values.len() - 1) as f64 * share).round() as usize]
    };
    let [width, height] = [0, 1].map(|axis| {
        let quantile = |share| at(points.iter().map(|point| point[axis]).collect(), share);
        let ranges = [
            quantile(0.9) - quantile(0.1),
            quantile(1.0) - quantile(0.0),
            quantile(0.5).abs(),
            1.0,
        ];
        ranges.into_iter().find(|range| *range > 0.0).unwrap()
    });
    let from_to = |from: &[Point], to: &[Point]| {
        let nearest = |a: &Point| {
            let distance = |b: &Point| ((a[0] - b[0]) / width).hypot((a[1] - b[1]) / height);
            to.iter().map(distance).fold(f64::MAX, f64::min)
        };
        at(from.iter().map(nearest).collect(), 0.8)
    };
    let own = draws(mixture, 400, 0);
    from_to(&own, points).max(from_to(points, &own))
}

/// Few rows leave a fit that is mostly smoothing, and two values keep the width of their step.
fn most_mismatch(points: &[Point]) -> f64 {
    let others = points.iter().filter(|point| **point != points[0]);
    let has_two_values = others.clone().count() > 0
        && others
            .clone()
            .all(|point| Some(point) == others.clone().next());
    match points.len() {
        ..10 => 2.5,
        rows if rows < 100 || has_two_values => 0.6,
        _ => 0.16,
    }
}

#[test]
fn hard_data_get_a_fit_that_lies_on_them() {
    let mut faults = Vec::new();
    for (name, points) in cases() {
        let learned = ["newton", "fisher-rao", "wasserstein", "wfr"]
            .map(|g| preset("auto", &[("geometry", g), ("runs", "2")]));
        let fixed = [
            preset("auto", &[("kernel", "fixed")]),
            preset("paper-paw", &[("start", "data"), ("bandwidth", "auto")]),
        ];
        for (index, settings) in learned.iter().chain(&fixed).enumerate() {
            let run = finished(Run::new(&points, settings).unwrap());
            let mixture = run.mixture();
            assert_eq!(mixture.validate(), Ok(()), "{name}");
            assert!(
                run.log_score().unwrap().is_finite() && clusters(&mixture) > 0,
                "{name}"
            );
            let found = mismatch(&mixture, &points);
            if found > most_mismatch(&points) {
                faults.push(format!("{name}: {found} under settings {index}"));
            }
        }
    }
    assert_eq!(faults, [""; 0]);
}

#[test]
fn the_check_refuses_one_gaussian_with_the_datas_moments() {
    let points = draws(&two_blobs(), 120, 1);
    let wide = groups(&[(1.0, [2.5, 1.5], [2.7, 1.8])]);
    assert!(mismatch(&wide, &points) > most_mismatch(&points));
    assert!(mismatch(&two_blobs(), &points) < most_mismatch(&points));
}

#[test]
fn an_outlier_costs_only_the_log_of_its_distance() {
    for far in [30.0, 1e3, 1e6, 1e9] {
        let points = [draws(&two_blobs(), 120, 1), vec![[far, far]]].concat();
        let score = mean_log_density(&fit(&points, &[("runs", "2")]), &[[far, far], [-far, far]]);
        // One row's weight spread over a disc of that radius would give about −7 − 2 log(far).
        assert!(score > -15.0 - 2.0 * f64::ln(far), "{score} at {far}");
    }
}

#[test]
fn impossible_data_are_refused_with_the_cause() {
    let refusal = |points: &[Point], changes| {
        Run::new(points, &preset("auto", changes))
            .err()
            .unwrap()
            .to_string()
    };
    assert_eq!(refusal(&[], &[]), "there are no points to fit");
    assert!(
        refusal(&[[0.0, 0.0], [1.0, f64::INFINITY]], &[])
            .starts_with("point 2 has the y value inf")
    );
    assert!(refusal(&[[1e300, 0.0]], &[]).contains("within ±1e70"));
    assert!(
        refusal(&[[1e-200, 0.0], [2e-200, 1.0]], &[]).starts_with("the x values spread by less")
    );
    assert!(refusal(&[[1e12, 0.0]], &[("scaling", "none")]).contains("scaling=standardise"));
    assert!(refusal(&[[0.0, 0.0]; 20_000], &[("passes", "100000")]).contains("lower passes"));
}
