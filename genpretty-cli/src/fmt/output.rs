//! The new text of a passage, and the place at which the next value will stand in it.
//!
//! The text is held, so that it can be checked before it is written. But deep indentation can make
//! it a hundred times as long as the passage. Past a limit, its finished lines *overflow* to a callback.

use genpretty::__private::line::{GUIDE, Indentation};
use genpretty::columns;
use memchr::{memchr, memrchr};

use super::prefix::Prefix;
use super::style::Place;

/// The most bytes that are held before the first overflow, and before each later one.
const MAX_HELD: [usize; 2] = [16 << 20, 64 << 10];

pub(super) struct Output<'o> {
    /// The text that has not overflowed.
    pub(super) text: String,
    pub(super) has_overflowed: bool,
    overflow: &'o mut dyn FnMut(&str),
    start: Start,
    /// The position of the last line in `text`.
    line_start: usize,
}

/// What an output needs to know of the text before it.
pub(super) struct Start {
    line_end: &'static str,
    /// The last line, as far as it has been measured.
    measure: Option<Measure>,
}

struct Measure {
    /// What the later lines of a value start with, and its columns.
    margin: String,
    margin_columns: usize,
    /// The columns of the line up to the position `end`.
    columns: usize,
    end: usize,
}

impl Start {
    /// The start of a line. New lines end as the first line of the `model` does.
    pub(super) fn of_line(model: &str) -> Self {
        let first_line = &model[..memchr(b'\n', model.as_bytes()).unwrap_or(0)];
        Self { line_end: if first_line.ends_with('\r') { "\r\n" } else { "\n" }, measure: None }
    }
}

impl<'o> Output<'o> {
    pub(super) fn new(start: Start, capacity: usize, overflow: &'o mut dyn FnMut(&str)) -> Self {
        let text = String::with_capacity(capacity);
        Self { text, has_overflowed: false, overflow, start, line_start: 0 }
    }

    pub(super) fn push(&mut self, text: &str) {
        self.text.push_str(text);
        if let Some(newline) = memrchr(b'\n', text.as_bytes()) {
            self.line_start = self.text.len() - (text.len() - newline - 1);
            self.start.measure = None;
            self.limit_held_text();
        }
    }

    /// Adds all or a part of a value whose `place` was asked for, with the margin on each new line.
    pub(super) fn push_value(&mut self, laid_out: &str) {
        let has_margin = self.start.measure.as_ref().is_some_and(|it| !it.margin.is_empty());
        if !has_margin && self.start.line_end == "\n" {
            return self.push_without_margin(laid_out);
        }
        let mut lines = laid_out.split('\n');
        self.text.push_str(lines.next().unwrap_or_default());
        for line in lines {
            self.text.push_str(self.start.line_end);
            self.line_start = self.text.len();
            self.limit_held_text();
            if let Some(measure) = &mut self.start.measure {
                self.text.push_str(&measure.margin);
                measure.columns = measure.margin_columns;
                measure.end = self.text.len();
            }
            self.text.push_str(line);
        }
    }

    /// The usual case of `push_value`, in which the lines need not be copied one by one.
    fn push_without_margin(&mut self, laid_out: &str) {
        let measure = self.start.measure.take();
        self.push(laid_out);
        let has_new_line = memrchr(b'\n', laid_out.as_bytes()).is_some();
        let restarted = |it| Measure { columns: 0, end: self.line_start, ..it };
        self.start.measure = if has_new_line { measure.map(restarted) } else { measure };
    }

    #[inline]
    fn limit_held_text(&mut self) {
        if self.line_start > MAX_HELD[usize::from(self.has_overflowed)] {
            (self.overflow)(&self.text[..self.line_start]);
            self.text.drain(..self.line_start);
            self.line_start = 0;
            self.has_overflowed = true;
        }
    }

    /// The start of another output that continues the last line.
    pub(super) fn continuation(&mut self) -> Start {
        self.place(None);
        let measure = self.start.measure.as_ref();
        let measure = measure.map(|it| Measure { margin: it.margin.clone(), end: 0, ..*it });
        Start { line_end: self.start.line_end, measure }
    }

    pub(super) fn place(&mut self, prefix: Option<&Prefix>) -> Place {
        let line = &self.text[self.line_start..];
        let measure =
            self.start.measure.get_or_insert_with(|| Measure::of(line, self.line_start, prefix));
        measure.columns += columns(&self.text[measure.end..]);
        measure.end = self.text.len();
        let column = measure.columns.saturating_sub(measure.margin_columns);
        Place { margin: measure.margin_columns, column }
    }
}

impl Measure {
    /// Measures a line, which is at the position `start`, as far as its margin goes.
    fn of(line: &str, start: usize, prefix: Option<&Prefix>) -> Self {
        let prefix_len = prefix.and_then(|prefix| prefix.len_in(line)).unwrap_or(0);
        let (prefix, rest) = line.split_at(prefix_len);
        let mut indentation = Indentation::of(rest);
        // A colour code among spaces belongs to what follows them.
        if !rest[..indentation.bytes].contains(GUIDE) {
            let blanks = rest.len() - rest.trim_start_matches([' ', '\t']).len();
            indentation = Indentation::of(&rest[..blanks]);
        }
        let len = prefix_len + indentation.bytes;
        let line_columns = columns(prefix) + indentation.columns;
        // std pads `  left:` and ` right:` so that their colons line up. Their values should line up too.
        // A test runner may indent both lines, which it does by an even number of columns.
        let gap = usize::from(!prefix.is_empty());
        let is_padded = indentation.columns.saturating_sub(gap) % 2 == 1;
        let is_right = is_padded && line[len..].starts_with("right: ");
        let padding = if is_right { " " } else { "" };
        Self {
            margin: [&line[..len], padding].concat(),
            margin_columns: line_columns + padding.len(),
            columns: line_columns,
            end: start + len,
        }
    }
}
