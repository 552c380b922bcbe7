//! Numbers, text, and this crate's own types.

use alloc::string::String;
use core::fmt::Debug;
use core::num::NonZero;
use core::sync::atomic::{self, Ordering::Relaxed};

use crate::document::doc::Doc;
use crate::document::table::Table;
use crate::error::Error;
use crate::print::{Pretty, Printer};
use crate::tree::Kind;

macro_rules! integers {
    (@list u8) => {
        fn __print_list(parts: [&[u8]; 2], p: &mut Printer<'_>) {
            p.list_of_u8(parts);
        }
    };
    (@list $other:ident) => {};
    ($($int:ident: $atomic:ident if $size:literal),* $(,)?) => {$(
        integers!($int);

        #[cfg(target_has_atomic = $size)]
        impl Pretty for atomic::$atomic {
            fn print(&self, p: &mut Printer<'_>) {
                self.load(Relaxed).print(p);
            }
        }
    )*};
    ($int:ident) => {
        impl Pretty for $int {
            integers!(@list $int);

            fn print(&self, p: &mut Printer<'_>) {
                let negative = *self != 0 && !(1..).contains(self);
                let magnitude = self.abs_diff(0) as u128;
                if p.has_plain_integers() {
                    p.decimal(negative, magnitude);
                } else {
                    styled_integer(p, self, negative, magnitude);
                }
            }
        }

        impl Pretty for NonZero<$int> {
            fn print(&self, p: &mut Printer<'_>) {
                self.get().print(p);
            }
        }
    };
}

#[cold]
fn styled_integer(p: &mut Printer<'_>, value: &dyn Debug, negative: bool, magnitude: u128) {
    if p.has_flags() { p.debug(value) } else { p.hex(negative, magnitude) }
}

integers! {
    u8: AtomicU8 if "8", u16: AtomicU16 if "16", u32: AtomicU32 if "32", u64: AtomicU64 if "64",
    i8: AtomicI8 if "8", i16: AtomicI16 if "16", i32: AtomicI32 if "32", i64: AtomicI64 if "64",
    usize: AtomicUsize if "ptr", isize: AtomicIsize if "ptr",
}
integers!(u128);
integers!(i128);

impls! {
    [] f32: |value, p| if p.has_flags() { p.debug(value) } else { p.float(*value) };
    [] f64: |value, p| if p.has_flags() { p.debug(value) } else { p.float(*value) };
    [] bool: |value, p| match *value {
        _ if p.has_flags() => p.debug(value),
        true => p.text("true"),
        false => p.text("false"),
    };
    #[cfg(target_has_atomic = "8")]
    [] atomic::AtomicBool: |value, p| value.load(Relaxed).print(p);
    [] char: |value, p| p.char(*value);
    [] str: |value, p| p.string(value);
    [] String: |value, p| p.string(value);
    [] (): |value, p| if p.has_flags() { p.debug(value) } else { p.text("()") };
    [] Error: |value, p| p.atom(value);
    [] Kind: |value, p| p.variant_of("Kind").debug(value);
    [] Doc: |value, p| p.doc(value);
    [] Table: |value, p| p.doc(&value.into());
}
