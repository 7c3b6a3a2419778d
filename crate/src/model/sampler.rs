//! Draws from a mixture of Gaussians.

use rand::RngExt;

use crate::math::{Gaussian, Point, random::Generator};

#[derive(Debug, Clone)]
pub(crate) struct Sampler {
    /// Each component, after the running total of the weights up to its own.
    components: Vec<(f64, Gaussian)>,
}

impl Sampler {
    /// The weights are positive, and need not sum to 1.
    pub fn new(components: impl IntoIterator<Item = (f64, Gaussian)>) -> Self {
        let running = components.into_iter().scan(0.0, |total, (weight, part)| {
            *total += weight;
            Some((*total, part))
        });
        Self {
            components: running.collect(),
        }
    }

    pub fn draw(&self, generator: &mut Generator) -> Point {
        let (component, _) = self.component_at(generator.random());
        component.draw(generator).into()
    }

    /// The component in which this share of the total weight falls, and the share of it left over.
    pub fn component_at(&self, share: f64) -> (&Gaussian, f64) {
        let last = self.components.len() - 1;
        let mass = share * self.components[last].0;
        let index = self.components[..last].partition_point(|(total, _)| *total <= mass);
        let before = index.checked_sub(1).map_or(0.0, |i| self.components[i].0);
        let (total, component) = &self.components[index];
        (component, (total - mass) / (total - before))
    }
}
