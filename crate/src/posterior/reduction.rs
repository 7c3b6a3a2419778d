//! A mixture of thousands of like Gaussians, given by a few hundred.
//!
//! The components are parted again and again where they differ most, as in a k-d tree. Each leaf
//! becomes the Gaussian with its moments, so only third and higher moments change.

use std::{f64::consts::FRAC_1_SQRT_2, ops::Range};

use crate::math::{Gaussian, Matrix, Vector, inverse_of_lower, larger, outer, smaller};

/// Components that differ by less than this are as good as one.
const ALIKE: f64 = 1e-3;

type Weighted = (f64, Gaussian);

struct Group {
    members: Range<usize>,
    weight: f64,
    pooled: Gaussian,
    whitener: Matrix,
    /// The feature in which the members differ most, and where to part them.
    cut: (usize, f64),
    /// The root of the weight favours light groups, which make the tails.
    urgency: f64,
}

impl Group {
    fn new(all: &[Weighted], members: Range<usize>) -> Self {
        let parts = &all[members.clone()];
        let origin = parts[0].1.mean;
        let (mut weight, mut shift, mut second) = (0.0, Vector::zeros(), Matrix::zeros());
        for (own, part) in parts {
            weight += own;
            shift += (part.mean - origin) * *own;
        }
        let mean = origin + shift / weight;
        for (own, part) in parts {
            second += (part.covariance + outer(part.mean - mean)) * *own;
        }
        let covariance = second / weight;
        let pooled = Gaussian { mean, covariance };
        let mut group = Self {
            members,
            weight,
            pooled,
            whitener: inverse_of_lower(&pooled.factor()),
            cut: (0, 0.0),
            urgency: 0.0,
        };
        let mut moments = [(0.0, 0.0, f64::MAX, f64::MIN); 5];
        for (own, part) in parts {
            for ((sum, squares, low, high), value) in moments.iter_mut().zip(group.features(part)) {
                *sum += own * value;
                *squares += own * value * value;
                (*low, *high) = (smaller(*low, value), larger(*high, value));
            }
        }
        for (feature, (sum, squares, low, high)) in moments.into_iter().enumerate() {
            // The range has a small say, so that even the lightest member is parted off if there is room.
            let (mean, range) = (sum / weight, smaller(high - low, 1.0));
            let urgency = weight.sqrt() * (squares / weight - mean * mean + 1e-6 * range);
            if range > ALIKE && urgency > group.urgency {
                let cut = smaller(larger(mean, low + 0.01 * range), high - 0.01 * range);
                (group.cut, group.urgency) = ((feature, cut), urgency);
            }
        }
        group
    }

    /// A member's mean and covariance where the group is the standard normal. Squared differences
    /// in them add up to about twice a Kullback–Leibler divergence.
    #[inline(always)]
    fn features(&self, part: &Gaussian) -> [f64; 5] {
        // By hand, as the whitener is triangular and this is most of the work.
        let (w, s, gap) = (
            &self.whitener,
            &part.covariance,
            part.mean - self.pooled.mean,
        );
        let (a, b, c) = (w.m11, w.m21, w.m22);
        let (with_x, with_y) = (b * s.m11 + c * s.m21, b * s.m21 + c * s.m22);
        [
            a * gap.x,
            b * gap.x + c * gap.y,
            a * s.m11 * a * FRAC_1_SQRT_2,
            a * with_x,
            (b * with_x + c * with_y) * FRAC_1_SQRT_2,
        ]
    }
}

/// At most `most` components for these, of which there is at least one.
pub(super) fn reduce(mut all: Vec<Weighted>, most: usize) -> Vec<Weighted> {
    let mut groups = vec![Group::new(&all, 0..all.len())];
    while groups.len() < most {
        let by_urgency = |a: &&mut Group, b: &&mut Group| a.urgency.total_cmp(&b.urgency);
        let Some(group) = groups.iter_mut().max_by(by_urgency) else {
            break;
        };
        if group.urgency == 0.0 {
            break;
        }
        let (Range { start, end }, (feature, cut)) = (group.members.clone(), group.cut);
        let mut middle = start;
        for member in start..end {
            if group.features(&all[member].1)[feature] < cut {
                all.swap(member, middle);
                middle += 1;
            }
        }
        if middle == start || middle == end {
            group.urgency = 0.0;
        } else {
            *group = Group::new(&all, start..middle);
            groups.push(Group::new(&all, middle..end));
        }
    }
    let pooled = groups.iter().map(|group| (group.weight, group.pooled));
    pooled.collect()
}
