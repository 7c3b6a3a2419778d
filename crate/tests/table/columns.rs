use newton_smith::table::{ColumnKind, Options, Remedy, Selector};

use crate::*;

#[test]
fn row_numbers_and_identifiers_are_not_the_default() {
    for (name, values) in [
        ("", [4, 9, 2]),
        ("rownames", [4, 9, 2]),
        ("Unnamed: 0", [4, 9, 2]),
        ("patient_id", [4, 9, 2]),
        ("PassengerId", [4, 9, 2]),
        ("Sample Number", [4, 9, 2]),
        ("anything", [1, 2, 3]),
    ] {
        let [p, q, r] = values;
        let table = read(format!("{name},a,b\n{p},1.5,20\n{q},2.5,35\n{r},4,12\n"));
        assert_eq!(table.columns[0].kind, ColumnKind::Id, "{name}");
        assert_eq!(chosen(&table), ["a", "b"]);
    }
    assert_eq!(
        chosen(&read("k,a,b\n1.0,1.5,20.0\n2.0,2.5,35.0\n3.0,4.0,12.0\n")),
        ["a", "b"]
    );
}

#[test]
fn a_count_serves_where_nothing_else_does_but_an_identifier_never() {
    let table = read("day,a\n1,5.5\n2,3.5\n3,9\n");
    assert_eq!(chosen(&table), ["day", "a"]);
    assert!(has_note(&table, "\"day\" looks like a row number"));
    let text = "id,a\n1,5.5\n2,3.5\n3,9\n";
    assert!(
        problem(&read(text))
            .message
            .contains("only \"a\" holds measurements")
    );
    assert_eq!(points(&read_with(text, by_name("id", "a"))).len(), 3);
}

#[test]
fn the_default_prefers_x_and_y_and_avoids_constants() {
    assert_eq!(chosen(&read("w,Y,X\n5,2,7\n3,8,1\n")), ["X", "Y"]);
    assert_eq!(
        chosen(&read("year,a,b\n2020,5,2\n2020,3,8\n2020,4,1\n")),
        ["a", "b"]
    );
}

#[test]
fn names_match_whatever_their_case_or_padding() {
    let text = " Größe ,Bill Length (mm),3\n5,2,7\n3,8,1\n";
    assert_eq!(
        chosen(&read_with(text, by_name("bill_length_mm", " GRÖßE"))),
        ["Bill Length (mm)", "Größe"]
    );
    assert_eq!(chosen(&read_with(text, by_name("3", "1"))), ["3", "Größe"]);
    let columns = [None, Some(Selector::Position(1))];
    assert_eq!(
        chosen(&read_with(
            text,
            Options {
                columns,
                ..Options::default()
            }
        )),
        ["Bill Length (mm)", "Größe"]
    );
}

#[test]
fn repeated_and_empty_names_are_made_distinct() {
    let text = "v,V,,v\n5,2,7,4\n3,8,1,6\n";
    assert_eq!(names(&read(text)), ["v", "V (2)", "column 3", "v (4)"]);
    assert_eq!(
        points(&read_with(text, by_name("v (4)", "column 3")))[0],
        [4.0, 7.0]
    );
}

#[test]
fn an_unknown_column_lists_the_known_and_keeps_the_preview() {
    let table = read_with("a,b\n5,2\n", by_name("a", "mass"));
    assert_eq!(
        problem(&table).message,
        "there is no column \"mass\"; the columns are \"a\", \"b\""
    );
    assert_eq!(problem(&table).option, Some(Remedy::Y));
    assert_eq!(table.preview[0].cells, ["5", "2"]);
}
