//! The round kernel on a lattice: one exponential for each row and column near the point, where
//! atoms in general take one each.

use super::responsibilities::{Responsibilities, Responsibility};
use crate::{
    math::{Point, Vector},
    model::Lattice,
};

/// Beyond this many bandwidths the kernel is below 3e-18 of its peak.
const REACH: f64 = 9.0;

/// While the nearby atoms give this share of the peak, the others give under 1e-9 of the density.
const LEAST_SUM: f64 = 3e-9;

/// Fills `into` with wᵢ exp(−|x − θᵢ|²/2h²) for the atoms near the point. Says whether they are
/// enough: a point far from all the mass needs every atom.
pub(super) fn weigh_nearby(
    lattice: &Lattice,
    weights: &[f64],
    point: Point,
    bandwidth: f64,
    into: &mut Responsibilities,
) -> bool {
    let [columns, rows] = [0, 1].map(|axis| lattice.near(axis, point[axis], REACH * bandwidth));
    let factor = |axis: usize, cell: usize| {
        let offset = point[axis] - lattice.centre(axis, cell);
        (offset, libm::exp(-0.5 * (offset / bandwidth).powi(2)))
    };
    let across: Vec<_> = columns.clone().map(|column| factor(0, column)).collect();
    let mut sum = 0.0;
    into.clear();
    for row in rows {
        let (first, (dy, along)) = (row * lattice.side + columns.start, factor(1, row));
        let cells = across.iter().zip(&weights[first..]).zip(first..);
        into.atoms
            .extend(cells.map(|(((dx, kernel), weight), atom)| {
                let probability = weight * (kernel * along);
                sum += probability;
                Responsibility {
                    atom,
                    probability,
                    offset: Vector::new(*dx, dy),
                }
            }));
    }
    sum >= LEAST_SUM
}
