//! Numbers, text, and this crate's own types.

use alloc::string::String;
use core::num::NonZero;
use core::sync::atomic::{self, Ordering::Relaxed};

use crate::document::doc::Doc;
use crate::document::table::Table;
use crate::error::Error;
use crate::print::numbers::Number;
use crate::print::{Pretty, Printer};
use crate::tree::Kind;

macro_rules! numbers {
    ($list:ident: $($number:ty),*) => {$(
        impl Pretty for $number {
            fn print(&self, p: &mut Printer<'_>) {
                if !p.try_plain_number(*self) {
                    styled_number(p, *self);
                }
            }

            #[inline]
            fn __print_list(parts: [&[Self]; 2], p: &mut Printer<'_>) {
                p.$list(parts);
            }
        }
    )*};
}

#[cold]
#[inline(never)]
fn styled_number(p: &mut Printer<'_>, number: impl Number) {
    if p.has_flags() { p.flagged_leaf(&number) } else { number.print_styled(p) }
}

numbers!(list_of_u8: u8);
numbers!(list_of_numbers: u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize, f32, f64);

macro_rules! integers {
    ($($int:ty $(: $atomic:ident if $size:literal)?),* $(,)?) => {$(
        impl Pretty for NonZero<$int> {
            #[inline]
            fn print(&self, p: &mut Printer<'_>) {
                self.get().print(p);
            }
        }

        $(
            #[cfg(target_has_atomic = $size)]
            impl Pretty for atomic::$atomic {
                #[inline]
                fn print(&self, p: &mut Printer<'_>) {
                    self.load(Relaxed).print(p);
                }
            }
        )?
    )*};
}

integers! {
    u8: AtomicU8 if "8", u16: AtomicU16 if "16", u32: AtomicU32 if "32", u64: AtomicU64 if "64",
    i8: AtomicI8 if "8", i16: AtomicI16 if "16", i32: AtomicI32 if "32", i64: AtomicI64 if "64",
    usize: AtomicUsize if "ptr", isize: AtomicIsize if "ptr", u128, i128,
}

impls! {
    [] bool: |value, p| match *value {
        _ if p.has_flags() => p.flagged_leaf(value),
        true => p.text("true"),
        false => p.text("false"),
    };
    #[cfg(target_has_atomic = "8")]
    [] atomic::AtomicBool: |value, p| value.load(Relaxed).print(p);
    [] char: |value, p| p.char(*value);
    [] str: |value, p| p.string(value);
    [] String: |value, p| p.string(value);
    [] (): |value, p| if p.has_flags() { p.flagged_leaf(value) } else { p.text("()") };
    [] Error: |value, p| p.atom(value);
    [] Kind: |value, p| p.variant_of("Kind").debug(value);
    [] Doc: |value, p| p.doc(value);
    [] Table: |value, p| p.doc(&value.into());
}
