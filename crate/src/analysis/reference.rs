//! How far a fit is from a known target.

use super::density::Density;
use crate::{
    error::Error,
    math::{
        Point,
        quadrature::spiral,
        random::{Key, Purpose},
    },
    model::Mixture,
    transport::{Cloud, wasserstein},
};

/// The paper measures W₂ to this many draws from the target.
const DRAWS: usize = 2048;

const QUADRATURE_NODES: f64 = 4096.0;

/// A target made ready for scoring.
pub(crate) struct Reference {
    draws: Vec<Point>,
    /// A point, its quadrature weight and the target's log density there.
    nodes: Vec<(Point, f64, f64)>,
}

impl Reference {
    pub fn new(truth: &Mixture, seed: Key) -> Result<Self, Error> {
        let density = Density::new(truth)?;
        let mut nodes = Vec::new();
        for (weight, part) in truth.components() {
            let (count, factor) = ((weight * QUADRATURE_NODES).ceil(), part.factor());
            for index in (0..count as u32).map(f64::from) {
                let node = spiral(nodes.len(), (index + 0.5) / count);
                let point: Point = (part.mean + factor * node).into();
                nodes.push((point, weight / count, density.log_density(point)));
            }
        }
        Ok(Self {
            draws: density.sample(DRAWS, seed.of(Purpose::Reference).bits()),
            nodes,
        })
    }

    /// KL from the target to the fitted density.
    pub fn kl(&self, fit: &Mixture) -> Result<f64, Error> {
        let density = Density::new(fit)?;
        let terms = self
            .nodes
            .iter()
            .map(|(point, weight, truth)| weight * (truth - density.log_density(*point)));
        Ok(terms.sum::<f64>().max(0.0))
    }

    /// The exact distance between the weighted atoms and the draws.
    pub fn w2(&self, atoms: &Mixture) -> Result<f64, Error> {
        let equal = [1.0 / DRAWS as f64; DRAWS];
        let atoms = Cloud {
            points: &atoms.means,
            weights: &atoms.weights,
        };
        Ok(wasserstein(
            atoms,
            Cloud {
                points: &self.draws,
                weights: &equal,
            },
        )?)
    }
}
