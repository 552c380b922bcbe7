//! Marks the brackets, commas and colons in text that no piece vouches for.
//!
//! That is the text of an impl written by hand, and a value that arrives in one piece. Each bracket
//! is only a guess. Here the `[` is a stray one:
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
//! The result is a struct with the fields `error: bad [input` and `id: 7`, and a note of doubt.

use core::ops::Range;

use super::bracket::{Bracket, Origin};
use super::{Scanner, Until};
use crate::bridge::pieces::Punctuation;
use crate::bridge::run::Stop;
use crate::tape::{Doubt, Event, Opening, Order, Shape, Tape};
use crate::text::name::{after_word, is_word};
use crate::text::special::Specials;
use crate::text::tokenizer::Token;
use crate::text::words;

impl Scanner {
    /// Marks the tokens that start in a part of the piece `index`, and returns the position after
    /// the last token. If the end of a string has not been written yet, returns the start of that
    /// string.
    pub(super) fn scan_tokens(
        &mut self,
        tape: &mut Tape,
        part: Range<usize>,
        index: usize,
        until: Until,
    ) -> Result<usize, Stop> {
        let mut at = part.start;
        let mut specials = Specials::default();
        while at < part.end {
            let text = tape.text.as_bytes();
            let Some(start) = specials.find(&text[..part.end], at) else { return Ok(part.end) };
            let text = if self.leaf.is_some() { &text[..part.end] } else { text };
            self.scanned = tape.used_bytes() + start;
            let (token, after) = self.tokenizer.token_at(text, start);
            let next = if after < text.len() { Some(text[after]) } else { None };
            at = after;
            match (token, next) {
                (Token::Comma, Some(b' ')) if self.is_in_message(tape, start) => {
                    self.note(tape, start, Doubt::Label)
                }
                (Token::Comma, Some(b' ')) => self.comma(tape, start),
                (Token::Colon, Some(b' ')) => self.colon_in_text(tape, start, part.end),
                // A colour code hides whether a space follows, and so whether this is a separator.
                (Token::Comma | Token::Colon, Some(b'\x1b')) => self.raise_doubt(),
                (Token::Opener, _) => self.open(tape, start, Origin::Text)?,
                (Token::Closer, _) => self.close(tape, start, Origin::Text),
                (Token::Newline, _) => self.newline(tape, start),
                // Whether these are strings depends on text that is still to come.
                (Token::Literal, None) | (Token::UnfinishedString, _)
                    if matches!(until, Until::Position(_)) =>
                {
                    return Ok(start);
                }
                (Token::Literal, _) if after > part.end && self.leaves_item(text, index, after) => {
                    self.doubt_stray(tape, start);
                    at = start + 1;
                }
                (Token::LoneQuote | Token::UnfinishedString, _) => self.doubt_stray(tape, start),
                _ => {}
            }
        }
        Ok(at)
    }

    /// Whether an apparent literal, from the piece `first` to the position `end`, is false. It is
    /// false if it runs into a builder's next field, or ends at the opening quote of a string that
    /// std wrote.
    #[inline]
    fn leaves_item(&self, text: &[u8], first: usize, end: usize) -> bool {
        let is_char = self.pieces.get(first).is_some_and(|piece| piece.is_char);
        let mut before = None;
        let mut index = first + 1;
        while let Some(piece) = self.pieces.get(index) {
            if piece.end >= end {
                let starts_item = before.is_some_and(|it| it != Punctuation::Closer);
                return starts_item && piece.is_char && !is_char;
            }
            let is_name = piece.start < piece.end && is_word(text[piece.start]);
            if before == Some(Punctuation::Comma)
                && is_name
                && self.pieces.starts_field_at(index, text)
                && self.brackets.last().is_some_and(|parent| parent.wall > 0)
            {
                return true;
            }
            before = piece.punctuation(text);
            index += 1;
        }
        false
    }

    /// Deals with the opening bracket at `at`.
    pub(super) fn open(&mut self, tape: &mut Tape, at: usize, origin: Origin) -> Result<(), Stop> {
        let bytes = tape.text.as_bytes();
        let ends_name = |byte: u8| is_word(byte) || byte == b'>';
        let next = if at + 1 < bytes.len() { bytes[at + 1] } else { 0 };
        let padded = next == b' ';
        let follows_name = at > 0 && ends_name(bytes[at - 1]);
        let shape = match bytes[..=at] {
            [.., b'('] if follows_name => Shape::Undecided,
            [.., b'('] => Shape::Tuple,
            [.., b'['] => Shape::List,
            [.., name, b' ', b'{'] if padded && ends_name(name) => Shape::Struct,
            _ => Shape::Set,
        };
        let needs_comma = match shape {
            Shape::List => follows_name && bytes[at - 1] != b'>',
            _ => shape == Shape::Tuple,
        };
        let verbatim = next == b'\n' || matches!(bytes[..=at], [.., b':', b':', b'{']);
        let order = if shape == Shape::Set { Order::Unknown } else { Order::Kept };
        let opening = Opening { shape, order, padded, inline: self.inline };
        let may_be_prose = origin == Origin::Text && !follows_name && !padded;
        let bracket = self.mark_bracket(tape, at, opening, origin).ok_or(Stop::Nesting)?;
        self.brackets.push(Bracket { verbatim, needs_comma, may_be_prose, ..bracket });
        Ok(())
    }

    /// Marks an opening bracket and returns its entry for the stack, or `None` past the nesting
    /// limit.
    #[inline(always)]
    pub(super) fn mark_bracket(
        &self,
        tape: &mut Tape,
        at: usize,
        opening: Opening,
        origin: Origin,
    ) -> Option<Bracket> {
        let depth = self.brackets.len();
        if depth >= self.max_depth {
            return None;
        }
        let start = tape.used_bytes() + at + 1;
        let outer_wall = if let [.., outer] = &self.brackets[..] { outer.wall } else { 0 };
        Some(Bracket {
            open: tape.mark_at(at + 1, Event::Open(opening)),
            shape: opening.shape,
            origin,
            start,
            item_start: start + usize::from(opening.padded),
            commas: 0,
            wall: if origin == Origin::Struct { depth as u32 + 1 } else { outer_wall },
            item_has_key: false,
            verbatim: false,
            needs_comma: false,
            may_be_prose: false,
            has_doubt: false,
            block: false,
        })
    }

    /// Marks a `, ` that no field of a builder's struct follows.
    #[inline(always)]
    pub(super) fn comma(&mut self, tape: &mut Tape, at: usize) {
        let Some(parent) = self.within_reach().last_mut() else {
            if let Some(leaf) = &mut self.leaf {
                leaf.has_comma = true;
            }
            return;
        };
        let is_in_struct = parent.origin == Origin::Struct;
        let is_in_field = is_in_struct || parent.is_in_field();
        if parent.block {
            return self.comma_in_line(tape, at);
        }
        if is_in_field && words::is_prose(&tape.text.as_bytes()[at + 2..]) {
            return;
        }
        if is_in_struct { self.note(tape, at, Doubt::Label) } else { parent.next_item(tape, at) }
    }

    /// A `, ` inside a line of a block parts no items, but a field written by hand may follow it.
    #[cold]
    fn comma_in_line(&self, tape: &mut Tape, at: usize) {
        if after_word(&tape.text.as_bytes()[at + 2..]).starts_with(b": ") {
            self.note(tape, at, Doubt::Label);
        }
    }

    #[inline(always)]
    pub(super) fn colon(&mut self, tape: &mut Tape, at: usize) {
        let Some(bracket) = self.brackets.last_mut().filter(|it| !it.item_has_key) else { return };
        bracket.item_has_key = true;
        if self.is_for_tree {
            tape.mark_at(at, Event::Key);
        }
        // The space is the key's, so a closer after it is not padded.
        bracket.item_start = tape.used_bytes() + at + 2;
        if bracket.shape == Shape::Set && bracket.commas == 0 {
            bracket.shape = Shape::Map;
            tape.reshape(bracket.open, Shape::Map);
        }
    }

    fn newline(&mut self, tape: &mut Tape, at: usize) {
        let scanned = self.scanned;
        if let Some(parent) = self.within_reach().last_mut() {
            parent.verbatim |= parent.origin != Origin::Struct && tape.text[..at].ends_with(',');
            // In `{:#?}`, which is scanned line by line, `open` has not seen this newline.
            if parent.start == scanned && (parent.origin == Origin::Text || !parent.block) {
                self.raise_doubt();
            }
        }
        tape.mark_newline(at);
    }
}
