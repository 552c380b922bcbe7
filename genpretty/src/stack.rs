//! The guard for code that recurses on the machine stack. Without `std` the stack cannot be
//! measured or grown, and a low nesting limit is the guard.

/// The stack that code may use between two checks, a user's `Pretty` impl included.
pub(crate) const RED_ZONE: usize = 128 << 10;

/// The size of each piece of stack that is added.
pub(crate) const SEGMENT: usize = 8 << 20;

/// Runs `work`, on a new piece of stack if this one is nearly used up.
#[inline]
pub(crate) fn guarded<R>(work: impl FnOnce() -> R) -> R {
    if address() < floor(RED_ZONE) { on_new(SEGMENT, work) } else { work() }
}

/// Runs `work` on a new piece of stack.
pub(crate) fn on_new<R>(size: usize, work: impl FnOnce() -> R) -> R {
    #[cfg(feature = "std")]
    return stacker::grow(size, work);
    #[cfg(not(feature = "std"))]
    {
        _ = size;
        work()
    }
}

/// Roughly where the stack ends now. It grows downwards.
#[inline(always)]
pub(crate) fn address() -> usize {
    let local = core::mem::MaybeUninit::<u8>::uninit();
    local.as_ptr().addr()
}

fn remaining() -> Option<usize> {
    #[cfg(feature = "std")]
    return stacker::remaining_stack();
    #[cfg(not(feature = "std"))]
    None
}

/// The address below which less than `reserve` is left. To compare with it is cheaper than to ask
/// each time. A stack of unknown size is trusted for a little more than the reserve.
#[inline]
pub(crate) fn floor(reserve: usize) -> usize {
    match remaining() {
        Some(left) => address().saturating_sub(left).saturating_add(reserve),
        None if cfg!(feature = "std") => address().saturating_sub(RED_ZONE),
        None => 0,
    }
}
