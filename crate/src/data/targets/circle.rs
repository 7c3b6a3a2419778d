//! A circle with hardly any width: something to find again under noise.

use super::{Law, Origin, Target, ring::beads};

pub(super) const TARGET: Target = Target {
    name: "circle",
    label: "Circle",
    origin: Origin::Still(law),
};

fn law() -> Law {
    beads(144, 0.05)
}
