//! The prior's force: entropic transport from the measure to draws from the prior, averaged.

use super::Step;
use crate::{
    plane::Vector,
    prior::PriorDraw,
    random::Purpose,
    settings::SinkhornStop,
    transport::{Cloud, Sinkhorn, Stop},
};

const MOST_ITERATIONS: usize = 10_000;

#[derive(Default, Clone)]
pub(super) struct PriorForce {
    /// f̄ᵢ.
    pub potentials: Vec<f64>,
    /// b̄ᵢ.
    pub barycentres: Vec<Vector>,
    draw: PriorDraw,
    solver: Sinkhorn,
}

impl Step<'_> {
    /// Fills the workspace's prior force, unless this step already has for these positions.
    pub(super) fn solve_prior(&mut self) {
        if std::mem::replace(&mut self.prior_is_solved, true) {
            return;
        }
        let settings = &self.recipe.settings;
        let stop = match settings.sinkhorn_stop {
            SinkhornStop::Count => Stop::Count(settings.sinkhorn_iterations),
            SinkhornStop::Tolerance => Stop::Tolerance {
                error: settings.sinkhorn_tolerance,
                most: MOST_ITERATIONS,
            },
        };
        let mut generator = self.generator(Purpose::Prior);
        let measure = &self.flow.measure;
        let PriorForce {
            potentials,
            barycentres,
            draw,
            solver,
        } = &mut self.work.prior;
        potentials.clear();
        potentials.resize(measure.len(), 0.0);
        barycentres.clear();
        barycentres.resize(measure.len(), Vector::zeros());
        let part = 1.0 / settings.prior_draws as f64;
        let mut error = 0.0;
        for _ in 0..settings.prior_draws {
            draw.redraw(settings, settings.usual_atoms(), &mut generator);
            let source = Cloud {
                points: &measure.positions,
                weights: &measure.weights,
            };
            let target = Cloud {
                points: &draw.atoms,
                weights: &draw.weights,
            };
            let solution = solver.solve(source, target, settings.epsilon, stop);
            for atom in 0..measure.len() {
                potentials[atom] += part * solution.potentials[atom];
                barycentres[atom] += Vector::from(solution.barycentres[atom]) * part;
            }
            error += part * solution.marginal_error;
        }
        self.flow.marginal_error = Some(error);
    }
}
