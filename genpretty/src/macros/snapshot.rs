use std::string::String;
use std::vec::Vec;

use super::subject::Subject;
use crate::bridge::backtrace::without_backtraces;
use crate::error::Error;
use crate::options::Look;
use crate::tape::Order;
use crate::tree::Redaction;
use crate::view::{AnyView, Job};

/// Asserts an [insta](https://insta.rs) snapshot of a `Pretty` or `Debug` value: at width 80, without
/// colour or backtraces, and with [`keep_order`](crate::View::keep_order). It takes the place
/// of `insta::assert_debug_snapshot!`, and has the same forms.
///
/// Redactions go after the value, and for options the value is a [`View`](crate::View):
///
/// ```
/// use genpretty::{Redaction, assert_ordered_snapshot, debug};
///
/// let sessions = [("ada", 7731), ("bob", 1204), ("ada", 7731)];
/// assert_ordered_snapshot!(sessions, { "[].1" => Redaction::numbered() },
///     @r#"[("ada", #1), ("bob", #2), ("ada", #1)]"#);
/// assert_ordered_snapshot!(debug(&sessions).max_items(1), @r#"[("ada", 7731), .. 2 more]"#);
/// ```
///
/// # Panics
///
/// If the snapshot does not match, a selector is malformed or matches nothing, or a writer fails.
#[macro_export]
macro_rules! assert_ordered_snapshot {
    ($($arguments:tt)+) => {
        $crate::__assert_snapshot!(true; $($arguments)+)
    };
}

/// As [`assert_ordered_snapshot!`], but [sorted](crate::View::sorted). So a `HashMap` in a value that
/// has only `Debug` is steady, and the order of any other `{…}` in such a value is not checked.
///
/// ```
/// #[derive(Debug)]
/// struct Tags(std::collections::HashSet<u8>);
///
/// genpretty::assert_pretty_snapshot!(Tags([10, 2].into()), @"Tags({2, 10})");
/// ```
///
/// # Panics
///
/// If the snapshot does not match, a selector is malformed or matches nothing, or a writer fails.
#[macro_export]
macro_rules! assert_pretty_snapshot {
    ($($arguments:tt)+) => {
        $crate::__assert_snapshot!(false; $($arguments)+)
    };
}

/// The forms of both macros. The first argument says whether the order is kept.
#[doc(hidden)]
#[macro_export]
macro_rules! __assert_snapshot {
    ($keeps:literal; $value:expr, { $($selector:expr => $with:expr),* $(,)? }, @$snapshot:literal $(,)?) => {
        $crate::__private::insta::assert_snapshot!(
            $crate::__snapshot!($keeps, $value, $($selector => $with),*),
            ::core::stringify!($value),
            @$snapshot
        )
    };
    ($keeps:literal; $value:expr, { $($selector:expr => $with:expr),* $(,)? } $(,)?) => {
        $crate::__assert_snapshot!(
            $keeps; ::core::option::Option::<&str>::None, $value, { $($selector => $with),* }
        )
    };
    ($keeps:literal; $name:expr, $value:expr, { $($selector:expr => $with:expr),* $(,)? } $(,)?) => {
        $crate::__assert_snapshot!(
            $keeps; $name, $value, { $($selector => $with),* }, ::core::stringify!($value)
        )
    };
    (
        $keeps:literal;
        $name:expr, $value:expr, { $($selector:expr => $with:expr),* $(,)? }, $expression:expr $(,)?
    ) => {
        $crate::__private::insta::assert_snapshot!(
            $name,
            $crate::__snapshot!($keeps, $value, $($selector => $with),*),
            $expression
        )
    };
    ($keeps:literal; $value:expr $(, @$snapshot:literal)? $(,)?) => {
        $crate::__assert_snapshot!($keeps; $value, {} $(, @$snapshot)?)
    };
    ($keeps:literal; $value:expr, $expression:expr, @$snapshot:literal $(,)?) => {
        $crate::__private::insta::assert_snapshot!(
            $crate::__snapshot!($keeps, $value,), $expression, @$snapshot
        )
    };
    ($keeps:literal; $name:expr, $value:expr $(, $expression:expr)? $(,)?) => {
        $crate::__assert_snapshot!($keeps; $name, $value, {} $(, $expression)?)
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __snapshot {
    ($keeps:literal, $value:expr, $($selector:expr => $with:expr),*) => {
        $crate::__private::snapshot(
            $crate::__private::subject(&$value).__subject(),
            &[$((&$selector, $crate::Redaction::from($with))),*],
            $keeps,
        )
    };
}

#[track_caller]
pub fn snapshot<T: ?Sized>(
    subject: Subject<'_, T>,
    redactions: &[(&str, Redaction)],
    keeps_order: bool,
) -> String {
    match without_backtraces(|| subject.run(&job(redactions, keeps_order))) {
        Ok(text) => text,
        Err(error) => panic!("no snapshot was taken: {error}"),
    }
}

fn job(redactions: &[(&str, Redaction)], keeps_order: bool) -> Job {
    let redactions: Vec<(String, Redaction)> =
        redactions.iter().map(|(selector, with)| (String::from(*selector), with.clone())).collect();
    Job::new(move |view| {
        let mut view = with_order(view.color(false), keeps_order);
        for (selector, with) in &redactions {
            view = view.redact(selector, with.clone())?;
        }
        if keeps_order { fullest_text(view) } else { view.try_to_string() }
    })
}

/// The view with the macro's order, unless the view has chosen its own.
fn with_order(mut view: AnyView<'_>, keeps_order: bool) -> AnyView<'_> {
    let is_expanded = view.settings.page.look == Look::Expanded;
    let sort = &mut view.settings.stages_mut().sort;
    if keeps_order && sort.is_none() {
        return view.keep_order();
    }
    // An expanded snapshot has to match one of `{:#?}`, whose braces were in a stable order.
    sort.get_or_insert(if is_expanded { Order::Arbitrary } else { Order::Unknown });
    view
}

/// The view's text, or its expanded text if that leaves out less. `ndarray` writes `...` for most
/// of a large array in `{:?}`, and the whole array in `{:#?}`.
fn fullest_text(view: AnyView<'_>) -> Result<String, Error> {
    let gaps = |text: &str| text.matches("...").count();
    let text = view.try_to_string()?;
    if gaps(&text) == 0 {
        return Ok(text);
    }
    let expanded = view.expanded().try_to_string()?;
    Ok(if gaps(&expanded) < gaps(&text) { expanded } else { text })
}
