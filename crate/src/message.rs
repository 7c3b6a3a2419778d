//! How users' text and numbers stand in a one-line message.

use std::fmt;

/// A user's text, short enough and flat enough for one line.
pub(crate) fn quoted(text: &str) -> String {
    let mut shown: String = text
        .chars()
        .take(60)
        .map(|c| if c.is_control() { ' ' } else { c })
        .collect();
    if text.chars().nth(60).is_some() {
        shown.push('…');
    }
    format!("\"{shown}\"")
}

/// Shows all of a number's digits, with an exponent in place of a long row of zeros.
pub(crate) struct Number(pub f64);

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            number if number == 0.0 || (1e-6..1e15).contains(&number.abs()) => number.fmt(f),
            number => write!(f, "{number:e}"),
        }
    }
}

pub(crate) const AXES: [&str; 2] = ["x", "y"];
