//! The Wasserstein flow: atoms move and weights stay.

use crate::flow::step::Step;

#[inline]
pub(super) fn descend(step: &mut Step<'_>) {
    step.displace();
}
