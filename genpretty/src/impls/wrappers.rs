//! Enums, newtypes and ranges that hold other values.

#![cfg_attr(has_rust_1_95, expect(clippy::incompatible_msrv, reason = "a cfg guards it"))]

use core::cmp::Reverse;
use core::mem::ManuallyDrop;
use core::num::{Saturating, Wrapping};
use core::ops::{self, Bound, ControlFlow, RangeBounds};
use core::panic::AssertUnwindSafe;
use core::task::Poll;

use crate::print::{Pretty, Printer, from_fn};

macro_rules! enums {
    ($($name:ident<$($parameter:ident),+> { $($variant:ident),+ $(; $unit:ident)? })*) => {$(
        impl<$($parameter: Pretty),+> Pretty for $name<$($parameter),+> {
            fn print(&self, p: &mut Printer<'_>) {
                match self {
                    $(Self::$variant(value) => {
                        if let Some(open) = p.open_variant(stringify!($name), stringify!($variant)) {
                            value.print(p);
                            p.close_parens(open);
                        }
                    })+
                    $(Self::$unit => p.unit_variant(stringify!($name), stringify!($unit)),)?
                }
            }
        }
    )*};
}

enums! {
    Option<T> { Some; None }
    Result<T, E> { Ok, Err }
    Bound<T> { Included, Excluded; Unbounded }
    ControlFlow<B, C> { Continue, Break }
    Poll<T> { Ready; Pending }
}

routes! {
    [T] Option<T> => T: |it, p| it.as_ref().map(By::<R, _>::new).print(p);
    [T, E] Result<T, E> => T, E:
        |it, p| it.as_ref().map(By::<R, _>::new).map_err(By::<R2, _>::new).print(p);
}

impls! {
    [T: Pretty] Reverse<T>: |this, p| p.wrapper("Reverse", &this.0);
    [T: Pretty] AssertUnwindSafe<T>: |this, p| p.wrapper("AssertUnwindSafe", &this.0);
    [T: Pretty] Wrapping<T>: |this, p| this.0.print(p);
    [T: Pretty] Saturating<T>: |this, p| this.0.print(p);
    [T: Pretty] ops::Range<T>: |this, p| range(p, Some(&this.start), "..", Some(&this.end));
    [T: Pretty] ops::RangeFrom<T>: |this, p| range(p, Some(&this.start), "..", None);
    [T: Pretty] ops::RangeTo<T>: |this, p| range(p, None, "..", Some(&this.end));
    [T: Pretty] ops::RangeToInclusive<T>: |this, p| range(p, None, "..=", Some(&this.end));
    #[cfg(has_rust_1_95)]
    [T: Pretty] core::range::RangeInclusive<T>: |this, p| range(p, Some(&this.start), "..=", Some(&this.last));
    [T: Pretty] ops::RangeInclusive<T>: |this, p| {
        range(p, Some(this.start()), "..=", Some(this.end()));
        if matches!(this.end_bound(), Bound::Excluded(_)) {
            p.text(" (exhausted)");
        }
    };
}

fn range<T: Pretty>(p: &mut Printer<'_>, start: Option<&T>, dots: &str, end: Option<&T>) {
    start.inspect(|start| start.print(p));
    p.text(dots);
    end.inspect(|end| end.print(p));
}

impl<T: Pretty + ?Sized> Pretty for ManuallyDrop<T> {
    fn print(&self, p: &mut Printer<'_>) {
        // Whether std shows its inner wrapper depends on its version, so ask it.
        let shows_wrapper = alloc::format!("{:?}", ManuallyDrop::new(())).contains("MaybeDangling");
        let value = from_fn(|p| match shows_wrapper {
            true => p.wrapper::<T>("MaybeDangling", self),
            false => p.value::<T>(self),
        });
        p.structure("ManuallyDrop").field("value", &value).finish();
    }
}
