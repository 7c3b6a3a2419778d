//! A record of one step's parts, kept beside the algorithm for whoever asks.

use super::Step;
use crate::plane::{Gaussian, Vector};

#[derive(Clone, Copy)]
pub(crate) enum Force {
    Likelihood,
    Prior,
    Repulsion,
    Noise,
}

impl Force {
    /// The setting that weakens it.
    pub(super) fn setting(self) -> &'static str {
        match self {
            Self::Likelihood => "transportRate",
            Self::Prior => "priorDrift",
            Self::Repulsion => "repulsion",
            Self::Noise => "temperature",
        }
    }
}

/// In the flow's own units.
#[derive(Debug, Default)]
pub(crate) struct Trace {
    pub step_size: f64,
    pub prior_weight: f64,
    pub responsibilities: Vec<f64>,
    pub potentials: Option<Vec<f64>>,
    pub reweighted: Vec<f64>,
    pub parents: Option<Vec<usize>>,
    /// The atoms from which the moves start.
    pub resampled: Vec<(f64, Gaussian)>,
    /// Each atom's displacement by each [`Force`], in the order of its variants.
    pub moves: [Vec<Vector>; 4],
}

impl Trace {
    pub(super) fn begin(&mut self, step: &Step<'_>) {
        let count = step.flow.measure.len();
        (self.step_size, self.prior_weight) = (step.size, step.prior_weight);
        self.responsibilities = vec![0.0; count];
        for share in &step.work.evidence.shares {
            self.responsibilities[share.atom] = share.probability;
        }
        self.moves.fill(vec![Vector::zeros(); count]);
        self.reweighted(step);
    }

    pub(super) fn reweighted(&mut self, step: &Step<'_>) {
        self.potentials = step
            .prior_is_solved
            .then(|| step.work.prior.potentials.clone());
        self.reweighted.clone_from(&step.flow.measure.weights);
        self.resampled = step.flow.components().collect();
    }

    pub(super) fn resampled(&mut self, step: &Step<'_>) {
        self.parents = Some(step.work.parents.clone());
        self.resampled = step.flow.components().collect();
    }

    pub(super) fn moved(&mut self, force: Force, atom: usize, by: Vector) {
        self.moves[force as usize][atom] = by;
    }
}
