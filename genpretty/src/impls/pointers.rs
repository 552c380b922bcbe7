//! References, smart pointers and guards, which print what they point to.
//!
//! A type can only contain itself through one of these or a collection, so this is where the stack
//! is checked, and derived code need not.

use alloc::borrow::{Cow, ToOwned};
use alloc::boxed::Box;
use core::cell::{Ref, RefMut};
use core::ops::Deref;
use core::pin::Pin;
#[cfg(feature = "std")]
use std::sync::{MutexGuard, RwLockReadGuard, RwLockWriteGuard};

use crate::print::{Pretty, Printer};

macro_rules! pointers {
    ($($(#[$attribute:meta])* $pointer:ty $(where T: $bound:path)?;)*) => {$(
        $(#[$attribute])*
        impl<T: Pretty + ?Sized $(+ $bound)?> Pretty for $pointer {
            #[inline]
            fn print(&self, p: &mut Printer<'_>) {
                p.value::<T>(self);
            }
        }

        routes! {
            $(#[$attribute])*
            [T: ?Sized $(+ $bound)?] $pointer => T: |it, p| p.value(&By::<R, T>::new(it));
        }
    )*};
}

pointers! {
    &T;
    &mut T;
    Box<T>;
    Cow<'_, T> where T: ToOwned;
    Ref<'_, T>;
    RefMut<'_, T>;
    #[cfg(feature = "std")]
    MutexGuard<'_, T>;
    #[cfg(feature = "std")]
    RwLockReadGuard<'_, T>;
    #[cfg(feature = "std")]
    RwLockWriteGuard<'_, T>;
}

impl<P: Deref<Target: Pretty>> Pretty for Pin<P> {
    fn print(&self, p: &mut Printer<'_>) {
        p.value(&**self);
    }
}

macro_rules! counted {
    ($($module:ident::$pointer:ident),*) => {$(
        routed! {
            [T: ?Sized] alloc::$module::$pointer<T>: |it, p| {
                let value = By::<R, T>::new(it);
                // A cycle is entered at a value with two owners: one outside it and one inside.
                if alloc::$module::$pointer::strong_count(it) == 1 {
                    p.value(&value);
                } else {
                    let address = alloc::$module::$pointer::as_ptr(it).cast();
                    p.shared::<alloc::$module::$pointer<T>>(address, |p| p.value(&value));
                }
            }
        }

        impl<T: ?Sized> Pretty for alloc::$module::Weak<T> {
            fn print(&self, p: &mut Printer<'_>) {
                p.atom(format_args!("{self:?}"));
            }
        }
    )*};
}

counted!(rc::Rc, sync::Arc);
