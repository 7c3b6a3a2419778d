//! The order in which a run meets its rows, and what follows them.
//!
//! Observation t is a pure function of t and a key, so a snapshot need hold no stream.

use std::sync::Arc;

use rand::RngExt;

use crate::{
    Point,
    order::sort_by_number,
    random::{Generator, Key, Purpose},
    settings::{BootstrapKind, Continuation},
};

#[derive(Debug, Clone)]
pub(crate) struct Source {
    pub rows: Arc<Vec<Point>>,
    pub shuffled: bool,
    /// How many observations the passes over the rows give.
    pub length: u64,
    pub continuation: Continuation,
}

impl Source {
    /// Observation `index`, counted from 0, or `None` where only the fit itself can supply it.
    #[inline]
    pub fn observation(&self, key: Key, mut index: u64) -> Option<Point> {
        while index >= self.length {
            index = match self.continuation {
                // A Pólya urn: repeat any earlier observation, the continued ones included.
                Continuation::Bootstrap => key
                    .of(Purpose::Continuation)
                    .at(index)
                    .generator()
                    .random_range(0..index),
                Continuation::RepeatLast => self.length - 1,
                Continuation::Predictive | Continuation::None => return None,
            };
        }
        let count = self.rows.len();
        let (pass, place) = (index / count as u64, (index % count as u64) as usize);
        Some(
            self.rows[if self.shuffled {
                key.of(Purpose::Order).at(pass).permute(place, count)
            } else {
                place
            }],
        )
    }

    /// The first pass, or its first `most` rows.
    pub fn first_rows(&self, key: Key, most: usize) -> Vec<Point> {
        (0..most.min(self.rows.len()) as u64)
            .filter_map(|index| self.observation(key, index))
            .collect()
    }
}

/// As many rows again, drawn with replacement and left in the order of the originals.
pub(crate) fn bootstrap(
    rows: &[Point],
    kind: BootstrapKind,
    generator: &mut Generator,
) -> Vec<Point> {
    let count = rows.len();
    let mut drawn: Vec<usize> = Vec::with_capacity(count);
    for _ in 0..count {
        // Draws by Dirichlet(1, …, 1) weights are a Pólya urn that starts with each row once.
        let urn = if kind == BootstrapKind::Bayesian {
            count + drawn.len()
        } else {
            count
        };
        let ball = generator.random_range(0..urn);
        drawn.push(if ball < count {
            ball
        } else {
            drawn[ball - count]
        });
    }
    sort_by_number(&mut drawn, |row| *row as f64);
    drawn.into_iter().map(|row| rows[row]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn numbered(count: u32) -> Vec<Point> {
        (0..count).map(|row| [f64::from(row), 0.0]).collect()
    }

    fn variance(values: impl Iterator<Item = usize>, mean: f64) -> f64 {
        let squares: Vec<f64> = values.map(|value| (value as f64 - mean).powi(2)).collect();
        squares.iter().sum::<f64>() / squares.len() as f64
    }

    #[test]
    fn bootstrap_counts_have_multinomial_and_dirichlet_multinomial_variances() {
        for (kind, expected) in [
            (BootstrapKind::Ordinary, 0.9),
            (BootstrapKind::Bayesian, 0.9 * 20.0 / 11.0),
        ] {
            let copies = |seed| {
                let rows = bootstrap(&numbered(10), kind, &mut Key::new(seed).generator());
                rows.iter().filter(|row| row[0] == 3.0).count()
            };
            assert!((variance((0..20_000).map(copies), 1.0) - expected).abs() < 0.07);
        }
    }

    #[test]
    fn bootstrap_continuation_reinforces_like_a_polya_urn() {
        let source = Source {
            rows: Arc::new(numbered(4)),
            shuffled: false,
            length: 4,
            continuation: Continuation::Bootstrap,
        };
        let copies = |seed| {
            (4..16)
                .filter(|t| source.observation(Key::new(seed), *t) == Some([0.0, 0.0]))
                .count()
        };
        let beta_binomial = 12.0 * 0.25 * 0.75 * (12.0 + 4.0) / (1.0 + 4.0);
        assert!((variance((0..20_000).map(copies), 3.0) - beta_binomial).abs() < 0.25);
    }
}
