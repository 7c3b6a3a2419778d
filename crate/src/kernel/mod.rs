//! Kernels: how atoms become a density, and what observations say about each atom.

mod fixed;
mod learned;

pub(crate) use fixed::FixedKernel;
pub(crate) use learned::LearnedKernel;

use crate::{
    Point,
    measure::Measure,
    plane::{Gaussian, Matrix, Vector, outer},
};

#[derive(Debug, Clone)]
pub(crate) enum Kernel {
    Fixed(FixedKernel),
    Learned(LearnedKernel),
}

/// One atom's part in explaining one observation.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Share {
    pub atom: usize,
    /// pᵢ = wᵢ rᵢ.
    pub probability: f64,
    /// x − θᵢ.
    pub offset: Vector,
}

/// What a batch says about the atoms. Atoms with no part in it may be left out.
#[derive(Debug, Clone, Default)]
pub(crate) struct Evidence {
    /// For a batch, the mean probability and the probability-weighted mean offset.
    pub shares: Vec<Share>,
    /// Beside each share, the covariance of the offsets. Empty for a single observation.
    pub scatters: Vec<Matrix>,
    /// The density of the last observation, over exp(`log_scale`), so that it cannot underflow.
    density: f64,
    log_scale: f64,
    scratch: Vec<wide::f64x4>,
    sums: Vec<(f64, Vector, Matrix)>,
}

impl Evidence {
    pub fn log_density(&self) -> f64 {
        libm::log(self.density) + self.log_scale
    }

    /// Scales the shares, which hold terms of the density over exp(`log_scale`), to sum to 1.
    #[inline]
    fn normalise(&mut self, log_scale: f64) {
        self.density = self.shares.iter().map(|share| share.probability).sum();
        self.log_scale = log_scale;
        let scale = 1.0 / self.density;
        self.shares
            .iter_mut()
            .for_each(|share| share.probability *= scale);
    }
}

impl Kernel {
    /// The atom's component of the fitted density.
    pub fn component(&self, measure: &Measure, atom: usize) -> Gaussian {
        match self {
            Self::Fixed(kernel) => Gaussian::round(measure.positions[atom], kernel.bandwidth),
            Self::Learned(kernel) => kernel.component(measure, atom),
        }
    }

    /// Fills `evidence` from a batch. `each` sees the evidence of every single observation.
    pub fn weigh(
        &self,
        measure: &Measure,
        batch: &[Point],
        evidence: &mut Evidence,
        mut each: impl FnMut(Point, &Evidence),
    ) {
        evidence.scatters.clear();
        let mut weigh_one = |point: Point, evidence: &mut Evidence| {
            match self {
                Self::Fixed(kernel) => kernel.weigh(measure, point, evidence),
                Self::Learned(kernel) => kernel.weigh(measure, point, evidence),
            }
            each(point, evidence);
        };
        if let [point] = batch {
            return weigh_one(*point, evidence);
        }
        evidence.sums.clear();
        evidence
            .sums
            .resize(measure.len(), (0.0, Vector::zeros(), Matrix::zeros()));
        for point in batch {
            weigh_one(*point, evidence);
            for share in &evidence.shares {
                let (mass, first, second) = &mut evidence.sums[share.atom];
                *mass += share.probability;
                *first += share.offset * share.probability;
                *second += outer(share.offset) * share.probability;
            }
        }
        evidence.shares.clear();
        for (atom, (mass, first, second)) in evidence
            .sums
            .iter()
            .enumerate()
            .filter(|(_, sum)| sum.0 > 0.0)
        {
            let offset = first / *mass;
            evidence.shares.push(Share {
                atom,
                probability: mass / batch.len() as f64,
                offset,
            });
            evidence.scatters.push(second / *mass - outer(offset));
        }
    }
}
