//! Asks the system where the stack of the current thread ends.
//!
//! std does not tell. Without this, every value that takes more than a guessed amount of stack would
//! cost a new segment, and its `Debug` impl a second run. `docs/performance.md` has the difference.

#![expect(unsafe_code, reason = "it calls the system's C functions")]

/// The lowest address of the thread's own stack.
#[cfg(any(target_os = "linux", target_os = "android"))]
pub(super) fn thread_stack_end() -> Option<usize> {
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
    (status == 0).then(|| lowest.addr())
}

/// The lowest address of the thread's own stack.
#[cfg(target_vendor = "apple")]
pub(super) fn thread_stack_end() -> Option<usize> {
    // SAFETY: both functions only read what the system keeps on the thread, which is this one.
    unsafe {
        let thread = libc::pthread_self();
        let highest = libc::pthread_get_stackaddr_np(thread).addr();
        highest.checked_sub(libc::pthread_get_stacksize_np(thread))
    }
}

/// The lowest address of the thread's own stack.
#[cfg(windows)]
pub(super) fn thread_stack_end() -> Option<usize> {
    #[link(name = "kernel32")]
    unsafe extern "system" {
        fn GetCurrentThreadStackLimits(lowest: *mut usize, highest: *mut usize);
    }
    let mut lowest = 0;
    let mut highest = 0;
    // SAFETY: this is the function's documented signature, and it only writes to the two locals.
    unsafe { GetCurrentThreadStackLimits(&mut lowest, &mut highest) };
    Some(lowest)
}
