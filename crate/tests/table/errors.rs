use newton_smith::table::{ErrorOrigin, ErrorSource, Options, Remedy, Request};

use crate::*;

fn errors(table: &Table) -> &[[f64; 3]] {
    table.data.as_ref().unwrap().errors.as_ref().unwrap()
}

/// A table under `header`, whose columns all vary between 0 and 1.
fn under(header: &str) -> String {
    let width = header.split(',').count();
    let line = |row: usize, _, _| {
        let cell =
            |column: usize| format!("0.{}", 10 * measured(row + 3 * column)[1] as usize + column);
        (0..width).map(cell).collect::<Vec<_>>().join(",")
    };
    format!("{header}\n{}", lines(line))
}

fn suggested(table: &Table) -> [&str; 3] {
    table
        .suggested_errors
        .map(|column| column.map_or("", |column| &table.columns[column].name))
}

#[test]
fn a_bad_error_or_correlation_drops_its_row_but_zero_does_not() {
    let text = "a,b,sa,sb,r\n1,2,0.1,0.2,0.5\n2,3,0,0,0\n3,4,-1,1,0\n4,5,1,,0\n5,6,1,1,1\n\
        6,7,1,1,-1.5\n7,8,1,1,NA\n8,9,inf,1,0\n9,1,3,4,-0.99\nTotal,45,45,1,0\n";
    let request = Request::default().x_error("sa").y_error("sb");
    let table = request.error_correlation("r").read(text).unwrap();
    assert_eq!(points(&table), [[1.0, 2.0], [2.0, 3.0], [9.0, 1.0]]);
    assert_eq!(
        errors(&table),
        [[0.1, 0.2, 0.5], [0.0; 3], [3.0, 4.0, -0.99]]
    );
    assert_eq!(
        reasons(&table)[..5],
        [
            ("a negative number in \"sa\"", &[4][..]),
            ("no value in \"sb\"", &[5]),
            (
                "a correlation outside (−1, 1) in \"r\", such as \"1\"",
                &[6, 7]
            ),
            ("no value in \"r\"", &[8]),
            ("an infinite value in \"sa\"", &[9]),
        ]
    );
}

#[test]
fn errors_stay_with_their_rows_beside_weights_and_a_total() {
    let text = "k;e;a;w;b\np;0,5;5;1;2\nq;0,25;3;2;8\nr;1;4;3;1\nTotal;9;12;6;11\n";
    let table = Request::default()
        .weight("w")
        .y_error("e")
        .read(text)
        .unwrap();
    assert_eq!(chosen(&table), ["a", "b"]);
    assert_eq!(
        errors(&table),
        [[0.0, 0.5, 0.0], [0.0, 0.25, 0.0], [0.0, 1.0, 0.0]]
    );
    assert!(has_note(
        &table,
        "Took \"e\" as the error of y; x is exact."
    ));
    assert_eq!(table.data.unwrap().weights.unwrap(), [1.0, 2.0, 3.0]);
}

#[test]
fn digits_are_a_position_and_any_other_number_serves_every_row() {
    let text = "a,b,c,0.5\n1,2,7,9\n3,5,8,9\n";
    for (source, origin, first) in [
        ("3".into(), ErrorOrigin::Column(2), 7.0),
        ("0.5".into(), ErrorOrigin::Column(3), 9.0),
        ("3.0".into(), ErrorOrigin::Value(3.0), 3.0),
        ("1e-2".into(), ErrorOrigin::Value(0.01), 0.01),
        ("0".into(), ErrorOrigin::Value(0.0), 0.0),
        (ErrorSource::Value(3.0), ErrorOrigin::Value(3.0), 3.0),
    ] {
        let table = Request::from(by_name("a", "b"))
            .x_error(source)
            .read(text)
            .unwrap();
        assert_eq!(
            (table.errors[0], errors(&table)[0][0]),
            (Some(origin), first)
        );
        assert_eq!(has_note(&table, "write 3.0"), first == 7.0);
    }
}

#[test]
fn digits_that_name_a_default_axis_are_refused_unless_the_columns_have_no_names() {
    let body = "1.5,0.1,7.5,0.2\n3.5,0.3,8.5,0.4\n2.5,0.2,9.5,0.1\n";
    let read = |header: &str, source: &str| {
        let request = Request::default().x_error(source);
        request.read(format!("{header}{body}")).unwrap()
    };
    for digits in ["1", "2"] {
        let problem = read("mass,age,length,depth\n", digits).data.unwrap_err();
        assert!(problem.message.ends_with(&format!("write {digits}.0")));
    }
    assert_eq!(read("", "2").chosen, Some([0, 2]));
    assert_eq!(
        read("mass,mass_err,length,depth\n", "2").chosen,
        Some([0, 2])
    );
}

#[test]
fn errors_that_cannot_serve_are_a_problem() {
    let x = |source: &str| Request::default().x_error(source);
    let r = |source: &str| x("0.1").y_error(0.1).error_correlation(source);
    for (request, words, option) in [
        (x("sx"), "there is no column \"sx\"", Remedy::XError),
        (
            x("7"),
            "for the number 7 in every row, write 7.0",
            Remedy::XError,
        ),
        (
            x("2"),
            "\"b\" is y itself, so it cannot be the error of x; for the number 2",
            Remedy::XError,
        ),
        (x("0,5"), "a decimal point and no unit", Remedy::XError),
        (x("-0.5"), "at least 0", Remedy::XError),
        (x("1e999"), "finite", Remedy::XError),
        (x("nan"), "finite", Remedy::XError),
        (r("1.0"), "above −1 and below 1", Remedy::ErrorCorrelation),
        (
            x("0.1").error_correlation(0.5),
            "the error of y is not given",
            Remedy::YError,
        ),
    ] {
        let table = request.read("a,b\n1.5,2\n3,5\n").unwrap();
        assert!(problem(&table).message.contains(words), "{:?}", table.data);
        assert_eq!(problem(&table).option, Some(option));
    }
}

#[test]
fn on_a_log_axis_an_error_is_the_slope_of_the_logarithm_times_its_own() {
    let log = Options {
        log: [true, false],
        ..Options::default()
    };
    let request = Request::from(log).x_error("da").y_error(3.0);
    let table = request
        .error_correlation(0.4)
        .read("a,b,da\n200,5,0.02\n4,7,3\n")
        .unwrap();
    let [x, y, correlation] = errors(&table)[0];
    assert!((x / ((200.02_f64.log10() - 199.98_f64.log10()) / 2.0) - 1.0).abs() < 1e-8);
    assert_eq!([y, correlation], [3.0, 0.4]);
    assert!(has_note(&table, "errors of \"a\" were converted"));
    assert!(has_note(&table, "rough for the 1 row"));
    assert!(!has_note(&table, "errors of \"b\""));
}

#[test]
fn errors_are_offered_and_are_neither_used_nor_an_axis() {
    for (x, error) in [
        ("x", "x_err"),
        ("x", "e_x"),
        ("x", "sigma_x"),
        ("x", "x error"),
        ("x", "dx"),
        ("x", "sx"),
        ("x", "x_sd"),
        ("x", "se_x"),
        ("x", "xerr"),
        ("x", "errX"),
        ("x", "σx"),
        ("x", "Δx"),
        ("x", "x.std.error"),
        ("x_mean", "x_sem"),
        ("pl_orbper", "pl_orbpererr1"),
        ("RA_ICRS", "e_RA_ICRS"),
        ("mass_kg", "mass_err_kg"),
        ("Mass (kg)", "Error in mass (kg)"),
        ("flux", "flux_err_plus"),
        ("flux", "err"),
        ("flux", "+/-"),
        ("estimate", "std.error"),
    ] {
        let table = read(under(&format!("{x},{error},other")));
        assert_eq!(
            (chosen(&table), suggested(&table)),
            ([x, "other"], [error, "", ""])
        );
        assert!(has_note(&table, "errors were not used"));
        assert_eq!(table.data.unwrap().errors, None);
    }
    for other in ["sex", "x_var", "x_ci", "z_err", "index_e", "x2"] {
        let table = read(under(&format!("x,y,{other}")));
        assert_eq!(suggested(&table), [""; 3], "{other}");
    }
}

#[test]
fn stand_ins_do_not_hide_an_error_but_a_signed_difference_is_none() {
    for (name, expected) in [("x_err", "x_err"), ("dx", "")] {
        let table = read(format!("x,y,{name}\n1.5,2,-99\n2.5,7,0.1\n4,5,-99\n"));
        assert_eq!(suggested(&table), [expected, "", ""]);
    }
}

#[test]
fn a_correlation_is_offered_for_the_chosen_pair() {
    let gaia = "ra,ra_error,dec,dec_error,plx,plx_error,ra_plx_corr,ra_dec_corr";
    for (header, expected) in [
        (gaia, ["ra_error", "dec_error", "ra_dec_corr"]),
        ("x,y,sx,sy,r", ["sx", "sy", "r"]),
        ("a,err,b,err,rho_xy", ["err", "err (4)", "rho_xy"]),
        ("a,a_err,a_b_corr,b,b_err", ["a_err", "b_err", "a_b_corr"]),
        ("x,y,sx,r", ["sx", "", ""]),
    ] {
        assert_eq!(suggested(&read(under(header))), expected);
    }
    let table = Request::from(by_name("plx", "ra"))
        .x_error(0.1)
        .read(under(gaia));
    assert_eq!(suggested(&table.unwrap()), ["", "ra_error", "ra_plx_corr"]);
}

#[test]
fn a_time_is_a_better_axis_than_an_error_of_either_sign() {
    let curve = lines(|row, flux, error| format!("{},{flux},-{error},{error}", 50_000 + row));
    let table = read(format!("mjd,flux,fluxerr2,fluxerr1\n{curve}"));
    assert_eq!(
        (chosen(&table), suggested(&table)),
        (["mjd", "flux"], ["", "fluxerr1", ""])
    );
    assert_eq!(chosen(&read(under("x,x_err"))), ["x", "x_err"]);
}

#[test]
fn an_error_in_other_units_is_pointed_out() {
    for (text, is_noted) in [
        ("ra (deg),b,e (mas)\n1,2,3\n4,6,5\n", true),
        ("a,b,e\n1,2,3%\n4,6,5%\n", true),
        ("ra (deg),b,e (deg)\n1,2,3\n4,6,5\n", false),
        ("ra (deg),b,e\n1,2,3\n4,6,5\n", false),
    ] {
        let table = Request::default().x_error("e").read(text).unwrap();
        assert_eq!(has_note(&table, "its column's units"), is_noted, "{text}");
    }
}
