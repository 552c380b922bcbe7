//! Shortcuts for the pieces that make up nearly all of a derived value.
//!
//! Each shortcut takes a few pieces in one step. It applies only where the neighbouring bytes rule
//! out a leaf and every other case that `walk` considers. It makes the same marks as `walk` would,
//! except that it joins numbers into runs.
//!
//! ```text
//! pieces               taken as
//! Name                 a word, which needs no mark
//! "¦some text¦"        a string of std's, which needs none either
//! (  [                 the start of a tuple or a list
//!  { ¦name¦: ¦         the start of a struct, with its first field
//! , ¦name¦: ¦          the next field
//! , ¦20¦, ¦30¦, ¦      a run of numbers in a list
//! )  ]   }             the end of a group
//! ```

use super::Scanner;
use super::bracket::Origin;
use crate::tape::{Closer, Closing, Event, Opening, Shape, Tape};
use crate::text::lanes::{digits_len, first_quote_or_escape, word_len};
use crate::text::name::is_word;

/// The most numbers in a run. The line breaker cannot stop inside one.
const LONGEST_RUN: usize = 128;

impl Scanner {
    /// Applies shortcuts from the piece `index` on, until none fits or the piece `count` is
    /// reached. Returns the index of the first piece that is not scanned.
    #[inline(never)]
    pub(super) fn take_usual(&mut self, tape: &mut Tape, mut index: usize, count: usize) -> usize {
        let mut at = self.pieces.start_of(index);
        while index < count {
            let Some(&bytes) = tape.text.as_bytes()[at..].first_chunk::<4>() else { break };
            // For a char, the tag makes this length too large for any punctuation.
            let len = self.pieces.tagged_end(index) - at;
            let taken = match (len, bytes) {
                (2, [b',', b' ', ..]) => self.comma_and_more(tape, index, at, count),
                (1, [b')' | b']', next, ..]) if next != b':' => {
                    self.closer(tape, at, Closer::Plain)
                }
                (2, [b' ', b'}', ..]) => self.closer(tape, at, Closer::Padded),
                (1, [b'(', next, ..]) if starts_value(next) => self.tuple(tape, at),
                (1, [b'[', next, ..]) if starts_value(next) => self.list(tape, at),
                (3, [b' ', b'{', b' ', _]) => self.structure(tape, index, at),
                (_, [b'"', ..]) => self.string(tape.text.as_bytes(), index, at),
                (_, [b'.' | b'-', ..]) if self.pieces.start_of(index + 1) == at + 1 => 1,
                _ => usize::from(len > 0 && word_len(tape.text.as_bytes(), at) >= len),
            };
            if taken == 0 {
                break;
            }
            index += taken;
            at = self.pieces.start_of(index);
        }
        index
    }

    /// If the piece `index`, which starts at `at`, is a field's name, the position of its `: `.
    #[inline(always)]
    fn colon_after(&self, text: &[u8], index: usize, at: usize) -> Option<usize> {
        let colon = at + word_len(text, at);
        let is_field = self.pieces.has_ends(index, [colon, colon + ": ".len()])
            && matches!(text[colon..], [b':', b' ', ..]);
        if is_field { Some(colon) } else { None }
    }

    #[inline(always)]
    fn comma_and_more(&mut self, tape: &mut Tape, index: usize, at: usize, count: usize) -> usize {
        let text = tape.text.as_bytes();
        let Some(parent) = self.brackets.last() else { return 0 };
        if parent.origin == Origin::Struct && !parent.has_doubt {
            let Some(colon) = self.colon_after(text, index + 1, at + ", ".len()) else { return 0 };
            if tape.used_bytes() + at <= parent.item_start {
                return 0;
            }
            tape.mark_at(at, Event::Comma);
            self.field(tape, colon, 1);
            return 3;
        }
        if parent.origin != Origin::Piece
            || parent.block
            || tape.used_bytes() + at <= parent.item_start
        {
            return 0;
        }
        if self.takes_runs && parent.shape == Shape::List && !parent.item_has_key {
            let last_item = parent.item_start.saturating_sub(tape.used_bytes());
            if is_number(text, last_item, at) {
                return self.run(tape, index, at, count);
            }
        }
        if let Some(parent) = self.brackets.last_mut() {
            parent.next_item(tape, at);
        }
        1
    }

    /// Starts the value of a struct's field, whose `: ` is at `colon`, and adds `commas` to the
    /// count.
    #[inline(always)]
    fn field(&mut self, tape: &mut Tape, colon: usize, commas: usize) {
        if let Some(parent) = self.brackets.last_mut() {
            parent.commas += commas;
            parent.item_has_key = false;
            if parent.shape == Shape::Struct && !self.is_for_tree {
                parent.item_has_key = true;
                parent.item_start = tape.used_bytes() + colon + ": ".len();
                return;
            }
        }
        self.colon(tape, colon);
    }

    /// Takes the `, ` after a number in a list, and each later number that a `, ` piece follows.
    #[inline(never)]
    fn run(&mut self, tape: &mut Tape, first: usize, at: usize, count: usize) -> usize {
        let text = tape.text.as_bytes();
        let (mut last, mut last_at, mut numbers) = (first, at, 0);
        while numbers < LONGEST_RUN && last < count {
            let start = last_at + ", ".len();
            let Some((index, comma)) = self.comma_after_number(text, last + 1, start) else {
                break;
            };
            (last, last_at, numbers) = (index, comma, numbers + 1);
        }
        if numbers > 0 {
            tape.mark_at(at, Event::Run);
        }
        if let Some(list) = self.brackets.last_mut() {
            list.next_item(tape, last_at);
            list.commas += numbers;
        }
        last + 1 - first
    }

    /// If a number starts with the piece `index` at `start`, the index and position of its `, `.
    #[inline(always)]
    fn comma_after_number(
        &self,
        text: &[u8],
        index: usize,
        start: usize,
    ) -> Option<(usize, usize)> {
        let end = start + digits_len(text, start);
        if self.pieces.has_ends(index, [end, end + ", ".len()]) && start < end {
            let is_comma = matches!(text[end..], [b',', b' ', ..]);
            return if is_comma { Some((index + 1, end)) } else { None };
        }
        // A sign and a point are pieces of their own.
        self.pieces.next_comma(index, text).filter(|&(_, comma)| is_number(text, start, comma))
    }

    #[inline(always)]
    fn string(&self, text: &[u8], index: usize, at: usize) -> usize {
        let quote = first_quote_or_escape(text, at + 1);
        let is_string = self.pieces.is_quoted(index, at, quote)
            && matches!(text[..at], [.., b' ' | b'(' | b'[' | b'{'])
            && matches!(text[quote..], [b'"', b',' | b':' | b' ' | b')' | b']' | b'}', ..]);
        if is_string { 3 } else { 0 }
    }

    #[inline(always)]
    fn tuple(&mut self, tape: &mut Tape, at: usize) -> usize {
        let has_name = matches!(tape.text.as_bytes()[..at], [.., last] if is_word(last));
        usize::from(has_name && self.try_push(tape, at, Shape::Undecided, Origin::Piece))
    }

    #[inline(always)]
    fn list(&mut self, tape: &mut Tape, at: usize) -> usize {
        let has_no_name = matches!(tape.text.as_bytes()[..at], [.., b' ' | b'(' | b'[']);
        usize::from(has_no_name && self.try_push(tape, at, Shape::List, Origin::Piece))
    }

    #[inline(always)]
    fn structure(&mut self, tape: &mut Tape, index: usize, at: usize) -> usize {
        let text = tape.text.as_bytes();
        let has_name = matches!(text[..at], [.., last] if is_word(last));
        match self.colon_after(text, index + 1, at + " { ".len()) {
            Some(colon)
                if has_name && self.try_push(tape, at + 1, Shape::Struct, Origin::Struct) =>
            {
                self.field(tape, colon, 0);
                3
            }
            _ => 0,
        }
    }

    #[inline(always)]
    fn try_push(&mut self, tape: &mut Tape, at: usize, shape: Shape, origin: Origin) -> bool {
        let opening = Opening { inline: self.inline, ..Opening::new(shape) };
        let Some(bracket) = self.mark_bracket(tape, at, opening, origin) else { return false };
        self.brackets.push(bracket);
        true
    }

    #[inline(always)]
    fn closer(&mut self, tape: &mut Tape, at: usize, closer: Closer) -> usize {
        let closing = Closing { closer, rest: false };
        let text = tape.text.as_bytes();
        let Some(last) = self.brackets.last() else { return 0 };
        let item_start = last.item_start.wrapping_sub(tape.used_bytes());
        // An item that is blank or `..`, or that ends in a space or a comma, needs a closer look.
        let is_usual = last.is_closed_by(text[at + closing.gap()], Origin::Piece)
            && !(last.verbatim | last.needs_comma | last.has_doubt)
            && item_start < at
            && text[item_start] != b'.'
            && !matches!(text[at - 1], b' ' | b',' | b'`');
        if is_usual {
            tape.mark_close(last.open, at, closing);
            self.brackets.pop();
        }
        usize::from(is_usual)
    }
}

/// Whether a byte after an opening bracket shows that the bracket is no leaf and has no padding.
#[inline(always)]
fn starts_value(byte: u8) -> bool {
    is_word(byte) || matches!(byte, b'"' | b'\'' | b'(' | b'[' | b'{' | b'-')
}

/// Whether the text between two positions is like `7`, `-12` or `0.5`.
#[inline(always)]
fn is_number(text: &[u8], start: usize, end: usize) -> bool {
    let whole = start + usize::from(text[start] == b'-');
    let point = whole + digits_len(text, whole);
    let has_fraction = || point + 1 < end && point + 1 + digits_len(text, point + 1) == end;
    whole < point && (point == end || (point < end && text[point] == b'.' && has_fraction()))
}
