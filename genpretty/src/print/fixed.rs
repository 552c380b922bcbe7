//! Groups whose items are known when the code is written: those of derived types, tuples and
//! wrappers. They need no count of their items, and their punctuation comes joined to their names.
//!
//! A derived impl prints `Size { cols: 80, rows: 24 }` with these calls:
//!
//! ```text
//! open_struct("Size { cols: ")   80   next_field(", rows: ")   24   close_struct
//! ```

use super::{Goal, Printer};
use crate::tape::{Closer, Closing, Event, MarkId, Opening, Shape};

impl Printer<'_> {
    /// Prints `Name { first: `, whose bracket ends at the position `bracket`, or `Name { .. }` if
    /// the struct is too deep to show.
    #[inline(never)]
    pub(crate) fn open_struct(&mut self, head: &str, bracket: usize) -> Option<MarkId> {
        const OPENING: Opening = Opening::new(Shape::Struct);
        if self.is_too_deep() {
            return self.elide(&head[..bracket - " {".len()], OPENING);
        }
        self.depth += 1;
        if self.goal == Goal::Tree {
            return Some(self.push_with_key(head, bracket, Event::Open(OPENING)));
        }
        Some(self.tape.push_marked(head, None, bracket, Event::Open(OPENING)))
    }

    /// Prints `Name(`, or `Name(..)` if the group is too deep to show.
    #[inline(always)]
    pub(crate) fn open_parens(&mut self, name: &str, opening: Opening) -> Option<MarkId> {
        if self.is_too_deep() {
            return self.elide(name, opening);
        }
        self.depth += 1;
        Some(self.tape.push_marked(name, Some(b'('), name.len() + 1, Event::Open(opening)))
    }

    /// Prints the `(` of a tuple without a name.
    #[inline(never)]
    pub(crate) fn open_plain_tuple(&mut self) -> Option<MarkId> {
        self.open_parens("", Opening::new(Shape::Tuple))
    }

    #[inline(never)]
    pub(crate) fn open_tuple(&mut self, name: &str) -> Option<MarkId> {
        self.open_parens(name, Opening::new(Shape::Tuple))
    }

    #[inline(never)]
    pub(crate) fn open_wrapper(&mut self, name: &str) -> Option<MarkId> {
        self.open_parens(name, Opening::new(Shape::Wrapper))
    }

    /// As `open_wrapper`, for a variant of the enum `of`.
    #[inline]
    pub(crate) fn open_variant(&mut self, of: &'static str, name: &str) -> Option<MarkId> {
        self.variant_of(of).open_wrapper(name)
    }

    #[inline(never)]
    pub(crate) fn unit_variant(&mut self, of: &'static str, name: &str) {
        self.variant_of(of).text(name);
    }

    #[cold]
    #[inline(never)]
    fn elide(&mut self, name: &str, opening: Opening) -> Option<MarkId> {
        self.text(name);
        let group = self.begin(opening);
        self.end(&group, Closing { closer: group.usual_closer(), rest: true });
        None
    }

    /// Prints `, name: `.
    #[inline(never)]
    pub(crate) fn next_field(&mut self, label: &str) {
        if self.goal == Goal::Tree {
            self.push_with_key(label, 0, Event::Comma);
        } else {
            self.next(label);
        }
    }

    #[inline(never)]
    pub(crate) fn next_item(&mut self) {
        self.next(", ");
    }

    #[inline(always)]
    fn next(&mut self, text: &str) {
        if self.tape.text.len() >= self.next_offer {
            return self.offer_and_next(text);
        }
        self.tape.push_marked(text, None, 0, Event::Comma);
    }

    #[cold]
    #[inline(never)]
    fn offer_and_next(&mut self, text: &str) {
        // If the output is closed, the few fields that are left are cheap, as no group opens.
        _ = self.offer_if_due(self.tape.marks.len());
        self.tape.push_marked(text, None, 0, Event::Comma);
    }

    /// Adds a text that ends in `: `, with a mark `offset` bytes into the text and a second mark
    /// for the key.
    #[inline(never)]
    fn push_with_key(&mut self, text: &str, offset: usize, event: Event) -> MarkId {
        let id = self.tape.push_marked(text, None, offset, event);
        self.tape.mark_at(self.tape.text.len() - ": ".len(), Event::Key);
        id
    }

    #[inline(never)]
    pub(crate) fn close_struct(&mut self, open: MarkId) {
        self.close_with(open, " }", Closer::Padded);
    }

    #[inline(never)]
    pub(crate) fn close_parens(&mut self, open: MarkId) {
        if self.ends_in_dot() {
            return self.close(open, Shape::Tuple, Closing { closer: Closer::Plain, rest: false });
        }
        self.close_with(open, ")", Closer::Plain);
    }

    #[inline(always)]
    fn close_with(&mut self, open: MarkId, text: &str, closer: Closer) {
        self.depth -= 1;
        self.tape.link_to_next(open);
        self.tape.push_marked(text, None, 0, Event::Close(Closing { closer, rest: false }));
    }
}
