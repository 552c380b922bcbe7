//! Text that is being written, with the place where the next value will stand in it.

use genpretty::columns;
use memchr::{memchr, memrchr};

use super::line::{GUIDE, Indentation};
use super::prefix::Prefix;
use super::style::Place;

pub(super) struct Output {
    pub(super) text: String,
    line_end: &'static str,
    /// Where the last line starts.
    line_start: usize,
    /// That line as it was when it was last measured.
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

impl Output {
    /// New lines end as the first line of the `model` does.
    pub(super) fn new(model: &str) -> Self {
        let first_line = &model[..memchr(b'\n', model.as_bytes()).unwrap_or(0)];
        Self {
            text: String::with_capacity(model.len() * 2),
            line_end: if first_line.ends_with('\r') { "\r\n" } else { "\n" },
            line_start: 0,
            measure: None,
        }
    }

    pub(super) fn push(&mut self, text: &str) {
        if let Some(newline) = memrchr(b'\n', text.as_bytes()) {
            self.line_start = self.text.len() + newline + 1;
            self.measure = None;
        }
        self.text.push_str(text);
    }

    /// Adds a value for which `place` was asked, with the margin before each of its later lines.
    pub(super) fn push_value(&mut self, laid_out: &str) {
        let mut lines = laid_out.split('\n');
        self.text.push_str(lines.next().unwrap_or_default());
        let Some(measure) = &mut self.measure else { return };
        for line in lines {
            self.text.push_str(self.line_end);
            self.line_start = self.text.len();
            self.text.push_str(&measure.margin);
            measure.columns = measure.margin_columns;
            measure.end = self.text.len();
            self.text.push_str(line);
        }
    }

    /// A new output that has, for a start, only the margin and the columns of the last line.
    pub(super) fn continued(&mut self) -> Self {
        self.place(None);
        let measure =
            self.measure.as_ref().map(|it| Measure { margin: it.margin.clone(), end: 0, ..*it });
        Self { text: String::new(), line_end: self.line_end, line_start: 0, measure }
    }

    pub(super) fn place(&mut self, prefix: Option<&Prefix>) -> Place {
        let line = &self.text[self.line_start..];
        let measure =
            self.measure.get_or_insert_with(|| Measure::of(line, self.line_start, prefix));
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
        // std pads `  left:` and ` right:` so that their colons line up. So should their values.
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
