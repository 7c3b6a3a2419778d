use newton_smith::table::{DecimalMark, Options, Remedy, Separator};

use crate::*;

fn with_mark(mark: DecimalMark) -> Options {
    Options {
        decimal: Some(mark),
        ..by_name("a", "b")
    }
}

fn value(cell: &str, mark: DecimalMark) -> Option<f64> {
    let table = read_with(format!("a\tb\n{cell}\t7\n"), with_mark(mark));
    table.data.ok().map(|data| data.points[0][0])
}

#[test]
fn numbers_are_read_however_they_are_dressed() {
    for (cell, expected) in [
        ("+.5", 0.5),
        ("=\"05\"", 5.0),
        ("'5'", 5.0),
        ("5.", 5.0),
        ("1.5E-3", 0.0015),
        ("1.5e−3", 0.0015),
        ("1.5D+03", 1500.0),
        ("−2.5", -2.5),
        ("(2.5)", -2.5),
        ("2.5-", -2.5),
        ("1,234,567.5", 1_234_567.5),
        ("12,34,567", 1_234_567.0),
        ("1 234.5", 1234.5),
        ("1'234.5", 1234.5),
        ("$1,234.50", 1234.5),
        ("-$5", -5.0),
        ("$-5", -5.0),
        ("($5)", -5.0),
        ("US$ 5", 5.0),
        ("12.5%", 12.5),
        ("12.5 kg", 12.5),
        ("21°C", 21.0),
        ("１２．５", 12.5),
        ("\u{A0}3\u{A0}", 3.0),
        ("0.30000000000000004", 0.1 + 0.2),
    ] {
        assert_eq!(value(cell, DecimalMark::Point), Some(expected), "{cell}");
    }
    for (cell, expected) in [
        ("1.234,5", 1234.5),
        ("1\u{202F}234,5 €", 1234.5),
        ("1,5e3", 1500.0),
        (",5", 0.5),
    ] {
        assert_eq!(value(cell, DecimalMark::Comma), Some(expected), "{cell}");
    }
}

#[test]
fn what_only_resembles_a_number_is_not_one() {
    for cell in [
        "2024-01-05",
        "1.2.2024",
        "12:30",
        "1/2",
        "1,23",
        "0,123",
        "1 2",
        "<5",
        "5x",
        "3D2",
        "12°S",
        "--5",
        "1e",
        "0x10",
        "1e999",
    ] {
        assert_eq!(value(cell, DecimalMark::Point), None, "{cell}");
    }
}

#[test]
fn a_thousand_or_one_is_put_to_the_user() {
    for (text, point, comma) in [
        ("a;b\n1,234;7\n2,500;9\n", 1234.0, 1.234),
        ("a,b\n\"1,234\",7\n850,9\n", 1234.0, 1.234),
        ("a;b\n1.234;7\n2.500;9\n", 1.234, 1234.0),
        ("a\tb\n1.234\t7\n850\t9\n", 1.234, 1234.0),
    ] {
        let table = read(text);
        assert_eq!(problem(&table).option, Some(Remedy::Decimal), "{text}");
        assert!(problem(&table).message.contains("234\" in row 2 of \"a\""));
        assert_eq!(table.preview.len(), 2);
        assert_eq!(
            points(&read_with(text, with_mark(DecimalMark::Point)))[0][0],
            point
        );
        assert_eq!(
            points(&read_with(text, with_mark(DecimalMark::Comma)))[0][0],
            comma
        );
    }
}

#[test]
fn other_numbers_settle_the_mark() {
    for (text, first, noted) in [
        ("a;b\n1,234;7\n2,5;9\n", 1.234, false),
        ("a;b\n1,234;7\n1,000,000;9\n", 1234.0, false),
        ("a;b\n1,234;7,5\n2,500;9\n", 1.234, false),
        ("a;b\n1.234;7,5\n2.500;9\n", 1234.0, true),
        ("a,b\n\"1,234\",7.5\n850,9\n", 1234.0, true),
        ("a,b\n1.234,7\n850,9\n", 1.234, false),
        ("a b\n1.234 7\n2.500 9\n", 1.234, true),
    ] {
        let table = read(text);
        assert_eq!(points(&table)[0][0], first, "{text}");
        assert_eq!(has_note(&table, "as decimal mark"), noted, "{text}");
    }
}

#[test]
fn evidence_far_down_the_file_counts() {
    let table = read(format!("a;b\n{}2,5;9\n", "1,234;7\n".repeat(3000)));
    assert_eq!(table.layout.decimal, DecimalMark::Comma);
    assert_eq!(
        (points(&table)[0], points(&table)[3000]),
        ([1.234, 7.0], [2.5, 9.0])
    );
    let table = read(format!("a;b\n{}1,234;9\n", "12;7\n".repeat(3000)));
    assert!(problem(&table).message.contains("row 3002"));
}

#[test]
fn decimal_commas_between_commas_are_not_taken_for_columns() {
    let table = read("a,b\n1,5,2,5\n3,25,4,75\n");
    assert!(
        problem(&table)
            .message
            .contains("2 names but the rows have 4 cells")
    );
}

#[test]
fn one_column_of_decimal_commas_is_not_taken_for_two() {
    let text = "mass\n7,5\n2,25\n";
    assert_eq!(problem(&read(text)).option, Some(Remedy::Separator));
    let separator = Some(Separator::Comma);
    assert_eq!(
        points(&read_with(
            text,
            Options {
                separator,
                ..Options::default()
            }
        )),
        [[7.0, 5.0], [2.0, 25.0]]
    );
}

#[test]
fn units_are_never_converted_or_mixed_in_silence() {
    let table = read("a,b\n5 kg,10%\n300 g,20%\n7 kg,0.3\n6 kg,5%\n");
    assert_eq!(points(&table), [[5.0, 10.0], [7.0, 0.3], [6.0, 5.0]]);
    assert_eq!(
        table.dropped[0].reason,
        "a different unit in \"a\", such as \"300 g\""
    );
    assert!(has_note(
        &table,
        "The \"kg\" after the numbers in \"a\" was left off."
    ));
    assert!(has_note(
        &table,
        "\"b\" mixes signs or units, as with \"0.3\" in row 4"
    ));
}
