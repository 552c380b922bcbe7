//! The core vocabulary: lines, groups and indentation.

use anstyle::Style;

use super::Doc;
use super::branch::{Join, Op};
use super::breaks::{Break, capped, capped_signed};
use super::decoration::Decoration;
use super::handle::Modifiers;
use super::measure::{BREAKS, Measure};
use super::subdocs::Subdocs;
use crate::document::theme::Role;

impl Doc {
    /// The document with nothing in it.
    ///
    /// ```
    /// use genpretty::Doc;
    ///
    /// assert_eq!((Doc::empty() + "a").to_string(), "a");
    /// ```
    #[inline]
    pub const fn empty() -> Self {
        Self::EMPTY
    }

    /// Whether this is [`Doc::empty`]. `Doc::text("")` does not count as empty, because it is one
    /// line high.
    ///
    /// ```
    /// use genpretty::Doc;
    ///
    /// assert!(Doc::empty().nest(2).is_empty());
    /// assert!(!Doc::text("").is_empty());
    /// ```
    #[inline]
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        self.is_tagged_empty()
    }

    /// A line break, or a space in a flat group.
    ///
    /// ```
    /// use genpretty::{Doc, docs};
    ///
    /// let pair = docs!["a", Doc::line(), "b"].group();
    /// assert_eq!(pair.render(3), "a b");
    /// assert_eq!(pair.render(2), "a\nb");
    /// ```
    #[inline]
    pub const fn line() -> Self {
        Self::of_break(Break::LINE)
    }

    /// A line break, or nothing in a flat group.
    ///
    /// ```
    /// use genpretty::{Doc, docs};
    ///
    /// let pair = docs!["a", Doc::soft_line(), "b"].group();
    /// assert_eq!(pair.render(2), "ab");
    /// assert_eq!(pair.render(1), "a\nb");
    /// ```
    #[inline]
    pub const fn soft_line() -> Self {
        Self::of_break(Break::SOFT_LINE)
    }

    /// A line break at any width. No group around it is flat.
    ///
    /// ```
    /// use genpretty::{Doc, docs};
    ///
    /// let lines = docs!["a", Doc::line(), "b", Doc::hard_line(), "c"].group();
    /// assert_eq!(lines.render(80), "a\nb\nc");
    /// ```
    #[inline]
    pub const fn hard_line() -> Self {
        Self::of_break(Break::HARD_LINE)
    }

    /// As many items on each line as fit, with a space between them. Each item is a group. An item
    /// that breaks shares no line with its neighbours, and empty items are left out.
    ///
    /// ```
    /// let words = genpretty::Doc::fill("the quick brown fox".split(' '));
    /// assert_eq!(words.render(10), "the quick\nbrown fox");
    /// ```
    pub fn fill(items: impl IntoIterator<Item: Into<Doc>>) -> Self {
        Self::joined(Join::Fill, items.into_iter().map(|item| item.into().group()))
    }

    /// Lays this document out flat if it fits on the line together with the text that follows, up
    /// to the next place where a line may break. Otherwise the document's own lines break, and each
    /// group inside is decided separately.
    ///
    /// ```
    /// use genpretty::{Doc, docs};
    ///
    /// let sum = docs!["1", Doc::line(), "+ 2"].group();
    /// let binding = docs!["x =", Doc::line(), sum, ";"].group();
    /// assert_eq!(binding.render(10), "x = 1 + 2;");
    /// assert_eq!(binding.render(6), "x =\n1 + 2;");
    /// assert_eq!(binding.render(5), "x =\n1\n+ 2;");
    /// ```
    #[inline]
    pub fn group(mut self) -> Self {
        self.add_flags(Modifiers::GROUP);
        self
    }

    /// Moves the margin right by `columns`, or left if `columns` is negative. The margin is the
    /// column where a line starts after a break in this document. One call moves the margin by at
    /// most 32,767.
    ///
    /// ```
    /// use genpretty::{Doc, docs};
    ///
    /// assert_eq!(docs!["a", Doc::line(), "b"].nest(2).to_string(), "a\n  b");
    /// ```
    #[inline]
    pub fn nest(mut self, columns: isize) -> Self {
        self.add_nest(capped_signed(columns));
        self
    }

    /// As `nest`, in place. Nesting has no effect on text, or on a document that is already
    /// aligned.
    #[inline]
    pub(super) fn add_nest(&mut self, columns: i16) {
        let Some(modifiers) = self.modifiers().filter(|modifiers| !modifiers.has(Modifiers::ALIGN))
        else {
            return;
        };
        match modifiers.nest.checked_add(columns) {
            Some(nest) => self.set_modifiers(Modifiers { nest, ..modifiers }),
            None => {
                *self = core::mem::take(self).in_own_branch();
                self.set_modifiers(Modifiers { flags: 0, nest: columns });
            }
        }
    }

    #[inline]
    pub(super) fn add_flags(&mut self, flags: u8) {
        if let Some(modifiers) = self.modifiers() {
            self.set_modifiers(Modifiers { flags: modifiers.flags | flags, ..modifiers });
        }
    }

    /// Moves the margin to the column where this document starts.
    ///
    /// ```
    /// use genpretty::{Doc, docs};
    ///
    /// let names = docs!["a,", Doc::line(), "b"].align();
    /// assert_eq!(docs!["use ", names].to_string(), "use a,\n    b");
    /// ```
    #[inline]
    pub fn align(mut self) -> Self {
        self.add_flags(Modifiers::ALIGN);
        self
    }

    /// Prints `flat` in a flat group, and this document otherwise.
    ///
    /// ```
    /// use genpretty::{Doc, docs};
    ///
    /// let comma = Doc::text(",").flat_alt(Doc::empty());
    /// let list = docs!["item", comma].bracket("[", "]", 2);
    /// assert_eq!(list.render(80), "[item]");
    /// assert_eq!(list.render(5), "[\n  item,\n]");
    /// ```
    pub fn flat_alt(self, flat: impl Into<Doc>) -> Self {
        let flat = flat.into();
        let measure = Measure::either(self.measure(), flat.measure());
        Self::branch(Op::FlatAlt, Subdocs::from([self, flat]), measure)
    }

    /// A group of this document between brackets. If the group breaks, the content gets lines of
    /// its own, indented by `indent` columns. To line the content up after the bracket, use
    /// [`Doc::align`].
    ///
    /// ```
    /// use genpretty::{Doc, docs};
    ///
    /// let list = Doc::join(["1", "2"], docs![",", Doc::line()]).bracket("[", "]", 2);
    /// assert_eq!(list.render(6), "[1, 2]");
    /// assert_eq!(list.render(5), "[\n  1,\n  2\n]");
    /// ```
    pub fn bracket(self, open: impl Into<Doc>, close: impl Into<Doc>, indent: isize) -> Self {
        if self.is_empty() {
            return open.into() + close;
        }
        (open.into() + (Self::soft_line() + self).nest(indent) + Self::soft_line() + close).group()
    }

    /// Puts this document in parentheses if `precedence` is less than `required`. `precedence` is
    /// that of the document's outermost operator, and `required` is the lowest precedence that its
    /// context allows without parentheses.
    ///
    /// ```
    /// use genpretty::Doc;
    ///
    /// let (sum, product) = (6, 7);
    /// let factor = Doc::text("a + b").parens_below(sum, product);
    /// let term = (factor + " * c").parens_below(product, sum);
    /// assert_eq!(term.to_string(), "(a + b) * c");
    /// ```
    pub fn parens_below<P: PartialOrd>(self, precedence: P, required: P) -> Self {
        if precedence < required { Self::text("(") + self.align() + ")" } else { self }
    }

    /// Adds spaces until the cursor is `columns` (at most 32,767) right of where this document
    /// starts. No spaces are added if the document is already wider, or at the end of a line.
    ///
    /// ```
    /// use genpretty::Doc;
    ///
    /// assert_eq!((Doc::text("id").pad_to(5) + ": u8").to_string(), "id   : u8");
    /// assert_eq!((Doc::text("length").pad_to(5) + ": u8").to_string(), "length: u8");
    /// ```
    pub fn pad_to(self, columns: usize) -> Self {
        let columns = capped(columns);
        (self + "").enclosed_in(Op::PadTo(columns), |measure| Measure {
            flat: measure.flat.max(columns.into()),
            head: measure.head.max(if measure.has(BREAKS) { 0 } else { columns.into() }),
            ..measure
        })
    }

    /// Says what this text is, so that a [`Theme`](crate::output::Theme) can colour it.
    ///
    /// ```
    /// use genpretty::Doc;
    /// use genpretty::output::{Printers, Role};
    ///
    /// let number = Doc::text("42").role(Role::Number);
    /// assert_eq!(Printers::terminal().render(&number), "\x1b[35m42\x1b[0m");
    /// ```
    pub fn role(self, role: Role) -> Self {
        self.decorated(Decoration::Role(role))
    }

    /// Gives this text a style, on top of the styles around it. Plain output ignores it.
    ///
    /// ```
    /// use genpretty::Doc;
    /// use genpretty::anstyle::Style;
    /// use genpretty::output::Printers;
    ///
    /// let hot = Doc::text("hot").style(Style::new().bold());
    /// assert_eq!(Printers::terminal().render(&hot), "\x1b[1mhot\x1b[0m");
    /// ```
    pub fn style(self, style: Style) -> Self {
        self.decorated(Decoration::Style(style))
    }
}

impl Default for Doc {
    #[inline]
    fn default() -> Self {
        Self::empty()
    }
}
