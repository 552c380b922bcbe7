//! Text and blank space.

use crate::document::doc::{Break, Doc};

/// The document with nothing in it, which every join leaves out.
///
/// ```
/// # use genpretty::doclayout::*;
/// assert_eq!(render(&above_blank("a", empty()), None), "a");
/// ```
pub const fn empty() -> Doc {
    Doc::empty()
}

/// Text whose spaces do not break. Its newlines start new lines, and merge with a [`blankline`]
/// next to them.
///
/// ```
/// # use genpretty::doclayout::*;
/// assert_eq!(render(&nest(2, literal("a b\nc")), Some(1)), "  a b\n  c");
/// ```
pub fn literal(text: impl AsRef<str>) -> Doc {
    match text.as_ref() {
        "" => empty(),
        text => Doc::of_lines(text, Break::NEWLINE),
    }
}

/// A space, or a line break if the next word does not fit. Consecutive spaces merge into one. At
/// the start or end of a line, the space prints nothing.
///
/// ```
/// # use genpretty::doclayout::*;
/// let words = literal("a") + space() + "b" + space() + "c";
/// assert_eq!(render(&words, Some(3)), "a b\nc");
/// ```
pub const fn space() -> Doc {
    Doc::of_break(Break::SPACE)
}

/// A line break, unless the line is still empty.
///
/// ```
/// # use genpretty::doclayout::*;
/// assert_eq!(render(&(cr() + "a" + cr() + cr() + "b"), None), "a\nb");
/// ```
pub const fn cr() -> Doc {
    Doc::of_break(Break::RETURN)
}

/// A blank line before the next text, unless a blank line is already there. At the end of the
/// document, it only ends the last line.
///
/// ```
/// # use genpretty::doclayout::*;
/// assert_eq!(render(&(literal("a") + blankline() + blankline() + "b"), None), "a\n\nb");
/// ```
pub fn blankline() -> Doc {
    blanklines(1)
}

/// At least `count` blank lines (at most 32,767) before the next text. Requests in a row merge to
/// the largest.
///
/// ```
/// # use genpretty::doclayout::*;
/// assert_eq!(render(&(literal("a") + blanklines(2) + blankline() + "b"), None), "a\n\n\nb");
/// ```
pub fn blanklines(count: usize) -> Doc {
    Doc::of_break(Break::blank_lines(count))
}

/// Text that is printed only at the start of a line, such as an escape for a character that is
/// special only at the start of a line.
///
/// ```
/// # use genpretty::doclayout::*;
/// let sum = literal("1") + space() + after_break("\\") + "+";
/// assert_eq!(render(&sum, None), "1 +");
/// assert_eq!(render(&sum, Some(2)), "1\n\\+");
/// ```
pub fn after_break(text: impl AsRef<str>) -> Doc {
    literal(text).after_break()
}

/// A document that is printed unless blank space or the end follows it.
///
/// ```
/// # use genpretty::doclayout::*;
/// let command = literal("\\LaTeX") + before_non_blank("{}");
/// assert_eq!(render(&(command.clone() + "s"), None), "\\LaTeX{}s");
/// assert_eq!(render(&(command + space() + "is"), None), "\\LaTeX is");
/// ```
pub fn before_non_blank(doc: impl Into<Doc>) -> Doc {
    doc.into().before_non_blank()
}
