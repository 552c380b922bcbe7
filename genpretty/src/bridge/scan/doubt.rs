//! Notes where the shape that the scanner found may be wrong, on the smallest part that is sound.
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
//! The pieces can mislead too: in `f(self¦, ¦x¦)` the piece `f(self` looks like a leaf, which
//! leaves the `)` without a partner. So a part in doubt is scanned again as plain text, provided
//! that its brackets balance and its marks are still on the tape.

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

    /// Doubts the text round a quote or closer that has no partner. Inside a builder's bracket the
    /// stray byte has changed no shape, so only its item is in doubt.
    #[cold]
    pub(super) fn doubt_stray(&mut self, tape: &mut Tape, at: usize) {
        match self.brackets.last() {
            Some(parent) if parent.origin != Origin::Text && self.leaf.is_none() => {
                self.note(tape, at, Doubt::Item);
            }
            _ => self.raise_doubt(),
        }
    }

    /// Doubts the labels in a pair of brackets that stays text, since the pair may hold fields.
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

    /// Ends the doubt in the current item of a wall that has been taken off the stack.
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

    /// If the brackets of a part balance, scans the part again without regard to pieces, and
    /// replaces the marks from `first_mark` on. Returns the doubt that remains.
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

#[cfg(test)]
mod tests {
    use alloc::format;
    use core::fmt::{self, Debug, Formatter};

    /// Without `std`, the reader uses up the text before the newline while the value is still short.
    #[test]
    fn a_value_in_doubt_may_have_lost_its_start() {
        struct Message;

        impl Debug for Message {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                f.write_str("stray }\n")?;
                (0..1000).try_for_each(|_| f.write_str("word "))
            }
        }

        assert_eq!(crate::view::debug(&Message).to_string(), format!("{Message:?}"));
    }
}
