//! Writes a passage with each value laid out and each secret hidden.

use std::borrow::Cow;

use genpretty::__private::redactor::Search;
use genpretty::columns;

use super::find::{Extent, Value, quotes};
use super::last_comma::without_last_commas;
use super::output::Output;
use super::passage::Reading;
use super::redact::{Secrets, Surroundings};
use super::style::Style;

/// Adds the new text of a passage to the output, which may end in the middle of a line.
pub(super) fn rewrite(
    reading: &mut Reading,
    style: &Style<'_>,
    mut secrets: Option<&mut Secrets<'_>>,
    output: &mut Output<'_>,
) {
    let replacements = secrets.as_mut().map_or(Vec::new(), |it| it.find_round_values(reading));
    let text = &reading.text;
    let mut replacements = replacements.iter().peekable();
    let mut done = 0;
    let ends = reading.values.iter().map(Some).chain([None]);
    for value in ends {
        let prose_end = value.map_or(text.len(), |value| value.range.start);
        while let Some(secret) = replacements.next_if(|secret| secret.range.start < prose_end) {
            output.push(&text[done..secret.range.start]);
            output.push(&secret.with);
            done = secret.range.end;
        }
        output.push(&text[done..prose_end]);
        if let Some(value) = value {
            write_value(value, reading, style, secrets.as_deref_mut(), output);
            done = value.range.end;
        }
    }
}

fn write_value(
    value: &Value,
    reading: &Reading,
    style: &Style<'_>,
    mut secrets: Option<&mut Secrets<'_>>,
    output: &mut Output<'_>,
) {
    let mut one_line = reading.on_one_line(value);
    let place = output.place(reading.prefix.as_ref());
    if style.keeps(&one_line, value.extent, place) {
        return output.push(&one_line);
    }
    let is_too_long = || place.margin + place.column + columns(&one_line) > style.width;
    if !value.is_regular && value.extent != Extent::Inline && (style.edits_values || is_too_long())
    {
        one_line = without_last_commas(&one_line).into();
    }
    let mut text = match &mut secrets {
        Some(secrets) => secrets.hide_in_value(&one_line, &Surroundings::of(value, &reading.text)),
        None => Cow::Borrowed(&*one_line),
    };
    let is_cut_off = value.extent == Extent::CutOff;
    if is_cut_off || text.contains('\'') {
        text = quotes::protect_strings(&text, is_cut_off).into();
    }
    let mut search = Search::default();
    style.lay_out(&text, value.extent, place, &mut |lines| match &mut secrets {
        // A byte string has `b"` in it, and a row of hex has `|`.
        Some(secrets) if style.args.bytes && (lines.contains("b\"") || lines.contains('|')) => {
            output.push_value(&secrets.hide_in_bytes(&mut search, lines));
        }
        _ => output.push_value(lines),
    });
}
