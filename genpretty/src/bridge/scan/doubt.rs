//! Notes where the shape that was found may be wrong, on as small a part as is sound.
//!
//! A wrong guess cannot reach out of a leaf. Nor can it reach out of an item of a *wall*: a builder's
//! struct or a block of `{:#?}`, whose commas and closer no text can imitate.
//!
//! ```text
//! pieces                               the doubt is on
//! [¦a) b¦, ¦c¦]                        the leaf `a) b`
//! S¦ { ¦x¦: ¦[¦a¦] b¦]¦, ¦y¦: ¦1¦ }    the field `x`, in which either `]` may close the list
//! [¦a¦] b¦]                            the whole value
//! ```
//!
//! The pieces can mislead too: in `f(self¦, ¦x¦)` the first looks like a leaf, which leaves the `)`
//! without a partner. So if the text of a part in doubt balances by itself, and its marks are still
//! there, the part is scanned again without regard to pieces.

use core::ops::Range;

use super::bracket::{Bracket, Origin};
use super::leaf::Leaf;
use super::{FIRST_BATCH, Scanner};
use crate::tape::{Doubt, Note, Tape};
use crate::text::tokenizer::{Tokenizer, is_balanced};

impl Scanner {
    /// Makes a note on the current item.
    pub(super) fn note(&self, tape: &mut Tape, at: usize, doubt: Doubt) {
        if self.is_for_tree {
            tape.note_at(at, Note::Doubt(doubt));
        }
    }

    /// Doubts the current leaf, or else the current item of the innermost wall, or else the value.
    #[cold]
    pub(super) fn raise_doubt(&mut self) {
        self.raise_doubt_within(self.brackets.len());
    }

    /// As `raise_doubt`, but only a wall among the first `depth` brackets counts.
    pub(super) fn raise_doubt_within(&mut self, depth: usize) {
        if let Some(leaf) = &mut self.leaf {
            leaf.doubt = Some(Doubt::Item);
            return;
        }
        match self.brackets[..depth].last().map_or(0, |bracket| bracket.wall as usize) {
            0 => self.has_doubt = true,
            wall => self.brackets[wall - 1].has_doubt = true,
        }
    }

    /// For a quote or closer without a partner. Among a builder's punctuation it has changed nothing.
    #[cold]
    pub(super) fn doubt_stray(&mut self, tape: &mut Tape, at: usize) {
        match self.brackets.last() {
            Some(parent) if parent.origin != Origin::Text && self.leaf.is_none() => {
                self.note(tape, at, Doubt::Item);
            }
            _ => self.raise_doubt(),
        }
    }

    /// For a pair of brackets that stays text, although it may hold fields.
    #[cold]
    pub(super) fn doubt_labels(&mut self, tape: &mut Tape, at: usize) {
        let is_item_certain =
            |parent: &Bracket| parent.origin != Origin::Text || parent.is_in_field();
        if let Some(leaf) = &mut self.leaf {
            leaf.doubt = leaf.doubt.max(Some(Doubt::Label));
        } else if self.brackets.last().is_some_and(is_item_certain) {
            self.note(tape, at, Doubt::Label);
        } else {
            self.raise_doubt();
        }
    }

    /// Ends the doubt in the current field of the innermost bracket, which ends at `end`.
    #[cold]
    pub(super) fn resolve_doubt_in_field(&mut self, tape: &mut Tape, end: usize) {
        if let Some(mut wall) = self.brackets.pop() {
            self.resolve_doubt_in(tape, &wall, end);
            wall.has_doubt = false;
            self.brackets.push(wall);
        }
    }

    /// The same for a wall that is off the stack.
    #[cold]
    pub(super) fn resolve_doubt_in(&mut self, tape: &mut Tape, wall: &Bracket, end: usize) {
        let mut doubt = Some(Doubt::Item);
        if !wall.block && self.is_tentative(wall) {
            let start = (wall.item_start - tape.used_bytes()).min(end);
            let in_item = tape.marks.iter().rev().take_while(|mark| mark.at >= start).count();
            doubt = self.scan_again(tape, start..end, tape.marks.len() - in_item);
        }
        if let Some(doubt) = doubt {
            self.note(tape, end, doubt);
        }
    }

    /// Ends the doubt in a value that has no open bracket left.
    #[cold]
    pub(super) fn resolve_doubt_in_value(&mut self, tape: &mut Tape, is_complete: bool) {
        let end = tape.text.len();
        let is_short = tape.written_bytes() - self.start < FIRST_BATCH;
        let doubt = match self.first_mark.filter(|_| is_complete && is_short) {
            Some(first) => self.scan_again(tape, self.start - tape.used_bytes()..end, first),
            None => Some(Doubt::Item),
        };
        if doubt.is_some() {
            self.note(tape, end, Doubt::Value);
        }
    }

    /// Replaces the marks from `first_mark` on with those of the text alone, if that balances.
    /// Returns the doubt that remains.
    fn scan_again(
        &mut self,
        tape: &mut Tape,
        part: Range<usize>,
        first_mark: usize,
    ) -> Option<Doubt> {
        if !is_balanced(&tape.text.as_bytes()[part.clone()]) {
            return Some(Doubt::Item);
        }
        tape.marks.truncate(first_mark);
        self.tokenizer = Tokenizer::default();
        let depth = self.brackets.len();
        let doubt = self.scan_leaf(tape, part, Leaf::default());
        // Only at the nesting limit are brackets left open. The part then stays text.
        if doubt.is_err() {
            self.brackets.truncate(depth);
            tape.marks.truncate(first_mark);
        }
        doubt.unwrap_or(Some(Doubt::Item))
    }
}
