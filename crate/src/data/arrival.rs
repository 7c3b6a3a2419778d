//! The order in which a run meets its rows, and what follows them.
//!
//! Observation t is a pure function of t and a key, so a snapshot need hold no stream.

use rand::RngExt;

use super::rows::Rows;
use crate::{
    math::random::{Key, Purpose},
    settings::Continuation,
};

#[derive(Debug, Clone)]
pub(crate) struct Arrival {
    pub rows: Rows,
    pub shuffled: bool,
    /// How many observations the passes over the rows give.
    pub length: u64,
    pub continuation: Continuation,
}

impl Arrival {
    /// The row of observation `index`, counted from 0, or `None` where only the fit can supply it.
    #[inline]
    pub fn row(&self, key: Key, mut index: u64) -> Option<usize> {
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
        let pass = key.of(Purpose::Order).at(index / count as u64);
        let place = (index % count as u64) as usize;
        let slot = if self.shuffled {
            pass.permute(place, count)
        } else {
            place
        };
        Some(self.rows.row(slot, pass))
    }

    /// The first pass, or its first `most` rows.
    pub fn first_rows(&self, key: Key, most: usize) -> impl Iterator<Item = usize> {
        (0..most.min(self.rows.len()) as u64).filter_map(move |index| self.row(key, index))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Observations;

    #[test]
    fn bootstrap_continuation_reinforces_like_a_polya_urn() {
        let arrival = Arrival {
            rows: Rows::new(Observations::new(vec![[0.0; 2]; 4]).unwrap().into()),
            shuffled: false,
            length: 4,
            continuation: Continuation::Bootstrap,
        };
        let square = |seed| {
            let copies = (4..16).filter(|t| arrival.row(Key::new(seed), *t) == Some(0));
            (copies.count() as f64 - 3.0).powi(2)
        };
        let beta_binomial = 12.0 * 0.25 * 0.75 * (12.0 + 4.0) / (1.0 + 4.0);
        assert!(((0..20_000).map(square).sum::<f64>() / 20_000.0 - beta_binomial).abs() < 0.25);
    }
}
