use newton_smith::table::{Remedy, Request};

use crate::*;

#[test]
fn groups_come_commonest_first_and_a_missing_one_keeps_its_row() {
    let kinds = [
        "oak",
        " ash ",
        "ash",
        "",
        "NA",
        "None",
        "unknown",
        "A\u{1b}sh",
        "ash\0",
    ];
    let rows = kinds
        .iter()
        .zip(1..)
        .map(|(kind, row)| format!("\"{kind}\",{row}.5,{}\n", row * row));
    let text = format!(
        "kind,a,b\nelm,NA,1\n{}Total,1,1\n",
        rows.collect::<String>()
    );
    let table = Request::default()
        .group("Kind")
        .missing("unknown")
        .read(text)
        .unwrap();
    assert_eq!(table.group, Some(0));
    let groups = table.data.unwrap().groups.unwrap();
    assert_eq!(groups.names, ["ash", "oak", "None", "A sh"]);
    assert_eq!(groups.codes, [2, 1, 1, 0, 0, 3, 0, 4, 1]);
}

#[test]
fn every_cell_of_a_point_is_kept_as_the_file_has_it() {
    let text = "id,a,b,note\n007,1.50,2,\"é, \"\"so\"\"\"\n008,NA,3,x\n009,4,5\n";
    let table = Request::default().all_columns().read(text).unwrap();
    let cells = table.data.unwrap().cells.unwrap();
    let expected = ["007", "1.50", "2", "é, \"so\"", "009", "4", "5", ""];
    assert!(cells.iter().eq(expected));
    assert_eq!(
        [cells.get(1, 0), cells.get(0, 4), cells.get(2, 0)],
        [Some("009"), None, None]
    );
}

#[test]
fn an_unknown_group_is_a_problem() {
    let table = Request::default()
        .group("kind")
        .read("a,b\n1,2\n3,5\n")
        .unwrap();
    assert_eq!(problem(&table).option, Some(Remedy::Group));
}
