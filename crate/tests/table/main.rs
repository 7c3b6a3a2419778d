//! The reader, on one small file for each kind of fault and on seeded random ones.
#![cfg(not(target_arch = "wasm32"))]

mod columns;
mod dropped;
mod layouts;
mod numbers;
mod properties;
mod refusals;
mod weights;

use newton_smith::Point;
use newton_smith::table::{self, Options, Problem, Selector, Table};

fn read(content: impl Into<Vec<u8>>) -> Table {
    read_with(content, Options::default())
}

fn read_with(content: impl Into<Vec<u8>>, options: Options) -> Table {
    table::read(content, &options).unwrap()
}

fn by_name(x: &str, y: &str) -> Options {
    Options {
        columns: [x, y].map(|name| Some(Selector::Name(name.into()))),
        ..Options::default()
    }
}

#[track_caller]
fn points(table: &Table) -> &[Point] {
    &table.data.as_ref().unwrap().points
}

#[track_caller]
fn problem(table: &Table) -> &Problem {
    table.data.as_ref().unwrap_err()
}

fn names(table: &Table) -> Vec<&str> {
    table
        .columns
        .iter()
        .map(|column| column.name.as_str())
        .collect()
}

#[track_caller]
fn chosen(table: &Table) -> [&str; 2] {
    table
        .chosen
        .unwrap()
        .map(|index| table.columns[index].name.as_str())
}

fn reasons(table: &Table) -> Vec<(&str, &[u32])> {
    table
        .dropped
        .iter()
        .map(|dropped| (dropped.reason.as_str(), &dropped.rows[..]))
        .collect()
}

fn has_note(table: &Table, words: &str) -> bool {
    table.notes.iter().any(|note| note.contains(words))
}
