//! Prints a container of which only some parts are `Pretty`, such as `HashMap<Uuid, Mine>`.
//!
//! No impl of `Pretty` can cover such a container, since a bound cannot ask for "`Pretty` or
//! `Debug`". The derive can choose between the two traits for each part, and records its choices in
//! a type, the *route*.

use core::marker::PhantomData;

use crate::print::{Pretty, Printer};

/// A way to print a `T`. The route for a container is a tuple of the routes for its parts. A tuple
/// has one route per field. Any other container has two routes, and ignores the second if it has
/// only one part.
pub trait Route<T: ?Sized> {
    fn print(value: &T, p: &mut Printer<'_>);
}

/// The type of one part of a container.
pub trait Part<const INDEX: usize> {
    type Type: ?Sized;
}

#[derive(Clone, Copy, Debug)]
pub struct ViaPretty;

impl<T: Pretty + ?Sized> Route<T> for ViaPretty {
    #[inline]
    fn print(value: &T, p: &mut Printer<'_>) {
        value.print(p);
    }
}

/// A value with its route, which makes it `Pretty`.
pub(super) struct By<'a, R, T: ?Sized>(&'a T, PhantomData<R>);

impl<'a, R, T: ?Sized> By<'a, R, T> {
    #[inline]
    pub(super) fn new(value: &'a T) -> Self {
        Self(value, PhantomData)
    }
}

impl<R: Route<T>, T: ?Sized> Pretty for By<'_, R, T> {
    #[inline]
    fn print(&self, p: &mut Printer<'_>) {
        R::print(self.0, p);
    }
}
