//! Which columns to read.

use super::ledger::Fault;
use super::options::Selector;
use super::output::{ColumnKind, Problem, Remedy};
use super::record::Record;
use super::request::Request;
use super::roles::Role;
use super::surveyed::Surveyed;
use super::units::is_among;
use super::{coordinates, names};
use crate::math::sort_by_number;
use crate::message::{AXES, quoted};

/// Beside one of these, `weight` is a body's.
const BODY_WORDS: &str = "height length age mass bmi sex gender waist width girth diameter size \
    species breed diet mpg horsepower hp cyl price";

/// Indices of columns.
#[derive(Clone, Copy)]
pub(super) struct Choice {
    pub axes: [usize; 2],
    pub weight: Option<usize>,
}

/// `aliases` are other rows in which a name that was asked for may stand.
pub(super) fn choose(
    columns: &[Surveyed],
    aliases: &[Record],
    request: &Request,
) -> Result<Choice, Problem> {
    let asked = |selector: &Option<Selector>, option| {
        let found = |selector| {
            find(columns, aliases, selector).ok_or_else(|| unknown(columns, selector, option))
        };
        selector.as_ref().map(found).transpose()
    };
    let [x, y] = &request.options.columns;
    let given = [asked(x, Remedy::X)?, asked(y, Remedy::Y)?];
    let weight = asked(&request.weight, Remedy::Weight)?;
    let axes = complete(columns, given, weight)?;
    Ok(Choice { axes, weight })
}

/// Fills in the axes that were not given.
fn complete(
    columns: &[Surveyed],
    given: [Option<usize>; 2],
    weight: Option<usize>,
) -> Result<[usize; 2], Problem> {
    let mut ranked: Vec<(Role, usize)> = (0..columns.len())
        .filter(|&index| Some(index) != weight)
        .filter_map(|index| Some((columns[index].role?, index)))
        .collect();
    sort_by_number(&mut ranked, |&(role, _)| f64::from(role as u8));
    if let Some(pair) = natural_pair(columns, &ranked, given) {
        return Ok(pair);
    }
    let mut free = ranked
        .iter()
        .map(|&(_, index)| index)
        .filter(|&index| !given.contains(&Some(index)));
    let mut fill = |axis: usize| {
        given[axis]
            .or_else(|| free.next())
            .ok_or_else(|| too_few(columns, &ranked, [Remedy::X, Remedy::Y][axis]))
    };
    let [x, y] = [fill(0)?, fill(1)?];
    Ok(if given == [None, None] {
        [x.min(y), x.max(y)]
    } else {
        [x, y]
    })
}

/// `x` and `y`, or a place's coordinates.
fn natural_pair(
    columns: &[Surveyed],
    ranked: &[(Role, usize)],
    given: [Option<usize>; 2],
) -> Option<[usize; 2]> {
    let named = |name| {
        ranked.iter().map(|&(_, index)| index).find(|&index| {
            let column = &columns[index].column;
            column.kind == ColumnKind::Number && column.name.eq_ignore_ascii_case(name)
        })
    };
    if let ([None, None], Some(x), Some(y)) = (given, named("x"), named("y")) {
        return Some([x, y]);
    }
    let varying: Vec<(usize, &str)> = ranked
        .iter()
        .filter(|(role, _)| *role <= Role::Grid)
        .map(|&(_, index)| (index, columns[index].column.name.as_str()))
        .collect();
    let leads = |pair: [usize; 2]| ranked.iter().take(2).any(|(_, index)| pair.contains(index));
    coordinates::pairs(&varying)
        .into_iter()
        .find_map(|(pair, system)| match given {
            [None, None] => (system.is_map || leads(pair)).then_some(pair),
            [Some(_), Some(_)] => None,
            _ => [pair, [pair[1], pair[0]]]
                .into_iter()
                .find(|pair| given[0] == Some(pair[0]) || given[1] == Some(pair[1])),
        })
}

fn find(columns: &[Surveyed], aliases: &[Record], selector: &Selector) -> Option<usize> {
    let own: Vec<&str> = columns.iter().map(|one| one.column.name.as_str()).collect();
    let alias = |name: &str| {
        let position =
            |row: &Record| names::position(&row.cells().take(own.len()).collect::<Vec<_>>(), name);
        aliases.iter().find_map(position)
    };
    selector.index(own.len(), |name| {
        names::position(&own, name).or_else(|| alias(name))
    })
}

impl Choice {
    /// A column that looks like the rows' weights, where none was chosen.
    pub fn unused_weight(self, columns: &[Surveyed]) -> Option<usize> {
        let is_body = |one: &Surveyed| {
            let words = names::words(&one.column.name);
            words.iter().any(|word| is_among(word, BODY_WORDS))
        };
        let unused = || (0..columns.len()).filter(|index| !self.axes.contains(index));
        let possible = || unused().find(|&index| columns[index].may_be_weight);
        unused()
            .find(|&index| columns[index].is_weight)
            .or_else(|| possible().filter(|_| !columns.iter().any(is_body)))
            .filter(|_| self.weight.is_none())
    }

    /// What was chosen for the user, and what else might have been.
    pub fn notes(self, columns: &[Surveyed], request: &Request) -> Vec<String> {
        let name = |index: usize| quoted(&columns[index].column.name);
        let formulas = (0..columns.len())
            .find(|&index| columns[index].fault == Some(Fault::Uncalculated))
            .filter(|_| request.options.columns.contains(&None))
            .and_then(|index| {
                Some(format!(
                    "{} holds {}.",
                    name(index),
                    Fault::Uncalculated.advice()?
                ))
            });
        let weight = self.unused_weight(columns).map(|index| {
            format!(
                "{} was not used; if it says how much each row counts, choose it as the weight.",
                name(index)
            )
        });
        [self.defaults_note(columns, request), formulas, weight]
            .into_iter()
            .flatten()
            .collect()
    }

    fn defaults_note(self, columns: &[Surveyed], request: &Request) -> Option<String> {
        let others: Vec<&Surveyed> = (0..columns.len())
            .filter(|&index| !self.axes.contains(&index) && Some(index) != self.weight)
            .map(|index| &columns[index])
            .filter(|one| one.column.kind == ColumnKind::Number)
            .collect();
        let chosen: Vec<String> = (0..2)
            .filter(|&axis| request.options.columns[axis].is_none())
            .map(|axis| {
                let name = quoted(&columns[self.axes[axis]].column.name);
                format!("{name} for {}", AXES[axis])
            })
            .collect();
        (!others.is_empty() && !chosen.is_empty()).then(|| {
            format!(
                "Chose {}; there are also numbers in {}.",
                chosen.join(" and "),
                list(others.into_iter())
            )
        })
    }
}

fn unknown(columns: &[Surveyed], selector: &Selector, option: Remedy) -> Problem {
    let wanted = selector.shown();
    let also = matches!(selector, Selector::Name(_)).then_some(Remedy::Header);
    let known = list(columns.iter());
    let message = format!("there is no column {wanted}; the columns are {known}");
    Problem {
        also,
        ..Problem::new(message, option)
    }
}

fn too_few(columns: &[Surveyed], usable: &[(Role, usize)], axis: Remedy) -> Problem {
    if let [only] = columns {
        let message = format!(
            "two columns are needed, but the only one is {}",
            quoted(&only.column.name)
        );
        return Problem::new(message, Remedy::Separator);
    }
    let found = match usable.first() {
        Some(&(_, only)) => format!("only {} holds", quoted(&columns[only].column.name)),
        None => "none holds".to_owned(),
    };
    let mut message = format!(
        "two columns of numbers are needed, but of {}, {found} measurements",
        list(columns.iter())
    );
    if let Some((one, advice)) = columns
        .iter()
        .find_map(|one| Some((one, one.fault?.advice()?)))
    {
        message += &format!("; {} holds {advice}", quoted(&one.column.name));
    }
    Problem::new(message, axis)
}

fn list<'a>(columns: impl Iterator<Item = &'a Surveyed>) -> String {
    names::listed(columns.map(|one| one.column.name.as_str()))
}
