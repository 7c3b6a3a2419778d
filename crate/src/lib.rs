//! Recursive mixture estimation in two dimensions.
//!
//! Newton's one-pass algorithm for a mixing measure is a Fisher–Rao gradient flow. This crate runs
//! it and its relatives: other geometries, a prior force, a continued stream, and atoms that learn
//! their own shapes. Choose [`Settings`], make a [`Run`] or a [`Stream`], and read its [`Mixture`].
//!
//! ```
//! use newton_smith::{Run, Settings, analysis::Density};
//!
//! let mut run = Run::on_target("clover", 1000, &Settings::default())?;
//! run.finish()?;
//! assert_eq!(Density::new(&run.mixture())?.clusters().len(), 4);
//! # Ok::<(), newton_smith::Error>(())
//! ```

#![warn(missing_docs)]
// Timelines, traces and studies are reached only through the wasm, whose lint finds what is dead.
#![cfg_attr(not(target_arch = "wasm32"), allow(dead_code, unused_imports))]

pub mod analysis;
mod data;
mod error;
mod flow;
mod kernel;
mod lanes;
mod measure;
mod mixture;
mod order;
mod plane;
mod prior;
mod random;
mod run;
mod schedule;
mod settings;
mod stream;
pub mod table;
mod targets;
pub mod transport;
#[cfg(target_arch = "wasm32")]
mod wasm;

pub use error::Error;
pub use mixture::{Mixture, MixtureError, Point};
pub use run::{Run, Stream};
pub use settings::{Settings, Value};
