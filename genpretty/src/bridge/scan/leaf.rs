//! Keeps the brackets, quotes and commas of a leaf from acting on the groups round it.
//!
//! A *leaf* is a piece that is a whole item or key: an item starts where the piece starts, and the
//! next piece is punctuation that ends the item. The tokens of a leaf are scanned as usual, but in
//! isolation from the surrounding text.
//!
//! ```text
//! [¦step 1) failed¦, ¦a, b¦]      two leaves
//! [¦Id(¦7¦)¦]                     `Id(` is no leaf, as `7` does not end an item
//! [¦Id(¦)¦]                       nor here, as `)` does not end an item of `[`
//! [¦a, b¦]                        a leaf, or `write!(f, "[{}]", items.join(", "))`
//! ```
//!
//! Where the pieces allow both readings, as in the last line, text whose brackets balance is read as
//! any other text.

use core::ops::Range;

use super::bracket::{Bracket, Origin};
use super::{Scanner, Until};
use crate::bridge::pieces::{Piece, Punctuation};
use crate::bridge::run::Stop;
use crate::tape::{Doubt, Shape, Tape};
use crate::text::literal::is_string_of_lines;
use crate::text::name::is_word;
use crate::text::tokenizer::is_balanced;

/// What is known of the leaf that is being scanned.
#[derive(Default)]
pub(super) struct Leaf {
    /// A `: ` outside the leaf's own brackets ends a key, because the enclosing group was written
    /// by hand.
    may_have_key: bool,
    /// The leaf has a `, ` outside its own brackets.
    pub(super) has_comma: bool,
    pub(super) doubt: Option<Doubt>,
}

impl Scanner {
    /// If the piece `index`, which starts an item, is a leaf, scans the piece and returns true.
    #[inline(never)]
    pub(super) fn take_leaf(
        &mut self,
        tape: &mut Tape,
        index: usize,
        piece: Piece,
        until: Until,
    ) -> Result<bool, Stop> {
        let text = tape.text.as_bytes();
        let Some(parent) = self.brackets.last() else { return Ok(false) };
        let ends_item = match self.pieces.get(index + 1) {
            Some(next) => self.ends_item(text, index + 1, next, parent),
            None => until == Until::EndOfItem && parent.block,
        };
        if !ends_item || self.is_written_by_hand(text, index, piece, parent) {
            return Ok(false);
        }
        let is_only_item = parent.commas == 0
            && !parent.item_has_key
            && text.get(piece.end) == Some(&parent.shape.closer());
        let may_be_several_items = match parent.origin {
            Origin::Text => !parent.is_in_field(),
            Origin::Piece => is_only_item && !is_variant(parent, tape),
            Origin::Struct => false,
        };
        if may_be_several_items && piece.start < piece.end && is_balanced(piece.of(text)) {
            return Ok(false);
        }
        // A builder gives every entry of a map a key, so an entry in one piece was written by hand.
        let is_whole_entry = parent.shape == Shape::Map
            && !parent.item_has_key
            && matches!(text.get(piece.end), Some(b',' | b'}'));
        let may_have_key = parent.origin == Origin::Text || is_whole_entry;
        let leaf = Leaf { may_have_key, ..Leaf::default() };
        // `open` took the leaf's first newline as a sign that the parent was laid out by hand.
        if piece.of(text).starts_with(b"\n") {
            let start = tape.used_bytes() + piece.start;
            self.brackets.last_mut().into_iter().for_each(|it| it.verbatim &= it.start != start);
        }
        if let Some(doubt) = self.scan_leaf(tape, piece.start..piece.end, leaf)? {
            self.note(tape, piece.end, doubt);
        }
        Ok(true)
    }

    /// Whether the piece `index` is punctuation that ends the parent's current item or key.
    fn ends_item(&self, text: &[u8], index: usize, piece: Piece, parent: &Bracket) -> bool {
        let after = self.pieces.get(index + 1).map(|after| after.of(text));
        match piece.punctuation(text) {
            Some(Punctuation::Colon) => !parent.item_has_key,
            _ if parent.block => false,
            Some(Punctuation::Comma) => {
                parent.origin != Origin::Struct || self.pieces.starts_field_at(index + 1, text)
            }
            Some(Punctuation::Closer | Punctuation::Rest) => {
                text[piece.end - 1] == parent.shape.closer()
            }
            Some(Punctuation::Opener | Punctuation::StructOpener) => false,
            // As in `(1,)`.
            None if piece.of(text) == b"," => parent.shape == Shape::Tuple && after == Some(b")"),
            None => parent.origin == Origin::Text && parent.is_in_field() && piece.is_label(text),
        }
    }

    /// Whether a piece that stands where a leaf would is more likely a part of something longer.
    fn is_written_by_hand(
        &self,
        text: &[u8],
        index: usize,
        piece: Piece,
        parent: &Bracket,
    ) -> bool {
        let next = self.pieces.get(index + 1);
        let closes_parent = match *piece.of(text) {
            // As in `[1, 2, ]`, `[]`, `Foo { }` and `[1, ..]`.
            [closer] | [b' ', closer] | [b'.', b'.', .., closer] => {
                closer == parent.shape.closer() && !parent.block
            }
            _ => false,
        };
        // The lines of a block that was written by hand need no more than their indentation.
        (parent.block && parent.origin == Origin::Text)
            || closes_parent
            || next.is_some_and(|next| opens_empty_group(piece.of(text), next.of(text)))
            || self.pieces.get(index + 2).is_some_and(|after| quotes_next(text, piece, after))
    }

    /// Scans a part of the text as a leaf, and returns the doubt that it raises.
    pub(super) fn scan_leaf(
        &mut self,
        tape: &mut Tape,
        part: Range<usize>,
        leaf: Leaf,
    ) -> Result<Option<Doubt>, Stop> {
        self.leaf_end = tape.used_bytes() + part.end;
        if is_string_of_lines(&tape.text.as_bytes()[part.clone()]) {
            for at in part {
                if tape.text.as_bytes()[at] == b'\n' {
                    tape.mark_newline(at);
                }
            }
            return Ok(Some(Doubt::Label));
        }
        self.leaf = Some(leaf);
        self.floor = self.brackets.len();
        let result = self.scan_tokens(tape, part.clone(), 0, Until::End);
        if result.is_ok() {
            self.scanned = self.leaf_end;
            while let Some(bracket) = self.pop_if(|_| true) {
                self.abandon(tape, &bracket, part.end);
            }
        }
        self.floor = 0;
        let doubt = self.leaf.take().and_then(|leaf| leaf.doubt);
        result.map(|_| doubt)
    }

    /// Marks the `: ` at `at`, in a piece that ends at `end`, unless it is a part of a leaf's text.
    #[inline]
    pub(super) fn colon_in_text(&mut self, tape: &mut Tape, at: usize, end: usize) {
        let is_outside_brackets = self.brackets.len() == self.floor;
        let has_key = self.brackets.last().is_some_and(|parent| parent.item_has_key);
        if let Some(leaf) = self.leaf.as_mut().filter(|_| is_outside_brackets) {
            if leaf.has_comma || !leaf.may_have_key {
                if leaf.has_comma || !has_key {
                    leaf.doubt = leaf.doubt.max(Some(Doubt::Label));
                }
                return;
            }
        }
        // In `{:#?}` a leaf comes in a piece for each of its lines.
        let is_in_built_block =
            self.brackets.last().is_some_and(|it| it.block && it.origin == Origin::Piece);
        let is_before_argument = at + ": ".len() == end && end < tape.text.len();
        // A key has no space in it, unlike the `bad login, token` of a message.
        let follows_words = || {
            let start = self.brackets.last().map_or(0, |parent| parent.item_start);
            tape.text.as_bytes()[(start - tape.used_bytes()).min(at)..at].contains(&b' ')
        };
        let is_in_message = !has_key && self.is_in_message(tape, at) && follows_words();
        if is_in_message || (is_in_built_block && !has_key && !is_before_argument) {
            return self.note(tape, at, Doubt::Label);
        }
        self.colon(tape, at);
    }

    /// Whether the comma or colon at `at`, which was found in text, belongs to a message in a builder's tuple, as in
    /// `Err¦(¦line ¦7¦: expected ¦a name, or a number¦)`. The tuple is one of std's, which have one
    /// field, or its item starts with two words.
    pub(super) fn is_in_message(&self, tape: &Tape, at: usize) -> bool {
        /// How much of the item is searched for its first word's end.
        const MAX_WORD: usize = 200;
        let Some(parent) = self.brackets.last().filter(|_| self.leaf.is_none()) else {
            return false;
        };
        if parent.origin != Origin::Piece
            || parent.block
            || !self.is_tentative(parent)
            || !is_variant(parent, tape)
        {
            return false;
        }
        let text = tape.text.as_bytes();
        let item = &text[(parent.item_start - tape.used_bytes()).min(at)..at];
        let word_end = item.iter().take(MAX_WORD).position(|byte| b" \"([{".contains(byte));
        matches!(name_of(parent, tape), b"Some" | b"Ok" | b"Err")
            || word_end.is_some_and(|end| matches!(item[end..], [b' ', next, ..] if is_word(next)))
    }
}

/// Whether the byte after a piece allows it to be a leaf. That rules out most pieces that start an
/// item, since they open a string or a list.
#[inline(always)]
pub(super) fn may_be_leaf(text: &[u8], piece: Piece) -> bool {
    matches!(text.get(piece.end), None | Some(b',' | b':' | b' ' | b')' | b']' | b'}'))
}

/// Whether a bracket is that of `Name(`, with the name of a type or variant and not of a function.
fn is_variant(bracket: &Bracket, tape: &Tape) -> bool {
    bracket.shape == Shape::Undecided
        && !name_of(bracket, tape).first().is_some_and(u8::is_ascii_lowercase)
}

/// The word before a bracket.
fn name_of<'t>(bracket: &Bracket, tape: &'t Tape) -> &'t [u8] {
    let before = &tape.text.as_bytes()[..bracket.start.saturating_sub(tape.used_bytes() + 1)];
    before.rsplit(|&byte| !is_word(byte)).next().unwrap_or_default()
}

/// Whether two pieces are an empty group that was written by hand: `Name(`, `Name { ` or `[`, and
/// then the matching closer.
fn opens_empty_group(piece: &[u8], next: &[u8]) -> bool {
    match (piece.trim_ascii_end(), next.trim_ascii_start()) {
        ([.., name, b'('], b")") => is_word(*name) || *name == b'>',
        ([b'('], b")") => true,
        ([name @ .., b'['], b"]") | ([name @ .., b'{'], b"}") => {
            let name = name.trim_ascii_end();
            name.first().is_none_or(u8::is_ascii_uppercase) && !name.contains(&b' ')
        }
        _ => false,
    }
}

/// Whether a piece ends in a quote that `after` closes, so that the piece between them is quoted.
fn quotes_next(text: &[u8], piece: Piece, after: Piece) -> bool {
    let [ref before @ .., quote @ (b'"' | b'\'' | b'`')] = *piece.of(text) else { return false };
    if piece.is_char || before.is_empty() {
        let is_escape = quote == b'"' && after.of(text).starts_with(b"\\");
        return is_escape
            || (after.of(text).starts_with(&[quote]) && after.is_char == piece.is_char);
    }
    let opens =
        matches!(before, [.., b'(' | b'[' | b' ' | b'='] | [b'b']) && !before.contains(&quote);
    let closes =
        matches!(*after.of(text), [it] | [it, b')' | b']' | b' ' | b',', ..] if it == quote);
    opens && closes && !after.is_char
}
