//! Recursive mixture estimation in two dimensions.

pub mod analysis;

mod lanes;

mod mixture;

pub mod table;

pub mod transport;

#[cfg(target_arch = "wasm32")]
mod wasm;

pub use mixture::{Mixture, MixtureError, Point};
