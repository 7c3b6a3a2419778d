//! What the user is told of a pass: the rows that went, and anything else that might surprise.

use super::cell::quoted;
use super::columns::Surveyed;
use super::pass::Pass;
use super::{ColumnKind, DroppedRows, Problem, Remedy, units};

const LISTED_ROWS: usize = 1000;
const ROWS_IN_A_NOTE: usize = 5;

/// Why a row gives no point.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Fault {
    Missing,
    Infinite,
    NotNumber,
    OtherMark,
    OtherUnit,
    NotPositive,
    Empty,
    TooLong,
    TooShort,
    Summary,
}

struct Entry {
    fault: Fault,
    column: Option<usize>,
    example: String,
    count: usize,
    rows: Vec<u32>,
}

/// The dropped rows, by fault and column.
#[derive(Default)]
pub(super) struct Ledger(Vec<Entry>);

impl Ledger {
    pub fn add(&mut self, fault: Fault, column: Option<usize>, row: u32, text: &str) {
        match self
            .0
            .iter_mut()
            .find(|entry| entry.fault == fault && entry.column == column)
        {
            Some(entry) => {
                entry.count += 1;
                if entry.rows.len() < LISTED_ROWS {
                    entry.rows.push(row);
                }
            }
            None => self.0.push(Entry {
                fault,
                column,
                example: quoted(text),
                count: 1,
                rows: vec![row],
            }),
        }
    }

    pub fn dropped(&self, columns: &[Surveyed]) -> Vec<DroppedRows> {
        let describe = |entry: &Entry| DroppedRows {
            reason: entry.reason(columns),
            count: entry.count,
            rows: entry.rows.clone(),
        };
        self.0.iter().map(describe).collect()
    }

    /// Why a pass gave no points at all.
    pub fn problem(&self, columns: &[Surveyed], x: usize) -> Problem {
        let Some(entry) = self.0.iter().max_by_key(|entry| entry.count) else {
            return no_rows();
        };
        let option = match (entry.fault, entry.column.map(|column| column == x)) {
            (Fault::OtherMark, _) => Remedy::Decimal,
            (Fault::NotPositive, Some(true)) => Remedy::LogX,
            (Fault::NotPositive, _) => Remedy::LogY,
            (_, Some(true)) => Remedy::X,
            (_, Some(false)) => Remedy::Y,
            (_, None) => Remedy::Separator,
        };
        let message = format!(
            "no row gives a point: row {} has {}",
            entry.rows[0],
            entry.reason(columns)
        );
        Problem::new(message, option)
    }
}

impl Entry {
    fn reason(&self, columns: &[Surveyed]) -> String {
        let (what, has_example) = match self.fault {
            Fault::Missing => ("no value", false),
            Fault::Infinite => ("an infinite value", false),
            Fault::NotNumber => ("text", true),
            Fault::OtherMark => ("the other decimal mark", true),
            Fault::OtherUnit => ("a different unit", true),
            Fault::NotPositive => ("zero or less, which has no logarithm,", false),
            Fault::Empty => ("only empty cells", false),
            Fault::TooLong => ("more cells than there are columns", false),
            Fault::TooShort => ("fewer cells than there are columns", false),
            Fault::Summary => ("a total or other summary of the rows above", false),
        };
        let mut reason = what.to_owned();
        if let Some(column) = self.column {
            reason += &format!(" in {}", quoted(&columns[column].column.name));
        }
        if has_example {
            reason += &format!(", such as {}", self.example);
        }
        reason
    }
}

pub(super) fn no_rows() -> Problem {
    Problem::new("the file has no rows of data".to_owned(), None)
}

/// `1 row` or `3 rows`.
pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

pub(super) fn dropped_note(dropped: &DroppedRows) -> String {
    let mut rows: Vec<String> = dropped
        .rows
        .iter()
        .take(ROWS_IN_A_NOTE)
        .map(u32::to_string)
        .collect();
    if dropped.count > ROWS_IN_A_NOTE {
        rows.push("…".to_owned());
    }
    let label = if dropped.count == 1 { "row" } else { "rows" };
    format!(
        "Dropped {} with {} ({label} {}).",
        counted(dropped.count, "row"),
        dropped.reason,
        rows.join(", ")
    )
}

pub(super) fn pass_notes(pass: &Pass, columns: &[Surveyed], notes: &mut Vec<String>) {
    if pass.comments > 0 {
        notes.push(format!(
            "Skipped {} among the data.",
            counted(pass.comments, "comment line")
        ));
    }
    if let Some(row) = pass.multiline {
        notes.push(format!(
            "A quoted cell in row {row} runs over several lines, which were read as one row."
        ));
    }
    for (index, axis) in pass.axes.iter().enumerate() {
        let surveyed = &columns[axis.column];
        let name = quoted(&surveyed.column.name);
        if surveyed.column.kind == ColumnKind::Id {
            notes.push(format!("{name} looks like a row number or an identifier."));
        }
        if !surveyed.unit.is_empty() && !units::is_sign(&surveyed.unit) {
            notes.push(format!(
                "The {} after the numbers in {name} was left off.",
                quoted(&surveyed.unit)
            ));
        }
        if let Some((text, row)) = &axis.odd_unit {
            notes.push(format!(
                "{name} mixes signs or units, as with {text} in row {row}; nothing was converted."
            ));
        }
        if !axis.log && wants_log(pass, index) {
            notes.push(format!(
                "{name} spans several powers of ten, so a log axis may suit it."
            ));
        }
    }
}

/// Positive, over three decades, with most values crowded into the lowest twentieth of the range.
fn wants_log(pass: &Pass, axis: usize) -> bool {
    let values = || pass.data.points.iter().map(|point| point[axis]);
    let (low, high) = values().fold((f64::INFINITY, 0.0_f64), |(low, high), value| {
        (low.min(value), high.max(value))
    });
    low > 0.0
        && high > 1e3 * low
        && 2 * values().filter(|&value| value < high / 20.0).count() > values().len()
}
