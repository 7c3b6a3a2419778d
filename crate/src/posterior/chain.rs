//! One chain of the collapsed Gibbs sampler (Neal, 2000, algorithm 3).
//!
//! A row joins a block of m rows in proportion to (m − d) times the block's predictive density, and
//! opens one in proportion to (c + dK) times that of an empty block.

use rand::RngExt;
use rand_distr::StandardNormal;

use super::{
    model::{Block, Model, Predictive, Width},
    options::SAMPLER,
    table::Table,
    term::Term,
};
use crate::math::{Matrix, Vector, random::Generator};

/// The slot of the empty block, which stands for every atom that has no row yet.
pub(super) const UNSEEN: usize = 0;

#[derive(Debug, Clone)]
pub(super) struct Chain {
    pub model: Model,
    /// h.
    pub width: f64,
    /// The rows so far; where they have errors, a draw of their true points.
    pub points: Vec<Vector>,
    /// The slot of each one's block.
    pub labels: Vec<usize>,
    /// Between sweeps, only [`UNSEEN`] is empty.
    pub blocks: Vec<Block>,
    pub generator: Generator,
    /// K.
    occupied: f64,
    table: Table,
}

impl Chain {
    pub fn new(model: Model, mut generator: Generator) -> Self {
        let mut chain = Self {
            model,
            width: model.width.draw(&mut generator),
            points: Vec::new(),
            labels: Vec::new(),
            blocks: vec![Block::default()],
            generator,
            occupied: 0.0,
            table: Table::default(),
        };
        chain.refresh(UNSEEN);
        chain
    }

    /// The urn's weight of a slot. They sum to c + the rows.
    #[inline]
    pub fn weight(&self, slot: usize) -> f64 {
        let prior = &self.model.prior;
        match slot {
            UNSEEN => prior.concentration + prior.discount * self.occupied,
            _ => self.blocks[slot].count - prior.discount,
        }
    }

    fn total_weight(&self) -> f64 {
        self.model.prior.concentration + self.points.len() as f64
    }

    /// The law of the next row, given this partition.
    pub fn predictives(&self) -> impl Iterator<Item = (f64, Predictive)> {
        self.blocks.iter().enumerate().map(|(slot, block)| {
            let predictive = self.model.predictive(block, self.width);
            (self.weight(slot) / self.total_weight(), predictive)
        })
    }

    /// The log of that law's density.
    pub fn log_density(&self, point: Vector) -> f64 {
        self.table.weigh(point).1 - libm::log(self.total_weight())
    }

    /// Takes in one more row.
    pub fn add(&mut self, point: Vector) {
        let slot = self.table.draw(point, &mut self.generator);
        let slot = self.join(slot, point);
        self.points.push(point);
        self.labels.push(slot);
    }

    /// Redraws everything once. `errors` is empty, or holds those of `measured`.
    pub fn sweep(&mut self, measured: &[Vector], errors: &[Matrix]) {
        for row in 0..self.points.len() {
            self.reassign(row);
        }
        self.recount();
        let [fewest, most] = SAMPLER.split_merges;
        for _ in 0..(SAMPLER.split_rows / self.points.len().max(1)).clamp(fewest, most) {
            self.split_or_merge();
        }
        if !errors.is_empty() {
            self.redraw_true_points(measured, errors);
            self.recount();
        }
        self.redraw_width();
        self.tabulate();
    }

    fn reassign(&mut self, row: usize) {
        let (point, old) = (self.points[row], self.labels[row]);
        let kept = (self.blocks[old], self.table.terms[old]);
        self.blocks[old].remove(point);
        self.refresh(old);
        if self.blocks[old].count == 0.0 {
            self.occupied -= 1.0;
            self.refresh(UNSEEN);
        }
        match self.table.draw(point, &mut self.generator) {
            slot if slot == old => {
                self.blocks[old] = kept.0;
                self.table.set(old, kept.1);
            }
            slot => self.labels[row] = self.join(slot, point),
        }
    }

    /// Returns the slot taken, which for [`UNSEEN`] is a vacant one.
    fn join(&mut self, mut slot: usize, point: Vector) -> usize {
        if slot == UNSEEN {
            let vacant = (1..self.blocks.len()).find(|slot| self.blocks[*slot].count == 0.0);
            slot = vacant.unwrap_or_else(|| {
                self.blocks.push(Block::default());
                self.blocks.len() - 1
            });
            self.occupied += 1.0;
            self.refresh(UNSEEN);
        }
        self.blocks[slot].add(point);
        self.refresh(slot);
        slot
    }

    fn refresh(&mut self, slot: usize) {
        let block = &self.blocks[slot];
        let term = match slot != UNSEEN && block.count == 0.0 {
            true => Term::default(),
            false => Term::new(self.weight(slot), &self.model.predictive(block, self.width)),
        };
        self.table.set(slot, term);
    }

    /// Makes the blocks afresh from the labels, with no vacant slots and no drift from rounding.
    pub fn recount(&mut self) {
        // A split labels rows with the slot just past the end.
        let mut slots = vec![UNSEEN; self.blocks.len() + 1];
        self.blocks.truncate(1);
        for (label, point) in self.labels.iter_mut().zip(&self.points) {
            if slots[*label] == UNSEEN {
                slots[*label] = self.blocks.len();
                self.blocks.push(Block::default());
            }
            *label = slots[*label];
            self.blocks[*label].add(*point);
        }
        self.occupied = (self.blocks.len() - 1) as f64;
    }

    pub fn tabulate(&mut self) {
        self.table.clear();
        (0..self.blocks.len()).for_each(|slot| self.refresh(slot));
    }

    /// Metropolis steps in log h, about as long as its posterior is wide.
    fn redraw_width(&mut self) {
        let model = self.model;
        if let Width::Known(_) = model.width {
            return;
        }
        let evidence = match model.smoothing {
            Some(smoothing) => (smoothing * self.occupied).min(self.points.len() as f64),
            None => self.points.len() as f64,
        };
        let log_posterior = |width| {
            let marginal = |block| model.log_marginal(block, width);
            model.width.log_prior(width) + self.blocks[1..].iter().map(marginal).sum::<f64>()
        };
        let mut current = log_posterior(self.width);
        for _ in 0..SAMPLER.width_steps {
            let step: f64 = self.generator.sample(StandardNormal);
            let width = self.width * libm::exp(step / (1.0 + evidence).sqrt());
            let proposed = log_posterior(width);
            if libm::log(self.generator.random()) < proposed - current {
                (self.width, current) = (width, proposed);
            }
        }
    }
}
