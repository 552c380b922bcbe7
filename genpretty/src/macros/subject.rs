//! Finds out how to print the operand of a macro, whose type may not be inferred yet.
//!
//! The choice is a chain of wrappers, as in `probe`. But in `assert_eq!(6, (1..4).sum())` the type of
//! the sum is still open when the method is looked up. The compiler then takes the first wrapper, and
//! checks its bounds later. So the first wrapper asks for `Pretty` and `Debug`, which the types of std
//! have, and views and stand-ins are told apart at run time.

#![allow(missing_debug_implementations, reason = "they only exist inside one expression")]

use alloc::string::String;
use core::fmt::Debug;
use core::ops::Deref;

use super::probe::Printable;
use crate::error::Error;
use crate::print::{Pretty, Printer};
use crate::view::{Job, View, pretty};

/// The bounds of the first wrapper, with a message for an open type that ends up without them.
#[diagnostic::on_unimplemented(
    message = "the type of this value has to be known before the macro",
    label = "this turns out to be `{Self}`",
    note = "the macro chooses between `Pretty` and `Debug` by the type, so annotate it, as in \
            `let value: {Self} = …` or `|value: {Self}| …`"
)]
pub trait Inferred: Pretty + Debug {}

#[diagnostic::do_not_recommend]
impl<T: Pretty + Debug> Inferred for T {}

/// An operand, with the way to print it.
pub struct Subject<'a, T: ?Sized> {
    pub(super) view: View<'a, T>,
    /// The operand, if it may be a view itself.
    pub(super) may_be_view: Option<&'a dyn Pretty>,
}

pub struct IfBoth<'a, T: ?Sized>(IfPretty<'a, T>);
pub struct IfPretty<'a, T: ?Sized>(Otherwise<'a, T>);
pub struct Otherwise<'a, T: ?Sized>(&'a T);

pub fn subject<T: ?Sized>(value: &T) -> IfBoth<'_, T> {
    IfBoth(IfPretty(Otherwise(value)))
}

impl<'a, T: ?Sized> Deref for IfBoth<'a, T> {
    type Target = IfPretty<'a, T>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'a, T: ?Sized> Deref for IfPretty<'a, T> {
    type Target = Otherwise<'a, T>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'a, T: Inferred> IfBoth<'a, T> {
    pub fn __subject(&self) -> Subject<'a, T> {
        let print = |value: &T, p: &mut Printer<'_>| {
            if value.__is_left_out() { p.debug(value) } else { value.print(p) }
        };
        let value = self.0.0.0;
        Subject { view: View::new(value, print), may_be_view: Some(value) }
    }
}

impl<'a, T: Pretty + ?Sized> IfPretty<'a, T> {
    pub fn __subject(&self) -> Subject<'a, T> {
        Subject { view: pretty(self.0.0), may_be_view: None }
    }
}

impl<'a, T: ?Sized> Otherwise<'a, T> {
    pub fn __subject(&self) -> Subject<'a, T>
    where
        T: Printable,
    {
        Subject { view: View::new(self.0, T::print_debug), may_be_view: None }
    }
}

impl<T: ?Sized> Subject<'_, T> {
    /// Runs a job on the operand if it is a view, so that its options hold, and otherwise on a new
    /// view of it.
    pub(super) fn run(&self, job: &Job) -> Result<String, Error> {
        self.may_be_view
            .and_then(|value| value.__run_if_view(job))
            .unwrap_or_else(|| job.run(&self.view))
    }
}
