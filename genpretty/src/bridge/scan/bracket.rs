//! A bracket that may turn out to be a group.

use crate::tape::{Event, MarkId, Shape, Tape};

/// What the pieces reveal about who wrote a bracket.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Origin {
    /// The bracket was found inside a longer piece.
    Text,
    /// The bracket is a whole piece. Builders write brackets so, but `write!(f, "[{a}]")` does too.
    Piece,
    /// The bracket is the ` { ` of `debug_struct`: the next pieces are a field's name and `: `.
    Struct,
}

/// An opening bracket that is not closed yet. Positions count from the start of all text.
pub(super) struct Bracket {
    pub(super) open: MarkId,
    pub(super) shape: Shape,
    pub(super) origin: Origin,
    /// The position after the bracket.
    pub(super) start: usize,
    /// Where the current item starts, or where the item's value starts if `item_has_key`.
    pub(super) item_start: usize,
    pub(super) commas: usize,
    /// The depth of the innermost wall, which may be this bracket, or 0. See [`doubt`](super::doubt).
    pub(super) wall: u32,
    /// The current item has a key, or ends in a group without a closer. Either way the item is not
    /// empty, and the rest of it starts at `item_start`.
    pub(super) item_has_key: bool,
    /// The bracket stays text, because it has line breaks of its own or is part of a path such as
    /// `main::{closure#0}`.
    pub(super) verbatim: bool,
    /// The bracket is a group only if it holds a comma: `(Weak)` and `worker[7]` are text.
    pub(super) needs_comma: bool,
    /// The bracket was found inside a piece and follows no name, as in `failed (twice`.
    pub(super) may_be_prose: bool,
    /// The bracket is a wall, and the shape of its current item is in doubt.
    pub(super) has_doubt: bool,
    /// The bracket opens a block of `{:#?}`, whose commas and closer `expanded` finds.
    pub(super) block: bool,
}

impl Bracket {
    #[inline]
    pub(super) fn is_in_field(&self) -> bool {
        self.shape == Shape::Struct && self.item_has_key
    }

    /// Whether a closer of this origin is the bracket's partner.
    #[inline(always)]
    pub(super) fn is_closed_by(&self, closer: u8, origin: Origin) -> bool {
        let is_in_reach = self.origin != Origin::Struct || origin != Origin::Text;
        self.shape.closer() == closer && !self.block && is_in_reach
    }

    /// Marks the `, ` at `at`.
    #[inline(always)]
    pub(super) fn next_item(&mut self, tape: &mut Tape, at: usize) {
        tape.mark_at(at, Event::Comma);
        self.count_item(tape, tape.used_bytes() + at + 2);
    }

    #[inline]
    fn count_item(&mut self, tape: &mut Tape, start: usize) {
        if self.commas == 0 && self.shape == Shape::Undecided {
            tape.reshape(self.open, Shape::Tuple);
        }
        self.commas += 1;
        self.item_start = start;
        self.item_has_key = false;
    }

    /// Adopts the commas and keys of an inner bracket that was taken back.
    pub(super) fn take_items_of(&mut self, tape: &mut Tape, inner: &Self) {
        if inner.commas > 0 {
            self.count_item(tape, inner.item_start);
            self.commas += inner.commas - 1;
        }
        if inner.item_has_key {
            self.item_start = inner.item_start;
            self.item_has_key = true;
        }
    }
}

/// Which marks stay when a bracket is taken back. Each level includes the level before it.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Keep {
    /// Newlines and notes.
    Newlines,
    /// The groups inside the bracket. They keep all their marks, so each `Open` still finds its
    /// `Close`.
    Groups,
    /// The bracket's commas and keys, which pass to the enclosing group.
    Items,
}

/// Removes a bracket's marks. Returns false if the tape's reader has already used them up.
pub(super) fn unmark(tape: &mut Tape, bracket: &Bracket, keep: Keep) -> bool {
    let Some(open) = tape.index(bracket.open) else { return false };
    if keep == Keep::Items {
        split_runs(tape, open);
    }
    let mut kept = open;
    let mut index = open + 1;
    while let Some(mark) = tape.marks.get(index) {
        let (len, stays) = match mark.event {
            Event::Newline | Event::Note => (1, true),
            Event::Open(_) if keep >= Keep::Groups => {
                (mark.distance_to_close().unwrap_or(0) + 1, true)
            }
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

/// Marks each comma in the runs from the mark `first` on. Only a list may have runs.
#[cold]
fn split_runs(tape: &mut Tape, first: usize) {
    let mut index = first + 1;
    while let Some(&mark) = tape.marks.get(index) {
        index += 1;
        match mark.event {
            Event::Open(_) => index += mark.distance_to_close().unwrap_or(0),
            Event::Run => {
                let later = tape.marks.split_off(index);
                tape.marks.pop();
                for at in mark.at..later[0].at {
                    if tape.text.as_bytes()[at] == b',' {
                        tape.mark_at(at, Event::Comma);
                    }
                }
                index = tape.marks.len();
                tape.marks.extend(later);
            }
            _ => {}
        }
    }
}
