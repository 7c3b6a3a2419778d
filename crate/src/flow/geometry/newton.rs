//! Newton's recursion: the forward Euler step of the Fisher–Rao flow. Atoms stay.

use crate::flow::step::Step;

#[inline]
pub(super) fn descend(step: &mut Step<'_>) {
    // The one prior force that it takes is the one that keeps the step linear.
    if step.prior_weight > 0.0 {
        step.reweight_towards_base();
    } else {
        step.reweight_linearly();
    }
    step.resample();
}
