//! Where rows come from, and what a fit must know of them: their units, their rounding, their
//! tails and their order of arrival.

mod arrival;
mod outliers;
mod rounding;
mod rows;
mod scaling;
pub(crate) mod targets;

pub(crate) use arrival::Arrival;
pub(crate) use outliers::OutlierComponents;
pub(crate) use rounding::Rounding;
pub(crate) use rows::{Rows, row_count};
pub(crate) use scaling::{FURTHEST, Scaling};
