//! Newton's recursion: the forward Euler step of the Fisher–Rao flow. Atoms stay.

use super::{Step, StepSchedule, Traits};

pub(super) const TRAITS: Traits = Traits {
    reweights: true,
    moves: false,
    weighs_prior: false,
    schedule: StepSchedule::Power,
};

#[inline]
pub(super) fn step(step: &mut Step<'_>) {
    step.reweight_linearly();
    step.resample();
}
