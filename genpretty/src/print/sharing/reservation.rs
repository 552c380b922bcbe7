//! Keeps the address of an `Rc` or `Arc` from being used again while a print lasts.
//!
//! `shared_once` knows a value by its address, but an impl may print a temporary, whose address the
//! next temporary gets. A weak pointer lets the value be dropped as usual and keeps only its
//! memory. The safe way to tell two values at one address apart is to print each again, which takes
//! time in proportion to the paths of a graph; `docs/performance.md` has the figures.

#![expect(unsafe_code, reason = "it holds a weak pointer past the lifetimes in its target's type")]

use alloc::boxed::Box;
use core::mem::transmute;

/// A weak pointer. To drop one never touches the value that it points to.
///
/// # Safety
///
/// The type may be dropped after the lifetimes in it have ended.
pub(crate) unsafe trait Weak {}

// SAFETY: its `Drop` declares `T` as `#[may_dangle]`, and reads only the counts and the layout.
unsafe impl<T: ?Sized> Weak for alloc::rc::Weak<T> {}

// SAFETY: as above.
unsafe impl<T: ?Sized> Weak for alloc::sync::Weak<T> {}

pub(crate) struct Reservation {
    _pointer: Box<dyn Weak>,
}

impl Reservation {
    pub(crate) fn new<'a>(pointer: impl Weak + 'a) -> Self {
        let pointer: Box<dyn Weak + 'a> = Box::new(pointer);
        // SAFETY: the two types differ only in a lifetime. Nothing is done with the box but to drop it,
        // on this thread, and the trait promises that this is sound after `'a` has ended.
        Self { _pointer: unsafe { transmute::<Box<dyn Weak + 'a>, Box<dyn Weak>>(pointer) } }
    }
}
