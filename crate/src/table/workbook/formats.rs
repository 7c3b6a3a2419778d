//! Dates, which a sheet stores as numbers of days and tells apart only by their format.

use super::xml::{Node, walk};
use crate::table::output::TableError;

/// Excel allows about 250.
const MOST_FORMATS: usize = 1000;

/// For each style of cell, whether it shows a date or a time.
pub(super) fn date_styles(xml: &str) -> Result<Vec<bool>, TableError> {
    let (mut custom, mut styles) = (Vec::<(u32, bool)>::new(), Vec::new());
    let mut is_for_cells = false;
    walk(xml, &mut |node| {
        match node {
            Node::Open("cellXfs", _) => is_for_cells = true,
            Node::Close("cellXfs") => is_for_cells = false,
            Node::Open(name @ ("numFmt" | "xf"), tag) => {
                let id = tag.get("numFmtId").parse().unwrap_or(0);
                if name == "numFmt" && custom.len() < MOST_FORMATS {
                    custom.push((id, shows_date(&tag.get("formatCode"))));
                } else if is_for_cells {
                    let is_built_in_date = matches!(id, 14..=22 | 27..=36 | 45..=47 | 50..=58);
                    let own = custom.iter().find(|format| format.0 == id);
                    styles.push(own.map_or(is_built_in_date, |format| format.1));
                }
            }
            _ => {}
        }
        Ok(())
    })?;
    Ok(styles)
}

/// Whether the first placeholder of a format, outside its literal text, is part of a date.
fn shows_date(code: &str) -> bool {
    let mut characters = code.chars();
    while let Some(character) = characters.next() {
        match character.to_ascii_lowercase() {
            'y' | 'm' | 'd' | 'h' | 's' => return true,
            '0' | '#' | '?' | '@' | 'n' => return false,
            '"' => _ = characters.find(|&next| next == '"'),
            '[' => _ = characters.find(|&next| next == ']'),
            '\\' | '_' | '*' => _ = characters.next(),
            _ => {}
        }
    }
    false
}

/// A number of days as in ISO 8601. None if no calendar of a spreadsheet reaches it.
pub(super) fn iso_date(days: f64, counts_from_1904: bool) -> Option<String> {
    const DAY: u64 = 86_400;
    if !(0.0..2_958_466.0).contains(&days) {
        return None;
    }
    let seconds = (days * DAY as f64).round() as u64;
    let time = format!(
        "{:02}:{:02}:{:02}",
        seconds % DAY / 3600,
        seconds % 3600 / 60,
        seconds % 60
    );
    // Days since 1 January 1900, a year to which spreadsheets give a 29 February.
    let mut day = match seconds / DAY {
        0 => return Some(time),
        days if counts_from_1904 => days + 1460,
        days => days - 1 - u64::from(days > 60),
    };
    let is_leap = |year: u64| {
        year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400))
    };
    let (mut year, mut month) = (1900 + day / 146_097 * 400, 1);
    day %= 146_097;
    while day >= 365 + u64::from(is_leap(year)) {
        day -= 365 + u64::from(is_leap(year));
        year += 1;
    }
    for length in [
        31,
        28 + u64::from(is_leap(year)),
        31,
        30,
        31,
        30,
        31,
        31,
        30,
        31,
        30,
    ] {
        if day < length {
            break;
        }
        (day, month) = (day - length, month + 1);
    }
    let date = format!("{year}-{month:02}-{:02}", day + 1);
    Some(if seconds.is_multiple_of(DAY) {
        date
    } else {
        format!("{date}T{time}")
    })
}
