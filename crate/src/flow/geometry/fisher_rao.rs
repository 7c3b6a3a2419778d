//! The Fisher–Rao flow by an exponential step, with the prior's force on the weights. Atoms stay.

use super::{Step, StepSchedule, Traits};

pub(super) const TRAITS: Traits = Traits {
    reweights: true,
    moves: false,
    weighs_prior: true,
    schedule: StepSchedule::Constant,
};

#[inline]
pub(super) fn step(step: &mut Step<'_>) {
    step.reweight_exponentially();
    step.resample();
}
