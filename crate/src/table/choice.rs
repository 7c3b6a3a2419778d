//! Which columns to read.

use super::cell::quoted;
use super::columns::Surveyed;
use super::options::Selector;
use super::output::{ColumnKind, Problem, Remedy};
use super::request::Request;
use super::roles::Role;
use super::units::is_among;
use super::{coordinates, names};

const AXES: [Remedy; 2] = [Remedy::X, Remedy::Y];
/// Beside one of these, `weight` is a body's.
const BODY_WORDS: &str = "height length age mass bmi sex gender waist width girth diameter size \
    species breed diet mpg horsepower hp cyl price";

/// Indices of columns.
#[derive(Clone, Copy)]
pub(super) struct Choice {
    pub axes: [usize; 2],
    pub weight: Option<usize>,
}

pub(super) fn choose(columns: &[Surveyed], request: &Request) -> Result<Choice, Problem> {
    let asked = |selector: &Option<Selector>, option| {
        let found =
            |selector| find(columns, selector).ok_or_else(|| unknown(columns, selector, option));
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
    ranked.sort_unstable();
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
            .ok_or_else(|| too_few(columns, &ranked, AXES[axis]))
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

fn find(columns: &[Surveyed], selector: &Selector) -> Option<usize> {
    let at = |position: usize| {
        position
            .checked_sub(1)
            .filter(|&index| index < columns.len())
    };
    let name = match selector {
        Selector::Position(position) => return at(*position),
        Selector::Name(name) => name,
    };
    let own: Vec<&str> = columns.iter().map(|one| one.column.name.as_str()).collect();
    names::position(&own, name).or_else(|| at(name.trim().parse().ok()?))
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

    /// What was chosen for the user, if there was anything else to choose.
    pub fn note(self, columns: &[Surveyed], request: &Request) -> Option<String> {
        let others: Vec<&Surveyed> = (0..columns.len())
            .filter(|&index| !self.axes.contains(&index) && Some(index) != self.weight)
            .map(|index| &columns[index])
            .filter(|one| one.column.kind == ColumnKind::Number)
            .collect();
        let chosen: Vec<String> = (0..2)
            .filter(|&axis| request.options.columns[axis].is_none())
            .map(|axis| {
                let name = quoted(&columns[self.axes[axis]].column.name);
                format!("{name} for {}", ["x", "y"][axis])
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
    let (wanted, also) = match selector {
        Selector::Name(name) => (quoted(name), Some(Remedy::Header)),
        Selector::Position(position) => (position.to_string(), None),
    };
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

fn list<'a>(columns: impl ExactSizeIterator<Item = &'a Surveyed>) -> String {
    const SHOWN: usize = 20;
    let count = columns.len();
    let mut names: Vec<String> = columns
        .take(SHOWN)
        .map(|one| quoted(&one.column.name))
        .collect();
    if count > SHOWN {
        names.push(format!("and {} more", count - SHOWN));
    }
    names.join(", ")
}
