//! Which saddles split clusters, in what order, and how many do so by default.

use super::support::Support;
use crate::{math::sort_by_number, settings::auto::SPLITS};

/// Whether noise alone is an unlikely cause of the saddle.
pub(super) fn is_sure(support: &Support) -> bool {
    support.significance >= SPLITS.sure_significance || support.strength() >= SPLITS.sure_strength
}

/// Puts the saddles in the order of their splits, drops those too weak to be one, and gives the
/// number that the default cut makes.
pub(super) fn rank<T>(saddles: &mut Vec<(T, Support)>) -> usize {
    let least = least_by_default(saddles.iter().map(|(_, support)| support));
    saddles.retain(|(_, support)| support.strength() >= SPLITS.least_strength);
    // A small group that is far from all else is a cluster, however strong the other splits are.
    let is_default = |support: &Support| {
        support.strength() >= least || is_sure(support) && support.depth >= SPLITS.isolated
    };
    // Whoever asks for another count wants the large groups before the small.
    sort_by_number(saddles, |(_, support)| -support.mass);
    sort_by_number(saddles, |(_, support)| {
        f64::from(!is_sure(support) && !is_default(support))
    });
    sort_by_number(saddles, |(_, support)| f64::from(!is_default(support)));
    saddles.partition_point(|(_, support)| is_default(support))
}

/// The strength of the default cut's weakest split, which is infinite if no saddle is sure.
///
/// Real groups have dips of their own, so no fixed threshold parts the splits that matter from the
/// rest. The cut goes at the last clear fall in strength, or failing one at the greatest.
fn least_by_default<'a>(saddles: impl Iterator<Item = &'a Support> + Clone) -> f64 {
    if !saddles.clone().any(is_sure) {
        return f64::INFINITY;
    }
    let strengths = saddles.map(|support| support.strength().max(SPLITS.noise));
    let mut strengths: Vec<f64> = strengths.chain([SPLITS.noise]).collect();
    sort_by_number(&mut strengths, |strength| -strength);
    let steps = (strengths.windows(2)).take_while(|step| step[0] >= SPLITS.least_strength);
    let fall = |step: &[f64]| (step[0] / step[1]).min(SPLITS.clear_fall);
    let last_greatest = steps.max_by(|a, b| fall(a).total_cmp(&fall(b)));
    last_greatest.map_or(f64::INFINITY, |step| step[0])
}
