//! Adds segments of stack, and tracks the bounds of the innermost one.
//!
//! corosensei makes the switch where it can, since it needs no C compiler and reports a lack of
//! memory as an error. stacker makes it on the other targets. `build.rs` chooses between the two.

use core::cell::Cell;

use super::{Bounds, NoMemory, address};

std::thread_local! {
    /// The bounds of the innermost segment, or `EMPTY` if the thread has no segment in use.
    static INNERMOST: Cell<Bounds> = const { Cell::new(Bounds::EMPTY) };
}

/// The bounds of the stack that the caller runs on, or `EMPTY` if that stack is unknown.
#[inline]
pub(crate) fn current() -> Bounds {
    let stack = backend::thread_stack();
    if stack.contain_caller() { stack } else { current_segment() }
}

fn current_segment() -> Bounds {
    let segment = INNERMOST.get();
    if segment.contain_caller() { segment } else { Bounds::EMPTY }
}

/// Runs `work` on a segment of `size` bytes.
pub(crate) fn on_new<R>(size: usize, work: impl FnOnce() -> R) -> Result<R, NoMemory> {
    let mut work = Some(work);
    let mut result = None;
    switch(size, &mut || result = work.take().map(|work| work()));
    result.ok_or(NoMemory)
}

/// Calls `work` on a segment, unless there is no memory for one.
fn switch(size: usize, work: &mut dyn FnMut()) {
    /// Restores `INNERMOST`, even after a panic.
    struct Restore(Bounds);

    impl Drop for Restore {
        fn drop(&mut self) {
            INNERMOST.set(self.0);
        }
    }

    // Only a segment that the caller runs on is restored. Any other belongs to a suspended
    // coroutine, and may have been freed by the time `work` returns.
    let _restore = Restore(current_segment());
    backend::switch(size, &mut || {
        INNERMOST.set(Bounds::below(address(), size));
        work();
    });
}

#[cfg(has_corosensei)]
mod backend {
    use core::cell::Cell;

    use corosensei::stack::DefaultStack;

    use crate::stack::SEGMENT;
    pub(super) use crate::stack::thread::thread_stack;

    std::thread_local! {
        /// A segment of the usual size that is kept for reuse. On a small or unknown stack every
        /// print needs a segment, and mapping a new one takes far longer than a short print.
        static SPARE: Cell<Option<DefaultStack>> = const { Cell::new(None) };
    }

    pub(super) fn switch(size: usize, work: &mut dyn FnMut()) {
        let is_reusable = size == SEGMENT;
        // `try_with` fails while the thread exits, when a destructor may still print.
        let spare = if is_reusable { SPARE.try_with(Cell::take).ok().flatten() } else { None };
        let Some(mut stack) = spare.or_else(|| DefaultStack::new(size).ok()) else { return };
        corosensei::on_stack(&mut stack, work);
        if is_reusable {
            _ = SPARE.try_with(|spare| spare.set(Some(stack)));
        }
    }
}

#[cfg(not(has_corosensei))]
mod backend {
    use core::cell::Cell;
    use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

    use crate::stack::{ASSUMED_SIZE, Bounds, address};

    std::thread_local! {
        /// The assumed low end of a stack that stacker cannot measure. It is fixed at the first
        /// print, since an end that moved with the caller would never be reached.
        static ASSUMED_LOW: Cell<Option<usize>> = const { Cell::new(None) };
    }

    /// stacker knows the low end of the thread's stack or of its own innermost segment, but not
    /// the high end.
    pub(super) fn thread_stack() -> Bounds {
        let low = match stacker::remaining_stack() {
            Some(remaining) => address().saturating_sub(remaining),
            None => {
                let low = ASSUMED_LOW.get().unwrap_or(address().saturating_sub(ASSUMED_SIZE));
                ASSUMED_LOW.set(Some(low));
                low
            }
        };
        Bounds::below(usize::MAX, usize::MAX - low)
    }

    /// stacker panics if it gets no memory, which is the only panic before `work` starts.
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
