//! Feeds the reader arbitrary files. The first three bytes choose the overrides.
#![no_main]

use std::io::Write;

use libfuzzer_sys::fuzz_target;
use newton_smith::table::{DecimalMark, Encoding, Header, Options, Request, Selector, Separator};
use rawzip::ZipArchiveWriter;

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

fn request(options: Options, third: u8) -> Request {
    let request = Request::from(options);
    let request = match (third >> 4) & 3 {
        0 => request,
        1 => request.x_error("3").y_error(0.5).error_correlation("4"),
        2 => request.y_error("a").group(1),
        _ => request.group("b").all_columns(),
    };
    match third & 3 {
        0 => request,
        1 => request.weight(2),
        2 => request.weight("a").missing(1),
        _ => request.missing(-999).missing("b"),
    }
}

/// A workbook around the content, since a checksum would stop nearly every mutated one. Zero bytes
/// part its sheet, its strings, its styles and its list of sheets.
fn workbook(content: &[u8]) -> Vec<u8> {
    let mut pieces = content.split(|&byte| byte == 0);
    let parts = [
        ("xl/s.xml", "<sheetData>", "</sheetData>"),
        ("xl/sharedStrings.xml", "<sst><si><t>a</t></si>", "</sst>"),
        (
            "xl/styles.xml",
            "<cellXfs><xf/><xf numFmtId='22'/>",
            "</cellXfs>",
        ),
        (
            "xl/workbook.xml",
            "<workbook><sheet name='S' id='s'/>",
            "</workbook>",
        ),
        (
            "xl/_rels/workbook.xml.rels",
            "<Relationship Id='s' Type='worksheet' Target='s.xml'/>",
            "",
        ),
    ];
    let mut bytes = Vec::new();
    let mut archive = ZipArchiveWriter::new(&mut bytes);
    for (path, before, after) in parts {
        let (mut entry, config) = archive.new_file(path).start().unwrap();
        let mut writer = config.wrap(&mut entry);
        let piece = pieces.next().unwrap_or_default();
        writer
            .write_all(&[before.as_bytes(), piece, after.as_bytes()].concat())
            .unwrap();
        let (_, descriptor) = writer.finish().unwrap();
        entry.finish(descriptor).unwrap();
    }
    archive.finish().unwrap();
    bytes
}

fn check(content: &[u8], request: &Request) {
    let Ok(table) = request.read(content) else {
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
            if let Some(weights) = &data.weights {
                assert_eq!(weights.len(), data.points.len());
                assert!(
                    weights
                        .iter()
                        .all(|weight| weight.is_finite() && *weight >= 0.0)
                );
                assert!(weights.iter().any(|weight| *weight > 0.0));
            }
            let count = data.points.len();
            if let Some(errors) = &data.errors {
                assert_eq!(errors.len(), count);
                let is_valid = |&[x, y, r]: &[f64; 3]| x >= 0.0 && y >= 0.0 && r.abs() < 1.0;
                assert!(errors.iter().all(is_valid));
            }
            if let Some(groups) = &data.groups {
                assert_eq!(groups.codes.len(), count);
            }
            if let Some(cells) = &data.cells {
                assert_eq!(cells.iter().count(), count * table.columns.len());
            }
            assert!(data.rows.is_sorted_by(|a, b| a < b));
            let mut dropped = table.dropped.iter().flat_map(|dropped| &dropped.rows);
            assert!(dropped.all(|row| data.rows.binary_search(row).is_err()));
        }
        Err(problem) => assert!(!problem.message.contains(['\n', '\r'])),
    }
}

fuzz_target!(|input: &[u8]| {
    if let [first, second, third, content @ ..] = input {
        let wrapped = (third & 12 == 12).then(|| workbook(content));
        let content = wrapped.as_deref().unwrap_or(content);
        check(content, &Request::default());
        check(content, &request(options(*first, *second), *third));
    }
});
