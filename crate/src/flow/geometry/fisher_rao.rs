//! The Fisher–Rao flow by an exponential step, with the prior's force on the weights. Atoms stay.

use crate::flow::step::Step;

#[inline]
pub(super) fn descend(step: &mut Step<'_>) {
    step.reweight_exponentially();
    step.resample();
}
