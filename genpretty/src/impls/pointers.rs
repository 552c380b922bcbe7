//! References, smart pointers and guards, which print what they point to.
//!
//! A type can only contain itself through a pointer or a collection. So these impls check the
//! stack, and derived code does not have to.

use alloc::boxed::Box;
use alloc::string::String;
use core::any::Any;
use core::cell::{Ref, RefMut};
#[cfg(feature = "std")]
use std::sync::{MutexGuard, RwLockReadGuard, RwLockWriteGuard};

use crate::error::Error;
use crate::print::{Holder, Pretty, Printer, Reservation};

macro_rules! pointers {
    ($($(#[$attribute:meta])* $pointer:ty $({ $($methods:tt)* })?;)*) => {$(
        $(#[$attribute])*
        impl<T: Pretty + ?Sized> Pretty for $pointer {
            #[inline]
            fn print(&self, p: &mut Printer<'_>) {
                p.value::<T>(self);
            }

            $($($methods)*)?
        }

        routes! {
            $(#[$attribute])*
            [T: ?Sized] $pointer => T: |it, p| p.value(&By::<R, T>::new(it));
        }
    )*};
}

pointers! {
    &T {
        fn __run_if_view(&self, job: &dyn Any) -> Option<Result<String, Error>> {
            T::__run_if_view(self, job)
        }
    };
    &mut T;
    Box<T>;
    Ref<'_, T>;
    RefMut<'_, T>;
    #[cfg(feature = "std")]
    MutexGuard<'_, T>;
    #[cfg(feature = "std")]
    RwLockReadGuard<'_, T>;
    #[cfg(feature = "std")]
    RwLockWriteGuard<'_, T>;
}

macro_rules! counted {
    ($($module:ident::$pointer:ident),*) => {$(
        routed! {
            [T: ?Sized] alloc::$module::$pointer<T>: |it, p| {
                let value = By::<R, T>::new(it);
                let is_sole = alloc::$module::$pointer::strong_count(it) == 1;
                let reserve = || Reservation::new(alloc::$module::$pointer::downgrade(it));
                let holder = if is_sole { Holder::SoleOwner } else { Holder::Owners(&reserve) };
                let address = alloc::$module::$pointer::as_ptr(it).cast();
                p.shared::<alloc::$module::$pointer<T>>(address, holder, &|p| p.value(&value));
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
