//! A read from start to end, in slices so that a caller can show progress and stop it.

use super::cell::{quoted, shown};
use super::columns::{self, Surveyed};
use super::decimal::{Evidence, Verdict};
use super::decode::Decoded;
use super::pass::{Axis, Pass};
use super::records::{Record, Records, Source, count_lines};
use super::{
    ColumnKind, Data, DecimalMark, Header, Layout, MAX_COLUMNS, MAX_ROWS, Options, PreviewRow,
    Problem, Remedy, Separator, Table, TableError, choice, header, remarks, separator,
};

const PREVIEW_ROWS: usize = 20;
const LONGEST_PREVIEW_CELL: usize = 200;
/// Lines beyond [`MAX_ROWS`] that a preamble might account for.
const SPARE_LINES: usize = 1000;

pub(crate) struct Reader {
    text: String,
    source: Source,
    options: Options,
    columns: Vec<Surveyed>,
    /// Filled in as the read goes on.
    table: Table,
    first_row: u32,
    lines: usize,
    records: Records,
    /// None once the read has ended.
    pass: Option<Pass>,
}

impl Reader {
    /// Settles the layout and the columns from the first rows.
    pub fn new(decoded: Decoded, source: Source, options: &Options) -> Result<Self, TableError> {
        let Decoded {
            text,
            encoding,
            note,
        } = decoded;
        let lines = count_lines(&text);
        if lines > MAX_ROWS + SPARE_LINES {
            return Err(TableError::TooManyRows);
        }
        let mut options = options.clone();
        if source == Source::Keyed {
            options.header = Some(Header::Row(0));
        }
        let declared = separator::declared(&text).filter(|_| source == Source::Text);
        let from = match options.header {
            Some(Header::Row(row)) => row,
            _ => 1 + u32::from(declared.is_some()),
        };
        let separator = match source {
            Source::Text => options
                .separator
                .or(declared)
                .unwrap_or_else(|| separator::detect(&text, from)),
            Source::Grid | Source::Keyed => Separator::Comma,
        };
        let sample = Records::new(separator, source).sample(&text, from);
        if sample.iter().any(|record| record.width() > MAX_COLUMNS) {
            return Err(TableError::TooManyColumns);
        }
        let heading = header::locate(&sample, &options);
        let (names, rows) = (
            heading.names.map(|index| &sample[index]),
            &sample[heading.data..],
        );
        let columns = columns::survey(names, rows, separator);

        let mut notes: Vec<String> = note
            .map(str::to_owned)
            .into_iter()
            .chain(columns.note)
            .collect();
        let above = sample[..heading.data]
            .iter()
            .filter(|row| !row.comment && names.is_none_or(|names| names.line != row.line));
        if let (count @ 1.., Some(first)) = (above.count(), rows.first()) {
            let skipped = remarks::counted(count, "row");
            notes.push(format!(
                "Skipped {skipped} of titles or units; the data begin in row {}.",
                first.line
            ));
        }
        let is_guessed_comma = source == Source::Text
            && separator == Separator::Comma
            && options.separator.or(declared).is_none();
        let chosen = choice::choose(&columns.surveyed, &options.columns);
        let problem = (sample
            .iter()
            .find(|row| row.unclosed)
            .map(|row| unclosed_quote(row.line)))
        .or(heading.problem)
        .or(separator::doubt_commas(&sample[..heading.data], rows).filter(|_| is_guessed_comma))
        .or(columns.doubt.filter(|_| options.header.is_none()))
        .or(rows.iter().all(|row| row.comment).then(remarks::no_rows))
        .or(chosen.clone().err());
        let decimal = options.decimal.unwrap_or(DecimalMark::Point);
        let mut reader = Self {
            table: Table {
                layout: Layout {
                    encoding,
                    separator,
                    decimal,
                    header: names.map(|row| row.line),
                },
                columns: columns
                    .surveyed
                    .iter()
                    .map(|one| one.column.clone())
                    .collect(),
                preview: preview(rows, columns.surveyed.len()),
                chosen: chosen.ok(),
                data: problem.map_or(Ok(Data::default()), Err),
                dropped: Vec::new(),
                notes,
            },
            first_row: rows.first().map_or(0, |row| row.line),
            records: Records::new(separator, source),
            columns: columns.surveyed,
            pass: None,
            text,
            source,
            options,
            lines,
        };
        if let (Ok(_), Some(chosen)) = (&reader.table.data, reader.table.chosen) {
            let verdicts = reader.verdicts(chosen.map(|column| &reader.columns[column].evidence));
            reader.start_pass(chosen, &verdicts);
        }
        Ok(reader)
    }

    /// Reads about `budget` bytes more. Returns the share done, which is 1 only at the end.
    pub fn advance(&mut self, budget: usize) -> f64 {
        let Some(mut pass) = self.pass.take() else {
            return 1.0;
        };
        let stop = self.records.position.saturating_add(budget);
        let mut record = Record::default();
        while pass.rows <= MAX_ROWS && self.records.read(&self.text, &mut record) {
            if record.line >= self.first_row {
                pass.take(&record, &self.columns);
            }
            if (stop..self.text.len()).contains(&self.records.position) {
                self.pass = Some(pass);
                return self.records.position as f64 / self.text.len() as f64;
            }
        }
        self.end_pass(pass);
        f64::from(self.pass.is_none())
    }

    pub fn finish(mut self) -> Table {
        while self.advance(usize::MAX) < 1.0 {}
        self.table
    }

    fn verdicts(&self, evidence: [&Evidence; 2]) -> [Verdict; 2] {
        let mut table = Evidence::default();
        let numeric = self
            .columns
            .iter()
            .filter(|one| one.column.kind == ColumnKind::Number);
        numeric
            .map(|one| &one.evidence)
            .chain(evidence)
            .for_each(|column| table.include(column));
        evidence.map(|column| match self.options.decimal {
            Some(mark) => Verdict::Sure(mark),
            None => column.verdict(&table, self.table.layout.separator),
        })
    }

    fn start_pass(&mut self, chosen: [usize; 2], verdicts: &[Verdict; 2]) {
        let separator = self.table.layout.separator;
        let axes = [0, 1]
            .map(|axis| Axis::new(chosen[axis], self.options.log[axis], verdicts[axis].mark()));
        self.table.layout.decimal = axes[0].mark;
        self.records = Records::new(separator, self.source);
        self.pass = Some(Pass::new(axes, separator, self.lines));
    }

    fn end_pass(&mut self, mut pass: Pass) {
        let chosen = pass.axes.each_ref().map(|axis| axis.column);
        let verdicts = self.verdicts(pass.axes.each_ref().map(|axis| &axis.evidence));
        // Later rows may overturn the first ones. Evidence does not depend on the mark in use, so
        // a second pass is the last.
        if pass
            .axes
            .iter()
            .zip(&verdicts)
            .any(|(axis, verdict)| axis.mark != verdict.mark())
        {
            drop(pass);
            return self.start_pass(chosen, &verdicts);
        }
        if let Some(problem) = self.obstacle(&pass, &verdicts) {
            self.table.data = Err(problem);
            return;
        }
        pass.drop_summary();
        let Table {
            notes,
            dropped,
            data,
            ..
        } = &mut self.table;
        *dropped = pass.ledger.dropped(&self.columns);
        notes.extend(dropped.iter().map(remarks::dropped_note));
        for (axis, verdict) in pass.axes.iter().zip(&verdicts) {
            if let Verdict::Likely(mark) = verdict {
                let mark = if *mark == DecimalMark::Point {
                    "point"
                } else {
                    "comma"
                };
                notes.push(format!(
                    "Numbers such as {} were read with the {mark} as decimal mark.",
                    axis.evidence.example()
                ));
            }
        }
        remarks::pass_notes(&pass, &self.columns, notes);
        *data = if pass.data.points.is_empty() {
            Err(pass.ledger.problem(&self.columns, chosen[0]))
        } else {
            Ok(pass.data)
        };
    }

    /// What stops the points of a finished pass from being trusted.
    fn obstacle(&self, pass: &Pass, verdicts: &[Verdict; 2]) -> Option<Problem> {
        if pass.rows > MAX_ROWS {
            return Some(Problem::new(TableError::TooManyRows.to_string(), None));
        }
        if let Some(row) = pass.unclosed {
            return Some(unclosed_quote(row));
        }
        let axis = &pass.axes[verdicts
            .iter()
            .position(|verdict| matches!(verdict, Verdict::Ambiguous))?];
        let message = format!(
            "{} of {} could be a decimal or a number of thousands; say whether the decimal mark is a point or a comma",
            axis.evidence.example(),
            quoted(&self.columns[axis.column].column.name),
        );
        Some(Problem::new(message, Remedy::Decimal))
    }
}

fn unclosed_quote(row: u32) -> Problem {
    Problem::new(
        format!("a quotation mark in row {row} is never closed"),
        None,
    )
}

fn preview(rows: &[Record], width: usize) -> Vec<PreviewRow> {
    let show = |row: &Record| PreviewRow {
        row: row.line,
        cells: (0..width)
            .map(|index| shown(row.cell(index), LONGEST_PREVIEW_CELL))
            .collect(),
    };
    rows.iter()
        .filter(|row| !row.comment)
        .take(PREVIEW_ROWS)
        .map(show)
        .collect()
}
