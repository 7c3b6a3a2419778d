use newton_smith::table::{Options, Remedy, Request};

use crate::*;

fn weighted(text: &str) -> Table {
    Request::default().weight("w").read(text).unwrap()
}

#[test]
fn a_negative_or_missing_weight_drops_its_row_but_zero_does_not() {
    let table = weighted("w;a;b\n2,5;1;2\n-1;3;4\n;5;6\n0;7;8\nmany;1;1\n3;9;1\n");
    assert_eq!((chosen(&table), table.weight), (["a", "b"], Some(0)));
    assert_eq!(
        reasons(&table),
        [
            ("a negative number in \"w\"", &[3][..]),
            ("no value in \"w\"", &[4]),
            ("text in \"w\", such as \"many\"", &[6]),
        ]
    );
    assert_eq!(points(&table), [[1.0, 2.0], [7.0, 8.0], [9.0, 1.0]]);
    assert_eq!(table.data.unwrap().weights.unwrap(), [2.5, 0.0, 3.0]);
}

#[test]
fn weights_that_cannot_serve_are_a_problem() {
    for (text, words) in [
        ("a,b,w\n1,2,0\n3,4,0\n", "every weight in \"w\" is zero"),
        ("a,b,w\n1,2,-1\n3,4,-2\n", "a negative number in \"w\""),
        ("a,b,c\n1,2,1\n3,4,2\n", "there is no column \"w\""),
    ] {
        let table = weighted(text);
        assert!(problem(&table).message.contains(words), "{text}");
        assert_eq!(problem(&table).option, Some(Remedy::Weight));
    }
    let table = weighted("a,w\n1,2\n3,4\n");
    assert!(problem(&table).message.contains("only \"a\" holds"));
}

#[test]
fn a_total_goes_with_its_weight() {
    let table = weighted("k,a,b,w\np,5,2,1\nq,3,8,2\nr,4,1,3\nTotal,12,11,6\n");
    assert_eq!(table.data.unwrap().weights.unwrap(), [1.0, 2.0, 3.0]);
}

#[test]
fn an_unused_weight_is_pointed_out_but_a_mass_is_not() {
    for (header, is_noted) in [
        ("a,b,count", true),
        ("a,b,Freq", true),
        ("height,age,sample_weight", true),
        ("x,y,weight", true),
        ("height,age,weight", false),
        ("a,b,weight (kg)", false),
        ("a,b,weight_kg", false),
        ("a,b,county", false),
    ] {
        let table = read(format!("{header}\n1.5,2,3\n2.5,7,1\n4,5,8\n"));
        assert_eq!(table.suggested_weight, is_noted.then_some(2), "{header}");
        assert_eq!(has_note(&table, "choose it as the weight"), is_noted);
    }
    let table = read("count,a,b\n3,1.5,2\n1,2.5,7\n8,4,5\n");
    assert_eq!(
        (chosen(&table), table.suggested_weight),
        (["a", "b"], Some(0))
    );
    assert_eq!(read("a,count\n1.5,3\n2.5,1\n").suggested_weight, None);
}

#[test]
fn stand_ins_match_however_they_are_written() {
    let text = "a,b,c\n-999,1,1\n2,-999.00,1\n-9.99e2,1,1\nmm,1,1\n99,1,1\n3.5,4,-999\n";
    let request = Request::from(by_name("a", "b")).missing(-999).missing("MM");
    let table = request.read(text).unwrap();
    assert_eq!(points(&table), [[99.0, 1.0], [3.5, 4.0]]);
    assert_eq!(
        reasons(&table)[0],
        (
            "a stand-in for no value in \"a\", such as \"-999\"",
            &[2, 4, 5][..]
        )
    );
    for stand_in in ["-99.9", "-99,9"] {
        let table = Request::default()
            .missing(stand_in)
            .read("a;b\n-99,90;1\n2,5;3\n");
        assert_eq!(points(&table.unwrap()), [[2.5, 3.0]]);
    }
}

#[test]
fn a_stand_in_is_matched_before_any_logarithm() {
    let log = Options {
        log: [true, false],
        ..Options::default()
    };
    let table = Request::from(log).missing(2).read("a,b\n100,5\n2,3\n");
    assert_eq!(points(&table.unwrap()), [[2.0, 5.0]]);
    let table = Request::from(by_name("a", "b"))
        .missing(9)
        .read("a,b\n9,5\n9,3\n");
    assert_eq!(problem(&table.unwrap()).option, Some(Remedy::Missing));
}
