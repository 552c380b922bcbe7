//! A document as a string.

use alloc::string::String;

use super::fragments::full_render;
use super::style::{Mode, Style};
use crate::document::doc::{Doc, PlainSink};

/// The text of a document in the default [`Style`].
///
/// ```
/// # use genpretty::hughes::*;
/// assert_eq!(render(&sep(["a", "b"])), "a b");
/// ```
#[must_use]
pub fn render(doc: &Doc) -> String {
    render_style(Style::default(), doc)
}

/// The text of a document in `style`.
///
/// ```
/// # use genpretty::hughes::*;
/// let style = Style { mode: Mode::Page, line_length: 2, ribbons_per_line: 1.0 };
/// assert_eq!(render_style(style, &sep(["a", "b"])), "a\nb");
/// ```
#[must_use]
pub fn render_style(style: Style, doc: &Doc) -> String {
    if style.mode == Mode::Page {
        let mut plain = PlainSink::new();
        doc.lay_out(&style.frame(), &mut plain);
        return plain.into_string();
    }
    full_render(style, String::new(), |text, fragment| fragment.added_to(text), doc)
}
