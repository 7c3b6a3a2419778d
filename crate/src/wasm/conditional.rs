//! The law of one coordinate given the other.

use wasm_bindgen::prelude::*;

use super::{density::RawDensity, input_error};
use crate::analysis::Conditional;

#[wasm_bindgen]
pub struct RawConditional(Conditional);

#[wasm_bindgen]
impl RawDensity {
    #[wasm_bindgen(js_name = yGivenX)]
    pub fn y_given_x(&self, x: f64) -> Result<RawConditional, JsValue> {
        self.0.y_given_x(x).map(RawConditional).map_err(input_error)
    }

    #[wasm_bindgen(js_name = xGivenY)]
    pub fn x_given_y(&self, y: f64) -> Result<RawConditional, JsValue> {
        self.0.x_given_y(y).map(RawConditional).map_err(input_error)
    }
}

#[wasm_bindgen]
impl RawConditional {
    pub fn mean(&self) -> f64 {
        self.0.mean()
    }

    pub fn deviation(&self) -> f64 {
        self.0.deviation()
    }

    #[wasm_bindgen(js_name = logMarginal)]
    pub fn log_marginal(&self) -> f64 {
        self.0.log_marginal()
    }

    #[wasm_bindgen(js_name = logDensity)]
    pub fn log_density(&self, value: f64) -> f64 {
        self.0.log_density(value)
    }

    pub fn cdf(&self, value: f64) -> f64 {
        self.0.cdf(value)
    }

    pub fn quantile(&self, share: f64) -> Result<f64, JsValue> {
        self.0.quantile(share).map_err(input_error)
    }
}
