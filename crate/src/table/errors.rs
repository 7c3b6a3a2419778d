//! The rows' standard errors and their correlation: where each comes from, and what is said of it.

use std::f64::consts::LN_10;

use super::field::{Domain, Field};
use super::options::Selector;
use super::output::{Column, Problem, Remedy};
use super::remarks::counted;
use super::request::ErrorSource;
use crate::message::{AXES, Number, quoted};

pub(super) const OPTIONS: [Remedy; 3] = [Remedy::XError, Remedy::YError, Remedy::ErrorCorrelation];
pub(super) const DOMAINS: [Domain; 3] = [
    Domain::NotNegative,
    Domain::NotNegative,
    Domain::Correlation,
];
const TITLES: [&str; 3] = [
    "the error of x",
    "the error of y",
    "the errors' correlation",
];
/// Beyond this share of its value, an error is far from symmetric on a log axis.
const LARGE_ERROR: f64 = 0.5;

/// Where one of the three numbers of a row's error was taken from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ErrorOrigin {
    /// The column with this index.
    Column(usize),
    /// One number for every row, in the units of the file.
    Value(f64),
}

/// For x, y and their correlation.
pub(super) type Origins = [Option<ErrorOrigin>; 3];

/// `find` looks a column up, or says that there is none.
pub(super) fn resolve(
    sources: &[Option<ErrorSource>; 3],
    find: &dyn Fn(&Selector, Remedy) -> Result<usize, Problem>,
) -> Result<Origins, Problem> {
    let mut origins = [None; 3];
    for (part, source) in sources.iter().enumerate() {
        let origin = match source {
            None => continue,
            Some(ErrorSource::Value(value)) => ErrorOrigin::Value(*value),
            Some(ErrorSource::Column(selector)) => {
                match (find(selector, OPTIONS[part]), selector.number()) {
                    (Ok(column), _) => ErrorOrigin::Column(column),
                    (Err(problem), _) if selector.position().is_some() => {
                        return Err(Problem::new(
                            problem.message + &as_value(selector),
                            OPTIONS[part],
                        ));
                    }
                    (Err(_), Some(value)) => ErrorOrigin::Value(value),
                    (Err(problem), None) => return Err(misspelt(problem, selector)),
                }
            }
        };
        if let ErrorOrigin::Value(value) = origin
            && !(value.is_finite() && DOMAINS[part].fault(value).is_none())
        {
            let allowed = if part < 2 {
                "a finite number of at least 0"
            } else {
                "a number above −1 and below 1"
            };
            let message = format!("{} must be {allowed}", TITLES[part]);
            return Err(Problem::new(message, OPTIONS[part]));
        }
        origins[part] = Some(origin);
    }
    match origins[..2].iter().position(Option::is_none) {
        Some(axis) if origins[2].is_some() => {
            let message = format!(
                "a correlation needs both errors, but {} is not given",
                TITLES[axis]
            );
            Err(Problem::new(message, OPTIONS[axis]))
        }
        _ => Ok(origins),
    }
}

/// A whole number is a position, which may not be what was meant.
fn as_value(selector: &Selector) -> String {
    selector.position().map_or(String::new(), |position| {
        format!("; for the number {position} in every row, write {position}.0")
    })
}

/// `0,5` and `5%` were hardly meant as names.
fn misspelt(problem: Problem, selector: &Selector) -> Problem {
    match selector {
        Selector::Name(name) if name.starts_with(|first: char| first.is_ascii_digit()) => {
            let hint = "; one number for every row has a decimal point and no unit, as in 0.5";
            Problem::new(problem.message + hint, problem.option)
        }
        _ => problem,
    }
}

/// Said where typed digits were taken for a position.
pub(super) fn position_note(
    source: &Option<ErrorSource>,
    origin: Option<ErrorOrigin>,
) -> Option<String> {
    let (
        Some(ErrorSource::Column(selector @ Selector::Name(_))),
        Some(ErrorOrigin::Column(column)),
    ) = (source, origin)
    else {
        return None;
    };
    (selector.position() == Some(column + 1)).then(|| {
        format!(
            "{} was taken for a column's position{}.",
            selector.shown(),
            as_value(selector)
        )
    })
}

/// A column cannot be both a coordinate and an error.
pub(super) fn clash(
    sources: &[Option<ErrorSource>; 3],
    part: usize,
    name: &str,
    axis: usize,
) -> Problem {
    let hint = match &sources[part] {
        Some(ErrorSource::Column(selector)) => as_value(selector),
        _ => String::new(),
    };
    let message = format!(
        "{} is {} itself, so it cannot be {}{hint}",
        quoted(name),
        AXES[axis],
        TITLES[part]
    );
    Problem::new(message, OPTIONS[part])
}

/// The error of log₁₀ x, to first order.
pub(super) fn of_logarithm(error: f64, value: f64) -> f64 {
    error / value / LN_10
}

/// What was taken for the errors, and how they were converted. `errors` are after any logarithm.
pub(super) fn notes(
    origins: &Origins,
    errors: &[[f64; 3]],
    fields: &[Field],
    columns: &[Column],
    notes: &mut Vec<String>,
) {
    let name = |column: usize| quoted(&columns[column].name);
    let mut parts = Vec::new();
    for (title, origin) in TITLES.iter().zip(origins) {
        match origin {
            Some(ErrorOrigin::Column(column)) => {
                parts.push(format!("{} as {title}", name(*column)))
            }
            Some(ErrorOrigin::Value(value)) => {
                parts.push(format!("{} as {title} in every row", Number(*value)))
            }
            None => {}
        }
    }
    let exact = origins[..2].iter().position(Option::is_none);
    let exact = exact.map_or(String::new(), |axis| format!("; {} is exact", AXES[axis]));
    notes.push(format!(
        "Took {}{exact}. The fit is of the noise-free points.",
        parts.join(" and ")
    ));
    for axis in (0..2).filter(|&axis| origins[axis].is_some()) {
        let owner = &fields[axis];
        if let Some(own) = fields.iter().find(|field| field.option == OPTIONS[axis]) {
            let [unit, wanted] = [own, owner].map(|field| unit_of(field, columns));
            if unit != wanted && !unit.is_empty() && (!wanted.is_empty() || unit == "%") {
                notes.push(format!(
                    "{} is in {}, unlike {}; nothing was converted, but an error must be in its column's units.",
                    name(own.column), quoted(unit), name(owner.column)
                ));
            }
        }
        if owner.domain == Domain::Positive {
            let name = name(owner.column);
            notes.push(format!(
                "The errors of {name} were converted to errors of its log10, as error / (value × ln 10); its denoised values are log10 too."
            ));
            let large = errors
                .iter()
                .filter(|error| error[axis] * LN_10 > LARGE_ERROR)
                .count();
            if large > 0 {
                notes.push(format!(
                    "That is rough for the {} in which the error is over half of {name}.",
                    counted(large, "row")
                ));
            }
        }
    }
}

/// The unit that a column's numbers carry, or else what its name has in brackets.
fn unit_of<'a>(field: &'a Field, columns: &'a [Column]) -> &'a str {
    let name = &columns[field.column].name;
    let bracketed = name.split(['(', ')', '[', ']']).nth(1);
    // A repeated name has its position in brackets.
    let bracketed =
        bracketed.filter(|unit| field.unit.is_empty() && unit.parse::<usize>().is_err());
    bracketed.unwrap_or(&field.unit)
}
