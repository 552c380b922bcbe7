//! Numbers, text, and this crate's own types.

use alloc::string::String;
use core::num::NonZero;
use core::sync::atomic::{self, Ordering::Relaxed};

use crate::document::doc::Doc;
use crate::document::table::Table;
use crate::error::Error;
use crate::print::{Pretty, Printer};
use crate::tree::Kind;

macro_rules! integers {
    ($($int:ty: $atomic:ident if $size:literal),* $(,)?) => {$(
        integers!($int);

        #[cfg(target_has_atomic = $size)]
        impl Pretty for atomic::$atomic {
            fn print(&self, p: &mut Printer<'_>) {
                self.load(Relaxed).print(p);
            }
        }
    )*};
    ($int:ty) => {
        impl Pretty for $int {
            fn print(&self, p: &mut Printer<'_>) {
                p.integer(*self != 0 && !(1..).contains(self), self.abs_diff(0) as u128);
            }
        }

        impl Pretty for NonZero<$int> {
            fn print(&self, p: &mut Printer<'_>) {
                self.get().print(p);
            }
        }
    };
}

integers! {
    u8: AtomicU8 if "8", u16: AtomicU16 if "16", u32: AtomicU32 if "32", u64: AtomicU64 if "64",
    i8: AtomicI8 if "8", i16: AtomicI16 if "16", i32: AtomicI32 if "32", i64: AtomicI64 if "64",
    usize: AtomicUsize if "ptr", isize: AtomicIsize if "ptr",
}
integers!(u128);
integers!(i128);

impls! {
    [] f32: |value, p| p.float(*value);
    [] f64: |value, p| p.float(*value);
    [] bool: |value, p| if *value { p.text("true") } else { p.text("false") };
    #[cfg(target_has_atomic = "8")]
    [] atomic::AtomicBool: |value, p| value.load(Relaxed).print(p);
    [] char: |value, p| p.char(*value);
    [] str: |value, p| p.string(value);
    [] String: |value, p| p.string(value);
    [] (): |_, p| p.text("()");
    [] Error: |value, p| p.atom(value);
    [] Kind: |value, p| p.variant_of("Kind").debug(value);
    [] Doc: |value, p| p.doc(value);
    [] Table: |value, p| p.doc(&value.into());
}
