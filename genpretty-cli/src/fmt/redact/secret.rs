//! Finds where the text after a label ends, when its notation is not known.
//!
//! A secret goes on until something shows that it has ended: the quote that closes it, the next
//! field, or a closer or quote that belongs to the text round it. In doubt it goes on.
//!
//! ```text
//! token: "a, b" and more          token=Bearer abc= user=ada       {"msg":"token: abc","n":1}
//!        └────┘                         └─────────┘                               └─┘
//! ```
//!
//! If it reaches the end of its line, [`Sequel`] says which later lines belong to it.
//!
//! This does not read through the library's tokenizer. That takes a doubtful quote for no string,
//! which suits layout, and knows nothing of the `\"` of a string inside a string.

use super::label::{
    Label, Separator, after_any_codes, after_blanks, after_quotes, before_quotes, is_word,
};
use crate::fmt::line::{Indentation, content, ends_before_item, starts_with_closer, trim_end};
use crate::fmt::verbatim::BARS;

/// After this many lines in a row that do not look like a dump's, a block is taken to be cut off.
pub(super) const MAX_FOREIGN_LINES: usize = 10;

/// A quote, with the backslashes before it.
#[derive(Clone, Copy)]
struct Quote {
    mark: u8,
    backslashes: usize,
}

impl Quote {
    /// A string inside a string is closed by `\"`, and has `\\\"` for a quote and `\\\\` for a
    /// backslash. So what counts is the remainder.
    fn is_closed_by(self, other: Self) -> bool {
        other.mark == self.mark
            && other.backslashes % (2 * self.backslashes + 2) == self.backslashes
    }
}

/// Which lines belong to a secret that has reached the end of a line.
#[derive(Clone, Copy, PartialEq)]
enum Sequel {
    /// The line ended in an opening bracket: all of them up to its closer, whatever their prefixes.
    Block { foreign_lines: usize },
    /// Nothing followed the label: the next one.
    NextLine,
    /// Those that look like more of the same text.
    Similar,
    /// The label may head a column: the rest of the table.
    Table,
}

pub(super) struct Secret {
    separator: Separator,
    /// The closers of the brackets that are open in it, and the quote of the string that is.
    closers: Vec<u8>,
    quote: Option<Quote>,
    /// It started with a quote, and so ends with that string.
    is_string: bool,
    sequel: Sequel,
    /// The bytes before the indentation on the label's line, and the columns of that indentation.
    prefix_len: usize,
    indentation: usize,
    /// Nothing but those is before the label.
    label_starts_line: bool,
}

impl Secret {
    pub(super) fn after(label: &Label<'_>) -> Self {
        Self {
            separator: label.separator,
            closers: Vec::new(),
            quote: None,
            is_string: false,
            sequel: Sequel::NextLine,
            prefix_len: 0,
            indentation: 0,
            label_starts_line: false,
        }
    }

    /// Takes note of where the label stands, which later lines are compared with.
    pub(super) fn note_place(&mut self, before_label: &str) {
        let before = &before_label[..before_quotes(before_label.as_bytes()).len()];
        let prefix = before.trim_end_matches(' ');
        let is_blank = content(before).is_empty();
        let follows_prefix = !is_blank && before.len() - prefix.len() >= 4;
        self.prefix_len = if follows_prefix { prefix.len() } else { 0 };
        self.indentation = Indentation::of(&before[self.prefix_len..]).columns;
        self.label_starts_line = is_blank || follows_prefix;
    }

    pub(super) fn is_block(&self) -> bool {
        matches!(self.sequel, Sequel::Block { .. })
    }

    /// Whether it is a block that has not been closed by now, and is not going to be.
    pub(super) fn is_abandoned(&self) -> bool {
        self.sequel == Sequel::Block { foreign_lines: MAX_FOREIGN_LINES }
    }

    /// Where it goes on in the next line, if it does.
    pub(super) fn start_in(&self, line: &str) -> Option<usize> {
        let prefix_len = line.floor_char_boundary(self.prefix_len);
        let indentation = Indentation::of(&line[prefix_len..]);
        let start = if indentation.columns >= 2 { prefix_len + indentation.bytes } else { 0 };
        match self.sequel {
            Sequel::Block { .. } => Some(0),
            Sequel::NextLine => Some(start),
            Sequel::Similar => {
                let is_more =
                    self.is_indented_under(&line[prefix_len..]) || self.is_closed_in(line);
                (is_more || (self.is_open() && is_base64(line))).then_some(start)
            }
            Sequel::Table => {
                let row = &line[..trim_end(line.as_bytes()).len()];
                let is_frame = |last| BARS.contains(&last) || matches!(last, '+' | '─'..='╿');
                row.ends_with(is_frame).then_some(0)
            }
        }
    }

    fn is_open(&self) -> bool {
        self.quote.is_some() || !self.closers.is_empty()
    }

    /// As the later lines of a message are in `{:#?}`, and those of a block in YAML.
    fn is_indented_under(&self, line: &str) -> bool {
        let columns = Indentation::of(line).columns;
        let is_next_item = starts_with_closer(line) || field_separator(content(line)).is_some();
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

    /// Reads its part of a line, and returns the length of that if it ends before the line does.
    pub(super) fn read(&mut self, text: &[u8]) -> Option<usize> {
        if self.separator == Separator::Bar {
            self.sequel = Sequel::Table;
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
        self.sequel = self.sequel_after(text);
        None
    }

    fn sequel_after(&self, text: &[u8]) -> Sequel {
        let is_like_dump = ends_before_item(text) || memchr::memmem::find(text, b"    ").is_some();
        match (self.sequel, trim_end(text)) {
            _ if self.closers.is_empty() && self.is_block() => Sequel::Similar,
            (Sequel::Block { .. }, _) if is_like_dump => Sequel::Block { foreign_lines: 0 },
            (Sequel::Block { foreign_lines }, _) => {
                Sequel::Block { foreign_lines: foreign_lines + 1 }
            }
            (_, [.., b'(' | b'[' | b'{']) if self.quote.is_none() && self.is_open() => {
                Sequel::Block { foreign_lines: 0 }
            }
            (Sequel::NextLine, []) => Sequel::NextLine,
            _ => Sequel::Similar,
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
        let is_first =
            self.sequel == Sequel::NextLine && matches!(before, [] | [b'b' | b'r' | b'u']);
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
                if found.mark == b'"' && is_delimited {
                    return Step::EndsAfter(0);
                }
                self.quote = Some(found).filter(|_| before.ends_with(b" "));
            }
            // An apostrophe opens nothing.
            None => self.quote = Some(found).filter(|_| found.mark == b'"' || !follows_word),
        }
        Step::Over(len)
    }

    /// Whether text that is outside all its strings and brackets comes after the secret.
    fn ends_at(&self, rest: &[u8]) -> bool {
        let is_own_kind = |found| found == self.separator || self.separator == Separator::Space;
        match rest {
            [b')' | b']' | b'}', after @ ..] => is_delimiter(after) || after.starts_with(b":"),
            [b',', after @ ..] => match after_spacing(after) {
                [] | [b')' | b']' | b'}', ..] | [b'.', b'.', b' ', ..] => true,
                next => field_separator(next).is_some_and(is_own_kind),
            },
            [b' ', b'-', b'-', ..] => self.separator != Separator::Colon,
            [b' ' | b'&', after @ ..] if self.separator == Separator::Equals => {
                field_separator(after_any_codes(after)) == Some(Separator::Equals)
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

/// As the lines of a key in PEM are.
fn is_base64(line: &str) -> bool {
    !line.is_empty() && line.bytes().all(|byte| is_word(byte) || b"+/=-".contains(&byte))
}

/// Whether the text starts with what may follow a whole value.
pub(super) fn is_delimiter(text: &[u8]) -> bool {
    match after_any_codes(text) {
        [] => true,
        escape @ [b'\\', ..] => matches!(after_backslashes(escape), [b'n' | b'r' | b'"', ..]),
        [b'"', rest @ ..] => matches!(rest, [] | [b' ' | b',' | b')' | b']' | b'}', ..]),
        [first, ..] => b" \t\r,;)]}".contains(first),
    }
}

/// The text after the blanks that it starts with, and the `\n` of a dump inside a string.
fn after_spacing(text: &[u8]) -> &[u8] {
    let text = after_blanks(text);
    match after_backslashes(text) {
        [b'n', rest @ ..] if text.starts_with(b"\\") => after_blanks(rest),
        _ => text,
    }
}

fn after_backslashes(text: &[u8]) -> &[u8] {
    &text[text.iter().take_while(|&&byte| byte == b'\\').count()..]
}

/// The separator of the field that the text starts with, if it does.
fn field_separator(text: &[u8]) -> Option<Separator> {
    let name = after_quotes(text);
    let len = name.iter().take_while(|&&byte| is_word(byte) || b".-".contains(&byte)).count();
    let is_quoted = name.len() < text.len();
    match after_any_codes(after_quotes(&name[len..])) {
        _ if len == 0 => None,
        [b':', after @ ..] if is_quoted || is_delimiter(after) => Some(Separator::Colon),
        // Base64 ends in `=`.
        [b'=', after @ ..] if !is_delimiter(after) && !after.starts_with(b"=") => {
            Some(Separator::Equals)
        }
        _ => None,
    }
}
