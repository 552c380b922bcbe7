//! Guards code that recurses on the machine stack.
//!
//! Such code compares the address of a local variable with the bounds of the stack, and continues on
//! a new *segment* of stack when little room is left. Stacks grow downwards:
//!
//! ```text
//! high ┬ the first frame
//!      │ usable: a check passes
//!      ┼
//!      │ RED_ZONE: a check fails. This room is for the code that runs between two checks.
//! low  ┴ the end of the stack
//! ```
//!
//! Two stacks have known bounds: the thread's own, and the innermost segment. Any other address is
//! on an *unknown* stack, such as a coroutine's or one that stacker has added. An unknown stack may
//! be nearly full, so a check fails there too.
//!
//! Without `std` the stack cannot be measured or grown, and a low nesting limit is the only guard.

mod guard;
#[cfg(feature = "std")]
mod segments;
#[cfg(all(feature = "std", has_corosensei))]
mod thread;

pub(crate) use guard::Guard;
#[cfg(feature = "std")]
pub(crate) use segments::{current, on_new};

/// The stack that code may use between two checks, a user's `Pretty` impl included.
pub(crate) const RED_ZONE: usize = 128 << 10;

/// The usual size of a segment.
pub(crate) const SEGMENT: usize = 8 << 20;

/// The size that an unknown stack is assumed to have, where switching away from it does not work.
const ASSUMED_SIZE: usize = 2 * RED_ZONE;

/// The system has no memory for another segment.
#[derive(Clone, Copy, Debug)]
pub(crate) struct NoMemory;

/// The addresses of a stack, or of a part of one.
#[derive(Clone, Copy)]
pub(crate) struct Bounds {
    low: usize,
    size: usize,
}

impl Bounds {
    pub(crate) const EMPTY: Self = Self { low: 0, size: 0 };

    const fn below(high: usize, size: usize) -> Self {
        let low = high.saturating_sub(size);
        Self { low, size: high - low }
    }

    /// The addresses at which at least `reserve` bytes are left.
    #[inline]
    pub(crate) fn with_reserve(self, reserve: usize) -> Self {
        // Without `std`, the bounds are all of memory, and a real stack may lie at the lowest addresses.
        let reserve = if cfg!(feature = "std") { reserve } else { 0 };
        Self::below(self.low + self.size, self.size.saturating_sub(reserve))
    }

    /// Whether the caller's frame is within these bounds.
    #[inline(always)]
    pub(crate) fn contain_caller(self) -> bool {
        // An address below `low` wraps round to a large number, so one comparison tests both ends.
        address().wrapping_sub(self.low) < self.size
    }
}

/// The approximate address of the caller's frame.
#[inline(always)]
pub(crate) fn address() -> usize {
    let local = core::mem::MaybeUninit::<u8>::uninit();
    (&raw const local) as usize
}

/// The address below which less than `reserve` is left of the current stack, or 0 if it is unknown.
pub(crate) fn floor(reserve: usize) -> usize {
    current().with_reserve(reserve).low
}

/// Runs `work`, on a new segment unless the current stack is known to have room.
#[inline]
pub(crate) fn try_guarded<R>(work: impl FnOnce() -> R) -> Result<R, NoMemory> {
    let has_room = current().with_reserve(RED_ZONE).contain_caller();
    if has_room { Ok(work()) } else { on_new(SEGMENT, work) }
}

/// As `try_guarded`, for work that cannot return an error. A lack of memory aborts, as in a `Vec`.
#[inline]
pub(crate) fn guarded<R>(work: impl FnOnce() -> R) -> R {
    try_guarded(work).unwrap_or_else(|NoMemory| {
        alloc::alloc::handle_alloc_error(core::alloc::Layout::new::<[u8; SEGMENT]>())
    })
}

#[cfg(not(feature = "std"))]
pub(crate) fn current() -> Bounds {
    Bounds::below(usize::MAX, usize::MAX)
}

#[cfg(not(feature = "std"))]
pub(crate) fn on_new<R>(_size: usize, work: impl FnOnce() -> R) -> Result<R, NoMemory> {
    Ok(work())
}
