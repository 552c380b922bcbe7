//! Handles stored span text that was not made for the layer that is about to print it.
//!
//! tracing-subscriber formats the fields of a span once for each type of field formatter, when the
//! span opens, and stores the text in the span.

use alloc::string::String;
use alloc::vec::Vec;
use core::cmp::Reverse;
use core::sync::atomic::{AtomicBool, Ordering};

use tracing_core::Subscriber;
use tracing_subscriber::fmt::{FmtContext, FormatFields, FormattedFields};
use tracing_subscriber::registry::LookupSpan;

use crate::text::controls::without_escapes;

/// Whether any layer has stored span text with colour. Until one has, no span needs to be looked at.
static HAS_COLORED_SPANS: AtomicBool = AtomicBool::new(false);

pub(super) fn note_colored_span() {
    if !HAS_COLORED_SPANS.load(Ordering::Relaxed) {
        HAS_COLORED_SPANS.store(true, Ordering::Relaxed);
    }
}

/// The stored text of each of the event's spans that has colour in it.
///
/// A layer without colour can meet such text. It may share its spans with a coloured layer, or its
/// event formatter may override its colour flag.
pub(super) fn colored_spans<S, N>(context: &FmtContext<'_, S, N>) -> Vec<String>
where
    S: Subscriber + for<'a> LookupSpan<'a>,
    N: for<'w> FormatFields<'w> + 'static,
{
    if !HAS_COLORED_SPANS.load(Ordering::Relaxed) {
        return Vec::new();
    }
    let Some(scope) = context.event_scope() else { return Vec::new() };
    let texts = scope.filter_map(|span| {
        let extensions = span.extensions();
        let text = &extensions.get::<FormattedFields<N>>()?.fields;
        text.contains('\x1b').then(|| text.clone())
    });
    let mut texts: Vec<String> = texts.collect();
    // The text of one span may be a part of another's, so the longest is replaced first.
    texts.sort_unstable_by_key(|text| Reverse(text.len()));
    texts
}

/// The text of an event, with the colour codes removed from the text of its spans.
pub(super) fn without_colors_of(spans: &[String], event: String) -> String {
    spans.iter().fold(event, |event, span| event.replace(span, &without_escapes(span)))
}

/// Stores an empty JSON object in each span that has no text for this layer, because the span was
/// opened before a reload. The JSON format would panic on such a span.
pub(super) fn add_missing_spans<S, N>(context: &FmtContext<'_, S, N>)
where
    S: Subscriber + for<'a> LookupSpan<'a>,
    N: for<'w> FormatFields<'w> + 'static,
{
    // The format lists the spans that are entered, even for an event with another parent.
    let entered = context.lookup_current().into_iter().flat_map(|span| span.scope());
    for span in entered.chain(context.event_scope().into_iter().flatten()) {
        if span.extensions().get::<FormattedFields<N>>().is_none() {
            span.extensions_mut().replace(FormattedFields::<N>::new("{}".into()));
        }
    }
}
