//! Feeds the reader arbitrary files. The first two bytes choose the overrides.
#![no_main]

use libfuzzer_sys::fuzz_target;
use newton_smith::table::{self, DecimalMark, Encoding, Header, Options, Selector, Separator};

fn options(first: u8, second: u8) -> Options {
    use {Encoding::*, Header::*, Separator::*};
    fn pick<T: Clone>(choices: &[T], bits: u8) -> Option<T> {
        choices.get(usize::from(bits & 7)).cloned()
    }
    let selectors = [
        Selector::Position(1),
        Selector::Position(3),
        Selector::Name("b".into()),
    ];
    Options {
        columns: [
            pick(&selectors, second & 3),
            pick(&selectors, (second >> 2) & 3),
        ],
        log: [second & 16 == 0, false],
        separator: pick(&[Comma, Semicolon, Tab, Bar, Space], first),
        header: pick(&[Absent, Present, Row(0), Row(1), Row(3)], first >> 3),
        decimal: pick(&[DecimalMark::Point, DecimalMark::Comma], first >> 6),
        encoding: pick(&[Utf8, Utf16Le, Utf16Be, Windows1252], second >> 5),
    }
}

fn check(content: &[u8], options: &Options) {
    let Ok(table) = table::read(content, options) else {
        return;
    };
    assert!(
        table
            .preview
            .iter()
            .all(|row| row.cells.len() == table.columns.len())
    );
    match &table.data {
        Ok(data) => {
            assert!(!data.points.is_empty() && data.points.len() == data.rows.len());
            assert!(
                data.points
                    .as_flattened()
                    .iter()
                    .all(|value| value.is_finite())
            );
            assert!(data.rows.is_sorted_by(|a, b| a < b));
            let mut dropped = table.dropped.iter().flat_map(|dropped| &dropped.rows);
            assert!(dropped.all(|row| data.rows.binary_search(row).is_err()));
        }
        Err(problem) => assert!(!problem.message.contains(['\n', '\r'])),
    }
}

fuzz_target!(|input: &[u8]| {
    if let [first, second, content @ ..] = input {
        check(content, &Options::default());
        check(content, &options(*first, *second));
    }
});
