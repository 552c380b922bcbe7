//! The choices of how a table looks.

/// Where the lines of a cell stand in their column.
///
/// ```
/// use genpretty::table::{Align, Table};
///
/// let table = Table::new(["title"]).align(0, Align::Center).row(["x"]);
/// assert_eq!(table.to_string().lines().nth(3), Some("│   x   │"));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Align {
    /// At the left.
    #[default]
    Left,
    /// In the middle. If the padding is odd, the extra space goes on the right.
    Center,
    /// At the right.
    Right,
}

/// The lines that a table is drawn with.
///
/// ```
/// use genpretty::table::{Rules, Table};
///
/// let table = Table::new(["op"]).row(["a|b"]);
/// assert_eq!(table.rules(Rules::Markdown).to_string(), "| op   |\n| ---- |\n| a\\|b |");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rules {
    /// Box-drawing characters.
    #[default]
    Unicode,
    /// `+`, `-` and `|`.
    Ascii,
    /// GitHub's Markdown. Markup in a cell is escaped and a line break becomes `<br>`. The page's
    /// width has no effect, since whatever shows the Markdown has a width of its own.
    Markdown,
}
