//! Text whose columns line up.

use crate::*;

/// Reads `heat` and `mass` from text in which some other cells are blank.
#[track_caller]
fn assert_placed(header: &str, body: &str) {
    let text = format!("{header}\n{body}");
    assert_whole(&read_with(text.clone(), by_name("heat", "mass")), &text);
}

fn sometimes(row: usize, every: usize, text: &str) -> &str {
    if row % every == 1 { "" } else { text }
}

#[test]
fn blanks_and_spaces_in_names_shift_nothing() {
    let stars: [&[&str]; 5] = [
        &["Vega", "HD 104", "Deneb"],
        &["Io", "HD 104", "Io", "Io"],
        &["HD 104", "HD 221"],
        &["Alpha Cen A", "61 Cyg", "Étoile du Nord"],
        &["Vega", "", "Sirius B"],
    ];
    for names in stars {
        for every in [2, 4, 30] {
            let cells = |row: usize| (names[row % names.len()], sometimes(row, every, "3.25"));
            let right =
                lines(|row, a, b| format!("{:15}{:>6}{a:7.1}{b:7.1}", cells(row).0, cells(row).1));
            assert_placed("name                J   heat   mass", &right);
            assert_placed(
                "star name      J mag    heat   mass\n-------------- -----  ------ ------",
                &right,
            );
            assert_placed("# name              J   heat   mass", &right);
            assert_placed(
                "|name          |    J|  heat|  mass|\n|char          | real|  real|  real|",
                &right,
            );
            let left = lines(|row, a, b| format!("{:15}{a:<7}{:6}{b}", cells(row).0, cells(row).1));
            assert_placed("name           heat   J     mass", &left);
            let centred =
                lines(|row, a, b| format!("{:15}{:^6}{a:^8}{b:^9}", cells(row).0, cells(row).1));
            assert_placed("name             J     heat    mass", &centred);
        }
    }
}

#[test]
fn a_blank_cell_is_a_missing_value() {
    let body = lines(|row, a, b| match row {
        1 => format!("HD 104        {b:7.1}    1.5"),
        2 => format!("Vega   {a:7.1}           1.5"),
        3 => format!("Vega   {a:7.1}{b:7.1}"),
        _ => format!("Vega   {a:7.1}{b:7.1}    1.5"),
    });
    let table = read(format!("name      heat   mass      K\n{body}"));
    assert_eq!(
        reasons(&table),
        [
            ("no value in \"heat\"", &[3][..]),
            ("no value in \"mass\"", &[4])
        ]
    );
    assert_eq!(table.preview[1].cells, ["HD 104", "", "36.1", "1.5"]);
    assert_eq!(points(&read(body))[1], measured(3));
}

#[test]
fn a_blank_far_down_is_placed_too() {
    let body = "   1.5   2.5   3.5\n".repeat(1200);
    let text = format!("     a     b     c\n{body}         7.5   8.5  late\n   4.5         9.5\n");
    let table = read_with(text, by_name("b", "c"));
    assert_eq!(points(&table)[1200..], [[7.5, 8.5]]);
}

#[test]
fn a_line_that_leaves_the_columns_is_read_by_its_words() {
    let body = lines(|row, a, b| match row {
        5 => format!("Vega {a} {b}"),
        _ => format!("Betelgeuse {a:7.1}{b:7.1}"),
    });
    assert_placed("name heat mass", &body);
    let table = read(format!(
        "name heat mass\n{body}Vega 5.5\nClosed in 1990 after 24 years\n"
    ));
    assert_eq!((points(&table).len(), table.dropped[0].rows[0]), (ROWS, 26));
    assert_placed(
        "name heat mass",
        &lines(|row, a, b| format!("{}  {a}  {b}", ["Io", "Europa"][row % 2])),
    );
}

#[test]
fn a_word_after_the_last_column_drops_no_row() {
    for from in [0, 5, 20] {
        let flag = |row, text| if row >= from { text } else { "" };
        let padded = lines(|row, a, b| {
            format!(
                "{:4}{a:7.1}{b:7.1}{}",
                1990 + row,
                flag(row, "  Provisional data")
            )
        });
        assert_placed("yyyy   heat   mass", &padded);
        let ragged = lines(|row, a, b| format!("Mill {a} {b}{}", flag(row, " Provisional")));
        assert_placed("site heat mass", &ragged);
    }
    for from in [5, 20] {
        let flag = |row| if row >= from { ",estimated" } else { "" };
        assert_placed(
            "year,heat,mass",
            &lines(|row, a, b| format!("{},{a},{b}{}", 1990 + row, flag(row))),
        );
    }
    let table = read("name,a,b\nAnn,5,2\nLee, Jo,7,9\nBo,1,234,7,late\nCy,3,8\nDi,4,1\n");
    assert_eq!(
        reasons(&table),
        [("more cells than there are columns", &[3, 4][..])]
    );
}

#[test]
fn a_marked_estimate_is_read_and_noted() {
    let body = lines(|row, a, b| format!("{a:7.1}{}{b:7.1}", if row == 3 { '*' } else { ' ' }));
    let table = read(format!("   heat    mass\n{body}"));
    assert_whole(&table, &body);
    assert!(has_note(&table, "*\" in row 5"));
}
