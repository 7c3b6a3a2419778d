//! What a run shows of itself, in the user's units. `www/src/engine/types.ts` describes the fields.

use serde::Serialize;

use super::{Buffers, Choice, Run};
use crate::{Mixture, Point, Settings, analysis::Bounds};

const MOST_TRACED_POINTS: usize = 500;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Plan<'a> {
    settings: &'a Settings,
    rows: usize,
    data_steps: u64,
    total_steps: u64,
    choices: &'a [Choice],
    notes: &'a [String],
    bounds: Bounds,
    truth: Option<&'a Mixture>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Frame<'a> {
    step: u64,
    mixture: Mixture,
    atoms: Mixture,
    ids: &'a [u32],
    arrived: u64,
    continued: usize,
    latest: Option<Point>,
    log_score: Option<f64>,
    effective_sample_size: f64,
    marginal_error: Option<f64>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct StepTrace {
    pub step: u64,
    pub points: Vec<Point>,
    pub step_size: f64,
    pub prior_weight: f64,
    pub before: Mixture,
    pub responsibilities: Vec<f64>,
    pub potentials: Option<Vec<f64>>,
    pub reweighted: Vec<f64>,
    pub parents: Option<Vec<usize>>,
    pub resampled: Mixture,
    pub likelihood_moves: Vec<Point>,
    pub prior_moves: Vec<Point>,
    pub repulsion_moves: Vec<Point>,
    pub noise_moves: Vec<Point>,
    pub after: Mixture,
}

impl Run {
    pub(crate) fn plan(&self) -> Plan<'_> {
        let setup = &*self.setup;
        Plan {
            settings: &setup.recipe.settings,
            rows: setup.rows.len(),
            data_steps: setup.data_steps,
            total_steps: setup.total_steps,
            choices: &setup.choices,
            notes: &setup.notes,
            bounds: setup.scaling.bounds,
            truth: setup.truth.as_ref(),
        }
    }

    pub(crate) fn frame(&self) -> Frame<'_> {
        let lead = self.lead();
        Frame {
            step: lead.steps,
            mixture: self.mixture(),
            atoms: self.atoms(),
            ids: &lead.measure.ids,
            arrived: lead.observations.min(self.setup.rows.len() as u64),
            continued: self.continued_points().len(),
            latest: self
                .state
                .latest
                .map(|point| self.setup.scaling.outward(point)),
            log_score: self.log_score(),
            effective_sample_size: lead.measure.effective_sample_size(),
            marginal_error: lead.marginal_error,
        }
    }

    /// The next step of the first flow, taken on a copy. `None` if there is no good next step.
    pub(crate) fn trace(&self) -> Option<StepTrace> {
        if self.step() == self.total_steps() {
            return None;
        }
        let (scaling, mut flow, mut buffers) =
            (&self.setup.scaling, self.lead().clone(), Buffers::default());
        let trace = self.course.trace(&mut flow, &mut buffers).ok()?;
        let [likelihood_moves, prior_moves, repulsion_moves, noise_moves] =
            trace.moves.map(|moves| {
                moves
                    .into_iter()
                    .map(|by| scaling.outward_move(by))
                    .collect()
            });
        Some(StepTrace {
            step: flow.steps,
            points: buffers
                .batch
                .iter()
                .take(MOST_TRACED_POINTS)
                .map(|point| scaling.outward(*point))
                .collect(),
            step_size: trace.step_size,
            prior_weight: trace.prior_weight,
            before: self.atoms(),
            responsibilities: trace.responsibilities,
            potentials: trace.potentials,
            reweighted: trace.reweighted,
            parents: trace.parents,
            resampled: scaling.outward_mixture(trace.resampled),
            likelihood_moves,
            prior_moves,
            repulsion_moves,
            noise_moves,
            after: scaling.outward_mixture(flow.components()),
        })
    }
}
