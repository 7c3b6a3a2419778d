//! Components grouped by the modes of their density.
//!
//! Hills are visited pass by pass, from the highest. Two that meet stay apart only if each holds
//! some real mass well above the pass between them; a shallow or nearly massless one is absorbed.

use nalgebra::{Matrix2, Vector2};
use serde::Serialize;

use super::landscape::{Landscape, separation};
use super::{component::Component, density::Density, terms::Terms};
use crate::math::{Point, sort_by_number};

/// "Well above": this many times the density at the pass.
const PROMINENCE: f64 = 2.5;
/// "Real mass": this share of the whole, or where hills are very many this share of a typical one.
const LEAST_MASS: f64 = 0.004;
const LEAST_SHARE_OF_TYPICAL: f64 = 0.25;
/// A cluster's core is this share of its mass, taken around its heaviest component.
const CORE: f64 = 0.9;
/// A member is a stray if its mean squared distance from the core, in the core's deviations, is more.
const STRAY: f64 = 50.0;

/// The components around one mode of a density.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Cluster {
    /// The sum of its components' weights.
    pub weight: f64,
    /// Its highest point.
    pub mode: Point,
    /// Its mean. Light components that are far broader than the rest, or far away, are left out.
    pub centre: Point,
    /// Its covariance, without those same components.
    pub covariance: [[f64; 2]; 2],
    /// Indices into the mixture, in rising order. Every component is in exactly one cluster.
    pub components: Vec<usize>,
}

/// Where one point belongs.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Assignment {
    /// The index of its likeliest cluster in [`Density::clusters`].
    pub cluster: usize,
    /// The probability of that cluster, given the point.
    pub probability: f64,
    /// The log density of the whole mixture at the point.
    pub log_density: f64,
}

#[derive(Debug, Clone, Copy)]
struct Member<'a> {
    component: &'a Component,
    /// The height at which its mass lies. A broad component gains none from a peak under its mean.
    level: f64,
}

/// Hills that have been joined.
#[derive(Debug, Default)]
struct Group<'a> {
    members: Vec<Member<'a>>,
    hills: Vec<usize>,
}

impl<'a> Group<'a> {
    fn mass_above(&self, height: f64) -> f64 {
        let above = self.members.iter().filter(|member| member.level >= height);
        above.map(|member| member.component.weight).sum()
    }

    fn mass(&self) -> f64 {
        self.mass_above(f64::NEG_INFINITY)
    }

    fn absorb(&mut self, other: Self) {
        self.members.extend(other.members);
        self.hills.extend(other.hills);
    }

    /// Its components without the strays, those closest about the heaviest first.
    fn body(&self) -> Vec<&'a Component> {
        let mut body: Vec<&Component> =
            self.members.iter().map(|member| member.component).collect();
        let heaviest = body.iter().fold(
            body[0],
            |best, c| if c.weight > best.weight { c } else { best },
        );
        let reach = |component| scatter(component, heaviest, Vector2::zeros()).trace();
        sort_by_number(&mut body, |component| reach(component));
        let (mut left, frame) = (CORE * self.mass(), body[0]);
        let core = body.iter().take_while(|component| {
            left -= component.weight;
            left + component.weight > 0.0
        });
        let fringe = body.split_off(core.count().max(1));
        let (mean, covariance) = moments(&body);
        let precision = covariance.try_inverse().unwrap_or_else(Matrix2::zeros);
        body.extend(
            fringe
                .into_iter()
                .filter(|c| (precision * scatter(c, frame, mean)).trace() <= STRAY),
        );
        body
    }
}

/// The second moment of `component` about `centre`, in the coordinates of `frame`.
fn scatter(component: &Component, frame: &Component, centre: Vector2<f64>) -> Matrix2<f64> {
    let offset = frame.to_own(component.mean) - centre;
    component.covariance_in(frame) + offset * offset.transpose()
}

/// The mean and covariance of several components, in the coordinates of the first.
fn moments(components: &[&Component]) -> (Vector2<f64>, Matrix2<f64>) {
    let frame = components[0];
    let mass: f64 = components.iter().map(|c| c.weight).sum();
    let mean = components
        .iter()
        .map(|c| frame.to_own(c.mean) * (c.weight / mass))
        .sum();
    (
        mean,
        components
            .iter()
            .map(|c| scatter(c, frame, mean) * (c.weight / mass))
            .sum(),
    )
}

/// The index of the group that has a member nearest to `component`.
fn nearest(groups: &[Group], component: &Component) -> usize {
    let distance = |group: &Group| {
        let distances = group
            .members
            .iter()
            .map(|member| separation(member.component, component));
        distances.fold(f64::INFINITY, f64::min)
    };
    let distances = groups.iter().map(distance).enumerate();
    distances
        .min_by(|a, b| a.1.total_cmp(&b.1))
        .map_or(0, |(index, _)| index)
}

impl Density {
    /// The components grouped by the modes of the density, heaviest first.
    pub fn clusters(&self) -> Vec<Cluster> {
        let landscape = Landscape::survey(self);
        let groups = self.groups(&landscape);
        let mut clusters: Vec<Cluster> = groups
            .iter()
            .map(|group| describe(group, &landscape))
            .collect();
        for component in &self.weightless {
            clusters[nearest(&groups, component)]
                .components
                .push(component.index);
        }
        clusters
            .iter_mut()
            .for_each(|cluster| sort_by_number(&mut cluster.components, |index| *index as f64));
        clusters
    }

    /// The likeliest cluster of each point. The components that a cluster's centre leaves out have
    /// no say, or whichever cluster held the broadest one would claim every outlier.
    pub fn assign(&self, points: &[Point]) -> impl Iterator<Item = Assignment> {
        let groups = self.groups(&Landscape::survey(self));
        let bodies: Vec<Terms> = groups
            .iter()
            .map(|group| Terms::new(group.body().into_iter()))
            .collect();
        let mut logs = Vec::new();
        points.iter().map(move |&point| {
            logs.clear();
            logs.extend(bodies.iter().map(|body| body.log_sum(point).max(f64::MIN)));
            let cluster =
                (1..logs.len()).fold(0, |best, k| if logs[k] > logs[best] { k } else { best });
            let odds: f64 = logs.iter().map(|log| libm::exp(log - logs[cluster])).sum();
            Assignment {
                cluster,
                probability: 1.0 / odds,
                log_density: self.log_density(point),
            }
        })
    }

    pub(super) fn cluster_count(&self) -> usize {
        self.groups(&Landscape::survey(self)).len()
    }

    /// Heaviest first.
    fn groups(&self, landscape: &Landscape) -> Vec<Group<'_>> {
        let member = |&index: &usize| {
            let component = &self.components[index];
            Member {
                component,
                level: landscape.heights[index].min(component.log_own_peak),
            }
        };
        let hills = landscape.hills.iter().enumerate();
        let mut groups: Vec<Group> = hills
            .map(|(hill, indices)| Group {
                members: indices.iter().map(member).collect(),
                hills: vec![hill],
            })
            .collect();
        // The mass of the hill on which a random draw falls, on average.
        let typical: f64 = groups.iter().map(|group| group.mass() * group.mass()).sum();
        let least_mass = LEAST_MASS.min(LEAST_SHARE_OF_TYPICAL * typical);

        let mut group_of: Vec<usize> = (0..groups.len()).collect();
        for pass in landscape.passes() {
            let [a, b] = pass.hills.map(|hill| group_of[hill]);
            let stands =
                |k: usize| groups[k].mass_above(pass.height + libm::log(PROMINENCE)) >= least_mass;
            if a != b && !(stands(a) && stands(b)) {
                let absorbed = std::mem::take(&mut groups[b]);
                absorbed.hills.iter().for_each(|hill| group_of[*hill] = a);
                groups[a].absorb(absorbed);
            }
        }

        // Light hills whose only neighbours were each other have yet to join a real one.
        let (mut groups, light): (Vec<_>, Vec<_>) = groups
            .into_iter()
            .partition(|group| group.mass() >= least_mass);
        for group in light.into_iter().filter(|group| !group.members.is_empty()) {
            let host = nearest(&groups, group.members[0].component);
            groups[host].absorb(group);
        }
        sort_by_number(&mut groups, |group| -group.mass());
        groups
    }
}

fn describe(group: &Group, landscape: &Landscape) -> Cluster {
    let body = group.body();
    let (frame, (mean, covariance)) = (body[0], moments(&body));
    let covariance = frame.factor * covariance * frame.factor.transpose();
    let in_body = |hill: &usize| {
        let mut on_hill = landscape.hills[*hill]
            .iter()
            .map(|k| landscape.component(*k).index);
        on_hill.any(|index| body.iter().any(|c| c.index == index))
    };
    let mode = landscape.summit(group.hills.iter().copied().filter(in_body));
    Cluster {
        weight: group.mass(),
        mode: mode.into(),
        centre: frame.to_data(mean).into(),
        covariance: [
            [covariance.m11, covariance.m21],
            [covariance.m21, covariance.m22],
        ],
        components: group
            .members
            .iter()
            .map(|member| member.component.index)
            .collect(),
    }
}
