use core::any::type_name;
use core::fmt::Arguments;
use std::format;
use std::string::String;

use super::subject::Subject;
use crate::diff::Diff;
use crate::diff::failure::Operands;
use crate::error::Error;
use crate::print::Pretty;
use crate::terminal::Stream;
use crate::text::controls::show_controls;

/// Asserts that two values are equal, as [`std::assert_eq!`] does, and shows the
/// [`report`](crate::Diff::report) of their differences if they are not. Each may have `Pretty` or `Debug`.
///
/// ```should_panic
/// genpretty::assert_eq!([(1, "a"), (2, "b")], [(1, "a"), (2, "c")], "in round {}", 3);
/// ```
///
/// ```text
/// assertion `left == right` failed: in round 3
/// [1].1: "b" → "c"
/// - left:  [(1, "a"), (2, "b")]
/// + right: [(1, "a"), (2, "c")]
///                          ^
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
                        $crate::__private::operand(&$crate::__private::subject(__left).__subject()),
                        $crate::__private::operand(&$crate::__private::subject(__right).__subject()),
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
                        $crate::__private::operand(&$crate::__private::subject(__left).__subject()),
                        $crate::__private::operand(&$crate::__private::subject(__right).__subject()),
                    )
                }
            }
        }
    };
}

/// Asserts that two values have the same shape and text, so it needs no `PartialEq`. Each may have
/// `Pretty` or `Debug`, and they may be of different types.
///
/// Options come before the message. Each is the method of [`Diff`](crate::Diff) with its name:
///
/// | Option | Effect |
/// |---|---|
/// | `ignore = ".id, .**.created"` | leaves out what the selector leads to; it may be repeated |
/// | `unordered = ".tags"` | compares the lists that the selector leads to in any order; it may be repeated |
/// | `abs_tolerance = 1e-9` | floats may be this far apart |
/// | `rel_tolerance = 1e-6` | floats may be this part of the greater one apart |
///
/// ```
/// #[derive(Debug)]
/// struct Reading { id: u64, volts: f64 }
///
/// let [got, wanted] = [Reading { id: 7731, volts: 0.1 + 0.2 }, Reading { id: 0, volts: 0.3 }];
/// genpretty::assert_same!(got, wanted, ignore = ".id", abs_tolerance = 1e-9, "in round {}", 3);
/// ```
///
/// What is not printed is not compared, so skipped and redacted fields may differ. A NaN is the
/// same as a NaN, and the order of a hash table does not count. Nor does that of any `{…}` in `Debug`
/// text, unless one of the values is a view with [`keep_order`](crate::View::keep_order).
///
/// # Panics
///
/// If the values differ or are too deep or large to print whole, a selector is malformed or matches
/// nothing, or a tolerance is negative.
#[macro_export]
macro_rules! assert_same {
    ($left:expr, $right:expr $(, $($rest:tt)*)?) => {
        $crate::__assert_same!($left, $right, [] $($($rest)*)?)
    };
}

/// Moves the options into the brackets one by one. What is left is the message.
#[doc(hidden)]
#[macro_export]
macro_rules! __assert_same {
    ($left:expr, $right:expr, [$($option:expr,)*] $name:ident = $value:expr $(, $($rest:tt)*)?) => {
        $crate::__assert_same!(
            $left,
            $right,
            [$($option,)* $crate::__same_option!($name, $value),]
            $($($rest)*)?
        )
    };
    ($left:expr, $right:expr, [$($option:expr,)*]) => {
        $crate::__assert_same!($left, $right, [$($option,)*] "")
    };
    ($left:expr, $right:expr, [$($option:expr,)*] $($message:tt)+) => {
        match (&$left, &$right) {
            (__left, __right) => {
                let __why = $crate::__private::why_not_same(
                    $crate::__private::operand(&$crate::__private::subject(__left).__subject()),
                    $crate::__private::operand(&$crate::__private::subject(__right).__subject()),
                    &[$($option),*],
                );
                if let ::core::option::Option::Some(__why) = __why {
                    $crate::__private::are_not_same(::core::format_args!($($message)+), &__why)
                }
            }
        }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __same_option {
    (ignore, $value:expr) => {
        $crate::__private::SameOption::Ignore($value)
    };
    (unordered, $value:expr) => {
        $crate::__private::SameOption::Unordered($value)
    };
    (abs_tolerance, $value:expr) => {
        $crate::__private::SameOption::AbsTolerance($value)
    };
    (rel_tolerance, $value:expr) => {
        $crate::__private::SameOption::RelTolerance($value)
    };
    ($name:ident, $value:expr) => {
        ::core::compile_error!(::core::concat!(
            "unknown option `",
            ::core::stringify!($name),
            "`; expected `ignore`, `unordered`, `abs_tolerance` or `rel_tolerance`",
        ))
    };
}

/// A value of an assertion, with the name of its type.
#[allow(missing_debug_implementations, reason = "it only exists inside one expression")]
pub struct Operand<'a>(&'a dyn Pretty, &'static str);

pub fn operand<'a, T: ?Sized>(subject: &'a Subject<'_, T>) -> Operand<'a> {
    Operand(&subject.view, type_name::<T>())
}

#[derive(Debug)]
pub enum SameOption<'a> {
    Ignore(&'a str),
    Unordered(&'a str),
    AbsTolerance(f64),
    RelTolerance(f64),
}

impl SameOption<'_> {
    fn apply(diff: Diff, option: &Self) -> Result<Diff, Error> {
        match *option {
            Self::Ignore(selector) => diff.ignore(selector),
            Self::Unordered(selector) => diff.unordered(selector),
            Self::AbsTolerance(distance) => diff.abs_tolerance(distance),
            Self::RelTolerance(part) => diff.rel_tolerance(part),
        }
    }
}

#[cold]
#[track_caller]
pub fn are_unequal(message: Arguments<'_>, left: Operand<'_>, right: Operand<'_>) -> ! {
    fail("left == right", message, &operands(left, right).why_unequal())
}

#[cold]
#[track_caller]
pub fn are_equal(message: Arguments<'_>, left: Operand<'_>, right: Operand<'_>) -> ! {
    fail("left != right", message, &operands(left, right).why_equal())
}

pub fn why_not_same(
    left: Operand<'_>,
    right: Operand<'_>,
    options: &[SameOption<'_>],
) -> Option<String> {
    operands(left, right).why_not_same(|diff| options.iter().try_fold(diff, SameOption::apply))
}

#[cold]
#[track_caller]
pub fn are_not_same(message: Arguments<'_>, why: &str) -> ! {
    fail("left is the same as right", message, why)
}

fn operands<'a>(left: Operand<'a>, right: Operand<'a>) -> Operands<'a> {
    Operands {
        values: [left.0, right.0],
        type_names: [left.1, right.1],
        color: Stream::Stderr.has_color(),
    }
}

#[track_caller]
fn fail(claim: &str, message: Arguments<'_>, why: &str) -> ! {
    let message = format!("{message}");
    let colon = if message.is_empty() { "" } else { ": " };
    panic!("{}", show_controls(&format!("assertion `{claim}` failed{colon}{message}\n{why}")))
}
