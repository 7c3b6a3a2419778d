//! Overrides of what the reader would detect.

use serde::{Deserialize, Serialize};

/// How to read a file. Whatever is left `None` is detected.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Options {
    /// The x and y columns.
    pub columns: [Option<Selector>; 2],
    /// For x and y, whether to take log₁₀ and drop the rows where the value is not positive.
    pub log: [bool; 2],
    /// What stands between cells.
    pub separator: Option<Separator>,
    /// What stands before a number's fraction. The other mark may then group thousands.
    pub decimal: Option<DecimalMark>,
    /// Where the columns' names are.
    pub header: Option<Header>,
    /// How the text is stored.
    pub encoding: Option<Encoding>,
}

/// Picks a column or a sheet.
#[derive(Clone, Debug, PartialEq)]
pub enum Selector {
    /// By name, whatever its case or padding. Digits that name no column count as a position.
    Name(String),
    /// By position from 1.
    Position(usize),
}

impl From<&str> for Selector {
    fn from(name: &str) -> Self {
        Self::Name(name.to_owned())
    }
}

impl From<usize> for Selector {
    fn from(position: usize) -> Self {
        Self::Position(position)
    }
}

/// Where the columns' names are.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Header {
    /// The table has none.
    Absent,
    /// At the top of the table, even if they look like numbers.
    Present,
    /// On this line, counted from 1.
    Row(u32),
}

/// What stands between cells.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Separator {
    /// `,`
    Comma,
    /// `;`
    Semicolon,
    /// One tab.
    Tab,
    /// `|`
    Bar,
    /// Any run of spaces and tabs.
    Space,
}

impl Separator {
    /// In order of preference, where two fit a file equally well.
    pub(super) const ALL: [Self; 5] = [
        Self::Tab,
        Self::Semicolon,
        Self::Bar,
        Self::Comma,
        Self::Space,
    ];

    pub(super) fn byte(self) -> u8 {
        match self {
            Self::Comma => b',',
            Self::Semicolon => b';',
            Self::Tab => b'\t',
            Self::Bar => b'|',
            Self::Space => b' ',
        }
    }
}

/// What stands before a number's fraction.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum DecimalMark {
    /// `1,234.5`
    Point,
    /// `1.234,5`
    Comma,
}

/// How text is stored.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Encoding {
    /// UTF-8, with or without a byte-order mark.
    #[serde(rename = "utf-8")]
    Utf8,
    /// Little-endian UTF-16, Excel's "Unicode Text".
    #[serde(rename = "utf-16le")]
    Utf16Le,
    /// Big-endian UTF-16.
    #[serde(rename = "utf-16be")]
    Utf16Be,
    /// The Western European code page of Windows, which covers Latin-1.
    #[serde(rename = "windows-1252")]
    Windows1252,
}
