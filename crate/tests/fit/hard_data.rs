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

#[test]
fn hard_data_get_a_fit_that_covers_them() {
    for (name, points) in cases() {
        let learned = ["newton", "fisher-rao", "wasserstein", "wfr"]
            .map(|g| preset("auto", &[("geometry", g), ("runs", "2")]));
        let fixed = [
            preset("auto", &[("kernel", "fixed")]),
            preset("paper-paw", &[("start", "data")]),
        ];
        for settings in learned.iter().chain(&fixed) {
            let run = finished(Run::new(&points, settings).unwrap());
            let mixture = run.mixture();
            assert_eq!(mixture.validate(), Ok(()), "{name}");
            assert!(
                run.log_score().unwrap().is_finite() && clusters(&mixture) > 0,
                "{name}"
            );
            // A typical row is about as likely under the fit as the fit's own draws are.
            let own = mean_log_density(&mixture, &draws(&mixture, 200, 0));
            let gap = own - mean_log_density(&mixture, &points[..points.len().min(100)]);
            assert!(
                gap < 1.0,
                "{name}: {gap} under {:?}",
                settings.get("geometry")
            );
        }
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
