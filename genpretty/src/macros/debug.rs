//! What a derived `Debug` impl calls.

#![allow(missing_debug_implementations, reason = "they only exist inside one expression")]

use core::fmt::{self, Debug, Formatter};
use core::ops::Deref;

use crate::print::{Pretty, Source};
use crate::view::fmt_as_debug;

/// Whether the format has a flag that is for the `Debug` impls of the fields, as in `{:x?}` or `{:+5?}`.
pub fn has_flags(f: &Formatter<'_>) -> bool {
    const HEX: u32 = 1 << 4 | 1 << 5;
    #[expect(deprecated, reason = "nothing else on stable Rust tells of `x?` and `X?`")]
    let is_hex = f.flags() & HEX != 0;
    is_hex || f.width().is_some() || f.precision().is_some() || f.sign_plus()
}

pub fn fmt_debug(value: &dyn Pretty, f: &mut Formatter<'_>) -> fmt::Result {
    fmt_as_debug(&|p| value.print(p), f)
}

/// A field, for the builders of a `Formatter`.
pub struct Field<'a> {
    pub print: Source<'a>,
    /// Its own impl, if it has one and no attribute stands in the way.
    pub debug: Option<&'a dyn Debug>,
    pub prefers_pretty: bool,
}

impl Debug for Field<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.debug {
            Some(value) if !self.prefers_pretty || has_flags(f) => value.fmt(f),
            // Only a table that is the whole value goes without its brackets.
            _ => fmt_as_debug(&|p| p.in_group(self.print), f),
        }
    }
}

/// Its `__debug` is the value, if that is `Debug`.
pub struct IfDebug<'a, T>(pub &'a T);
pub struct NoDebug;

impl<'a, T: Debug> IfDebug<'a, T> {
    pub fn __debug(&self) -> Option<&'a dyn Debug> {
        Some(self.0)
    }
}

impl<T> Deref for IfDebug<'_, T> {
    type Target = NoDebug;

    fn deref(&self) -> &NoDebug {
        &NoDebug
    }
}

impl NoDebug {
    pub fn __debug(&self) -> Option<&'static dyn Debug> {
        None
    }
}
