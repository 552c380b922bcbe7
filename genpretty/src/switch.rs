//! Settings that hold for all that a thread prints during one call.
//!
//! A generated `Debug` starts a printer of its own, which the options of the outer printer cannot
//! reach. An option that must hold there too is kept in a thread-local, a *switch*.

use core::cell::Cell;
use std::thread::LocalKey;

/// Runs `work` with the switch set to `value`, and restores the switch even after a panic.
pub(crate) fn with_switch<T: Copy, R>(
    switch: &'static LocalKey<Cell<T>>,
    value: T,
    work: impl FnOnce() -> R,
) -> R {
    struct Restore<T: Copy + 'static>(&'static LocalKey<Cell<T>>, T);

    impl<T: Copy> Drop for Restore<T> {
        fn drop(&mut self) {
            self.0.set(self.1);
        }
    }

    let _restore = Restore(switch, switch.replace(value));
    work()
}
