//! `Pin` and `Cow`, which lead to one type while std prints another.
//!
//! std prints the pointer of a `Pin<P>` and the owned form of a `Cow::Owned`. Our impls know only that
//! the target is `Pretty`. For std's own pointers and owned forms that is the same text. Any other may
//! exist in order to hide its target, as a `Secret` that derefs to `str` does, so in its place goes a
//! marker with its name. A derived impl has the type at hand, and prints it through `Debug`.

use alloc::borrow::{Cow, ToOwned};
use core::any::type_name;
use core::fmt::Debug;
use core::ops::Deref;
use core::pin::Pin;

use crate::print::{Pretty, Printer};

/// A type whose `Pretty` may have to leave it out.
pub trait StandIn {
    /// The name of the type that std would print, if the target cannot be printed for it.
    fn hidden_type(&self) -> Option<&'static str>;
}

/// Stable Rust cannot ask which type a parameter is, so this goes by its name. If names change their
/// form, more is hidden and nothing is shown.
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
