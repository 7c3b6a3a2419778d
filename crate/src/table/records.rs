//! From text to rows of cells.

use csv_core::{ReadFieldResult, ReaderBuilder};

use super::limits::MAX_COLUMNS;
use super::options::Separator;

/// Detection looks at no more rows than this, and stops early in a very wide table.
const SAMPLE_ROWS: usize = 1000;
const SAMPLE_BYTES: usize = 1 << 19;
const LEAST_SAMPLE_ROWS: usize = 30;

/// Where the text came from. Sheets and JSON arrive as comma-separated text that the caller wrote.
#[derive(Clone, Copy, PartialEq)]
#[cfg_attr(not(target_arch = "wasm32"), expect(dead_code))]
pub(crate) enum Source {
    Text,
    /// Cells of a sheet, or of JSON arrays.
    Grid,
    /// JSON with keys, which stand on a line 0 so that records count from 1.
    Keyed,
}

#[derive(Clone, Default)]
pub(super) struct Record {
    pub line: u32,
    /// A line that can only be a comment. Its cells are those after the marker.
    pub comment: bool,
    /// A quoted cell in it holds a line end.
    pub spans_lines: bool,
    /// A quote in it opens and never closes.
    pub unclosed: bool,
    text: String,
    ends: Vec<usize>,
}

impl Record {
    /// The number of cells; at most one more than [`MAX_COLUMNS`].
    pub fn width(&self) -> usize {
        self.ends.len()
    }

    /// The width less any empty cells at the end.
    pub fn extent(&self) -> usize {
        (0..self.width())
            .rfind(|&index| !self.cell(index).is_empty())
            .map_or(0, |last| last + 1)
    }

    /// Empty past the end of the row.
    pub fn cell(&self, index: usize) -> &str {
        let Some(&end) = self.ends.get(index) else {
            return "";
        };
        &self.text[index.checked_sub(1).map_or(0, |before| self.ends[before])..end]
    }

    pub fn cells(&self) -> impl Iterator<Item = &str> {
        (0..self.width()).map(|index| self.cell(index))
    }
}

/// A cursor over the rows of a text.
pub(super) struct Records {
    pub position: usize,
    line: u32,
    separator: Separator,
    /// Built at the first quote, since that costs more than reading a small file.
    quoted: Option<csv_core::Reader>,
    unquoted: Vec<u8>,
}

impl Records {
    pub fn new(separator: Separator, source: Source) -> Self {
        Self {
            position: 0,
            line: u32::from(source != Source::Keyed),
            separator,
            quoted: None,
            unquoted: Vec::new(),
        }
    }

    /// The first rows that hold anything, from line `from` on. Of a run of comments it keeps the
    /// last, which may name the columns.
    pub fn sample(mut self, text: &str, from: u32) -> Vec<Record> {
        let (mut sample, mut record) = (Vec::<Record>::new(), Record::default());
        let mut bytes = 0;
        while sample.len() < SAMPLE_ROWS
            && (bytes < SAMPLE_BYTES || sample.len() < LEAST_SAMPLE_ROWS)
            && self.read(text, &mut record)
        {
            if record.line < from || record.extent() == 0 {
                continue;
            }
            if record.comment
                && sample
                    .last()
                    .is_some_and(|last| last.comment && last.line > from)
            {
                sample.pop();
            }
            bytes += record.text.len() + record.width();
            sample.push(record.clone());
        }
        sample
    }

    /// Fills `record` from the next line that is not blank. False at the end of the text.
    pub fn read(&mut self, text: &str, record: &mut Record) -> bool {
        let bytes = text.as_bytes();
        loop {
            self.skip_padding(bytes);
            if self.position == bytes.len() {
                return false;
            }
            if !self.skip_line_end(bytes) {
                break;
            }
        }
        record.text.clear();
        record.ends.clear();
        (record.line, record.unclosed) = (self.line, false);
        let marker = comment_marker(&bytes[self.position..]);
        record.comment = marker > 0;
        self.position += marker;
        self.skip_padding(bytes);
        loop {
            if bytes.get(self.position) == Some(&b'"') && !record.comment {
                self.read_quoted(bytes, record);
            } else {
                self.read_bare(text, record);
            }
            if record.ends.len() <= MAX_COLUMNS {
                record.ends.push(record.text.len());
            }
            if self.separator == Separator::Space {
                self.skip_padding(bytes);
            }
            if matches!(bytes.get(self.position), None | Some(b'\n' | b'\r')) {
                break;
            }
            if self.separator != Separator::Space {
                self.position += 1;
                self.skip_padding(bytes);
            }
        }
        record.spans_lines = self.line > record.line;
        self.skip_line_end(bytes);
        true
    }

    fn read_bare(&mut self, text: &str, record: &mut Record) {
        let rest = &text[self.position..];
        let separator = self.separator.byte();
        let also = if self.separator == Separator::Space {
            b'\t'
        } else {
            separator
        };
        let ends = |byte| byte == separator || byte == also || byte == b'\n' || byte == b'\r';
        let length = rest.bytes().position(ends).unwrap_or(rest.len());
        record.text.push_str(rest[..length].trim_ascii_end());
        self.position += length;
    }

    /// Only quoted cells go through `csv_core`, which knows neither padding nor runs of spaces.
    fn read_quoted(&mut self, bytes: &[u8], record: &mut Record) {
        let start = self.position;
        let mut chunk = [0; 128];
        let build = || {
            ReaderBuilder::new()
                .delimiter(self.separator.byte())
                .build()
        };
        let parser = self.quoted.get_or_insert_with(build);
        parser.reset();
        self.unquoted.clear();
        loop {
            let at_end = self.position == bytes.len();
            let input = if at_end {
                b"\n"
            } else {
                &bytes[self.position..]
            };
            let (result, read, written) = parser.read_field(input, &mut chunk);
            self.unquoted.extend_from_slice(&chunk[..written]);
            let closed = matches!(result, ReadFieldResult::Field { .. });
            if at_end {
                record.unclosed = !closed;
                break;
            }
            // The separator or line end that closes the cell is left for the caller.
            self.position += read - usize::from(closed);
            if closed {
                break;
            }
        }
        self.line += count_line_ends(&bytes[start..self.position]) as u32;
        record
            .text
            .push_str(&String::from_utf8_lossy(&self.unquoted));
    }

    fn skip_padding(&mut self, bytes: &[u8]) {
        while let Some(&byte) = bytes.get(self.position)
            && (byte == b' ' || (byte == b'\t' && self.separator != Separator::Tab))
        {
            self.position += 1;
        }
    }

    fn skip_line_end(&mut self, bytes: &[u8]) -> bool {
        self.position += match bytes[self.position..] {
            [b'\r', b'\n', ..] => 2,
            [b'\r' | b'\n', ..] => 1,
            _ => return false,
        };
        self.line += 1;
        true
    }
}

/// The length of the marker that opens a comment, or 0. `#N/A` and `#ff0000` are cells.
fn comment_marker(line: &[u8]) -> usize {
    match line {
        [b'`', b'`', b'`', ..] => 3,
        [b'/', b'/', ..] | [b'#', b'#', b' ' | b'a'..=b'z' | b'A'..=b'Z', ..] => 2,
        [b'#' | b'%'] | [b'#' | b'%', b' ' | b'\r' | b'\n', ..] => 1,
        _ => 0,
    }
}

fn count_line_ends(bytes: &[u8]) -> usize {
    let ends_line = |&(index, &byte): &(usize, &u8)| {
        byte == b'\n' || (byte == b'\r' && bytes.get(index + 1) != Some(&b'\n'))
    };
    bytes.iter().enumerate().filter(ends_line).count()
}

/// The number of lines that are not empty, which no count of rows can exceed.
pub(super) fn count_lines(text: &str) -> usize {
    let is_end = |byte: u8| (byte == b'\n') | (byte == b'\r');
    let bytes = text.as_bytes();
    let pairs = bytes.iter().zip(bytes.iter().skip(1));
    1 + pairs
        .map(|(&a, &b)| usize::from(is_end(a) & !is_end(b)))
        .sum::<usize>()
}
