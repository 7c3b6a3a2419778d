//! What the user should know of the data and the settings, one sentence each.

use crate::{
    data::Scaling,
    settings::{Preset, Settings},
};

pub(super) fn notes(settings: &Settings, scaling: &Scaling, rows: usize) -> Vec<String> {
    let mut notes = Vec::new();
    if rows < 10 {
        notes.push(format!(
            "So few rows ({rows}) say little about a density: the fit is mostly smoothing."
        ));
    }
    for (name, _) in ["x", "y"]
        .into_iter()
        .zip(scaling.constant)
        .filter(|(_, constant)| *constant)
    {
        notes.push(format!(
            "Every {name} value is the same, so the fit's width along {name} is arbitrary."
        ));
    }
    let presets: Vec<Settings> = Preset::ALL.iter().map(|preset| preset.settings()).collect();
    for (key, reason) in settings.unused() {
        if presets
            .iter()
            .all(|preset| preset.get(key) != settings.get(key))
        {
            notes.push(format!("The setting {key} has no effect. {reason}"));
        }
    }
    notes
}
