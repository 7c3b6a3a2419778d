//! The order in which a run meets its rows, and what follows them.
//!
//! Observation t is a pure function of t and a key, so a snapshot need hold no stream.

use std::ops::Range;

use rand::RngExt;

use super::rows::Rows;
use crate::{
    math::{
        Point,
        random::{Key, Purpose},
    },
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

    /// The slots of a pass in one order, for [`deal`](Self::deal).
    pub fn deck(&self, key: Key) -> Vec<u32> {
        let mut deck: Vec<u32> = (0..self.rows.len() as u32).collect();
        if self.shuffled {
            for place in 1..deck.len() {
                let other = key.at(place as u64).uniform() * (place + 1) as f64;
                deck.swap(place, other as usize);
            }
        }
        deck
    }

    /// Appends the points of these observations, for a run that goes round a `deck` from a cut of
    /// its own. That is several times quicker than a new order for each pass.
    pub fn deal(&self, deck: &[u32], key: Key, mut indices: Range<u64>, into: &mut Vec<Point>) {
        let (count, order) = (deck.len() as u64, key.of(Purpose::Order));
        let cut = if self.shuffled {
            order.bits() % count
        } else {
            0
        };
        let points = self.rows.observations.points();
        while !indices.is_empty() {
            let (pass, place) = (order.at(indices.start / count), indices.start % count);
            let top = (place + cut) % count;
            let dealt = (indices.end - indices.start).min(count - place.max(top));
            let slots = deck[top as usize..(top + dealt) as usize].iter();
            into.extend(slots.map(|slot| points[self.rows.row(*slot as usize, pass)]));
            indices.start += dealt;
        }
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
    fn a_deck_gives_each_row_once_in_a_pass_however_it_is_dealt() {
        let points: Vec<Point> = (0..37).map(|row| [row.into(), 0.0]).collect();
        let mut arrival = Arrival {
            rows: Rows::new(Observations::new(points.clone()).unwrap().into()),
            shuffled: true,
            length: 111,
            continuation: Continuation::None,
        };
        let dealt = |arrival: &Arrival, size: u64| {
            let (deck, mut dealt) = (arrival.deck(Key::new(1)), Vec::new());
            for first in (0..111).step_by(size as usize) {
                arrival.deal(&deck, Key::new(2), first..111.min(first + size), &mut dealt);
            }
            dealt
        };
        let mut whole = dealt(&arrival, 111);
        assert_eq!(whole, dealt(&arrival, 8));
        for pass in whole.chunks_mut(37) {
            assert_ne!(pass, points);
            pass.sort_by(|a, b| a[0].total_cmp(&b[0]));
            assert_eq!(pass, points);
        }
        arrival.shuffled = false;
        assert_eq!(dealt(&arrival, 50), points.repeat(3));
    }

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
