use super::*;

#[test]
fn groups_of_unlike_spread_neither_merge_nor_shatter() {
    let round = |weight, x, deviation| (weight, [x, x / 2.0], [deviation; 2]);
    let laws = [
        (
            "side by side",
            [
                (1.0, [5.0, 6.0], [1.0, 1.5]),
                (1.0, [30.0, 6.0], [4.0, 1.5]),
                (1.0, [2e3, 9.0], [200.0, 1.5]),
            ],
        ),
        (
            "few narrow rows",
            [
                round(1.0, 0.0, 1.0),
                round(1.0, 8.0, 1.0),
                round(14.0, 800.0, 100.0),
            ],
        ),
        (
            "few wide rows",
            [
                round(4.0, 0.0, 1.0),
                round(4.0, 8.0, 1.0),
                round(1.0, 8e3, 1e3),
            ],
        ),
        (
            "one within another",
            [
                round(1.0, 50.0, 1.0),
                round(2.0, 0.0, 100.0),
                round(1.0, 600.0, 10.0),
            ],
        ),
    ];
    for (name, parts) in laws {
        let law = groups(&parts);
        let found = kl(&law, &fit(&draws(&law, 800, 7), &[]));
        assert!(found < 0.04, "{name}: {found}");
    }
}
