//! These tests run natively and, as wasm, in browsers.

mod exact;
mod sinkhorn;

use rand::{RngExt, SeedableRng};
use rand_distr::StandardNormal;
use rand_xoshiro::Xoshiro256PlusPlus as Random;
use serde::{Deserialize, de::DeserializeOwned};

use super::Cloud;
use crate::math::Point;

#[derive(Debug, Clone, Deserialize)]
struct Atoms {
    points: Vec<Point>,
    weights: Vec<f64>,
}

impl Atoms {
    fn even(points: Vec<Point>) -> Self {
        let weights = vec![1.0 / points.len() as f64; points.len()];
        Self { points, weights }
    }

    /// Log weights span `unevenness`, and about one weight in five is 0.
    fn random(random: &mut Random, count: usize, spread: f64, unevenness: f64) -> Self {
        let mut coordinate = || spread * random.sample::<f64, _>(StandardNormal);
        let points = (0..count).map(|_| [coordinate(), coordinate()]).collect();
        let mut weights: Vec<f64> = (0..count)
            .map(|_| {
                libm::exp(-unevenness * random.random::<f64>()) * f64::from(random.random_bool(0.8))
            })
            .collect();
        weights[random.random_range(0..count)] = 1.0;
        let total: f64 = weights.iter().sum();
        weights.iter_mut().for_each(|weight| *weight /= total);
        Self { points, weights }
    }

    fn mapped(&self, map: impl Fn(Point) -> Point) -> Self {
        Self {
            points: self.points.iter().copied().map(map).collect(),
            ..self.clone()
        }
    }

    fn cloud(&self) -> Cloud<'_> {
        Cloud {
            points: &self.points,
            weights: &self.weights,
        }
    }
}

fn seeded(seed: u64) -> Random {
    Random::seed_from_u64(seed)
}

fn pot_problems<T: DeserializeOwned>(kind: &str) -> Vec<T> {
    let mut all: serde_json::Value = serde_json::from_str(include_str!("pot_values.json")).unwrap();
    serde_json::from_value(all[kind].take()).unwrap()
}

#[track_caller]
fn assert_close(got: f64, wanted: f64, tolerance: f64) {
    assert!(
        (got - wanted).abs() <= tolerance,
        "{got} is not within {tolerance} of {wanted}"
    );
}
