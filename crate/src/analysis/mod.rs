//! What can be learned from a fit: its density, clusters, bands, scores and studies.

mod bands;
mod clusters;
mod density;
mod error;
mod gaussian;
mod grid;
mod landscape;
mod scores;
mod study;
mod terms;

pub use bands::{Band, ClusterCount, Marginals, Uncertainty};
pub use clusters::{Assignment, Cluster};
pub use density::Density;
pub use error::AnalysisError;
pub use grid::{Bounds, Grid, MAX_GRID_CELLS};

#[cfg(test)]
mod tests;
pub(crate) use scores::{Reference, Scores};
pub(crate) use study::{Study, summarise};
