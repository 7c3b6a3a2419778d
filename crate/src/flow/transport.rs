//! Transport: the part of a step that moves the atoms.

use super::{Step, trace::Force};
use crate::{
    kernel::Kernel,
    measure::Measure,
    plane::{Vector, outer, smaller},
    random::{Purpose, normal_pair},
};

impl Step<'_> {
    #[inline]
    pub(super) fn transport(&mut self) {
        let settings = &self.recipe.settings;
        let time = self.size * self.recipe.transport_rate();
        if settings.prior_drift == 0.0 && settings.repulsion == 0.0 && settings.temperature == 0.0 {
            return self.follow_likelihood(time);
        }
        // Every force is taken at the same positions, before any of them moves an atom.
        let strongest = self.gather_other_forces(time);
        self.follow_likelihood(time);
        let flow = &mut *self.flow;
        for (atom, by) in self.work.moves.iter().enumerate() {
            flow.measure.shift(atom, *by);
            if let Kernel::Learned(kernel) = &mut flow.kernel {
                kernel.follow(&flow.measure, atom, 0.0);
            }
        }
        self.check_reach(strongest.setting());
    }

    /// Moves each atom a share of the way to the observation: Δt ρ rᵢ/h² for the fixed kernel, and
    /// α ρ pᵢ/wᵢ for a learned one. The share stops at 1, or a light atom would be flung past it.
    #[inline]
    fn follow_likelihood(&mut self, time: f64) {
        let (flow, evidence) = (&mut *self.flow, &mut self.work.evidence);
        let mut rate = time;
        if let Kernel::Fixed(kernel) = &flow.kernel {
            rate /= kernel.bandwidth * kernel.bandwidth;
            if self.recipe.settings.geometry.traits().reweights {
                flow.kernel
                    .weigh(&flow.measure, self.batch, evidence, |_, _| ());
            }
        }
        let measure = &mut flow.measure;
        for (index, share) in evidence.shares.iter().enumerate() {
            let gain = smaller(1.0, rate * share.probability / measure.weights[share.atom]);
            measure.shift(share.atom, share.offset * gain);
            if let Kernel::Learned(kernel) = &mut flow.kernel {
                let scatter = &mut measure.scatters[share.atom];
                *scatter = (*scatter + outer(share.offset) * gain) * (1.0 - gain);
                if let Some(within_batch) = evidence.scatters.get(index) {
                    *scatter += within_batch * gain;
                }
                kernel.follow(measure, share.atom, gain);
            }
            if let Some(trace) = &mut self.trace {
                trace.moved(Force::Likelihood, share.atom, share.offset * gain);
            }
        }
    }

    /// Sums the prior drift, repulsion and noise into the workspace, and names the strongest.
    fn gather_other_forces(&mut self, time: f64) -> Force {
        let settings = &self.recipe.settings;
        if settings.prior_drift > 0.0 {
            self.solve_prior();
        }
        let mut generator = self.generator(Purpose::Noise);
        let deviation = (2.0 * time * settings.temperature).sqrt();
        let measure = &self.flow.measure;
        let mut strongest = (Force::Prior, 0.0);
        self.work.moves.clear();
        for atom in 0..measure.len() {
            let mut total = Vector::zeros();
            let mut add = |force: Force, by: Vector| {
                total += by;
                if by.norm_squared() > strongest.1 {
                    strongest = (force, by.norm_squared());
                }
                if let Some(trace) = &mut self.trace {
                    trace.moved(force, atom, by);
                }
            };
            if settings.prior_drift > 0.0 {
                let gap = self.work.prior.barycentres[atom] - Vector::from(measure.positions[atom]);
                add(Force::Prior, gap * (time * settings.prior_drift));
            }
            if settings.repulsion > 0.0 {
                add(
                    Force::Repulsion,
                    repulsion(measure, atom, settings.repulsion_range)
                        * (time * settings.repulsion),
                );
            }
            if deviation > 0.0 {
                add(Force::Noise, normal_pair(&mut generator) * deviation);
            }
            self.work.moves.push(total);
        }
        strongest.0
    }
}

/// Minus the Wasserstein gradient of the energy ½ Σᵢⱼ wᵢ wⱼ exp(−|θᵢ − θⱼ|²/2ℓ²).
fn repulsion(measure: &Measure, atom: usize, range: f64) -> Vector {
    let precision = 1.0 / (range * range);
    let push = |(other, weight): (&[f64; 2], &f64)| {
        let gap = Vector::from(measure.positions[atom]) - Vector::from(*other);
        gap * (weight * precision * libm::exp(-0.5 * precision * gap.norm_squared()))
    };
    measure
        .positions
        .iter()
        .zip(&measure.weights)
        .map(push)
        .sum()
}
