//! A finished fit, in one call.

use serde::Serialize;

use super::{Run, scores::Scores, tuning::Choice};
use crate::{
    analysis::{Cluster, ClusterTree, Density, Grid, Uncertainty},
    data::Pile,
    error::Error,
    model::{Mixture, Observations},
    posterior::Chains,
    settings::Settings,
};

const PROGRESS_REPORTS: u64 = 100;

/// The budget of sampling between reports: some milliseconds.
const SAMPLED_PER_REPORT: u64 = 100;

/// The bands of a fit: their level, and the cells along each side of their grid.
const BAND_LEVEL: f64 = 0.9;
const BAND_CELLS: usize = 64;

/// What a finished run tells. It serialises to the keys that the command line prints.
#[derive(Debug, Clone, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Fit {
    /// Every setting.
    pub settings: Settings,
    /// The steps taken.
    pub steps: u64,
    /// What was chosen for the settings left on `auto`.
    pub choices: Vec<Choice>,
    /// What the user should know of the data and the settings.
    pub notes: Vec<String>,
    /// The values on which many rows are piled, where there are any.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub piles: Vec<Pile>,
    /// The fitted density.
    pub mixture: Mixture,
    /// Its clusters, heaviest first: the default cut of `tree`, unless [another](Self::with_clusters) is asked for.
    pub clusters: Vec<Cluster>,
    /// How its hills join. A cut of it assigns rows to clusters.
    #[serde(skip)]
    pub tree: ClusterTree,
    /// As [`Scores::log_score`].
    pub log_score: Option<f64>,
    /// As [`Scores::effective_sample_size`].
    pub effective_sample_size: f64,
    /// As [`Frame::marginal_error`](super::Frame::marginal_error).
    pub marginal_error: Option<f64>,
    /// As [`Run::chains`]. Where they disagree, a note says so too.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub chains: Option<Chains>,
    /// As [`Scores::kl`].
    pub kl: Option<f64>,
    /// As [`Scores::w2`].
    pub w2: Option<f64>,
    /// As [`Scores::denoising_error`].
    #[serde(skip_serializing_if = "Option::is_none")]
    pub denoising_error: Option<f64>,
    /// The fit of each replicate, where `replicates` asks for any.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub replicates: Vec<Mixture>,
    /// Their 90% bands.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub uncertainty: Option<Uncertainty>,
}

impl Fit {
    /// The same fit with this many clusters, or as near as its tree allows, with a note.
    #[must_use]
    pub fn with_clusters(mut self, count: usize) -> Self {
        self.clusters = self.tree.cut(Some(count)).clusters().to_vec();
        let found = self.clusters.len();
        if found != count {
            self.notes.push(format!(
                "The fit cannot be cut into {count} clusters; the nearest count is {found}."
            ));
        }
        self
    }
}

/// Fits the rows, and any replicates that the settings ask for.
///
/// ```
/// use newton_smith::{Observations, Settings, fit};
///
/// let spiral = |k: f64| [k.sqrt() * (2.4 * k).cos(), k.sqrt() * (2.4 * k).sin()];
/// let disc = (0..200).map(|k| spiral(k.into()));
/// let points = disc.flat_map(|[x, y]| [[x, y], [x + 60.0, y]]).collect();
/// let fitted = fit(Observations::new(points)?, &Settings::default())?;
/// assert_eq!(fitted.clusters.len(), 2);
/// assert_eq!(fitted.with_clusters(1).clusters.len(), 1);
/// # Ok::<(), newton_smith::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`Run::on_observations`] and [`Run::fit`].
pub fn fit(observations: Observations, settings: &Settings) -> Result<Fit, Error> {
    Run::on_observations(observations, settings)?.fit(|_| Ok(()))
}

impl Run {
    /// The end of this run, reached on a copy, and then each replicate. `progress` gets the share
    /// of the work that is done, and can stop it with an error of its own.
    ///
    /// # Errors
    ///
    /// [`Error::Diverged`], or that of `progress`.
    pub fn fit<E: From<Error>>(
        &self,
        mut progress: impl FnMut(f64) -> Result<(), E>,
    ) -> Result<Fit, E> {
        let count = self.settings().replicates as u32;
        let parts = f64::from(1 + count);
        let fit = self.fit_without_replicates(|done| progress(done / parts))?;
        let mut replicates = Vec::new();
        for index in 0..count {
            replicates.push(self.fit_replicate(index)?);
            progress(f64::from(index + 2) / parts)?;
        }
        Ok(Fit {
            uncertainty: self.bands(&replicates)?,
            replicates,
            ..fit
        })
    }

    /// The first part of [`fit`](Self::fit), for callers that fit the replicates on other threads.
    ///
    /// # Errors
    ///
    /// [`Error::Diverged`], or that of `progress`.
    pub fn fit_without_replicates<E: From<Error>>(
        &self,
        progress: impl FnMut(f64) -> Result<(), E>,
    ) -> Result<Fit, E> {
        let mut run = self.clone();
        run.finish_reporting(progress)?;
        Ok(run.summary()?)
    }

    pub(super) fn finish_reporting<E: From<Error>>(
        &mut self,
        mut progress: impl FnMut(f64) -> Result<(), E>,
    ) -> Result<(), E> {
        let total = self.total_steps();
        if self.settings().is_posterior() {
            // Its steps are quick, and the time goes to sampling at the last.
            self.finish()?;
            let mut done = 0.0;
            while done < 1.0 {
                done = self.state.sample(SAMPLED_PER_REPORT);
                progress(done)?;
            }
        }
        while self.step() < total {
            self.advance(total.div_ceil(PROGRESS_REPORTS))?;
            progress(self.step() as f64 / total as f64)?;
        }
        Ok(())
    }

    /// The 90% bands of these replicates over the data's range, if there are any replicates.
    ///
    /// # Errors
    ///
    /// [`Error::Analysis`] if one of them is not a density.
    pub fn bands(&self, replicates: &[Mixture]) -> Result<Option<Uncertainty>, Error> {
        self.bands_counted(replicates, &|_, density| self.cluster_count(density))
    }

    /// Most of the work of [`bands`](Self::bands), which threads can share.
    pub(crate) fn cluster_count(&self, replicate: &Density) -> usize {
        ClusterTree::new(replicate, self.observations()).default_count()
    }

    pub(crate) fn bands_counted(
        &self,
        replicates: &[Mixture],
        clusters: &dyn Fn(usize, &Density) -> usize,
    ) -> Result<Option<Uncertainty>, Error> {
        let grid = Grid {
            bounds: self.plan().bounds,
            columns: BAND_CELLS,
            rows: BAND_CELLS,
        };
        let bands = (!replicates.is_empty())
            .then(|| Uncertainty::counted(replicates, grid, BAND_LEVEL, clusters));
        Ok(bands.transpose()?)
    }

    pub(super) fn summary(&self) -> Result<Fit, Error> {
        let Scores {
            step,
            log_score,
            effective_sample_size,
            kl,
            w2,
            denoising_error,
        } = self.scores()?;
        let mixture = self.mixture();
        let mut notes = self.setup.notes.clone();
        let doubt = self.chains().filter(|chains| !chains.agree);
        notes.extend(doubt.map(|chains| chains.verdict.clone()));
        let tree = ClusterTree::new(&Density::new(&mixture)?, self.observations());
        Ok(Fit {
            settings: self.settings().clone(),
            steps: step,
            choices: self.setup.choices.clone(),
            notes,
            piles: self.setup.survey.piles.clone(),
            clusters: tree.cut(None).clusters().to_vec(),
            tree,
            mixture,
            log_score,
            effective_sample_size,
            marginal_error: self.state.marginal_error(),
            chains: self.chains().cloned(),
            kl,
            w2,
            denoising_error,
            replicates: Vec::new(),
            uncertainty: None,
        })
    }
}
