//! The hills of a density and the passes between them, surveyed from its components' means.
//!
//! Heights are log densities, and distances are measured in the components' own deviations, so
//! nothing here changes under an affine map of the data.

use nalgebra::{Matrix2, Vector2};

use super::{component::Component, density::Density, terms::NEGLIGIBLE};
use crate::math::sort_by_number;

/// A path that dips by less than this still counts as going uphill.
const LEVEL_GROUND: f64 = 0.02;
/// The passes of each hill are measured towards this many others.
const NEIGHBOURS: usize = 6;
/// Paths are sampled about once for each deviation of their length, up to this many times.
const MOST_SAMPLES: f64 = 16.0;
const MOST_CLIMBING_STEPS: usize = 200;

/// The lowest point on the best path found between two hills.
#[derive(Debug, Clone, Copy)]
pub(super) struct Pass {
    pub hills: [usize; 2],
    pub height: f64,
}

pub(super) struct Landscape<'a> {
    density: &'a Density,
    /// The height at each component's mean.
    pub heights: Vec<f64>,
    /// The components on each hill, highest first.
    pub hills: Vec<Vec<usize>>,
}

/// A squared distance that is short only if each mean lies well within the other's component,
/// so that a very broad component is not close to everything.
pub(super) fn separation(a: &Component, b: &Component) -> f64 {
    let offset = a.mean - b.mean;
    let squared = (a.whitener * offset).norm_squared() + (b.whitener * offset).norm_squared();
    squared.min(f64::MAX)
}

impl<'a> Landscape<'a> {
    /// Each component joins the hill of the nearest higher one, unless the way there leads down.
    pub fn survey(density: &'a Density) -> Self {
        let components = &density.components;
        let heights: Vec<f64> = components
            .iter()
            .map(|c| density.log_density(c.mean.into()))
            .collect();
        let mut order: Vec<usize> = (0..components.len()).collect();
        sort_by_number(&mut order, |index| -heights[*index]);
        let mut landscape = Self {
            density,
            heights,
            hills: Vec::new(),
        };
        let mut hill_of = vec![0; components.len()];
        for (rank, &low) in order.iter().enumerate() {
            let higher = order[..rank]
                .iter()
                .map(|&high| (separation(&components[low], &components[high]), high));
            let nearest = higher
                .min_by(|a, b| a.0.total_cmp(&b.0))
                .map(|(_, high)| high);
            let floor = landscape.heights[low] - LEVEL_GROUND;
            hill_of[low] = match nearest {
                Some(high) if landscape.straight_pass(low, high) >= floor => hill_of[high],
                _ => {
                    landscape.hills.push(Vec::new());
                    landscape.hills.len() - 1
                }
            };
            landscape.hills[hill_of[low]].push(low);
        }
        landscape
    }

    /// The passes between neighbouring hills, highest first.
    pub fn passes(&self) -> Vec<Pass> {
        let mut routes = Vec::new();
        for here in 0..self.hills.len() {
            let others = (0..self.hills.len()).filter(|there| *there != here);
            let mut options: Vec<_> = others
                .map(|there| {
                    let hills = [here.min(there), here.max(there)];
                    (self.likeliest_crossing(hills), hills)
                })
                .collect();
            sort_by_number(&mut options, |((height, _), _)| -height);
            routes.extend(
                options
                    .iter()
                    .take(NEIGHBOURS)
                    .map(|((_, ends), hills)| (*hills, *ends)),
            );
        }
        // A pair of hills has one crossing, so equal routes end up side by side.
        for side in [1, 0] {
            sort_by_number(&mut routes, |(hills, _)| hills[side] as f64);
        }
        routes.dedup();
        let measure = |(hills, [from, to]): ([usize; 2], [usize; 2])| Pass {
            hills,
            height: self
                .straight_pass(from, to)
                .max(self.lowest(from, to, self.ridge(from, to))),
        };
        let mut passes: Vec<Pass> = routes.into_iter().map(measure).collect();
        sort_by_number(&mut passes, |pass| -pass.height);
        passes
    }

    /// A guess at the height of the best pass between two hills, and the components it would join.
    fn likeliest_crossing(&self, hills: [usize; 2]) -> (f64, [usize; 2]) {
        let components = &self.density.components;
        let [here, there] = hills.map(|hill| &self.hills[hill]);
        let mut best = (f64::NEG_INFINITY, [here[0], there[0]]);
        for &from in here {
            for &to in there {
                let lower = self.heights[from].min(self.heights[to]);
                if lower <= best.0 {
                    break;
                }
                // Halfway between two like components, each has fallen by this much.
                let guess = lower - separation(&components[from], &components[to]) / 16.0;
                if guess > best.0 {
                    best = (guess, [from, to]);
                }
            }
        }
        best
    }

    /// The least height along `path`, which runs from 0 to 1 in the coordinates of `from`.
    fn lowest(&self, from: usize, to: usize, path: impl Fn(f64) -> Vector2<f64>) -> f64 {
        let components = &self.density.components;
        let length = separation(&components[from], &components[to]).sqrt();
        // An even number of pieces puts a sample at the middle, where a pass most often is.
        let pieces = 2 * (length.min(MOST_SAMPLES) / 2.0).ceil() as usize;
        let places =
            (1..pieces).map(|piece| components[from].to_data(path(piece as f64 / pieces as f64)));
        let ends = self.heights[from].min(self.heights[to]);
        places
            .map(|place| self.density.log_density(place.into()))
            .fold(ends, f64::min)
    }

    fn straight_pass(&self, from: usize, to: usize) -> f64 {
        let components = &self.density.components;
        let end = components[from].to_own(components[to].mean);
        self.lowest(from, to, |share| end * share)
    }

    /// The curve on which the contours of two components touch. It follows a bend in a ridge.
    fn ridge(&self, from: usize, to: usize) -> impl Fn(f64) -> Vector2<f64> {
        let (start, end) = (self.component(from), self.component(to));
        // Scaling to the same area leaves the curve as it is, and spaces the samples more evenly.
        let precision = end.precision_in(start) * libm::exp(start.log_own_peak - end.log_own_peak);
        let end = start.to_own(end.mean);
        move |share| {
            let blend = Matrix2::identity() * (1.0 - share) + precision * share;
            blend
                .try_inverse()
                .map_or(end, |inverse| inverse * (precision * end))
                * share
        }
    }

    pub fn component(&self, index: usize) -> &Component {
        &self.density.components[index]
    }

    /// The highest mode of these hills, which may also lie where two long components cross.
    pub fn summit(&self, hills: impl Iterator<Item = usize>) -> Vector2<f64> {
        let tops: Vec<usize> = hills.map(|hill| self.hills[hill][0]).collect();
        let mut best = (self.component(tops[0]).mean, f64::NEG_INFINITY);
        for &top in &tops {
            let frame = self.component(top);
            let crossing = frame.to_data(self.ridge(top, tops[0])(0.5));
            let higher = self.density.log_density(crossing.into()) > self.heights[top].max(best.1);
            let reached = self.climb(frame, if higher { crossing } else { frame.mean });
            if reached.1 > best.1 {
                best = reached;
            }
        }
        best.0
    }

    /// The mode above `place`, and its height. Steps are worked out in the coordinates of `frame`.
    fn climb(&self, frame: &Component, mut place: Vector2<f64>) -> (Vector2<f64>, f64) {
        let mut height = self.density.log_density(place.into());
        for _ in 0..MOST_CLIMBING_STEPS {
            let (mut slope, mut precision, mut scatter) =
                (Vector2::zeros(), Matrix2::zeros(), Matrix2::zeros());
            for component in &self.density.components {
                let own = component.to_own(place);
                let log_share = component.log_peak - own.norm_squared() / 2.0 - height;
                if log_share > NEGLIGIBLE {
                    let share = libm::exp(log_share);
                    let pull = -(component.whitener * frame.factor).transpose() * own;
                    slope += pull * share;
                    precision += component.precision_in(frame) * share;
                    scatter += pull * pull.transpose() * share;
                }
            }
            // Newton's step is quick near the top; where it fails, the EM step or a short one uphill gains.
            let newton = precision - scatter + slope * slope.transpose();
            let steps = [newton, precision]
                .into_iter()
                .filter_map(|curvature| curvature.try_inverse());
            let steps = steps
                .map(|inverse| inverse * slope)
                .filter(|step| step.norm_squared() < 1.0);
            let fallback = slope / (precision.trace() + slope.norm());
            let mut arrivals = steps.chain([fallback]).map(|step| {
                let next = place + frame.factor * step;
                (next, self.density.log_density(next.into()))
            });
            match arrivals.find(|(_, reached)| *reached > height + 1e-13) {
                Some(higher) => (place, height) = higher,
                None => break,
            }
        }
        (place, height)
    }
}
