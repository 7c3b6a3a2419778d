//! Discrepancies D(μ, prior), whose first variation is the prior's force.
//!
//! Each is a file that implements [`Discrepancy`], and a field of [`PriorForce`].

mod sinkhorn;

use sinkhorn::SinkhornCost;

use crate::{
    math::{Vector, random::Generator},
    model::Measure,
    settings::Settings,
};

/// The first variation f of a discrepancy, at each atom.
#[derive(Default, Clone)]
pub(super) struct Potential {
    /// f(θᵢ), which acts on the weights.
    pub values: Vec<f64>,
    /// −½ ∇f(θᵢ), which acts on the positions.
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
}

impl PriorForce {
    pub fn solve(&mut self, measure: &Measure, settings: &Settings, generator: &mut Generator) {
        let Potential { values, drifts, .. } = &mut self.potential;
        values.clear();
        values.resize(measure.len(), 0.0);
        drifts.clear();
        drifts.resize(measure.len(), Vector::zeros());
        self.sinkhorn
            .first_variation(measure, settings, generator, &mut self.potential);
    }
}
