//! The size and form of the atoms around each atom.

use crate::{
    math::{Matrix, smaller},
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
        let mut distances = Vec::new();
        self.shapes.resize(measure.len(), (0, Matrix::zeros()));
        for (atom, known) in self.shapes.iter_mut().enumerate() {
            let is_due =
                known.0 != measure.ids[atom] || (atom + self.updates).is_multiple_of(period);
            if is_due || measure.weights[atom] >= enough {
                *known = (
                    measure.ids[atom],
                    mean_scatter(measure, atom, enough, &mut distances),
                );
            }
        }
    }

    pub fn shape(&self, atom: usize) -> Matrix {
        self.shapes[atom].1
    }
}

/// `distances` is working memory.
fn mean_scatter(measure: &Measure, atom: usize, enough: f64, distances: &mut Vec<f64>) -> Matrix {
    if measure.weights[atom] >= enough {
        return measure.scatters[atom];
    }
    let [x, y] = measure.positions[atom];
    distances.clear();
    distances.extend((measure.positions.iter()).map(|p| (p[0] - x).powi(2) + (p[1] - y).powi(2)));
    let (mut sum, mut weight, mut next) = (Matrix::zeros(), 0.0, atom);
    loop {
        let part = smaller(measure.weights[next], enough - weight);
        sum += measure.scatters[next] * part;
        weight += part;
        if part < measure.weights[next] {
            break;
        }
        distances[next] = f64::INFINITY;
        let mut least = f64::INFINITY;
        for (other, distance) in distances.iter().enumerate() {
            if *distance < least {
                (least, next) = (*distance, other);
            }
        }
        if least == f64::INFINITY {
            break;
        }
    }
    sum / weight
}
