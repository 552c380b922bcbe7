use core::fmt::Arguments;
use std::format;

use crate::{Pretty, Stream, View, diff, pretty};

/// Asserts that two values are equal, as [`std::assert_eq!`] does, and shows their [`diff`] if they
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
            (left, right) => {
                if !(*left == *right) {
                    $crate::__private::are_unequal(
                        &$crate::__private::probe(left).__view(),
                        &$crate::__private::probe(right).__view(),
                        ::core::format_args!($($message)+),
                    )
                }
            }
        }
    };
}

/// Asserts that two values are not equal, as [`std::assert_ne!`] does, and shows the value if they
/// are. It may have `Pretty` or `Debug`.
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
            (left, right) => {
                if *left == *right {
                    $crate::__private::are_equal(
                        &$crate::__private::probe(left).__view(),
                        ::core::format_args!($($message)+),
                    )
                }
            }
        }
    };
}

#[cold]
#[track_caller]
pub fn are_unequal(left: &dyn Pretty, right: &dyn Pretty, message: Arguments<'_>) -> ! {
    let diff = diff(left, right).color(Stream::Stderr.has_color());
    if diff.is_empty() {
        let hint =
            "the values differ but print alike; look for a NaN, or a skipped or redacted field";
        fail("==", message, format_args!("{hint}\n{}", shown(left)))
    }
    fail("==", message, format_args!("{diff}"))
}

#[cold]
#[track_caller]
pub fn are_equal(value: &dyn Pretty, message: Arguments<'_>) -> ! {
    const LABEL: &str = "both are ";
    fail("!=", message, format_args!("{LABEL}{}", shown(value).after_columns(LABEL.len())))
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
