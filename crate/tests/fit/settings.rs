use super::*;

#[test]
fn a_refusal_names_the_setting_the_value_and_what_is_allowed() {
    let cases: [(Changes, &str); 8] = [
        (
            &[("epsilon", "0")],
            "epsilon is \"0\", but must be a number from 0.0001 to 100",
        ),
        (
            &[("atoms", "2.5")],
            "atoms is \"2.5\", but must be a whole number from 1 to 40000, or auto",
        ),
        (
            &[("stepSize", "NaN")],
            "stepSize is \"NaN\", but must be a number from 0.000001 to 1",
        ),
        (
            &[("geometry", "flat")],
            "geometry is \"flat\", but must be one of newton, fisher-rao, wasserstein, wfr",
        ),
        (
            &[("births", "2")],
            "births is \"2\", but must be true or false",
        ),
        (
            &[("batch_size", "2")],
            "there is no setting \"batch_size\"; did you mean batchSize?",
        ),
        (
            &[("batchSize", "all"), ("continuation", "bootstrap")],
            "continuation needs a stream",
        ),
        (
            &[("resampling", "always")],
            "resampling would erase the weights",
        ),
    ];
    for (changes, message) in cases {
        let error = Settings::default()
            .with(changes.iter().copied())
            .unwrap_err()
            .to_string();
        assert!(error.starts_with(message), "{error}");
    }
}

#[test]
fn a_setting_called_unused_really_has_no_effect() {
    let other = |value| match value {
        newton_smith::Value::Number(number) if number.fract() == 0.0 => Some((number + 1.0).into()),
        newton_smith::Value::Number(number) => Some((number / 2.0).into()),
        newton_smith::Value::Switch(on) => Some(newton_smith::Value::Switch(!on)),
        newton_smith::Value::Text(_) => None,
    };
    for name in ["auto", "paper-paw"] {
        for geometry in ["newton", "fisher-rao", "wasserstein", "wfr"] {
            let base = preset(
                name,
                &[("geometry", geometry), ("runs", "1"), ("passes", "1")],
            );
            let result = |settings: &Settings| {
                finished(Run::on_target("paw", 30, settings).unwrap()).mixture()
            };
            let expected = result(&base);
            for (key, _) in base.unused() {
                if let Some(Ok(changed)) =
                    other(base.get(key).unwrap()).map(|value| base.with([(key, value)]))
                {
                    assert_eq!(
                        result(&changed),
                        expected,
                        "{key} under {name} and {geometry}"
                    );
                }
            }
        }
    }
}

fn notes(settings: &Settings) -> String {
    Run::on_target("paw", 300, settings)
        .unwrap()
        .plan()
        .notes
        .join("\n")
}

#[test]
fn an_idle_setting_is_noted_whatever_its_value() {
    let quick = |changes: Changes| notes(&preset("auto", &[&[("runs", "1")], changes].concat()));
    assert_eq!(quick(&[]), "");
    for (key, value) in [
        ("bandwidth", "0.4"),
        ("bandwidth", "0.3"),
        ("epsilon", "0.05"),
    ] {
        assert!(quick(&[(key, value)]).starts_with(&format!("The setting {key} has no effect.")));
    }
    let newton = |change| notes(&preset("paper-paw", &[("geometry", "newton"), change]));
    assert_eq!(
        newton(("priorRegularisation", "off")) + &newton(("temperature", "0")),
        ""
    );
    assert!(newton(("priorRegularisation", "on")).contains("has no effect"));
    let printed = newton_smith::settings::SPECS
        .iter()
        .map(|spec| (spec.key, preset("paper-paw", &[]).get(spec.key).unwrap()));
    assert_eq!(notes(&Settings::default().with(printed).unwrap()), "");
}

#[test]
fn a_step_that_the_cap_overrides_is_noted() {
    let constant = |name, size| {
        notes(&preset(
            name,
            &[
                ("stepSchedule", "constant"),
                ("stepSize", size),
                ("atoms", "20"),
                ("runs", "1"),
            ],
        ))
    };
    assert!(constant("auto", "0.05").starts_with("The setting stepSize is overridden"));
    assert_eq!(constant("auto", "0.005"), "");
    assert_eq!(constant("paper-paw", "0.5"), "");
}
