use super::*;

#[test]
fn two_like_gaussians_are_as_far_apart_as_the_error_function_says() {
    for gap in [0.0, 0.05, 1.0, 3.0, 1e6] {
        let [first, second] = [0.0, gap].map(|x| density(&[round(1.0, [x, 7.0], 2.0)]));
        let error = first.total_variation(&second) - libm::erf(gap / 32.0_f64.sqrt());
        assert!(error.abs() < 0.002, "{error} at {gap}");
    }
}

#[test]
fn mixtures_match_a_sum_over_a_fine_grid_either_way_round() {
    let spiral = |k: f64| round(1.0 + k % 3.0, [0.01 * k * k.cos(), 0.01 * k * k.sin()], 0.3);
    let many = density(&(0..300).map(|k| spiral(k.into())).collect::<Vec<_>>());
    let few = density(&[round(3.0, [0.0; 2], 1.2), round(1.0, [1.0; 2], 0.1)]);
    let grid = square_grid(8.0, 800, 800);
    let [f, g] = [&many, &few].map(|density| density.on_grid(&grid).unwrap());
    let sum: f64 = f.iter().zip(g).map(|(f, g)| (f - g).abs()).sum();
    let expected = sum * 0.02 * 0.02 / 2.0;
    for found in [many.total_variation(&few), few.total_variation(&many)] {
        assert!((found - expected).abs() < 0.005, "{found}, not {expected}");
    }
}
