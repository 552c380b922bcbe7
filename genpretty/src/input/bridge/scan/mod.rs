//! Marks the groups in `Debug` text, which is on the tape and is never changed.
//!
//! The text is free, so each opening bracket is only a guess. If it turns out not to be a group
//! (it is empty, never closed, or laid out by hand) its marks are taken back, and it passes through
//! as part of an atom.

mod block;
mod bracket;
mod close;
mod special;

use alloc::vec::Vec;

use super::drive::Stop;
use crate::Printer;
use crate::input::print::Goal;
use crate::input::print::guards::NESTING_LIMIT;
use crate::tape::token::{StringEnd, char_end, is_word, string_end};
use crate::tape::words::{self, Word};
use crate::tape::{Event, Note, Opening, Order, Shape, Tape};
use bracket::Bracket;
use special::Specials;

/// How far past a byte the scanner may look, strings aside.
const LOOKAHEAD: usize = 4 << 10;

/// A bracket that has stayed open for this much text is a group, so that it can be laid out.
const PATIENCE: usize = 16 << 10;

/// Text nested deeper than this is held back until it closes. If it runs into a limit instead, it
/// is dropped: a cyclic value then prints a few rounds and not the hundreds of megabytes up to it.
const SHOWN_DEPTH: usize = 64;

pub(super) struct Scanner {
    brackets: Vec<Bracket>,
    /// The text before this position is scanned.
    scanned: usize,
    /// The length of text at which to scan next.
    due: usize,
    /// No `<` or `/` before this position starts a word with brackets in it.
    no_word_before: usize,
    /// A bracket or quote had no partner, or brackets that may hold fields were left as text.
    has_doubt: bool,
    /// The groups found are `inline`.
    inline: bool,
    notes: bool,
    max_depth: usize,
    /// The most marks that the tape may hold.
    max_marks: usize,
}

impl Scanner {
    #[inline]
    pub(super) fn new(p: &Printer<'_>, inline: bool) -> Self {
        let scanned = p.tape.used_bytes + p.tape.text.len();
        Self {
            brackets: Vec::new(),
            scanned,
            due: p.tape.text.len() + 3 * LOOKAHEAD,
            no_word_before: 0,
            has_doubt: false,
            inline,
            notes: p.goal == Goal::Tree,
            max_depth: NESTING_LIMIT.saturating_sub(p.depth),
            max_marks: p.tape.marks.len() + super::most_items(p),
        }
    }

    #[inline(always)]
    pub(super) fn write(&mut self, p: &mut Printer<'_>, text: &str) -> Result<(), Stop> {
        p.text(text);
        // Without `std` only the count of brackets guards the stack, so it cannot lag far.
        if p.tape.text.len() >= self.due || !cfg!(feature = "std") {
            self.catch_up(p)
        } else {
            Ok(())
        }
    }

    #[cold]
    fn catch_up(&mut self, p: &mut Printer<'_>) -> Result<(), Stop> {
        let lookahead = if cfg!(feature = "std") { LOOKAHEAD } else { LOOKAHEAD / 16 };
        let end = p.tape.text.len().saturating_sub(lookahead);
        self.scan(&mut p.tape, end)?;
        let young = self.brackets.partition_point(|bracket| !self.is_young(bracket));
        let unsettled = self.brackets.get(young.min(SHOWN_DEPTH));
        let settled = unsettled.map_or(Some(p.tape.marks.len()), |first| p.tape.index(first.open));
        if !p.keep_up(settled.unwrap_or(0)) {
            return Err(Stop::Unwanted);
        }
        if p.tape.marks.len() > self.max_marks {
            return Err(Stop::Items);
        }
        // A long string is searched for its end again only when it has doubled.
        let waiting = p.tape.used_bytes + p.tape.text.len() - self.scanned;
        self.due = p.tape.text.len() + waiting.max(2 * LOOKAHEAD);
        Ok(())
    }

    /// Scans the last of the text and deals with the brackets that are still open.
    pub(super) fn finish(
        mut self,
        p: &mut Printer<'_>,
        result: Result<(), Stop>,
    ) -> Result<(), Stop> {
        let tape = &mut p.tape;
        let result = match result {
            Err(Stop::Nesting | Stop::Unwanted) => result,
            _ => self.scan_all(tape).and(result),
        };
        if matches!(result, Err(Stop::Nesting | Stop::Stack | Stop::Size | Stop::Items)) {
            self.drop_deep_text(tape);
        }
        while let Some(bracket) = self.brackets.pop() {
            self.abandon(tape, &bracket, tape.text.len(), result.is_ok());
        }
        if self.has_doubt {
            p.note(Note::Doubt);
        }
        result
    }

    pub(super) fn scan_all(&mut self, tape: &mut Tape) -> Result<(), Stop> {
        self.scan(tape, tape.text.len())
    }

    pub(super) fn skip_all(&mut self, tape: &Tape) {
        self.scanned = tape.used_bytes + tape.text.len();
    }

    fn drop_deep_text(&mut self, tape: &mut Tape) {
        let Some(first) = self.brackets.get(SHOWN_DEPTH) else { return };
        if let Some(index) = tape.index(first.open) {
            tape.text.truncate(first.start - tape.used_bytes);
            tape.marks.truncate(index);
            self.brackets.truncate(SHOWN_DEPTH);
        }
    }

    /// Whether a bracket's marks can still be taken back.
    fn is_young(&self, bracket: &Bracket) -> bool {
        self.scanned < bracket.start + PATIENCE
    }

    /// Scans up to the position `end` on the tape, or a little further.
    fn scan(&mut self, tape: &mut Tape, end: usize) -> Result<(), Stop> {
        let mut at = self.scanned - tape.used_bytes;
        let mut specials = Specials::default();
        while at < end {
            let bytes = tape.text.as_bytes();
            let Some(special) = specials.find(&bytes[..end], at) else {
                at = end;
                break;
            };
            at = special;
            self.scanned = tape.used_bytes + at;
            let next = bytes.get(at + 1).copied();
            at = match bytes[at] {
                b',' if next == Some(b' ') => self.comma(tape, at),
                b':' if next == Some(b' ') => self.colon(tape, at),
                b'"' => match string_end(bytes, at) {
                    StringEnd::At(after) if after < bytes.len() || end == bytes.len() => after,
                    StringEnd::At(_) | StringEnd::Unfinished if end < bytes.len() => return Ok(()),
                    _ => {
                        self.has_doubt = true;
                        at + 1
                    }
                },
                b'\'' => char_end(bytes, at).unwrap_or(at + 1),
                b'(' | b'[' | b'{' | b')' | b']' | b'}' if words::is_quoted(bytes, at) => at + 1,
                b'(' | b'[' | b'{' if self.brackets.len() >= self.max_depth => {
                    return Err(Stop::Nesting);
                }
                b'(' | b'[' | b'{' => self.open(tape, at),
                b')' | b']' | b'}' => self.close(tape, at),
                b'<' if bytes[..at].last().is_some_and(|&last| is_word(last)) => {
                    self.skip(tape, at, words::generics)
                }
                b'/' => self.skip(tape, at, words::address),
                b'\n' => self.newline(tape, at),
                // The bracket of an escape sequence opens nothing.
                b'\x1b' if next == Some(b'[') => at + 2,
                _ => at + 1,
            };
        }
        self.scanned = tape.used_bytes + at;
        Ok(())
    }

    #[inline]
    fn open(&mut self, tape: &mut Tape, at: usize) -> usize {
        let bytes = tape.text.as_bytes();
        let ends_name = |byte: u8| is_word(byte) || byte == b'>';
        let next = bytes.get(at + 1).copied();
        let padded = next == Some(b' ');
        let shape = match bytes[..=at] {
            // A sad face.
            [.., b':', b'('] => return at + 1,
            [.., name, b'('] if ends_name(name) => Shape::Undecided,
            [.., b'('] => Shape::Tuple,
            [.., b'['] => Shape::List,
            [.., name, b' ', b'{'] if padded && ends_name(name) => Shape::Struct,
            _ => Shape::Set,
        };
        let needs_comma = match shape {
            Shape::List => matches!(bytes[..at], [.., name] if is_word(name)),
            _ => shape == Shape::Tuple,
        };
        let verbatim = next == Some(b'\n') || bytes[..=at].ends_with(b"::{");
        let order = if shape == Shape::Set { Order::Unknown } else { Order::Kept };
        let opening = Opening { shape, order, padded, inline: self.inline };
        let (start, first_item) = (at + 1, at + 1 + usize::from(padded));
        self.brackets.push(Bracket {
            open: tape.mark_at(start, Event::Open(opening)),
            shape,
            start: tape.used_bytes + start,
            item_start: tape.used_bytes + first_item,
            commas: 0,
            item_has_key: false,
            verbatim,
            needs_comma,
            block: false,
        });
        first_item
    }

    #[inline]
    fn comma(&mut self, tape: &mut Tape, at: usize) -> usize {
        if let Some(bracket) = self.brackets.last_mut().filter(|bracket| !bracket.block)
            && !(bracket.is_in_field() && words::is_prose(&tape.text.as_bytes()[at + 2..]))
        {
            bracket.next_item(tape, at);
        }
        at + 2
    }

    #[inline]
    fn colon(&mut self, tape: &mut Tape, at: usize) -> usize {
        if let Some(bracket) = self.brackets.last_mut().filter(|bracket| !bracket.item_has_key) {
            bracket.item_has_key = true;
            if self.notes {
                tape.mark_at(at, Event::Note(Note::Key));
            }
            // The space is the key's, so a closer after it is not padded.
            bracket.item_start = tape.used_bytes + at + 2;
            if bracket.shape == Shape::Set && bracket.commas == 0 {
                tape.reshape(bracket.open, Shape::Map);
            }
        }
        at + 2
    }

    fn newline(&mut self, tape: &mut Tape, at: usize) -> usize {
        if let Some(bracket) = self.brackets.last_mut() {
            bracket.verbatim |= tape.text[..at].ends_with(',');
        }
        tape.mark_at(at, Event::Newline);
        at + 1
    }

    /// Goes past the text from `at` on that `len_of` finds to be a part of one word.
    fn skip(&mut self, tape: &Tape, at: usize, len_of: fn(&[u8]) -> Word) -> usize {
        if self.scanned < self.no_word_before {
            return at + 1;
        }
        let bytes = tape.text.as_bytes();
        let Word { len, seen } = len_of(&bytes[at..bytes.len().min(at + LOOKAHEAD)]);
        self.no_word_before = tape.used_bytes + at + seen;
        at + len
    }
}
