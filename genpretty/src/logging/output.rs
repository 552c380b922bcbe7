//! Finds out what a layer's formatters write: JSON, plain text or coloured text.
//!
//! The `Writer` that a layer passes on does not tell. `format().json()` and
//! `format().with_ansi(false)` ignore its colour flag, and neither exposes its settings. So each
//! formatter is given a sample to format, and the result is inspected.

use alloc::string::String;
use core::fmt;

use tracing_core::field::{FieldSet, Value};
use tracing_core::span::{Attributes, Record};
use tracing_core::{Callsite, Event, Interest, Kind, Level, Metadata, Subscriber};
use tracing_subscriber::Registry;
use tracing_subscriber::fmt::format::{DefaultFields, Writer};
use tracing_subscriber::fmt::{FormatFields, FormattedFields, layer};
use tracing_subscriber::layer::SubscriberExt;
use tracing_subscriber::registry::LookupSpan;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Output {
    Plain,
    Colored,
    Json,
}

impl Output {
    /// The kind of output that a formatter's text for a sample is.
    pub(super) fn of_sample(text: &str) -> Self {
        if text.starts_with('{') && text.trim_end().ends_with('}') {
            Self::Json
        } else if text.contains('\x1b') {
            Self::Colored
        } else {
            Self::Plain
        }
    }
}

/// The callsite of the samples, and of a span without fields.
struct Sample;

pub(super) static SAMPLE: Metadata<'static> = {
    let fields = FieldSet::new(&["message", "sample"], tracing_core::identify_callsite!(&Sample));
    let (file, line, module) = (Some(file!()), Some(line!()), Some(module_path!()));
    Metadata::new("sample", module_path!(), Level::INFO, file, line, module, fields, Kind::EVENT)
};

impl Callsite for Sample {
    fn set_interest(&self, _: Interest) {}

    fn metadata(&self) -> &Metadata<'_> {
        &SAMPLE
    }
}

/// Whether a field formatter writes `{}` for no fields. `JsonFields` cannot be named without the
/// feature `json`.
pub(super) fn writes_json(format: &impl for<'w> FormatFields<'w>) -> bool {
    let mut text = String::new();
    let no_values = SAMPLE.fields().value_set(&[]);
    _ = format.format_fields(Writer::new(&mut text), Record::new(&no_values));
    text == "{}"
}

/// The text that an event formatter makes of a sample, with a writer that has this colour flag.
pub(super) fn format_sample(
    has_ansi: bool,
    format: impl FnOnce(Writer<'_>, &Event<'_>) -> fmt::Result,
) -> String {
    let mut buffer = if has_ansi { ansi_buffer().unwrap_or_default() } else { Default::default() };
    let mut fields = SAMPLE.fields().iter();
    if let (Some(message), Some(sample)) = (fields.next(), fields.next()) {
        let value: Option<&dyn Value> = Some(&"sample");
        let values = [(&message, value), (&sample, value)];
        _ = format(buffer.as_writer(), &Event::new(&SAMPLE, &SAMPLE.fields().value_set(&values)));
    }
    buffer.fields
}

/// An empty buffer whose writer has the colour flag set. Only a layer can make one, for a span.
fn ansi_buffer() -> Option<FormattedFields<DefaultFields>> {
    let subscriber = Registry::default().with(layer().with_ansi(true));
    let id = subscriber.new_span(&Attributes::new_root(&SAMPLE, &SAMPLE.fields().value_set(&[])));
    let span = subscriber.span(&id)?;
    span.extensions_mut().remove()
}
