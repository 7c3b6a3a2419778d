//! Nested groups of components, laid in a row so that each group is a stretch of it.

use std::ops::Range;

use crate::{
    analysis::component::Component,
    math::{DisjointSets, sort_by_number},
};

/// Joins the groups that hold these two components.
pub(super) type Merge = [usize; 2];

#[derive(Debug)]
pub(super) struct Hierarchy {
    /// The components. Of the two sides of a split, the heavier comes first.
    pub row: Vec<usize>,
    /// For each split in turn, the place in the row at which its lighter side starts.
    pub breaks: Vec<usize>,
}

impl Hierarchy {
    /// Together the merges span the components. The `splits` are undone from first to last, and
    /// those that are `lasting` never.
    pub fn new(components: &[Component], lasting: &[Merge], splits: &[Merge]) -> Self {
        let mut joined = DisjointSets::new(components.len());
        let alone = |(index, component): (usize, &Component)| (component.weight, vec![index]);
        let mut groups: Vec<_> = components.iter().enumerate().map(alone).collect();
        let mut heads = Vec::new();
        for merge in lasting.iter().chain(splits.iter().rev()) {
            let [kept, lost] = joined.join(*merge);
            let mut lighter = std::mem::take(&mut groups[lost]);
            if lighter.0 > groups[kept].0 {
                std::mem::swap(&mut lighter, &mut groups[kept]);
            }
            heads.push(lighter.1[0]);
            groups[kept].0 += lighter.0;
            groups[kept].1.extend(lighter.1);
        }
        let row = groups.swap_remove(0).1;
        let mut places = vec![0; row.len()];
        for (place, component) in row.iter().enumerate() {
            places[*component] = place;
        }
        let breaks = heads[lasting.len()..].iter().rev();
        Self {
            breaks: breaks.map(|head| places[*head]).collect(),
            row,
        }
    }

    /// The stretches of the row that are left by the first `count − 1` splits, from left to right.
    pub fn cut(&self, count: usize) -> Vec<Range<usize>> {
        let mut ends = [&[0, self.row.len()], &self.breaks[..count - 1]].concat();
        sort_by_number(&mut ends, |end| *end as f64);
        ends.windows(2).map(|pair| pair[0]..pair[1]).collect()
    }

    /// For each component, the index of the stretch that holds it.
    pub fn labels(&self, stretches: &[Range<usize>]) -> Vec<usize> {
        let mut labels = vec![0; self.row.len()];
        for (label, stretch) in stretches.iter().enumerate() {
            for component in &self.row[stretch.clone()] {
                labels[*component] = label;
            }
        }
        labels
    }
}
