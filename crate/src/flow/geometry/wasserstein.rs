//! The Wasserstein flow: atoms move and weights stay.

use super::{Step, StepSchedule, Traits};

pub(super) const TRAITS: Traits = Traits {
    reweights: false,
    moves: true,
    weighs_prior: false,
    schedule: StepSchedule::Constant,
};

#[inline]
pub(super) fn step(step: &mut Step<'_>) {
    step.transport();
}
