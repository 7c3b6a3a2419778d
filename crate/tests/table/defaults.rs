//! The columns that are chosen unaided, and what is said of them.

use newton_smith::table::Options;

use crate::*;

type Filler = fn(usize) -> String;

#[test]
fn measurements_come_before_all_else() {
    let before: [(&str, Filler); 13] = [
        ("Year,Month,Day,Hour", |row| {
            format!(
                "{},{},{},{}",
                2001 + row * 7 % 5,
                1 + row * 5 % 12,
                1 + row * row % 28,
                row * 11 % 24
            )
        }),
        ("#YY,MM,DD,hh,mm", |row| {
            format!(
                "98,{},{},{},{}",
                1 + row / 9,
                1 + row * 3 % 28,
                row,
                row % 2 * 30
            )
        }),
        ("lp__,accept_stat__", |row| {
            format!("-{},0.{}", measured(row + 3)[1], 11 + row * row)
        }),
        (".chain,.iteration,.draw", |row| {
            format!("{},{},{}", 1 + row / 12, 1 + row % 12, 501 + row)
        }),
        ("time", |row| {
            format!("{}", 1_600_000_000_000 + row * row * 977 % 5000)
        }),
        ("Time (s)", |row| format!("{}.5", row * row)),
        ("DEPT", |row| format!("{}", 100.0 + row as f64 / 2.0)),
        ("gain,ok", |row| {
            format!("{},{}", if row == 7 { 2.5 } else { 1.5 }, row * row % 3)
        }),
        ("tick", |row| {
            format!("{}", row as f64 + (row * row % 7) as f64 / 100.0)
        }),
        ("volts", |row| format!("12.0{}", usize::from(row % 5 == 0))),
        ("planets", |row| format!("{}", 1 + row * row % 5)),
        ("heat_err,e_mass", |row| {
            format!("0.{},0.{}", 11 + row * row, 99 - row * row % 31)
        }),
        ("rare", |row| {
            if row % 9 == 0 {
                format!("{row}.5")
            } else {
                String::new()
            }
        }),
    ];
    for (names, cells) in before {
        let text = format!(
            "{names},heat,mass\n{}",
            lines(|row, a, b| format!("{},{a},{b}", cells(row)))
        );
        assert_eq!(chosen(&read(text)), ["heat", "mass"], "{names}");
    }
    let text = lines(|row, a, b| {
        format!(
            "2020 {} {} {} 0 {a} {b}",
            1 + row / 20,
            1 + row / 4 % 5,
            row % 4 * 6
        )
    });
    assert_whole(&read(text.clone()), &text);
}

#[test]
fn a_measurement_may_share_a_name_with_the_calendar() {
    for name in [
        "HR",
        "time",
        "rain_mm",
        "temp_min",
        "steps per day",
        "weight",
        "sigma",
    ] {
        let body = lines(|_, a, b| format!("{},{b},{a}", (10.0 * a).round()));
        assert_eq!(chosen(&read(format!("{name},b,c\n{body}"))), [name, "b"]);
    }
}

#[test]
fn coordinates_are_paired_with_longitude_across() {
    for (header, pair) in [
        ("lat,long,depth", ["long", "lat"]),
        (
            "mag,Latitude (°N),Longitude (°E)",
            ["Longitude (°E)", "Latitude (°N)"],
        ),
        (
            "decimalLatitude,mass,decimalLongitude",
            ["decimalLongitude", "decimalLatitude"],
        ),
        ("drop_lat,pick_lat,pick_lon", ["pick_lon", "pick_lat"]),
        (
            "mag,geometry.coordinates.1,geometry.coordinates.2",
            ["geometry.coordinates.1", "geometry.coordinates.2"],
        ),
        ("DEJ2000,Vmag,RAJ2000", ["RAJ2000", "DEJ2000"]),
        ("lat,heat,mass", ["lat", "heat"]),
    ] {
        let body = lines(|row, a, b| format!("{a},{b},{}", measured(row + 5)[0]));
        assert_eq!(chosen(&read(format!("{header}\n{body}"))), pair);
    }
    let station = format!(
        "lat,lon,heat,mass\n{}",
        lines(|_, a, b| format!("51.5,-0.4,{a},{b}"))
    );
    assert_eq!(chosen(&read(station)), ["heat", "mass"]);
    let columns = [None, Some("lat".into())];
    let table = read_with(
        "mag,lat,lon\n4.5,1.5,2\n5.5,3,7\n",
        Options {
            columns,
            ..Options::default()
        },
    );
    assert_eq!(chosen(&table), ["lon", "lat"]);
}

#[test]
fn the_note_says_what_was_chosen_and_what_else_there_is() {
    let text = "Year,a,b,c,site\n2020,1.5,2,3,N\n2021,2.5,7,1,S\n";
    assert_eq!(
        read(text).notes,
        ["Chose \"a\" for x and \"b\" for y; there are also numbers in \"Year\", \"c\"."]
    );
    assert_eq!(read_with(text, by_name("a", "b")).notes, [""; 0]);
}

#[test]
fn longitudes_that_wrap_get_a_note() {
    for (name, [west, east], advice) in [
        ("longitude", [176.5, -178.5], Some("add 360")),
        ("lon", [140.5, -120.5], Some("add 360")),
        (
            "RA",
            [358.5, 1.5],
            Some("subtract 360 from those above 180"),
        ),
        ("long", [176.5, 183.5], None),
        ("lon", [-4.5, 8.5], None),
        ("balance", [176.5, -178.5], None),
    ] {
        let table = read(format!("{name},b\n{west},1\n{east},5\n{},2\n", west - 1.0));
        assert_eq!(has_note(&table, "180"), advice.is_some(), "{name} {west}");
        assert!(advice.is_none_or(|advice| has_note(&table, advice)));
    }
}

#[test]
fn dates_are_refused_as_dates() {
    for date in [
        "2020-01-31",
        "31/01/2020",
        "1.2.20",
        "2020-01-31T10:00:00Z",
        "2020-01",
        "31 Jan 2020",
        "10:30",
        "2020年1月31日",
    ] {
        let text = format!("when;heat\n{date};1.5\n{date};2.5\n");
        for table in [read(text.clone()), read_with(text, by_name("when", "heat"))] {
            assert!(
                problem(&table).message.contains("\"when\" holds dates"),
                "{date}"
            );
        }
    }
    let table = read_with("when;heat\n10-20;1.5\nMay;2.5\n", by_name("when", "heat"));
    assert!(problem(&table).message.contains("text in \"when\""));
}
