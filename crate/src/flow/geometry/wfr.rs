//! The Wasserstein–Fisher–Rao flow, split into a reaction and then a displacement.

use crate::flow::step::Step;

#[inline]
pub(super) fn descend(step: &mut Step<'_>) {
    step.reweight();
    step.resample();
    step.displace();
}
