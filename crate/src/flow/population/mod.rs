//! Birth, death, splitting and merging of atoms with learned shapes.
//!
//! These are the discrete side of the reaction: they let the number of atoms follow the data.

mod merge;
mod normality;

use normality::NormalityTest;

use super::parameters::Parameters;
use crate::{
    math::{Gaussian, Moments, Point},
    model::{
        Measure,
        kernel::{AnyKernel, Kernel, Responsibilities, Watch},
    },
    settings::auto::POPULATION,
};

#[derive(Debug, Clone)]
pub(super) struct Population {
    merge_cost: f64,
    /// Of each atom's whitened observations, since the last round.
    moments: Vec<Moments>,
    watched: f64,
    /// The sum of the steps since the last round.
    since_round: f64,
    /// The latest unexplained observation.
    stray: Option<Point>,
}

/// What a change of population works on.
pub(super) struct Renewal<'a> {
    pub measure: &'a mut Measure,
    pub kernel: &'a mut AnyKernel,
    pub parameters: &'a Parameters,
    pub scratch: &'a mut Responsibilities,
    /// The rows that the measure stands for.
    pub rows: f64,
    /// The step for each observation.
    pub rate: f64,
}

impl Population {
    /// What [`watch_together`](Self::watch_together) needs of a kernel.
    pub const WATCH: Watch = Watch {
        stray_distance: POPULATION.stray_distance,
    };

    pub fn new(atoms: usize, merge_cost: f64) -> Self {
        Self {
            merge_cost,
            moments: vec![Moments::default(); atoms],
            watched: 0.0,
            since_round: 0.0,
            stray: None,
        }
    }

    #[inline]
    pub fn watch(&mut self, kernel: &AnyKernel, point: Point, responsibilities: &Responsibilities) {
        self.watched += 1.0;
        for (index, part) in responsibilities.atoms.iter().enumerate() {
            let noisy = responsibilities.residuals.get(index).copied();
            let whitened = noisy.unwrap_or_else(|| kernel.whiten(part.atom, part.offset));
            if whitened.norm_squared() > POPULATION.stray_distance.powi(2) && part.probability > 0.5
            {
                self.stray = Some(point);
            }
            self.moments[part.atom].add(whitened.into(), part.probability, true);
        }
    }

    /// The same for so many rows that were weighed together.
    pub fn watch_together(
        &mut self,
        rows: usize,
        Responsibilities { tiles, .. }: &Responsibilities,
    ) {
        self.watched += rows as f64;
        self.stray = tiles.stray.or(self.stray);
        for (moments, more) in self.moments.iter_mut().zip(tiles.moments()) {
            moments.absorb(more);
        }
    }

    /// Atoms can always die or merge. A birth needs `may_grow`, and a split needs them to be watched.
    pub fn renew(&mut self, renewal: &mut Renewal<'_>, elapsed: f64, may_grow: bool) {
        self.since_round += elapsed;
        if self.since_round >= POPULATION.round_length {
            let merged = merge::merge_idle_pairs(renewal, self.merge_cost);
            self.split_poor_fits(renewal, &merged);
            *self = Self {
                stray: self.stray,
                ..Self::new(renewal.measure.len(), self.merge_cost)
            };
        }
        self.prune(renewal);
        if !may_grow && self.merge_cost >= POPULATION.plain_merge_cost {
            renewal.kernel.share_shapes();
        }
        if let Some(stray) = self.stray.take().filter(|_| may_grow && has_room(renewal)) {
            let weight = (POPULATION.newborn_rows / renewal.rows)
                .max(renewal.rate)
                .min(POPULATION.heaviest_newborn);
            renewal.measure.add(
                weight,
                Gaussian {
                    mean: stray.into(),
                    covariance: renewal.kernel.typical_shape(),
                },
            );
            self.moments.push(Moments::default());
        }
        renewal.measure.normalise();
    }

    /// Splits the atoms whose observations are least like a Gaussian's.
    fn split_poor_fits(&self, renewal: &mut Renewal<'_>, merged: &[bool]) {
        // A row that was watched twice is still one piece of evidence.
        let independent = (renewal.parameters.rows / self.watched).min(1.0);
        for (atom, test) in self.moments.iter().map(NormalityTest::new).enumerate() {
            let weight = renewal.measure.weights[atom];
            let is_poor = test.statistic() * independent > POPULATION.split_statistic;
            if is_poor
                && !merged[atom]
                && weight * renewal.rows > POPULATION.least_split_rows
                && has_room(renewal)
            {
                let [first, second] = test.halves(renewal.measure.moments(atom));
                renewal.measure.replace(atom, weight / 2.0, first);
                renewal.measure.add(weight / 2.0, second);
            }
        }
    }

    /// Removes the atoms that explain less than a fraction of a row.
    fn prune(&mut self, renewal: &mut Renewal<'_>) {
        let least = (POPULATION.dying_rows / renewal.rows).min(0.5 / renewal.measure.len() as f64);
        for atom in (0..renewal.measure.len()).rev() {
            if renewal.measure.weights[atom] < least {
                renewal.measure.remove(atom);
                self.moments.swap_remove(atom);
            }
        }
    }
}

fn has_room(renewal: &Renewal<'_>) -> bool {
    renewal.measure.len() < renewal.parameters.settings.max_atoms
}
