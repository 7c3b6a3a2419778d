//! Which sites are neighbours: the edges of their Delaunay triangulation.

use delaunator::{EMPTY, next_halfedge, triangulate};

use super::sample::Site;
use crate::{
    analysis::component::Component,
    math::{Matrix, Point, Vector, sort_by_number, sort_by_point},
};

/// Pairs of sites that connect them all, each as `[higher, lower]`, by the height of the lower.
pub(super) fn edges(components: &[Component], sites: &[Site]) -> Vec<[usize; 2]> {
    let points = rounded_out(components, sites);
    let corners: Vec<delaunator::Point> = points.iter().map(|&point| point.into()).collect();
    let mesh = triangulate(&corners);
    let mut edges = Vec::new();
    let mut is_meshed = vec![false; sites.len()];
    for (side, &twin) in mesh.halfedges.iter().enumerate() {
        is_meshed[mesh.triangles[side]] = true;
        if twin == EMPTY || side < twin {
            edges.push([mesh.triangles[side], mesh.triangles[next_halfedge(side)]]);
        }
    }
    // Points on one line have no triangles, and one that nearly repeats another is left out.
    if is_meshed.contains(&false) {
        let mut line: Vec<usize> = (0..sites.len()).collect();
        sort_by_point(&mut line, |site| points[*site]);
        let steps = line.windows(2).map(|pair| [pair[0], pair[1]]);
        edges.extend(steps.filter(|&[a, b]| !(is_meshed[a] && is_meshed[b])));
    }
    for edge in &mut edges {
        *edge = [edge[0].min(edge[1]), edge[0].max(edge[1])];
    }
    let count = sites.len() as f64;
    sort_by_number(&mut edges, |&[high, low]| low as f64 * count + high as f64);
    edges
}

/// The sites in coordinates in which the components are about round, along the axes and then along
/// the diagonals. In a stretched mesh, edges would leap over the valleys between near groups.
fn rounded_out(components: &[Component], sites: &[Site]) -> Vec<Point> {
    /// Points beyond this many deviations are drawn in, to keep the arithmetic sound.
    const FAR: f64 = 1e4;
    let upright = rescaled(Matrix::identity(), components);
    let map = rescaled(Matrix::new(1.0, 1.0, 1.0, -1.0) * upright, components);
    let origin = Vector::from(sites[0].point);
    let draw_in = |value: f64| match value.is_nan() {
        true => 0.0,
        false => FAR * libm::asinh(value.clamp(f64::MIN, f64::MAX) / FAR),
    };
    let place = |site: &Site| {
        (map * (Vector::from(site.point) - origin))
            .map(draw_in)
            .into()
    };
    sites.iter().map(place).collect()
}

/// The map, with each coordinate divided by the deviation of a wide component along it: one that a
/// tenth of the weight exceeds, since the thin components of a pile may well be most of it.
fn rescaled(mut map: Matrix, components: &[Component]) -> Matrix {
    for mut row in map.row_iter_mut() {
        let deviation = |component: &Component| {
            let along = &row * component.factor;
            (libm::hypot(along.x, along.y), component.weight)
        };
        let mut deviations: Vec<(f64, f64)> = components.iter().map(deviation).collect();
        sort_by_number(&mut deviations, |(deviation, _)| -deviation);
        let mut left = 0.1;
        let wide = deviations.iter().find(|(_, weight)| {
            left -= weight;
            left <= 0.0
        });
        row /= wide.map_or(1.0, |(deviation, _)| *deviation);
    }
    map
}
