//! Where the names are, and where the data begin.

mod block;
mod declared;
mod labels;
mod locate;
mod numbers;
mod start;
mod vocabulary;

pub(super) use locate::{Heading, locate};
