//! The paper's kernel: a round Gaussian with one bandwidth h for all atoms.

use std::f64::consts::TAU;

use super::{Evidence, Share};
use crate::{
    Point,
    lanes::{self, Lanes, WIDTH},
    measure::Measure,
    plane::{Vector, larger},
};

#[derive(Debug, Clone)]
pub(crate) struct FixedKernel {
    pub bandwidth: f64,
    log_peak: f64,
}

impl FixedKernel {
    pub fn new(bandwidth: f64) -> Self {
        Self {
            bandwidth,
            log_peak: -libm::log(TAU * bandwidth * bandwidth),
        }
    }

    pub(super) fn weigh(&self, measure: &Measure, point: Point, evidence: &mut Evidence) {
        let scale = -0.5 / (self.bandwidth * self.bandwidth);
        let shares = &mut evidence.shares;
        shares.clear();
        shares.extend(
            measure
                .positions
                .iter()
                .enumerate()
                .map(|(atom, &position)| {
                    let offset = Vector::from(point) - Vector::from(position);
                    Share {
                        atom,
                        probability: scale * offset.norm_squared(),
                        offset,
                    }
                }),
        );
        let largest = shares
            .iter()
            .map(|share| share.probability)
            .fold(f64::MIN, larger);
        for (shares, weights) in shares.chunks_mut(WIDTH).zip(measure.weights.chunks(WIDTH)) {
            let logs = std::array::from_fn(|lane| {
                shares.get(lane).map_or(0.0, |s| s.probability - largest)
            });
            let kernels = lanes::exp(Lanes::from_array(logs)).to_array();
            for ((share, weight), kernel) in shares.iter_mut().zip(weights).zip(kernels) {
                share.probability = weight * kernel;
            }
        }
        evidence.normalise(largest + self.log_peak);
    }
}
