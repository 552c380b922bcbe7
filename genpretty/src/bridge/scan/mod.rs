//! Marks the groups in `Debug` text, which is on the tape. The scanner changes that text only to drop
//! what is too deep, and in `block` to put the lines of `{:#?}` on one.
//!
//! `walk` takes the text piece by piece, as it was written, and tells three kinds of piece apart:
//!
//! ```text
//! Job¦ { ¦error¦: ¦bad [input¦, ¦at¦: ¦Point(¦3¦, ¦4¦)¦ }
//!
//! piece         kind          read by
//! ` { `, `, `   punctuation   `walk`: a builder's marks, which need no scan
//! `bad [input`  a leaf        `leaf`: nothing in it acts on the brackets round it
//! `Point(`      other text    `tokens`: its brackets, commas and colons are guesses
//! ```
//!
//! `usual` has shortcuts for the most common pieces.
//!
//! Each opening bracket gets its mark at once, and is pushed on a stack. A bracket may turn out not
//! to be a group, because it is empty, never closed, or laid out by hand. `close` then takes the
//! bracket's marks back, and the bracket becomes part of an atom. `doubt` notes where a guess may
//! have been wrong.
//!
//! A mark can only be taken back while the tape's reader has not seen it. So a bracket is
//! *tentative* for 16 KiB of text, and the reader gets only the marks before the first such bracket.

mod block;
mod bracket;
mod close;
mod doubt;
mod leaf;
mod tokens;
mod usual;
mod walk;

use alloc::vec::Vec;

use super::pieces::Pieces;
use super::run::Stop;
use crate::options::{Content, Look};
use crate::print::guards::NESTING_LIMIT;
use crate::print::{Goal, Printer};
use crate::tape::Tape;
use crate::text::tokenizer::{LOOKAHEAD, Tokenizer};
use bracket::Bracket;
use leaf::Leaf;

/// A bracket that has stayed open for this much text is a group, so that it can be laid out.
const TENTATIVE_BYTES: usize = 16 << 10;

/// A value with less text than this is scanned only when all of it has been written.
pub(super) const FIRST_BATCH: usize = 3 * LOOKAHEAD;

/// Text that is nested deeper than this is held back until its bracket closes, and is dropped if a
/// limit is reached first. A cyclic value thus prints a few rounds and not hundreds of megabytes.
const SHOWN_DEPTH: usize = 64;

/// How many items of one impl may be held at once.
///
/// An item takes far more memory than its text, so the limit on text implies a limit on items. That
/// limit is lower if the items become documents, but never so low that streaming could reach it.
pub(super) fn max_held_items(content: &Content) -> usize {
    let bytes_each = if content.is_for_doc { 128 } else { 32 };
    (content.max_debug_bytes / bytes_each).max(1 << 20)
}

/// How far a scan goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Until {
    /// To this position on the tape, or a little further. More text is to come.
    Position(usize),
    /// To the end of the text.
    End,
    /// To the end of the text, which is also the end of an item of a block.
    EndOfItem,
}

pub(super) struct Scanner {
    tokenizer: Tokenizer,
    /// The pieces that are not wholly scanned, by their positions on the tape.
    pieces: Pieces,
    /// The brackets that are open, outermost first.
    brackets: Vec<Bracket>,
    /// The leaf that is being scanned, if any.
    leaf: Option<Leaf>,
    /// How many of the brackets are outside the current leaf, and so out of its reach. Without a
    /// leaf this is 0.
    floor: usize,
    /// Where the value starts. Like `scanned` and `leaf_end`, this position includes the text that
    /// the reader has used up.
    start: usize,
    /// The text before this position is scanned.
    scanned: usize,
    /// Where the last leaf ended.
    leaf_end: usize,
    /// The index of the value's first mark, until the reader has used up any of the tape.
    first_mark: Option<usize>,
    /// The length of the tape's text at which to scan next.
    next_scan: usize,
    /// A guess outside of all builders' structs and blocks may have been wrong.
    has_doubt: bool,
    /// The groups found are `inline`.
    inline: bool,
    /// The tape is for a tree, and so gets keys and notes.
    is_for_tree: bool,
    /// Numbers in a list need no marks on their commas.
    takes_runs: bool,
    max_depth: usize,
    /// The most marks that the tape may hold.
    max_marks: usize,
}

impl Scanner {
    /// A scanner for the text of `{:?}` that is written from now on.
    #[inline(always)]
    pub(super) fn new(p: &mut Printer<'_>) -> Self {
        Self {
            tokenizer: Tokenizer::default(),
            pieces: Pieces::new(p.tape().text.len()),
            brackets: Vec::new(),
            leaf: None,
            floor: 0,
            start: p.tape().written_bytes(),
            scanned: p.tape().written_bytes(),
            leaf_end: 0,
            first_mark: Some(p.tape().marks.len()),
            next_scan: p.tape().text.len() + FIRST_BATCH,
            has_doubt: false,
            inline: false,
            is_for_tree: p.goal() == Goal::Tree,
            // The compact look fills a list as a whole, and `Debug` text may mix numbers with others.
            takes_runs: p.takes_runs() && p.page().look != Look::Compact,
            max_depth: NESTING_LIMIT.saturating_sub(p.depth()),
            max_marks: p.tape().marks.len() + max_held_items(p.content()),
        }
    }

    /// A scanner for the text of `{:#?}`, in which only blocks open.
    pub(super) fn for_expanded(p: &mut Printer<'_>) -> Self {
        Self { inline: true, first_mark: None, ..Self::new(p) }
    }

    /// Adds a piece as `write` does, if that takes no call. Returns whether it has added the piece.
    #[inline(always)]
    pub(super) fn try_write(&mut self, tape: &mut Tape, text: &str, is_char: bool) -> bool {
        let end = tape.text.len() + text.len();
        let is_usual = end < self.next_scan && cfg!(feature = "std");
        match tape.text.space_for(text) {
            Some(space) if is_usual && self.pieces.has_room() => {
                self.pieces.push(end, is_char);
                space.fill(None, None);
                true
            }
            _ => false,
        }
    }

    pub(super) fn write(
        &mut self,
        p: &mut Printer<'_>,
        text: &str,
        is_char: bool,
    ) -> Result<(), Stop> {
        self.push(p.tape(), text, is_char);
        // Without `std` only the count of brackets guards the stack, so every write is scanned at
        // once.
        if p.tape().text.len() >= self.next_scan || !cfg!(feature = "std") {
            self.scan_and_offer(p)
        } else {
            Ok(())
        }
    }

    /// Adds a piece to the tape. An empty piece after another is dropped, so that an endless run of
    /// them cannot fill memory.
    pub(super) fn push(&mut self, tape: &mut Tape, text: &str, is_char: bool) {
        if !text.is_empty() || self.pieces.last().is_none_or(|last| last.start < last.end) {
            tape.text.push_str(text);
            self.pieces.push(tape.text.len(), is_char);
        }
    }

    /// Scans all but the last of the text so far, and offers what is settled to the tape's reader.
    #[cold]
    fn scan_and_offer(&mut self, p: &mut Printer<'_>) -> Result<(), Stop> {
        let lookahead = if cfg!(feature = "std") { LOOKAHEAD } else { LOOKAHEAD / 16 };
        let end = p.tape().text.len().saturating_sub(lookahead);
        let scanned_pieces = self.walk(p.tape(), Until::Position(end))?;

        let (used_before, marks_before) = (p.tape().used_bytes(), p.tape().marks.len());
        let settled = self.settled_marks(p.tape());
        if p.offer_if_due(settled).is_break() {
            return Err(Stop::Unwanted);
        }
        let tape = p.tape();
        self.tokenizer.drop_front(tape.used_bytes() - used_before);
        self.pieces.drop_front(scanned_pieces, tape.used_bytes() - used_before);
        if tape.marks.len() < marks_before || tape.used_bytes() > self.start {
            self.first_mark = None;
        }
        if tape.marks.len() > self.max_marks {
            return Err(Stop::Items);
        }
        // The search for the end of a long string is repeated only when the string has doubled.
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
            _ => self.walk(tape, Until::End).and(result),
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
            self.resolve_doubt_in_value(tape, result.is_ok());
        }
        result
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

    /// The open brackets that the text at hand can act on: all, or those of the current leaf.
    #[inline(always)]
    fn within_reach(&mut self) -> &mut [Bracket] {
        &mut self.brackets[self.floor..]
    }

    /// Takes the innermost bracket off the stack, if it is within reach and passes the test.
    #[inline(always)]
    fn pop_if(&mut self, test: impl FnOnce(&Bracket) -> bool) -> Option<Bracket> {
        let is_within_reach = self.brackets.len() > self.floor;
        if is_within_reach && test(self.brackets.last()?) { self.brackets.pop() } else { None }
    }
}
