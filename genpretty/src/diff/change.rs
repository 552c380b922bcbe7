//! One difference, as users see it.

use alloc::format;
use alloc::string::String;
use core::fmt;

use super::compare::Edit;
use super::side::SIDES;
use crate::error::Error;
use crate::tree::{Kind, Node, Tree};
use crate::view::pretty;

/// One place where two values differ. `Display` gives its path and the values there, shortened;
/// of strings with several lines, it gives the first line that differs.
///
/// ```
/// let diff = genpretty::diff(&(1, [2]), &(1, [3]));
/// assert_eq!(diff.changes().next().unwrap().to_string(), ".1[0]: 2 → 3");
/// ```
#[derive(Clone, Copy)]
pub struct Change<'d> {
    left: Option<Node<'d>>,
    right: Option<Node<'d>>,
    is_move: bool,
    /// The path gives the index of a set's entry, which the stored text of a `Diff` requires.
    has_set_indexes: bool,
    /// Why the values must not be shown. If this is set, the one change stands for all changes.
    refusal: Option<&'d Error>,
}

impl<'d> Change<'d> {
    const NOWHERE: Self =
        Self { left: None, right: None, is_move: false, has_set_indexes: false, refusal: None };

    pub(super) fn new(trees: &'d [Tree; 2], edit: Edit) -> Self {
        let [left, right] = SIDES.map(|side| match edit {
            Edit::Replaced(ids) | Edit::Moved(ids) => Some(trees[side].node(ids[side])),
            Edit::Only(its_side, id) => (its_side == side).then(|| trees[side].node(id)),
        });
        let is_move = matches!(edit, Edit::Moved(_));
        Self { left, right, is_move, ..Self::NOWHERE }
    }

    pub(super) fn refused(refusal: &'d Error) -> Self {
        Self { refusal: Some(refusal), ..Self::NOWHERE }
    }

    pub(super) fn as_stored(self) -> Self {
        Self { has_set_indexes: true, ..self }
    }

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

    /// The [path](Node::path) of the value on the left, or else of the one that was added. An
    /// entry of a set or of an unordered list has `[]` in place of an index.
    ///
    /// ```
    /// let diff = genpretty::diff(&(1, [2]), &(1, [3]));
    /// assert_eq!(diff.changes().next().unwrap().path(), ".1[0]");
    /// ```
    #[must_use]
    pub fn path(self) -> String {
        match self.left.or(self.right) {
            Some(node) if self.has_set_indexes => node.path(),
            Some(node) => node.path_without_set_indexes(),
            None => String::from("."),
        }
    }

    /// Whether an entry of a list has moved, from the place of [`left`](Self::left) to that of
    /// [`right`](Self::right). If it has changed as well, those changes come next.
    ///
    /// ```
    /// let diff = genpretty::diff(&["a", "b", "c"], &["b", "c", "a"]);
    /// let change = diff.changes().next().unwrap();
    /// assert!(change.is_move());
    /// assert_eq!(change.to_string(), r#"[0]: moved "a" to [2]"#);
    /// ```
    #[must_use]
    pub fn is_move(self) -> bool {
        self.is_move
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
        if let Some(refusal) = self.refusal {
            return fmt::Display::fmt(refusal, f);
        }
        let short = |node| pretty(&node).max_depth(2).max_items(4).width(usize::MAX).to_string();
        if let (true, Some(left), Some(right)) = (self.is_move, self.left, self.right) {
            return write!(
                f,
                "{}: moved {} {}",
                self.path(),
                short(left),
                destination([left, right])
            );
        }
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

/// Describes where an entry has moved. An entry can pass others and keep its index, if the entries
/// before it change too.
pub(super) fn destination([from, to]: [Node<'_>; 2]) -> String {
    match from.position() == to.position() {
        true => format!("past others, but is still [{}]", to.position()),
        false => format!("to [{}]", to.position()),
    }
}

impl fmt::Debug for Change<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut change = f.debug_struct("Change");
        change.field("left", &self.left).field("right", &self.right);
        if self.is_move {
            change.field("is_move", &true);
        }
        if let Some(refusal) = self.refusal {
            change.field("error", refusal);
        }
        change.finish()
    }
}
