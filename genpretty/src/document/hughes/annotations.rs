//! Values attached to parts of a document, and where those parts end up.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::any::Any;
use core::ops::Range;

use super::fragments::{Fragment, full_render};
use super::style::Style;
use crate::document::doc::{Decoration, Doc};

/// Attaches a value of any type to a document. An annotation never changes the layout, so the empty
/// document takes no annotation.
///
/// ```
/// # use genpretty::hughes::*;
/// assert_eq!(render(&hsep([annotate("keyword", "let"), text("x")])), "let x");
/// ```
pub fn annotate(annotation: impl Any + Send + Sync, doc: impl Into<Doc>) -> Doc {
    doc.into().decorated(Decoration::Annotation(Arc::new(Box::new(annotation))))
}

/// Where an annotated document is in the rendered text.
///
/// ```
/// # use genpretty::hughes::*;
/// let (text, spans) = render_spans::<u8>(Style::default(), &parens(annotate(7_u8, "é")));
/// assert_eq!((&text[spans[0].range.clone()], spans[0].annotation), ("é", 7));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Span<A> {
    /// The bytes from the start of the document's first text to the end of its last text.
    pub range: Range<usize>,
    /// The value that was passed to [`annotate`].
    pub annotation: A,
}

/// The text of a document, and the spans of its annotations of type `A` in the order of their
/// starts.
///
/// ```
/// # use genpretty::hughes::*;
/// let call = annotate('c', beside(annotate('f', "max"), parens("1")));
/// let (text, spans) = render_spans::<char>(Style::default(), &call);
/// assert_eq!(text, "max(1)");
/// let spans: Vec<_> = spans.into_iter().map(|span| (span.annotation, span.range)).collect();
/// assert_eq!(spans, [('c', 0..6), ('f', 0..3)]);
/// ```
#[must_use]
pub fn render_spans<A: Any + Clone>(style: Style, doc: &Doc) -> (String, Vec<Span<A>>) {
    let mut spans = Vec::new();
    let mut open = Vec::new();
    let step = |text: String, fragment: Fragment<'_>| {
        match fragment {
            Fragment::Start(value) => {
                if let Some(annotation) = value.downcast_ref::<A>().cloned() {
                    open.push(spans.len());
                    spans.push(Span { range: text.len()..text.len(), annotation });
                }
            }
            Fragment::End(value) if value.is::<A>() => {
                if let Some(at) = open.pop() {
                    spans[at].range.end = text.len();
                }
            }
            _ => {}
        }
        fragment.added_to(text)
    };
    (full_render(style, String::new(), step, doc), spans)
}

/// The text of a document, with a string inserted before and after each annotation of type `A`.
/// `start` and `end` make those strings from the annotation. The inserted strings take no room in
/// the layout.
///
/// ```
/// # use genpretty::hughes::*;
/// let doc = hsep([annotate("b", "let"), text("x")]);
/// let (start, end) = (|tag: &&str| format!("<{tag}>"), |tag: &&str| format!("</{tag}>"));
/// assert_eq!(render_decorated(Style::default(), start, end, &doc), "<b>let</b> x");
/// ```
pub fn render_decorated<A: Any>(
    style: Style,
    mut start: impl FnMut(&A) -> String,
    mut end: impl FnMut(&A) -> String,
    doc: &Doc,
) -> String {
    let step = |text: String, fragment: Fragment<'_>| {
        let decoration = match fragment {
            Fragment::Start(value) => value.downcast_ref().map(&mut start),
            Fragment::End(value) => value.downcast_ref().map(&mut end),
            _ => return fragment.added_to(text),
        };
        text + &decoration.unwrap_or_default()
    };
    full_render(style, String::new(), step, doc)
}
