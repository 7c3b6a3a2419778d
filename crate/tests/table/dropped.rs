use newton_smith::table::{Options, Remedy};

use crate::*;

#[test]
fn a_row_goes_only_if_a_chosen_column_lacks_a_value() {
    let table = read(
        "a,b,c\n1.5,2,NA\n,2,3\nNA,2,3\n#N/A,2,3\n1,null,3\n1,NaN,3\n1,-Inf,3\nabout 4,2,3\n,,\n5\n6,7,\n8,9,1\n",
    );
    assert_eq!(points(&table), [[1.5, 2.0], [6.0, 7.0], [8.0, 9.0]]);
    assert_eq!(
        reasons(&table),
        [
            ("no value in \"a\"", &[3, 4, 5][..]),
            ("no value in \"b\"", &[6, 7, 11]),
            ("an infinite value in \"b\"", &[8]),
            ("text in \"a\", such as \"about 4\"", &[9]),
            ("only empty cells", &[10]),
        ]
    );
    assert_eq!(
        table.notes[0],
        "Dropped 3 rows with no value in \"a\" (rows 3, 4, 5)."
    );
}

#[test]
fn a_faulty_first_row_is_not_a_header() {
    for first in ["NA,NA", "oops,3", ",3"] {
        let table = read(format!("a,b\n{first}\n5,2\n3,8\n4,1\n"));
        assert_eq!(
            (chosen(&table), &table.dropped[0].rows[..]),
            (["a", "b"], &[2][..]),
            "{first}"
        );
    }
}

#[test]
fn the_count_is_whole_where_the_list_is_cut() {
    let table = read(format!("a,b\n{}", "5,2\nNA,3\n".repeat(1500)));
    assert_eq!(
        (table.dropped[0].count, table.dropped[0].rows.len()),
        (1500, 1000)
    );
}

#[test]
fn shifted_cells_are_not_read_as_points() {
    let table = read("a,b\n5,2\n1,234,7\n3,8\n4,1\n");
    assert_eq!(
        reasons(&table),
        [("more cells than there are columns", &[3][..])]
    );
    let table = read("a b c\n5 2 1\n7 9\n3 8 2\n4 1 6\n");
    assert_eq!(
        reasons(&table),
        [("fewer cells than there are columns", &[3][..])]
    );
    assert_eq!(
        points(&read(
            "a,b,note\n5,2,fine\n7,9,wet, cold\n3,8,dry\n4,1,dry\n"
        ))
        .len(),
        4
    );
}

#[test]
fn comments_among_the_data_are_counted_but_hashed_labels_are_data() {
    let table = read("a,b\n5,2\n# 1,1\n#7,7\n3,8 \n4,1\n");
    assert_eq!(points(&table).len(), 3);
    assert!(has_note(&table, "Skipped 2 comment lines"));
    assert_eq!(
        points(&read("colour,a,b\n#ff0000,5,2\n#00ff00,3,8\n")).len(),
        2
    );
}

#[test]
fn totals_under_the_data_are_dropped_but_a_category_is_kept() {
    let summary = [("a total or other summary of the rows above", &[7][..])];
    assert_eq!(
        reasons(&read(
            "k,a,b\np,5,2\nq,3,8\nr,4,1\ns,1,1\nt,2,2\nTotal,99,98\n"
        )),
        summary
    );
    assert_eq!(
        reasons(&read("a,b\n5,2\n3,8\n4,1\n1,1\n2,2\n15,14\n")),
        summary
    );
    assert_eq!(
        points(&read(
            "k,a,b\naverage,5,2\ngood,3,8\ngood,4,1\npoor,1,1\npoor,2,2\naverage,9,9\n"
        ))
        .len(),
        6
    );
}

#[test]
fn log_axes_drop_what_has_no_logarithm() {
    let log = Options {
        log: [true, false],
        ..Options::default()
    };
    let table = read_with("a,b\n100,-2\n0,3\n0.001,5\n", log.clone());
    assert_eq!(points(&table), [[2.0, -2.0], [-3.0, 5.0]]);
    assert_eq!(table.dropped[0].rows, [3]);
    assert_eq!(
        problem(&read_with("a,b\n-1,2\n-3,4\n", log)).option,
        Some(Remedy::LogX)
    );
}

#[test]
fn a_log_axis_is_suggested_for_a_long_tail() {
    let table = read(format!("a,b\n{}90000,4\n", "2,3\n5,6\n".repeat(10)));
    assert_eq!(
        table.notes,
        ["\"a\" spans several powers of ten, so a log axis may suit it."]
    );
}
