use std::f64::consts::TAU;

use super::*;

/// Tilted, narrow, broad and weightless components: more than one block of them.
fn assorted() -> Vec<Part> {
    let mut parts = vec![
        (3.0, [0.5, -1.0], [[1.0, 0.8], [0.8, 0.9]]),
        (1.0, [-1.0, 1.0], [[0.5, -0.4995], [-0.4995, 0.5]]),
        round(0.2, [2.05, 2.0], 0.02),
        round(0.01, [0.0, 0.0], 40.0),
        round(0.0, [1.0, 1.0], 1.0),
    ];
    parts.extend((0..9).map(|k| round(0.5, [f64::from(k) - 4.0, -2.0], 0.1 + 0.05 * f64::from(k))));
    parts
}

fn by_the_formula(mixture: &Mixture, point: Point) -> f64 {
    let term = |i: usize| {
        let covariance = Matrix2::from(mixture.covariances[i]);
        let offset = Vector2::from(point) - Vector2::from(mixture.means[i]);
        let squared = offset.dot(&(covariance.try_inverse().unwrap() * offset));
        mixture.weights[i] * libm::exp(-squared / 2.0) / (TAU * covariance.determinant().sqrt())
    };
    (0..mixture.weights.len()).map(term).sum()
}

#[test]
fn log_density_follows_the_formula_in_any_units() {
    let (plain, map) = (density(&assorted()), Matrix2::new(1e-12, 0.0, 0.0, 1e15));
    let scaled = density(&transformed(&assorted(), map, [0.0, 1e18]));
    for [x, y] in plain.sample(500, 1) {
        let wanted = libm::log(by_the_formula(&mixture(&assorted()), [x, y]));
        assert_near([plain.log_density([x, y])], [wanted], 1e-10);
        assert_near(
            [scaled.log_density([x * 1e-12, y * 1e15 + 1e18])],
            [wanted - libm::log(1e3)],
            1e-8,
        );
    }
}

#[test]
fn far_points_neither_underflow_nor_give_nan() {
    let normal = density(&[round(1.0, [0.0; 2], 1.0)]);
    assert_near(
        [normal.log_density([3e3, 4e3])],
        [-12.5e6 - libm::log(TAU)],
        1e-7,
    );
    let tilted = density(&assorted()[..2]);
    assert_eq!(tilted.log_density([f64::MAX, f64::MAX]), f64::NEG_INFINITY);
    assert_eq!(tilted.log_density([f64::MAX, f64::MIN]), f64::NEG_INFINITY);
}

#[test]
fn the_grid_holds_the_density_at_cell_centres() {
    for (reach, columns, rows) in [
        (5.0, 160, 160),
        (3.0, 37, 5),
        (0.01, 900, 3),
        (1e6, 9, 9),
        (2.0, 1, 1),
    ] {
        let values = density(&assorted())
            .on_grid(&square_grid(reach, columns, rows))
            .unwrap();
        assert_eq!(values.len(), columns * rows);
        let (mixture, centre) = (mixture(&assorted()), |cell, cells| {
            reach * ((2 * cell + 1) as f64 / cells as f64 - 1.0)
        });
        for (cell, value) in values.iter().enumerate() {
            let point = [
                centre(cell % columns, columns),
                centre(cell / columns, rows),
            ];
            assert_near([*value], [by_the_formula(&mixture, point)], 1e-10);
        }
    }
}

#[test]
fn bad_grids_and_masses_are_refused() {
    let density = density(&assorted());
    let refusal = |grid| density.on_grid(&grid).unwrap_err().to_string();
    assert!(refusal(square_grid(1.0, 0, 5)).ends_with("not 0 × 5"));
    assert!(refusal(square_grid(1.0, usize::MAX, 2)).contains("cells"));
    for reach in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        assert!(refusal(square_grid(reach, 5, 5)).contains("x bounds"));
    }
    for mass in [0.0, 1.0, 95.0, f64::NAN] {
        assert!(density.contour_levels(&[mass]).is_err());
    }
}

#[test]
fn contours_hold_their_mass() {
    let masses = [0.5, 0.8, 0.95];
    // Above a share s of its peak, a bivariate normal has mass 1 − s.
    let levels = density(&[round(1.0, [7.0, 7.0], 2.0)])
        .contour_levels(&masses)
        .unwrap();
    assert_near([0, 1, 2].map(|k| 1.0 - levels[k] * TAU * 4.0), masses, 1e-3);

    let density = density(&assorted());
    let heights: Vec<f64> = density
        .sample(50_000, 2)
        .iter()
        .map(|p| density.log_density(*p))
        .collect();
    let levels = density.contour_levels(&masses).unwrap();
    let held = [0, 1, 2].map(|k| {
        heights
            .iter()
            .filter(|h| **h >= libm::log(levels[k]))
            .count() as f64
            / 5e4
    });
    assert_near(held, masses, 0.01);
}

#[test]
fn draws_have_the_moments_of_the_mixture() {
    let density = density(&[
        (3.0, [1.0, 0.0], [[1.0, 0.8], [0.8, 2.0]]),
        round(1.0, [-3.0, 0.0], 1.0),
        round(0.0, [1e9; 2], 1.0),
    ]);
    let draws = density.sample(200_000, 3);
    let mean = |of: fn(&Point) -> f64| draws.iter().map(of).sum::<f64>() / 2e5;
    let moments = [
        mean(|p| p[0]),
        mean(|p| p[1]),
        mean(|p| p[0] * p[0]),
        mean(|p| p[0] * p[1]),
        mean(|p| p[1] * p[1]),
    ];
    assert_near(moments, [0.0, 0.0, 4.0, 0.6, 1.75], 0.04);
    assert_eq!(density.sample(5, 3), draws[..5]);
    assert_ne!(density.sample(5, 4), draws[..5]);
}
