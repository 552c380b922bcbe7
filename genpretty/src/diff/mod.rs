//! What differs between two values, as paths and as lines.

mod capture;
mod lines;
mod paths;

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use crate::print::Pretty;
use crate::tape::Order;
use crate::tree::{Id, Kind, Node, Tree};
use crate::view::pretty;

/// How many changes `Display` lists. The line diff shows them all.
const MOST_LISTED: usize = 20;

/// Compares two values as they print. The order of a hash table is never a difference, and skipped
/// and redacted fields are not seen.
///
/// For a value that has only `Debug`, or to redact parts of one, pass a [`View`](crate::View).
///
/// ```
/// use std::collections::HashMap;
///
/// let old = HashMap::from([("api", 80), ("www", 443)]);
/// let new = HashMap::from([("api", 81), ("www", 443)]);
/// assert_eq!(genpretty::diff(&old, &new).to_string(), "\
/// [\"api\"]: 80 → 81
///
/// - {\"api\": 80, \"www\": 443}
/// + {\"api\": 81, \"www\": 443}");
/// ```
#[must_use]
pub fn diff<L: Pretty + ?Sized, R: Pretty + ?Sized>(left: &L, right: &R) -> Diff {
    Diff::new(&left, &right, Order::Unknown)
}

/// The result of [`diff`]. `Display` gives the paths that differ and then a line diff, or nothing if
/// the values print alike.
///
/// ```
/// assert_eq!(genpretty::diff(&1, &2).to_string(), ".: 1 → 2\n\n- 1\n+ 2");
/// ```
#[derive(Clone)]
pub struct Diff {
    left: Tree,
    right: Tree,
    changes: Vec<(Option<Id>, Option<Id>)>,
    color: bool,
}

impl Diff {
    /// Compares two values after sorting the groups of `order` and beyond.
    pub(crate) fn new(left: &dyn Pretty, right: &dyn Pretty, order: Order) -> Self {
        let ([left, right], _) = capture::capture([left, right], order);
        Self { changes: paths::changes(&left, &right), left, right, color: false }
    }

    /// Whether the values print alike.
    ///
    /// ```
    /// assert!(genpretty::diff(&f64::NAN, &f64::NAN).is_empty());
    /// ```
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.changes.is_empty()
    }

    /// The places that differ, in the order of printing.
    ///
    /// ```
    /// let diff = genpretty::diff(&[1, 2, 3], &[1, 3]);
    /// assert_eq!(diff.changes().map(|c| c.to_string()).collect::<Vec<_>>(), ["[1]: removed 2"]);
    /// ```
    #[must_use]
    pub fn changes(&self) -> impl ExactSizeIterator<Item = Change<'_>> {
        self.changes.iter().map(|&(left, right)| Change {
            left: left.map(|id| self.left.node(id)),
            right: right.map(|id| self.right.node(id)),
        })
    }

    /// Whether `Display` shows what is removed in red and what is added in green. Off by default.
    ///
    /// ```
    /// assert!(genpretty::diff(&1, &2).color(true).to_string().ends_with("\x1b[32m+ 2\x1b[0m"));
    /// ```
    #[must_use]
    pub fn color(self, on: bool) -> Self {
        Self { color: on, ..self }
    }
}

impl fmt::Display for Diff {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_empty() {
            return Ok(());
        }
        self.changes().take(MOST_LISTED).try_for_each(|change| writeln!(f, "{change}"))?;
        if self.changes.len() > MOST_LISTED {
            writeln!(f, ".. {} more changes", self.changes.len() - MOST_LISTED)?;
        }
        let text =
            |tree| pretty(tree).fill(false).trailing_commas().multiline_strings().to_string();
        lines::write(f, &text(&self.left), &text(&self.right), self.color)
    }
}

impl fmt::Debug for Diff {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.changes()).finish()
    }
}

/// One place where two values differ. `Display` gives its path and the values there, shortened;
/// of strings with several lines, it gives the first line that differs.
///
/// ```
/// let diff = genpretty::diff(&(1, [2]), &(1, [3]));
/// assert_eq!(diff.changes().next().unwrap().to_string(), ".1[0]: 2 → 3");
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Change<'d> {
    left: Option<Node<'d>>,
    right: Option<Node<'d>>,
}

impl<'d> Change<'d> {
    /// The value on the left, unless one was added here.
    ///
    /// ```
    /// assert!(genpretty::diff(&[1], &[1, 2]).changes().all(|change| change.left().is_none()));
    /// ```
    #[must_use]
    pub fn left(self) -> Option<Node<'d>> {
        self.left
    }

    /// The value on the right, unless one was removed here.
    ///
    /// ```
    /// let diff = genpretty::diff(&[1], &[1, 2]);
    /// assert_eq!(diff.changes().next().unwrap().right().unwrap().path(), "[1]");
    /// ```
    #[must_use]
    pub fn right(self) -> Option<Node<'d>> {
        self.right
    }

    /// The [path](Node::path) of the value on the left, or else of the one that was added.
    ///
    /// ```
    /// let diff = genpretty::diff(&(1, [2]), &(1, [3]));
    /// assert_eq!(diff.changes().next().unwrap().path(), ".1[0]");
    /// ```
    #[must_use]
    pub fn path(self) -> String {
        self.left.or(self.right).map(Node::path).unwrap_or_default()
    }

    /// For two strings of which one has several lines, the first line that differs, counted from 1.
    fn first_line(self) -> Option<(usize, [Option<String>; 2])> {
        let [left, right] = [self.left?, self.right?]
            .map(|node| node.as_str().filter(|_| node.kind() == Kind::String));
        let texts = [left?, right?];
        let [left, right] = texts.each_ref().map(|text| text.split('\n'));
        let same = left.zip(right).take_while(|(left, right)| left == right).count();
        let lines = texts.each_ref().map(|text| text.split('\n').nth(same).map(String::from));
        texts.iter().any(|text| text.contains('\n')).then_some((same + 1, lines))
    }
}

impl fmt::Display for Change<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let short = |node| pretty(&node).max_depth(2).max_items(4).width(usize::MAX).to_string();
        let (path, values) = match self.first_line() {
            Some((number, lines)) => (
                format!("{}, line {number}", self.path()),
                lines.map(|line| line.map(|line| format!("{line:?}"))),
            ),
            None => (self.path(), [self.left, self.right].map(|node| node.map(short))),
        };
        match values {
            [Some(left), Some(right)] => write!(f, "{path}: {left} → {right}"),
            [Some(left), None] => write!(f, "{path}: removed {left}"),
            [None, right] => write!(f, "{path}: added {}", right.unwrap_or_default()),
        }
    }
}
