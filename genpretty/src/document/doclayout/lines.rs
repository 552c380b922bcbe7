//! How the lines of a document start and end.

use crate::document::doc::Doc;

/// Starts every line with `prefix`, except the first if the document starts in mid-line. On an
/// empty line the prefix has no trailing spaces. A newline in the prefix counts as a space.
///
/// ```
/// # use genpretty::doclayout::*;
/// assert_eq!(render(&prefixed("> ", above_blank("a", "b")), None), "> a\n>\n> b");
/// ```
pub fn prefixed(prefix: impl AsRef<str>, doc: impl Into<Doc>) -> Doc {
    content(doc).prefixed(&prefix.as_ref().replace('\n', " "))
}

/// As [`prefixed`], with `columns` spaces (at most 32,767).
///
/// ```
/// # use genpretty::doclayout::*;
/// assert_eq!(render(&nest(2, above("a", "b")), None), "  a\n  b");
/// ```
pub fn nest(columns: usize, doc: impl Into<Doc>) -> Doc {
    content(doc).indented(columns)
}

/// `start`, and then the document with its later lines indented by `columns`.
///
/// ```
/// # use genpretty::doclayout::*;
/// assert_eq!(render(&hang(3, "1. ", hsep(["one", "two"])), Some(8)), "1. one\n   two");
/// ```
pub fn hang(columns: usize, start: impl Into<Doc>, doc: impl Into<Doc>) -> Doc {
    start.into() + nest(columns, doc)
}

/// Starts every line at the left edge of the page, whatever prefixes are around or in it.
///
/// ```
/// # use genpretty::doclayout::*;
/// assert_eq!(render(&nest(2, vcat([literal("a"), flush("#if")])), None), "  a\n#if");
/// ```
pub fn flush(doc: impl Into<Doc>) -> Doc {
    content(doc).flush()
}

/// The document with no line broken for want of room.
///
/// ```
/// # use genpretty::doclayout::*;
/// assert_eq!(render(&hsep([literal("see"), nowrap(hsep(["p.", "7"]))]), Some(6)), "see\np. 7");
/// ```
pub fn nowrap(doc: impl Into<Doc>) -> Doc {
    doc.into().unwrappable()
}

/// The document without the line breaks and breaking spaces at its end.
///
/// ```
/// # use genpretty::doclayout::*;
/// assert_eq!(render(&(chomp(literal("a") + blankline() + space()) + "b"), None), "ab");
/// ```
pub fn chomp(doc: impl Into<Doc>) -> Doc {
    doc.into().chomped()
}

/// The document without the newlines and blank lines at its start.
///
/// ```
/// # use genpretty::doclayout::*;
/// assert_eq!(render(&(literal("a") + nestle(blankline() + "b")), None), "ab");
/// ```
pub fn nestle(doc: impl Into<Doc>) -> Doc {
    doc.into().nestled()
}

/// Converts to a document, and turns the empty text into the empty document, since doclayout does
/// not tell the two apart.
fn content(doc: impl Into<Doc>) -> Doc {
    Some(doc.into()).filter(|doc| !doc.is_empty_or_empty_text()).unwrap_or_default()
}
