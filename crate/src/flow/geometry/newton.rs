//! Newton's recursion: the forward Euler step of the Fisher–Rao flow. Atoms stay.

use crate::flow::step::Step;

#[inline]
pub(super) fn descend(step: &mut Step<'_>) {
    step.reweight_linearly();
    step.resample();
}
