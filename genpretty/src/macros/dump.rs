use alloc::borrow::Cow;
use alloc::string::String;
use std::{eprint, format, print};

use super::subject::Subject;
use crate::error::Error;
use crate::print::Source;
use crate::terminal::Stream;
use crate::text::controls::show_controls;
use crate::view::{AnyView, Job, Settings, retry_shared_once};
use crate::width::columns;

/// Prints values to standard error and returns them, as [`std::dbg!`] does, but laid out to the
/// terminal's width and in colour.
///
/// A value may have `Pretty` or `Debug`, or be a [`View`](crate::View) with options of its own. Each is one
/// write, so threads do not interleave, and `cargo test` captures it.
///
/// ```
/// use genpretty::{dbg, pretty};
///
/// let ids = dbg!(vec![4, 5]); // [src/main.rs:3:11] vec![4, 5] = [4, 5]
/// dbg!(pretty(&ids).hex()); // [src/main.rs:4:1] pretty(&ids).hex() = [0x04, 0x05]
/// assert_eq!(dbg!(ids.len(), "two"), (2, "two"));
/// ```
#[macro_export]
macro_rules! dbg {
    () => {
        $crate::__private::dbg::<()>(
            ::core::concat!("[", ::core::file!(), ":", ::core::line!(), ":", ::core::column!(), "]"),
            ::core::option::Option::None,
        )
    };
    // A `match` keeps the temporaries of the expression alive. The branch that is never taken tells
    // the compiler which type is expected, before the probe needs to know it.
    ($value:expr $(,)?) => {
        match $value {
            __value => if false { __value } else {
                $crate::__private::dbg(
                    ::core::concat!(
                        "[", ::core::file!(), ":", ::core::line!(), ":", ::core::column!(), "] ",
                        ::core::stringify!($value), " = ",
                    ),
                    ::core::option::Option::Some($crate::__private::subject(&__value).__subject()),
                );
                __value
            }
        }
    };
    ($($value:expr),+ $(,)?) => {
        ($($crate::dbg!($value)),+,)
    };
}

/// Prints values to standard output, each on lines of its own, laid out to the terminal's width
/// and in colour. It borrows them.
///
/// A value may have `Pretty` or `Debug`, or be a [`View`](crate::View) with options of its own.
///
/// ```
/// let ids = vec![4, 5];
/// genpretty::pp!(ids); // [4, 5]
/// genpretty::pp!(genpretty::pretty(&ids).max_items(1)); // [4, .. 1 more]
/// ```
#[macro_export]
macro_rules! pp {
    ($($value:expr),+ $(,)?) => {{
        $($crate::__private::pp($crate::__private::subject(&$value).__subject());)+
    }};
}

pub fn dbg<T: ?Sized>(header: &str, subject: Option<Subject<'_, T>>) {
    let column = columns(header.rsplit('\n').next().unwrap_or_default());
    let job = Job::new(move |view| text(view.after_columns(column).for_stream(Stream::Stderr)));
    let value = subject.map(|subject| shown(subject.run(&job)));
    // Standard error has no buffer, so each piece of a format string would be a write of its own.
    let text = format!("{header}{}\n", value.unwrap_or_default());
    eprint!("{text}");
}

pub fn pp<T: ?Sized>(subject: Subject<'_, T>) {
    let text = shown(subject.run(&Job::new(|view| text(view.for_stream(Stream::Stdout))))) + "\n";
    print!("{text}");
}

fn text(view: AnyView<'_>) -> Result<String, Error> {
    let print = |settings: &Settings<'_>, source: Source<'_>| settings.checked_text(source);
    let [(text, checked)] = retry_shared_once(&view.settings, [&view.source()], print);
    checked.map(|()| text)
}

fn shown(text: Result<String, Error>) -> String {
    // A selector that matches nothing may have been meant for a secret in the text.
    let text = text.unwrap_or_else(|error| format!("<{error}>"));
    match show_controls(&text) {
        Cow::Borrowed(_) => text,
        Cow::Owned(shown) => shown,
    }
}
