//! How much the fits of replicates differ.

use serde::Serialize;

use super::{clusters::ClusterTree, density::Density, grid::Grid};
use crate::{
    error::{AnalysisError, MAX_BAND_VALUES},
    math::{quantile, sort_by_number},
    model::{Mixture, Observations},
};

/// Pointwise quantiles over replicates.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
pub struct Band {
    /// The quantile (1 − level)/2.
    pub low: Vec<f64>,
    /// The quantile ½.
    pub median: Vec<f64>,
    /// The quantile (1 + level)/2.
    pub high: Vec<f64>,
}

/// Bands of the two marginal densities.
#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Marginals {
    /// At the grid's columns.
    pub x: Band,
    /// At the grid's rows.
    pub y: Band,
}

/// One bar of the distribution of the number of clusters.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
pub struct ClusterCount {
    /// A number of clusters.
    pub clusters: usize,
    /// How many replicates found it.
    pub replicates: usize,
}

/// A summary of the fits of replicates.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Uncertainty {
    /// How many fits were summarised.
    pub replicates: usize,
    /// The chance that a further replicate falls within a band at a given point.
    pub level: f64,
    /// Where the bands were taken.
    pub grid: Grid,
    /// The band of the density.
    pub density: Band,
    /// The bands of its marginals.
    pub marginals: Marginals,
    /// In rising order of clusters.
    pub cluster_counts: Vec<ClusterCount>,
}

impl Uncertainty {
    /// Bands at `level`, such as 0.9, for replicates whose rows are unknown.
    ///
    /// # Errors
    ///
    /// Those of [`Self::with_rows`].
    pub fn new(replicates: &[Mixture], grid: Grid, level: f64) -> Result<Self, AnalysisError> {
        Self::with_rows(replicates, &Observations::default(), grid, level)
    }

    /// The same, with each replicate's clusters counted by [`ClusterTree::new`] on the original rows.
    ///
    /// # Errors
    ///
    /// An [`AnalysisError`] for a level outside (0, 1), a grid that cannot be used, no replicates,
    /// too many for the grid, or one that is no density.
    pub fn with_rows(
        replicates: &[Mixture],
        rows: &Observations,
        grid: Grid,
        level: f64,
    ) -> Result<Self, AnalysisError> {
        Self::counted(replicates, grid, level, &|_, density| {
            ClusterTree::new(density, rows).default_count()
        })
    }

    /// `clusters` gives a replicate's number of clusters from its index and its density.
    pub(crate) fn counted(
        replicates: &[Mixture],
        grid: Grid,
        level: f64,
        clusters: &dyn Fn(usize, &Density) -> usize,
    ) -> Result<Self, AnalysisError> {
        AnalysisError::check_share("the level of a band", level)?;
        let [x, y] = grid.axes()?;
        let cells = x.cells * y.cells;
        if replicates.is_empty() {
            return Err(AnalysisError::NoReplicates);
        }
        if replicates.len().saturating_mul(cells) > MAX_BAND_VALUES {
            return Err(AnalysisError::BandSize(replicates.len(), cells));
        }
        let (mut surfaces, mut along_x, mut along_y) = (Vec::new(), Vec::new(), Vec::new());
        let mut counts = Vec::new();
        for (index, mixture) in replicates.iter().enumerate() {
            let density =
                Density::new(mixture).map_err(|cause| AnalysisError::Replicate(index, cause))?;
            surfaces.push(density.on_grid(&grid)?);
            along_x.push(density.marginal(0, x));
            along_y.push(density.marginal(1, y));
            counts.push(clusters(index, &density));
        }
        sort_by_number(&mut counts, |count| *count as f64);
        let bars = counts.chunk_by(usize::eq).map(|alike| ClusterCount {
            clusters: alike[0],
            replicates: alike.len(),
        });
        Ok(Self {
            replicates: replicates.len(),
            level,
            grid,
            density: band(&surfaces, level),
            marginals: Marginals {
                x: band(&along_x, level),
                y: band(&along_y, level),
            },
            cluster_counts: bars.collect(),
        })
    }
}

fn band(curves: &[Vec<f64>], level: f64) -> Band {
    let (mut band, mut values) = (Band::default(), Vec::new());
    for cell in 0..curves[0].len() {
        values.clear();
        values.extend(curves.iter().map(|curve| curve[cell]));
        sort_by_number(&mut values, |value| *value);
        band.low.push(quantile(&values, (1.0 - level) / 2.0));
        band.median.push(quantile(&values, 0.5));
        band.high.push(quantile(&values, (1.0 + level) / 2.0));
    }
    band
}
