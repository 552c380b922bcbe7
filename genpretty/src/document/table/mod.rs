//! Tables, whose cells are documents.
//!
//! A [`Table`] becomes a [`Doc`] that lays itself out once it knows how much of the line is left.

mod cell;
mod codes;
mod draw;
mod fit;
mod options;

use alloc::vec::Vec;
use core::fmt;

use crate::document::doc::Doc;
use fit::Fitter;
pub use options::{Align, Rules};

/// Rows of cells under a header.
///
/// A table too wide for the page continues in panels, each of which repeats the first column. A
/// cell wraps only if its column would not fit beside the first column even in a panel of its own.
/// Nothing is ever cut.
///
/// ```
/// use genpretty::table::{Align, Table};
///
/// let table = Table::new(["city", "people"])
///     .align(1, Align::Right)
///     .row(["Oslo", "717710"])
///     .row(["東京", "14187176"]);
/// assert_eq!(
///     table.to_string(),
///     "\
/// ┌──────┬──────────┐
/// │ city │   people │
/// ├──────┼──────────┤
/// │ Oslo │   717710 │
/// │ 東京 │ 14187176 │
/// └──────┴──────────┘"
/// );
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Table {
    header: Vec<Doc>,
    rows: Vec<Vec<Doc>>,
    /// Columns and their alignments; a later entry wins.
    aligns: Vec<(usize, Align)>,
    rules: Rules,
}

impl Table {
    /// A table with this header and no rows. [`Table::default`] makes a table without a header.
    ///
    /// ```
    /// assert_eq!(genpretty::table::Table::new(["a"]).to_string(), "┌───┐\n│ a │\n└───┘");
    /// ```
    pub fn new(header: impl IntoIterator<Item: Into<Doc>>) -> Self {
        Self { header: header.into_iter().map(Into::into).collect(), ..Self::default() }
    }

    /// Adds a row. The table has as many columns as its longest row, and shorter rows end in empty
    /// cells.
    ///
    /// ```
    /// let table = genpretty::table::Table::default().row(["a", "b"]).row(["c"]);
    /// assert_eq!(table.to_string(), "┌───┬───┐\n│ a │ b │\n│ c │   │\n└───┴───┘");
    /// ```
    pub fn row(self, cells: impl IntoIterator<Item: Into<Doc>>) -> Self {
        self.rows([cells])
    }

    /// Adds each of these rows.
    ///
    /// ```
    /// let table = genpretty::table::Table::default().rows((1..3).map(|n| [n.to_string()]));
    /// assert_eq!(table.to_string(), "┌───┐\n│ 1 │\n│ 2 │\n└───┘");
    /// ```
    pub fn rows(mut self, rows: impl IntoIterator<Item: IntoIterator<Item: Into<Doc>>>) -> Self {
        self.extend(rows);
        self
    }

    /// Aligns a column, counted from 0, and its header. A column that no row has is ignored.
    ///
    /// ```
    /// use genpretty::table::{Align, Table};
    ///
    /// let table = Table::new(["total"]).align(0, Align::Right).row(["7"]);
    /// assert_eq!(table.to_string().lines().nth(3), Some("│     7 │"));
    /// ```
    pub fn align(mut self, column: usize, align: Align) -> Self {
        self.aligns.push((column, align));
        self
    }

    /// Chooses the lines that the table is drawn with.
    ///
    /// ```
    /// use genpretty::table::{Rules, Table};
    ///
    /// assert_eq!(Table::new(["a"]).rules(Rules::Ascii).to_string(), "+---+\n| a |\n+---+");
    /// ```
    pub fn rules(mut self, rules: Rules) -> Self {
        self.rules = rules;
        self
    }
}

/// Every line of the table starts in the column where the first line starts. A table has no flat
/// form, so the enclosing groups break. A table without cells is the empty document.
impl From<Table> for Doc {
    fn from(table: Table) -> Self {
        let Table { header, rows, aligns, rules } = table;
        let Some(fitter) = Fitter::new(header, rows, aligns, rules) else { return Self::empty() };
        Self::with_room(move |room| fitter.lay_out(room)).align()
    }
}

impl From<&Table> for Doc {
    fn from(table: &Table) -> Self {
        table.clone().into()
    }
}

/// Adds rows.
impl<Row: IntoIterator<Item: Into<Doc>>> Extend<Row> for Table {
    fn extend<I: IntoIterator<Item = Row>>(&mut self, rows: I) {
        self.rows.extend(rows.into_iter().map(|row| row.into_iter().map(Into::into).collect()));
    }
}

/// A table of these rows, without a header.
impl<Row: IntoIterator<Item: Into<Doc>>> FromIterator<Row> for Table {
    fn from_iter<I: IntoIterator<Item = Row>>(rows: I) -> Self {
        Self::default().rows(rows)
    }
}

/// Lays the table out at width 80, or at the width given, as in `{:60}`.
impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&Doc::from(self), f)
    }
}
