//! A sample of a stream, by which it can tell that its first points misled it.

use crate::{
    math::{random::Key, smaller},
    model::{DataError, Observation, Observations},
    settings::auto::{START, STREAM},
};

/// Reservoir sampling (Vitter, 1985), which forgets as fast as the fit does.
#[derive(Clone)]
pub(super) struct Reservoir {
    pub rows: Vec<Observation>,
    seen: u64,
    /// How many rows back it reaches.
    memory: f64,
    /// The count of rows at which it next deserves a look.
    due: f64,
    key: Key,
}

impl Reservoir {
    pub fn new(step_floor: f64, key: Key) -> Self {
        Self {
            rows: Vec::new(),
            seen: 0,
            memory: (1.0 / step_floor.abs()).max(STREAM.sample_rows as f64),
            due: START.rows as f64 * STREAM.growth,
            key,
        }
    }

    #[inline]
    pub fn offer(&mut self, row: Observation) {
        self.seen += 1;
        let size = STREAM.sample_rows as f64;
        if self.rows.len() < STREAM.sample_rows {
            self.rows.push(row);
            return;
        }
        let remembered = smaller(self.seen as f64, self.memory);
        let place = self.key.at(self.seen).uniform() * remembered;
        if place < size {
            self.rows[place as usize] = row;
        }
    }

    /// Whether enough of it is new to deserve another look.
    #[inline]
    pub fn has_turned_over(&mut self) -> bool {
        let seen = self.seen as f64;
        let has = seen >= self.due;
        if has {
            let horizon = seen.min(self.memory.max(STREAM.least_horizon));
            self.due = seen + (STREAM.growth - 1.0) * horizon;
        }
        has
    }

    pub fn observations(&self) -> Result<Observations, DataError> {
        Observations::try_from(&self.rows[..])
    }
}
