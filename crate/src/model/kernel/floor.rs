//! The least variance of a component, without which it would shrink onto a repeated value.

use std::sync::Arc;

use crate::math::{Matrix, Point, Vector};

/// A stretch of one axis, from the end of the one before.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Zone {
    pub end: f64,
    pub variance: f64,
}

#[derive(Debug, Clone)]
pub(crate) struct Floor {
    /// For each axis, in rising order. The last has no end.
    zones: Arc<[Vec<Zone>; 2]>,
    /// An error E₀ that most rows have at least, if there is one: the floor of what they show.
    pub common_error: Option<Matrix>,
}

impl Floor {
    pub fn new(zones: [Vec<Zone>; 2], common_error: Option<Matrix>) -> Self {
        Self {
            zones: Arc::new(zones),
            common_error,
        }
    }

    /// Along each axis, for a component at this point.
    #[inline]
    pub fn at(&self, point: Point) -> Vector {
        Vector::from_fn(|axis, _| {
            let zones = &self.zones[axis];
            let zone = zones.iter().find(|zone| point[axis] <= zone.end);
            zone.unwrap_or(&zones[0]).variance
        })
    }

    /// Along each axis, the lowest anywhere.
    pub fn lowest(&self) -> Vector {
        Vector::from_fn(|axis, _| {
            self.zones[axis]
                .iter()
                .map(|zone| zone.variance)
                .fold(f64::MAX, f64::min)
        })
    }
}
