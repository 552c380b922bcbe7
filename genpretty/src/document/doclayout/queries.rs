//! The text and the size of a document.

use alloc::string::String;

use super::atoms::cr;
use crate::document::doc::{Doc, Frame, Sink};

/// The text of a document, wrapped to `width` if a width is given. For styles and links, use
/// [`Printers::terminal`](crate::output::Printers::terminal).
///
/// ```
/// # use genpretty::doclayout::*;
/// assert_eq!(render(&hsep(["a", "b"]), Some(1)), "a\nb");
/// assert_eq!(render(&hsep(["a", "b"]), None), "a b");
/// ```
#[must_use]
pub fn render(doc: &Doc, width: Option<usize>) -> String {
    doc.render(width.unwrap_or(usize::MAX))
}

/// Whether this is the empty document or the empty string. Blank space is not empty.
///
/// ```
/// # use genpretty::doclayout::*;
/// assert!(is_empty(&nest(2, "")));
/// assert!(!is_empty(&cr()));
/// ```
#[must_use]
pub fn is_empty(doc: &Doc) -> bool {
    doc.is_empty_or_empty_text()
}

/// The number of lines without wrapping: one more than the newlines.
///
/// ```
/// # use genpretty::doclayout::*;
/// assert_eq!(height(&above_blank("a", "b")), 3);
/// ```
#[must_use]
pub fn height(doc: &Doc) -> usize {
    Extent::of(doc, &Frame::page(usize::MAX)).newlines + 1
}

/// The columns of the widest line without wrapping. A block counts with its full width.
///
/// ```
/// # use genpretty::doclayout::*;
/// assert_eq!(offset(&hang(2, "- ", hsep(["one", "three"]))), 11);
/// ```
#[must_use]
pub fn offset(doc: &Doc) -> usize {
    Extent::of(doc, &Frame::page(usize::MAX)).widest
}

/// The columns of the widest line when every line is broken where it can be.
///
/// ```
/// # use genpretty::doclayout::*;
/// assert_eq!(min_offset(&hang(2, "- ", hsep(["one", "three"]))), 7);
/// ```
#[must_use]
pub fn min_offset(doc: &Doc) -> usize {
    Extent::of(&(doc.clone() + cr()), &Frame::page(0)).widest
}

/// The column where the document ends, without wrapping, if it starts at `column`.
///
/// ```
/// # use genpretty::doclayout::*;
/// assert_eq!(update_column(&literal("ab"), 10), 12);
/// assert_eq!(update_column(&above("ab", "c"), 10), 1);
/// ```
#[must_use]
pub fn update_column(doc: &Doc, column: usize) -> usize {
    doc.lay_out::<dyn Sink>(&Frame { column, ..Frame::page(usize::MAX) }, &mut Extent::default())
}

/// The terminal columns that one line of text takes.
///
/// ```
/// # use genpretty::doclayout::*;
/// assert_eq!(real_length("e\u{301}日👩‍🔬"), 5);
/// ```
#[must_use]
pub fn real_length(text: &str) -> usize {
    crate::width::columns(text)
}

/// A sink that only measures.
#[derive(Default)]
struct Extent {
    column: usize,
    widest: usize,
    newlines: usize,
}

impl Extent {
    fn of(doc: &Doc, frame: &Frame<'_>) -> Self {
        let mut extent = Self::default();
        doc.lay_out::<dyn Sink>(frame, &mut extent);
        extent
    }
}

impl Sink for Extent {
    fn text(&mut self, _text: &[u8], columns: usize) -> usize {
        self.spaces(columns);
        columns
    }

    fn spaces(&mut self, count: usize) {
        self.column = self.column.saturating_add(count);
        self.widest = self.widest.max(self.column);
    }

    fn newline(&mut self) {
        self.column = 0;
        self.newlines += 1;
    }

    fn takes_decorations(&self) -> bool {
        false
    }

    fn keeps_padding(&self) -> bool {
        true
    }
}
