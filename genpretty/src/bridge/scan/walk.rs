//! Takes the text piece by piece, and marks the punctuation that came in pieces of its own.
//!
//! A struct that `debug_struct` wrote is certain. Only ` }` closes it, and only `, ` before a name
//! and `: ` parts its fields. So a message that arrives in several pieces stays in its field:
//!
//! ```text
//! Job¦ { ¦error¦: ¦bad ¦7¦, retry (¦x¦, ¦id¦: ¦7¦ }
//!
//! piece      stack   what happens
//! ` { `      {       a name and `: ` follow, so the struct is certain
//! `, retry (`{ (     the comma starts no field; the bracket is a guess
//! `, `       {       a field follows, so the `(` was prose and is taken back
//! ` }`               the struct closes
//! ```

use super::bracket::Origin;
use super::leaf::may_be_leaf;
use super::{Scanner, Until};
use crate::bridge::pieces::{Piece, Punctuation};
use crate::bridge::run::Stop;
use crate::tape::Tape;
use crate::text::special::is_special;

/// How many pieces after a piece can decide what it is.
const PIECES_AHEAD: usize = 3;

impl Scanner {
    /// Scans the pieces, and returns how many of them it has finished.
    pub(super) fn walk(&mut self, tape: &mut Tape, until: Until) -> Result<usize, Stop> {
        let (end, count) = match until {
            Until::Position(end) => (end, self.pieces.len().saturating_sub(PIECES_AHEAD)),
            Until::End | Until::EndOfItem => (usize::MAX, self.pieces.len()),
        };
        // The text before `at` is scanned. A string may have taken it past the start of a piece.
        let mut at = self.scanned - tape.used_bytes();
        let mut index = 0;
        while index < count && at < end {
            if at == self.pieces.start_of(index) {
                index = self.take_usual(tape, index, count);
                at = self.pieces.start_of(index);
            }
            let Some(piece) = self.pieces.get(index).filter(|_| index < count && at < end) else {
                break;
            };
            if at == piece.start && self.take_whole(tape, index, piece, until)? {
                at = piece.end;
            } else if at < piece.end {
                at = self.scan_tokens(tape, at..piece.end.min(end), index, until)?;
                if at < piece.end {
                    break;
                }
            }
            index += 1;
        }
        self.scanned = tape.used_bytes() + at;
        Ok(index)
    }

    /// Scans a piece in one step if it is plain text, a leaf or punctuation. Returns false for any
    /// other piece.
    #[inline(always)]
    fn take_whole(
        &mut self,
        tape: &mut Tape,
        index: usize,
        piece: Piece,
        until: Until,
    ) -> Result<bool, Stop> {
        if is_plain(piece.of(tape.text.as_bytes())) {
            return Ok(true);
        }
        let start = tape.used_bytes() + piece.start;
        self.scanned = start;
        let starts_item = self.brackets.last().is_some_and(|parent| start <= parent.item_start);
        if starts_item
            && may_be_leaf(tape.text.as_bytes(), piece)
            && self.take_leaf(tape, index, piece, until)?
        {
            return Ok(true);
        }
        let text = tape.text.as_bytes();
        let Some(punctuation) = piece.punctuation(text) else { return Ok(false) };
        match punctuation {
            Punctuation::Comma => self.comma_piece(tape, piece.start, Some(index + 1)),
            Punctuation::Colon => self.colon(tape, piece.start),
            Punctuation::Opener | Punctuation::Closer if is_in_backticks(text, piece) => {}
            Punctuation::Opener => self.open(tape, piece.start, Origin::Piece)?,
            Punctuation::StructOpener => {
                let has_fields = self.pieces.starts_field_at(index + 1, text);
                let origin = if has_fields { Origin::Struct } else { Origin::Text };
                self.open(tape, piece.start + 1, origin)?;
            }
            Punctuation::Closer => self.closer_piece(tape, piece),
            Punctuation::Rest => {
                self.comma_piece(tape, piece.start, None);
                self.closer_piece(tape, piece);
            }
        }
        Ok(true)
    }

    /// Marks a `, ` that is a piece, or starts `, .. }`. `next` is the index of the piece after it.
    #[inline(always)]
    fn comma_piece(&mut self, tape: &mut Tape, at: usize, next: Option<usize>) {
        let Some(parent) = self.brackets.last() else { return };
        let starts_field = parent.wall > 0
            && (parent.origin == Origin::Struct || parent.may_be_prose)
            && next.is_none_or(|next| self.pieces.starts_field_at(next, tape.text.as_bytes()));
        if !starts_field || (parent.may_be_prose && !self.take_back_prose(tape, at)) {
            return self.comma(tape, at);
        }
        if self.brackets.last().is_some_and(|parent| parent.has_doubt) {
            self.resolve_doubt_in_field(tape, at);
        }
        if let Some(parent) = self.brackets.last_mut() {
            parent.next_item(tape, at);
        }
    }

    #[inline(always)]
    fn closer_piece(&mut self, tape: &mut Tape, piece: Piece) {
        let is_padded = piece.end - piece.start == " }".len();
        if is_padded && self.brackets.last().is_some_and(|last| last.may_be_prose) {
            self.take_back_prose(tape, piece.start);
        }
        self.close(tape, piece.end - 1, Origin::Piece);
    }
}

/// Whether a piece means the same wherever it stands: it has no special byte, and is not blank.
#[inline(always)]
fn is_plain(mut text: &[u8]) -> bool {
    if matches!(text, [] | [b' ', ..]) {
        return false;
    }
    // Unoptimised, an iterator takes five times as long.
    while let [first, ref rest @ ..] = *text {
        if is_special(first) {
            return false;
        }
        text = rest;
    }
    true
}

/// As in a parser's message: ``expected `)` ``.
#[inline(always)]
fn is_in_backticks(text: &[u8], piece: Piece) -> bool {
    piece.start > 0 && text[piece.start - 1] == b'`' && text.get(piece.end) == Some(&b'`')
}
