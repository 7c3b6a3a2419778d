//! Where the names are, and where the data begin.

use super::cell::Cell;
use super::number::Number;
use super::options::{Header, Options, Selector};
use super::output::{Problem, Remedy};
use super::records::Record;
use super::{names, units};

/// Numbers in a preamble can pass for data only this far down.
const LONGEST_PREAMBLE: usize = 30;

/// Indices into the sample.
pub(super) struct Heading {
    pub names: Option<usize>,
    pub data: usize,
    pub problem: Option<Problem>,
}

/// What a row holds in the columns that are mostly numbers.
#[derive(Clone, Copy, Default)]
struct Profile {
    numbers: usize,
    texts: usize,
    filled: usize,
}

struct Survey<'a> {
    sample: &'a [Record],
    numeric: Vec<usize>,
    profiles: Vec<Profile>,
    width: usize,
}

pub(super) fn locate(sample: &[Record], options: &Options) -> Heading {
    let survey = Survey::new(sample);
    let heading = |names, data| Heading {
        names,
        data,
        problem: None,
    };
    if let Some(Header::Row(row)) = options.header {
        if sample.first().is_some_and(|first| first.line == row) {
            let has_units =
                row > 0 && sample.len() > 2 && survey.is_heading(1) && survey.is_units(1);
            return heading(Some(0), 1 + usize::from(has_units));
        }
        let message = format!("row {row} is empty or past the end, so it cannot be the header");
        return Heading {
            problem: Some(Problem::new(message, Remedy::Header)),
            ..heading(None, 0)
        };
    }
    let first = survey.first_data();
    match (survey.names_above(first, options), options.header) {
        (Some((names, _)), Some(Header::Absent)) => heading(None, names),
        (Some((names, data)), _) => heading(Some(names), data),
        (None, header) => {
            // Rows with gaps may come before the first complete one.
            let is_partial = |&row: &usize| {
                survey.profiles[row].texts == 0 && sample[row].width() == survey.width
            };
            let top = (0..first)
                .rev()
                .take_while(is_partial)
                .last()
                .unwrap_or(first);
            match header {
                Some(Header::Present) if top < sample.len() => heading(Some(top), top + 1),
                Some(_) => heading(None, top),
                None => survey.numbers_as_names(top).unwrap_or(heading(None, top)),
            }
        }
    }
}

/// The commonest width of the later rows, which are past any preamble.
pub(super) fn usual_width(rows: &[Record]) -> usize {
    let widths: Vec<usize> = later_rows(rows).map(Record::width).collect();
    let count = |width: &&usize| {
        (
            widths.iter().filter(|other| other == width).count(),
            **width,
        )
    };
    widths.iter().max_by_key(count).copied().unwrap_or(0)
}

/// The later half of the rows that hold a number, or all the rows if none does.
fn later_rows(rows: &[Record]) -> impl Iterator<Item = &Record> {
    let has_number = |row: &&Record| {
        !row.comment && row.cells().any(|text| Cell::parse(text).number().is_some())
    };
    let count = rows.iter().filter(has_number).count();
    let skipped = if count > 4 { count / 2 } else { 0 };
    rows.iter()
        .filter(move |row| count == 0 || has_number(row))
        .skip(skipped)
}

impl<'a> Survey<'a> {
    fn new(sample: &'a [Record]) -> Self {
        let width = usual_width(sample);
        let later: Vec<&Record> = later_rows(sample).collect();
        let is_numeric = |&column: &usize| {
            let cells = || later.iter().map(|row| Cell::parse(row.cell(column)));
            cells().filter_map(Cell::number).count()
                > cells().filter(|cell| *cell == Cell::Text).count()
        };
        let numeric: Vec<usize> = (0..width).filter(is_numeric).collect();
        let profile = |row: &Record| {
            let mut profile = Profile::default();
            for text in numeric.iter().map(|&column| row.cell(column)) {
                let cell = Cell::parse(text);
                profile.numbers += usize::from(cell.number().is_some());
                profile.texts += usize::from(cell == Cell::Text);
                profile.filled += usize::from(!text.is_empty());
            }
            profile
        };
        Self {
            sample,
            profiles: sample.iter().map(profile).collect(),
            numeric,
            width,
        }
    }

    fn is_data(&self, row: usize) -> bool {
        let Profile { numbers, texts, .. } = self.profiles[row];
        !self.sample[row].comment && numbers > texts && numbers >= self.numeric.len().min(2)
    }

    /// Words alone, above columns of numbers.
    fn is_heading(&self, row: usize) -> bool {
        !self.sample[row].comment && self.profiles[row].numbers == 0 && self.profiles[row].texts > 0
    }

    /// A title fills one cell; a header fills all but perhaps a few.
    fn is_full(&self, row: usize) -> bool {
        let record = &self.sample[row];
        let cells = record.cells().filter(|text| !text.is_empty()).count();
        let is_padded_title = cells == 1 && !record.cell(0).is_empty() && self.width > 1;
        !is_padded_title && 2 * self.profiles[row].filled >= self.numeric.len()
    }

    fn is_units(&self, row: usize) -> bool {
        let is_unit = |text: &&str| {
            units::is_unit(text)
                || text.starts_with(['(', '['])
                || text.starts_with("--")
                || text.starts_with(":-")
        };
        let texts = self
            .numeric
            .iter()
            .map(|&column| self.sample[row].cell(column).trim());
        // A single letter is as likely a name as a unit, so it counts for half.
        let weight = |text: &str| if text.len() == 1 && text != "%" { 1 } else { 2 };
        texts.filter(is_unit).map(weight).sum::<usize>() >= self.profiles[row].texts
    }

    /// The first row of numbers, passing over a few in a preamble that a header then follows.
    fn first_data(&self) -> usize {
        let rows = self.sample.len();
        let next_data = |from: usize| (from..rows).find(|&row| self.is_data(row));
        let is_names = |row: usize| self.is_heading(row) && self.is_full(row);
        let Some(first) = next_data(0) else {
            // Without numbers to go by, the first row of the usual width is the header.
            let usual = self
                .sample
                .iter()
                .position(|row| !row.comment && row.width() == self.width);
            return usual.map_or(rows, |row| {
                row + usize::from(self.profiles[row].numbers == 0)
            });
        };
        let later = (first + 1..rows.min(LONGEST_PREAMBLE))
            .find(|&row| is_names(row))
            .filter(|&row| {
                let (record, above) = (&self.sample[row], &self.sample[..first]);
                let follows_gap = record.line > self.sample[row - 1].line + 1;
                let repeats = above.iter().any(|other| other.cells().eq(record.cells()));
                let is_labelled = self.sample[first..row]
                    .iter()
                    .all(|other| Cell::parse(other.cell(0)) == Cell::Text);
                is_labelled
                    && !repeats
                    && rows - row > row - first + 1
                    && (follows_gap || !(0..first).any(is_names))
            });
        later.and_then(next_data).unwrap_or(first)
    }

    /// The row of names among those above the first complete row, and the row where data begin.
    fn names_above(&self, first: usize, options: &Options) -> Option<(usize, usize)> {
        let is_names = |&row: &usize| self.is_heading(row) && self.is_full(row);
        let Some(last) = (0..first).rfind(is_names) else {
            // NumPy puts the names in a comment, and some names are numbers.
            let above = first.checked_sub(1)?;
            let (record, profile) = (&self.sample[above], self.profiles[above]);
            let has_words = profile.texts > 0 || self.numeric.is_empty();
            let fits = record.width() == self.width
                || (!record.comment && record.width() + 1 == self.width);
            return (has_words && fits && self.is_full(above)).then_some((above, first));
        };
        let data = (last + 1..first)
            .find(|&row| !(self.is_heading(row) && self.is_units(row)))
            .unwrap_or(first);
        let names = last.checked_sub(1).filter(is_names).filter(|&above| {
            let [upper, lower] = [above, last].map(|row| &self.sample[row]);
            match (has_chosen(upper, options), has_chosen(lower, options)) {
                (_, true) => false,
                (true, false) => true,
                _ => {
                    self.is_units(last)
                        && lower.line == upper.line + 1
                        && upper.width() + 1 >= self.width
                }
            }
        });
        Some((names.unwrap_or(last), data))
    }

    /// Years, or the 0, 1, 2 of pandas, at the top of columns that hold nothing like them.
    fn numbers_as_names(&self, top: usize) -> Option<Heading> {
        let wholes = |row: &Record| -> Option<Vec<f64>> {
            let numbers = self
                .numeric
                .iter()
                .filter_map(|&column| Cell::parse(row.cell(column)).number());
            numbers.map(|number: Number| number.whole()).collect()
        };
        let are_years =
            |values: &[f64]| values.iter().all(|value| (1800.0..2200.0).contains(value));
        let (record, rest) = self.sample.get(top..)?.split_first()?;
        let values = wholes(record).filter(|values| values.len() > 1 && rest.len() > 2)?;
        let years = are_years(&values) && values.is_sorted_by(|a, b| a < b);
        let counts = values
            .iter()
            .zip(0..)
            .all(|(&value, index)| value == f64::from(index));
        let is_alike = |row: &Record| {
            wholes(row).is_some_and(|other| other.len() > 1 && (counts || are_years(&other)))
        };
        if !(years || counts) || rest.iter().any(is_alike) {
            return None;
        }
        if record.cell(0).is_empty() || (years && Cell::parse(record.cell(0)) == Cell::Text) {
            return Some(Heading {
                names: Some(top),
                data: top + 1,
                problem: None,
            });
        }
        let message = format!(
            "row {} could be the columns' names or the first point; say whether there is a header",
            record.line
        );
        Some(Heading {
            names: None,
            data: top,
            problem: Some(Problem::new(message, Remedy::Header)),
        })
    }
}

/// Whether the row has the name of a column that the user asked for.
fn has_chosen(row: &Record, options: &Options) -> bool {
    options.columns.iter().any(|selector| match selector {
        Some(Selector::Name(name)) => row
            .cells()
            .any(|text| names::folded(text) == names::folded(name)),
        _ => false,
    })
}
