//! Goes through a text line by line, and finds the secret after each label.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::label::{Label, Sibling, after_end_of_item, labels};
use super::secret::Secret;
use super::syntax::{Field, Separator, after_blanks, after_quotes, is_delimiter, is_word};
use super::{PLACEHOLDER, Redactor};
use crate::line::{trim_end, without_end};

/// A part of a text, and what is printed in its place.
#[derive(Debug)]
pub struct Replacement {
    pub range: Range<usize>,
    pub with: String,
}

/// What a search has found in one text.
#[derive(Debug, Default)]
pub struct Findings {
    /// In order, and without overlaps.
    pub replacements: Vec<Replacement>,
    /// For each label, the index of its name.
    pub names: Vec<usize>,
    /// Whether a secret's brackets were never closed, so that later lines were hidden too.
    pub has_abandoned_block: bool,
}

impl Findings {
    /// Whether each label is followed by `: `, by one string or word, and by the end of the field.
    /// No selector would hide more than such a secret.
    pub fn are_simple(&self, text: &str) -> bool {
        let is_simple = |Replacement { range, .. }: &Replacement| {
            let (before, after) = (&text.as_bytes()[..range.start], &text[range.end..]);
            let is_atom = match &text.as_bytes()[range.clone()] {
                [b'"', inside @ .., b'"'] => !inside.contains(&b'"'),
                word => word.iter().all(|&byte| is_word(byte)),
            };
            let is_before_field = after.strip_prefix(", ").is_some_and(|next| {
                Field::at_start_of(next.as_bytes()).is_some_and(|it| it.rest.starts_with(b" "))
            });
            let is_last = after.starts_with(" }") || after.starts_with('}');
            let follows_label =
                matches!(before, [.., last, b':', b' '] if is_word(*last) || *last == b'"');
            is_atom && follows_label && (is_before_field || is_last)
        };
        self.replacements.len() == self.names.len() && self.replacements.iter().all(is_simple)
    }
}

/// The state of a search, which carries over from one text to the next.
#[derive(Debug, Default)]
pub struct Search {
    /// A secret that has reached the end of the last line.
    unfinished: Option<Secret>,
    /// The index of a name that ended the last line as a label, and the item that it labels.
    awaited: Option<(usize, Sibling)>,
    /// Whether the last line has lost its line end to a block, all of which gets one placeholder.
    is_line_open: bool,
    /// Whether an unclosed block is hidden to the end of the text, however far that is.
    is_whole_text: bool,
}

impl Search {
    pub(super) fn of_whole_text() -> Self {
        Self { is_whole_text: true, ..Self::default() }
    }

    /// Searches whole lines.
    ///
    /// `skip` lets the caller handle a part of the text itself. It gets the end of the last secret
    /// and the position of a label, and returns the end of the part round that label, if there is one.
    pub fn find(
        &mut self,
        redactor: &Redactor,
        text: &str,
        skip: impl Fn(usize, usize) -> Option<usize>,
    ) -> Findings {
        let mut findings = Findings::default();
        let may_skip_all = !self.is_whole_text && !self.is_in_secret();
        if may_skip_all && redactor.first_mention(text.as_bytes()).is_none() {
            return findings;
        }
        let mut offset = 0;
        for whole_line in text.split_inclusive('\n') {
            let line = Line {
                text: without_end(whole_line),
                len: whole_line.len(),
                offset,
                placeholder: &redactor.placeholder,
            };
            let mut at = self.resume(line, &mut findings);
            while let Some(label) = labels(&redactor.names, line.text, at).next() {
                let hidden_until = findings.replacements.last().map_or(0, |last| last.range.end);
                at = match skip(hidden_until, offset + label.start.max(at)) {
                    Some(end) => line.text.len().min(end - offset),
                    None => self.hide_after(&label, line, &mut findings),
                };
            }
            offset += whole_line.len();
        }
        findings
    }

    /// Whether the next line may start with a secret.
    pub fn is_in_secret(&self) -> bool {
        self.unfinished.is_some() || self.awaited.is_some()
    }

    /// Whether the line end of the last line is among the text that was replaced.
    pub fn is_line_open(&self) -> bool {
        self.is_line_open
    }

    /// Hides what belongs to a label of an earlier line, and returns where the rest of the line starts.
    fn resume(&mut self, line: Line<'_>, findings: &mut Findings) -> usize {
        if let Some((name, sibling)) = self.awaited.take() {
            let label = awaited_label(line.text, name, sibling);
            return label.map_or(0, |label| self.hide_after(&label, line, findings));
        }
        let Some(secret) = self.unfinished.take() else { return 0 };
        let Some(start) = secret.start_in(line.text) else { return 0 };
        let with = if self.is_line_open { "" } else { line.placeholder };
        self.hide(secret, line, start, with.into(), findings)
    }

    /// Hides the value of a label, and returns where the rest of the line starts.
    fn hide_after(&mut self, label: &Label<'_>, line: Line<'_>, findings: &mut Findings) -> usize {
        if let Some(sibling) = label.awaits {
            self.awaited = Some((label.name, sibling));
            return line.text.len();
        }
        findings.names.push(label.name);
        let value = after_quotes(&line.text.as_bytes()[label.value_start..]);
        let after_placeholder = value.strip_prefix(PLACEHOLDER.as_bytes()).map(after_quotes);
        if after_placeholder.is_some_and(is_delimiter) && label.separator != Separator::Bar {
            return label.value_start;
        }
        // The quotes keep JSON valid.
        let quote = if label.separator == Separator::Colon { label.quote } else { "" };
        let with = [quote, line.placeholder, quote].concat();
        let secret = Secret::new(label.separator, &line.text[..label.start], self.is_whole_text);
        self.hide(secret, line, label.value_start, with, findings)
    }

    /// Hides a secret's part of a line from `start` on, and returns where the rest starts.
    fn hide(
        &mut self,
        mut secret: Secret,
        line: Line<'_>,
        start: usize,
        with: String,
        findings: &mut Findings,
    ) -> usize {
        let text = &line.text.as_bytes()[start..];
        let len = secret.read(text);
        let continues = len.is_none() && !secret.is_abandoned();
        let end = match len {
            Some(len) => start + len,
            None if continues && secret.is_block() => line.len,
            None => start + trim_end(text).len(),
        };
        if start < end {
            let range = line.offset + start..line.offset + end;
            findings.replacements.push(Replacement { range, with });
        }
        self.is_line_open = end > line.text.len();
        findings.has_abandoned_block |= secret.is_abandoned();
        self.unfinished = continues.then_some(secret);
        if len.is_some() { end } else { line.text.len() }
    }
}

#[derive(Clone, Copy)]
struct Line<'t> {
    /// The line without its line end.
    text: &'t str,
    /// The length of the line with its line end.
    len: usize,
    /// The position of the line in the whole text.
    offset: usize,
    placeholder: &'t str,
}

/// The label for the item in a line, when the line before has ended in the name:
///
/// ```text
/// web-1  |     name: Some(
/// web-1  |         "TOKEN",      awaits an item
/// web-1  |     ),                awaits a field
/// web-1  |     value: "k7Qz",    is labelled
/// ```
///
/// The length of the prefix is not known, so the item may start after any run of spaces.
fn awaited_label(line: &str, name: usize, sibling: Sibling) -> Option<Label<'_>> {
    let after_run = |spaces: &'static str| {
        let mut rest = line;
        core::iter::from_fn(move || {
            let item = after_blanks(rest.split_once(spaces)?.1.as_bytes());
            rest = &line[line.len() - item.len()..];
            Some(item)
        })
    };
    let start_of = |item: &[u8]| line.len() - item.len();
    for item in after_run("  ") {
        if let Some(field) = Field::at_start_of(item) {
            let label = Label::of_field(name, start_of(item), line, &field);
            return sibling.accepts(field.name).then_some(label);
        }
        if item.starts_with(b")") && after_end_of_item(item).is_empty() {
            let label = Label::new(name, start_of(item), line, b"");
            return (sibling == Sibling::Item).then_some(Label { awaits: Some(sibling), ..label });
        }
    }
    let item = after_run("    ").chain(after_run("  ")).next()?;
    (sibling == Sibling::Item).then(|| Label::new(name, start_of(item), line, item))
}

/// The text with the replacements made.
pub fn apply(text: &str, replacements: &[Replacement]) -> String {
    let mut result = String::with_capacity(text.len() + PLACEHOLDER.len());
    let mut done = 0;
    for Replacement { range, with } in replacements {
        result.push_str(&text[done..range.start]);
        result.push_str(with);
        done = range.end;
    }
    result + &text[done..]
}
