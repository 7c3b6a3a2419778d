//! The part of the error that most rows share.

use super::rows::Rows;
use crate::{
    math::{Matrix, quantile, sort_by_number},
    model::is_exact,
    settings::auto::{ERRORS, SUMMARY},
};

/// A low quantile of each standard error, with the median correlation. `None` if that is no error.
pub(super) fn common_error(rows: &Rows) -> Option<Matrix> {
    if !rows.observations.has_errors() {
        return None;
    }
    let sample = rows
        .sample(SUMMARY.sample_rows)
        .into_iter()
        .map(|row| row as usize);
    let errors = rows.observations.pick(sample).standard_errors()?;
    let low = ERRORS.common_quantile;
    let [x, y, correlation] = [(0, low), (1, low), (2, 0.5)].map(|(column, share)| {
        let mut values: Vec<f64> = errors.iter().map(|error| error[column]).collect();
        sort_by_number(&mut values, |value| *value);
        quantile(&values, share)
    });
    let cross = correlation * x * y;
    Some(Matrix::new(x * x, cross, cross, y * y)).filter(|error| !is_exact(error))
}
