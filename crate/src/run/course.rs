//! Feeds a stream to flows, batch by batch.

use std::sync::Arc;

use crate::{
    Error, Point,
    flow::{Flow, Observers, Recipe, SEED_ROWS, Trace, Workspace},
    random::{Key, Purpose},
    settings::Order,
    stream::Source,
};

/// Shuffled rows are fetched this many at a time, so that the waits for memory overlap.
const ROWS_AHEAD: u64 = 64;

/// A stream and a recipe, which any number of independent flows can follow.
#[derive(Clone)]
pub(super) struct Course {
    pub recipe: Recipe,
    pub source: Source,
    /// At most the number of rows.
    pub batch_size: usize,
    pub root: Key,
}

#[derive(Default, Clone)]
pub(super) struct Buffers {
    /// The observations last fetched.
    pub batch: Vec<Point>,
    pub work: Workspace,
}

impl Course {
    pub fn new(mut recipe: Recipe, rows: Arc<Vec<Point>>, passes: usize, root: Key) -> Self {
        let settings = &recipe.settings;
        let (count, length) = (rows.len(), passes as u64 * rows.len() as u64);
        let source = Source {
            rows,
            shuffled: settings.order != Order::Given,
            length,
            continuation: settings.continuation,
        };
        let batch_size = settings.batch_rows(count);
        if settings.settling > 0.0 {
            recipe.settles_at = ((1.0 - settings.settling) * length as f64).ceil();
        }
        Self {
            recipe,
            source,
            batch_size,
            root,
        }
    }

    pub fn key(&self, run: usize) -> Key {
        self.root.of(Purpose::Run).at(run as u64)
    }

    pub fn start(&self, run: usize) -> Flow {
        let key = self.key(run);
        Flow::new(
            &self.recipe,
            run,
            key,
            &self
                .source
                .first_rows(key, SEED_ROWS.max(12 * self.recipe.atoms(run))),
        )
    }

    pub fn data_steps(&self) -> u64 {
        self.source.length.div_ceil(self.batch_size as u64)
    }

    /// Steps flow number `run` up to step `until`. `score` is as in [`Observers`].
    pub fn advance(
        &self,
        run: usize,
        flow: &mut Flow,
        until: u64,
        buffers: &mut Buffers,
        mut score: Option<&mut dyn FnMut(Point, f64)>,
    ) -> Result<(), Error> {
        let key = self.key(run);
        while flow.steps < until {
            let steps = (ROWS_AHEAD / self.batch_size as u64).clamp(1, until - flow.steps);
            self.fill_batch(key, flow, steps, &mut buffers.batch);
            for batch in buffers.batch.chunks(self.batch_size) {
                let score = score
                    .as_mut()
                    .map(|score| &mut **score as &mut dyn FnMut(Point, f64));
                flow.step(
                    &self.recipe,
                    batch,
                    &mut buffers.work,
                    Observers { score, trace: None },
                )?;
            }
        }
        Ok(())
    }

    /// One step of the first flow, recorded.
    pub fn trace(&self, flow: &mut Flow, buffers: &mut Buffers) -> Result<Trace, Error> {
        let mut trace = Trace::default();
        self.fill_batch(self.key(0), flow, 1, &mut buffers.batch);
        flow.step(
            &self.recipe,
            &buffers.batch,
            &mut buffers.work,
            Observers {
                score: None,
                trace: Some(&mut trace),
            },
        )?;
        Ok(trace)
    }

    /// The observations of up to `steps` steps. Past the data it gives one step's, since the next
    /// may depend on it.
    fn fill_batch(&self, key: Key, flow: &Flow, steps: u64, batch: &mut Vec<Point>) {
        let (first, size) = (flow.observations, self.batch_size as u64);
        let end = if first < self.source.length {
            self.source.length.min(first + steps * size)
        } else {
            first + size
        };
        batch.clear();
        for index in first..end {
            let predicted = || flow.draw(&mut key.of(Purpose::Continuation).at(index).generator());
            batch.push(
                self.source
                    .observation(key, index)
                    .unwrap_or_else(predicted),
            );
        }
    }
}
