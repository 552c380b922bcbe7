//! The guard for code that recurses on the machine stack.

/// The stack that code may use between two checks, a user's `Pretty` impl included.
#[cfg(feature = "std")]
pub(crate) const RED_ZONE: usize = 128 << 10;

/// The size of each piece of stack that is added.
#[cfg(feature = "std")]
pub(crate) const SEGMENT: usize = 8 << 20;

/// Runs `work`, on a new piece of stack if this one is nearly used up. Without `std` the stack
/// cannot grow, and the much lower nesting limit is the guard.
#[inline]
pub(crate) fn guarded<R>(work: impl FnOnce() -> R) -> R {
    #[cfg(feature = "std")]
    return stacker::maybe_grow(RED_ZONE, SEGMENT, work);
    #[cfg(not(feature = "std"))]
    work()
}
