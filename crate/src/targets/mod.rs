//! The built-in data. Each target is a file with a `TARGET`, and a word in the list below.

use crate::{
    Error, Mixture, Point,
    plane::Gaussian,
    random::{Key, Purpose, pick},
    settings::quoted,
};

macro_rules! targets {
    ($($module:ident),+) => {
        $(mod $module;)+
        pub(crate) const TARGETS: &[Target] = &[$($module::TARGET),+];
    };
}

targets!(
    paw, clover, ring, moons, banana, grid, unequal, drift, penguins
);

/// Components with weights that need not sum to 1.
type Law = Vec<(f64, Gaussian)>;

pub(crate) struct Target {
    pub name: &'static str,
    pub label: &'static str,
    pub origin: Origin,
}

pub(crate) enum Origin {
    Still(fn() -> Law),
    /// The law when a given share of the stream has passed.
    Moving(fn(f64) -> Law),
    Sample {
        rows: fn() -> Vec<Point>,
        columns: [&'static str; 2],
        credit: &'static str,
    },
}

impl Target {
    pub fn named(name: &str) -> Result<&'static Self, Error> {
        TARGETS
            .iter()
            .find(|target| target.name == name)
            .ok_or_else(|| {
                let names: Vec<&str> = TARGETS.iter().map(|target| target.name).collect();
                Error::OutOfRange {
                    key: "target".into(),
                    value: quoted(name),
                    allowed: format!("one of {}", names.join(", ")),
                }
            })
    }

    /// The law at the end of the stream, if it is known.
    pub fn truth(&self) -> Option<Mixture> {
        let law = match self.origin {
            Origin::Still(law) => law(),
            Origin::Moving(law) => law(1.0),
            Origin::Sample { .. } => return None,
        };
        let total = total_weight(&law);
        Some(Mixture::from_components(
            law.into_iter().map(|(weight, part)| (weight / total, part)),
        ))
    }

    /// `count` draws. A real sample gives all its rows, whatever the count.
    pub fn rows(&self, count: usize, seed: Key) -> Vec<Point> {
        let mut generator = seed.of(Purpose::Data).generator();
        let mut draw = |law: &Law| -> Point {
            let part = pick(
                &mut generator,
                law.iter().map(|(weight, _)| *weight),
                total_weight(law),
            );
            law[part].1.draw(&mut generator).into()
        };
        match self.origin {
            Origin::Still(law) => {
                let law = law();
                (0..count).map(|_| draw(&law)).collect()
            }
            Origin::Moving(law) => (1..=count)
                .map(|row| draw(&law(row as f64 / count as f64)))
                .collect(),
            Origin::Sample { rows, .. } => rows(),
        }
    }
}

fn total_weight(law: &Law) -> f64 {
    law.iter().map(|(weight, _)| weight).sum()
}

fn on_circle(centre: Point, radius: f64, angle: f64) -> Point {
    let (sin, cos) = libm::sincos(angle);
    [centre[0] + radius * cos, centre[1] + radius * sin]
}
