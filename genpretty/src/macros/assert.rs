use core::fmt::Arguments;
use std::format;

use crate::diff::Diff;
use crate::print::Pretty;
use crate::tape::Order;
use crate::terminal::Stream;
use crate::view::{View, pretty};

/// Asserts that two values are equal, as [`std::assert_eq!`] does, and shows their [`diff`](crate::diff()) if they
/// are not. Each may have `Pretty` or `Debug`.
///
/// ```should_panic
/// genpretty::assert_eq!([(1, "a"), (2, "b")], [(1, "a"), (2, "c")], "in round {}", 3);
/// ```
///
/// ```text
/// assertion `left == right` failed: in round 3
/// [1].1: "b" → "c"
///
/// - [(1, "a"), (2, "b")]
/// + [(1, "a"), (2, "c")]
/// ```
#[macro_export]
macro_rules! assert_eq {
    ($left:expr, $right:expr $(,)?) => {
        $crate::assert_eq!($left, $right, "")
    };
    ($left:expr, $right:expr, $($message:tt)+) => {
        match (&$left, &$right) {
            (__left, __right) => {
                if !(*__left == *__right) {
                    $crate::__private::are_unequal(
                        ::core::format_args!($($message)+),
                        &$crate::__private::probe(__left).__view(),
                        &$crate::__private::probe(__right).__view(),
                    )
                }
            }
        }
    };
}

/// Asserts that two values are not equal, as [`std::assert_ne!`] does, and shows them if they
/// are. Each may have `Pretty` or `Debug`.
///
/// ```should_panic
/// genpretty::assert_ne!([1, 2], [1, 2], "in round {}", 3);
/// ```
///
/// ```text
/// assertion `left != right` failed: in round 3
/// both are [1, 2]
/// ```
#[macro_export]
macro_rules! assert_ne {
    ($left:expr, $right:expr $(,)?) => {
        $crate::assert_ne!($left, $right, "")
    };
    ($left:expr, $right:expr, $($message:tt)+) => {
        match (&$left, &$right) {
            (__left, __right) => {
                if *__left == *__right {
                    $crate::__private::are_equal(
                        ::core::format_args!($($message)+),
                        &$crate::__private::probe(__left).__view(),
                        &$crate::__private::probe(__right).__view(),
                    )
                }
            }
        }
    };
}

#[cold]
#[track_caller]
pub fn are_unequal(message: Arguments<'_>, left: &dyn Pretty, right: &dyn Pretty) -> ! {
    let diff = |order| Diff::new(left, right, order).color(Stream::Stderr.has_color());
    let sorted = diff(Order::Unknown);
    if !sorted.is_empty() {
        fail("==", message, format_args!("{sorted}"))
    }
    let (hint, unsorted) =
        ("look for a NaN, or a skipped or redacted field", diff(Order::Arbitrary));
    if unsorted.is_empty() {
        let value = shown(left);
        fail("==", message, format_args!("the values differ but print alike; {hint}\n{value}"))
    }
    let alike = "the values print alike apart from order; if that does not matter";
    fail("==", message, format_args!("{alike}, {hint}\n{unsorted}"))
}

#[cold]
#[track_caller]
pub fn are_equal(message: Arguments<'_>, left: &dyn Pretty, right: &dyn Pretty) -> ! {
    let line = |label: &str, value| format!("{label}{}", shown(value).after_columns(label.len()));
    let details = match Diff::new(left, right, Order::Unknown).is_empty() {
        true => line("both are ", left),
        false => [line(" left: ", left), line("right: ", right)].join("\n"),
    };
    fail("!=", message, format_args!("{details}"))
}

fn shown<'a>(value: &'a (dyn Pretty + 'a)) -> View<'a, dyn Pretty + 'a> {
    pretty(value).sorted().color(Stream::Stderr.has_color())
}

#[track_caller]
fn fail(operator: &str, message: Arguments<'_>, details: Arguments<'_>) -> ! {
    let message = format!("{message}");
    let colon = if message.is_empty() { "" } else { ": " };
    panic!("assertion `left {operator} right` failed{colon}{message}\n{details}")
}
