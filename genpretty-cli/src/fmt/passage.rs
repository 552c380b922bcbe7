//! The lines that one value may span, which are held back until it ends.
//!
//! A passage starts with any line. It takes in the next one if the [`Finder`] expects an item or a
//! closer, and that line has one where a dump would:
//!
//! ```text
//! ready (see the docs      a passage of one line: it does not end in a bracket or a comma
//! got Job {                a passage of three lines: an item is expected,
//!     id: 7,               and is there, indented
//! } in 3 ms
//! ```

use std::borrow::Cow;

use genpretty::__private::escape_len;

use super::find::{Expected, Extent, Finder, Joint, Value};
use super::line::{GUIDE, Indentation, is_blank, starts_with_closer};
use super::prefix::Prefix;
use super::style::Style;

/// A value that nests deeper is left as it is. Each level takes two lines of up to 512 columns.
pub(super) const MAX_DEPTH: usize = 10_000;

/// What the later lines of a dump start with.
#[derive(Clone)]
pub(super) struct Margin {
    pub(super) prefix: Option<Prefix>,
    /// The fewest columns between that prefix and an item.
    least_indentation: usize,
}

impl Margin {
    /// Any indentation, and no prefix.
    pub(super) const ANY: Self = Self { prefix: None, least_indentation: 1 };

    /// The margin that the second line of a dump shows. `before_value` is the first up to its bracket.
    fn find(before_value: &str, second: &str) -> Self {
        if let Some(prefix) = Prefix::find(before_value, second) {
            return Self { least_indentation: prefix.least_indentation, prefix: Some(prefix) };
        }
        // One space is what a logger pads ` INFO` with, unless the dump is indented by one.
        let is_padded_too = Indentation::of(before_value).columns > 0;
        let is_one_enough = Indentation::of(second).columns == 1 && !is_padded_too;
        let is_aligned = before_value.is_empty();
        Self { prefix: None, least_indentation: if is_one_enough || is_aligned { 1 } else { 2 } }
    }

    /// The length of a line's prefix, if what is expected follows it.
    pub(super) fn admits(&self, line: &str, expected: Expected) -> Option<usize> {
        let prefix_len = self.prefix_len(line)?;
        let indentation = Indentation::of(&line[prefix_len..]);
        let rest = &line[prefix_len + indentation.bytes..];
        let is_item = indentation.columns >= self.least_indentation && !is_blank(rest);
        let is_expected = match expected {
            Expected::Nothing => false,
            Expected::ItemOrCloser => is_item || starts_with_closer(rest),
            Expected::Closer => starts_with_closer(rest),
        };
        is_expected.then_some(prefix_len)
    }

    fn prefix_len(&self, line: &str) -> Option<usize> {
        self.prefix.as_ref().map_or(Some(0), |prefix| prefix.len_in(line))
    }

    /// Whether a line that it does not admit may still be followed by more of the dump: the second
    /// line of a message in it, or a line of another process.
    fn is_interrupted_by(&self, line: &str) -> bool {
        self.admits(line, Expected::ItemOrCloser).is_some()
            || self.prefix_len(line).is_none_or(|len| is_blank(&line[len..]))
    }
}

pub(super) struct Passage {
    pub(super) text: String,
    finder: Finder,
    /// This is known from the second line on.
    margin: Option<Margin>,
    has_varying_prefix: bool,
}

/// A passage that has ended, with its values.
pub(super) struct Reading {
    pub(super) text: String,
    pub(super) values: Vec<Value>,
    pub(super) joints: Vec<Joint>,
    pub(super) prefix: Option<Prefix>,
    has_varying_prefix: bool,
    /// The same values would be found again after they are laid out.
    pub(super) is_regular: bool,
}

impl Passage {
    pub(super) fn new(line: &str) -> Self {
        let mut finder = Finder::default();
        finder.read_line(line, 0);
        Self { text: line.into(), finder, margin: None, has_varying_prefix: false }
    }

    pub(super) fn expected(&self) -> Expected {
        self.finder.expected()
    }

    pub(super) fn has_one_line(&self) -> bool {
        self.margin.is_none()
    }

    pub(super) fn margin(&self) -> Option<&Margin> {
        self.margin.as_ref()
    }

    /// Adds the next line if it belongs here, and returns whether it does.
    pub(super) fn take(&mut self, line: &str) -> bool {
        let prefix_len = match &self.margin {
            Some(margin) => margin.admits(line, self.expected()),
            None => self.admit_second_line(line),
        };
        let Some(prefix_len) = prefix_len else { return false };
        if let Some(prefix) = self.margin.as_ref().and_then(|margin| margin.prefix.as_ref()) {
            self.has_varying_prefix |= prefix.text() != &line[..prefix_len];
        }
        self.finder.read_line(line, prefix_len);
        self.text.push_str(line);
        true
    }

    /// Finds the margin if a line goes on with the first, and returns the length of its prefix.
    fn admit_second_line(&mut self, line: &str) -> Option<usize> {
        let margin = Margin::find(&self.text[..self.finder.first_opener()?], line);
        let prefix_len = margin.admits(line, self.expected())?;
        if let Some(prefix) = &margin.prefix {
            self.finder.note_prefix(prefix.text().len());
        }
        self.margin = Some(margin);
        Some(prefix_len)
    }

    /// Ends the passage before the `next` line, if there is one.
    ///
    /// A value that is still open counts as cut off. But of a dump of several lines only the inner
    /// values are taken if more of it may follow, or if it would fit in the `width`: to join its
    /// first lines would leave any later ones hanging.
    pub(super) fn end(self, next: Option<&str>, width: usize) -> Reading {
        let found = self.finder.finish();
        let prefix = self.margin.as_ref().and_then(|margin| margin.prefix.clone());
        let mut reading = Reading {
            is_regular: found.is_regular && prefix.is_none() && self.text.is_ascii(),
            text: self.text,
            values: found.values,
            joints: found.joints,
            prefix,
            has_varying_prefix: self.has_varying_prefix,
        };
        if let Some(value) = found.cut_off {
            let is_final = self.margin.is_none_or(|margin| {
                !next.is_some_and(|line| margin.is_interrupted_by(line))
                    && reading.on_one_line(&value).len() > width
            });
            if is_final {
                reading.values.retain(|other| other.range.end <= value.range.start);
                reading.values.push(value);
            }
        }
        if let Some(prefix_len) = reading.prefix.as_ref().map(|prefix| prefix.text().len()) {
            let in_prefix = reading.values.iter_mut().filter(|it| it.range.start < prefix_len);
            in_prefix.for_each(|value| value.extent = Extent::Inline);
        }
        reading
    }
}

impl Reading {
    /// Drops the values that have to stay as they are, and returns whether one was too deep.
    pub(super) fn leave_what_cannot_change(&mut self, style: &Style<'_>) -> bool {
        if self.has_varying_prefix && !style.args.merge_prefixed {
            self.values.clear();
        }
        let found = self.values.len();
        self.values.retain(|value| value.depth <= MAX_DEPTH);
        self.values.len() < found
    }

    /// The text of a value as `{:?}` would have it.
    pub(super) fn on_one_line(&self, value: &Value) -> Cow<'_, str> {
        let first = self.joints.partition_point(|joint| joint.range.end <= value.range.start);
        let last = self.joints.partition_point(|joint| joint.range.end < value.range.end);
        if first >= last {
            return self.text[value.range.clone()].into();
        }
        let mut line = String::with_capacity(value.range.len());
        let has_codes = self.text[value.range.clone()].contains('\x1b');
        let mut done = value.range.start;
        for joint in &self.joints[first..last] {
            line.push_str(&self.text[done..joint.range.start]);
            if has_codes {
                line.extend(self.codes_in(joint));
            }
            if joint.is_space {
                line.push(' ');
            }
            done = joint.range.end;
        }
        line.push_str(&self.text[done..value.range.end]);
        line.into()
    }

    /// The escape sequences at a line break that stay. Those of prefixes and guides go with them.
    fn codes_in(&self, joint: &Joint) -> impl Iterator<Item = &str> {
        let line_end = &self.text[joint.range.start..joint.prefix.start];
        let indentation = &self.text[joint.prefix.end..joint.range.end];
        let indentation = match indentation.rsplit_once(GUIDE) {
            // The codes that touch the last guide end its colour. Any later one is the text's.
            Some((_, after_guide)) => after_guide.split_once(' ').map_or("", |(_, rest)| rest),
            None => indentation,
        };
        escape_sequences(line_end).chain(escape_sequences(indentation))
    }
}

fn escape_sequences(text: &str) -> impl Iterator<Item = &str> {
    let starts = text.bytes().enumerate().filter(|&(_, byte)| byte == 0x1b);
    starts.filter_map(|(at, _)| Some(&text[at..][..escape_len(&text.as_bytes()[at..])?]))
}
