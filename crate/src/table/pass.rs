//! One pass over the rows, which turns each into a point or says why not.

use super::cell::{Cell, quoted};
use super::columns::Surveyed;
use super::decimal::Evidence;
use super::records::Record;
use super::remarks::{Fault, Ledger};
use super::{ColumnKind, Data, DecimalMark, Separator, units};
use crate::Point;

const SUMMARY_LABELS: &str = "total totals subtotal sum mean average median gesamt summe totale";
/// More rows than this with such labels are a category of the data.
const LONGEST_SUMMARY: usize = 3;

pub(super) struct Axis {
    pub column: usize,
    pub log: bool,
    pub mark: DecimalMark,
    pub evidence: Evidence,
    /// The first number whose sign or unit is not the column's, with its row.
    pub odd_unit: Option<(String, u32)>,
}

pub(super) struct Pass {
    pub axes: [Axis; 2],
    pub data: Data,
    pub ledger: Ledger,
    pub rows: usize,
    pub comments: usize,
    /// The first row that runs over several lines, and the row of a quote that never closes.
    pub multiline: Option<u32>,
    pub unclosed: Option<u32>,
    separator: Separator,
    /// Rows of bare separators, which count as dropped only if data follow.
    empty: Vec<u32>,
    /// How many points bear a label such as "Total", and how many of the latest in a row.
    labelled: usize,
    labelled_run: usize,
    /// The latest point before any logarithm, and the sum of those before it.
    latest: Point,
    sum: Point,
}

impl Axis {
    pub fn new(column: usize, log: bool, mark: DecimalMark) -> Self {
        Self {
            column,
            log,
            mark,
            evidence: Evidence::default(),
            odd_unit: None,
        }
    }

    fn read(&mut self, record: &Record, unit: &str) -> Result<f64, Fault> {
        let text = record.cell(self.column);
        let number = match Cell::parse(text) {
            Cell::Number(number) => number,
            Cell::Missing => return Err(Fault::Missing),
            Cell::Infinite => return Err(Fault::Infinite),
            Cell::Text => return Err(Fault::NotNumber),
        };
        self.evidence.add(&number, text, record.line);
        if number.unit != unit {
            if !number.unit.is_empty() && !units::is_sign(number.unit) {
                return Err(Fault::OtherUnit);
            }
            self.odd_unit
                .get_or_insert_with(|| (quoted(text), record.line));
        }
        match number.value(self.mark) {
            value if !value.is_finite() => Err(Fault::OtherMark),
            value if self.log && value <= 0.0 => Err(Fault::NotPositive),
            value => Ok(value),
        }
    }
}

impl Pass {
    pub fn new(axes: [Axis; 2], separator: Separator, capacity: usize) -> Self {
        Self {
            axes,
            data: Data {
                points: Vec::with_capacity(capacity),
                rows: Vec::with_capacity(capacity),
            },
            ledger: Ledger::default(),
            rows: 0,
            comments: 0,
            multiline: None,
            unclosed: None,
            separator,
            empty: Vec::new(),
            labelled: 0,
            labelled_run: 0,
            latest: [0.0; 2],
            sum: [0.0; 2],
        }
    }

    pub fn take(&mut self, record: &Record, columns: &[Surveyed]) {
        if record.unclosed {
            self.unclosed = Some(record.line);
            return;
        }
        if is_comment(record, columns) {
            self.comments += 1;
            return;
        }
        if record.extent() == 0 {
            self.empty.push(record.line);
            return;
        }
        self.rows += 1;
        for row in self.empty.drain(..) {
            self.ledger.add(Fault::Empty, None, row, "");
        }
        if record.spans_lines {
            self.multiline.get_or_insert(record.line);
        }
        if let Some(fault) = self.misalignment(record, columns) {
            return self.ledger.add(fault, None, record.line, "");
        }
        let values = self
            .axes
            .each_mut()
            .map(|axis| axis.read(record, &columns[axis.column].unit));
        match values {
            [Ok(x), Ok(y)] => self.push([x, y], record),
            [Err(fault), _] | [_, Err(fault)] => {
                let column = self.axes[usize::from(values[0].is_ok())].column;
                self.ledger
                    .add(fault, Some(column), record.line, record.cell(column));
            }
        }
    }

    /// Drops the totals that a spreadsheet leaves under the data.
    pub fn drop_summary(&mut self) {
        let count = self.data.points.len();
        let is_sum =
            |axis: usize| (self.latest[axis] - self.sum[axis]).abs() < 1e-9 * self.sum[axis].abs();
        let summary = match self.labelled_run {
            0 => usize::from(count > 5 && is_sum(0) && is_sum(1)),
            run if run == self.labelled && run <= LONGEST_SUMMARY && count > 2 * run => run,
            _ => 0,
        };
        self.data.points.truncate(count - summary);
        for row in self.data.rows.drain(count - summary..) {
            self.ledger.add(Fault::Summary, None, row, "");
        }
    }

    fn push(&mut self, values: Point, record: &Record) {
        let label = record.cells().find(|text| !text.is_empty()).unwrap_or("");
        if is_summary_label(label) {
            self.labelled += 1;
            self.labelled_run += 1;
        } else {
            self.labelled_run = 0;
        }
        self.sum = [0, 1].map(|axis| self.sum[axis] + self.latest[axis]);
        self.latest = values;
        self.data.points.push([0, 1].map(|axis| {
            if self.axes[axis].log {
                libm::log10(values[axis])
            } else {
                values[axis]
            }
        }));
        self.data.rows.push(record.line);
    }

    /// A stray or missing separator shifts cells into the wrong columns.
    fn misalignment(&self, record: &Record, columns: &[Surveyed]) -> Option<Fault> {
        let extent = record.extent();
        let is_short = self.separator == Separator::Space && record.width() < columns.len();
        if !is_short && (extent <= columns.len() || record.cell(columns.len()).starts_with('#')) {
            return None;
        }
        // Free text after the chosen columns may have any number of separators, or be absent.
        let first_text = columns
            .iter()
            .position(|one| one.column.kind == ColumnKind::Text);
        let is_harmless = first_text.is_some_and(|text| {
            self.axes.iter().all(|axis| axis.column < text)
                && extent >= text
                && Cell::parse(record.cell(text)).number().is_none()
        });
        (!is_harmless).then_some(if is_short {
            Fault::TooShort
        } else {
            Fault::TooLong
        })
    }
}

/// `#` opens a comment unless it is an error value, or fits a first column of text.
fn is_comment(record: &Record, columns: &[Surveyed]) -> bool {
    let first = record.cell(0);
    let fits = || columns[0].column.kind == ColumnKind::Text && record.width() >= columns.len();
    record.comment || (first.starts_with('#') && Cell::parse(first) == Cell::Text && !fits())
}

fn is_summary_label(text: &str) -> bool {
    let text = text.trim_end_matches(':');
    text.starts_with(['t', 'T', 's', 'S', 'm', 'M', 'a', 'A', 'g', 'G'])
        && (units::is_among(text, SUMMARY_LABELS) || text.eq_ignore_ascii_case("grand total"))
}
