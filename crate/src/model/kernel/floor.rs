//! The least variance of a component, without which it would shrink onto a repeated value.

use std::sync::Arc;

use crate::math::{Point, Vector};

/// A stretch of one axis, from the end of the one before.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Zone {
    pub end: f64,
    pub variance: f64,
}

/// For each axis, zones in rising order. The last has no end.
#[derive(Debug, Clone)]
pub(crate) struct Floor(Arc<[Vec<Zone>; 2]>);

impl Floor {
    pub fn new(zones: [Vec<Zone>; 2]) -> Self {
        Self(Arc::new(zones))
    }

    /// Along each axis, for a component at this point.
    #[inline]
    pub fn at(&self, point: Point) -> Vector {
        Vector::from_fn(|axis, _| {
            let zones = &self.0[axis];
            let zone = zones.iter().find(|zone| point[axis] <= zone.end);
            zone.unwrap_or(&zones[0]).variance
        })
    }

    /// Along each axis, the lowest anywhere.
    pub fn lowest(&self) -> Vector {
        Vector::from_fn(|axis, _| {
            self.0[axis]
                .iter()
                .map(|zone| zone.variance)
                .fold(f64::MAX, f64::min)
        })
    }
}
