//! Stands between a `fmt` layer and its two formatters, so that they see only rewritten fields.
//!
//! A field formatter alone would not do. The pretty and JSON formats use it for spans, but read an
//! event's fields by themselves. So events are rewritten before any format gets them. The full and
//! compact formats then pass them on to the field formatter, which must not rewrite them again.

use alloc::string::String;
use core::any::type_name;
use core::cell::Cell;
use core::fmt::{self, Debug};
use core::marker::PhantomData;

use tracing_core::span::Record;
use tracing_core::{Event, Subscriber};
use tracing_subscriber::field::RecordFields;
use tracing_subscriber::fmt::format::Writer;
use tracing_subscriber::fmt::{FmtContext, FormatEvent, FormatFields, FormattedFields};
use tracing_subscriber::registry::LookupSpan;

use super::record::Fields;
use super::rewrite::{Output, Rewriter};

/// An event formatter that gets its fields laid out. [`LayOutFields`](super::LayOutFields) makes one.
///
/// ```
/// use genpretty::logging::{EventFormat, LayOutFields};
/// use tracing_subscriber::fmt::{SubscriberBuilder, format::Format};
///
/// let builder: SubscriberBuilder<_, EventFormat<Format>> = tracing_subscriber::fmt().lay_out_fields(Ok)?;
/// # Ok::<(), genpretty::Error>(())
/// ```
#[derive(Debug)]
pub struct EventFormat<E>(pub(super) E);

/// A field formatter that gets its fields laid out. [`LayOutFields`](super::LayOutFields) makes one.
///
/// Layers whose field formatters have the same type share the text of a span's fields. `C`, the type
/// of the closure, keeps a layer from printing what another one has left unredacted.
///
/// ```
/// use genpretty::logging::{FieldFormat, LayOutFields};
/// use tracing_subscriber::fmt::{SubscriberBuilder, format::DefaultFields};
///
/// let builder: SubscriberBuilder<FieldFormat<DefaultFields, _>, _> =
///     tracing_subscriber::fmt().lay_out_fields(Ok)?;
/// # Ok::<(), genpretty::Error>(())
/// ```
pub struct FieldFormat<N, C> {
    inner: N,
    rewriter: Rewriter,
    is_json: bool,
    options: PhantomData<fn() -> C>,
}

impl<N: for<'w> FormatFields<'w>, C> FieldFormat<N, C> {
    pub(super) fn new(inner: N, rewriter: Rewriter) -> Self {
        Self { is_json: writes_json(&inner), inner, rewriter, options: PhantomData }
    }

    fn rewrite(&self, fields: &impl RecordFields, writer: &Writer<'_>) -> Fields {
        let output = match self.is_json {
            true => Output::Json,
            false => Output::Text {
                has_color: writer.has_ansi_escapes(),
                escapes_controls: writer.sanitizes_ansi_escapes(),
            },
        };
        Fields::rewritten(&|visitor| fields.record(visitor), &self.rewriter, output)
    }
}

impl<N: Debug, C> Debug for FieldFormat<N, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("FieldFormat").field(&self.inner).finish_non_exhaustive()
    }
}

impl<S, N, C, E> FormatEvent<S, FieldFormat<N, C>> for EventFormat<E>
where
    S: Subscriber + for<'a> LookupSpan<'a>,
    N: for<'w> FormatFields<'w> + 'static,
    C: 'static,
    E: FormatEvent<S, FieldFormat<N, C>>,
{
    fn format_event(
        &self,
        context: &FmtContext<'_, S, FieldFormat<N, C>>,
        writer: Writer<'_>,
        event: &Event<'_>,
    ) -> fmt::Result {
        let metadata = event.metadata();
        let format = |writer, event: &Event<'_>| {
            let _rewritten = Rewritten::begin();
            self.0.format_event(context, writer, event)
        };
        // The layer's own report that a span opens or closes has no data of the program's.
        if metadata.is_span() {
            return format(writer, event);
        }
        let fields = context.field_format().rewrite(event, &writer);
        fields.replay(metadata.fields(), |values| match event.is_contextual() {
            true => format(writer, &Event::new(metadata, values)),
            false => {
                format(writer, &Event::new_child_of(event.parent().cloned(), metadata, values))
            }
        })
    }
}

impl<'w, N: for<'a> FormatFields<'a>, C> FormatFields<'w> for FieldFormat<N, C> {
    fn format_fields<R: RecordFields>(&self, writer: Writer<'w>, fields: R) -> fmt::Result {
        if Rewritten::are::<R>() {
            return self.inner.format_fields(writer, fields);
        }
        self.rewrite(&fields, &writer).as_record(|record| self.inner.format_fields(writer, record))
    }

    /// Only the inner formatter knows how to join fields: with a space, a comma, or in one JSON
    /// object. But the `FormattedFields` that it takes cannot be made with colour. So it joins them
    /// without, and where it has appended the new fields, those are written again with colour.
    fn add_fields(&self, span: &'w mut FormattedFields<Self>, fields: &Record<'_>) -> fmt::Result {
        let fields = self.rewrite(fields, &span.as_writer());
        if fields.is_empty() {
            return Ok(());
        }
        fields.as_record(|record| {
            let mut joined = FormattedFields::new(span.fields.clone());
            self.inner.add_fields(&mut joined, record)?;
            let mut added = String::new();
            self.inner.format_fields(Writer::new(&mut added), record)?;
            span.fields = joined.fields;
            let Some(before) = span.fields.strip_suffix(&added) else { return Ok(()) };
            span.fields.truncate(before.len());
            self.inner.format_fields(span.as_writer(), record)
        })
    }
}

std::thread_local! {
    /// An `EventFormat` is running the formatter inside it.
    static HAS_REWRITTEN: Cell<bool> = const { Cell::new(false) };
}

/// Keeps `HAS_REWRITTEN` set while it lives, and holds what that was before.
struct Rewritten(bool);

impl Rewritten {
    fn begin() -> Self {
        Self(HAS_REWRITTEN.replace(true))
    }

    /// Whether fields of this type are the rewritten event, and not a span that is opened meanwhile.
    fn are<R: RecordFields>() -> bool {
        type_name::<R>() == type_name::<&Event<'_>>() && HAS_REWRITTEN.get()
    }
}

impl Drop for Rewritten {
    fn drop(&mut self) {
        HAS_REWRITTEN.set(self.0);
    }
}

/// Whether a formatter writes `{}` for no fields. `JsonFields` cannot be named without its feature.
fn writes_json(format: &impl for<'w> FormatFields<'w>) -> bool {
    let mut text = String::new();
    _ = Fields::default().as_record(|record| format.format_fields(Writer::new(&mut text), record));
    text == "{}"
}
