use proptest::{
    prelude::*,
    test_runner::{Config, RngSeed},
};
use rand::seq::IndexedRandom;

use super::{Geometry, Preset, Range, SPECS, Settings, Value};
use crate::{Error, Run, math::random::Key};

/// Both ends of a number, and every other value that a setting can have.
fn extremes(range: Range) -> Vec<Value> {
    match range {
        Range::Switch => vec![true.into(), false.into()],
        Range::Choice { options } => options.iter().map(|option| option.name.into()).collect(),
        Range::Atoms => vec!["0,0".into(), "1e150,-1e150,1e150;0,0,1e-150".into()],
        Range::Number { min, max, word, .. } => [min.into(), max.into()]
            .into_iter()
            .chain(word.map(Value::from))
            .collect(),
    }
}

/// A few steps end in a valid fit, or in a refusal or stop that names a setting. Says if it is a fit.
fn ends_in_a_fit(settings: Result<Settings, Error>, steps: u64) -> bool {
    let outcome = settings.and_then(|settings| {
        let mut run = Run::on_target("paw", 12, &settings)?;
        run.advance(steps).map(|()| run)
    });
    match &outcome {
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
            assert!(SPECS.iter().any(|spec| spec.key == *setting))
        }
        Err(error) => assert!(matches!(error, Error::Combination(_)), "{error}"),
    }
    outcome.is_ok()
}

#[test]
fn every_setting_at_each_end_of_its_range_ends_well_under_every_geometry() {
    let auto = Settings::default()
        .with([("runs", 1.0), ("smoothing", 3.0)])
        .unwrap();
    let mut fits = Vec::new();
    for (base, steps) in [(Preset::PaperPaw.settings(), 12), (auto, 300)] {
        for geometry in Geometry::ALL {
            for spec in SPECS {
                // Only a grid may have the largest count.
                let loose = (spec.key == "atoms").then(|| 1000.0.into());
                for value in extremes(spec.range).into_iter().chain(loose) {
                    let changes = [("geometry", geometry.name().into()), (spec.key, value)];
                    fits.push(ends_in_a_fit(base.with(changes), steps));
                }
            }
        }
    }
    assert_share_of_fits(&fits, 0.96);
}

/// Refusing everything would also end well.
#[track_caller]
fn assert_share_of_fits(fits: &[bool], least: f64) {
    let share = fits.iter().filter(|is| **is).count() as f64 / fits.len() as f64;
    assert!(share >= least, "{share}");
}

#[test]
fn mixed_extremes_end_well_and_mostly_in_a_fit() {
    // These only multiply the work, and together would take minutes.
    let costly = ["atoms", "runs", "priorDraws", "sinkhornIterations"];
    let cheap: Vec<_> = SPECS
        .iter()
        .filter(|spec| !costly.contains(&spec.key))
        .collect();
    let mut random = Key::new(1).generator();
    let fit = |case: usize| {
        let change = |_| {
            let spec = cheap.choose(&mut random).unwrap();
            (
                spec.key,
                extremes(spec.range).choose(&mut random).unwrap().clone(),
            )
        };
        ends_in_a_fit(
            Preset::ALL[case % 2]
                .settings()
                .with((0..=case % 9).map(change)),
            100,
        )
    };
    assert_share_of_fits(&(0..200).map(fit).collect::<Vec<_>>(), 0.8);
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
