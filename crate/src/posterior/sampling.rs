//! The sweeps that turn chains into a predictive density, a few at a time.

use super::{
    agreement::{Chains, Moments, r_hat},
    chain::Chain,
    model::Model,
    options::SAMPLER,
    reduction::reduce,
};
use crate::math::{Gaussian, Matrix, Vector, larger};

/// What is to be sampled, in the flow's units.
#[derive(Debug)]
pub(crate) struct Problem {
    pub model: Model,
    /// In order of arrival.
    pub points: Vec<Vector>,
    /// Empty if there are none.
    pub errors: Vec<Matrix>,
    /// Of each chain; `None` for a number that suits the rows.
    pub sweeps: Option<usize>,
    /// Whether a draw has the atoms that hold no row yet.
    pub draws_unseen: bool,
}

/// The posterior at one step, in the flow's units.
#[derive(Debug)]
pub(crate) struct Summary {
    /// The predictive density; for a lone chain, that of `atoms`.
    pub density: Vec<(f64, Gaussian)>,
    /// One draw of the mixing measure.
    pub atoms: Vec<(f64, Gaussian)>,
    /// No atom outlives its draw, so these differ from step to step.
    pub ids: Vec<u32>,
    /// `None` for a lone chain.
    pub chains: Option<Chains>,
}

#[derive(Debug, Clone)]
pub(super) struct Sampling {
    chains: Vec<Chain>,
    /// Of each chain.
    sweeps: usize,
    /// Over all the chains, which run one after another.
    done: usize,
    collected: Vec<(f64, Gaussian)>,
    /// For each probe, each half of each chain.
    traces: Vec<Vec<Moments>>,
}

impl Sampling {
    pub fn new(problem: &Problem, chains: Vec<Chain>) -> Self {
        let rows = chains[0].points.len();
        let [fewest, most] = SAMPLER.sweep_limits;
        let usual = (SAMPLER.sweeps / (rows as f64).sqrt()).clamp(fewest, most) as usize;
        let haste = if chains.len() == 1 { SAMPLER.haste } else { 1 };
        let halves = vec![Moments::default(); 2 * chains.len()];
        Self {
            chains,
            sweeps: problem.sweeps.unwrap_or(usual) / haste,
            done: 0,
            collected: Vec::new(),
            traces: vec![halves; SAMPLER.probes.min(rows)],
        }
    }

    /// The share of the sweeps that are done.
    pub fn progress(&self) -> f64 {
        self.done as f64 / (self.sweeps * self.chains.len()) as f64
    }

    /// One more sweep of one chain.
    pub fn sweep(&mut self, problem: &Problem) {
        let (index, number) = (self.done / self.sweeps, self.done % self.sweeps);
        let (is_lone, discarded) = (self.chains.len() == 1, self.sweeps / SAMPLER.warm_up);
        let chain = &mut self.chains[index];
        chain.sweep(&problem.points, &problem.errors);
        self.done += 1;
        let is_thinned = chain.points.len() > SAMPLER.thinned_rows && number % 2 == 1;
        if is_lone || number < discarded || is_thinned {
            return;
        }
        let half = 2 * index + 2 * (number - discarded) / (self.sweeps - discarded);
        let spacing = chain.points.len() / self.traces.len().max(1);
        for (probe, trace) in self.traces.iter_mut().enumerate() {
            trace[half].add(chain.log_density(problem.points[probe * spacing]));
        }
        // With few rows, a partition too rare to be visited can still make the tails. So proposals
        // count too, each by its chance (waste recycling: Frenkel, 2004).
        let looks = (SAMPLER.recycled_rows / chain.points.len().max(2)).min(SAMPLER.most_recycled);
        let mut staying = 1.0;
        for _ in 0..looks {
            if let Some((chance, mut other)) = chain.alternative() {
                staying -= chance / looks as f64;
                other.collect(chance / looks as f64, &mut self.collected);
                chain.generator = other.generator;
            }
        }
        chain.collect(staying, &mut self.collected);
        if self.collected.len() >= SAMPLER.most_collected {
            let collected = std::mem::take(&mut self.collected);
            self.collected = reduce(collected, SAMPLER.most_collected / 20);
        }
    }

    pub fn finish(mut self, problem: &Problem) -> Summary {
        while self.progress() < 1.0 {
            self.sweep(problem);
        }
        let atoms = tidy(self.chains[0].draw_measure(problem.draws_unseen));
        let first_id = (self.chains[0].points.len() as u32) << 16;
        let count = self.chains.len();
        let worst = self.traces.iter().map(|trace| r_hat(trace));
        Summary {
            chains: (count > 1).then(|| Chains::new(count, self.sweeps, worst.fold(1.0, larger))),
            density: match count {
                1 => atoms.clone(),
                _ => tidy(reduce(self.collected, SAMPLER.components)),
            },
            ids: (first_id..).take(atoms.len()).collect(),
            atoms,
        }
    }
}

impl Chain {
    fn collect(&mut self, share: f64, collected: &mut Vec<(f64, Gaussian)>) {
        let mut generator = self.generator.clone();
        for (weight, predictive) in self.predictives().filter(|_| share > 0.0) {
            collected.push((share * weight, predictive.as_gaussian(&mut generator)));
        }
        self.generator = generator;
    }
}

/// Makes the weights sum to 1, and keeps a shape that reaches to a wild row positive definite.
fn tidy(mut parts: Vec<(f64, Gaussian)>) -> Vec<(f64, Gaussian)> {
    let total: f64 = parts.iter().map(|(weight, _)| weight).sum();
    for (weight, Gaussian { covariance, .. }) in &mut parts {
        let bound = (1.0 - 1e-12) * covariance.m11.sqrt() * covariance.m22.sqrt();
        covariance.m12 = covariance.m12.max(-bound).min(bound);
        covariance.m21 = covariance.m12;
        *weight /= total;
    }
    parts
}
