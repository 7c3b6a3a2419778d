//! All that a caller can ask of a read.

use super::options::{Options, Selector};
use crate::message::quoted;

/// [`Options`], and what else to read.
///
/// ```
/// use newton_smith::table::Request;
///
/// let text = "depth,heat,count\n1.5,20,3\n2.5,-999.0,1\n4,12,7\n";
/// let data = Request::default().weight("count").missing(-999).read(text)?.data?;
/// assert_eq!(data.points, [[1.5, 20.0], [4.0, 12.0]]);
/// assert_eq!(data.weights, Some(vec![3.0, 7.0]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Request {
    /// The x and y columns, and the layout.
    pub options: Options,
    /// The column of the rows' weights.
    pub weight: Option<Selector>,
    /// Stand-ins for no value.
    pub missing: Vec<String>,
    /// The sheet of a workbook. If none, the first visible one with a table of numbers.
    pub sheet: Option<Selector>,
}

impl Request {
    /// Takes the rows' weights from a column. A negative or missing weight drops its row.
    #[must_use]
    pub fn weight(mut self, column: impl Into<Selector>) -> Self {
        self.weight = Some(column.into());
        self
    }

    /// Adds a stand-in for no value. A number matches however it is written, and a word in any case.
    #[must_use]
    pub fn missing(mut self, value: impl ToString) -> Self {
        self.missing.push(value.to_string());
        self
    }

    /// Reads this sheet of a workbook.
    #[must_use]
    pub fn sheet(mut self, sheet: impl Into<Selector>) -> Self {
        self.sheet = Some(sheet.into());
        self
    }

    /// The names by which columns are asked for.
    pub(super) fn names(&self) -> Vec<&str> {
        let selectors = self.options.columns.iter().chain([&self.weight]).flatten();
        let names = selectors.filter_map(|selector| match selector {
            Selector::Name(name) if name.trim().parse::<usize>().is_err() => Some(name.as_str()),
            _ => None,
        });
        names.collect()
    }
}

impl Selector {
    /// Its index among `count` things, of which `named` finds one by name.
    pub(super) fn index(
        &self,
        count: usize,
        named: impl Fn(&str) -> Option<usize>,
    ) -> Option<usize> {
        let at = |position: usize| position.checked_sub(1).filter(|&index| index < count);
        match self {
            Self::Position(position) => at(*position),
            Self::Name(name) => named(name).or_else(|| at(name.trim().parse().ok()?)),
        }
    }

    pub(super) fn shown(&self) -> String {
        match self {
            Self::Name(name) => quoted(name),
            Self::Position(position) => position.to_string(),
        }
    }
}

impl From<Options> for Request {
    fn from(options: Options) -> Self {
        Self {
            options,
            ..Self::default()
        }
    }
}
