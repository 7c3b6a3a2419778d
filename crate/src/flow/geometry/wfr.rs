//! The Wasserstein–Fisher–Rao flow, split into a reaction and then a transport.

use super::{Step, StepSchedule, Traits};

pub(super) const TRAITS: Traits = Traits {
    reweights: true,
    moves: true,
    weighs_prior: true,
    schedule: StepSchedule::Constant,
};

#[inline]
pub(super) fn step(step: &mut Step<'_>) {
    if step.recipe.settings.learns_shapes() {
        // Only the linear rule keeps each atom's moments a weighted mean of what it explains.
        step.reweight_linearly();
    } else {
        step.reweight_exponentially();
    }
    step.resample();
    step.transport();
}
