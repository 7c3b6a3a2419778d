//! What is kept of a row besides its numbers: its cells as text, and the group that one of them names.

use std::collections::HashMap;

use super::cell::{self, Cell, UNCALCULATED};
use super::stand_ins::StandIns;
use super::units::is_among;
use crate::math::sort_by_number;

const LONGEST_NAME: usize = 200;

/// Cells as the file has them, row by row.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Cells {
    text: String,
    ends: Vec<u32>,
    width: usize,
}

impl Cells {
    pub(super) fn new(width: usize) -> Self {
        Self {
            width,
            ..Self::default()
        }
    }

    /// The cell of the point and the column with these indices.
    pub fn get(&self, point: usize, column: usize) -> Option<&str> {
        let index = point.checked_mul(self.width)?.checked_add(column)?;
        (column < self.width && index < self.ends.len()).then(|| self.at(index))
    }

    /// Every cell, row by row.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &str> {
        (0..self.ends.len()).map(|index| self.at(index))
    }

    fn at(&self, index: usize) -> &str {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.text[start as usize..self.ends[index] as usize]
    }

    pub(super) fn push(&mut self, text: &str) {
        if text != UNCALCULATED {
            self.text.push_str(cell::visible(text));
        }
        self.ends.push(self.text.len() as u32);
    }

    pub(super) fn truncate(&mut self, points: usize) {
        self.ends.truncate(points * self.width);
    }
}

/// The groups into which the values of one column divide the points.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Groups {
    /// The distinct values, without padding, commonest first.
    pub names: Vec<String>,
    /// For each point, the position of its value in `names` from 1, or 0 if it has none.
    pub codes: Vec<u32>,
}

impl Groups {
    pub(super) fn of(column: &Cells, stand_ins: &StandIns) -> Self {
        // As a category, "None" is more often an answer than the lack of one.
        let is_missing = |text: &str| {
            stand_ins.parse(text) == Cell::Missing
                && (stand_ins.has_text(text) || !is_among(text, "none nil"))
        };
        let mut found: Vec<(&str, u32)> = Vec::new();
        let mut positions = HashMap::new();
        let mut codes = Vec::with_capacity(column.ends.len());
        for text in column.iter() {
            let text = text.trim_matches(|end: char| cell::is_padding(end) || end.is_control());
            let position = *positions.entry(text).or_insert(found.len());
            if position == found.len() {
                found.push((text, 0));
            }
            found[position].1 += 1;
            codes.push(position as u32);
        }
        let mut order: Vec<usize> = (0..found.len())
            .filter(|&at| !is_missing(found[at].0))
            .collect();
        sort_by_number(&mut order, |&at| -f64::from(found[at].1));
        let mut ranks = vec![0; found.len()];
        for (rank, &at) in (1..).zip(&order) {
            ranks[at] = rank;
        }
        for code in &mut codes {
            *code = ranks[*code as usize];
        }
        let names = order
            .iter()
            .map(|&at| cell::shown(found[at].0, LONGEST_NAME).replace(char::is_control, " "));
        Self {
            names: names.collect(),
            codes,
        }
    }
}
