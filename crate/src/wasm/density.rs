//! Densities, their clusters, and bands over replicates.

use js_sys::{Float64Array, Object, Reflect, Uint32Array};
use wasm_bindgen::prelude::*;

use super::{as_points, from_js, input_error, to_js};
use crate::analysis::{Density, Uncertainty};
use crate::{math::Point, model::Mixture};

const MAX_DRAWS: f64 = 1e7;

fn finite_points(coordinates: &[f64]) -> Result<&[Point], JsValue> {
    match coordinates.iter().position(|value| !value.is_finite()) {
        Some(index) => Err(input_error(format!(
            "the point at index {} is not finite",
            index / 2
        ))),
        None => as_points(coordinates),
    }
}

fn whole_number(name: &str, value: f64, most: f64) -> Result<u64, JsValue> {
    if value.fract() == 0.0 && (0.0..=most).contains(&value) {
        Ok(value as u64)
    } else {
        Err(input_error(format!(
            "{name} must be a whole number from 0 to {most}, not {value}"
        )))
    }
}

#[wasm_bindgen]
pub struct RawDensity(Density);

#[wasm_bindgen]
impl RawDensity {
    #[wasm_bindgen(constructor)]
    pub fn new(mixture: JsValue) -> Result<RawDensity, JsValue> {
        Density::new(&from_js(mixture, "the mixture")?)
            .map(Self)
            .map_err(input_error)
    }

    #[wasm_bindgen(js_name = logDensity)]
    pub fn log_density(&self, points: &[f64]) -> Result<Vec<f64>, JsValue> {
        Ok(finite_points(points)?
            .iter()
            .map(|point| self.0.log_density(*point))
            .collect())
    }

    #[wasm_bindgen(js_name = onGrid)]
    pub fn on_grid(&self, grid: JsValue) -> Result<Vec<f64>, JsValue> {
        self.0
            .on_grid(&from_js(grid, "the grid")?)
            .map_err(input_error)
    }

    #[wasm_bindgen(js_name = contourLevels)]
    pub fn contour_levels(&self, masses: &[f64]) -> Result<Vec<f64>, JsValue> {
        self.0.contour_levels(masses).map_err(input_error)
    }

    pub fn sample(&self, count: f64, seed: f64) -> Result<Vec<f64>, JsValue> {
        let count = whole_number("the number of draws", count, MAX_DRAWS)?;
        let seed = whole_number("the seed", seed, js_sys::Number::MAX_SAFE_INTEGER)?;
        Ok(self.0.sample(count as usize, seed).into_flattened())
    }

    pub fn clusters(&self) -> Result<JsValue, JsValue> {
        to_js(&self.0.clusters())
    }

    pub fn assign(&self, points: &[f64]) -> Result<JsValue, JsValue> {
        let (mut clusters, mut probabilities, mut logs) = (Vec::new(), Vec::new(), Vec::new());
        for assignment in self.0.assign(finite_points(points)?) {
            clusters.push(assignment.cluster as u32);
            probabilities.push(assignment.probability);
            logs.push(assignment.log_density);
        }
        let result = Object::new();
        Reflect::set(
            &result,
            &"cluster".into(),
            &Uint32Array::from(&clusters[..]),
        )?;
        Reflect::set(
            &result,
            &"probability".into(),
            &Float64Array::from(&probabilities[..]),
        )?;
        Reflect::set(
            &result,
            &"logDensity".into(),
            &Float64Array::from(&logs[..]),
        )?;
        Ok(result.into())
    }
}

#[wasm_bindgen]
pub fn uncertainty(replicates: JsValue, grid: JsValue, level: f64) -> Result<JsValue, JsValue> {
    let replicates: Vec<Mixture> = from_js(replicates, "the list of replicates")?;
    to_js(&Uncertainty::new(&replicates, from_js(grid, "the grid")?, level).map_err(input_error)?)
}
