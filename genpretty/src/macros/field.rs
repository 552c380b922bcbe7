//! What a generated `Debug` prints a field with: its own `Debug` if it has one, and otherwise the
//! printer. The choice is a chain of wrappers, as in `probe`.

#![allow(missing_debug_implementations, reason = "they only exist inside one expression")]

use core::fmt::{self, Debug, Formatter};
use core::ops::Deref;

use super::debug::fmt_field;
use crate::impls::route::Route;
use crate::print::{Pretty, Printer};

pub struct IfDebug<'a, T, P> {
    value: &'a T,
    fallback: Printed<P>,
}

/// A wrapper whose `Debug` writes the text that the printer gives.
pub struct Printed<P>(pub P);

/// Stands for a field that has neither trait. The impl of `Pretty` already reports the error, so
/// `Debug` does not.
pub struct Unprintable;

/// A value with its route, which is `Pretty` if the route fits.
pub struct Routed<'a, R, T: ?Sized>(pub R, pub &'a T);

/// Returns a wrapper whose `__debug` is `value` if the value is `Debug`, and otherwise prints
/// `fallback`.
#[inline(always)]
pub fn prefer_debug<T, P>(value: &T, fallback: P) -> IfDebug<'_, T, P> {
    IfDebug { value, fallback: Printed(fallback) }
}

impl<T: Debug, P> IfDebug<'_, T, P> {
    #[inline(always)]
    pub fn __debug(&self) -> &dyn Debug {
        self.value
    }
}

impl<T: Debug, P: Pretty> IfDebug<'_, T, P> {
    pub fn __debug_unless(&self, prefers_fallback: bool) -> &dyn Debug {
        if prefers_fallback { &self.fallback } else { self.value }
    }
}

impl<T, P> Deref for IfDebug<'_, T, P> {
    type Target = Printed<P>;

    fn deref(&self) -> &Printed<P> {
        &self.fallback
    }
}

impl<P: Pretty> Printed<P> {
    pub fn __debug(&self) -> &dyn Debug {
        self
    }

    pub fn __debug_unless(&self, _: bool) -> &dyn Debug {
        self
    }
}

impl<P> Deref for Printed<P> {
    type Target = Unprintable;

    fn deref(&self) -> &Unprintable {
        &Unprintable
    }
}

impl Unprintable {
    pub fn __debug(&self) -> &dyn Debug {
        &()
    }
}

impl<P: Pretty> Debug for Printed<P> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        fmt_field(&self.0, f)
    }
}

impl<R: Route<T>, T: ?Sized> Pretty for Routed<'_, R, T> {
    fn print(&self, p: &mut Printer<'_>) {
        R::print(self.1, p);
    }
}
