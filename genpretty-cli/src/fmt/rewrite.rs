//! Writes a passage with each value laid out and each secret hidden.

use std::borrow::Cow;

use super::find::{Extent, Value, quotes};
use super::output::Output;
use super::passage::Reading;
use super::redact::{Redactor, Surroundings};
use super::style::Style;

/// Adds the new text of a passage to the output, which may end in the middle of a line.
pub(super) fn rewrite(
    reading: &mut Reading,
    style: &Style<'_>,
    mut redactor: Option<&mut Redactor<'_>>,
    output: &mut Output,
) {
    let secrets = match &mut redactor {
        Some(redactor) => redactor.hide_in_prose(&reading.text, &mut reading.values),
        None => Vec::new(),
    };
    let text = &reading.text;
    let mut secrets = secrets.iter().peekable();
    let mut done = 0;
    let ends = reading.values.iter().map(Some).chain([None]);
    for value in ends {
        let prose_end = value.map_or(text.len(), |value| value.range.start);
        while let Some(secret) = secrets.next_if(|secret| secret.range.start < prose_end) {
            output.push(&text[done..secret.range.start]);
            output.push(&secret.with);
            done = secret.range.end;
        }
        output.push(&text[done..prose_end]);
        if let Some(value) = value {
            write_value(value, reading, style, redactor.as_deref_mut(), output);
            done = value.range.end;
        }
    }
}

fn write_value(
    value: &Value,
    reading: &Reading,
    style: &Style<'_>,
    mut redactor: Option<&mut Redactor<'_>>,
    output: &mut Output,
) {
    let one_line = reading.on_one_line(value);
    let place = output.place(reading.prefix.as_ref());
    if style.keeps(&one_line, value.extent, place) {
        return output.push(&one_line);
    }
    let mut text = match &mut redactor {
        Some(redactor) => {
            redactor.hide_in_value(&one_line, &Surroundings::of(value, &reading.text))
        }
        None => Cow::Borrowed(&*one_line),
    };
    let is_cut_off = value.extent == Extent::CutOff;
    if is_cut_off || text.contains('\'') {
        text = quotes::protect_strings(&text, is_cut_off).into();
    }
    let mut laid_out = style.lay_out(&text, value.extent, place);
    // A byte string has `b"` in it, and a row of hex has `|`.
    let shows_bytes = style.args.bytes && (laid_out.contains("b\"") || laid_out.contains('|'));
    if let Some(redactor) = redactor.filter(|_| shows_bytes) {
        laid_out = redactor.hide_in_bytes(&laid_out);
    }
    output.push_value(&laid_out);
}
