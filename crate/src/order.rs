//! Sorting by a number. The standard sort is compiled afresh for each comparison that it is given,
//! at some 8 kB of wasm a time; through here, all callers share one copy.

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
