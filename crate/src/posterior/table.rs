//! Draws a block for a row, in proportion to the blocks' weighted predictive densities there.
//!
//! Logs and exponentials for every block would be most of a sweep's cost. So each density has a
//! rational envelope, which is evaluated eight at a time, and the draw is by rejection from those.

use std::f64::consts::TAU;

use rand::RngExt;

use super::model::Predictive;
use crate::math::{
    Vector,
    lanes::{self, Column, Lanes, WIDTH},
    larger,
    random::{Generator, pick},
};

/// Nine draws in ten are accepted, but next to none for a row that is far from every block.
const MOST_TRIALS: usize = 4;

/// A weighted density, `peak`/g(z)², where z is a multiple of the squared Mahalanobis distance.
/// For Student's t, g(z) = (1 + z/r)ʳ with r ≥ 1, and for the Gaussian it is the limit eᶻ.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Term {
    mean: [f64; 2],
    /// Of y on x.
    slope: f64,
    /// Of x, and of y given x, scaled to give z.
    precisions: [f64; 2],
    peak: f64,
    /// 1/r.
    heaviness: f64,
}

impl Term {
    #[inline(always)]
    pub fn new(weight: f64, Predictive { shape, freedom }: &Predictive) -> Self {
        let covariance = &shape.covariance;
        let first = 1.0 / covariance.m11;
        let slope = covariance.m21 * first;
        let rest = covariance.m22 - slope * covariance.m21;
        let second = 1.0 / larger(rest, covariance.m22 * f64::EPSILON);
        let (scale, heaviness) = freedom.map_or((0.25, 0.0), |freedom| {
            (0.25 + 0.5 / freedom, 4.0 / (freedom + 2.0))
        });
        Self {
            mean: shape.mean.into(),
            slope,
            precisions: [first * scale, second * scale],
            peak: first.sqrt() * second.sqrt() * (weight * (1.0 / TAU)),
            heaviness,
        }
    }

    /// The envelope puts 1 + z + `bend` z² for g(z): the terms of its series that never exceed it.
    #[inline(always)]
    fn bend(&self) -> f64 {
        match self.heaviness <= 0.5 {
            true => 0.5 - 0.5 * self.heaviness,
            false => 0.0,
        }
    }

    #[inline(always)]
    fn z(&self, point: Vector) -> f64 {
        let u = point.x - self.mean[0];
        let v = point.y - self.mean[1] - self.slope * u;
        self.precisions[0] * u * u + self.precisions[1] * v * v
    }

    #[inline(always)]
    fn log_g(&self, z: f64) -> f64 {
        match self.heaviness {
            0.0 => z,
            heaviness => libm::log(1.0 + z * heaviness) / heaviness,
        }
    }

    pub fn log_at(&self, point: Vector) -> f64 {
        libm::log(self.peak) - 2.0 * self.log_g(self.z(point))
    }

    /// Whether this uniform draw falls below the density's share of its envelope.
    #[inline(always)]
    fn accepts(&self, point: Vector, uniform: f64) -> bool {
        let z = self.z(point);
        let (lower, root) = (1.0 + z * (1.0 + self.bend() * z), uniform.sqrt());
        // 1/g is at least e⁻ᶻ, whose series settles most cases.
        root < lower * (1.0 - z * (1.0 - z * (0.5 - z / 6.0)))
            || root < lower * libm::exp(-self.log_g(z))
    }
}

/// The default [`Term`] fills a vacant slot, and is never drawn.
#[derive(Debug, Clone, Default)]
pub(super) struct Table {
    pub terms: Vec<Term>,
    /// What the envelopes need of them, by columns.
    groups: Vec<[[f64; WIDTH]; 7]>,
    envelopes: Column,
}

impl Table {
    pub fn clear(&mut self) {
        self.terms.clear();
        self.groups.clear();
    }

    /// `slot` may be just past the end.
    #[inline(always)]
    pub fn set(&mut self, slot: usize, term: Term) {
        if slot == self.terms.len() {
            self.terms.push(term);
            self.groups.resize(slot / WIDTH + 1, Default::default());
        }
        self.terms[slot] = term;
        let ([x, y], [first, second]) = (term.mean, term.precisions);
        let values = [x, y, term.slope, first, second, term.peak, term.bend()];
        let group = &mut self.groups[slot / WIDTH];
        for column in 0..values.len() {
            group[column][slot % WIDTH] = values[column];
        }
    }

    pub fn draw(&mut self, point: Vector, generator: &mut Generator) -> usize {
        let mut total = Lanes::ZERO;
        self.envelopes.fill_blocks(self.groups.iter().map(|group| {
            let column = |index: usize| Lanes::from_array(group[index]);
            let u = point.x - column(0);
            let v = point.y - column(1) - column(2) * u;
            let z = column(3) * u * u + column(4) * v * v;
            let lower = 1.0 + z * (1.0 + column(6) * z);
            let envelope = column(5) / (lower * lower);
            total += envelope;
            envelope
        }));
        let total = lanes::sum(total);
        for _ in 0..if total > 1e-200 { MOST_TRIALS } else { 0 } {
            let mut left = generator.random::<f64>() * total;
            let found = self.envelopes.values().iter().position(|envelope| {
                left -= envelope;
                left < 0.0
            });
            if let Some(slot) = found
                && self.terms[slot].accepts(point, generator.random())
            {
                return slot;
            }
        }
        pick(generator, self.weigh(point).0, 1.0)
    }

    /// Each term's share of their sum at this point, and the log of that sum.
    pub fn weigh(&self, point: Vector) -> (Vec<f64>, f64) {
        let mut shares: Vec<f64> = self.terms.iter().map(|term| term.log_at(point)).collect();
        let log_sum = normalise(&mut shares);
        (shares, log_sum)
    }
}

/// Turns logs into shares that sum to 1, and returns the log of their sum.
pub(super) fn normalise(logs: &mut [f64]) -> f64 {
    let largest = logs.iter().copied().fold(f64::MIN, larger);
    let mut total = 0.0;
    for value in logs.iter_mut() {
        *value = libm::exp(*value - largest);
        total += *value;
    }
    logs.iter_mut().for_each(|value| *value /= total);
    largest + libm::log(total)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::{Gaussian, random::Key};

    #[test]
    fn blocks_are_drawn_in_proportion_to_their_densities_near_and_far() {
        let freedoms = [
            None,
            Some(2.1),
            Some(5.9),
            Some(6.0),
            Some(9.0),
            Some(400.0),
        ];
        let mut table = Table::default();
        for slot in 0..12 {
            let shape = Gaussian::turned([0.2 * slot as f64, 0.0], 1.0, 0.4, slot as f64);
            let freedom = freedoms[slot % 6];
            table.set(
                slot,
                Term::new(1.0 + slot as f64, &Predictive { shape, freedom }),
            );
        }
        table.set(7, Term::default());
        let mut generator = Key::new(1).generator();
        for point in [[1.0, 0.2], [1.0, 2.5], [30.0, -9.0]].map(Vector::from) {
            let mut counts = [0.0; 12];
            (0..40_000).for_each(|_| counts[table.draw(point, &mut generator)] += 1.0);
            for (count, share) in counts.into_iter().zip(table.weigh(point).0) {
                let expected: f64 = 40_000.0 * share;
                assert!((count - expected).abs() <= 4.0 * expected.sqrt(), "{point}");
            }
        }
    }
}
