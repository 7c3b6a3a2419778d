//! A sample of a stream, by which it can tell that its first points misled it.

use crate::{
    math::random::Key,
    model::{DataError, Observation, Observations},
    settings::auto::STREAM,
};

/// Reservoir sampling (Vitter, 1985), which forgets as fast as the fit does.
#[derive(Clone)]
pub(super) struct Reservoir {
    pub rows: Vec<Observation>,
    seen: u64,
    /// The least chance that a row is taken in.
    least_chance: f64,
    /// The rows taken in since [`Self::has_turned_over`] last said so.
    fresh: usize,
    key: Key,
}

impl Reservoir {
    pub fn new(step_floor: f64, key: Key) -> Self {
        Self {
            rows: Vec::new(),
            seen: 0,
            least_chance: step_floor * STREAM.sample_rows as f64,
            fresh: 0,
            key,
        }
    }

    #[inline]
    pub fn offer(&mut self, row: Observation) {
        self.seen += 1;
        let size = STREAM.sample_rows as f64;
        if self.rows.len() < STREAM.sample_rows {
            self.rows.push(row);
            self.fresh += 1;
            return;
        }
        let chance = (size / self.seen as f64).max(self.least_chance).min(1.0);
        let place = self.key.at(self.seen).uniform() / chance * size;
        if let Some(replaced) = self.rows.get_mut(place as usize) {
            *replaced = row;
            self.fresh += 1;
        }
    }

    /// Whether enough of it is new to be worth another look.
    #[inline]
    pub fn has_turned_over(&mut self) -> bool {
        let has = self.fresh as f64 >= STREAM.turnover * self.rows.len() as f64;
        if has {
            self.fresh = 0;
        }
        has
    }

    pub fn observations(&self) -> Result<Observations, DataError> {
        Observations::try_from(&self.rows[..])
    }
}
