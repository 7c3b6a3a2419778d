//! How settings bear on each other: which combinations are refused, and which settings lie idle.

use super::{
    Continuation, KernelKind, Order, PriorSchedule, Resampling, Settings, SinkhornStop, Start,
    StepSchedule,
};
use crate::Error;

impl Settings {
    #[inline]
    pub(crate) fn learns_shapes(&self) -> bool {
        self.kernel == KernelKind::Learned
    }

    #[inline]
    pub(crate) fn resamples(&self) -> bool {
        let traits = self.geometry.traits();
        self.resampling != Resampling::Never
            && traits.reweights
            && (traits.moves || self.resample_fixed_atoms)
    }

    pub(crate) fn has_births(&self) -> bool {
        let traits = self.geometry.traits();
        self.births && self.learns_shapes() && traits.reweights && traits.moves
    }

    /// N, where births do not decide it.
    pub(crate) fn usual_atoms(&self) -> usize {
        self.atoms.unwrap_or(50)
    }

    /// The rows to a step, out of `rows`.
    pub(crate) fn batch_rows(&self, rows: usize) -> usize {
        self.batch_size.map_or(rows, |size| size.min(rows))
    }

    #[inline]
    pub(crate) fn effective_step_schedule(&self) -> StepSchedule {
        match self.step_schedule {
            StepSchedule::ByGeometry => self.geometry.traits().schedule,
            named => named,
        }
    }

    pub(super) fn check_combination(&self) -> Result<(), Error> {
        let refuse = |reason: &str| Err(Error::Combination(reason.to_owned()));
        if self.batch_size.is_none() && self.continuation != Continuation::None {
            return refuse(
                "continuation needs a stream, but batchSize=all uses every row at every step: set continuation=none or a smaller batchSize",
            );
        }
        if self.learns_shapes() && self.resampling != Resampling::Never {
            return refuse(
                "resampling would erase the weights that tell kernel=learned how far to trust each shape: set resampling=never or kernel=fixed",
            );
        }
        if self.resample_fixed_atoms && self.resampling == Resampling::Never {
            return refuse(
                "resampleFixedAtoms needs a rule to resample by: set resampling=adaptive or always",
            );
        }
        Ok(())
    }

    /// The settings that have no effect beside the others, each with the reason.
    ///
    /// These are not refused, so that one set of settings can serve every geometry.
    pub fn unused(&self) -> Vec<(&'static str, &'static str)> {
        let traits = self.geometry.traits();
        let schedule = self.effective_step_schedule();
        let weighs_prior = traits.weighs_prior && self.prior_regularisation;
        let solves =
            (weighs_prior && self.prior_weight > 0.0) || (traits.moves && self.prior_drift > 0.0);
        let draws = solves || self.start == Start::Prior;
        let by_count = self.sinkhorn_stop == SinkhornStop::Count;
        let lambda: &[&str] = &["priorWeight", "priorSchedule", "priorDecay"];
        let sinkhorn: &[&str] = &[
            "priorDraws",
            "epsilon",
            "sinkhornStop",
            "sinkhornIterations",
            "sinkhornTolerance",
        ];
        let moving: &[&str] = &[
            "transportRate",
            "temperature",
            "repulsion",
            "repulsionRange",
            "priorDrift",
        ];
        let needs: &[(bool, &[&str], &str)] = &[
            (
                !self.learns_shapes(),
                &["bandwidth"],
                "Learned shapes have no single bandwidth.",
            ),
            (
                self.learns_shapes(),
                &["smoothing", "births", "mergeCost", "maxAtoms"],
                "Only learned shapes use it.",
            ),
            (
                traits.reweights && traits.moves,
                &["births"],
                "It needs a geometry that both moves and reweights.",
            ),
            (
                self.has_births(),
                &["mergeCost", "maxAtoms"],
                "There is no birth and death.",
            ),
            (
                schedule == StepSchedule::Constant,
                &["stepSize"],
                "The step is not constant.",
            ),
            (
                schedule == StepSchedule::Power,
                &["stepDecay", "stepOffset"],
                "The step does not follow a power.",
            ),
            (traits.moves, moving, "This geometry does not move atoms."),
            (
                self.repulsion > 0.0,
                &["repulsionRange"],
                "Repulsion is zero.",
            ),
            (
                traits.reweights,
                &["resampling", "jitter", "resampleFixedAtoms"],
                "This geometry does not reweight.",
            ),
            (
                !traits.moves,
                &["resampleFixedAtoms"],
                "This geometry moves its atoms.",
            ),
            (
                traits.moves || self.resample_fixed_atoms,
                &["resampling"],
                "Fixed atoms are not resampled.",
            ),
            (self.resamples(), &["jitter"], "Nothing is resampled."),
            (
                traits.weighs_prior,
                &["priorRegularisation"],
                "This geometry has no prior force on the weights.",
            ),
            (
                weighs_prior,
                lambda,
                "The prior does not act on the weights.",
            ),
            (
                self.prior_schedule == PriorSchedule::Power,
                &["priorDecay"],
                "Annealing does not follow a power.",
            ),
            (
                draws,
                &["discount", "priorScale"],
                "Nothing is drawn from the prior.",
            ),
            (
                draws || schedule == StepSchedule::Polya,
                &["concentration"],
                "Nothing is drawn from the prior.",
            ),
            (solves, sinkhorn, "There is no prior force."),
            (
                by_count,
                &["sinkhornIterations"],
                "Solves stop at the tolerance.",
            ),
            (
                !by_count,
                &["sinkhornTolerance"],
                "Solves stop after the fixed count.",
            ),
            (
                self.continuation != Continuation::None,
                &["horizon"],
                "The run stops with the data.",
            ),
            (
                self.replicates > 0 || self.order == Order::Bootstrap,
                &["bootstrapKind"],
                "There are no replicates.",
            ),
        ];
        let mut unused: Vec<(&str, &str)> = Vec::new();
        for (_, keys, reason) in needs.iter().filter(|(met, ..)| !met) {
            for key in *keys {
                if unused.iter().all(|(listed, _)| listed != key) {
                    unused.push((key, reason));
                }
            }
        }
        unused
    }
}
