//! What each study compares.

use super::plan::{Arm, StudyPlan};
use crate::settings::{Preset, choice};

choice!("One of the paper's experiments.", Study {
    Geometries = "geometries", "Geometries";
    Continuation = "continuation", "Continuation";
    Prior = "prior", "Prior";
    Batch = "batch", "Batch size";
});

const fn arm(
    name: &'static str,
    label: &'static str,
    changes: &'static [(&'static str, &'static str)],
) -> Arm {
    Arm {
        name,
        label,
        changes,
        is_start_of_next: false,
    }
}

const NO_PRIOR: (&str, &str) = ("priorRegularisation", "off");
const RESAMPLED: (&str, &str) = ("resampleFixedAtoms", "on");

const GEOMETRIES: &[Arm] = &[
    arm("wfr", "WFR", &[]),
    arm("newton", "Newton", &[("geometry", "newton")]),
    arm(
        "fisher-rao",
        "Fisher–Rao",
        &[("geometry", "fisher-rao"), NO_PRIOR],
    ),
    arm(
        "newton-resampled",
        "Newton, resampled",
        &[("geometry", "newton"), RESAMPLED],
    ),
    arm(
        "fisher-rao-resampled",
        "Fisher–Rao, resampled",
        &[("geometry", "fisher-rao"), NO_PRIOR, RESAMPLED],
    ),
];

const CONTINUATION: &[Arm] = &[
    Arm {
        is_start_of_next: true,
        ..arm("truncated", "Truncated", &[])
    },
    arm("continued", "Continued", &[("continuation", "bootstrap")]),
];

const PRIOR: &[Arm] = &[
    arm("prior-on", "Prior on", &[]),
    arm("prior-off", "Prior off", &[NO_PRIOR]),
];

const BATCH: &[Arm] = &[
    arm("recursive", "Recursive", &[]),
    arm(
        "full-likelihood",
        "Full likelihood",
        &[("batchSize", "all")],
    ),
];

impl Study {
    /// The study at its full size.
    pub fn plan(self) -> StudyPlan {
        let paw = StudyPlan {
            study: self.name(),
            title: "Geometries",
            question: "Does moving the atoms recover the paw where reweighting alone cannot?",
            target: "paw",
            preset: Preset::PaperPaw,
            arms: GEOMETRIES,
            repeats: 20,
            sizes: vec![100, 300, 1000],
            seed: 0,
        };
        let clover = |title, question, arms| StudyPlan {
            title,
            question,
            arms,
            target: "clover",
            preset: Preset::PaperClover,
            repeats: 100,
            sizes: (1..=10).map(|hundreds| 100 * hundreds).collect(),
            ..paw
        };
        match self {
            Self::Geometries => paw,
            Self::Continuation => clover(
                "Continuation",
                "Does continuing the stream by the bootstrap improve the fit?",
                CONTINUATION,
            ),
            Self::Prior => clover(
                "Prior regularisation",
                "Is the prior's force on the weights worth its cost?",
                PRIOR,
            ),
            Self::Batch => StudyPlan {
                title: "Recursive against full likelihood",
                question: "Step for step, does using every row at once beat using one?",
                arms: BATCH,
                sizes: vec![30, 100, 300, 1000],
                ..paw
            },
        }
    }
}
