//! The size and form of the atoms around each atom.

use crate::{
    math::{Matrix, Vector},
    model::measure::Measure,
};

/// For each atom, the mean scatter of the atoms nearest to it, itself first, that together explain
/// enough rows to fix a shape.
#[derive(Debug, Clone, Default)]
pub(super) struct Neighbourhoods {
    /// With the id of the atom that it was worked out for.
    shapes: Vec<(u32, Matrix)>,
    updates: usize,
}

impl Neighbourhoods {
    /// `enough` is a weight. A search takes a pass over the atoms, so an atom that needs one waits
    /// its turn, which comes once in `period` updates.
    pub fn update(&mut self, measure: &Measure, enough: f64, period: usize) {
        self.updates += 1;
        self.shapes.resize(measure.len(), (0, Matrix::zeros()));
        for (atom, known) in self.shapes.iter_mut().enumerate() {
            let is_due =
                known.0 != measure.ids[atom] || (atom + self.updates).is_multiple_of(period);
            if is_due || measure.weights[atom] >= enough {
                *known = (measure.ids[atom], mean_scatter(measure, atom, enough));
            }
        }
    }

    pub fn shape(&self, atom: usize) -> Matrix {
        self.shapes[atom].1
    }
}

fn mean_scatter(measure: &Measure, atom: usize, enough: f64) -> Matrix {
    let centre = Vector::from(measure.positions[atom]);
    let (mut sum, mut weight) = (Matrix::zeros(), 0.0);
    let mut next = Some((0.0, atom));
    while let Some(last) = next {
        let part = measure.weights[last.1].min(enough - weight);
        sum += measure.scatters[last.1] * part;
        weight += part;
        if part < measure.weights[last.1] {
            break;
        }
        next = None;
        for (other, position) in measure.positions.iter().enumerate() {
            let candidate = ((Vector::from(*position) - centre).norm_squared(), other);
            if candidate > last && next.is_none_or(|nearest| candidate < nearest) {
                next = Some(candidate);
            }
        }
    }
    sum / weight
}
