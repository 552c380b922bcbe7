//! The form that the lines of a dump must have: that of `{:#?}`, or of our own layout.
//!
//! ```text
//! got Job {              a line ends in an opening bracket,
//!     id: 7,             so items follow, one step further in. A comma ends each line but the last.
//!     ports: [
//!         80, 443
//!     ],                 A closer starts a line, one step further out.
//! } in 3 ms
//! ```
//!
//! The step is four columns, or that of `--indent` or `--compact`. Lines in any other form are never
//! joined: JSON that is indented by two, the rows of a matrix, a diff, or source code with a
//! comment.

use genpretty::__private::line::{after_codes, trim_end};
use genpretty::__private::{Token, Tokenizer};
use memchr::memchr3;

use super::find::{Expected, LineKind};

/// The step of `{:#?}`.
const STD_STEP: usize = 4;

/// The column at which the library's indentation stops growing.
const MAX_INDENT: usize = 512;

/// The indentation of a dump whose second line has been seen. Columns count from the prefix.
pub(super) struct Form {
    /// The column of the outermost items. The first line does not tell, as a logger may pad it.
    first_column: usize,
    /// The steps that fit all lines so far.
    steps: [Option<usize>; 2],
    /// How many groups of several lines are open.
    depth: usize,
}

impl Form {
    /// `gap` is the number of columns that belong to the prefix, and `indent` is the flags' step.
    pub(super) fn new(first_column: usize, gap: usize, indent: Option<usize>) -> Self {
        let fits = |step: &usize| *step > 0 && gap.saturating_add(*step) <= first_column;
        let steps = [Some(STD_STEP), indent.map(|it| it.min(MAX_INDENT))].map(|it| it.filter(fits));
        Self { first_column, steps, depth: 0 }
    }

    /// Takes the next line if it has the form, and returns its kind. `content` is the line from its
    /// first token on.
    pub(super) fn take(
        &mut self,
        column: usize,
        content: &[u8],
        expected: Expected,
    ) -> Option<LineKind> {
        let (item_depth, may_close) = match expected {
            Expected::FirstItem => (Some(self.depth + 1), false),
            _ if self.depth == 0 => return None,
            Expected::Item { is_field } => {
                (Some(self.depth).filter(|_| !is_field || may_be_field(content)), true)
            }
            Expected::Closer => (None, true),
            _ => return None,
        };
        if may_close && matches!(content, [b')' | b']' | b'}', ..]) {
            let depth = self.depth - 1;
            // After the outermost closer, the rest of the line is the log's own text.
            if (depth == 0 || has_only_items(content)) && self.move_to(depth, column) {
                return Some(LineKind::Closer);
            }
        }
        (has_only_items(content) && self.move_to(item_depth?, column)).then_some(LineKind::Item)
    }

    /// Moves to a depth if its lines start at this column, and returns whether they do.
    fn move_to(&mut self, depth: usize, column: usize) -> bool {
        let steps = self.steps.map(|step| step.filter(|&step| self.fits(column, depth, step)));
        let has_step = steps != [None, None];
        if has_step {
            self.steps = steps;
            self.depth = depth;
        }
        has_step
    }

    fn fits(&self, column: usize, depth: usize, step: usize) -> bool {
        let margin = self.first_column - step;
        column == margin + depth * step || column == margin + (depth * step).min(MAX_INDENT)
    }
}

/// Whether a line starts with a field's name, or with the `..` of a struct that hides some fields.
fn may_be_field(content: &[u8]) -> bool {
    let first_mark = content.iter().find(|byte| matches!(byte, b':' | b'(' | b'{' | b','));
    first_mark == Some(&b':') || content.starts_with(b"..")
}

/// Whether a line holds items and nothing else. To join a line with a comment in it would put the
/// later items into the comment.
fn has_only_items(content: &[u8]) -> bool {
    let line = trim_end(content);
    if line.ends_with(b";") || !starts_item(line) {
        return false;
    }
    let line = line.strip_suffix(b",").unwrap_or(line);
    if memchr3(b',', b'/', b'#', line).is_none() {
        return true;
    }
    let mut tokenizer = Tokenizer::default();
    let mut at = 0;
    while at < line.len() {
        let (token, end) = tokenizer.token_at(line, at);
        let is_foreign = match (&line[at..], token) {
            ([b' ', b'/', b'/' | b'*', ..] | [b' ', b'#', b' ', ..], _) => true,
            (_, Token::Comma) => match after_codes(&line[end..]) {
                [b' ', next @ ..] => !starts_item(after_codes(next.trim_ascii_start())),
                next => matches!(next, [b'/' | b'#', ..]),
            },
            _ => false,
        };
        if is_foreign {
            return false;
        }
        at = end;
    }
    true
}

/// Whether the text starts as an item of a dump may, and not as a comment or a line of a diff does.
fn starts_item(text: &[u8]) -> bool {
    match text {
        [b'"' | b'\'' | b'_', ..] | [b'.', b'.', ..] => true,
        [b'(' | b'[' | b'{' | b')' | b']' | b'}', ..] => true,
        // `#1` is a numbered placeholder.
        [b'#', rest @ ..] => rest.first().is_some_and(u8::is_ascii_digit),
        // As in `-1`, `<cycle>` and `/tmp`, or an operator that is all of the item.
        [first, rest @ ..] if first.is_ascii_punctuation() => match after_codes(rest) {
            [] | [b',', ..] => true,
            [second, ..] => second.is_ascii_alphanumeric(),
        },
        [first, ..] => !first.is_ascii_whitespace(),
        [] => false,
    }
}
