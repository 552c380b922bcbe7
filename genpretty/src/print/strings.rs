//! Strings and chars, with the options that change their text.

use alloc::string::String;
use core::fmt::Write;

use super::{Goal, Printer};
use crate::digest::Digest;
use crate::document::doc::Doc;
use crate::document::theme::Role;
use crate::letters::{is_escaped, skip_regular};
use crate::options::Leaves;
use crate::tape::buffer::Buffer;
use crate::tape::{Embedded, MeasuredString, Note};
use crate::text::literal;
use crate::width::{LANES, none_flagged, unprintable};

impl Printer<'_> {
    #[inline]
    pub(crate) fn char(&mut self, value: char) {
        if matches!(value, ' '..='~') && !matches!(value, '\'' | '\\') {
            self.tape.text.push_ascii([b'\'', value as u8, b'\''], 3);
        } else {
            _ = write!(self.tape.text, "{value:?}");
        }
    }

    pub(crate) fn string(&mut self, value: &str) {
        let Leaves { max_string, multiline, readable_text, .. } = self.content.leaves;
        if value.len() > max_string || multiline.is_some() || readable_text.is_some() {
            return self.styled_string(value);
        }
        if !needs_no_escape(value.as_bytes()) {
            return self.escaped(value);
        }
        self.quoted(value);
    }

    /// Prints a string as `Debug` does, in a fraction of the time, and measures it on the way.
    #[inline(never)]
    fn escaped(&mut self, value: &str) {
        let start = self.tape.written_bytes();
        let out = &mut self.tape.text;
        out.push_ascii([b'"'], 1);
        // The bytes less the columns so far, while all characters are regular. An escape adds none.
        let mut surplus_bytes = Some(0);
        let (mut unwritten, mut unread) = (value, value);
        loop {
            let (columns, rest) = skip_regular(unread);
            surplus_bytes =
                surplus_bytes.map(|bytes| bytes + (unread.len() - rest.len() - columns));
            let mut characters = rest.chars();
            let Some(character) = characters.next() else { break };
            unread = characters.as_str();
            if is_escaped(character) {
                out.push_str(&unwritten[..unwritten.len() - rest.len()]);
                push_escape(out, character);
                unwritten = unread;
            } else {
                surplus_bytes = None;
            }
        }
        out.push_between(None, unwritten, Some(b'"'));
        if let (Some(surplus_bytes @ 1..), Some(reader)) = (surplus_bytes, &mut self.reader) {
            reader.take_width(MeasuredString {
                start,
                end: self.tape.written_bytes(),
                surplus_bytes,
            });
        }
    }

    #[inline(always)]
    fn quoted(&mut self, inside: &str) {
        self.tape.text.push_between(Some(b'"'), inside, Some(b'"'));
    }

    #[cold]
    #[inline(never)]
    fn styled_string(&mut self, value: &str) {
        let cut = value.char_indices().nth(self.content.leaves.max_string);
        let (kept, rest) = value.split_at(cut.map_or(value.len(), |(at, _)| at));
        let literal = alloc::format!("{kept:?}");
        if self.goal == Goal::Tree && (cut.is_some() || value.contains('\n')) {
            self.note(Note::Original(Digest::of(value.as_bytes())));
        }
        self.string_parts("", &literal[1..literal.len() - 1], rest.chars().count());
    }

    /// Prints a string that is already quoted and escaped.
    pub(crate) fn string_literal(&mut self, literal: &str) {
        let Leaves { max_string, multiline, .. } = self.content.leaves;
        if self.goal == Goal::Tree && (literal.len() > max_string || multiline.is_some()) {
            self.note(Note::Original(Digest::of(literal::unescape(literal).as_bytes())));
        }
        let (kept, omitted) = cut(&literal[1..literal.len() - 1], max_string);
        self.string_parts("", kept, omitted);
    }

    /// Prints an atom that is no number and no plain string. `max_string` cuts a `b"…"` or `c"…"`.
    pub(crate) fn other_atom(&mut self, text: &str) {
        let max_string = self.content.leaves.max_string;
        let is_long_literal = text.len() > max_string
            && matches!(text.as_bytes(), [b'b' | b'c', b'"', ..])
            && literal::literal_end(text.as_bytes(), 1) == Some(text.len());
        if !is_long_literal {
            return self.free_text(text);
        }
        self.note(Note::Original(Digest::of(text.as_bytes())));
        let (kept, omitted) = cut(&text[2..text.len() - 1], max_string);
        self.text(&text[..1]);
        self.quoted(kept);
        self.omitted_characters(omitted);
    }

    /// Prints a literal from its prefix, such as `b`, and the escaped text between its quotes.
    pub(super) fn string_parts(&mut self, prefix: &str, inside: &str, omitted: usize) {
        let unescaped = self.content.leaves.readable_text.map(|readable| readable(inside));
        let inside = unescaped.as_deref().unwrap_or(inside);
        let has_lines = || literal::characters(inside).any(|text| text == r"\n");
        self.text(prefix);
        match self.content.leaves.multiline {
            Some(as_lines) if has_lines() => self.tape.push_doc(as_lines(inside)),
            _ => self.quoted(inside),
        }
        self.omitted_characters(omitted);
    }

    pub(super) fn omitted_characters(&mut self, count: usize) {
        if count > 0 {
            _ = write!(self.tape.text, " .. {count} more");
        }
    }
}

#[inline(never)]
fn push_escape(out: &mut Buffer, character: char) {
    let letter = match character {
        '"' | '\\' => character as u8,
        '\0' => b'0',
        '\t' => b't',
        '\n' => b'n',
        '\r' => b'r',
        _ => return push_unicode_escape(out, character),
    };
    out.push_ascii([b'\\', letter], 2);
}

/// Adds an escape such as `\u{301}`.
fn push_unicode_escape(out: &mut Buffer, character: char) {
    // The text is built from its end, since the first byte of a word is the lowest.
    let (mut word, mut len) = (u64::from(b'}'), 1);
    let mut code = character as usize;
    while code > 0 {
        word = word << 8 | u64::from(b"0123456789abcdef"[code & 0xf]);
        len += 1;
        code >>= 4;
    }
    out.push_ascii(*br"\u{", 3);
    out.push_word(false, word, len);
}

/// The first characters of the inside of a literal, and the count of the remaining characters.
fn cut(inside: &str, max_characters: usize) -> (&str, usize) {
    if inside.len() <= max_characters {
        return (inside, 0);
    }
    let mut characters = literal::characters(inside);
    let kept = characters.by_ref().take(max_characters).map(str::len).sum();
    (&inside[..kept], characters.count())
}

/// The inside of a string literal in quotes, with its lines one under the other.
pub(crate) fn as_lines(inside: &str) -> Embedded {
    let lines = literal::characters(inside).map(|text| if text == r"\n" { "\n" } else { text });
    let lines: String = lines.chain(["\""]).collect();
    let quoted = Doc::text("\"") + Doc::text(lines).align_capped();
    Embedded::new(quoted.role(Role::String).group())
}

/// Whether the text is printable ASCII without a quote or a backslash.
#[inline(always)]
fn needs_no_escape(text: &[u8]) -> bool {
    none_flagged(text, |word| {
        // A byte that is zero borrows, and so gets its high bit set.
        let equal_to = |byte: u8| (word ^ (LANES * u64::from(byte))).wrapping_sub(LANES);
        unprintable(word) | equal_to(b'"') | equal_to(b'\\') | equal_to(0x7f)
    })
}
