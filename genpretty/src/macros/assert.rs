use core::fmt::Arguments;
use std::format;

use crate::{Pretty, Stream, diff};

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
                    $crate::__private::assertion_failed(
                        &$crate::__private::probe(left).__view(),
                        &$crate::__private::probe(right).__view(),
                        ::core::format_args!($($message)+),
                    )
                }
            }
        }
    };
}

#[cold]
#[track_caller]
pub fn assertion_failed(left: &dyn Pretty, right: &dyn Pretty, message: Arguments<'_>) -> ! {
    let message = format!("{message}");
    let colon = if message.is_empty() { "" } else { ": " };
    let diff = diff(left, right).color(Stream::Stderr.has_color());
    let details = if diff.is_empty() {
        format!(
            "the values differ but print alike; look for a NaN, or a skipped or redacted field\n{}",
            crate::pretty(left).sorted().for_stream(Stream::Stderr).width(80),
        )
    } else {
        format!("{diff}")
    };
    panic!("assertion `left == right` failed{colon}{message}\n{details}")
}
