//! Marks the groups in `Debug` text, which is on the tape. It changes that text only to drop what is
//! too deep, and in `block` to put the lines of `{:#?}` on one.
//!
//! The text is free, so each opening bracket is only a guess. It gets its mark at once, and is put
//! on a stack. If it turns out not to be a group (it is empty, never closed, or laid out by hand)
//! its marks are taken back, and it passes through as part of an atom. Here the `[` is a stray one:
//!
//! ```text
//! Job { error: bad [input, id: 7 }
//!
//! at   stack   what happens
//! {    {       Open
//! :    {       the item has its key
//! [    { [     Open
//! ,    { [     Comma, for the `[`
//! :    { [     that item has its key too
//! }    {       not the closer of `[`, but of the bracket under it: the Open of `[` is taken back,
//!              and its comma and key go to the struct
//!              Close
//! ```
//!
//! The result is a struct with the fields `error: bad [input` and `id: 7`. As that is a guess, the
//! value gets the note `Doubt`, which makes redaction hide more.
//!
//! A mark can only be taken back while the tape's reader has not seen it. So a bracket is
//! *tentative* for 16 KiB of text, and the reader gets only the marks before the first such bracket.

mod block;
mod bracket;
mod close;

use alloc::vec::Vec;

use super::run::Stop;
use crate::options::Content;
use crate::print::guards::NESTING_LIMIT;
use crate::print::{Goal, Printer};
use crate::tape::{Doubt, Event, Note, Opening, Order, Shape, Tape};
use crate::text::atom::is_word;
use crate::text::special::Specials;
use crate::text::tokenizer::{LOOKAHEAD, Token, Tokenizer};
use crate::text::words;
use bracket::Bracket;

/// A bracket that has stayed open for this much text is a group, so that it can be laid out.
const TENTATIVE_BYTES: usize = 16 << 10;

/// Text nested deeper than this is held back until it closes. If it runs into a limit instead, it
/// is dropped: a cyclic value then prints a few rounds and not the hundreds of megabytes up to it.
const SHOWN_DEPTH: usize = 64;

/// How many items of one impl may be held at once.
///
/// An item takes far more memory than its text, so the limit on text implies one on items, which is
/// lower if they become documents. It is never so low that streaming could reach it.
pub(super) fn max_held_items(content: &Content) -> usize {
    let bytes_each = if content.is_for_doc { 128 } else { 32 };
    (content.max_debug_bytes / bytes_each).max(1 << 20)
}

pub(super) struct Scanner {
    tokenizer: Tokenizer,
    /// The brackets that are open, outermost first.
    brackets: Vec<Bracket>,
    /// The text before this position is scanned. It counts what is used up of the tape, too.
    scanned: usize,
    /// The length of the tape's text at which to scan next.
    next_scan: usize,
    /// A bracket or quote had no partner, or brackets that may hold fields were left as text.
    has_doubt: bool,
    /// The groups found are `inline`.
    inline: bool,
    marks_keys: bool,
    max_depth: usize,
    /// The most marks that the tape may hold.
    max_marks: usize,
}

impl Scanner {
    /// A scanner for the text of `{:?}` that is written from now on.
    #[inline]
    pub(super) fn new(p: &mut Printer<'_>) -> Self {
        Self {
            tokenizer: Tokenizer::default(),
            brackets: Vec::new(),
            scanned: p.tape().written_bytes(),
            next_scan: p.tape().text.len() + 3 * LOOKAHEAD,
            has_doubt: false,
            inline: false,
            marks_keys: p.goal() == Goal::Tree,
            max_depth: NESTING_LIMIT.saturating_sub(p.depth()),
            max_marks: p.tape().marks.len() + max_held_items(p.content()),
        }
    }

    /// A scanner for the text of `{:#?}`, in which only blocks open.
    pub(super) fn for_expanded(p: &mut Printer<'_>) -> Self {
        Self { inline: true, ..Self::new(p) }
    }

    /// Does what `write` does if that takes no call, and returns whether it has.
    #[inline(always)]
    pub(super) fn try_write(&self, tape: &mut Tape, text: &str) -> bool {
        let is_due = tape.text.len() + text.len() >= self.next_scan || !cfg!(feature = "std");
        match tape.text.space_for(text) {
            Some(space) if !is_due => {
                space.fill(None, None);
                true
            }
            _ => false,
        }
    }

    pub(super) fn write(&mut self, p: &mut Printer<'_>, text: &str) -> Result<(), Stop> {
        p.text(text);
        // Without `std` only the count of brackets guards the stack, so it cannot lag far.
        if p.tape().text.len() >= self.next_scan || !cfg!(feature = "std") {
            self.scan_and_offer(p)
        } else {
            Ok(())
        }
    }

    /// Scans all but the last of the text so far, and offers what is settled to the tape's reader.
    #[cold]
    fn scan_and_offer(&mut self, p: &mut Printer<'_>) -> Result<(), Stop> {
        let lookahead = if cfg!(feature = "std") { LOOKAHEAD } else { LOOKAHEAD / 16 };
        let end = p.tape().text.len().saturating_sub(lookahead);
        self.scan(p.tape(), end)?;

        let used_before = p.tape().used_bytes();
        let settled = self.settled_marks(p.tape());
        if p.offer_if_due(settled).is_break() {
            return Err(Stop::Unwanted);
        }
        let tape = p.tape();
        self.tokenizer.drop_front(tape.used_bytes() - used_before);
        if tape.marks.len() > self.max_marks {
            return Err(Stop::Items);
        }
        // A long string is searched for its end again only when it has doubled.
        let waiting = tape.written_bytes() - self.scanned;
        self.next_scan = tape.text.len() + waiting.max(2 * LOOKAHEAD);
        Ok(())
    }

    /// How many of the tape's marks can no longer be taken back or dropped.
    fn settled_marks(&self, tape: &Tape) -> usize {
        let certain = self.brackets.partition_point(|bracket| !self.is_tentative(bracket));
        match self.brackets.get(certain.min(SHOWN_DEPTH)) {
            Some(first_unsettled) => tape.index(first_unsettled.open).unwrap_or(0),
            None => tape.marks.len(),
        }
    }

    /// Scans the last of the text and deals with the brackets that are still open.
    pub(super) fn finish(
        mut self,
        p: &mut Printer<'_>,
        result: Result<(), Stop>,
    ) -> Result<(), Stop> {
        let tape = p.tape();
        let result = match result {
            Err(Stop::Nesting | Stop::Unwanted) => result,
            _ => self.scan_all(tape).and(result),
        };
        if matches!(
            result,
            Err(Stop::Nesting | Stop::Stack | Stop::NoMemory | Stop::Size | Stop::Items)
        ) {
            self.drop_deep_text(tape);
        }
        while let Some(bracket) = self.brackets.pop() {
            // If the text was cut short, its closers are only missing for that reason.
            match result {
                Ok(()) => self.abandon(tape, &bracket, tape.text.len()),
                Err(_) => self.close_without_closer(tape, &bracket, tape.text.len()),
            }
        }
        if self.has_doubt {
            p.note(Note::Doubt(Doubt::Value));
        }
        result
    }

    pub(super) fn scan_all(&mut self, tape: &mut Tape) -> Result<(), Stop> {
        self.scan(tape, tape.text.len())
    }

    pub(super) fn skip_all(&mut self, tape: &Tape) {
        self.scanned = tape.written_bytes();
    }

    fn drop_deep_text(&mut self, tape: &mut Tape) {
        let Some(first) = self.brackets.get(SHOWN_DEPTH) else { return };
        if let Some(index) = tape.index(first.open) {
            tape.text.truncate(first.start - tape.used_bytes());
            tape.marks.truncate(index);
            self.brackets.truncate(SHOWN_DEPTH);
        }
    }

    /// Whether a bracket's marks can still be taken back.
    fn is_tentative(&self, bracket: &Bracket) -> bool {
        self.scanned < bracket.start + TENTATIVE_BYTES
    }

    /// Takes the innermost bracket off the stack, if it passes the test.
    #[inline(always)]
    fn pop_if(&mut self, test: impl FnOnce(&Bracket) -> bool) -> Option<Bracket> {
        if test(self.brackets.last()?) { self.brackets.pop() } else { None }
    }

    /// Scans up to the position `end` on the tape, or a little further.
    fn scan(&mut self, tape: &mut Tape, end: usize) -> Result<(), Stop> {
        let is_all = end == tape.text.len();
        let mut at = self.scanned - tape.used_bytes();
        let mut specials = Specials::default();
        while at < end {
            let bytes = tape.text.as_bytes();
            let Some(start) = specials.find(&bytes[..end], at) else {
                at = end;
                break;
            };
            self.scanned = tape.used_bytes() + start;
            let (token, after) = self.tokenizer.token_at(bytes, start);
            let next = if after < bytes.len() { Some(bytes[after]) } else { None };
            at = after;
            match (token, next) {
                (Token::Comma, Some(b' ')) => self.comma(tape, start),
                (Token::Colon, Some(b' ')) => self.colon(tape, start),
                // With a colour code before its space, it may or may not part two things.
                (Token::Comma | Token::Colon, Some(b'\x1b')) => self.has_doubt = true,
                (Token::Opener, _) if self.brackets.len() >= self.max_depth => {
                    return Err(Stop::Nesting);
                }
                (Token::Opener, _) => self.open(tape, start),
                (Token::Closer, _) => self.close(tape, start),
                (Token::Newline, _) => self.newline(tape, start),
                // Whether these are strings depends on text that is still to come.
                (Token::Literal, None) | (Token::UnfinishedString, _) if !is_all => return Ok(()),
                (Token::LoneQuote | Token::UnfinishedString, _) => self.has_doubt = true,
                _ => {}
            }
        }
        self.scanned = tape.used_bytes() + at;
        Ok(())
    }

    #[inline]
    fn open(&mut self, tape: &mut Tape, at: usize) {
        let bytes = tape.text.as_bytes();
        let ends_name = |byte: u8| is_word(byte) || byte == b'>';
        let next = bytes.get(at + 1).copied();
        let padded = next == Some(b' ');
        let shape = match bytes[..=at] {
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
        let start = tape.used_bytes() + at + 1;
        self.brackets.push(Bracket {
            open: tape.mark_at(at + 1, Event::Open(opening)),
            shape,
            start,
            item_start: start + usize::from(padded),
            commas: 0,
            item_has_key: false,
            verbatim,
            needs_comma,
            block: false,
        });
    }

    #[inline]
    fn comma(&mut self, tape: &mut Tape, at: usize) {
        let Some(bracket) = self.brackets.last_mut() else { return };
        let is_prose = bracket.is_in_field() && words::is_prose(&tape.text.as_bytes()[at + 2..]);
        if !bracket.block && !is_prose {
            bracket.next_item(tape, at);
        }
    }

    #[inline]
    fn colon(&mut self, tape: &mut Tape, at: usize) {
        let Some(bracket) = self.brackets.last_mut().filter(|it| !it.item_has_key) else { return };
        bracket.item_has_key = true;
        if self.marks_keys {
            tape.mark_at(at, Event::Key);
        }
        // The space is the key's, so a closer after it is not padded.
        bracket.item_start = tape.used_bytes() + at + 2;
        if bracket.shape == Shape::Set && bracket.commas == 0 {
            tape.reshape(bracket.open, Shape::Map);
        }
    }

    fn newline(&mut self, tape: &mut Tape, at: usize) {
        if let Some(bracket) = self.brackets.last_mut() {
            bracket.verbatim |= tape.text[..at].ends_with(',');
            // In `{:#?}`, which is scanned line by line, `open` has not seen this newline.
            self.has_doubt |= bracket.start == self.scanned;
        }
        tape.mark_newline(at);
    }
}
