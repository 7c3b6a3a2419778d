//! The weighted predictive densities of a chain's blocks, evaluated eight at a time.

use std::f64::consts::TAU;

use super::model::Predictive;
use crate::math::{
    Vector, inverse_of_lower,
    lanes::{self, Column, Lanes, WIDTH},
};

/// A term this far below the largest, on the log scale, is lost in the rounding of their sum.
const NEGLIGIBLE: f64 = -40.0;

/// With q the squared length of the whitened offset, the log of a weighted density is
/// `log_peak` − q, or for Student's t, `log_peak` − `power` × log(1 + q).
#[derive(Debug, Clone, Copy)]
pub(super) struct Term<T = f64> {
    mean: [T; 2],
    whitener: [T; 3],
    log_peak: T,
    /// 0 for a Gaussian.
    power: T,
}

impl Term {
    pub const NOTHING: Self = Self {
        mean: [0.0; 2],
        whitener: [0.0; 3],
        log_peak: f64::NEG_INFINITY,
        power: 0.0,
    };

    #[inline]
    pub fn new(weight: f64, Predictive { shape, freedom }: &Predictive) -> Self {
        let whitener = inverse_of_lower(&shape.factor());
        let scale = 1.0 / freedom.unwrap_or(2.0).sqrt();
        Self {
            mean: shape.mean.into(),
            whitener: [whitener.m11, whitener.m21, whitener.m22].map(|entry| entry * scale),
            log_peak: libm::log(weight * whitener.m11 * whitener.m22 / TAU),
            power: freedom.map_or(0.0, |freedom| 0.5 * freedom + 1.0),
        }
    }

    #[inline]
    pub fn log_at(&self, point: Vector) -> f64 {
        let (dx, dy) = (point.x - self.mean[0], point.y - self.mean[1]);
        let u = self.whitener[0] * dx;
        let v = self.whitener[1] * dx + self.whitener[2] * dy;
        let q = u * u + v * v;
        self.log_peak
            - match self.power {
                0.0 => q,
                power => power * libm::log(1.0 + q),
            }
    }
}

/// A list of terms of one kind, padded with [`Term::NOTHING`].
#[derive(Debug, Clone, Default)]
pub(super) struct Table {
    groups: Vec<Term<[f64; WIDTH]>>,
    shares: Column,
}

impl Table {
    pub fn clear(&mut self) {
        self.groups.clear();
    }

    /// `slot` may be just past the end.
    #[inline]
    pub fn set(&mut self, slot: usize, term: Term) {
        if slot / WIDTH == self.groups.len() {
            self.groups.push(Term {
                mean: [[0.0; WIDTH]; 2],
                whitener: [[0.0; WIDTH]; 3],
                log_peak: [f64::NEG_INFINITY; WIDTH],
                power: [0.0; WIDTH],
            });
        }
        let (group, lane) = (&mut self.groups[slot / WIDTH], slot % WIDTH);
        for axis in 0..2 {
            group.mean[axis][lane] = term.mean[axis];
        }
        for entry in 0..3 {
            group.whitener[entry][lane] = term.whitener[entry];
        }
        group.log_peak[lane] = term.log_peak;
        group.power[lane] = term.power;
    }

    #[inline]
    pub fn get(&self, slot: usize) -> Term {
        let (group, lane) = (&self.groups[slot / WIDTH], slot % WIDTH);
        Term {
            mean: group.mean.each_ref().map(|values| values[lane]),
            whitener: group.whitener.each_ref().map(|values| values[lane]),
            log_peak: group.log_peak[lane],
            power: group.power[lane],
        }
    }

    /// Evaluates every term at `point`, as a multiple of the largest. Returns the log of that
    /// largest, and the sum of the multiples.
    pub fn weigh(&mut self, point: Vector) -> (f64, f64) {
        let is_student = self.groups[0].power[0] > 0.0;
        let mut largest = Lanes::splat(f64::NEG_INFINITY);
        self.shares.fill_blocks(self.groups.iter().map(|group| {
            let [x, y] = group.mean.map(Lanes::from_array);
            let [first, cross, second] = group.whitener.map(Lanes::from_array);
            let (dx, dy) = (x - point.x, y - point.y);
            let (u, v) = (first * dx, cross * dx + second * dy);
            let mut fall = u * u + v * v;
            if is_student {
                fall = Lanes::from_array(group.power) * lanes::log(fall + 1.0);
            }
            let logs = Lanes::from_array(group.log_peak) - fall;
            largest = largest.fast_max(logs);
            logs
        }));
        let (largest, mut total) = (largest.fast_reduce_max(), Lanes::ZERO);
        for group in self.shares.values_mut().as_chunks_mut::<WIDTH>().0 {
            let logs = Lanes::from_array(*group) - largest;
            let shares = match logs.simd_gt(Lanes::splat(NEGLIGIBLE)).any() {
                true => lanes::exp(logs),
                false => Lanes::ZERO,
            };
            total += shares;
            *group = shares.to_array();
        }
        (largest, lanes::sum(total))
    }

    /// The multiples that [`weigh`](Self::weigh) last found.
    #[inline]
    pub fn shares(&self) -> &[f64] {
        self.shares.values()
    }
}
