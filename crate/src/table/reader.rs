//! A read from start to end, in slices so that a caller can show progress and stop it.

use super::cell::{quoted, shown};
use super::columns::{self, Surveyed};
use super::decimal::{Evidence, Verdict};
use super::decode::Decoded;
use super::field::{Domain, Field};
use super::limits::{MAX_COLUMNS, MAX_ROWS};
use super::options::{DecimalMark, Header, Separator};
use super::output::{ColumnKind, Data, Layout, PreviewRow, Problem, Remedy, Table, TableError};
use super::pass::Pass;
use super::records::{Record, Records, Source, count_lines};
use super::request::Request;
use super::stand_ins::StandIns;
use super::{choice, header, ledger, remarks, separator};

const PREVIEW_ROWS: usize = 20;
const LONGEST_PREVIEW_CELL: usize = 200;
/// Lines beyond [`MAX_ROWS`] that a preamble might account for.
const SPARE_LINES: usize = 1000;

pub(crate) struct Reader {
    text: String,
    source: Source,
    request: Request,
    /// What is said of the choice of columns, after all else.
    choice_notes: Vec<String>,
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
    pub fn new(decoded: Decoded, source: Source, request: &Request) -> Result<Self, TableError> {
        let Decoded {
            text,
            encoding,
            note,
        } = decoded;
        let lines = count_lines(&text);
        if lines > MAX_ROWS + SPARE_LINES {
            return Err(TableError::TooManyRows);
        }
        let mut options = request.options.clone();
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
        let columns = columns::survey(names, rows, separator, &StandIns::new(&request.missing));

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
        let chosen = choice::choose(&columns.surveyed, request);
        let problem = (sample
            .iter()
            .find(|row| row.unclosed)
            .map(|row| unclosed_quote(row.line)))
        .or(heading.problem)
        .or(separator::doubt_commas(&sample[..heading.data], rows).filter(|_| is_guessed_comma))
        .or(columns.doubt.filter(|_| options.header.is_none()))
        .or(rows.iter().all(|row| row.comment).then(ledger::no_rows))
        .or(chosen.clone().err());
        let chosen = chosen.ok();
        let suggested_weight = chosen.and_then(|choice| choice.unused_weight(&columns.surveyed));
        let weight_note = suggested_weight.map(|index| {
            let name = quoted(&columns.surveyed[index].column.name);
            format!(
                "{name} was not used; if it says how much each row counts, choose it as the weight."
            )
        });
        let choice_note = chosen.and_then(|choice| choice.note(&columns.surveyed, request));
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
                chosen: chosen.map(|choice| choice.axes),
                weight: chosen.and_then(|choice| choice.weight),
                suggested_weight,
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
            request: request.clone(),
            choice_notes: choice_note.into_iter().chain(weight_note).collect(),
            lines,
        };
        if let (Ok(_), Some(choice)) = (&reader.table.data, chosen) {
            let fields = reader.fields(choice);
            let verdicts = reader.verdicts(&fields);
            reader.start_pass(fields, &verdicts);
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
                pass.take(&record, &self.table.columns);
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

    fn fields(&self, choice: choice::Choice) -> Vec<Field> {
        let axes = [0, 1].map(|axis| {
            let is_log = self.request.options.log[axis];
            let domain = if is_log {
                Domain::Positive
            } else {
                Domain::Any
            };
            (choice.axes[axis], [Remedy::X, Remedy::Y][axis], domain)
        });
        let weight = choice
            .weight
            .map(|column| (column, Remedy::Weight, Domain::NotNegative));
        let field = |(column, option, domain): (usize, Remedy, Domain)| Field {
            column,
            option,
            domain,
            unit: self.columns[column].unit.clone(),
            mark: DecimalMark::Point,
            evidence: self.columns[column].evidence.clone(),
            odd_unit: None,
        };
        axes.into_iter().chain(weight).map(field).collect()
    }

    fn verdicts(&self, fields: &[Field]) -> Vec<Verdict> {
        let mut table = Evidence::default();
        let numeric = self
            .columns
            .iter()
            .filter(|one| one.column.kind == ColumnKind::Number);
        numeric
            .map(|one| &one.evidence)
            .chain(fields.iter().map(|field| &field.evidence))
            .for_each(|column| table.include(column));
        let verdict = |field: &Field| match self.request.options.decimal {
            Some(mark) => Verdict::Sure(mark),
            None => field.evidence.verdict(&table, self.table.layout.separator),
        };
        fields.iter().map(verdict).collect()
    }

    fn start_pass(&mut self, mut fields: Vec<Field>, verdicts: &[Verdict]) {
        for (field, verdict) in fields.iter_mut().zip(verdicts) {
            (field.mark, field.evidence) = (verdict.mark(), Evidence::default());
        }
        let separator = self.table.layout.separator;
        let stand_ins = StandIns::new(&self.request.missing);
        self.table.layout.decimal = fields[0].mark;
        self.records = Records::new(separator, self.source);
        self.pass = Some(Pass::new(fields, stand_ins, separator, self.lines));
    }

    fn end_pass(&mut self, mut pass: Pass) {
        let verdicts = self.verdicts(&pass.fields);
        // Later rows may overturn the first ones. Evidence does not depend on the mark in use, so
        // a second pass is the last.
        let is_overturned = |(field, verdict): (&Field, &Verdict)| field.mark != verdict.mark();
        if pass.fields.iter().zip(&verdicts).any(is_overturned) {
            let fields = std::mem::take(&mut pass.fields);
            drop(pass);
            return self.start_pass(fields, &verdicts);
        }
        pass.drop_summary();
        if let Some(problem) = self.obstacle(&pass, &verdicts) {
            self.table.data = Err(problem);
            return;
        }
        let Table {
            columns,
            notes,
            dropped,
            data,
            ..
        } = &mut self.table;
        *dropped = pass.ledger.dropped(columns);
        notes.extend(dropped.iter().map(remarks::dropped_note));
        for (field, verdict) in pass.fields.iter().zip(&verdicts) {
            if let Verdict::Likely(mark) = verdict {
                let mark = if *mark == DecimalMark::Point {
                    "point"
                } else {
                    "comma"
                };
                notes.push(format!(
                    "Numbers such as {} were read with the {mark} as decimal mark.",
                    field.evidence.example()
                ));
            }
        }
        remarks::pass_notes(&pass, columns, notes);
        notes.append(&mut self.choice_notes);
        *data = pass.into_data(columns);
    }

    /// What stops the points of a finished pass from being trusted.
    fn obstacle(&self, pass: &Pass, verdicts: &[Verdict]) -> Option<Problem> {
        if pass.rows > MAX_ROWS {
            return Some(Problem::new(TableError::TooManyRows.to_string(), None));
        }
        if let Some(row) = pass.unclosed {
            return Some(unclosed_quote(row));
        }
        let field = &pass.fields[verdicts
            .iter()
            .position(|verdict| matches!(verdict, Verdict::Ambiguous))?];
        let message = format!(
            "{} of {} could be a decimal or a number of thousands; say whether the decimal mark is a point or a comma",
            field.evidence.example(),
            quoted(&self.columns[field.column].column.name),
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
