//! Sorting by a number. The standard sort is compiled afresh for each comparison that it is given,
//! at some 8 kB of wasm a time; through here, all callers share one copy.

use super::plane::Point;

/// Sorts into the order of [`f64::total_cmp`] on the key. Equal items keep their order, so sorting
/// by one key after another orders by the last key first.
pub(crate) fn sort_by_number<T>(items: &mut [T], key: impl Fn(&T) -> f64) {
    items.sort_by_cached_key(|item| {
        let bits = key(item).to_bits();
        // Negative numbers count down from the sign bit, and the others up.
        if bits >> 63 == 1 {
            !bits
        } else {
            bits | 1 << 63
        }
    });
}

/// By x and then y, which brings copies of a point together.
pub(crate) fn sort_by_point<T>(items: &mut [T], point: impl Fn(&T) -> Point) {
    sort_by_number(items, |item| point(item)[0]);
    for ties in items.chunk_by_mut(|a, b| point(a)[0].to_bits() == point(b)[0].to_bits()) {
        sort_by_number(ties, |item| point(item)[1]);
    }
}

/// One axis of the points, in rising order.
pub(crate) fn sorted_axis(points: &[Point], axis: usize) -> Vec<f64> {
    let mut values: Vec<f64> = points.iter().map(|point| point[axis]).collect();
    sort_by_number(&mut values, |value| *value);
    values
}

/// The k-th of n sorted values stands at k/(n + 1), the chance that a further value falls below it.
/// The commoner (k − 1)/(n − 1) would make bands too narrow when there are few replicates.
pub(crate) fn quantile(sorted: &[f64], share: f64) -> f64 {
    let last = sorted.len() - 1;
    let rank = (share * (sorted.len() + 1) as f64 - 1.0).clamp(0.0, last as f64);
    let (below, above) = (sorted[rank as usize], sorted[(rank as usize + 1).min(last)]);
    if above > below {
        below + rank.fract() * (above - below)
    } else {
        below
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_the_standard_stable_sort() {
        let keys = [
            2.5,
            -0.0,
            f64::INFINITY,
            -3.0,
            0.0,
            2.5,
            5e-324,
            -1e300,
            -3.0,
        ];
        let mut ours: Vec<_> = (0..keys.len()).collect();
        let mut theirs = ours.clone();
        sort_by_number(&mut ours, |index| keys[*index]);
        theirs.sort_by(|a, b| keys[*a].total_cmp(&keys[*b]));
        assert_eq!(ours, theirs);
    }
}
