use proptest::{
    prelude::*,
    test_runner::{Config, RngSeed},
};

use super::{Geometry, Preset, Range, SPECS, Settings, Value};
use crate::{Error, Run};

/// Both ends of a number, and every other value that a setting can have.
fn extremes(range: Range) -> Vec<Value> {
    match range {
        Range::Switch => vec![true.into(), false.into()],
        Range::Choice { options } => options.iter().map(|option| option.name.into()).collect(),
        Range::Number { min, max, word, .. } => [min.into(), max.into()]
            .into_iter()
            .chain(word.map(Value::from))
            .collect(),
    }
}

/// A few steps end in a valid fit, or in a refusal or stop that names a setting.
fn assert_ends_well(settings: Result<Settings, Error>, steps: u64) {
    let outcome = settings.and_then(|settings| {
        let mut run = Run::on_target("paw", 12, &settings)?;
        run.advance(steps).map(|()| run)
    });
    match outcome {
        Ok(run) => {
            let settings = run.settings();
            assert_eq!(run.mixture().validate(), Ok(()), "{settings:?}");
            assert!(run.log_score().unwrap().is_finite(), "{settings:?}");
            assert!(
                run.frame().marginal_error.is_none_or(f64::is_finite),
                "{settings:?}"
            );
        }
        Err(Error::Diverged { setting, .. }) => {
            assert!(SPECS.iter().any(|spec| spec.key == setting))
        }
        Err(error) => assert!(matches!(error, Error::Combination(_)), "{error}"),
    }
}

#[test]
fn every_setting_at_each_end_of_its_range_ends_well_under_every_geometry() {
    let auto = Settings::default()
        .with([("runs", 1.0), ("smoothing", 3.0)])
        .unwrap();
    for (base, steps) in [(Preset::PaperPaw.settings(), 12), (auto, 300)] {
        for geometry in Geometry::ALL {
            for spec in SPECS {
                for value in extremes(spec.range) {
                    assert_ends_well(
                        base.with([("geometry", geometry.name().into()), (spec.key, value)]),
                        steps,
                    );
                }
            }
        }
    }
}

#[test]
fn presets_are_within_their_own_ranges_and_can_be_written_out_in_full() {
    for preset in Preset::ALL {
        let settings = preset.settings();
        let in_full = SPECS
            .iter()
            .map(|spec| (spec.key, settings.get(spec.key).unwrap()));
        assert_eq!(Preset::PaperClover.settings().with(in_full), Ok(settings));
    }
}

proptest! {
    #![proptest_config(Config { cases: 200, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn mixed_extremes_end_well(preset in 0..2_usize, picks in prop::collection::vec((0..SPECS.len(), 0..12_usize), 1..10)) {
        // These only multiply the work, and together would take minutes.
        let costly = ["atoms", "runs", "priorDraws", "sinkhornIterations"];
        let changes = picks.iter().map(|(spec, pick)| (&SPECS[*spec], pick)).filter(|(spec, _)| !costly.contains(&spec.key));
        let changes = changes.map(|(spec, pick)| (spec.key, extremes(spec.range).into_iter().cycle().nth(*pick).unwrap()));
        assert_ends_well(Preset::ALL[preset].settings().with(changes), 100);
    }

    #[test]
    fn any_value_is_kept_or_refused_by_name(spec in 0..SPECS.len(), number in prop_oneof![any::<f64>(), -2.0..60.0], text in ".{0,80}") {
        let key = SPECS[spec].key;
        for value in [number.into(), number.round().into(), Value::Text(text)] {
            match Settings::default().with([(key, value.clone())]) {
                Ok(settings) => prop_assert!(matches!(value, Value::Text(_)) || settings.get(key) == Some(value)),
                Err(error) => prop_assert!(error.to_string().starts_with(key) && !error.to_string().contains('\n')),
            }
        }
    }
}
