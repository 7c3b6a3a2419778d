//! Which two columns to read.

use super::cell::{is_padding, quoted};
use super::columns::Surveyed;
use super::{ColumnKind, Problem, Remedy, Selector};

const AXES: [Remedy; 2] = [Remedy::X, Remedy::Y];

/// A name without its case or padding.
pub(super) fn folded(name: &str) -> String {
    name.trim_matches(is_padding)
        .chars()
        .flat_map(char::to_lowercase)
        .collect()
}

/// A name without its spaces and punctuation either, so that `bill_length` finds `Bill Length`.
pub(super) fn letters(name: &str) -> String {
    let mut name = folded(name);
    name.retain(|letter| {
        !(letter.is_ascii_punctuation() || is_padding(letter) || matches!(letter, '（' | '）'))
    });
    name
}

pub(super) fn choose(
    columns: &[Surveyed],
    selectors: &[Option<Selector>; 2],
) -> Result<[usize; 2], Problem> {
    let mut chosen = [None; 2];
    for axis in 0..2 {
        if let Some(selector) = &selectors[axis] {
            chosen[axis] = Some(
                find(columns, selector).ok_or_else(|| unknown(columns, selector, AXES[axis]))?,
            );
        }
    }
    let named = |name| {
        columns.iter().position(|one| {
            one.column.kind == ColumnKind::Number && one.column.name.eq_ignore_ascii_case(name)
        })
    };
    if let ([None, None], Some(x), Some(y)) = (chosen, named("x"), named("y")) {
        return Ok([x, y]);
    }
    let mut pair = [0; 2];
    for axis in 0..2 {
        let free = (0..columns.len()).filter(|&index| !chosen.contains(&Some(index)));
        let best = || {
            free.filter_map(|index| Some((rank(&columns[index])?, index)))
                .min()
                .map(|(_, index)| index)
        };
        pair[axis] = chosen[axis]
            .or_else(best)
            .ok_or_else(|| too_few(columns, AXES[axis]))?;
        chosen[axis] = Some(pair[axis]);
    }
    if selectors == &[None, None] {
        pair = [pair[0].min(pair[1]), pair[0].max(pair[1])];
    }
    Ok(pair)
}

/// Lower is a better default. A variable that counts up, such as a day, serves if nothing else does.
fn rank(one: &Surveyed) -> Option<u8> {
    match one.column.kind {
        ColumnKind::Number => Some(u8::from(one.is_constant)),
        ColumnKind::Id if !one.is_label => Some(2),
        _ => None,
    }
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
    let only_match = |key: fn(&str) -> String| {
        let wanted = key(name);
        let mut matches =
            (0..columns.len()).filter(|&index| key(&columns[index].column.name) == wanted);
        matches
            .next()
            .filter(|_| matches.next().is_none() && !wanted.is_empty())
    };
    only_match(folded)
        .or_else(|| only_match(letters))
        .or_else(|| at(name.trim().parse().ok()?))
}

fn unknown(columns: &[Surveyed], selector: &Selector, axis: Remedy) -> Problem {
    let wanted = match selector {
        Selector::Name(name) => quoted(name),
        Selector::Position(position) => position.to_string(),
    };
    Problem::new(
        format!(
            "there is no column {wanted}; the columns are {}",
            list(columns)
        ),
        axis,
    )
}

fn too_few(columns: &[Surveyed], axis: Remedy) -> Problem {
    if let [only] = columns {
        let message = format!(
            "two columns are needed, but the only one is {}",
            quoted(&only.column.name)
        );
        return Problem::new(message, Remedy::Separator);
    }
    let found = match columns.iter().find(|one| rank(one).is_some()) {
        Some(only) => format!("only {} holds", quoted(&only.column.name)),
        None => "none holds".to_owned(),
    };
    Problem::new(
        format!(
            "two columns of numbers are needed, but of {}, {found} measurements",
            list(columns)
        ),
        axis,
    )
}

fn list(columns: &[Surveyed]) -> String {
    const SHOWN: usize = 20;
    let mut names: Vec<String> = columns
        .iter()
        .take(SHOWN)
        .map(|one| quoted(&one.column.name))
        .collect();
    if columns.len() > SHOWN {
        names.push(format!("and {} more", columns.len() - SHOWN));
    }
    names.join(", ")
}
