//! The stack check of one print, whose recursion passes through the user's impls.
//!
//! An impl may switch stacks by itself. `stacker::maybe_grow` does so whenever it finds itself on a
//! segment, since a segment is unknown to stacker. If the printer always switched back, each level of
//! the value would cost two new stacks. So a stack that an impl has left a segment for is assumed to
//! be fresh, and a part of it is used:
//!
//! ```text
//! stack                  holds                 is left because
//! the thread's           levels 1 to 4,000     it is nearly full
//! a segment              level 4,001           the impl calls `maybe_grow`
//! stacker's, 1 MiB       levels up to 4,300    `ASSUMED_SIZE` is nearly used up
//! a segment              level 4,301           the impl calls `maybe_grow`
//! ```

use super::{ASSUMED_SIZE, Bounds, NoMemory, RED_ZONE, SEGMENT, address, current, on_new};

#[derive(Clone, Copy)]
pub(crate) struct Guard {
    /// The addresses at which the print may go deeper.
    usable: Bounds,
    /// Whether `usable` is in a segment that this print has added.
    is_on_segment: bool,
    /// The bytes of stack that this print has added, not counting segments that it has left unused.
    added: usize,
}

impl Guard {
    /// A guard for which the stack is always low.
    pub(crate) const EXHAUSTED: Self =
        Self { usable: Bounds::EMPTY, is_on_segment: false, added: usize::MAX };

    #[inline]
    pub(crate) fn new() -> Self {
        Self { usable: current().with_reserve(RED_ZONE), is_on_segment: false, added: 0 }
    }

    #[inline(always)]
    pub(crate) fn is_low(&self) -> bool {
        !self.usable.contain_caller()
    }

    pub(crate) fn is_exhausted(&self) -> bool {
        self.added == Self::EXHAUSTED.added
    }

    pub(crate) fn added(&self) -> usize {
        self.added
    }

    /// Runs `work` on a stack that has room, and passes it the guard for that stack.
    pub(crate) fn with_room(self, work: impl FnOnce(Self)) -> Result<(), NoMemory> {
        let stack = current();
        let usable = stack.with_reserve(RED_ZONE);
        if usable.contain_caller() {
            // `guarded` has switched to a segment since the last check.
            work(Self { usable, is_on_segment: false, added: self.added });
            Ok(())
        } else if self.is_on_segment && !stack.contain_caller() {
            let usable = Bounds::below(address(), ASSUMED_SIZE).with_reserve(RED_ZONE);
            let added = self.added - SEGMENT + ASSUMED_SIZE;
            work(Self { usable, is_on_segment: false, added });
            Ok(())
        } else {
            let added = self.added + SEGMENT;
            on_new(SEGMENT, || work(Self { is_on_segment: true, added, ..Self::new() }))
        }
    }
}
