//! Decides whether a bracket was a group, once its closer is found or is known to be missing.
//!
//! ```text
//! text         the bracket is
//! Some(1)      a group
//! []  (Weak)   text: it is empty, or has neither a name nor a comma
//! [0, 5)       text: an interval
//! [a (b, c]    `(` has no closer, so it becomes text, and the list adopts its comma
//! ```

use super::Scanner;
use super::bracket::{Bracket, Keep, Origin, unmark};
use crate::tape::{Closer, Closing, Tape};
use crate::text::atom::omitted_count;
use crate::text::name::is_word;

/// How many open brackets are searched for the partner of a mismatched closer.
const MAX_PARTNER_DISTANCE: usize = 4;

impl Scanner {
    /// Deals with the closer at `at`, which is a piece of its own or was found in text.
    #[inline(always)]
    pub(super) fn close(&mut self, tape: &mut Tape, at: usize, origin: Origin) {
        let closer = tape.text.as_bytes()[at];
        match self.pop_if(|last| last.is_closed_by(closer, origin)) {
            Some(bracket) => self.matched(tape, &bracket, at),
            None => self.mismatched(tape, at, origin),
        }
    }

    #[inline(always)]
    fn matched(&mut self, tape: &mut Tape, bracket: &Bracket, at: usize) {
        if bracket.has_doubt {
            let is_padded = tape.text.as_bytes()[at - 1] == b' ';
            self.resolve_doubt_in(tape, bracket, at - usize::from(is_padded));
        }
        // A leaf is an item even if it is blank, and a comma at its end is its own.
        let follows_leaf = self.leaf_end == tape.used_bytes() + at;
        let item_start = bracket.item_start.saturating_sub(tape.used_bytes());
        let (closer, last_item) = match &tape.text.as_bytes()[item_start..at] {
            [item @ .., b' '] => (Closer::Padded, item),
            [item @ .., b','] if !follows_leaf => (Closer::Comma, item),
            item => (Closer::Plain, item),
        };
        let ends_in_dots =
            omitted_count(last_item).is_some() && !bracket.item_has_key && closer != Closer::Comma;
        let ends_in_nothing =
            last_item.is_empty() && !bracket.item_has_key && !(follows_leaf && bracket.commas > 0);
        // As in `[::1]:80`.
        let has_port = matches!(tape.text.as_bytes()[at..], [b']', b':', b'0'..=b'9', ..]);
        let needs_comma = (bracket.needs_comma || has_port) && closer != Closer::Comma;
        let lacks_comma = bracket.commas == 0 && (ends_in_dots || needs_comma);
        let is_text = ends_in_nothing || bracket.verbatim || lacks_comma;
        // Blocks have lost their line breaks, so their marks have to stay.
        let keep = if bracket.verbatim && !self.inline { Keep::Newlines } else { Keep::Groups };
        if is_text && self.take_back(tape, bracket, keep) {
            if bracket.verbatim || bracket.item_has_key {
                self.doubt_labels(tape, at);
            }
            return;
        }
        let closing = Closing { closer, rest: ends_in_dots && bracket.commas > 0 };
        tape.mark_close(bracket.open, at - closing.gap(), closing);
    }

    /// Deals with a closer that does not match the last opening bracket.
    #[cold]
    fn mismatched(&mut self, tape: &mut Tape, at: usize, origin: Origin) {
        let closer = tape.text.as_bytes()[at];
        // As in `[0, 5)`.
        let follows_word = tape.text.as_bytes()[..at].last().is_some_and(|&last| is_word(last));
        let is_interval = |last: &Bracket| {
            let are_round_and_square = closer != b'}' && last.shape.closer() != b'}';
            let is_in_reach =
                !last.block && (last.origin == Origin::Text || origin != Origin::Text);
            are_round_and_square && last.commas == 1 && follows_word && is_in_reach
        };
        if let Some(interval) = self.pop_if(is_interval) {
            if !self.take_back(tape, &interval, Keep::Groups) {
                self.close_without_closer(tape, &interval, at);
            }
            return;
        }
        let Some(unclosed) = self.distance_to_partner(closer, origin) else {
            return if origin == Origin::Text {
                self.doubt_stray(tape, at)
            } else {
                self.raise_doubt()
            };
        };
        for _ in 0..unclosed {
            if let Some(bracket) = self.brackets.pop() {
                self.abandon(tape, &bracket, at);
            }
        }
        if let Some(partner) = self.brackets.pop() {
            self.matched(tape, &partner, at);
        }
    }

    /// How many open brackets lie inside the bracket that a closer matches. The search stops at a
    /// struct, since the closer is then text in one of the struct's fields. For a closer that was
    /// found inside a piece, the search also stops at any builder's bracket.
    fn distance_to_partner(&self, closer: u8, origin: Origin) -> Option<usize> {
        let near = self.brackets[self.floor..].iter().rev().take(MAX_PARTNER_DISTANCE);
        for (distance, bracket) in near.take_while(|bracket| !bracket.block).enumerate() {
            if bracket.is_closed_by(closer, origin) {
                return Some(distance);
            }
            let is_built = match bracket.origin {
                Origin::Text => false,
                Origin::Piece => origin == Origin::Text,
                Origin::Struct => true,
            };
            if is_built || bracket.is_in_field() {
                break;
            }
        }
        None
    }

    /// Turns a bracket back into text. Returns false if the bracket is no longer tentative.
    #[inline]
    fn take_back(&self, tape: &mut Tape, bracket: &Bracket, keep: Keep) -> bool {
        self.is_tentative(bracket) && unmark(tape, bracket, keep)
    }

    /// Called where a field of a builder's struct ends. If all brackets that the field has left
    /// open look like prose, ends those brackets and returns true.
    #[cold]
    pub(super) fn take_back_prose(&mut self, tape: &mut Tape, at: usize) -> bool {
        let near = self.brackets.iter().rev().take(MAX_PARTNER_DISTANCE);
        let prose = near.take_while(|it| it.may_be_prose && !it.item_has_key).count();
        let depth = self.brackets.len() - prose;
        if self.brackets[..depth].last().is_none_or(|it| it.origin != Origin::Struct) {
            return false;
        }
        while let Some(bracket) = self.pop_if(|last| last.may_be_prose) {
            if !self.take_back(tape, &bracket, Keep::Groups) {
                self.close_without_closer(tape, &bracket, at);
            }
        }
        self.raise_doubt();
        true
    }

    /// Ends a bracket that has no closer. A tentative bracket becomes text, and the enclosing
    /// bracket adopts its items. Any other bracket becomes a group that stops at `at`.
    pub(super) fn abandon(&mut self, tape: &mut Tape, bracket: &Bracket, at: usize) {
        self.raise_doubt();
        let outer_takes_items = self.brackets[self.floor..].last().is_some_and(|outer| {
            let has_fields_to_take = outer.origin != Origin::Struct || bracket.commas > 0;
            !outer.block && self.is_tentative(outer) && has_fields_to_take
        });
        let keep = if outer_takes_items { Keep::Items } else { Keep::Groups };
        if !self.take_back(tape, bracket, keep) {
            return self.close_without_closer(tape, bracket, at);
        }
        if let Some(outer) = self.brackets.last_mut().filter(|_| outer_takes_items) {
            outer.take_items_of(tape, bracket);
            // The guess now spans several items, so not even a wall holds the doubt.
            self.raise_doubt_within(self.brackets.len() - 1);
        }
    }

    /// Ends a bracket as a group that stops at `at`.
    pub(super) fn close_without_closer(&mut self, tape: &mut Tape, bracket: &Bracket, at: usize) {
        self.raise_doubt();
        tape.mark_close(bracket.open, at, Closing::MISSING);
        if let Some(outer) = self.brackets.last_mut() {
            // A space at the end is this group's, so the outer closer is not padded.
            outer.item_start = tape.used_bytes() + at;
            outer.item_has_key = true;
        }
    }
}
