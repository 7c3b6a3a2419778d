//! Birth, death, splitting and merging of atoms with learned shapes.
//!
//! These are the discrete side of the reaction: they let the number of atoms follow the data.

mod merge;
mod misfit;

use misfit::Misfit;

use super::Recipe;
use crate::{
    Point,
    kernel::{Evidence, LearnedKernel},
    measure::Measure,
    plane::Gaussian,
};

/// Merges and splits come in rounds, each time the steps have summed to this.
const ROUND_LENGTH: f64 = 2.0;

/// The weight of an atom born at an unexplained observation, in rows.
const NEWBORN_ROWS: f64 = 3.0;

/// About the 90% point of the misfit statistic. A needless split is merged again.
const SPLIT_STATISTIC: f64 = 15.0;

/// An atom with fewer rows than this is never split.
const LEAST_SPLIT_ROWS: f64 = 12.0;

/// An atom with fewer rows than this dies.
const DYING_ROWS: f64 = 0.5;

/// An observation this many deviations from its likeliest atom is unexplained.
const STRAY_DISTANCE: f64 = 5.0;

#[derive(Debug, Clone)]
pub(super) struct Population {
    merge_cost: f64,
    /// For each atom, since the last round.
    misfits: Vec<Misfit>,
    watched: f64,
    /// The sum of the steps since the last round.
    since_round: f64,
    /// The latest unexplained observation.
    stray: Option<Point>,
}

/// What a change of population works on.
pub(super) struct Turn<'a> {
    pub measure: &'a mut Measure,
    pub kernel: &'a mut LearnedKernel,
    pub recipe: &'a Recipe,
    pub scratch: &'a mut Evidence,
    /// The rows that the measure stands for.
    pub rows: f64,
    /// The step for each observation.
    pub rate: f64,
}

impl Population {
    pub fn new(atoms: usize, merge_cost: f64) -> Self {
        Self {
            merge_cost,
            misfits: vec![Misfit::default(); atoms],
            watched: 0.0,
            since_round: 0.0,
            stray: None,
        }
    }

    #[inline]
    pub fn watch(&mut self, kernel: &LearnedKernel, point: Point, evidence: &Evidence) {
        self.watched += 1.0;
        for share in &evidence.shares {
            let whitened = kernel.whiten(share.atom, share.offset);
            if whitened.norm_squared() > STRAY_DISTANCE * STRAY_DISTANCE && share.probability > 0.5
            {
                self.stray = Some(point);
            }
            self.misfits[share.atom].add(whitened, share.probability);
        }
    }

    /// Atoms can always die or merge. A birth needs `may_grow`, and a split needs them to be watched.
    pub fn renew(&mut self, turn: &mut Turn<'_>, elapsed: f64, may_grow: bool) {
        self.since_round += elapsed;
        if self.since_round >= ROUND_LENGTH {
            let merged = merge::merge_idle_pairs(turn, self.merge_cost);
            self.split_misfits(turn, &merged);
            *self = Self {
                stray: self.stray,
                ..Self::new(turn.measure.len(), self.merge_cost)
            };
        }
        self.bury(turn);
        if let Some(stray) = self.stray.take().filter(|_| may_grow && has_room(turn)) {
            let weight = (NEWBORN_ROWS / turn.rows).max(turn.rate).min(0.1);
            turn.measure.add(
                weight,
                Gaussian {
                    mean: stray.into(),
                    covariance: turn.kernel.typical_shape(),
                },
            );
            self.misfits.push(Misfit::default());
        }
        turn.measure.normalise();
    }

    /// Splits the atoms whose observations are least like a Gaussian's.
    fn split_misfits(&self, turn: &mut Turn<'_>, merged: &[bool]) {
        // A row that was watched twice is still one piece of evidence.
        let independent = (turn.recipe.rows / self.watched).min(1.0);
        for (atom, misfit) in self.misfits.iter().enumerate() {
            let weight = turn.measure.weights[atom];
            let is_poor = misfit.statistic() * independent > SPLIT_STATISTIC;
            if is_poor && !merged[atom] && weight * turn.rows > LEAST_SPLIT_ROWS && has_room(turn) {
                let [first, second] = misfit.halves(turn.measure.moments(atom));
                turn.measure.replace(atom, weight / 2.0, first);
                turn.measure.add(weight / 2.0, second);
            }
        }
    }

    /// Removes the atoms that explain less than a fraction of a row.
    fn bury(&mut self, turn: &mut Turn<'_>) {
        let least = (DYING_ROWS / turn.rows).min(0.5 / turn.measure.len() as f64);
        for atom in (0..turn.measure.len()).rev() {
            if turn.measure.weights[atom] < least {
                turn.measure.remove(atom);
                self.misfits.swap_remove(atom);
            }
        }
    }
}

fn has_room(turn: &Turn<'_>) -> bool {
    turn.measure.len() < turn.recipe.settings.max_atoms
}
