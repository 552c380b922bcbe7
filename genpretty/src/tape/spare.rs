//! Keeps a small list of marks from one print to the next on the same thread.
//!
//! A value of one line needs memory for its text, which becomes the result, and for its marks. To
//! allocate and free the marks would take a sixth of the print's time.

use alloc::vec::Vec;

use super::Mark;

const FIRST_CAPACITY: usize = 32;

#[cfg(feature = "std")]
std::thread_local! {
    static SPARE: core::cell::Cell<Vec<Mark>> = const { core::cell::Cell::new(Vec::new()) };
}

/// An empty list.
#[inline(always)]
pub(crate) fn take() -> Vec<Mark> {
    #[cfg(feature = "std")]
    if let Some(marks) = SPARE.try_with(|it| it.take()).ok().filter(|it| it.capacity() > 0) {
        return marks;
    }
    Vec::with_capacity(FIRST_CAPACITY)
}

/// Keeps a list for the next `take`, unless it has grown large.
#[inline(always)]
pub(crate) fn give_back(mut marks: Vec<Mark>) {
    marks.clear();
    #[cfg(feature = "std")]
    if marks.capacity() <= 8 * FIRST_CAPACITY {
        _ = SPARE.try_with(|spare| spare.set(marks));
    }
}
