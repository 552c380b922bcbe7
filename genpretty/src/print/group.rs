//! Writes brackets and commas, and applies the limits on depth and items. The builders and the
//! replay of a tree print their groups through here.

use super::{Goal, Printer};
use crate::options::Look;
use crate::tape::{Closer, Closing, Embedded, Event, MarkId, Note, Opening, Shape};

/// A group that is being printed. Its opening bracket waits for its first item.
#[derive(Debug)]
pub(crate) struct Group {
    pub(super) opening: Opening,
    pub(super) open: MarkId,
    /// How many items are printed.
    pub(super) items: usize,
    /// How many items may be printed.
    pub(super) room: usize,
    /// How many items were left out for lack of room.
    pub(crate) omitted: usize,
    /// The group is too deep for any item to be printed.
    hidden: bool,
}

/// How many omitted items are counted, where an iterator does not know its length.
const MAX_COUNTED: usize = 1_000_000;

impl Group {
    #[inline(always)]
    fn new(opening: Opening, room: usize) -> Self {
        Self { opening, open: MarkId::default(), items: 0, room, omitted: 0, hidden: false }
    }

    /// Counts items that are not printed, without running an endless iterator.
    pub(crate) fn count_omitted(&mut self, items: impl Iterator) {
        let count = match items.size_hint() {
            // Hidden, or stopped for a reason that is not `max_items`.
            _ if self.hidden || self.items < self.room => 0,
            (low, Some(high)) if low == high => low,
            _ => match items.take(MAX_COUNTED + 1).count() {
                count @ ..=MAX_COUNTED => count,
                _ => usize::MAX,
            },
        };
        self.omitted = self.omitted.saturating_add(count);
    }

    #[inline(always)]
    pub(crate) fn usual_closer(&self) -> Closer {
        if self.opening.padded { Closer::Padded } else { Closer::Plain }
    }
}

impl Printer<'_> {
    #[inline(always)]
    pub(super) fn is_too_deep(&self) -> bool {
        self.depth >= self.content.max_depth || !self.guards.allow_group_at(self.depth)
    }

    /// Starts a group. Its name, if any, is already printed.
    #[inline]
    pub(crate) fn begin(&mut self, opening: Opening) -> Group {
        let hidden = self.is_too_deep();
        let room = match hidden {
            true => 0,
            false if opening.shape.is_collection() => self.content.max_items,
            false => usize::MAX,
        };
        Group { hidden, ..Group::new(opening, room) }
    }

    /// Starts the group's next item, and returns whether the caller should print the item.
    // Unoptimised, this would add its locals to the frame of each level of a deep value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn item(&mut self, group: &mut Group) -> bool {
        if group.items >= group.room {
            group.omitted = group.omitted.saturating_add(1);
            return false;
        }
        if group.items == 0 {
            let start = self.opener(group.opening);
            group.open = self.tape.mark_at(start, Event::Open(group.opening));
            self.depth += 1;
        } else if self.offer_if_due(self.tape.marks.len()).is_continue() {
            self.comma();
        } else {
            return false;
        }
        group.items += 1;
        true
    }

    /// Prints an opening bracket with its spaces, and returns the position after the bracket.
    #[inline(always)]
    fn opener(&mut self, opening: Opening) -> usize {
        let pad = usize::from(opening.padded);
        match opening.shape {
            Shape::Struct => self.text(" { "),
            shape => self.tape.text.push_ascii([shape.opener(), b' '], 1 + pad),
        }
        self.tape.text.len() - pad
    }

    #[inline(always)]
    fn comma(&mut self) {
        self.tape.push_marked(", ", None, 0, Event::Comma);
    }

    /// Ends an item's key or field name.
    #[inline]
    pub(crate) fn colon(&mut self) {
        if self.goal == Goal::Tree {
            self.tape.mark(Event::Key);
        }
        self.text(": ");
    }

    pub(crate) fn end(&mut self, group: &Group, closing: Closing) {
        let closing = Closing { rest: closing.rest || group.omitted > 0, ..closing };
        if group.items == 0 {
            return self.end_empty(group, closing);
        }
        if closing.rest {
            if matches!(group.opening.shape, Shape::Wrapper | Shape::Undecided) {
                self.tape.reshape(group.open, Shape::Tuple);
            }
            self.comma();
            self.dots(group);
        }
        self.close(group.open, group.opening.shape, closing);
    }

    #[inline(never)]
    pub(super) fn close(&mut self, open: MarkId, shape: Shape, closing: Closing) {
        self.depth -= 1;
        if shape != Shape::Struct && self.ends_in_dot() && self.is_atom_of_dots(open) {
            self.tape.marks.pop();
        } else {
            self.tape.mark_close(open, self.tape.text.len(), closing);
        }
        self.tape.push_closer(shape, closing.closer);
    }

    #[inline(always)]
    pub(super) fn ends_in_dot(&self) -> bool {
        matches!(self.tape.text.as_bytes(), [.., b'.'])
    }

    /// Prints a document as the only content of a pair of brackets, without a trailing comma.
    pub(crate) fn bracketed_doc(&mut self, opening: Opening, doc: Embedded) {
        let mut group = Group::new(opening, 1);
        self.item(&mut group);
        self.tape.push_doc(doc);
        self.close(group.open, opening.shape, Closing { closer: group.usual_closer(), rest: true });
    }

    #[cold]
    fn dots(&mut self, group: &Group) {
        match group.omitted {
            _ if group.hidden && self.guards.is_first_past_limit(self.depth) => {
                self.nesting_limit_reached();
            }
            0 => self.text(".."),
            _ if group.hidden => self.text(".."),
            usize::MAX => self.formatted(format_args!(".. over {MAX_COUNTED} more")),
            count => self.formatted(format_args!(".. {count} more")),
        }
    }

    /// Brackets with no item in them are an atom, and so get no marks.
    fn end_empty(&mut self, group: &Group, closing: Closing) {
        let opening = group.opening;
        if closing.rest {
            self.opener(opening);
            self.dots(group);
            let closer =
                if closing.closer == Closer::Comma { Closer::Plain } else { closing.closer };
            self.tape.push_closer(opening.shape, closer);
        } else if opening.shape.is_collection() {
            if opening.shape == Shape::Set {
                self.note(Note::EmptySet);
            }
            self.tape.text.push_ascii([opening.shape.opener(), opening.shape.closer()], 2);
        }
    }

    /// Whether the group holds only a full range, as in `Some(..)`, and is to be an atom. A group
    /// with all items left out has the same text. The bridge cannot tell the two cases apart, so
    /// both have to be laid out alike.
    #[cold]
    fn is_atom_of_dots(&self, open: MarkId) -> bool {
        let Some(index) = self.tape.index(open) else { return false };
        let is_last_mark = index + 1 == self.tape.marks.len();
        let is_only_dots = is_last_mark && &self.tape.text[self.tape.marks[index].at..] == "..";
        is_only_dots && self.page.look != Look::Expanded && self.goal != Goal::Tree
    }
}
