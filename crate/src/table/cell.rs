//! What one cell holds.

use super::{DecimalMark, units};

/// Opens a number that a sheet or JSON stored as a number, to which no decimal mark applies.
const STORED: char = '\u{1}';

const MISSING: &str = "na n/a n.a. nan -nan +nan <na> null none nil missing undefined \\n - -- – — \
    . .. ? #n/a #na #nv #div/0! #value! #ref! #name? #num! #null!";
const INFINITE: &str = "inf infinity ∞";

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Cell<'a> {
    Number(Number<'a>),
    Missing,
    Infinite,
    Text,
}

/// A number as each decimal mark would read it; NaN where that mark cannot.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Number<'a> {
    pub with_point: f64,
    pub with_comma: f64,
    /// The currency, percent sign or unit beside it.
    pub unit: &'a str,
}

impl Number<'_> {
    pub fn value(&self, mark: DecimalMark) -> f64 {
        match mark {
            DecimalMark::Point => self.with_point,
            DecimalMark::Comma => self.with_comma,
        }
    }

    /// Its value, if that is whole under either mark.
    pub fn whole(&self) -> Option<f64> {
        (self.with_point == self.with_comma && self.with_point.fract() == 0.0)
            .then_some(self.with_point)
    }
}

impl<'a> Cell<'a> {
    pub fn parse(text: &'a str) -> Self {
        let text = text.trim_matches(is_padding);
        if text.is_empty() {
            return Self::Missing;
        }
        let number = match text.strip_prefix(STORED) {
            Some(stored) => stored.parse().ok().map(|value| Number {
                with_point: value,
                with_comma: value,
                unit: "",
            }),
            None => parse_number(text),
        };
        match number {
            Some(number) if number.with_point.is_finite() || number.with_comma.is_finite() => {
                Self::Number(number)
            }
            Some(_) => Self::Infinite,
            None if text.len() > 11 => Self::Text,
            None if units::is_among(text, MISSING) => Self::Missing,
            None if units::is_among(split_sign(text).1, INFINITE) => Self::Infinite,
            None => Self::Text,
        }
    }

    pub fn number(self) -> Option<Number<'a>> {
        match self {
            Self::Number(number) => Some(number),
            _ => None,
        }
    }
}

/// A cell as the user should see it, cut to `limit` characters.
pub(super) fn shown(text: &str, limit: usize) -> String {
    let text = text.trim_start_matches(STORED);
    match text.char_indices().nth(limit) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// A cell or a name in quotation marks, fit for a one-line message.
pub(super) fn quoted(text: &str) -> String {
    format!("\"{}\"", shown(text, 60).replace(char::is_control, " "))
}

pub(super) fn is_padding(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{FEFF}' | '\u{200B}'..='\u{200F}')
}

/// Whether a leading sign is a minus, and the text after it.
fn split_sign(text: &str) -> (bool, &str) {
    match text.strip_prefix(['-', '−', '–', '‐', '‑', '－']) {
        Some(rest) => (true, rest),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    }
}

/// Takes off the signs, brackets and units around the digits.
fn parse_number(text: &str) -> Option<Number<'_>> {
    // A spreadsheet's leading apostrophe only says "keep this as typed".
    let text = text.strip_prefix('\'').unwrap_or(text);
    let (outer_currency, text) = split_currency(text);
    let (bracketed, text) = match text
        .strip_prefix('(')
        .and_then(|rest| rest.strip_suffix(')'))
    {
        Some(inner) => (true, inner.trim()),
        None => (false, text),
    };
    let (minus, text) = split_sign(text);
    let (inner_currency, text) = split_currency(text);
    let (mut number, rest) = parse_digits(text)?;
    let trailing_minus = rest == "-" || rest == "−";
    let suffix = if trailing_minus {
        ""
    } else {
        rest.trim_start()
    };
    number.unit = match (outer_currency, inner_currency, suffix) {
        ("", "", "") => "",
        (unit, "", "") | ("", unit, "") => unit,
        ("", "", unit) if units::is_unit(unit) => unit,
        _ => return None,
    };
    match u8::from(bracketed) + u8::from(minus) + u8::from(trailing_minus) {
        0 => Some(number),
        1 => Some(Number {
            with_point: -number.with_point,
            with_comma: -number.with_comma,
            ..number
        }),
        _ => None,
    }
}

/// A leading currency, such as `€` or `US$`, and the text after it.
fn split_currency(text: &str) -> (&str, &str) {
    if text.starts_with(|first: char| first.is_ascii_digit() || first == '-') {
        return ("", text);
    }
    let letters = text
        .bytes()
        .take(3)
        .take_while(u8::is_ascii_uppercase)
        .count();
    match text[letters..].strip_prefix(units::is_currency) {
        Some(rest) => (&text[..text.len() - rest.len()], rest.trim_start()),
        None => ("", text),
    }
}

/// The unsigned number that opens `text`, and the text after it.
fn parse_digits(text: &str) -> Option<(Number<'_>, &str)> {
    let mut buffer = [0; LONGEST];
    let (mut length, mut rest) = (0, text);
    let starts_with_digit = |text: &str| text.starts_with(|next: char| next.is_ascii_digit());
    let mut characters = text.chars();
    while let Some(character) = characters.next() {
        let after = characters.as_str();
        *buffer.get_mut(length)? = match character {
            '0'..='9' | '.' | ',' => character as u8,
            '０'..='９' | '．' | '，' => (character as u32 - 0xFEE0) as u8,
            ' ' | '\u{A0}' | '\u{2009}' | '\u{202F}' | '\'' | '’' if starts_with_digit(after) => {
                b' '
            }
            _ => break,
        };
        (length, rest) = (length + 1, after);
    }
    let mantissa = &buffer[..length];
    if !mantissa.iter().any(u8::is_ascii_digit) {
        return None;
    }
    // Fortran writes D for E, and always signs it, which tells it from a label such as 3D2.
    let mut exponent = (false, "");
    if let [b'e' | b'E', ..] | [b'd' | b'D', b'+' | b'-', ..] = rest.as_bytes() {
        let (minus, unsigned) = split_sign(&rest[1..]);
        let digits = unsigned.bytes().take_while(u8::is_ascii_digit).count();
        if digits > 0 {
            (exponent, rest) = ((minus, &unsigned[..digits]), &unsigned[digits..]);
        }
    }
    let with_point = evaluate(mantissa, b'.', exponent);
    let with_comma = if mantissa.iter().all(u8::is_ascii_digit) {
        with_point
    } else {
        evaluate(mantissa, b',', exponent)
    };
    (with_point.is_some() || with_comma.is_some()).then(|| {
        let [with_point, with_comma] =
            [with_point, with_comma].map(|value| value.unwrap_or(f64::NAN));
        (
            Number {
                with_point,
                with_comma,
                unit: "",
            },
            rest,
        )
    })
}

/// The most characters in a number.
const LONGEST: usize = 96;

/// The value of digits and marks, where `mark` is the decimal one and any other groups thousands.
fn evaluate(mantissa: &[u8], mark: u8, (minus, exponent): (bool, &str)) -> Option<f64> {
    let point = mantissa
        .iter()
        .position(|&byte| byte == mark)
        .unwrap_or(mantissa.len());
    let (whole, fraction) = (
        &mantissa[..point],
        mantissa.get(point + 1..).unwrap_or_default(),
    );
    if let Some(&grouping) = whole.iter().find(|byte| !byte.is_ascii_digit())
        && !(exponent.is_empty() && is_grouped(whole, grouping))
    {
        return None;
    }
    if !fraction.iter().all(u8::is_ascii_digit) {
        return None;
    }
    let mut buffer = [0; LONGEST + 8];
    let mut length = 0;
    let opening: &[u8] = if exponent.is_empty() {
        b""
    } else if minus {
        b"e-"
    } else {
        b"e"
    };
    for part in [whole, b".", fraction, opening, exponent.as_bytes()] {
        let skips_grouping = length == 0 && !whole.is_empty();
        for &byte in part
            .iter()
            .filter(|byte| !skips_grouping || byte.is_ascii_digit())
        {
            *buffer.get_mut(length)? = byte;
            length += 1;
        }
    }
    str::from_utf8(&buffer[..length]).ok()?.parse().ok()
}

/// Groups of three, as in 12,345,678, or the Indian 1,23,45,678.
fn is_grouped(whole: &[u8], grouping: u8) -> bool {
    let mut groups = whole.split(|&byte| byte == grouping);
    let (Some(first), Some(last)) = (groups.next(), groups.next_back()) else {
        return false;
    };
    (1..=3).contains(&first.len())
        && first[0] != b'0'
        && last.len() == 3
        && groups.all(|group| group.len() == 3 || (group.len() == 2 && grouping == b','))
        && whole
            .iter()
            .all(|&byte| byte.is_ascii_digit() || byte == grouping)
}
