use newton_smith::table::{self, DecimalMark, Header, Options, Remedy};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::*;

fn config() -> ProptestConfig {
    ProptestConfig {
        cases: 1000,
        rng_seed: RngSeed::Fixed(5),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

fn coordinate() -> impl Strategy<Value = f64> {
    prop_oneof![
        (-9_999_999..9_999_999, 0..5_u32)
            .prop_map(|(digits, places)| f64::from(digits) / f64::from(10_i32.pow(places))),
        (1000..9999).prop_map(|digits| f64::from(digits) / 1000.0),
        -1e15..1e15,
        -1e-9..1e-9,
    ]
}

/// As a spreadsheet would show it, with `grouping` between thousands.
fn spell(value: f64, mark: char, grouping: Option<char>) -> String {
    let plain = value.abs().to_string();
    let (whole, fraction) = plain.split_once('.').unwrap_or((&plain, ""));
    let mut text = String::from(if value < 0.0 { "-" } else { "" });
    for (index, digit) in whole.chars().enumerate() {
        text.extend(grouping.filter(|_| index > 0 && (whole.len() - index) % 3 == 0));
        text.push(digit);
    }
    if fraction.is_empty() {
        text
    } else {
        format!("{text}{mark}{fraction}")
    }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn any_dialect_gives_the_same_points_or_says_that_it_is_unsure(
        expected in vec([coordinate(), coordinate()], 3..30),
        separator in select(&[",", ";", "\t", "|", "  ", ", "][..]),
        (mark, grouping) in select(&[('.', None), (',', None), ('.', Some(',')), (',', Some('.')), (',', Some('\u{A0}'))][..]),
        end in select(&["\n", "\r\n", "\r"][..]),
        preamble in select(&["", "Results of 2024\n\n", "# one, two\n# three\n"][..]),
        label in proptest::option::of("[b-h][b-h ,;\"]{0,8}"),
        has_header: bool,
    ) {
        let quote = |cell: String| {
            let is_needed = cell.contains(['"', ' ']) || cell.contains(&separator[..1]);
            if is_needed { format!("\"{}\"", cell.replace('"', "\"\"")) } else { cell }
        };
        let line = |cells: [String; 2]| label.iter().cloned().chain(cells).map(quote).collect::<Vec<_>>().join(separator) + end;
        let mut text = preamble.replace('\n', end);
        if has_header {
            text += &line(["height".into(), "mass".into()]);
        }
        text.extend(expected.iter().map(|point| line(point.map(|value| spell(value, mark, grouping)))));

        let table = read(text.clone());
        match &table.data {
            Ok(data) => prop_assert!(data.points == expected || has_note(&table, "as decimal mark"), "{text}"),
            Err(problem) => prop_assert_eq!(problem.option, Some(Remedy::Decimal), "{}", text),
        }
        let decimal = Some(if mark == '.' { DecimalMark::Point } else { DecimalMark::Comma });
        let table = read_with(text.clone(), Options { decimal, ..Options::default() });
        prop_assert_eq!(points(&table), &expected[..], "{}", text);
    }

    #[test]
    fn every_row_is_either_used_or_reported(
        rows in vec([select(&["1.5", "7", "-3", "2e3", "", "NA", "inf", "oops"][..]), select(&["4", "0.25", "9", "null", "?"][..])], 1..60),
    ) {
        let text = rows.iter().fold(String::from("a,b\n8,8\n"), |text, [a, b]| format!("{text}{a},{b}\n"));
        let table = read_with(text, Options { header: Some(Header::Row(1)), ..by_name("a", "b") });
        let mut seen = table.data.unwrap().rows;
        seen.extend(table.dropped.iter().flat_map(|dropped| &dropped.rows));
        seen.sort_unstable();
        prop_assert_eq!(seen, (2..rows.len() as u32 + 3).collect::<Vec<_>>());
    }

    #[test]
    fn any_text_gives_finite_points_or_one_line_of_cause(text in "[0-9a-e,;.\"#%$ \t\r\n|é−-]{0,200}", log: [bool; 2]) {
        match table::read(text, &Options { log, ..Options::default() }).map(|table| table.data) {
            Ok(Ok(data)) => prop_assert!(!data.points.is_empty() && data.points.as_flattened().iter().all(|value| value.is_finite())),
            Ok(Err(problem)) => prop_assert!(!problem.message.contains(['\n', '\r'])),
            Err(error) => prop_assert_eq!(error, table::TableError::Empty),
        }
    }
}
