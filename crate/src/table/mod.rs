//! Reads the points in a data file.

/// The most rows of data that a table may have.
pub const MAX_ROWS: usize = 10_000_000;
