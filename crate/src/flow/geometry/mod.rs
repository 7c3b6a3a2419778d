//! The geometries. Each is a file with its `TRAITS` and its `step`, and a line in the list below.

mod fisher_rao;
mod newton;
mod wasserstein;
mod wfr;

use super::Step;
use crate::settings::{StepSchedule, choice};

/// What the rules between settings need to know of a geometry.
#[derive(Clone, Copy)]
pub(crate) struct Traits {
    pub reweights: bool,
    pub moves: bool,
    /// Whether the prior can act on the weights.
    pub weighs_prior: bool,
    /// What `stepSchedule=by-geometry` means.
    pub schedule: StepSchedule,
}

macro_rules! geometries {
    ($($variant:ident($module:ident) = $name:literal, $label:literal;)+) => {
        choice!(Geometry { $($variant = $name, $label;)+ });

        impl Geometry {
            #[inline]
            pub fn traits(self) -> Traits {
                match self { $(Self::$variant => $module::TRAITS),+ }
            }

            #[inline]
            pub(super) fn step(self, step: &mut Step<'_>) {
                match self { $(Self::$variant => $module::step(step)),+ }
            }
        }
    };
}

geometries! {
    Newton(newton) = "newton", "Newton";
    FisherRao(fisher_rao) = "fisher-rao", "Fisher–Rao";
    Wasserstein(wasserstein) = "wasserstein", "Wasserstein";
    Wfr(wfr) = "wfr", "WFR";
}
