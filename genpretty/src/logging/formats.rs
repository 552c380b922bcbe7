//! Stands between a `fmt` layer and its two formatters, so that they see only rewritten fields.
//!
//! A field formatter alone is not enough. The pretty and JSON formats use one for spans, but read an
//! event's fields by themselves. So events are rewritten before any format gets them. The full and
//! compact formats then pass them on to the field formatter, which must not rewrite them again.

use alloc::string::String;
use alloc::vec::Vec;
use core::any::type_name;
use core::cell::Cell;
use core::fmt::{self, Debug};
use core::marker::PhantomData;
use std::sync::OnceLock;

use tracing_core::span::Record;
use tracing_core::{Event, Subscriber};
use tracing_subscriber::field::RecordFields;
use tracing_subscriber::fmt::format::Writer;
use tracing_subscriber::fmt::{FmtContext, FormatEvent, FormatFields, FormattedFields};
use tracing_subscriber::registry::LookupSpan;

use super::output::{Output, format_sample, writes_json};
use super::record::Fields;
use super::rewrite::{Options, Rewriter};
use super::spans::{add_missing_spans, colored_spans, note_colored_span, without_colors_of};

/// An event formatter that gets its fields laid out. [`LayOutFields`](super::LayOutFields) makes one.
///
/// ```
/// use genpretty::logging::{EventFormat, LayOutFields};
/// use tracing_subscriber::fmt::{SubscriberBuilder, format::Format};
///
/// let builder: SubscriberBuilder<_, EventFormat<Format>> = tracing_subscriber::fmt().lay_out_fields(Ok)?;
/// # Ok::<(), genpretty::Error>(())
/// ```
pub struct EventFormat<E> {
    inner: E,
    /// What `inner` writes when the layer's colour flag is off, and when it is on.
    outputs: [OnceLock<Output>; 2],
}

impl<E> EventFormat<E> {
    pub(super) fn new(inner: E) -> Self {
        Self { inner, outputs: Default::default() }
    }

    /// What the inner formatter writes with this colour flag. Only the first call makes a sample.
    fn output(&self, has_ansi: bool, make_sample: impl FnOnce() -> String) -> Output {
        let known = &self.outputs[usize::from(has_ansi)];
        known.get().copied().unwrap_or_else(|| {
            // Inside `get_or_init`, a formatter that logs an event of its own would deadlock.
            let output = Output::of_sample(&make_sample());
            *known.get_or_init(|| output)
        })
    }
}

impl<E: Debug> Debug for EventFormat<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("EventFormat").field(&self.inner).finish()
    }
}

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
    options: Options,
    is_json: bool,
    closure: PhantomData<fn() -> C>,
}

impl<N: for<'w> FormatFields<'w>, C> FieldFormat<N, C> {
    pub(super) fn new(inner: N, options: Options) -> Self {
        Self { is_json: writes_json(&inner), inner, options, closure: PhantomData }
    }

    fn rewrite(&self, fields: &impl RecordFields, writer: &Writer<'_>, output: Output) -> Fields {
        let rewriter = Rewriter::new(&self.options, output, writer.sanitizes_ansi_escapes());
        Fields::rewritten(&|visitor| fields.record(visitor), rewriter)
    }

    /// The text of a span is made before any event formatter runs, so only the layer's flag is known.
    fn rewrite_span(&self, fields: &impl RecordFields, writer: &Writer<'_>) -> Fields {
        let output = match writer.has_ansi_escapes() {
            _ if self.is_json => Output::Json,
            true => Output::Colored,
            false => Output::Plain,
        };
        if output == Output::Colored {
            note_colored_span();
        }
        self.rewrite(fields, writer, output)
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
        mut writer: Writer<'_>,
        event: &Event<'_>,
    ) -> fmt::Result {
        let format = |writer: Writer<'_>, event: &Event<'_>| {
            let _rewritten = Rewritten::begin();
            self.inner.format_event(context, writer, event)
        };
        let field_format = context.field_format();
        let output = if field_format.is_json {
            add_missing_spans(context);
            Output::Json
        } else {
            let has_ansi = writer.has_ansi_escapes();
            self.output(has_ansi, || {
                without_colors_of(&colored_spans(context), format_sample(has_ansi, format))
            })
        };

        let metadata = event.metadata();
        // The layer's own report that a span opens or closes holds no data of the program.
        let fields = (!metadata.is_span()).then(|| field_format.rewrite(event, &writer, output));
        let write = |writer: Writer<'_>| match &fields {
            None => format(writer, event),
            Some(fields) => fields.replay(metadata.fields(), |values| {
                if event.is_contextual() {
                    format(writer, &Event::new(metadata, values))
                } else {
                    format(writer, &Event::new_child_of(event.parent().cloned(), metadata, values))
                }
            }),
        };

        let is_plain = output == Output::Plain && !field_format.options.forces_color();
        let spans = if is_plain { colored_spans(context) } else { Vec::new() };
        if spans.is_empty() {
            return write(writer);
        }
        let mut text = String::new();
        write(Writer::new(&mut text))?;
        writer.write_str(&without_colors_of(&spans, text))
    }
}

impl<'w, N: for<'a> FormatFields<'a>, C> FormatFields<'w> for FieldFormat<N, C> {
    fn format_fields<R: RecordFields>(&self, writer: Writer<'w>, fields: R) -> fmt::Result {
        if Rewritten::are::<R>() {
            return self.inner.format_fields(writer, fields);
        }
        self.rewrite_span(&fields, &writer)
            .as_record(|record| self.inner.format_fields(writer, record))
    }

    /// Only the inner formatter knows how to join fields: with a space, a comma, or in one JSON
    /// object. But the `FormattedFields` that it takes cannot be constructed with colour. So the fields
    /// are joined without colour, and if the new ones were appended, they are written again with it.
    fn add_fields(&self, span: &'w mut FormattedFields<Self>, fields: &Record<'_>) -> fmt::Result {
        let fields = self.rewrite_span(fields, &span.as_writer());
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
    /// Whether an `EventFormat` is running its inner formatter.
    static HAS_REWRITTEN: Cell<bool> = const { Cell::new(false) };
}

/// Keeps `HAS_REWRITTEN` set until it is dropped. It holds the flag's previous value.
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
