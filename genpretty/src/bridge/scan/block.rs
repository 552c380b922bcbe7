//! The brackets that `expanded` has found to be blocks of `{:#?}`.

use super::Scanner;
use super::bracket::Bracket;
use crate::tape::{Closer, Closing, Opening, Shape, Tape};
use crate::text::atom::is_word;

impl Scanner {
    /// Makes a block of the bracket that the scanned text ends in. Returns whether there is one.
    pub(crate) fn open_block(&mut self, tape: &mut Tape, has_fields: bool) -> bool {
        let scanned = self.scanned;
        let Some(bracket) = self.brackets.last_mut().filter(|last| last.start == scanned) else {
            return false;
        };
        bracket.block = true;
        let is_struct = has_fields
            && matches!(tape.text.as_bytes(), [.., name, b' ', b'{'] if is_word(*name) || *name == b'>');
        if let Some(opening) = tape.opening_mut(bracket.open) {
            opening.inline = false;
            if is_struct {
                *opening = Opening::new(Shape::Struct);
                bracket.shape = Shape::Struct;
                tape.text.push_str(" ");
                self.scanned += 1;
            }
        }
        true
    }

    /// Abandons the brackets that are open in the innermost block, and takes that off the stack.
    fn pop_block(&mut self, tape: &mut Tape) -> Option<Bracket> {
        while let Some(bracket) = self.pop_if(|last| !last.block) {
            self.abandon(tape, &bracket, tape.text.len());
        }
        self.brackets.pop()
    }

    pub(crate) fn block_comma(&mut self, tape: &mut Tape) {
        if let Some(mut block) = self.pop_block(tape) {
            block.next_item(tape, tape.text.len());
            tape.text.push_str(", ");
            self.scanned += 2;
            self.brackets.push(block);
        }
    }

    pub(crate) fn close_block(&mut self, tape: &mut Tape, rest: bool) {
        if let Some(block) = self.pop_block(tape) {
            let closer = if block.shape == Shape::Struct { Closer::Padded } else { Closer::Plain };
            tape.mark_close(block.open, tape.text.len(), Closing { closer, rest });
            tape.push_closer(block.shape, closer);
            self.scanned = tape.written_bytes();
        }
    }
}
