//! Moves of whole groups of rows, by sequential allocation (Dahl and Newcomb, 2022).
//!
//! Gibbs steps open a block only through a single row. Far from the prior's centre that is so
//! unlikely that a chain would keep whatever partition it began with.

use rand::{RngExt, seq::SliceRandom};

use super::{
    chain::{Chain, UNSEEN},
    model::Block,
    term::Term,
};
use crate::math::{Vector, larger, smaller};

/// A proposal that is less likely than this leaves no trace in a density.
const LEAST_LOG_CHANCE: f64 = -200.0;

/// A block that is being filled row by row.
#[derive(Clone, Copy)]
struct Growing {
    block: Block,
    term: Term,
}

struct Proposal {
    /// Of its acceptance.
    chance: f64,
    /// Rows, each with its new slot.
    labels: Vec<(usize, usize)>,
}

impl Chain {
    /// One Metropolis–Hastings step.
    pub fn split_or_merge(&mut self) {
        if let Some(proposal) = self.propose()
            && self.generator.random::<f64>() < proposal.chance
        {
            self.accept(proposal);
        }
    }

    /// Where that step might lead, and with what chance. The chain stays where it is.
    pub fn alternative(&mut self) -> Option<(f64, Self)> {
        let proposal = self.propose()?;
        let (chance, mut other) = (proposal.chance, self.clone());
        other.accept(proposal);
        Some((chance, other))
    }

    fn accept(&mut self, proposal: Proposal) {
        for (row, label) in proposal.labels {
            self.labels[row] = label;
        }
        self.recount();
    }

    /// Picks two rows. If they share a block, proposes to part them; if not, to merge their blocks
    /// or to share out their rows anew.
    fn propose(&mut self) -> Option<Proposal> {
        let count = self.points.len() as u32;
        if count < 2 {
            return None;
        }
        let first = self.generator.random_range(0..count);
        let second = (first + self.generator.random_range(1..count)) % count;
        let anchors = [first as usize, second as usize];
        let [left, right] = anchors.map(|row| self.labels[row]);
        let is_other = |row: &usize| {
            (self.labels[*row] == left || self.labels[*row] == right) && !anchors.contains(row)
        };
        let mut rows: Vec<usize> = (0..self.points.len()).filter(is_other).collect();
        rows.shuffle(&mut self.generator);

        // Each weight is a probability over the chance of proposing it. A split is always proposed
        // from a merged block, but a merge only half the time.
        let is_merged = left == right;
        let opening = self.weight(UNSEEN)
            - if is_merged {
                0.0
            } else {
                self.model.prior.discount
            };
        let opening = libm::log(opening / 2.0);
        let mut sides: Vec<bool> = rows.iter().map(|row| self.labels[*row] == right).collect();
        let current = match is_merged {
            true => self.log_merged(anchors, &rows),
            false => opening + self.log_split(anchors, &rows, &mut sides, false),
        };
        let merges = !is_merged && self.generator.random();
        let proposed = match merges {
            true => self.log_merged(anchors, &rows),
            false => opening + self.log_split(anchors, &rows, &mut sides, true),
        };
        let slots = [left, if merges { left } else { self.blocks.len() }];
        let sides = rows.into_iter().zip(sides).chain([(anchors[1], true)]);
        (proposed - current > LEAST_LOG_CHANCE).then(|| Proposal {
            chance: libm::exp(smaller(proposed - current, 0.0)),
            labels: sides
                .map(|(row, side)| (row, slots[usize::from(side)]))
                .collect(),
        })
    }

    fn grown(&self, mut block: Block, point: Vector) -> Growing {
        block.add(point);
        let predictive = self.model.predictive(&block, self.width);
        let term = Term::new(block.count - self.model.prior.discount, &predictive);
        Growing { block, term }
    }

    /// The log probability of the other rows in one block with the first anchor.
    fn log_merged(&self, [first, second]: [usize; 2], rows: &[usize]) -> f64 {
        let mut merged = self.grown(Block::default(), self.points[first]);
        let mut total = 0.0;
        for row in [second].iter().chain(rows) {
            total += merged.term.log_at(self.points[*row]);
            merged = self.grown(merged.block, self.points[*row]);
        }
        total
    }

    /// The same for two blocks, over the chance of sharing out the rows so. `sides` says which rows
    /// go with the second anchor, and is drawn afresh if `draws`.
    fn log_split(
        &mut self,
        anchors: [usize; 2],
        rows: &[usize],
        sides: &mut [bool],
        draws: bool,
    ) -> f64 {
        let anchors = anchors.map(|row| self.points[row]);
        let mut halves = anchors.map(|point| self.grown(Block::default(), point));
        let empty = self.model.predictive(&Block::default(), self.width);
        let mut total = Term::new(1.0, &empty).log_at(anchors[1]);
        for (row, side) in rows.iter().zip(sides) {
            let point = self.points[*row];
            let [left, right] = [0, 1].map(|half| halves[half].term.log_at(point));
            let odds = libm::exp(-(left - right).abs());
            total += larger(left, right) + libm::log(1.0 + odds);
            if draws {
                let takes_likelier = self.generator.random::<f64>() * (1.0 + odds) < 1.0;
                *side = takes_likelier == (right > left);
            }
            let half = &mut halves[usize::from(*side)];
            *half = self.grown(half.block, point);
        }
        total
    }
}
