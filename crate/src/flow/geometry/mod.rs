//! The geometries. Each is a file with a `descend`, and a line below.

mod fisher_rao;
mod newton;
mod wasserstein;
mod wfr;

use super::step::Step;
use crate::settings::Geometry;

/// Takes one step down the gradient in this geometry.
#[inline]
pub(super) fn descend(geometry: Geometry, step: &mut Step<'_>) {
    match geometry {
        Geometry::Newton => newton::descend(step),
        Geometry::FisherRao => fisher_rao::descend(step),
        Geometry::Wasserstein => wasserstein::descend(step),
        Geometry::Wfr => wfr::descend(step),
    }
}
