//! Runs and streams. `www/src/engine` documents the methods.

use js_sys::Function;
use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::{
    as_points, input_error,
    settings::{settings_from_js, value_from_js},
    to_js,
};
use crate::{
    Error, Mixture, Run, Settings, Stream,
    analysis::{Cluster, Density, Reference, Scores},
    run::{Choice, Timeline},
    settings::{self, Range},
    table::MAX_ROWS,
};

const DEFAULT_DRAWS: usize = 1000;
const PROGRESS_REPORTS: u64 = 100;

#[wasm_bindgen]
pub struct RawRun {
    timeline: Timeline,
    reference: Option<Reference>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Fit<'a> {
    settings: &'a Settings,
    steps: u64,
    choices: &'a [Choice],
    notes: &'a [String],
    mixture: Mixture,
    clusters: Vec<Cluster>,
    log_score: Option<f64>,
    effective_sample_size: f64,
    marginal_error: Option<f64>,
    kl: Option<f64>,
    w2: Option<f64>,
}

impl From<Error> for JsValue {
    fn from(error: Error) -> Self {
        input_error(error)
    }
}

/// A whole number of at least 0. Infinity stands for no limit.
pub(super) fn count(what: &str, value: f64) -> Result<u64, JsValue> {
    if value >= 0.0 && value == value.floor() {
        Ok(value as u64)
    } else {
        Err(input_error(format!(
            "{what} is {value}, but must be a whole number of at least 0"
        )))
    }
}

#[wasm_bindgen]
impl RawRun {
    #[wasm_bindgen(js_name = onPoints)]
    pub fn on_points(coordinates: &[f64], options: JsValue) -> Result<RawRun, JsValue> {
        Self::new(Run::new(
            as_points(coordinates)?,
            &settings_from_js(&options)?,
        )?)
    }

    #[wasm_bindgen(js_name = onTarget)]
    pub fn on_target(target: JsValue, n: JsValue, options: JsValue) -> Result<RawRun, JsValue> {
        let n = match n.is_undefined() {
            true => DEFAULT_DRAWS,
            false => settings::parse(
                "n",
                &value_from_js("n", &n)?,
                Range::whole(1, MAX_ROWS as u32),
            )?,
        };
        Self::new(Run::on_target(
            &target.as_string().unwrap_or_default(),
            n,
            &settings_from_js(&options)?,
        )?)
    }

    fn new(run: Run) -> Result<RawRun, JsValue> {
        Ok(Self {
            reference: Reference::of(&run)?,
            timeline: Timeline::new(run),
        })
    }

    pub fn plan(&self) -> Result<JsValue, JsValue> {
        to_js(&self.timeline.run.plan())
    }

    pub fn step(&self) -> f64 {
        self.timeline.run.step() as f64
    }

    pub fn seek(&mut self, step: f64, budget: f64) -> Result<bool, JsValue> {
        Ok(self
            .timeline
            .seek(count("step", step)?, count("budget", budget.ceil())?)?)
    }

    #[wasm_bindgen(js_name = lookAhead)]
    pub fn look_ahead(&mut self, budget: f64) -> Result<f64, JsValue> {
        Ok(self.timeline.look_ahead(count("budget", budget.ceil())?) as f64)
    }

    pub fn frame(&self) -> Result<JsValue, JsValue> {
        to_js(&self.timeline.run.frame())
    }

    pub fn checkpoints(&self) -> Vec<f64> {
        self.timeline
            .checkpoint_steps()
            .map(|step| step as f64)
            .collect()
    }

    pub fn scores(&mut self, checkpoint: Option<f64>) -> Result<JsValue, JsValue> {
        let score = |run: &Run| Scores::of(run, self.reference.as_ref());
        let scores = match checkpoint {
            None => score(&self.timeline.run),
            Some(index) => {
                let found = self.timeline.at_checkpoint(
                    count("checkpoint", index)?.min(u32::MAX.into()) as usize,
                    score,
                );
                found.ok_or_else(|| input_error(format!("there is no checkpoint {index} yet")))?
            }
        };
        to_js(&scores?)
    }

    pub fn trace(&self) -> Result<JsValue, JsValue> {
        to_js(&self.timeline.run.trace())
    }

    pub fn trails(&self) -> Result<JsValue, JsValue> {
        to_js(&self.timeline.trails())
    }

    pub fn rows(&self) -> Vec<f64> {
        self.timeline.run.setup.rows.as_flattened().to_vec()
    }

    pub fn arrivals(&self) -> Vec<f64> {
        self.timeline.run.arrivals().into_flattened()
    }

    #[wasm_bindgen(js_name = continuedPoints)]
    pub fn continued_points(&self) -> Vec<f64> {
        self.timeline.run.continued_points().as_flattened().to_vec()
    }

    pub fn replicate(&self, index: f64) -> Result<JsValue, JsValue> {
        let index: usize =
            settings::parse("the replicate", &index.into(), Range::whole(0, u32::MAX))?;
        let mut run = self.timeline.run.replicate(index as u32);
        run.finish()?;
        to_js(&run.mixture())
    }

    /// The end of the run, reached on a copy and without checkpoints.
    pub fn fit(&self, progress: &Function) -> Result<JsValue, JsValue> {
        let mut run = self.timeline.run.clone();
        while run.step() < run.total_steps() {
            run.advance(run.total_steps().div_ceil(PROGRESS_REPORTS))?;
            progress.call1(
                &JsValue::UNDEFINED,
                &(run.step() as f64 / run.total_steps() as f64).into(),
            )?;
        }
        let Scores {
            step,
            log_score,
            effective_sample_size,
            kl,
            w2,
        } = Scores::of(&run, self.reference.as_ref())?;
        let mixture = run.mixture();
        to_js(&Fit {
            settings: &run.setup.recipe.settings,
            steps: step,
            choices: &run.setup.choices,
            notes: &run.setup.notes,
            clusters: Density::new(&mixture).map_err(input_error)?.clusters(),
            mixture,
            log_score,
            effective_sample_size,
            marginal_error: run.lead().marginal_error,
            kl,
            w2,
        })
    }
}

#[wasm_bindgen]
pub struct RawStream(Stream);

#[wasm_bindgen]
impl RawStream {
    #[wasm_bindgen(constructor)]
    pub fn new(options: JsValue) -> Result<RawStream, JsValue> {
        Ok(Self(Stream::new(&settings_from_js(&options)?)?))
    }

    pub fn count(&self) -> f64 {
        self.0.count() as f64
    }

    pub fn push(&mut self, coordinates: &[f64]) -> Result<(), JsValue> {
        Ok(self.0.push(as_points(coordinates)?)?)
    }

    pub fn mixture(&self) -> Result<JsValue, JsValue> {
        to_js(&self.0.mixture()?)
    }
}
