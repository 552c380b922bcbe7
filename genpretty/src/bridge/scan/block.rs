//! The brackets that `expanded` has found to be blocks of `{:#?}`.

use core::mem::take;

use super::bracket::{Bracket, Origin};
use super::{Scanner, Until};
use crate::tape::{Closer, Closing, Opening, Shape, Tape};
use crate::text::name::is_word;

impl Scanner {
    /// Scans the pieces of a line. Brackets past the nesting limit stay text.
    pub(crate) fn scan_line(&mut self, tape: &mut Tape, until: Until) {
        _ = self.walk(tape, until);
        self.skip_to_end(tape);
    }

    fn skip_to_end(&mut self, tape: &Tape) {
        self.scanned = tape.written_bytes();
        self.pieces.restart(tape.text.len());
    }

    /// Makes a block of the bracket at the end of the scanned text. Returns false if no bracket is
    /// there.
    pub(crate) fn open_block(&mut self, tape: &mut Tape, has_fields: bool, is_built: bool) -> bool {
        let (scanned, depth) = (self.scanned, self.brackets.len());
        let Some(bracket) = self.brackets.last_mut().filter(|last| last.start == scanned) else {
            return false;
        };
        bracket.block = true;
        bracket.origin = if is_built { Origin::Piece } else { Origin::Text };
        bracket.wall = depth as u32;
        bracket.may_be_prose = false;
        let is_struct = has_fields
            && matches!(tape.text.as_bytes(), [.., name, b' ', b'{'] if is_word(*name) || *name == b'>');
        if let Some(opening) = tape.opening_mut(bracket.open) {
            opening.inline = false;
            if is_struct {
                *opening = Opening::new(Shape::Struct);
                bracket.shape = Shape::Struct;
                tape.text.push_str(" ");
                bracket.item_start += 1;
            }
        }
        self.skip_to_end(tape);
        true
    }

    /// Ends the current item of the innermost block, and takes the block off the stack.
    fn pop_block(&mut self, tape: &mut Tape) -> Option<Bracket> {
        while let Some(bracket) = self.pop_if(|last| !last.block) {
            self.abandon(tape, &bracket, tape.text.len());
        }
        let mut block = self.brackets.pop()?;
        if take(&mut block.has_doubt) {
            self.resolve_doubt_in(tape, &block, tape.text.len());
        }
        Some(block)
    }

    pub(crate) fn block_comma(&mut self, tape: &mut Tape) {
        if let Some(mut block) = self.pop_block(tape) {
            block.next_item(tape, tape.text.len());
            tape.text.push_str(", ");
            self.skip_to_end(tape);
            self.brackets.push(block);
        }
    }

    pub(crate) fn close_block(&mut self, tape: &mut Tape, rest: bool) {
        if let Some(block) = self.pop_block(tape) {
            let closer = if block.shape == Shape::Struct { Closer::Padded } else { Closer::Plain };
            tape.mark_close(block.open, tape.text.len(), Closing { closer, rest });
            tape.push_closer(block.shape, closer);
            self.skip_to_end(tape);
        }
    }
}
