//! The exact 2-Wasserstein distance: checks the input, and poses it to the network simplex.

use super::Cloud;
use super::simplex::{self, Site};
use crate::math::sort_by_number;

/// The greatest product of the two clouds' sizes that [`wasserstein`] accepts.
pub const MAX_TRANSPORT_PAIRS: usize = 1 << 25;

/// Masses are whole numbers that sum to about this, so that the simplex moves them without rounding.
const TOTAL_MASS: f64 = (1_u128 << 110) as f64;

/// Why two clouds have no distance. `set` is "first" or "second".
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages explain the fields")]
pub enum TransportError {
    /// A cloud has no points.
    #[error("the {set} set has no points")]
    Empty { set: &'static str },
    /// A cloud has not one weight for each point.
    #[error("the {set} set has {points} points but {weights} weights")]
    Lengths {
        set: &'static str,
        points: usize,
        weights: usize,
    },
    /// A coordinate is infinite or not a number.
    #[error("the {set} set's point at index {index} is not finite")]
    Point { set: &'static str, index: usize },
    /// A weight is negative, infinite or not a number.
    #[error("the {set} set's weight at index {index} must be finite and at least 0")]
    Weight { set: &'static str, index: usize },
    /// The weights do not sum to 1.
    #[error("the {set} set's weights sum to {total}, not to 1")]
    Total { set: &'static str, total: f64 },
    /// The clouds have more than [`MAX_TRANSPORT_PAIRS`] pairs of points.
    #[error("exact transport takes at most {MAX_TRANSPORT_PAIRS} pairs of points, not {0} × {1}")]
    TooLarge(usize, usize),
}

/// The exact W₂ distance (not its square), in the points' own units. Weights below 1e-33 count as 0.
///
/// ```
/// use newton_smith::transport::{Cloud, wasserstein};
///
/// let one = Cloud { points: &[[0.0, 0.0]], weights: &[1.0] };
/// let two = Cloud { points: &[[3.0, 4.0], [-5.0, 0.0]], weights: &[0.5, 0.5] };
/// assert_eq!(wasserstein(one, two), Ok(5.0));
/// ```
pub fn wasserstein(a: Cloud, b: Cloud) -> Result<f64, TransportError> {
    if a.points.len().saturating_mul(b.points.len()) > MAX_TRANSPORT_PAIRS {
        return Err(TransportError::TooLarge(a.points.len(), b.points.len()));
    }
    validate(a, "first")?;
    validate(b, "second")?;

    // A power of two, so that dividing by it is exact; squares then neither overflow nor vanish.
    let coordinates = a.support().chain(b.support()).flat_map(|(point, _)| point);
    let largest = coordinates.fold(f64::MIN_POSITIVE, |largest, c| largest.max(c.abs()));
    let unit = libm::scalbn(1.0, libm::ilogb(largest));

    let (mut sources, mut sinks) = (sites(a, unit), sites(b, unit));
    if sources.len() > sinks.len() {
        std::mem::swap(&mut sources, &mut sinks);
    }
    let total = total_mass(&sources);
    let shortfall = total - total_mass(&sinks);
    if let Some(heaviest) = sinks.iter_mut().max_by_key(|site| site.mass) {
        heaviest.mass += shortfall;
    }
    align(&mut sources, &mut sinks);
    Ok((simplex::least_cost(&sources, &sinks) / total as f64).sqrt() * unit)
}

fn validate(Cloud { points, weights }: Cloud, set: &'static str) -> Result<(), TransportError> {
    if points.is_empty() {
        return Err(TransportError::Empty { set });
    }
    if points.len() != weights.len() {
        let (points, weights) = (points.len(), weights.len());
        return Err(TransportError::Lengths {
            set,
            points,
            weights,
        });
    }
    if let Some(index) = points
        .iter()
        .position(|[x, y]| !(x.is_finite() && y.is_finite()))
    {
        return Err(TransportError::Point { set, index });
    }
    if let Some(index) = weights.iter().position(|w| !(w.is_finite() && *w >= 0.0)) {
        return Err(TransportError::Weight { set, index });
    }
    match weights.iter().sum::<f64>() {
        total if (total - 1.0).abs() < 1e-6 => Ok(()),
        total => Err(TransportError::Total { set, total }),
    }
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
