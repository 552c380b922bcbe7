//! Writes brackets and commas, and applies the limits on depth and items. The builders, the derive
//! and the replay of a tree all print their groups through here.

use super::guards::NESTING_LIMIT;
use super::{Goal, Printer};
use crate::Doc;
use crate::layout::Look;
use crate::tape::{Closer, Closing, Event, MarkId, Note, Opening, Shape};

/// A group that is being printed. Its opening bracket waits for its first item.
#[derive(Debug)]
pub struct Group {
    pub(super) opening: Opening,
    pub(super) open: MarkId,
    /// How many items are printed.
    pub(super) items: usize,
    /// How many may be.
    pub(super) room: usize,
    /// How many did not fit in that room.
    pub(crate) omitted: usize,
    /// It is to end in `..`, whatever is omitted.
    pub(crate) has_rest: bool,
    /// The group is too deep for any item to be printed.
    hidden: bool,
}

/// How many omitted items are counted, where an iterator does not know its length.
const MOST_COUNTED: usize = 1_000_000;

impl Group {
    /// Takes note of items that are not printed, without running an endless iterator.
    pub(crate) fn omit(&mut self, items: impl Iterator) {
        let count = match items.size_hint() {
            // Hidden, or stopped for a reason that is not `max_items`.
            _ if self.hidden || self.items < self.room => 0,
            (low, Some(high)) if low == high => low,
            _ => match items.take(MOST_COUNTED + 1).count() {
                count @ ..=MOST_COUNTED => count,
                _ => usize::MAX,
            },
        };
        self.omitted = self.omitted.saturating_add(count);
    }

    #[inline]
    pub(crate) fn usual_closer(&self) -> Closer {
        if self.opening.padded { Closer::Padded } else { Closer::Plain }
    }
}

impl Printer<'_> {
    /// Starts a group whose name, if it has one, is already printed.
    #[inline]
    pub(crate) fn begin(&mut self, opening: Opening) -> Group {
        let hidden = self.depth >= self.content.max_depth.min(self.guards.max_depth);
        let room = match hidden {
            true => 0,
            false if opening.shape.is_collection() => self.content.max_items,
            false => usize::MAX,
        };
        Group {
            opening,
            open: MarkId::default(),
            items: 0,
            room,
            omitted: 0,
            has_rest: false,
            hidden,
        }
    }

    /// Starts the group's next item, and returns whether it is to be printed.
    #[inline]
    pub(crate) fn item(&mut self, group: &mut Group) -> bool {
        if group.items >= group.room {
            group.omitted = group.omitted.saturating_add(1);
            return false;
        }
        if group.items == 0 {
            self.opening_bracket(group.opening);
            group.open = self.tape.mark(Event::Open(group.opening));
            if group.opening.padded {
                self.tape.text.push(' ');
            }
            self.depth += 1;
        } else if self.keep_up(self.tape.marks.len()) {
            self.comma();
        } else {
            return false;
        }
        group.items += 1;
        true
    }

    #[inline]
    fn opening_bracket(&mut self, opening: Opening) {
        if opening.shape == Shape::Struct {
            self.tape.text.push(' ');
        }
        self.tape.text.push(opening.shape.opener());
    }

    #[inline]
    fn comma(&mut self) {
        self.tape.mark(Event::Comma);
        self.text(", ");
    }

    /// Ends an item's key or field name.
    #[inline]
    pub(crate) fn colon(&mut self) {
        self.note(Note::Key);
        self.text(": ");
    }

    /// Starts a struct's next field, and returns whether it is to be printed.
    #[inline]
    pub(crate) fn field(&mut self, group: &mut Group, name: &str) -> bool {
        self.item(group) && {
            self.text(name);
            self.colon();
            true
        }
    }

    #[inline]
    pub(crate) fn end(&mut self, group: &Group) {
        self.end_with(group, Closing { closer: group.usual_closer(), rest: group.has_rest });
    }

    #[inline]
    pub(crate) fn end_with(&mut self, group: &Group, mut closing: Closing) {
        if group.items == 0 {
            return self.end_empty(group, closing);
        }
        self.depth -= 1;
        if closing.rest || group.omitted > 0 {
            closing.rest = true;
            self.rest_item(group);
        } else if self.tape.text.ends_with("..") && self.unmark_dots(group) {
            return self.closing_bracket(group, closing.closer);
        }
        self.tape.mark_close(group.open, self.tape.text.len(), closing);
        self.closing_bracket(group, closing.closer);
    }

    /// Prints a document as all that is in a pair of brackets, and never with a comma after it.
    pub(crate) fn bracketed_doc(&mut self, opening: Opening, doc: &Doc) {
        let mut group = Group { room: 1, ..self.begin(opening) };
        self.item(&mut group);
        self.doc(doc);
        self.depth -= 1;
        let closing = Closing { closer: group.usual_closer(), rest: true };
        self.tape.mark_close(group.open, self.tape.text.len(), closing);
        self.closing_bracket(&group, closing.closer);
    }

    #[inline]
    fn closing_bracket(&mut self, group: &Group, closer: Closer) {
        match closer {
            Closer::Plain => {}
            Closer::Padded => self.tape.text.push(' '),
            Closer::Comma => self.tape.text.push(','),
            Closer::Missing => return,
        }
        self.tape.text.push(group.opening.shape.closer());
    }

    #[cold]
    fn rest_item(&mut self, group: &Group) {
        if matches!(group.opening.shape, Shape::Wrapper | Shape::Undecided) {
            self.tape.reshape(group.open, Shape::Tuple);
        }
        self.comma();
        self.dots(group);
    }

    fn dots(&mut self, group: &Group) {
        match group.omitted {
            _ if group.hidden && self.depth >= NESTING_LIMIT && self.guards.max_depth > 0 => {
                self.nesting_limit_reached()
            }
            0 => self.text(".."),
            _ if group.hidden => self.text(".."),
            usize::MAX => self.formatted(format_args!(".. over {MOST_COUNTED} more")),
            count => self.formatted(format_args!(".. {count} more")),
        }
    }

    /// Brackets with no item in them are an atom, and so get no marks.
    fn end_empty(&mut self, group: &Group, closing: Closing) {
        let opening = group.opening;
        if closing.rest || group.omitted > 0 {
            self.opening_bracket(opening);
            self.text(if opening.padded { " " } else { "" });
            self.dots(group);
            let closer =
                if closing.closer == Closer::Comma { Closer::Plain } else { closing.closer };
            self.closing_bracket(group, closer);
        } else if opening.shape.is_collection() {
            if opening.shape == Shape::Set {
                self.note(Note::EmptySet);
            }
            self.opening_bracket(opening);
            self.closing_bracket(group, Closer::Plain);
        }
    }

    /// Makes an atom of a group that holds only a full range. Its text is that of a group with
    /// all items left out, so the bridge cannot tell them apart, and both have to look the same.
    #[cold]
    fn unmark_dots(&mut self, group: &Group) -> bool {
        let is_only_dots = self.tape.index(group.open).is_some_and(|index| {
            index + 1 == self.tape.marks.len()
                && &self.tape.text[self.tape.marks[index].at..] == ".."
        });
        is_only_dots && self.page.look != Look::Expanded && self.goal != Goal::Tree && {
            self.tape.marks.pop();
            true
        }
    }
}
