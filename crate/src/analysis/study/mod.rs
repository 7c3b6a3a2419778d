//! The paper's experiments. A study is a set of arms, and a trial runs them all on one data set.

mod designs;
mod summary;

use serde::{Deserialize, Serialize};

pub(crate) use designs::Study;
pub(crate) use summary::summarise;

use super::Reference;
use crate::{
    Error, Mixture, Run, Settings,
    order::sort_by_number,
    random::{Key, Purpose},
    run::row_count,
    settings::{self, Range},
};

const MOST_SIZES: usize = 50;

#[derive(Serialize)]
pub(crate) struct Arm {
    name: &'static str,
    label: &'static str,
    /// How it differs from the study's preset.
    #[serde(skip)]
    changes: &'static [(&'static str, &'static str)],
    /// Where it is the next arm stopped at the data's end, so that one run serves both.
    #[serde(skip)]
    is_start_of_next: bool,
}

#[derive(Serialize)]
pub(crate) struct StudyPlan {
    study: &'static str,
    title: &'static str,
    question: &'static str,
    target: &'static str,
    arms: &'static [Arm],
    repeats: usize,
    sizes: Vec<usize>,
    seed: usize,
    #[serde(skip)]
    preset: &'static str,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Trial {
    n: usize,
    repeat: usize,
    arms: Vec<Outcome>,
}

#[derive(Serialize, Deserialize)]
struct Outcome {
    w2: f64,
    kl: f64,
    atoms: Mixture,
}

impl Study {
    pub fn plan(
        self,
        repeats: Option<f64>,
        sizes: Option<&[f64]>,
        seed: Option<f64>,
    ) -> Result<StudyPlan, Error> {
        let mut plan = self.design();
        if let Some(repeats) = repeats {
            plan.repeats = settings::parse("repeats", &repeats.into(), Range::whole(1, 10_000))?;
        }
        if let Some(sizes) = sizes {
            settings::parse::<usize>(
                "the number of sizes",
                &(sizes.len() as f64).into(),
                Range::whole(1, MOST_SIZES as u32),
            )?;
            plan.sizes = sizes
                .iter()
                .map(|n| row_count(*n))
                .collect::<Result<_, _>>()?;
            sort_by_number(&mut plan.sizes, |n| *n as f64);
            plan.sizes.dedup();
        }
        if let Some(seed) = seed {
            plan.seed = Settings::default().with([("seed", seed)])?.seed;
        }
        Ok(plan)
    }

    /// The arms share the data, the start, every random stream and the target's reference draws.
    pub fn trial(self, seed: usize, n: usize, repeat: usize) -> Result<Trial, Error> {
        let design = self.design();
        let key = Key::new(seed)
            .of(Purpose::Trial)
            .at(n as u64)
            .at(repeat as u64);
        let base = Settings {
            seed: key.bits() as u32 as usize,
            ..Settings::preset(design.preset)?
        };
        let mut reference = None;
        let mut arms = Vec::new();
        for (index, arm) in design
            .arms
            .iter()
            .enumerate()
            .filter(|(_, arm)| !arm.is_start_of_next)
        {
            let mut run =
                Run::on_target(design.target, n, &base.with(arm.changes.iter().copied())?)?;
            if reference.is_none() {
                reference = Reference::of(&run)?;
            }
            let Some(reference) = &reference else {
                return Err(Error::Data(format!(
                    "{} has no known law to score against",
                    design.target
                )));
            };
            while arms.len() <= index {
                run.advance(if arms.len() < index {
                    run.setup.data_steps
                } else {
                    u64::MAX
                })?;
                let atoms = run.atoms();
                arms.push(Outcome {
                    w2: reference.w2(&atoms)?,
                    kl: reference.kl(&run.mixture())?,
                    atoms,
                });
            }
        }
        Ok(Trial { n, repeat, arms })
    }
}
