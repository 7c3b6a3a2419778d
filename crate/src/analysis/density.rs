//! A mixture as a density: its values, its contours and draws from it.

use std::f64::consts::TAU;

use nalgebra::Vector2;
use rand::{RngExt, SeedableRng};
use rand_distr::StandardNormal;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::{AnalysisError, bands::quantile, gaussian::Gaussian, terms::Terms};
use crate::{Mixture, MixtureError, Point, order::sort_by_number};

/// How many evenly spread points stand for the mixture when contour levels are found.
const CONTOUR_POINTS: usize = 2048;
/// Turning by this share of a circle again and again spreads angles most evenly.
const GOLDEN_TURN: f64 = 0.381_966_011_250_105_1;

/// A [`Mixture`] made ready for evaluation.
///
/// ```
/// use newton_smith::{Mixture, analysis::Density};
///
/// let density = Density::new(&Mixture {
///     weights: vec![0.75, 0.25],
///     means: vec![[0.0, 0.0], [8.0, 0.0]],
///     covariances: vec![[[1.0, 0.0], [0.0, 1.0]]; 2],
/// })?;
/// assert!(density.log_density([0.0, 0.0]) > density.log_density([4.0, 0.0]));
/// assert_eq!(density.clusters().len(), 2);
/// # Ok::<(), newton_smith::MixtureError>(())
/// ```
#[derive(Debug, Clone)]
pub struct Density {
    /// Those of positive weight, from left to right.
    pub(super) components: Vec<Gaussian>,
    pub(super) weightless: Vec<Gaussian>,
    terms: Terms,
    /// Running totals of the components' weights.
    cumulative: Vec<f64>,
}

impl Density {
    /// Checks and factors the mixture.
    pub fn new(mixture: &Mixture) -> Result<Self, MixtureError> {
        mixture.validate()?;
        let Mixture {
            weights,
            means,
            covariances,
        } = mixture;
        let (mut components, weightless): (Vec<_>, Vec<_>) = (0..weights.len())
            .map(|i| Gaussian::new(i, weights[i], means[i], covariances[i]))
            .partition(|component| component.weight > 0.0);
        sort_by_number(&mut components, |component| component.mean.x);
        let cumulative = components.iter().scan(0.0, |total, component| {
            *total += component.weight;
            Some(*total)
        });
        Ok(Self {
            terms: Terms::new(components.iter()),
            cumulative: cumulative.collect(),
            components,
            weightless,
        })
    }

    /// The natural logarithm of the density. It does not underflow far from the mixture.
    pub fn log_density(&self, point: Point) -> f64 {
        self.terms.log_sum(point)
    }

    /// Independent draws, the same for the same seed.
    pub fn sample(&self, count: usize, seed: u64) -> Vec<Point> {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        let draw = |_| {
            let (component, _) = self.component_at(random.random());
            let own = Vector2::new(random.sample(StandardNormal), random.sample(StandardNormal));
            component.to_data(own).into()
        };
        (0..count).map(draw).collect()
    }

    /// For each mass between 0 and 1, the density whose contour holds it, to about 0.01 of mass.
    pub fn contour_levels(&self, masses: &[f64]) -> Result<Vec<f64>, AnalysisError> {
        for mass in masses {
            AnalysisError::check_share("a contour's mass", *mass)?;
        }
        // Each component gets its share of the points, on a spiral through equal rings of its mass.
        let spiral = (0..CONTOUR_POINTS).map(|index| {
            let (component, within) =
                self.component_at((index as f64 + 0.5) / CONTOUR_POINTS as f64);
            let radius = (-2.0 * libm::log(within.clamp(f64::EPSILON, 1.0))).sqrt();
            let (sine, cosine) = libm::sincos(TAU * (index as f64 * GOLDEN_TURN).fract());
            self.log_density(
                component
                    .to_data(Vector2::new(cosine, sine) * radius)
                    .into(),
            )
        });
        let mut heights: Vec<f64> = spiral.collect();
        sort_by_number(&mut heights, |height| *height);
        let level = |mass: &f64| libm::exp(quantile(&heights, 1.0 - mass));
        Ok(masses.iter().map(level).collect())
    }

    /// The component in which this share of the total weight falls, and the share of it left over.
    fn component_at(&self, share: f64) -> (&Gaussian, f64) {
        let last = self.cumulative.len() - 1;
        let mass = share * self.cumulative[last];
        let index = self
            .cumulative
            .partition_point(|total| *total <= mass)
            .min(last);
        let component = &self.components[index];
        (
            component,
            (self.cumulative[index] - mass) / component.weight,
        )
    }
}
