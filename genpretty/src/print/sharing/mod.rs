//! Values that can be reached more than once: those behind an `Rc` or `Arc`, and cells.
//!
//! By default such a value prints in full each time. `ancestors` ends a cycle, and `repeats` ends a
//! graph whose paths multiply. With `shared_once`, `once` records each value one time instead.

mod ancestors;
mod once;
mod repeats;
mod reservation;

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::any::type_name;
use core::mem::{replace, take};

use super::{Goal, Printer, Source};
use crate::tape::Tape;
use ancestors::Ancestors;
use once::Once;
use repeats::{Repeats, Verdict};
pub(crate) use reservation::Reservation;

/// A value's address and type. A value and its first field have the same address.
type Identity = (usize, &'static str);

/// What holds a shared value, and so how far its address can be trusted.
#[derive(Clone, Copy)]
pub(crate) enum Holder<'h> {
    /// A pointer with several owners, and a way to keep its address from being used again.
    Owners(&'h dyn Fn() -> Reservation),
    /// A tree, whose nodes stay where they are while it is printed.
    Tree,
    /// A pointer with one owner. It may be a temporary, whose address the next temporary gets.
    SoleOwner,
    /// A cell, which may be a temporary too.
    Cell,
}

#[derive(Default)]
pub(super) struct Sharing {
    ancestors: Ancestors,
    repeats: Repeats,
    once: Once,
}

impl Printer<'_> {
    /// Most values share nothing, so this is made when it is first needed.
    fn sharing(&mut self) -> &mut Sharing {
        self.sharing.get_or_insert_with(Box::default)
    }

    /// Prints a `T` that may have been reached before.
    #[inline]
    pub(crate) fn shared<T: ?Sized>(
        &mut self,
        address: *const (),
        by: Holder<'_>,
        print: Source<'_>,
    ) {
        let identity = (address.addr(), type_name::<T>());
        if self.content.shared_once && self.goal == Goal::Tree {
            self.print_once(identity, by, print);
        } else if matches!(by, Holder::SoleOwner) {
            // A cycle is entered at a value with two owners: one outside it and one inside.
            print(self);
        } else {
            self.print_in_full(identity, print);
        }
    }

    fn print_in_full(&mut self, identity: Identity, print: Source<'_>) {
        if !self.sharing().ancestors.enter(identity) {
            return self.text("<cycle>");
        }
        let limit = self.content.max_repeats;
        let size = self.tape.written_size();
        match self.sharing().repeats.enter(identity, size, limit) {
            Verdict::Print(visit) => {
                print(self);
                let size = self.tape.written_size();
                self.sharing().repeats.leave(identity, visit, size);
            }
            Verdict::ReachesLimit => {
                self.formatted(format_args!(
                    "<repeat limit of {limit} items reached; use shared_once>"
                ));
            }
            Verdict::PastLimit => self.text("<repeated>"),
        }
        self.sharing().ancestors.leave(identity);
    }

    /// Whether the limit on repeats has left anything out.
    #[cfg(feature = "terminal")]
    pub(crate) fn has_cut_repeats(&self) -> bool {
        self.sharing.as_ref().is_some_and(|sharing| sharing.repeats.is_past_limit())
    }

    /// Records a value for a tree: its own tape, and one for each value that `Event::Shared` stands for.
    pub(crate) fn record_graph(&mut self, source: Source<'_>) -> (Tape, Vec<(usize, Tape)>) {
        let outer = self.sharing.as_mut().map(|sharing| take(&mut sharing.once));
        let tape = self.record_apart(Goal::Tree, source);
        let restore = |sharing: &mut Sharing| replace(&mut sharing.once, outer.unwrap_or_default());
        let shared = self.sharing.as_deref_mut().map(restore).map(Once::into_tapes);
        (tape, shared.unwrap_or_default())
    }
}
