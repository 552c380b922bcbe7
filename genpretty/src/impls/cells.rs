//! Cells and locks. Printing them never blocks, panics or runs an initialiser.
//!
//! Plain references can only form a cycle through a cell, so cells are checked for cycles as well.

#![cfg_attr(has_rust_1_95, expect(clippy::incompatible_msrv, reason = "a cfg guards it"))]

#[cfg(has_rust_1_95)]
use core::cell::LazyCell;
use core::cell::{Cell, OnceCell, RefCell};
use core::ptr::from_ref;

use crate::print::{Holder, Pretty, Printer, from_fn};

impl<T: Pretty + Copy> Pretty for Cell<T> {
    fn print(&self, p: &mut Printer<'_>) {
        p.shared::<Self>(from_ref(self).cast(), Holder::Cell, &|p| {
            p.structure("Cell").field("value", &self.get()).finish();
        });
    }
}

routed! {
    [T: ?Sized] RefCell<T>: |it, p| {
        let value = from_fn(|p| {
            or_marker(p, it.try_borrow().ok().as_deref().map(By::<R, T>::new), "<borrowed>");
        });
        p.shared::<RefCell<T>>(from_ref(it).cast(), Holder::Cell, &|p| {
            p.structure("RefCell").field("value", &value).finish();
        });
    }
}

fn or_marker(p: &mut Printer<'_>, value: Option<impl Pretty>, marker: &str) {
    match value {
        Some(value) => p.value(&value),
        None => p.text(marker),
    }
}

macro_rules! set_once {
    ($($cell:ident<T $(, $init:ident)?>),*) => {$(
        routed! {
            [T $(, $init: FnOnce() -> T)?] $cell<T $(, $init)?>: |it, p| {
                let value = from_fn(|p| or_marker(p, $cell::get(it).map(By::<R, T>::new), "<uninit>"));
                p.shared::<$cell<T $(, $init)?>>(from_ref(it).cast(), Holder::Cell, &|p| {
                    p.wrapper(stringify!($cell), &value);
                });
            }
        }
    )*};
}

set_once!(OnceCell<T>);
#[cfg(has_rust_1_95)]
set_once!(LazyCell<T, F>);

#[cfg(feature = "std")]
mod locks {
    #[cfg(has_rust_1_95)]
    use std::sync::LazyLock;
    use std::sync::{Mutex, OnceLock, RwLock, TryLockError};

    use super::{Holder, from_fn, from_ref, or_marker};

    set_once!(OnceLock<T>);
    #[cfg(has_rust_1_95)]
    set_once!(LazyLock<T, F>);

    macro_rules! locks {
        ($($lock:ident: $try_read:ident, $try_write:ident;)*) => {$(
            routed! {
                [T: ?Sized] $lock<T>: |it, p| {
                    let data = from_fn(|p| match it.$try_read() {
                        Ok(guard) => p.value(&By::<R, T>::new(&guard)),
                        Err(TryLockError::Poisoned(error)) => {
                            p.value(&By::<R, T>::new(error.get_ref()));
                        }
                        Err(TryLockError::WouldBlock) => {
                            // Whether std quotes the marker depends on its version, so ask it.
                            let lock = $lock::new(());
                            let _held = lock.$try_write();
                            let quoted = alloc::format!("{lock:?}").contains('"');
                            p.text(if quoted { "\"<locked>\"" } else { "<locked>" });
                        }
                    });
                    p.shared::<$lock<T>>(from_ref(it).cast(), Holder::Cell, &|p| {
                        p.structure(stringify!($lock))
                            .field("data", &data)
                            .field("poisoned", &it.is_poisoned())
                            .finish_non_exhaustive();
                    });
                }
            }
        )*};
    }

    locks! {
        Mutex: try_lock, try_lock;
        RwLock: try_read, try_write;
    }
}
