//! The largest files that are read.

/// The most rows of data that a table may have.
pub const MAX_ROWS: usize = 10_000_000;
/// The most columns that a table may have.
pub const MAX_COLUMNS: usize = 10_000;
/// The largest file, in bytes.
pub const MAX_BYTES: usize = 500_000_000;
