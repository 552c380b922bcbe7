//! A bracket that may turn out to be a group.

use crate::tape::{Event, MarkId, Shape, Tape};

/// An opening bracket that is not closed yet. Positions count from the start of all text.
pub(super) struct Bracket {
    pub(super) open: MarkId,
    pub(super) shape: Shape,
    /// The position after the bracket.
    pub(super) start: usize,
    pub(super) item_start: usize,
    pub(super) commas: usize,
    pub(super) item_has_key: bool,
    /// Its text has line breaks of its own, or it is a part of a path, as in `main::{closure#0}`.
    pub(super) verbatim: bool,
    /// It is a group only if it has a comma: `(Weak)` and `worker[7]` are text.
    pub(super) needs_comma: bool,
    /// It is a block of `{:#?}`, whose commas and closer the caller finds.
    pub(super) block: bool,
}

impl Bracket {
    #[inline]
    pub(super) fn is_in_field(&self) -> bool {
        self.shape == Shape::Struct && self.item_has_key
    }

    /// Marks the `, ` at `at`.
    #[inline]
    pub(super) fn next_item(&mut self, tape: &mut Tape, at: usize) {
        tape.mark_at(at, Event::Comma);
        self.count_item(tape, tape.used_bytes + at + 2);
    }

    #[inline]
    pub(super) fn count_item(&mut self, tape: &mut Tape, start: usize) {
        if self.commas == 0 && self.shape == Shape::Undecided {
            tape.reshape(self.open, Shape::Tuple);
        }
        (self.commas, self.item_start, self.item_has_key) = (self.commas + 1, start, false);
    }
}

/// The marks that stay when a bracket is taken back. Each includes the one before.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Keep {
    Newlines,
    /// The groups inside it. Their links hold, because no mark inside them goes.
    Groups,
    /// Its commas and keys, which become those of the group round it.
    Items,
}

/// Takes back a bracket's marks, and returns whether they were still there.
pub(super) fn unmark(tape: &mut Tape, bracket: &Bracket, keep: Keep) -> bool {
    let Some(open) = tape.index(bracket.open) else { return false };
    let (mut kept, mut index) = (open, open + 1);
    while let Some(mark) = tape.marks.get(index) {
        let (len, stays) = match mark.event {
            Event::Newline => (1, true),
            Event::Open(_) if keep >= Keep::Groups => (mark.link as usize + 1, true),
            _ => (1, keep == Keep::Items),
        };
        if stays {
            tape.marks.copy_within(index..index + len, kept);
            kept += len;
        }
        index += len;
    }
    tape.marks.truncate(kept);
    true
}
