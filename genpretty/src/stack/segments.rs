//! Adds segments of stack, and keeps track of where the one in use ends.
//!
//! corosensei does the switch where it can, since it needs no C compiler and reports a lack of memory
//! as an error. stacker does it on the other targets, which `build.rs` tells apart.

use core::cell::Cell;

use super::{NoMemory, RED_ZONE, address};

/// How much of a stack of unknown size is used, below the point where its thread first prints.
const TRUSTED: usize = 2 * RED_ZONE;

std::thread_local! {
    /// The lowest address of the stack in use, once it has been asked for.
    static END: Cell<Option<usize>> = const { Cell::new(None) };
}

/// The address below which less than `reserve` is left of the stack in use.
#[inline]
pub(crate) fn floor(reserve: usize) -> usize {
    let end = END.get().unwrap_or_else(|| set_end(backend::thread_stack_end()));
    end.saturating_add(reserve)
}

/// A guess has to be kept: one that moved with the caller would never be reached.
#[cold]
fn set_end(known: Option<usize>) -> usize {
    let end = known.unwrap_or(address().saturating_sub(TRUSTED));
    END.set(Some(end));
    end
}

/// Makes this thread go on as on a platform that does not tell the size of a stack. For tests.
pub fn forget_stack_size() {
    set_end(None);
}

/// Runs `work` on a new segment.
pub(crate) fn on_new<R>(size: usize, work: impl FnOnce() -> R) -> Result<R, NoMemory> {
    let mut work = Some(work);
    let mut result = None;
    switch(size, &mut || result = work.take().map(|work| work()));
    result.ok_or(NoMemory)
}

/// Calls `work` on a new segment, unless there is no memory for one.
fn switch(size: usize, work: &mut dyn FnMut()) {
    /// Puts the end of the outer stack back, even after a panic.
    struct Restore(Option<usize>);

    impl Drop for Restore {
        fn drop(&mut self) {
            END.set(self.0);
        }
    }

    let _restore = Restore(END.get());
    backend::switch(size, &mut || {
        set_end(Some(address().saturating_sub(size)));
        work();
    });
}

#[cfg(has_corosensei)]
mod backend {
    pub(super) use crate::stack::bounds::thread_stack_end;

    pub(super) fn switch(size: usize, work: &mut dyn FnMut()) {
        if let Ok(stack) = corosensei::stack::DefaultStack::new(size) {
            corosensei::on_stack(stack, work);
        }
    }
}

#[cfg(not(has_corosensei))]
mod backend {
    use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

    pub(super) fn thread_stack_end() -> Option<usize> {
        stacker::remaining_stack().map(|left| super::address().saturating_sub(left))
    }

    /// stacker panics if it gets no memory. A panic from before `work` starts is that one.
    pub(super) fn switch(size: usize, work: &mut dyn FnMut()) {
        let mut has_started = false;
        let start = || {
            has_started = true;
            work();
        };
        match catch_unwind(AssertUnwindSafe(|| stacker::grow(size, start))) {
            Err(panic) if has_started => resume_unwind(panic),
            _ => {}
        }
    }
}
