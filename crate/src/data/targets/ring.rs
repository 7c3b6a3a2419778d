//! A ring, made of Gaussians close enough to leave no ripple.

use super::{Gaussian, Law, Origin, Target, on_circle};

pub(super) const TARGET: Target = Target {
    name: "ring",
    label: "Ring",
    origin: Origin::Still(law),
};

fn law() -> Law {
    let bead = |index: i32| {
        (
            1.0,
            Gaussian::round(
                on_circle([0.0; 2], 1.8, (6.0 * f64::from(index)).to_radians()),
                0.2,
            ),
        )
    };
    (0..60).map(bead).collect()
}
