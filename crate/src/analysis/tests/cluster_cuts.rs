//! Cuts at a chosen count: their clusters, outliers, regions and colours.

use std::f64::consts::PI;

use super::*;
use crate::{Observations, analysis::ClusterTree};

fn tree(parts: &[Part]) -> ClusterTree {
    let density = density(parts);
    ClusterTree::new(
        &density,
        &Observations::new(density.sample(4000, 3)).unwrap(),
    )
}

/// Groups of unequal weights on a lattice, 5 to a side.
fn field() -> Vec<Part> {
    let group = |k| {
        round(
            f64::from(10 + k * 7 % 11),
            [k % 5, k / 5].map(f64::from),
            0.15,
        )
    };
    (0..25).map(group).collect()
}

#[test]
fn every_count_is_reached_and_cuts_are_nested() {
    let tree = tree(&field());
    assert_eq!((tree.default_count(), tree.largest_count()), (25, 25));
    for count in 2..=25 {
        let [coarse, fine] = [count - 1, count].map(|count| tree.cut(Some(count)));
        let (coarse, fine) = (coarse.clusters(), fine.clusters());
        assert_eq!(fine.len(), count);
        assert!(fine.is_sorted_by(|a, b| a.weight >= b.weight));
        assert_eq!(fine.iter().map(|c| c.components.len()).sum::<usize>(), 25);
        for cluster in fine {
            let holds = |all: &[usize]| cluster.components.iter().all(|c| all.contains(c));
            assert!(coarse.iter().any(|parent| holds(&parent.components)));
        }
    }
    assert_eq!(
        [0, 99].map(|count| tree.cut(Some(count)).clusters().len()),
        [1, 25]
    );
}

#[test]
fn one_hill_is_divided_by_the_shapes_of_its_components() {
    let (wide, tall) = ([[4.0, 0.0], [0.0, 0.1]], [[0.1, 0.0], [0.0, 4.0]]);
    let cross = [
        (3.0, [-0.5, 0.0], wide),
        (1.0, [0.0, -0.5], tall),
        (3.0, [0.5, 0.0], wide),
        (1.0, [0.0, 0.5], tall),
    ];
    let tree = tree(&cross);
    assert_eq!((tree.default_count(), tree.splits()[0].sure), (1, false));
    let cut = tree.cut(Some(2));
    let members: Vec<_> = cut.clusters().iter().map(|c| &c.components[..]).collect();
    assert_eq!(members, [[0, 2], [1, 3]]);
}

#[test]
fn a_component_that_is_nowhere_the_likeliest_is_never_a_cluster() {
    let twins = [round(2.0, [0.0; 2], 1.0), round(1.0, [0.0; 2], 1.0)];
    assert_eq!(tree(&twins).largest_count(), 1);
}

#[test]
fn a_normal_group_ends_at_its_fence() {
    // Half the squared radius is exponential, with quartiles log 4/3 and log 4.
    let radius = (2.0 * (libm::log(4.0) + 4.0 * libm::log(3.0))).sqrt();
    let cut = tree(&[round(1.0, [0.0; 2], 1.0)]).cut(None);
    let points = [[radius - 0.15, 0.0], [0.0, radius + 0.15]];
    let outliers: Vec<bool> = cut.assign(&points).map(|row| row.outlier).collect();
    assert_eq!(outliers, [false, true]);
    let region = &cut.regions(&square_grid(10.0, 200, 200)).unwrap()[0];
    let cells = region.values.iter().filter(|value| **value > region.level);
    assert_near([(cells.count() as f64 * 0.01 / PI).sqrt()], [radius], 0.15);
}

#[test]
fn joining_a_sparse_group_to_a_dense_one_makes_no_outliers() {
    let cut = tree(&[round(0.95, [0.0; 2], 0.01), round(0.05, [30.0, 0.0], 3.0)]).cut(Some(1));
    let points = [[0.0; 2], [33.0, 0.0], [10.0, 0.0]];
    let outliers: Vec<bool> = cut.assign(&points).map(|row| row.outlier).collect();
    assert_eq!(outliers, [false, false, true]);
}

#[test]
fn regions_agree_with_the_assignment_of_points() {
    let cut = tree(&field()).cut(Some(7));
    let regions = cut.regions(&square_grid(3.0, 61, 47)).unwrap();
    let mut inside = 0;
    for (cluster, region) in regions.iter().enumerate() {
        let Grid {
            bounds,
            columns,
            rows,
        } = region.grid;
        let centre = |[low, high]: [f64; 2], cell: usize, cells: usize| {
            low + (high - low) * (cell as f64 + 0.5) / cells as f64
        };
        for (cell, value) in region.values.iter().enumerate() {
            let point = [
                centre(bounds.x, cell % columns, columns),
                centre(bounds.y, cell / columns, rows),
            ];
            let row = cut.assign(&[point]).next().unwrap();
            let belongs = row.cluster == cluster && row.probability > 0.5 && !row.outlier;
            assert_eq!(*value > region.level, belongs, "at {point:?}");
            inside += usize::from(belongs);
        }
    }
    assert!(inside > 500);
}

#[test]
fn neighbours_differ_in_colour_and_a_split_changes_one_colour() {
    let tree = tree(&field());
    // The cluster of each component, and its colour.
    let paint = |count, palette| {
        let cut = tree.cut(Some(count));
        let colours = cut.colours(palette);
        let host = |k| {
            cut.clusters()
                .iter()
                .position(|c| c.components.contains(&k))
                .unwrap()
        };
        (0..25)
            .map(|k| (host(k), colours[host(k)]))
            .collect::<Vec<_>>()
    };
    for count in 2..=25 {
        let painted = paint(count, 6);
        for (a, b) in (0..25).flat_map(|k| [(k, k + 1), (k, k + 5)]) {
            if b < 25 && (b == a + 5 || b % 5 > 0) && painted[a].0 != painted[b].0 {
                assert_ne!(painted[a].1, painted[b].1);
            }
        }
        let (before, after) = (paint(count - 1, 12), paint(count, 12));
        let changed = after.iter().zip(before).filter(|(new, old)| new.1 != old.1);
        let changed: Vec<usize> = changed.map(|(new, _)| new.0).collect();
        assert!(changed.iter().all(|cluster| *cluster == changed[0]) && !changed.is_empty());
    }
    assert_eq!(tree.cut(Some(3)).colours(1), [0; 3]);
}

#[test]
fn a_pile_makes_no_outliers_of_the_rest_of_its_cluster() {
    for dry in [0.1, 0.5, 0.95] {
        let pile = |x| (dry / 2.0, [x, 0.0], [[1.0, 0.0], [0.0, 1e-6]]);
        let density = density(&[pile(-0.1), pile(0.1), round(1.0 - dry, [0.0, 0.1], 1.0)]);
        let mut points = super::density(&[round(1.0, [0.0, 0.1], 1.0)]).sample(4000, 1);
        (points[..(4000.0 * dry) as usize].iter_mut()).for_each(|point| point[1] = 0.0);
        let cut = ClusterTree::new(&density, &Observations::new(points).unwrap()).cut(None);
        let points = [[1.0, 0.0], [1.0, 2.0], [1.0, 4.5]];
        let outliers: Vec<bool> = cut.assign(&points).map(|row| row.outlier).collect();
        assert_eq!(
            (cut.clusters().len(), outliers),
            (1, vec![false, false, true])
        );
    }
}
