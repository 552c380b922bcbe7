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
    /// The stack is low below this address. Once the stack is used up, that is any address.
    stack_floor: usize,
    stack: Stack,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stack {
    /// This many bytes are added at present.
    Added(usize),
    /// No more is to be had, and the print goes no deeper anywhere.
    UsedUp,
}

impl Guards {
    #[inline]
    pub(super) fn new() -> Self {
        Self {
            max_groups: NESTING_LIMIT,
            stack_floor: stack::floor(stack::RED_ZONE),
            stack: Stack::Added(0),
        }
    }

    #[inline(always)]
    pub(super) fn allow_group_at(&self, depth: usize) -> bool {
        depth < self.max_groups
    }

    /// Lets no more groups open, so that the print soon ends even if the value branches for ever.
    pub(super) fn refuse_groups(&mut self) {
        self.max_groups = 0;
    }

    /// From now on the stack counts as low and cannot grow, which ends all recursion.
    fn use_up_stack(&mut self) {
        self.stack = Stack::UsedUp;
        self.stack_floor = usize::MAX;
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
        stack::address() < self.guards.stack_floor
    }

    #[cold]
    pub(crate) fn on_new_stack(&mut self, source: Source<'_>) {
        let Stack::Added(added) = self.guards.stack else { return };
        if added >= STACK_LIMIT {
            self.limit_marker("stack", STACK_LIMIT >> 20, " MiB");
            return self.guards.use_up_stack();
        }
        let outer_floor = self.guards.stack_floor;
        let result = stack::on_new(stack::SEGMENT, || {
            self.guards.stack_floor = stack::floor(stack::RED_ZONE);
            self.guards.stack = Stack::Added(added + stack::SEGMENT);
            source(self);
        });
        if result.is_err() {
            self.text(NO_STACK);
            self.guards.use_up_stack();
        } else if self.guards.stack != Stack::UsedUp {
            self.guards.stack_floor = outer_floor;
            self.guards.stack = Stack::Added(added);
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
