//! The sheets of an .xlsx workbook.
//!
//! Libraries unzip it and tokenise its XML. Those that read whole workbooks are several times the
//! size of this whole reader, which the embed has no room for.

mod archive;
mod book;
mod formats;
mod pick;
mod sheet;
mod xml;

pub(crate) use {archive::is_zip, pick::read};
