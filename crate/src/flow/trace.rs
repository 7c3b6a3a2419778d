//! A record of one step's parts, kept beside the algorithm for whoever asks.

use crate::{
    math::{Gaussian, Vector},
    model::kernel::Responsibilities,
};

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
    pub(super) fn begin(&mut self, atoms: usize, responsibilities: &Responsibilities) {
        self.responsibilities = vec![0.0; atoms];
        for part in &responsibilities.atoms {
            self.responsibilities[part.atom] = part.probability;
        }
        self.moves.fill(vec![Vector::zeros(); atoms]);
    }

    pub(super) fn moved(&mut self, force: Force, atom: usize, by: Vector) {
        self.moves[force as usize][atom] = by;
    }
}
