//! How far a fit is from a known target.

use std::f64::consts::TAU;

use serde::Serialize;

use super::Density;
use crate::{
    Error, Mixture, Point, Run,
    plane::Vector,
    random::{Key, Purpose},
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

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Scores {
    pub step: u64,
    pub log_score: Option<f64>,
    pub effective_sample_size: f64,
    pub kl: Option<f64>,
    pub w2: Option<f64>,
}

impl Reference {
    /// `None` if the run's data have no known law.
    pub fn of(run: &Run) -> Result<Option<Self>, Error> {
        let seed = Key::new(run.setup.recipe.settings.seed);
        run.setup
            .truth
            .as_ref()
            .map(|truth| Self::new(truth, seed))
            .transpose()
    }

    pub fn new(truth: &Mixture, seed: Key) -> Result<Self, Error> {
        let density = Density::new(truth)?;
        let mut nodes = Vec::new();
        for (weight, part) in truth.components() {
            let (count, factor) = ((weight * QUADRATURE_NODES).ceil(), part.factor());
            // A golden-angle spiral covers a Gaussian far more evenly than random draws.
            for index in (0..count as u32).map(f64::from) {
                let radius = (-2.0 * libm::log((index + 0.5) / count)).sqrt();
                let (sin, cos) = libm::sincos(TAU * nodes.len() as f64 * 0.618_033_988_749_895);
                let point: Point = (part.mean + factor * Vector::new(cos, sin) * radius).into();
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

impl Scores {
    pub fn of(run: &Run, reference: Option<&Reference>) -> Result<Self, Error> {
        Ok(Self {
            step: run.step(),
            log_score: run.log_score(),
            effective_sample_size: run.lead().measure.effective_sample_size(),
            kl: reference
                .map(|reference| reference.kl(&run.mixture()))
                .transpose()?,
            w2: reference
                .map(|reference| reference.w2(&run.atoms()))
                .transpose()?,
        })
    }
}
