//! Every setting with its range and help, the presets, and the rules between settings.

mod field;
mod preset;
mod rules;
mod table;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

use serde::{Serialize, Serializer};

pub use field::Value;
pub(crate) use field::{Field, Named, Range, choice, quoted};
pub(crate) use preset::Preset;
pub use table::Settings;
pub(crate) use table::{
    BootstrapKind, Continuation, KernelKind, Order, PriorSchedule, Resampling, SPECS, ScalingRule,
    SinkhornStop, Start, StepSchedule,
};

use crate::Error;

/// What a control needs to know of a setting.
#[derive(Debug, Serialize)]
pub(crate) struct Spec {
    pub key: &'static str,
    pub group: &'static str,
    pub label: &'static str,
    pub symbol: &'static str,
    pub help: &'static str,
    pub range: Range,
}

/// Checks one value against a range, with the error that every setting gives.
pub(crate) fn parse<T: Field>(key: &str, value: &Value, range: Range) -> Result<T, Error> {
    T::parse(value, range).ok_or_else(|| Error::OutOfRange {
        key: key.to_owned(),
        value: value.to_string(),
        allowed: range.to_string(),
    })
}

impl Settings {
    /// A preset as it stands: `auto`, `paper-paw` or `paper-clover`.
    pub fn preset(name: &str) -> Result<Self, Error> {
        Ok(parse::<Preset>("preset", &name.into(), Preset::RANGE)?.settings())
    }

    /// These settings with some changed. The changes are checked together, so their order is free.
    pub fn with<'a, V: Into<Value>>(
        &self,
        changes: impl IntoIterator<Item = (&'a str, V)>,
    ) -> Result<Self, Error> {
        let mut changed = self.clone();
        for (key, value) in changes {
            changed.set(key, &value.into())?;
        }
        changed.check_combination()?;
        Ok(changed)
    }
}

impl Default for Settings {
    /// The `auto` preset.
    fn default() -> Self {
        Preset::Auto.settings()
    }
}

impl Serialize for Settings {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(SPECS.iter().map(|spec| (spec.key, self.get(spec.key))))
    }
}

fn unknown_key(key: &str) -> Error {
    let loose = |text: &str| text.to_ascii_lowercase().replace(['-', '_', ' '], "");
    let hint = match SPECS.iter().find(|spec| loose(spec.key) == loose(key)) {
        Some(spec) => format!("did you mean {}?", spec.key),
        None => {
            let keys: Vec<&str> = SPECS.iter().map(|spec| spec.key).collect();
            format!("the settings are {}", keys.join(", "))
        }
    };
    Error::UnknownSetting {
        key: quoted(key),
        hint,
    }
}
