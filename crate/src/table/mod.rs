//! Reads the points in delimited text, as people really save it.
//!
//! The encoding, separator, header, decimal mark and columns are detected, and [`Options`] can
//! override each. Nothing is misread in silence: a row is used, or listed in [`Table::dropped`],
//! and a file with two plausible readings gives a [`Problem`].
//!
//! ```
//! use newton_smith::table::{self, Options};
//!
//! let text = "Survey\n\nid;height;mass\n1;1,82;79\n2;NA;61\n3;1,64;58,5\n";
//! let table = table::read(text, &Options::default())?;
//! assert_eq!(table.dropped[0].rows, [5]);
//! assert_eq!(table.data?.points, [[1.82, 79.0], [1.64, 58.5]]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod cell;
mod choice;
mod columns;
mod decimal;
mod decode;
mod header;
mod number;
mod options;
mod output;
mod pass;
mod reader;
mod records;
mod remarks;
mod separator;
mod units;

pub use options::{DecimalMark, Encoding, Header, Options, Selector, Separator};
pub use output::{
    Column, ColumnKind, Data, DroppedRows, Layout, PreviewRow, Problem, Remedy, Table, TableError,
};

#[cfg(target_arch = "wasm32")]
pub(crate) use {
    decode::{Decoded, decode},
    reader::Reader,
    records::Source,
};

/// The most rows of data that a table may have.
pub const MAX_ROWS: usize = 10_000_000;
/// The most columns that a table may have.
pub const MAX_COLUMNS: usize = 10_000;
/// The largest file, in bytes.
pub const MAX_BYTES: usize = 500_000_000;

/// Reads a file's content.
///
/// # Errors
///
/// Only where there is no table to show. Other faults are in [`Table::data`], beside a preview.
pub fn read(content: impl Into<Vec<u8>>, options: &Options) -> Result<Table, TableError> {
    let decoded = decode::decode(content.into(), options.encoding)?;
    Ok(reader::Reader::new(decoded, records::Source::Text, options)?.finish())
}
