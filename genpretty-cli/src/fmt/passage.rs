//! The lines that one value may span, which are held back until the value ends.
//!
//! A passage starts with any line. It takes in the next line if the [`Finder`] expects more, and the
//! line has the [`Form`] of a dump. If the line is indented but lacks that form, it belongs to a
//! *foreign block*, in which only whole dumps of several lines are laid out:
//!
//! ```text
//! ready (see the docs      a passage of one line: it does not end in a bracket or a comma
//! got Job {                a passage of three lines
//!     id: 7,
//! } in 3 ms
//! ids = [                  a passage of one line,
//!   [1, 2],                and a foreign block
//! ]
//! ```

use std::borrow::Cow;
use std::ops::Range;

use genpretty::__private::escape_len;
use genpretty::__private::line::{GUIDE, Indentation, after_codes};

use super::find::{Expected, Extent, Finder, Joint, LineKind, Value};
use super::form::Form;
use super::margin::{Margin, Position};
use super::prefix::Prefix;
use super::stand_in;
use super::style::Style;

/// A value that nests deeper is left as it is. Each level takes two lines of up to 512 columns.
pub(super) const MAX_DEPTH: usize = 10_000;

/// Most dumps of several lines fit into this much, so their text need not be moved as it grows.
const USUAL_DUMP_BYTES: usize = 512;

/// The indentation of `--compact`.
const COMPACT_INDENT: usize = 2;

pub(super) struct Passage {
    pub(super) text: String,
    finder: Finder,
    /// The margin and the form of the later lines, once there is a second line.
    later_lines: Option<(Margin, Form)>,
    has_varying_prefix: bool,
    is_in_foreign_block: bool,
}

/// A passage that has ended, with its values.
pub(super) struct Reading {
    pub(super) text: String,
    pub(super) values: Vec<Value>,
    joints: Vec<Joint>,
    opaque_leaves: Vec<Range<usize>>,
    pub(super) prefix: Option<Prefix>,
    has_varying_prefix: bool,
    /// Whether the same values would be found again after they are laid out.
    pub(super) is_regular: bool,
    /// The margin of the foreign block that the next line is in, if there is one.
    pub(super) foreign_block: Option<Margin>,
}

impl Passage {
    pub(super) fn new(line: &str, is_in_foreign_block: bool) -> Self {
        let mut finder = Finder::default();
        finder.read_line(line, LineKind::First, 0, 0);
        let text = line.into();
        Self { text, finder, later_lines: None, has_varying_prefix: false, is_in_foreign_block }
    }

    pub(super) fn expected(&self) -> Expected {
        self.finder.expected()
    }

    pub(super) fn margin(&self) -> Option<&Margin> {
        self.later_lines.as_ref().map(|(margin, _)| margin)
    }

    /// Adds the next line if it belongs to the passage, and returns whether it does.
    pub(super) fn take(&mut self, line: &str, style: &Style<'_>) -> bool {
        let expected = self.expected();
        let is_second = self.later_lines.is_none();
        if is_second && expected == Expected::FirstItem {
            self.later_lines = self.guess_later_lines(line, style);
        }
        let Some((margin, form)) = &mut self.later_lines else { return false };
        let Some(prefix_len) = margin.prefix_len(line) else { return false };
        let indentation = Indentation::of(&line[prefix_len..]);
        let start = prefix_len + indentation.bytes;
        let content = after_codes(&line.as_bytes()[start..]);
        let Some(kind) = form.take(indentation.columns, content, expected) else {
            self.later_lines.take_if(|_| is_second);
            return false;
        };
        if let Some(prefix) = &margin.prefix {
            self.has_varying_prefix |= prefix.text() != &line[..prefix_len];
            if is_second {
                self.finder.note_prefix(prefix.text().len());
            }
        }
        if is_second {
            self.text.reserve(USUAL_DUMP_BYTES);
        }
        self.finder.read_line(line, kind, prefix_len, start);
        self.text.push_str(line);
        true
    }

    /// The margin and the form that the dump has if this is its second line.
    fn guess_later_lines(&self, second: &str, style: &Style<'_>) -> Option<(Margin, Form)> {
        let mut margin = self.margin_before(second)?;
        let column = Indentation::of(&second[margin.prefix_len(second)?..]).columns;
        let gap = margin.prefix.as_ref().map_or(0, Prefix::gap);
        margin.include(column);
        let indent = style.args.indent.or(style.args.compact.then_some(COMPACT_INDENT));
        Some((margin, Form::new(column, gap, indent)))
    }

    fn margin_before(&self, second: &str) -> Option<Margin> {
        Some(Margin::find(&self.text[..self.finder.first_opener()?], second))
    }

    /// The margin of the foreign block that a line is in, if the passage refuses the line.
    pub(super) fn foreign_block_at(&self, next: &str) -> Option<Margin> {
        let margin = match self.expected() {
            Expected::Nothing | Expected::NothingAfterCut => None,
            _ => self.margin().cloned().or_else(|| self.margin_before(next)),
        };
        margin.filter(|margin| margin.position_of(next) != Position::Outside)
    }

    /// Ends the passage before the `next` line, if there is one.
    ///
    /// A value that is still open counts as cut off, unless more of it may follow: to join its first
    /// lines would leave the later ones hanging. Then only its closed groups of several lines count.
    pub(super) fn end(self, next: Option<&str>, width: usize) -> Reading {
        let foreign_block = next.and_then(|next| self.foreign_block_at(next));
        let margin = self.later_lines.map(|(margin, _)| margin);
        let is_interrupted =
            margin.as_ref().zip(next).is_some_and(|(it, next)| it.is_interrupted_by(next));
        let may_continue = foreign_block.is_some() || is_interrupted;
        let is_inside =
            |it: &Margin| next.is_some_and(|next| it.position_of(next) == Position::Inside);
        let has_one_line = margin.is_none();
        let prefix = margin.and_then(|margin| margin.prefix);
        let found = self.finder.finish();
        let mut reading = Reading {
            is_regular: found.is_regular && prefix.is_none() && self.text.is_ascii(),
            text: self.text,
            values: found.values,
            joints: found.joints,
            opaque_leaves: found.opaque_leaves,
            prefix,
            has_varying_prefix: self.has_varying_prefix,
            foreign_block: foreign_block.filter(is_inside),
        };
        if may_continue || self.is_in_foreign_block {
            let Reading { text, values, .. } = &mut reading;
            values.retain(|value| {
                let is_outside_block = !value.is_enclosed && !self.is_in_foreign_block;
                is_outside_block || text[value.range.clone()].contains('\n')
            });
        } else if let Some(value) = found.cut_off {
            // On one line, the start of a dump would look as if nothing had been cut off.
            if has_one_line || reading.on_one_line(&value).len() > width {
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
    pub(super) fn drop_fixed_values(&mut self, style: &Style<'_>) -> bool {
        if self.has_varying_prefix && !style.args.merge_prefixed {
            self.values.clear();
        }
        let found = self.values.len();
        self.values.retain(|value| value.depth <= MAX_DEPTH);
        self.values.len() < found
    }

    /// Whether a position is in a leaf that has a stray bracket or quote.
    pub(super) fn is_opaque_at(&self, at: usize) -> bool {
        let next = self.opaque_leaves.partition_point(|leaf| leaf.end <= at);
        self.opaque_leaves.get(next).is_some_and(|leaf| leaf.start <= at)
    }

    /// The text of a value as `{:?}` would write it, with stand-ins in its opaque leaves.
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
            self.push_part(done..joint.range.start, &mut line);
            if has_codes {
                line.extend(self.codes_in(joint));
            }
            if joint.is_space {
                line.push(' ');
            }
            done = joint.range.end;
        }
        self.push_part(done..value.range.end, &mut line);
        line.into()
    }

    /// Adds the text between two line breaks, which may end in an opaque leaf.
    #[inline]
    fn push_part(&self, part: Range<usize>, line: &mut String) {
        if self.opaque_leaves.is_empty() {
            return line.push_str(&self.text[part]);
        }
        let next = self.opaque_leaves.partition_point(|leaf| leaf.start < part.start);
        match self.opaque_leaves.get(next).filter(|leaf| leaf.end <= part.end) {
            None => line.push_str(&self.text[part]),
            Some(leaf) => {
                line.push_str(&self.text[part.start..leaf.start]);
                stand_in::push_protected(&self.text[leaf.clone()], line);
                line.push_str(&self.text[leaf.end..part.end]);
            }
        }
    }

    /// The escape sequences at a line break that are kept. Those of prefixes and guides are dropped.
    fn codes_in(&self, joint: &Joint) -> impl Iterator<Item = &str> {
        let line_end = &self.text[joint.range.start..joint.prefix.start];
        let indentation = &self.text[joint.prefix.end..joint.range.end];
        let indentation = match indentation.rsplit_once(GUIDE) {
            // The codes that touch the last guide end its colour. Any later code is the text's.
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
