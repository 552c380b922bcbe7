use std::string::String;

use crate::options::Look;
use crate::tape::Order;
use crate::tree::Redaction;
use crate::view::View;

/// Asserts an [insta](https://insta.rs) snapshot of a `Pretty` or `Debug` value: at width 80,
/// [sorted](View::sorted) and without colour, whatever the terminal.
///
/// The forms are those of `insta::assert_debug_snapshot!`. Redactions go after the value, and for
/// options the value is a [`View`]:
///
/// ```
/// use genpretty::{Redaction, assert_pretty_snapshot, pretty};
///
/// let sessions = [("ada", 7731), ("bob", 1204), ("ada", 7731)];
/// assert_pretty_snapshot!(sessions, { "[].1" => Redaction::numbered() },
///     @r#"[("ada", #1), ("bob", #2), ("ada", #1)]"#);
/// assert_pretty_snapshot!(pretty(&sessions).max_items(1), @r#"[("ada", 7731), .. 2 more]"#);
/// ```
///
/// # Panics
///
/// If the snapshot does not match, a selector is malformed or matches nothing, or a writer fails.
#[macro_export]
macro_rules! assert_pretty_snapshot {
    ($value:expr, { $($selector:expr => $with:expr),* $(,)? }, @$snapshot:literal $(,)?) => {
        $crate::__private::insta::assert_snapshot!(
            $crate::__snapshot!($value, $($selector => $with),*),
            ::core::stringify!($value),
            @$snapshot
        )
    };
    ($value:expr, { $($selector:expr => $with:expr),* $(,)? } $(,)?) => {
        $crate::assert_pretty_snapshot!(
            ::core::option::Option::<&str>::None, $value, { $($selector => $with),* }
        )
    };
    ($name:expr, $value:expr, { $($selector:expr => $with:expr),* $(,)? } $(,)?) => {
        $crate::assert_pretty_snapshot!(
            $name, $value, { $($selector => $with),* }, ::core::stringify!($value)
        )
    };
    ($name:expr, $value:expr, { $($selector:expr => $with:expr),* $(,)? }, $expression:expr $(,)?) => {
        $crate::__private::insta::assert_snapshot!(
            $name,
            $crate::__snapshot!($value, $($selector => $with),*),
            $expression
        )
    };
    ($value:expr $(, @$snapshot:literal)? $(,)?) => {
        $crate::assert_pretty_snapshot!($value, {} $(, @$snapshot)?)
    };
    ($value:expr, $expression:expr, @$snapshot:literal $(,)?) => {
        $crate::__private::insta::assert_snapshot!($crate::__snapshot!($value,), $expression, @$snapshot)
    };
    ($name:expr, $value:expr $(, $expression:expr)? $(,)?) => {
        $crate::assert_pretty_snapshot!($name, $value, {} $(, $expression)?)
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __snapshot {
    ($value:expr, $($selector:expr => $with:expr),*) => {
        $crate::__private::snapshot(
            $crate::__private::probe_view(&$value).__view(),
            &[$((&$selector, $crate::Redaction::from($with))),*],
        )
    };
}

#[track_caller]
pub fn snapshot<T: ?Sized>(view: View<'_, T>, redactions: &[(&str, Redaction)]) -> String {
    let mut view = view.color(false);
    // An expanded snapshot has to match one of `{:#?}`, whose braces were in a stable order.
    let is_expanded = view.settings.page.look == Look::Expanded;
    let order = if is_expanded { Order::Arbitrary } else { Order::Unknown };
    view.settings.stages_mut().sort.get_or_insert(order);
    let view =
        redactions.iter().try_fold(view, |view, (path, with)| view.redact(path, with.clone()));
    match view.and_then(|view| view.try_to_string()) {
        Ok(text) => text,
        Err(error) => panic!("no snapshot was taken: {error}"),
    }
}
