//! The points at which a density is surveyed.

use super::piles::on_piles;
use crate::{
    analysis::{density::Density, patches::MANY},
    math::{Point, quadrature::spiral, sort_by_number, sort_by_point},
    model::Observations,
};

#[derive(Debug, Clone, Copy)]
pub(super) struct Site {
    pub point: Point,
    /// The share of the data that it stands for.
    pub share: f64,
    /// The log density there.
    pub height: f64,
}

/// The distinct rows, highest first, with the components' means.
pub(super) fn of_rows(density: &Density, rows: &Observations) -> Vec<Site> {
    let total: f64 = rows.iter().map(|row| row.weight).sum();
    let used = rows.iter().filter(|row| row.weight > 0.0);
    let points = used.map(|row| (row.point, row.weight / total));
    sites(density, points.collect())
}

/// The same for about `count` points spread evenly through the mixture. Even the lightest component
/// gets some, unless there are very many, so a small group is not missed as it would be by a sample.
pub(super) fn of_mixture(density: &Density, count: usize) -> Vec<Site> {
    let mut points = Vec::new();
    let components = &density.components;
    if components.len() > MANY {
        let points = density.spread_points(count);
        return sites(density, points.map(|at| (at, 1.0 / count as f64)).collect());
    }
    for (component, is_piled) in components.iter().zip(on_piles(components)) {
        let nodes = (component.weight * count as f64).round().max(2.0);
        for node in 0..nodes as usize {
            let spread = component.to_data(spiral(points.len(), (node as f64 + 0.5) / nodes));
            // Points beside a pile's value, where no row is, would break its ridge.
            let point = [0, 1].map(|axis| {
                if is_piled[axis] {
                    component.mean[axis]
                } else {
                    spread[axis]
                }
            });
            points.push((point, component.weight / nodes));
        }
    }
    sites(density, points)
}

fn sites(density: &Density, mut points: Vec<(Point, f64)>) -> Vec<Site> {
    // The means mark the tops and ridges that sparse rows miss.
    let mut marked: Vec<_> = density.components.iter().collect();
    if marked.len() > MANY {
        sort_by_number(&mut marked, |component| -component.weight);
        marked.truncate(MANY / 2);
    }
    points.extend(marked.iter().map(|c| (c.mean.into(), 0.0)));
    // Adding 0 turns −0 into 0, which would otherwise be sorted apart from it.
    sort_by_point(&mut points, |(point, _)| point.map(|value| value + 0.0));
    let distinct = points.chunk_by(|a, b| a.0 == b.0).map(|copies| Site {
        point: copies[0].0,
        share: copies.iter().map(|(_, share)| share).sum(),
        height: height(density, copies[0].0),
    });
    let mut sites: Vec<Site> = distinct.collect();
    sort_by_number(&mut sites, |site| -site.height);
    sites
}

/// The log density, kept so far within range that sums of a few are finite too.
pub(super) fn height(density: &Density, point: Point) -> f64 {
    density.rough_log_density(point).max(-1e300)
}
