//! Discrepancies D(μ, prior), whose first variation is the prior's force.
//!
//! Each is a file that implements [`Discrepancy`], and a field of [`PriorForce`].

mod blur;
mod kl;
mod mmd;
mod pairs;
mod sinkhorn;
mod sinkhorn_divergence;
#[cfg(test)]
mod tests;

use kl::Kl;
use mmd::Mmd;
use sinkhorn::SinkhornCost;
use sinkhorn_divergence::SinkhornDivergence;

use crate::{
    math::{Vector, random::Generator},
    model::Measure,
    settings::{DiscrepancyKind, Settings},
};

/// The first variation f of a discrepancy, at each atom.
#[derive(Default, Clone)]
pub(super) struct Potential {
    /// f(θᵢ), which acts on the weights.
    pub values: Vec<f64>,
    /// −½ ∇f(θᵢ), which acts on the positions. Atoms that stay on a grid may lack a part of it.
    pub drifts: Vec<Vector>,
    /// How far from exact the transport was, if any was solved.
    pub marginal_error: Option<f64>,
}

/// An implementation holds only working memory.
trait Discrepancy {
    /// Fills `potential`, which comes with a zero for each atom.
    fn first_variation(
        &mut self,
        measure: &Measure,
        settings: &Settings,
        generator: &mut Generator,
        potential: &mut Potential,
    );
}

#[derive(Default, Clone)]
pub(super) struct PriorForce {
    pub potential: Potential,
    sinkhorn: SinkhornCost,
    sinkhorn_divergence: SinkhornDivergence,
    mmd: Mmd,
    kl: Kl,
}

impl PriorForce {
    /// The weights of G₀ on the measure's grid.
    pub fn base(&mut self, measure: &Measure, settings: &Settings) -> &[f64] {
        self.kl.base(measure, settings)
    }

    pub fn solve(&mut self, measure: &Measure, settings: &Settings, generator: &mut Generator) {
        let Potential { values, drifts, .. } = &mut self.potential;
        values.clear();
        values.resize(measure.len(), 0.0);
        drifts.clear();
        drifts.resize(measure.len(), Vector::zeros());
        let discrepancy: &mut dyn Discrepancy = match settings.discrepancy {
            DiscrepancyKind::Sinkhorn => &mut self.sinkhorn,
            DiscrepancyKind::SinkhornDivergence => &mut self.sinkhorn_divergence,
            DiscrepancyKind::Mmd => &mut self.mmd,
            DiscrepancyKind::Kl => &mut self.kl,
        };
        discrepancy.first_variation(measure, settings, generator, &mut self.potential);
    }
}
