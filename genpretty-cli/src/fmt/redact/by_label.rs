//! Hides what follows each label in a text, line after line.

use std::ops::Range;

use super::PLACEHOLDER;
use super::label::{Label, Names, Separator, after_quotes};
use super::secret::{Secret, is_delimiter};
use crate::fmt::line::{trim_end, without_end};

/// A part of a text, and what is printed in its place.
pub(in crate::fmt) struct Replacement {
    pub(in crate::fmt) range: Range<usize>,
    pub(in crate::fmt) with: String,
}

/// What has been found in one text.
#[derive(Default)]
pub(super) struct Findings {
    /// In order, and apart.
    pub(super) replacements: Vec<Replacement>,
    /// For each label, the index of its name.
    pub(super) names: Vec<usize>,
    /// A secret's brackets were never closed, so lines after it were hidden too.
    pub(super) has_abandoned_block: bool,
}

/// Keeps a secret that goes on past the end of one text for the next.
#[derive(Default)]
pub(super) struct Search {
    unfinished: Option<Secret>,
    /// The last line has lost its line end to that secret, so that the lines of a block go into the
    /// placeholder on its first line.
    pub(super) is_line_open: bool,
}

impl Search {
    /// Searches whole lines. `skipped` gives the end of a part that starts after the given secret's
    /// end and holds the given position, if labels in that part are someone else's to hide.
    pub(super) fn find(
        &mut self,
        names: &Names,
        text: &str,
        skipped: impl Fn(usize, usize) -> Option<usize>,
    ) -> Findings {
        let mut findings = Findings::default();
        let mut offset = 0;
        for whole_line in text.split_inclusive('\n') {
            let line = Line { text: without_end(whole_line), len: whole_line.len(), offset };
            let mut at = self.resume(line, &mut findings);
            while let Some(label) = names.find_label(line.text, at) {
                let hidden_until = findings.replacements.last().map_or(0, |last| last.range.end);
                at = match skipped(hidden_until, offset + label.start) {
                    Some(end) => line.text.len().min(end - offset),
                    None => self.hide_after(&label, line, &mut findings),
                };
            }
            offset += whole_line.len();
        }
        findings
    }

    pub(super) fn is_in_secret(&self) -> bool {
        self.unfinished.is_some()
    }

    /// Hides more of the unfinished secret, and returns where the rest of the line starts.
    fn resume(&mut self, line: Line<'_>, findings: &mut Findings) -> usize {
        let Some(secret) = self.unfinished.take() else { return 0 };
        let Some(start) = secret.start_in(line.text) else { return 0 };
        let with = if self.is_line_open { "" } else { PLACEHOLDER };
        self.hide(secret, line, start, with.into(), findings)
    }

    fn hide_after(&mut self, label: &Label<'_>, line: Line<'_>, findings: &mut Findings) -> usize {
        findings.names.push(label.name);
        let value = after_quotes(&line.text.as_bytes()[label.value_start..]);
        let after_placeholder = value.strip_prefix(PLACEHOLDER.as_bytes()).map(after_quotes);
        if after_placeholder.is_some_and(is_delimiter) && label.separator != Separator::Bar {
            return label.value_start;
        }
        // JSON stays valid.
        let quote = if label.separator == Separator::Colon { label.quote } else { "" };
        let with = [quote, PLACEHOLDER, quote].concat();
        let end = self.hide(Secret::after(label), line, label.value_start, with, findings);
        if let Some(secret) = &mut self.unfinished {
            secret.note_place(&line.text[..label.start]);
        }
        end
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
        let goes_on = len.is_none() && !secret.is_abandoned();
        let end = match len {
            Some(len) => start + len,
            None if goes_on && secret.is_block() => line.len,
            None => start + trim_end(text).len(),
        };
        if start < end {
            let range = line.offset + start..line.offset + end;
            findings.replacements.push(Replacement { range, with });
        }
        self.is_line_open = end > line.text.len();
        findings.has_abandoned_block |= secret.is_abandoned();
        self.unfinished = goes_on.then_some(secret);
        if len.is_some() { end } else { line.text.len() }
    }
}

#[derive(Clone, Copy)]
struct Line<'t> {
    /// Without its line end, which `len` counts.
    text: &'t str,
    len: usize,
    /// Where it starts in the whole text.
    offset: usize,
}

pub(in crate::fmt) fn apply(text: &str, replacements: &[Replacement]) -> String {
    let mut result = String::with_capacity(text.len());
    let mut done = 0;
    for Replacement { range, with } in replacements {
        result.push_str(&text[done..range.start]);
        result.push_str(with);
        done = range.end;
    }
    result + &text[done..]
}
