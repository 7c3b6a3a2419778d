use super::*;

/// The largest ratio between the fit's marginal density of x and the law's, within a deviation of
/// the centre.
fn ripple(points: &[Point], centre: f64, deviation: f64) -> f64 {
    let mixture = fit(points, &[("runs", "2")]);
    let normal = |u: f64, variance: f64| (-0.5 * u * u / variance).exp() / variance.sqrt();
    let ratio = |step: i32| {
        let u = deviation * f64::from(step) / 200.0;
        let parts = mixture
            .weights
            .iter()
            .zip(&mixture.means)
            .zip(&mixture.covariances);
        let fitted: f64 = parts
            .map(|((w, m), s)| w * normal(centre + u - m[0], s[0][0]))
            .sum();
        (fitted / normal(u, deviation * deviation)).ln().abs().exp()
    };
    (-200..=200).map(ratio).fold(1.0, f64::max)
}

#[test]
fn uneven_rounding_leaves_one_smooth_group() {
    let cloud = draws(&groups(&[(1.0, [170.0, 0.0], [8.0, 1.0])]), 3000, 1);
    type Record = fn(usize, f64) -> f64;
    let recordings: [(&str, Record); 5] = [
        ("mostly whole", |i, x| {
            if i % 10 < 8 {
                x.round()
            } else {
                (10.0 * x).round() / 10.0
            }
        }),
        (
            "partly whole",
            |i, x| if i % 10 < 3 { x.round() } else { x },
        ),
        ("partly in fives", |i, x| {
            if i % 2 == 0 {
                5.0 * (x / 5.0).round()
            } else {
                x.round()
            }
        }),
        ("inches as centimetres", |_, x| {
            (2.54 * (x / 2.54).round()).round()
        }),
        ("fahrenheit as celsius", |_, x| {
            ((1.8 * x).round() / 0.18).round() / 10.0
        }),
    ];
    for (name, record) in recordings {
        let rows = cloud.iter().enumerate();
        let points: Vec<Point> = rows
            .map(|(index, [x, y])| [record(index, *x), *y])
            .collect();
        let found = ripple(&points, 170.0, 8.0);
        assert!(found < 1.25, "{name}: {found}");
    }
}

#[test]
fn significant_digits_do_not_blur_the_small_values() {
    let law = groups(&[
        (1.0, [30.0, 0.0], [4.0, 1.0]),
        (1.0, [60.0, 0.0], [4.0, 1.0]),
        (3.0, [5e4, 0.0], [6e3, 1.0]),
    ]);
    let two_digits = |[x, y]: Point| [format!("{x:.1e}").parse().unwrap(), y];
    let points: Vec<Point> = draws(&law, 2000, 2).into_iter().map(two_digits).collect();
    let found = kl(&law, &fit(&points, &[("runs", "2")]));
    assert!(found < 0.04, "{found}");
}
