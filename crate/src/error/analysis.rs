//! Requests that the analysis of a density refuses.

use crate::model::MixtureError;

/// The most cells that a [`Grid`](crate::analysis::Grid) may have.
pub const MAX_GRID_CELLS: usize = 1 << 22;

/// The greatest product of replicates and cells.
pub(crate) const MAX_BAND_VALUES: usize = 1 << 25;

/// Why a grid, a contour, a conditional or a band cannot be worked out.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum AnalysisError {
    /// The columns and rows of a grid that is empty or too large.
    #[error("a grid must have from 1 to {MAX_GRID_CELLS} cells, not {0} × {1}")]
    GridSize(usize, usize),
    /// An axis, with its low and high bounds.
    #[error("a grid's {0} bounds must be finite and rising, not {1} to {2}")]
    Bounds(char, f64, f64),
    /// The name and value of a share that is not strictly between 0 and 1.
    #[error("{0} must lie between 0 and 1, not {1}")]
    Share(&'static str, f64),
    /// The axis and value on which no law can be conditioned.
    #[error("the given {0} must be finite, and within 10¹⁵⁴ deviations of the mixture")]
    Given(char, f64),
    /// There are no replicates.
    #[error("bands need at least one replicate")]
    NoReplicates,
    /// The numbers of replicates and of cells, which together take too much memory.
    #[error(
        "bands take at most {MAX_BAND_VALUES} values, not {0} replicates × {1} cells; use a coarser grid"
    )]
    BandSize(usize, usize),
    /// The replicate at this index is not a density.
    #[error("the replicate at index {0} is invalid: {1}")]
    Replicate(usize, MixtureError),
}

impl AnalysisError {
    pub(crate) fn check_share(name: &'static str, value: f64) -> Result<(), Self> {
        if value > 0.0 && value < 1.0 {
            Ok(())
        } else {
            Err(Self::Share(name, value))
        }
    }
}
