//! How the data are read before a fit. Lengths are in the data's deviations.

pub(crate) struct SummaryOptions {
    /// Summaries look at this many rows at most, so that their cost does not grow.
    pub sample_rows: usize,
    /// One value in this many, at each end, is left out of the range that tells wild values.
    pub tail: usize,
    /// A value this many lengths beyond that range is wild, and has no say in the units.
    pub fence: f64,
    /// Counts lengthen a pass up to this many steps, or one for each row. Beyond that a pass is a
    /// sample, which the many passes of a fit average out.
    pub longest_counted_pass: usize,
}

pub(crate) const SUMMARY: SummaryOptions = SummaryOptions {
    sample_rows: 20_000,
    tail: 20,
    fence: 5.0,
    longest_counted_pass: 10_000,
};

/// The least deviation of a component, without which it would shrink onto a repeated value.
pub(crate) struct RoundingOptions {
    /// As a share of the rounding step. Gaussians half a step wide on a lattice sum to a density
    /// that is flat within 2%.
    pub step_share: f64,
    /// So few values are groups and not rounding, and keep the deviation of a uniform step.
    pub most_groups: usize,
    /// If one value held every row, and in proportion for a smaller pile.
    pub pile_width: f64,
    /// For a constant column, where any would do: thin, but still visible.
    pub constant_width: f64,
    /// For any column, so that determinants keep their digits.
    pub least_width: f64,
}

pub(crate) const ROUNDING: RoundingOptions = RoundingOptions {
    step_share: 0.5,
    most_groups: 3,
    pile_width: 0.25,
    constant_width: 0.01,
    least_width: 1e-6,
};

/// The broad, light components that give a fit tails. Together they hold under one row's weight.
pub(crate) struct OutlierOptions {
    /// The weight, in rows, of the first and of any whose width a row reaches.
    pub inner_rows: f64,
    /// The weight, in rows, of the next wider one, for rows yet unseen.
    pub outer_rows: f64,
    /// Each is this many times wider than the last, so that a few span any range.
    pub growth: f64,
    /// Added to the number of rows, so that the tails of a tiny sample stay light.
    pub extra_rows: f64,
}

pub(crate) const OUTLIERS: OutlierOptions = OutlierOptions {
    inner_rows: 0.2,
    outer_rows: 0.05,
    growth: 4.0,
    extra_rows: 20.0,
};
