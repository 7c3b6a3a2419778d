//! Whether the chains have found the same posterior.

use serde::Serialize;

use super::options::SAMPLER;

/// How the posterior was sampled at one step, and whether its chains agree.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Chains {
    /// How many independent chains there were.
    pub count: usize,
    /// The sweeps of each, of which the first fifth were discarded.
    pub sweeps: usize,
    /// The largest split R̂ of the log predictive density at eight of the rows: the root of its
    /// variance over all the chains, over that within half a chain. It tends to 1 as they run on.
    pub r_hat: f64,
    /// Whether `r_hat` is at most 1.1.
    pub agree: bool,
    /// The same in words.
    pub verdict: String,
}

/// The count, mean and summed squared deviations of one quantity over half a chain.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Moments {
    count: f64,
    mean: f64,
    squares: f64,
}

impl Moments {
    pub fn add(&mut self, value: f64) {
        let gap = value - self.mean;
        self.count += 1.0;
        self.mean += gap / self.count;
        self.squares += gap * (value - self.mean);
    }

    fn variance(&self) -> f64 {
        self.squares / (self.count - 1.0)
    }
}

/// A log density that varies by a fiftieth is settled, even if some chain never stirred.
const SETTLED: f64 = 0.02 * 0.02;

pub(super) fn r_hat(halves: &[Moments]) -> f64 {
    let (mut means, mut within) = (Moments::default(), SETTLED);
    for half in halves {
        means.add(half.mean);
        within += half.variance() / halves.len() as f64;
    }
    (1.0 + means.variance() / within).sqrt()
}

impl Chains {
    pub(super) fn new(count: usize, sweeps: usize, r_hat: f64) -> Self {
        let agree = r_hat <= SAMPLER.largest_r_hat;
        let verdict = match agree {
            true => format!("The {count} chains agree (R̂ = {r_hat:.2})."),
            false => format!(
                "The {count} chains disagree (R̂ = {r_hat:.2}): raise sweeps above {sweeps}."
            ),
        };
        Self {
            count,
            sweeps,
            r_hat,
            agree,
            verdict,
        }
    }
}
