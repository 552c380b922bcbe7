//! Asks the system for the bounds of the current thread's stack.
//!
//! std does not expose them. Without the bounds, every print would have to switch to a segment.

#![expect(unsafe_code, reason = "it calls the system's C functions")]

use super::Bounds;

/// The bounds are cached, since glibc reads a file in `/proc` to find those of the main thread.
#[cfg(any(target_os = "linux", target_os = "android"))]
#[inline]
pub(super) fn thread_stack() -> Bounds {
    use core::cell::Cell;

    std::thread_local! {
        static CACHE: Cell<Option<Bounds>> = const { Cell::new(None) };
    }
    CACHE.get().unwrap_or_else(|| {
        let bounds = query_pthread().unwrap_or(Bounds::EMPTY);
        CACHE.set(Some(bounds));
        bounds
    })
}

/// For the main thread, musl reports only the part that is mapped so far. That is safe: an address
/// below that part counts as an unknown stack.
#[cfg(any(target_os = "linux", target_os = "android"))]
#[cold]
fn query_pthread() -> Option<Bounds> {
    /// Under `ulimit -s unlimited`, glibc reports all the free addresses below the main thread's
    /// stack. The stack of a coroutine may later be mapped among them.
    const MAX_SIZE: usize = 1 << 30;

    let mut attributes = core::mem::MaybeUninit::<libc::pthread_attr_t>::zeroed();
    let mut lowest = core::ptr::null_mut();
    let mut size = 0;
    // SAFETY: every pointer is to a local of the right type. The attributes are read and destroyed
    // only after `pthread_getattr_np` has succeeded in initialising them.
    let status = unsafe {
        if libc::pthread_getattr_np(libc::pthread_self(), attributes.as_mut_ptr()) != 0 {
            return None;
        }
        let status = libc::pthread_attr_getstack(attributes.as_ptr(), &mut lowest, &mut size);
        libc::pthread_attr_destroy(attributes.as_mut_ptr());
        status
    };
    (status == 0).then(|| Bounds::below(lowest.addr() + size, size.min(MAX_SIZE)))
}

#[cfg(target_vendor = "apple")]
pub(super) fn thread_stack() -> Bounds {
    // SAFETY: both functions only read what the system records about the current thread.
    unsafe {
        let thread = libc::pthread_self();
        let highest = libc::pthread_get_stackaddr_np(thread).addr();
        Bounds::below(highest, libc::pthread_get_stacksize_np(thread))
    }
}

/// The bounds must not be cached: on Windows they are those of the running fiber.
#[cfg(windows)]
pub(super) fn thread_stack() -> Bounds {
    #[link(name = "kernel32")]
    unsafe extern "system" {
        fn GetCurrentThreadStackLimits(lowest: *mut usize, highest: *mut usize);
    }
    let mut lowest = 0;
    let mut highest = 0;
    // SAFETY: this is the function's documented signature, and it only writes to the two locals.
    unsafe { GetCurrentThreadStackLimits(&mut lowest, &mut highest) };
    Bounds::below(highest, highest.saturating_sub(lowest))
}
