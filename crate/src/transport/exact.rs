//! The exact 2-Wasserstein distance: checks the input, and poses it to the network simplex.

use super::{
    Cloud,
    checks::{MAX_TRANSPORT_PAIRS, TransportError, validate},
    cost,
    simplex::{self, Shipment, Site},
};
use crate::math::{DisjointSets, sort_by_number};

/// Masses are whole numbers that sum to about this, so that the simplex moves them without rounding.
const TOTAL_MASS: f64 = (1_u128 << 110) as f64;

/// A shipment below this share of all the mass may be nothing but the rounding of the weights.
const ROUNDING: f64 = 16.0 * f64::EPSILON;

/// Numbers this many times smaller than others are lost, or nearly, in a sum with them.
const DWARFED: f64 = 1e-6;

/// The exact W₂ distance (not its square), in the points' own units. Weights below 1e-33 count as 0.
///
/// ```
/// use newton_smith::transport::{Cloud, wasserstein};
///
/// let one = Cloud { points: &[[0.0, 0.0]], weights: &[1.0] };
/// let two = Cloud { points: &[[3.0, 4.0], [-5.0, 0.0]], weights: &[0.5, 0.5] };
/// assert_eq!(wasserstein(one, two), Ok(5.0));
/// ```
///
/// # Errors
///
/// If a cloud is not a probability measure, or the two are too large.
pub fn wasserstein(a: Cloud, b: Cloud) -> Result<f64, TransportError> {
    if a.points.len().saturating_mul(b.points.len()) > MAX_TRANSPORT_PAIRS {
        return Err(TransportError::TooLarge(a.points.len(), b.points.len()));
    }
    for (cloud, set) in [(a, "first"), (b, "second")] {
        let total = validate(cloud, set)?;
        if (total - 1.0).abs() >= 1e-6 {
            return Err(TransportError::Total { set, total });
        }
    }

    // A power of two, so that dividing by it is exact; squares then neither overflow nor vanish.
    let coordinates = a.support().chain(b.support()).flat_map(|(point, _)| point);
    let largest = coordinates.fold(f64::MIN_POSITIVE, |largest, c| largest.max(c.abs()));
    let unit = libm::scalbn(1.0, libm::ilogb(largest));

    let sources = sites(a, unit);
    let total = total_mass(&sources) as f64;
    Ok((least_cost(sources, sites(b, unit)) / total).sqrt() * unit)
}

/// The least Σ mass × cost, where the two sides' totals differ only by rounding.
fn least_cost(mut sources: Vec<Site>, mut sinks: Vec<Site>) -> f64 {
    if sources.len() > sinks.len() {
        std::mem::swap(&mut sources, &mut sinks);
    }
    let total = total_mass(&sources);
    let shortfall = total - total_mass(&sinks);
    if let Some(heaviest) = sinks.iter_mut().max_by_key(|site| site.mass) {
        heaviest.mass += shortfall;
    }
    align(&mut sources, &mut sinks);
    let plan = simplex::plan(&sources, &sinks);
    let spent: f64 = plan.iter().map(|part| part.mass as f64 * part.cost).sum();

    // Between far groups that each balance, a plan ships only rounding. That is costly enough to
    // swamp the sum and the potentials, so such groups are solved apart.
    let sites = [&sources[..], &sinks].concat();
    let is_real = |part: &&Shipment| {
        let lighter = sites[part.ends[0]].mass.min(sites[part.ends[1]].mass);
        part.mass as f64 > (ROUNDING * total as f64).min(DWARFED * lighter as f64)
    };
    let idle = plan.iter().filter(|part| !is_real(part));
    let near = DWARFED * idle.map(|part| part.cost).fold(0.0, f64::max);
    if near * total as f64 <= spent {
        return spent;
    }
    let pairs = (0..sources.len()).flat_map(|i| (sources.len()..sites.len()).map(move |j| [i, j]));
    let links = pairs.filter(|[i, j]| cost(sites[*i].point, sites[*j].point) < near);
    let groups = connected(
        sites.len(),
        plan.iter()
            .filter(is_real)
            .map(|part| part.ends)
            .chain(links),
    );
    if groups.len() == 1 {
        return spent;
    }
    let apart = |group: &Vec<usize>| {
        let (from, to) = group.split_at(group.partition_point(|site| *site < sources.len()));
        let [from, to] = [from, to].map(|side| side.iter().map(|site| sites[*site]).collect());
        least_cost(from, to)
    };
    groups.iter().map(apart).sum()
}

/// The groups of `0..count` that the links join, each in rising order.
fn connected(count: usize, links: impl Iterator<Item = [usize; 2]>) -> Vec<Vec<usize>> {
    let mut sets = DisjointSets::new(count);
    for ends in links {
        sets.join(ends);
    }
    let mut groups = vec![Vec::new(); count];
    (0..count).for_each(|node| groups[sets.find(node)].push(node));
    groups.retain(|group| !group.is_empty());
    groups
}

fn total_mass(sites: &[Site]) -> i128 {
    sites.iter().map(|site| site.mass).sum()
}

fn sites(cloud: Cloud, unit: f64) -> Vec<Site> {
    // Summed as whole numbers, so that the order of the points cannot change the masses.
    let total: i128 = cloud.weights.iter().map(|w| (w * TOTAL_MASS) as i128).sum();
    let scale = TOTAL_MASS * (TOTAL_MASS / total as f64);
    let sites = cloud.support().map(|(point, weight)| Site {
        point: point.map(|coordinate| coordinate / unit),
        mass: (weight * scale) as i128,
    });
    sites.filter(|site| site.mass > 0).collect()
}

/// Orders both lists by cutting them at equal shares of mass, again and again along the same axes.
/// Matching them in order is then nearly optimal, which spares the simplex most of its pivots.
fn align(sources: &mut [Site], sinks: &mut [Site]) {
    if sources.len() < 2 || sinks.len() < 2 {
        return;
    }
    let extent = |axis: usize| {
        let values = sources.iter().chain(&*sinks).map(|site| site.point[axis]);
        values.clone().fold(f64::MIN, f64::max) - values.fold(f64::MAX, f64::min)
    };
    let axis = usize::from(extent(1) > extent(0));
    for sites in [&mut *sources, &mut *sinks] {
        sort_by_number(sites, |site| site.point[axis]);
    }
    let (source_total, sink_total) = (total_mass(sources), total_mass(sinks));
    let (first_sources, other_sources) = sources.split_at_mut(sources.len() / 2);
    let share = total_mass(first_sources) as f64 / source_total as f64;
    let mut left = (share * sink_total as f64) as i128;
    let within = sinks.iter().take_while(|site| {
        left -= site.mass;
        left + site.mass / 2 >= 0
    });
    let (first_sinks, other_sinks) = sinks.split_at_mut(within.count());
    align(first_sources, first_sinks);
    align(other_sources, other_sinks);
}
