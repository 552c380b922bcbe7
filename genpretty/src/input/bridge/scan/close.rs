//! Decides at its closer, or for want of one, whether a bracket was a group.

use super::Scanner;
use super::bracket::{Bracket, Keep, unmark};
use crate::tape::token::{is_word, omitted_count};
use crate::tape::{Closer, Closing, Tape};

impl Scanner {
    #[inline]
    pub(super) fn close(&mut self, tape: &mut Tape, at: usize) -> usize {
        let bytes = tape.text.as_bytes();
        // A happy face.
        if !matches!(bytes[..=at], [.., b':', b')']) {
            let closer = bytes[at];
            match self.brackets.pop_if(|last| !last.block && last.shape.closer() == closer) {
                Some(bracket) => self.matched(tape, &bracket, at),
                None => self.mismatched(tape, closer, at),
            }
        }
        at + 1
    }

    #[inline(always)]
    fn matched(&mut self, tape: &mut Tape, bracket: &Bracket, at: usize) {
        let item_start = bracket.item_start.saturating_sub(tape.used_bytes);
        let (closer, item) = match &tape.text.as_bytes()[item_start..at] {
            [item @ .., b' '] => (Closer::Padded, item),
            [item @ .., b','] => (Closer::Comma, item),
            item => (Closer::Plain, item),
        };
        let rest =
            omitted_count(item).is_some() && !bracket.item_has_key && closer != Closer::Comma;
        let is_empty = item.is_empty() && !bracket.item_has_key;
        // As in `[::1]:80`.
        let has_port = matches!(tape.text.as_bytes()[at..], [b']', b':', b'0'..=b'9', ..]);
        let is_aside = (bracket.needs_comma || has_port) && closer != Closer::Comma;
        let is_text = is_empty || bracket.verbatim || (bracket.commas == 0 && (rest || is_aside));
        let closing = Closing { closer, rest: rest && bracket.commas > 0 };
        // Blocks have lost their line breaks, so their marks have to stay.
        let keep = if bracket.verbatim && !self.inline { Keep::Newlines } else { Keep::Groups };
        if is_text && self.is_young(bracket) && unmark(tape, bracket, keep) {
            self.has_doubt |= bracket.verbatim || bracket.item_has_key;
            return;
        }
        tape.mark_close(bracket.open, at - closing.gap(), closing);
    }

    /// Deals with a closer that does not match the last opening bracket.
    #[cold]
    fn mismatched(&mut self, tape: &mut Tape, closer: u8, at: usize) {
        let before = tape.text.as_bytes()[..at].last().copied();
        let is_interval = |last: &mut Bracket| {
            let are_round_and_square = closer != b'}' && last.shape.closer() != b'}';
            are_round_and_square && last.commas == 1 && !last.block && before.is_some_and(is_word)
        };
        if let Some(interval) = self.brackets.pop_if(is_interval) {
            if !(self.is_young(&interval) && unmark(tape, &interval, Keep::Groups)) {
                self.abandon(tape, &interval, at, false);
            }
            return;
        }
        self.has_doubt = true;
        // If it matches a bracket a little further out, the ones in between were never closed,
        // unless one is a struct: then it is in the text of a field.
        let near = self.brackets.iter().rev().take(4).take_while(|bracket| !bracket.block);
        let is_partner = |bracket: &Bracket| bracket.shape.closer() == closer;
        let first = near.enumerate().find(|(_, it)| is_partner(it) || it.is_in_field());
        let Some((unclosed, _)) = first.filter(|(_, bracket)| is_partner(bracket)) else { return };
        for step in 0..=unclosed {
            match self.brackets.pop() {
                Some(bracket) if step < unclosed => self.abandon(tape, &bracket, at, true),
                Some(bracket) => self.matched(tape, &bracket, at),
                None => {}
            }
        }
    }

    /// Ends a bracket that has no closer: as text if `as_text` and that is still possible, and
    /// otherwise as a group that stops at `at`.
    pub(super) fn abandon(&mut self, tape: &mut Tape, bracket: &Bracket, at: usize, as_text: bool) {
        self.has_doubt = true;
        let heir = self.brackets.last().is_some_and(|outer| !outer.block && self.is_young(outer));
        let keep = if heir { Keep::Items } else { Keep::Groups };
        if !(as_text && self.is_young(bracket) && unmark(tape, bracket, keep)) {
            tape.mark_close(bracket.open, at, Closing { closer: Closer::Missing, rest: false });
            if let Some(outer) = self.brackets.last_mut() {
                // A space at the end is this group's, so the outer closer is not padded.
                (outer.item_start, outer.item_has_key) = (tape.used_bytes + at, true);
            }
        } else if let Some(outer) = self.brackets.last_mut().filter(|_| heir) {
            if bracket.commas > 0 {
                outer.count_item(tape, bracket.item_start);
                outer.commas += bracket.commas - 1;
            }
            if bracket.item_has_key {
                (outer.item_start, outer.item_has_key) = (bracket.item_start, true);
            }
        }
    }
}
