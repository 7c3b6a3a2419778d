//! Studies.

use wasm_bindgen::prelude::*;

use super::{
    from_js, input_error,
    run::count,
    settings::{entries, value_from_js},
    to_js,
};
use crate::{
    analysis::{Study, summarise},
    run::row_count,
    settings::{self, quoted},
};

fn study_from_js(name: &JsValue) -> Result<Study, JsValue> {
    Ok(settings::parse(
        "study",
        &value_from_js("study", name)?,
        Study::RANGE,
    )?)
}

#[wasm_bindgen(js_name = planStudy)]
pub fn plan_study(name: JsValue, options: JsValue) -> Result<JsValue, JsValue> {
    let (mut repeats, mut sizes, mut seed) = (None, None::<Vec<f64>>, None);
    for (key, value) in entries(&options)? {
        match key.as_str() {
            "repeats" => repeats = Some(from_js(value, "repeats")?),
            "sizes" => sizes = Some(from_js(value, "sizes")?),
            "seed" => seed = Some(from_js(value, "seed")?),
            _ => {
                return Err(input_error(format!(
                    "a study has no option {}; it has repeats, sizes and seed",
                    quoted(&key)
                )));
            }
        }
    }
    to_js(&study_from_js(&name)?.plan(repeats, sizes.as_deref(), seed)?)
}

#[wasm_bindgen(js_name = runTrial)]
pub fn run_trial(name: JsValue, seed: u32, n: f64, repeat: f64) -> Result<JsValue, JsValue> {
    to_js(&study_from_js(&name)?.trial(
        seed as usize,
        row_count(n)?,
        count("repeat", repeat)? as usize,
    )?)
}

#[wasm_bindgen(js_name = summariseStudy)]
pub fn summarise_study(name: JsValue, trials: JsValue) -> Result<JsValue, JsValue> {
    to_js(&summarise(
        study_from_js(&name)?,
        from_js(trials, "the list of trials")?,
    )?)
}
