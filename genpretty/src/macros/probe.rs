//! Picks `Pretty` for a field whose type has it, and `Debug` otherwise.
//!
//! Method lookup passes over an inherent impl whose bounds do not hold, and goes on through
//! `Deref`. So a chain of wrappers with a method of the same name is a list of preferences, which is
//! resolved where the macro is used and with the bounds that are known there.

#![allow(missing_debug_implementations, reason = "they only exist inside one expression")]

use core::fmt::Debug;
use core::ops::Deref;

use crate::impls::stand_ins::{StandIn, print_exactly};
use crate::print::{Pretty, Printer};

/// A bound that is `Debug` with a message for the type that has neither trait.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not known to implement `Pretty` or `Debug`",
    label = "this cannot be printed",
    note = "if it is generic and the type that holds it derives `Pretty`, derive `PrettyDebug` \
            there instead, which has the bounds of `Debug`; or mark the field `#[pretty(debug)]`",
    note = "if it has neither trait, add `#[derive(PrettyDebug)]` or `#[derive(Debug)]` to it, or \
            mark the field `#[pretty(skip)]` or `#[pretty(with = function)]`",
    note = "if its impl has other bounds, repeat them: `#[pretty(bound = \"T::Item: Pretty\")]`",
    note = "a type that has only `Pretty` needs `PrettyDebug` to go in a container that has only \
            `Debug`"
)]
pub trait Printable {
    fn print_debug(&self, p: &mut Printer<'_>);
}

#[diagnostic::do_not_recommend]
impl<T: Debug + ?Sized> Printable for T {
    #[inline]
    fn print_debug(&self, p: &mut Printer<'_>) {
        p.debug(self);
    }
}

pub struct IfStandIn<'a, T: ?Sized>(IfPretty<'a, T>);
pub struct IfPretty<'a, T: ?Sized>(Otherwise<'a, T>);
pub struct Otherwise<'a, T: ?Sized>(&'a T);

#[inline(always)]
pub fn probe<T: ?Sized>(value: &T) -> IfStandIn<'_, T> {
    IfStandIn(IfPretty(Otherwise(value)))
}

impl<'a, T: ?Sized> Deref for IfStandIn<'a, T> {
    type Target = IfPretty<'a, T>;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'a, T: ?Sized> Deref for IfPretty<'a, T> {
    type Target = Otherwise<'a, T>;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<T: StandIn + Pretty + Debug> IfStandIn<'_, T> {
    #[inline(always)]
    pub fn __print(&self, p: &mut Printer<'_>) {
        print_exactly(self.0.0.0, p);
    }
}

impl<T: Pretty + ?Sized> IfPretty<'_, T> {
    #[inline(always)]
    pub fn __print(&self, p: &mut Printer<'_>) {
        self.0.0.print(p);
    }

    pub fn __is_pretty(&self) -> bool {
        true
    }
}

impl<T: ?Sized> Otherwise<'_, T> {
    #[inline(always)]
    pub fn __print(&self, p: &mut Printer<'_>)
    where
        T: Printable,
    {
        self.0.print_debug(p);
    }

    pub fn __is_pretty(&self) -> bool {
        false
    }
}
