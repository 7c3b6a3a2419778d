//! Splits within a hill, where no saddle says how to divide it.
//!
//! Components are pooled two at a time, always the pair that one Gaussian replaces at the least cost
//! in likelihood (Runnalls 2007). Undoing the last of these steps gives the splits.

use super::{hierarchy::Merge, summary::heaviest};
use crate::{
    analysis::{
        component::Component,
        patches::{MANY, patches},
    },
    math::{Gaussian, Point, determinant, larger},
};

/// The search takes the square of the count, so the members of a large mixture start in patches.
const PATCHES: usize = 200;

#[derive(Clone, Copy)]
struct Pool {
    /// Its heaviest part's name, and so on down to a component.
    name: usize,
    weight: f64,
    gaussian: Gaussian,
    /// The weight times the log determinant.
    entropy: f64,
    owns_data: bool,
    /// The place of its cheapest partner among those before it, and their cost.
    partner: (usize, f64),
}

impl Pool {
    fn with(&self, other: &Self) -> Self {
        let weight = self.weight + other.weight;
        let gaussian = (self.gaussian).pooled_with(&other.gaussian, other.weight / weight);
        let heavier = if other.weight > self.weight {
            other
        } else {
            self
        };
        Self {
            weight,
            gaussian,
            entropy: entropy(weight, &gaussian),
            owns_data: self.owns_data || other.owns_data,
            ..*heavier
        }
    }

    fn cost(&self, other: &Self) -> f64 {
        self.with(other).entropy - self.entropy - other.entropy
    }
}

fn entropy(weight: f64, gaussian: &Gaussian) -> f64 {
    weight * libm::log(larger(f64::MIN_POSITIVE, determinant(&gaussian.covariance)))
}

/// The merges that make one of `members`, in order, each with its cost. A merge has no cost if one
/// side is nowhere the likeliest, as `owns_data` tells: undoing it would give a cluster with no rows.
pub(super) fn pool(
    components: &[Component],
    members: &[usize],
    owns_data: &[bool],
) -> Vec<(Merge, Option<f64>)> {
    let frame = heaviest(&members.iter().map(|c| &components[*c]).collect::<Vec<_>>());
    let pools = members.iter().map(|&name| {
        let component = &components[name];
        let gaussian = Gaussian {
            mean: frame.to_own(component.mean),
            covariance: component.covariance_in(frame),
        };
        Pool {
            name,
            weight: component.weight,
            gaussian,
            entropy: entropy(component.weight, &gaussian),
            owns_data: owns_data[name],
            partner: (0, f64::INFINITY),
        }
    });
    let (mut pools, mut merges): (Vec<Pool>, _) = (pools.collect(), Vec::new());
    if components.len() > MANY && pools.len() > PATCHES {
        pools = by_patch(&pools, &mut merges);
    }
    let mut pools: Vec<Option<Pool>> = pools.into_iter().map(Some).collect();
    (0..pools.len()).for_each(|place| find_partner(&mut pools, place));

    let mut dearest = 0.0;
    while let Some((late, pool)) = cheapest(&pools) {
        let (early, cost) = pool.partner;
        let Some(other) = pools[early] else { break };
        // A merge never ranks below those that made its parts.
        dearest = larger(dearest, cost);
        let can_split = pool.owns_data && other.owns_data;
        merges.push(([other.name, pool.name], can_split.then_some(dearest)));
        let pooled = other.with(&pool);
        (pools[early], pools[late]) = (Some(pooled), None);
        find_partner(&mut pools, early);
        for place in early + 1..pools.len() {
            let Some(pool) = &mut pools[place] else {
                continue;
            };
            let cost = pool.cost(&pooled);
            if cost <= pool.partner.1 {
                pool.partner = (early, cost);
            } else if [early, late].contains(&pool.partner.0) {
                find_partner(&mut pools, place);
            }
        }
    }
    merges
}

/// One pool for each patch, made by merges that are never undone.
fn by_patch(pools: &[Pool], merges: &mut Vec<(Merge, Option<f64>)>) -> Vec<Pool> {
    let means: Vec<Point> = pools.iter().map(|pool| pool.gaussian.mean.into()).collect();
    let weights: Vec<f64> = pools.iter().map(|pool| pool.weight).collect();
    let patches = patches(&means, &weights, PATCHES);
    let pooled = patches.iter().map(|patch| {
        let others = patch.members[1..].iter().map(|member| &pools[*member]);
        others.fold(pools[patch.members[0]], |pool, other| {
            merges.push(([pool.name, other.name], None));
            pool.with(other)
        })
    });
    pooled.collect()
}

/// The first pool is never taken away, so it serves as a partner where every cost overflows.
fn find_partner(pools: &mut [Option<Pool>], place: usize) {
    let (before, rest) = pools.split_at_mut(place);
    let Some(pool) = &mut rest[0] else { return };
    pool.partner = (0, f64::MAX);
    for (place, other) in before.iter().enumerate() {
        if let Some(cost) = other.as_ref().map(|other| pool.cost(other))
            && cost < pool.partner.1
        {
            pool.partner = (place, cost);
        }
    }
}

fn cheapest(pools: &[Option<Pool>]) -> Option<(usize, Pool)> {
    let places = pools.iter().enumerate().skip(1);
    let living = places.filter_map(|(place, pool)| Some((place, pool.as_ref()?)));
    let (place, pool) = living.min_by(|a, b| a.1.partner.1.total_cmp(&b.1.partner.1))?;
    Some((place, *pool))
}
