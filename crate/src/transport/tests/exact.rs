#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use super::{Atoms, Cloud, Deserialize, Point, RngExt, assert_close, pot_problems, seeded};
use crate::transport::{cost, wasserstein};

fn distance(a: &Atoms, b: &Atoms) -> f64 {
    wasserstein(a.cloud(), b.cloud()).unwrap()
}

#[test]
fn equals_emd2_of_pot_in_any_units() {
    #[derive(Deserialize)]
    struct Problem {
        source: Atoms,
        target: Atoms,
        distance: f64,
    }
    for pot in pot_problems::<Problem>("exact") {
        assert_close(distance(&pot.target, &pot.source), pot.distance, 1e-12);
        for unit in [1.0, 1e-200, 1e-12, 1e15, 1e200] {
            let [a, b] =
                [&pot.source, &pot.target].map(|atoms| atoms.mapped(|p| p.map(|c| c * unit)));
            assert_close(distance(&a, &b) / unit, pot.distance, 1e-12);
        }
        let [a, b] = [&pot.source, &pot.target].map(|atoms| atoms.mapped(|p| p.map(|c| c + 1e9)));
        assert_close(distance(&a, &b), pot.distance, 1e-6);
    }
}

#[test]
fn a_translation_costs_its_length() {
    for seed in 0..20 {
        let atoms = Atoms::random(&mut seeded(seed), 5 + 9 * seed as usize, 1.0, 30.0);
        assert_close(
            distance(&atoms, &atoms.mapped(|[x, y]| [x + 0.3, y - 0.4])),
            0.5,
            1e-12,
        );
        let mut reversed = atoms.clone();
        reversed.points.reverse();
        reversed.weights.reverse();
        assert_eq!(distance(&atoms, &reversed), 0.0);
    }
}

fn best_matching(from: &[[f64; 2]], to: &mut [[f64; 2]]) -> f64 {
    let Some((first, rest)) = from.split_first() else {
        return 0.0;
    };
    let each_partner = (0..to.len()).map(|_| {
        to.rotate_left(1);
        cost(*first, to[0]) + best_matching(rest, &mut to[1..])
    });
    each_partner.fold(f64::INFINITY, f64::min)
}

#[test]
fn equals_the_best_matching_on_a_small_lattice() {
    for seed in 0..300 {
        let (random, count) = (&mut seeded(seed), 1 + seed as usize % 7);
        let [from, mut to] = [(); 2].map(|()| {
            Atoms::even(
                (0..count)
                    .map(|_| [(); 2].map(|()| f64::from(random.random_range(0..4))))
                    .collect(),
            )
        });
        let wanted = best_matching(&from.points, &mut to.points) / count as f64;
        assert_close(distance(&from, &to), wanted.sqrt(), 1e-12);
    }
}

#[test]
fn a_far_outlier_does_not_blur_the_rest() {
    let random = &mut seeded(3);
    let mut sets = [(); 2].map(|()| Atoms::even(Atoms::random(random, 63, 1.0, 0.0).points));
    let without = distance(&sets[0], &sets[1]);
    for atoms in &mut sets {
        *atoms = Atoms::even([&atoms.points[..], &[[-1e5, 1e5]]].concat());
    }
    assert_close(
        distance(&sets[0], &sets[1]),
        without * (63.0_f64 / 64.0).sqrt(),
        1e-6,
    );
}

#[test]
fn copies_of_one_point_count_as_that_point() {
    let (copies, others) = (
        Atoms::even(vec![[1.0, 2.0]; 200]),
        Atoms::even(vec![[4.0, 6.0]; 300]),
    );
    assert_close(distance(&copies, &others), 5.0, 1e-12);
    assert_eq!(
        distance(
            &Atoms::even(vec![[0.0; 2]; 3]),
            &Atoms::even(vec![[0.0; 2]; 7])
        ),
        0.0
    );
}

#[test]
fn bad_input_is_named() {
    let good = Atoms::even(vec![[0.0; 2]; 6000]);
    let refusal = |points, weights| {
        wasserstein(good.cloud(), Cloud { points, weights })
            .unwrap_err()
            .to_string()
    };
    assert_eq!(refusal(&[], &[]), "the second set has no points");
    assert_eq!(
        refusal(&[[0.0; 2]; 2], &[0.2, 0.3, 0.5]),
        "the second set has 2 points but 3 weights"
    );
    assert_eq!(
        refusal(&[[0.0, f64::NAN]], &[1.0]),
        "the second set's point at index 0 is not finite"
    );
    assert_eq!(
        refusal(&[[0.0; 2]; 2], &[2.0, -1.0]),
        "the second set's weight at index 1 must be finite and at least 0"
    );
    assert_eq!(
        refusal(&[[0.0; 2]], &[0.0]),
        "the second set's weights sum to 0, not to 1"
    );
    assert!(refusal(&good.points, &good.weights).ends_with("not 6000 × 6000"));
}

#[test]
fn a_far_point_does_not_swamp_the_rest() {
    let distance = |from: &[Point], to: &[Point]| {
        let [a, b] = [from, to].map(|set| vec![1.0 / set.len() as f64; set.len()]);
        wasserstein(
            Cloud {
                points: from,
                weights: &a,
            },
            Cloud {
                points: to,
                weights: &b,
            },
        )
        .unwrap()
    };
    for far in [1e5, 1e8, 1e12, 1e15] {
        for copies in [1, 3, 7] {
            // A translation is its own best plan, here with two far groups to solve as well.
            let near = [[0.0, 0.0], [1.0, 0.0], [2.0, 0.0], [3.0, 0.0], [far, 0.0]];
            let groups = [
                [far + 2.0, 1.0],
                [far, 3.0],
                [-far, 0.0],
                [1.0 - far, 2.0],
                [0.0, 1e4],
                [1.0, 2.0],
            ];
            for from in [near.to_vec(), [&near[..], &groups].concat()] {
                let to: Vec<Point> = from.iter().rev().map(|[x, y]| [*x, y + 1.0]).collect();
                let found = distance(&from, &to.repeat(copies));
                assert!((found - 1.0).abs() < 1e-6, "{found} at {far} with {copies}");
            }
        }
    }
}

#[test]
fn a_light_far_point_still_counts() {
    let from = Cloud {
        points: &[[0.0, 0.0], [1e12, 0.0]],
        weights: &[1.0, 1e-20],
    };
    let to = Cloud {
        points: &[[0.0, 0.0]],
        weights: &[1.0],
    };
    assert!((wasserstein(from, to).unwrap() - 100.0).abs() < 1e-6);
}
