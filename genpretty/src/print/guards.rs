//! What keeps a deep or endless value from bringing the program down.

use super::reentry::Reentry;
use super::{Printer, Source};
use crate::stack;

/// How deep groups may nest. Without `std` the stack cannot grow, so this has to protect it.
pub(crate) const NESTING_LIMIT: usize = if cfg!(feature = "std") { 500_000 } else { 256 };

/// How much stack one print may add, which ends recursion that opens no group.
pub(crate) const STACK_LIMIT: usize = 1 << 30;

/// Follows the text of a `Debug` or `Display` impl that returned an error.
pub(crate) const FAILED: &str = "<fmt error>";

/// Stands for what is too deep for the stack that the system would give.
pub(crate) const NO_STACK: &str = "<no memory for a larger stack>";

/// Whether the text has a marker for something that could not be printed to its end.
#[cfg(feature = "diff")]
pub(crate) fn has_stop_marker(text: &str) -> bool {
    let has_limit = text.contains(" limit of ") && text.contains(" reached");
    has_limit || text.contains(FAILED) || text.contains(NO_STACK)
}

pub(super) struct Guards {
    /// How many groups may be open. Every group checks it, so `refuse_groups` is kept here as 0.
    max_groups: usize,
    stack: stack::Guard,
}

impl Guards {
    #[inline]
    pub(super) fn new() -> Self {
        Self { max_groups: NESTING_LIMIT, stack: stack::Guard::new() }
    }

    #[inline(always)]
    pub(super) fn allow_group_at(&self, depth: usize) -> bool {
        depth < self.max_groups
    }

    /// Lets no more groups open, so that the print soon ends even if the value branches for ever.
    pub(super) fn refuse_groups(&mut self) {
        self.max_groups = 0;
    }

    /// Whether a group at this depth is the one that reaches the nesting limit.
    pub(super) fn is_first_past_limit(&self, depth: usize) -> bool {
        depth >= NESTING_LIMIT && self.allow_group_at(0)
    }
}

impl Printer<'_> {
    /// Prints a whole value.
    #[inline(always)]
    pub(super) fn root(&mut self, source: Source<'_>) {
        match Reentry::Print.enter() {
            Some(_entered) if self.stack_is_low() => self.on_new_stack(source),
            Some(_entered) => source(self),
            None => Reentry::Print.print_marker(self),
        }
    }

    #[inline(always)]
    pub(crate) fn stack_is_low(&self) -> bool {
        self.guards.stack.is_low()
    }

    /// Prints on a stack that has room. If no such stack can be had, a marker is printed, and from
    /// then on every check fails, which ends all recursion.
    #[cold]
    pub(crate) fn on_new_stack(&mut self, source: Source<'_>) {
        let outer = self.guards.stack;
        if outer.is_exhausted() {
            return;
        }
        if outer.added() >= STACK_LIMIT {
            self.limit_marker("stack", STACK_LIMIT >> 20, " MiB");
            self.guards.stack = stack::Guard::EXHAUSTED;
            return;
        }
        let result = outer.with_room(|inner| {
            self.guards.stack = inner;
            source(self);
        });
        if result.is_err() {
            self.text(NO_STACK);
            self.guards.stack = stack::Guard::EXHAUSTED;
        } else if !self.guards.stack.is_exhausted() {
            self.guards.stack = outer;
        }
    }

    pub(super) fn nesting_limit_reached(&mut self) {
        self.limit_marker("nesting", NESTING_LIMIT, "");
        self.guards.refuse_groups();
    }

    pub(crate) fn limit_marker(&mut self, name: &str, limit: usize, unit: &str) {
        self.formatted(format_args!("<{name} limit of {limit}{unit} reached>"));
    }
}
