//! Finds the route for a field's type, part by part, with chains of wrappers as in `probe`.

#![allow(missing_debug_implementations, reason = "they only exist inside one expression")]

use core::fmt::Debug;
use core::marker::PhantomData;
use core::ops::Deref;

use super::probe::Printable;
use crate::impls::route::{Part, Route, ViaPretty};
use crate::impls::stand_ins::{StandIn, print_exactly};
use crate::print::{Pretty, Printer};

/// A type, as a value that can be inferred. The derive cannot name the parts of a type, since it
/// sees neither through an alias nor whether an argument is a type at all.
type Type<T> = PhantomData<fn(&T)>;

#[inline(always)]
pub fn type_of<T: ?Sized>(_: &T) -> Type<T> {
    PhantomData
}

pub struct IfPart<T: ?Sized, const INDEX: usize>(Type<T>);
pub struct NoPart;

/// Returns a wrapper whose `__type` is the type of a container's part, or `()` if there is no such
/// part.
#[inline(always)]
pub fn part<const INDEX: usize, T: ?Sized>(of: Type<T>) -> IfPart<T, INDEX> {
    IfPart(of)
}

impl<T: Part<INDEX> + ?Sized, const INDEX: usize> IfPart<T, INDEX> {
    #[inline(always)]
    pub fn __type(&self) -> Type<T::Type> {
        PhantomData
    }
}

impl<T: ?Sized, const INDEX: usize> Deref for IfPart<T, INDEX> {
    type Target = NoPart;

    fn deref(&self) -> &NoPart {
        &NoPart
    }
}

impl NoPart {
    #[inline(always)]
    pub fn __type(&self) -> Type<()> {
        PhantomData
    }
}

pub struct IfParts<T: ?Sized, Parts>(IfStandIn<T>, Parts);
pub struct IfStandIn<T: ?Sized>(IfWhole<T>);
pub struct IfWhole<T: ?Sized>(Type<T>);
#[derive(Clone, Copy)]
pub struct ViaDebug;
#[derive(Clone, Copy)]
pub struct ViaEither;

/// Returns a wrapper whose `__route` is `parts` if that is a route for the type, and otherwise
/// `Pretty` or `Debug`.
#[inline(always)]
pub fn choose<T: ?Sized, Parts>(of: Type<T>, parts: Parts) -> IfParts<T, Parts> {
    IfParts(IfStandIn(IfWhole(of)), parts)
}

impl<T: ?Sized, Parts: Route<T> + Copy> IfParts<T, Parts> {
    #[inline(always)]
    pub fn __route(&self) -> Parts {
        self.1
    }
}

impl<T: ?Sized, Parts> Deref for IfParts<T, Parts> {
    type Target = IfStandIn<T>;

    fn deref(&self) -> &IfStandIn<T> {
        &self.0
    }
}

impl<T: StandIn + Pretty + Debug> IfStandIn<T> {
    #[inline(always)]
    pub fn __route(&self) -> ViaEither {
        ViaEither
    }
}

impl<T: StandIn + Pretty + Debug> Route<T> for ViaEither {
    #[inline]
    fn print(value: &T, p: &mut Printer<'_>) {
        print_exactly(value, p);
    }
}

impl<T: ?Sized> Deref for IfStandIn<T> {
    type Target = IfWhole<T>;

    fn deref(&self) -> &IfWhole<T> {
        &self.0
    }
}

impl<T: Pretty + ?Sized> IfWhole<T> {
    #[inline(always)]
    pub fn __route(&self) -> ViaPretty {
        ViaPretty
    }
}

impl<T: ?Sized> Deref for IfWhole<T> {
    type Target = ViaDebug;

    fn deref(&self) -> &ViaDebug {
        &ViaDebug
    }
}

impl ViaDebug {
    #[inline(always)]
    pub fn __route(&self) -> Self {
        Self
    }
}

impl<T: Printable + ?Sized> Route<T> for ViaDebug {
    #[inline]
    fn print(value: &T, p: &mut Printer<'_>) {
        value.print_debug(p);
    }
}

#[inline(always)]
pub fn print_by<T: ?Sized, R: Route<T>>(_: R, value: &T, p: &mut Printer<'_>) {
    R::print(value, p);
}
