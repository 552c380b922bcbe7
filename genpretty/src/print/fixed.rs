//! Groups whose items are known when the code is written: those of derived types, tuples and
//! wrappers. They need no count of their items, and their punctuation comes joined to their names.

use super::{Goal, Printer};
use crate::tape::{Closer, Closing, Event, MarkId, Opening, Shape};

impl Printer<'_> {
    /// Prints `Name { first: `, whose bracket ends at the position `bracket`, or if that is too deep
    /// to show, `Name { .. }`.
    #[inline(never)]
    pub(crate) fn open_struct(&mut self, head: &str, bracket: usize) -> Option<MarkId> {
        if self.is_too_deep() {
            return self.elide(&head[..bracket - " {".len()], Opening::new(Shape::Struct));
        }
        let open = self.open_fixed(head, bracket, Opening::new(Shape::Struct));
        self.mark_key();
        Some(open)
    }

    /// Prints `Name(`, or if that is too deep to show, `Name(..)`.
    #[inline(always)]
    pub(crate) fn open_parens(&mut self, name: &str, opening: Opening) -> Option<MarkId> {
        if self.is_too_deep() {
            return self.elide(name, opening);
        }
        self.text(name);
        Some(self.open_fixed("(", 1, opening))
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
    #[inline(never)]
    pub(crate) fn open_variant(&mut self, of: &'static str, name: &str) -> Option<MarkId> {
        self.variant_of(of).open_wrapper(name)
    }

    #[inline(never)]
    pub(crate) fn unit_variant(&mut self, of: &'static str, name: &str) {
        self.variant_of(of).text(name);
    }

    #[inline(always)]
    fn open_fixed(&mut self, head: &str, bracket: usize, opening: Opening) -> MarkId {
        let open = self.tape.mark_at(self.tape.text.len() + bracket, Event::Open(opening));
        self.text(head);
        self.depth += 1;
        open
    }

    #[cold]
    fn elide(&mut self, name: &str, opening: Opening) -> Option<MarkId> {
        self.text(name);
        let group = self.begin(opening);
        self.end(&group, Closing { closer: group.usual_closer(), rest: true });
        None
    }

    /// Prints `, name: `.
    #[inline(never)]
    pub(crate) fn next_field(&mut self, label: &str) {
        self.next(label);
        self.mark_key();
    }

    #[inline(never)]
    pub(crate) fn next_item(&mut self) {
        self.next(", ");
    }

    #[inline(always)]
    fn next(&mut self, text: &str) {
        // If the output is closed, the few fields that are left are cheap, as no group opens.
        _ = self.offer_if_due(self.tape.marks.len());
        self.tape.mark(Event::Comma);
        self.text(text);
    }

    #[inline(always)]
    fn mark_key(&mut self) {
        if self.goal == Goal::Tree {
            self.tape.mark_at(self.tape.text.len() - ": ".len(), Event::Key);
        }
    }

    #[inline(never)]
    pub(crate) fn close_struct(&mut self, open: MarkId) {
        self.close(open, Shape::Struct, Closing { closer: Closer::Padded, rest: false });
    }

    #[inline(never)]
    pub(crate) fn close_parens(&mut self, open: MarkId) {
        self.close(open, Shape::Tuple, Closing { closer: Closer::Plain, rest: false });
    }
}
