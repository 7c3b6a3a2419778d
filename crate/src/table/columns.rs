//! The names of the columns, and what their first rows hold.

use super::cell::{self, Cell};
use super::decimal::Evidence;
use super::number::Number;
use super::records::Record;
use super::{Column, ColumnKind, Problem, Remedy, Separator, choice, header, units};

const LONGEST_NAME: usize = 200;
const ID_NAMES: &str =
    "# № id row rowid rowname rownames rownum rownumber index idx obs no nr unnamed0 zip";
const ID_ENDINGS: &str = "no nr number index key code";

/// A column, with what the choice of columns and the reading of numbers need to know of it.
pub(super) struct Surveyed {
    pub column: Column,
    /// It is an identifier for certain, and not a variable that happens to count up.
    pub is_label: bool,
    pub is_constant: bool,
    /// The sign or unit that most of its numbers carry.
    pub unit: String,
    pub evidence: Evidence,
}

pub(super) struct Columns {
    pub surveyed: Vec<Surveyed>,
    pub note: Option<String>,
    /// Set where rows have more numbers than the header has names.
    pub doubt: Option<Problem>,
}

pub(super) fn survey(header: Option<&Record>, rows: &[Record], separator: Separator) -> Columns {
    let usual = header::usual_width(rows);
    let rows: Vec<&Record> = rows.iter().filter(|row| !row.comment).collect();
    let extent = rows
        .iter()
        .map(|row| row.extent().min(usual))
        .max()
        .unwrap_or(0);
    let mut names: Vec<&str> =
        header.map_or(Vec::new(), |row| row.cells().take(row.extent()).collect());
    let (mut note, mut doubt) = (None, None);
    if let Some(header) = header {
        if header.width() + 1 == extent && are_row_names(&rows, extent) {
            names.insert(0, "");
            note = Some(
                "The header is one name short, so the first column was taken for row names."
                    .to_owned(),
            );
        } else if separator == Separator::Space && names.len() > extent && extent > 0 {
            names.clear();
            note = Some(
                "The header has more words than there are columns, so the columns are numbered."
                    .to_owned(),
            );
        } else if separator == Separator::Comma
            && header.width() < extent
            && rows.iter().all(|row| {
                row.cell(extent - 1)
                    .bytes()
                    .all(|byte| byte.is_ascii_digit())
            })
        {
            let message = format!(
                "the header has {} names but the rows have {extent} cells, as if numbers held unquoted commas; if they do not, give the header's row, {}",
                header.width(),
                header.line
            );
            doubt = Some(Problem::new(message, Remedy::Header));
        }
    }
    let mut taken = Vec::new();
    let surveyed = (0..extent.max(names.len()))
        .map(|index| {
            let name = names
                .get(index)
                .map_or("", |name| name.trim_matches(cell::is_padding));
            let is_row_name = index == 0 && name.is_empty() && !names.is_empty();
            describe(
                unique_name(name, index, &mut taken),
                is_row_name,
                index,
                &rows,
            )
        })
        .collect();
    Columns {
        surveyed,
        note,
        doubt,
    }
}

/// R's row names are distinct words or whole numbers, on rows of one width.
fn are_row_names(rows: &[&Record], width: usize) -> bool {
    2 * rows.iter().filter(|row| row.width() == width).count() > rows.len()
        && rows.iter().enumerate().all(|(index, row)| {
            Cell::parse(row.cell(0))
                .number()
                .is_none_or(|number| number.whole().is_some())
                && rows[..index]
                    .iter()
                    .all(|other| other.cell(0) != row.cell(0))
        })
}

fn unique_name(name: &str, index: usize, taken: &mut Vec<String>) -> String {
    let position = index + 1;
    let mut name = match name {
        "" => format!("column {position}"),
        _ => cell::shown(name, LONGEST_NAME).replace(char::is_control, " "),
    };
    while taken.contains(&choice::folded(&name)) {
        name = format!("{name} ({position})");
    }
    taken.push(choice::folded(&name));
    name
}

fn describe(name: String, is_row_name: bool, index: usize, rows: &[&Record]) -> Surveyed {
    let (mut numbers, mut texts, mut evidence) = (Vec::new(), 0, Evidence::default());
    for row in rows {
        match Cell::parse(row.cell(index)) {
            Cell::Number(number) => {
                evidence.add(&number, row.cell(index), row.line);
                numbers.push(number);
            }
            Cell::Text => texts += 1,
            Cell::Missing | Cell::Infinite => {}
        }
    }
    let wholes: Option<Vec<f64>> = numbers.iter().map(Number::whole).collect();
    let counts_up = wholes.as_ref().is_some_and(|values| {
        values.len() > 2
            && (values[0] == 0.0 || values[0] == 1.0)
            && values.is_sorted_by(|a, b| a + 1.0 == *b)
    });
    let last_word = name
        .rsplit([' ', '_', '.', '-'])
        .find(|word| !word.is_empty())
        .unwrap_or("");
    let is_camel_id = name
        .strip_suffix("Id")
        .or(name.strip_suffix("ID"))
        .is_some_and(|stem| stem.ends_with(|last: char| last.is_ascii_lowercase()));
    let is_label = wholes.is_some()
        && (is_row_name
            || is_camel_id
            || last_word.eq_ignore_ascii_case("id")
            || units::is_among(&name, ID_NAMES)
            || units::is_among(&choice::letters(&name), ID_NAMES));
    let is_id = is_label
        || (counts_up && name != "x" && name != "y")
        || (wholes.is_some() && units::is_among(last_word, ID_ENDINGS));
    let kind = match is_id {
        _ if numbers.is_empty() || numbers.len() < texts => ColumnKind::Text,
        true => ColumnKind::Id,
        false => ColumnKind::Number,
    };
    let size = |number: &Number| number.with_point.min(number.with_comma);
    Surveyed {
        column: Column { name, kind },
        is_label,
        is_constant: numbers.len() > 2
            && numbers
                .iter()
                .all(|number| size(number) == size(&numbers[0])),
        unit: majority_unit(&numbers).to_owned(),
        evidence,
    }
}

/// The Boyer–Moore vote, which finds the majority where there is one.
fn majority_unit<'a>(numbers: &[Number<'a>]) -> &'a str {
    let (mut leader, mut lead) = ("", 0);
    for number in numbers {
        if lead == 0 {
            leader = number.unit;
        }
        lead += if number.unit == leader { 1 } else { -1 };
    }
    leader
}
