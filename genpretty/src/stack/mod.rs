//! The guard for code that recurses on the machine stack.
//!
//! Such code compares the address of a local with a *floor*, and below that goes on in a new segment
//! of stack. Stacks grow downwards:
//!
//! ```text
//! high ┬ the thread's first frame
//!      │ frames …
//!      ┼ floor(RED_ZONE): from here on, `on_new` is called
//!      │ RED_ZONE, for the code that runs between two checks
//! low  ┴ the end of the stack
//! ```
//!
//! Without `std` the stack cannot be measured or grown, and a low nesting limit is the guard.

#[cfg(all(feature = "std", has_corosensei))]
mod bounds;
#[cfg(feature = "std")]
pub(crate) mod segments;

#[cfg(feature = "std")]
pub(crate) use segments::{floor, on_new};

/// The stack that code may use between two checks, a user's `Pretty` impl included.
pub(crate) const RED_ZONE: usize = 128 << 10;

/// The size of each segment that is added.
pub(crate) const SEGMENT: usize = 8 << 20;

/// The system has no memory for another segment.
#[derive(Clone, Copy, Debug)]
pub(crate) struct NoMemory;

/// Roughly where the stack ends now.
#[inline(always)]
pub(crate) fn address() -> usize {
    let local = core::mem::MaybeUninit::<u8>::uninit();
    (&raw const local) as usize
}

/// Runs `work`, on a new segment if this stack is nearly used up.
#[inline]
pub(crate) fn try_guarded<R>(work: impl FnOnce() -> R) -> Result<R, NoMemory> {
    if address() < floor(RED_ZONE) { on_new(SEGMENT, work) } else { Ok(work()) }
}

/// As `try_guarded`, for work that has no way to fail. Lack of memory is then what it is for a `Vec`.
#[inline]
pub(crate) fn guarded<R>(work: impl FnOnce() -> R) -> R {
    try_guarded(work).unwrap_or_else(|NoMemory| {
        alloc::alloc::handle_alloc_error(core::alloc::Layout::new::<[u8; SEGMENT]>())
    })
}

#[cfg(not(feature = "std"))]
pub(crate) fn floor(_reserve: usize) -> usize {
    0
}

#[cfg(not(feature = "std"))]
pub(crate) fn on_new<R>(_size: usize, work: impl FnOnce() -> R) -> Result<R, NoMemory> {
    Ok(work())
}
