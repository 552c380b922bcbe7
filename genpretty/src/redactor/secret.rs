//! Finds where the secret after a label ends, in text whose notation is not known.
//!
//! A secret continues until something shows that it has ended: its closing quote, the next field, or
//! a closer or quote that belongs to the surrounding text. In doubt the secret continues.
//!
//! ```text
//! token: "a, b" and more          token=Bearer abc= user=ada       {"msg":"token: abc","n":1}
//!        └────┘                         └─────────┘                               └─┘
//! ```
//!
//! If a secret reaches the end of its line, [`Continuation`] says which later lines belong to it.
//!
//! The tokenizer of `Debug` text is not used here. It takes a doubtful quote for no string, which
//! suits layout but would end a secret early, and it does not know strings inside strings.

use alloc::vec::Vec;

use super::syntax::{
    Field, Separator, after_any_codes, after_backslashes, after_spacing, before_quotes,
    is_delimiter, is_word,
};
use crate::line::{BARS, Indentation, content, ends_before_item, starts_with_closer, trim_end};

/// After this many lines in a row that do not look like a dump's, a block is taken to be cut off.
pub const MAX_FOREIGN_LINES: usize = 10;

/// A quote, with the backslashes before it.
#[derive(Clone, Copy, Debug)]
struct Quote {
    mark: u8,
    backslashes: usize,
}

impl Quote {
    /// A string inside a string is closed by `\"`, and has `\\\"` for a quote and `\\\\` for a
    /// backslash. So the number of backslashes is compared modulo that of an escaped backslash.
    fn is_closed_by(self, other: Self) -> bool {
        other.mark == self.mark
            && other.backslashes % (2 * self.backslashes + 2) == self.backslashes
    }
}

/// Which lines belong to a secret that has reached the end of a line.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Continuation {
    /// The line ended in an opening bracket: all lines up to its closer, whatever their prefixes.
    Block { foreign_lines: usize },
    /// Nothing followed the label: the next line.
    NextLine,
    /// The lines that look like more of the same text.
    Similar,
    /// The label may head a column: the rest of the table.
    Table,
}

#[derive(Debug)]
pub(super) struct Secret {
    separator: Separator,
    /// The closers of the brackets that are open in the secret.
    closers: Vec<u8>,
    /// The opening quote of the string that is open in the secret.
    quote: Option<Quote>,
    /// Whether the secret started with a quote, and so ends with that string.
    is_string: bool,
    continuation: Continuation,
    /// Whether a block is never given up as cut off.
    is_unbounded: bool,
    /// The bytes before the indentation on the label's line.
    prefix_len: usize,
    /// The columns of that indentation.
    indentation: usize,
    /// Whether only the prefix and the indentation are before the label.
    label_starts_line: bool,
}

impl Secret {
    /// A secret whose label has `before_label` before it on its line.
    pub(super) fn new(separator: Separator, before_label: &str, is_unbounded: bool) -> Self {
        let before = &before_label[..before_quotes(before_label.as_bytes()).len()];
        let prefix = before.trim_end_matches(' ');
        let is_blank = content(before).is_empty();
        let follows_prefix = !is_blank && before.len() - prefix.len() >= 4;
        let prefix_len = if follows_prefix { prefix.len() } else { 0 };
        Self {
            separator,
            closers: Vec::new(),
            quote: None,
            is_string: false,
            continuation: Continuation::NextLine,
            is_unbounded,
            prefix_len,
            indentation: Indentation::of(&before[prefix_len..]).columns,
            label_starts_line: is_blank || follows_prefix,
        }
    }

    /// Whether the label starts an indented line, as a field does in `{:#?}`. A stray closer or quote
    /// in the middle of that line is then a part of the secret.
    fn fills_line(&self) -> bool {
        self.label_starts_line && self.indentation >= 2
    }

    pub(super) fn is_block(&self) -> bool {
        matches!(self.continuation, Continuation::Block { .. })
    }

    /// Whether the secret is a block whose closer is no longer expected.
    pub(super) fn is_abandoned(&self) -> bool {
        self.continuation == Continuation::Block { foreign_lines: MAX_FOREIGN_LINES }
    }

    /// The position at which the secret continues in the next line, if it does.
    pub(super) fn start_in(&self, line: &str) -> Option<usize> {
        let mut candidates = (0..=self.prefix_len.min(line.len())).rev();
        let prefix_len = candidates.find(|&at| line.is_char_boundary(at)).unwrap_or(0);
        let indentation = Indentation::of(&line[prefix_len..]);
        let start = if indentation.columns >= 2 { prefix_len + indentation.bytes } else { 0 };
        match self.continuation {
            Continuation::Block { .. } => Some(0),
            Continuation::NextLine => Some(start),
            Continuation::Similar => {
                let is_more =
                    self.is_indented_under(&line[prefix_len..]) || self.is_closed_in(line);
                (is_more || (self.is_open() && is_base64(line))).then_some(start)
            }
            Continuation::Table => {
                let row = &line[..trim_end(line.as_bytes()).len()];
                let is_frame = |last| BARS.contains(&last) || matches!(last, '+' | '─'..='╿');
                row.ends_with(is_frame).then_some(0)
            }
        }
    }

    fn is_open(&self) -> bool {
        self.quote.is_some() || !self.closers.is_empty()
    }

    /// Whether a line is indented like the rest of a message in `{:#?}`, or of a block in YAML.
    fn is_indented_under(&self, line: &str) -> bool {
        let columns = Indentation::of(line).columns;
        let is_next_item = starts_with_closer(line) || Field::at_start_of(content(line)).is_some();
        let is_under = columns > self.indentation || (columns == self.indentation && !is_next_item);
        (self.is_open() || self.label_starts_line) && columns >= 2 && is_under
    }

    /// Whether a line has a quote or a closer without a partner.
    fn is_closed_in(&self, line: &str) -> bool {
        let count = |marks: &[u8]| line.bytes().filter(|byte| marks.contains(byte)).count();
        match self.quote {
            Some(quote) => count(&[quote.mark]) % 2 == 1,
            None => !starts_with_closer(line) && count(b")]}") > count(b"([{"),
        }
    }

    /// Reads the secret's part of a line. Returns the length of that part if the secret ends in it.
    pub(super) fn read(&mut self, text: &[u8]) -> Option<usize> {
        if self.separator == Separator::Bar {
            self.continuation = Continuation::Table;
            return None;
        }
        if self.is_block() {
            // A stray quote in one line must not hide the closer in another.
            self.quote = None;
        }
        let mut rest = after_any_codes(text);
        while !rest.is_empty() {
            let (before, _) = text.split_at(text.len() - rest.len());
            match self.step(before, rest) {
                Step::Over(len) => rest = after_any_codes(&rest[len..]),
                Step::EndsAfter(0) => return Some(trim_end(before).len()),
                Step::EndsAfter(len) => return Some(before.len() + len),
            }
        }
        self.continuation = self.continuation_after(text);
        None
    }

    fn continuation_after(&self, text: &[u8]) -> Continuation {
        let is_like_dump = || ends_before_item(text) || text.windows(4).any(|it| it == b"    ");
        match (self.continuation, trim_end(text)) {
            _ if self.closers.is_empty() && self.is_block() => Continuation::Similar,
            (Continuation::Block { .. }, _) if self.is_unbounded || is_like_dump() => {
                Continuation::Block { foreign_lines: 0 }
            }
            (Continuation::Block { foreign_lines }, _) => {
                Continuation::Block { foreign_lines: foreign_lines + 1 }
            }
            (_, [.., b'(' | b'[' | b'{']) if self.quote.is_none() && self.is_open() => {
                Continuation::Block { foreign_lines: 0 }
            }
            (Continuation::NextLine, []) => Continuation::NextLine,
            _ => Continuation::Similar,
        }
    }

    /// Reads what `rest` starts with. `before` is what has been read of this line.
    fn step(&mut self, before: &[u8], rest: &[u8]) -> Step {
        let backslashes = rest.len() - after_backslashes(rest).len();
        if self.separator.starts_plain_text() {
            return self.step_in_plain_text(rest, backslashes);
        }
        if let Some(&mark @ (b'"' | b'\'')) = rest.get(backslashes) {
            return self.step_at_quote(
                Quote { mark, backslashes },
                before,
                &rest[backslashes + 1..],
            );
        }
        match rest {
            _ if backslashes > 0 => return Step::Over(backslashes),
            _ if self.quote.is_some() => {}
            [b'(', ..] => self.closers.push(b')'),
            [b'[', ..] => self.closers.push(b']'),
            [b'{', ..] => self.closers.push(b'}'),
            [closer, ..] if self.closers.last() == Some(closer) => {
                self.closers.pop();
                if self.closers.is_empty()
                    && (self.is_block() || self.separator == Separator::Bracket)
                {
                    return Step::EndsAfter(1);
                }
            }
            _ if self.closers.is_empty() && self.ends_at(rest) => return Step::EndsAfter(0),
            _ => {}
        }
        Step::Over(1)
    }

    /// In an element of XML and in encoded text, only an end tag ends the secret, or the end of a JSON
    /// string that its label stands in.
    fn step_in_plain_text(&self, rest: &[u8], backslashes: usize) -> Step {
        match rest {
            [b'<', b'/', ..] if self.separator == Separator::Tag => Step::EndsAfter(0),
            [b'"', b',', b'"', ..] | [b'"', b'}'] | [b'"', b'}', b',' | b'}', ..] => {
                Step::EndsAfter(0)
            }
            _ if rest.get(backslashes) == Some(&b'"') => Step::Over(backslashes + 1),
            _ => Step::Over(backslashes.max(1)),
        }
    }

    fn step_at_quote(&mut self, found: Quote, before: &[u8], after: &[u8]) -> Step {
        let len = found.backslashes + 1;
        let is_delimited = is_delimiter(after);
        // The end of a JSON string that the label stands in.
        let ends_outer_string = found.mark == b'"'
            && found.backslashes == 0
            && matches!(after, [b',', b'"', b'a'..=b'z' | b'A'..=b'Z', ..] | [b'}']);
        let is_first = self.continuation == Continuation::NextLine
            && matches!(before, [] | [b'b' | b'r' | b'u']);
        let follows_word = before.last().is_some_and(|&last| is_word(last) || last == b'=');
        match self.quote {
            Some(open) if open.is_closed_by(found) => {
                self.quote = None;
                if self.is_string && is_delimited {
                    return Step::EndsAfter(len);
                }
                self.is_string = false;
            }
            Some(open) if open.backslashes > 0 && ends_outer_string => return Step::EndsAfter(0),
            Some(_) => {}
            None if ends_outer_string && self.closers.is_empty() => return Step::EndsAfter(0),
            None if is_first => {
                self.quote = Some(found);
                self.is_string = true;
            }
            None if self.closers.is_empty() => {
                let is_stray = self.fills_line() && self.prefix_len == 0;
                if found.mark == b'"' && is_delimited && !is_stray {
                    return Step::EndsAfter(0);
                }
                self.quote = Some(found).filter(|_| before.ends_with(b" "));
            }
            // An apostrophe opens nothing.
            None => self.quote = Some(found).filter(|_| found.mark == b'"' || !follows_word),
        }
        Step::Over(len)
    }

    /// Whether the secret ends before `rest`, when none of its strings and brackets is open.
    fn ends_at(&self, rest: &[u8]) -> bool {
        let is_own_kind = |found| found == self.separator || self.separator == Separator::Space;
        match rest {
            [b')' | b']' | b'}', b' ', next, ..] if self.fills_line() => b")]}".contains(next),
            [b')' | b']' | b'}', after @ ..] => is_delimiter(after) || after.starts_with(b":"),
            [b',', after @ ..] => match after_spacing(after) {
                [] | [b')' | b']' | b'}', ..] | [b'.', b'.', b' ', ..] => true,
                next => Field::at_start_of(next).is_some_and(|field| is_own_kind(field.separator)),
            },
            [b' ', b'-', b'-', ..] => self.separator != Separator::Colon,
            [b' ' | b'&', after @ ..] if self.separator == Separator::Equals => {
                Field::at_start_of(after_any_codes(after))
                    .is_some_and(|it| it.separator == Separator::Equals)
            }
            _ => false,
        }
    }
}

/// What to do after a piece of a secret of this many bytes.
enum Step {
    Over(usize),
    EndsAfter(usize),
}

/// Whether a line could be a part of a key in PEM.
fn is_base64(line: &str) -> bool {
    !line.is_empty() && line.bytes().all(|byte| is_word(byte) || b"+/=-".contains(&byte))
}
