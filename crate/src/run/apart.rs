//! The runs of one fit, finished apart, for callers that spread them over threads.

use super::{Fit, Run, feed::Buffers, state::Estimate};
use crate::{error::Error, model::Mixture};

/// A fit whose first run has ended, and which waits for the others.
///
/// ```
/// use newton_smith::{Error, Run, Settings};
///
/// let run = Run::on_target("paw", 200, &Settings::default().with([("runs", "3")])?)?;
/// let first = run.fit_first_run(|_| Ok::<_, Error>(()))?;
/// let fit = first.with_others(vec![run.fit_run(1)?, run.fit_run(2)?])?;
/// assert_eq!(fit.mixture, run.fit(|_| Ok::<_, Error>(()))?.mixture);
/// # Ok::<(), Error>(())
/// ```
pub struct FirstRun(Run);

impl Run {
    /// Ends the first of the runs that `runs` asks for, on a copy. `progress` is as in [`Self::fit`].
    ///
    /// # Errors
    ///
    /// [`Error::Diverged`], or that of `progress`.
    pub fn fit_first_run<E: From<Error>>(
        &self,
        progress: impl FnMut(f64) -> Result<(), E>,
    ) -> Result<FirstRun, E> {
        let mut run = self.clone();
        if let Estimate::Flows(flows) = &mut run.state.estimate {
            flows.truncate(1);
        }
        run.finish_reporting(progress)?;
        Ok(FirstRun(run))
    }

    /// The end of run `index`, counted from 0, in units that only [`FirstRun::with_others`] knows.
    /// It is empty if there is no such run.
    ///
    /// # Errors
    ///
    /// [`Error::Diverged`].
    pub fn fit_run(&self, index: usize) -> Result<Mixture, Error> {
        let Some(hyperparameters) = self.setup.hyperparameters.get(index) else {
            return Ok(Mixture::default());
        };
        let (mut flow, mut buffers) = (self.feed.start(index, hyperparameters), Buffers::default());
        (self.feed).advance(index, &mut flow, self.total_steps(), &mut buffers, None)?;
        Ok(Mixture::from_components(flow.components()))
    }
}

impl FirstRun {
    /// What [`Run::fit_without_replicates`] gives, to the last bit, if `others` are the results of
    /// [`Run::fit_run`] from 1 on.
    ///
    /// # Errors
    ///
    /// [`Error::Mixture`] if their mean is no density.
    pub fn with_others(mut self, others: Vec<Mixture>) -> Result<Fit, Error> {
        self.0.finished_apart = others;
        self.0.summary()
    }
}
