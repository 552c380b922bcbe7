//! `Pin` and `Cow`, whose `Debug` prints a different type than the type they dereference to.
//!
//! std prints the pointer of a `Pin<P>` and the owned form of a `Cow::Owned`. Our impls know only
//! that the target is `Pretty`. For std's own pointers and owned forms, the target prints the same
//! text. Any other pointer or owned form may exist in order to hide its target, as a `Secret` that
//! derefs to `str` does. Such a value is printed as a marker with its type's name. A derived impl
//! knows the concrete type, and prints the value through `Debug`.

use alloc::borrow::{Cow, ToOwned};
use core::any::type_name;
use core::fmt::Debug;
use core::ops::Deref;
use core::pin::Pin;

use crate::print::{Pretty, Printer};

/// A type whose `Pretty` may have to leave it out.
pub trait StandIn {
    /// The name of the type that std would print, if the target must not be printed in its place.
    fn hidden_type(&self) -> Option<&'static str>;
}

/// Stable Rust cannot ask which type a parameter is, so types are recognised by their `type_name`.
/// If the compiler changes the form of these names, more values are hidden, and no secret is
/// revealed.
fn starts_with_any(name: &str, starts: &[&str]) -> bool {
    starts.iter().any(|start| name.starts_with(start))
}

impl<P> StandIn for Pin<P> {
    fn hidden_type(&self) -> Option<&'static str> {
        const POINTERS: &[&str] = &[
            "&",
            "alloc::boxed::",
            "alloc::rc::",
            "alloc::string::",
            "alloc::sync::",
            "alloc::vec::",
            "core::cell::",
            "std::ffi::",
            "std::path::",
            "std::sync::",
        ];
        let pointer = type_name::<P>();
        let innermost = pointer.trim_start_matches("core::pin::Pin<");
        (!starts_with_any(innermost, POINTERS)).then_some(pointer)
    }
}

impl<T: ToOwned + ?Sized> StandIn for Cow<'_, T> {
    fn hidden_type(&self) -> Option<&'static str> {
        let owned = type_name::<T::Owned>();
        let prints_alike =
            || owned == type_name::<T>() || starts_with_any(owned, &["alloc::", "std::"]);
        (matches!(self, Cow::Owned(_)) && !prints_alike()).then_some(owned)
    }
}

/// Prints a holder through `Debug` where its `Pretty` would leave it out.
#[inline]
pub(crate) fn print_exactly<T: StandIn + Pretty + Debug>(holder: &T, p: &mut Printer<'_>) {
    if holder.hidden_type().is_some() { p.debug(holder) } else { holder.print(p) }
}

fn print_or_hide(p: &mut Printer<'_>, holder: &impl StandIn, target: &(impl Pretty + ?Sized)) {
    match holder.hidden_type() {
        Some(name) => p.formatted(format_args!("<{name}>")),
        None => p.value(target),
    }
}

impl<P: Deref<Target: Pretty>> Pretty for Pin<P> {
    fn print(&self, p: &mut Printer<'_>) {
        print_or_hide(p, self, &**self);
    }

    fn __is_left_out(&self) -> bool {
        self.hidden_type().is_some()
    }
}

impl<T: ToOwned + Pretty + ?Sized> Pretty for Cow<'_, T> {
    fn print(&self, p: &mut Printer<'_>) {
        print_or_hide(p, self, &**self);
    }

    fn __is_left_out(&self) -> bool {
        self.hidden_type().is_some()
    }
}

routes! {
    [T: ToOwned + ?Sized] Cow<'_, T> => T: |it, p| print_or_hide(p, it, &By::<R, T>::new(it));
}
