//! A value with the options to print it by.
//!
//! `options` has the methods that set them. `settings` takes a value to each kind of output: to the
//! `driver` at once, or first through the `stages` if an option needs the whole value.

mod job;
mod nodes;
mod options;
mod overview;
#[cfg(feature = "std")]
mod presort;
mod problems;
#[cfg(feature = "terminal")]
mod retry;
mod settings;
mod stages;

use alloc::string::String;
use core::any::Any;
use core::fmt::{self, Debug, Display};

#[cfg(any(feature = "terminal", feature = "insta"))]
pub(crate) use job::AnyView;
pub(crate) use job::Job;
#[cfg(feature = "std")]
pub(crate) use presort::print_presorted;
#[cfg(feature = "terminal")]
pub(crate) use retry::retry_shared_once;
pub(crate) use settings::{Settings, fmt_as_debug};
#[cfg(feature = "tracing")]
pub(crate) use stages::Stages;

use crate::document::doc::Doc;
use crate::error::Error;
use crate::print::{Pretty, Printer};
use crate::replay::print_as_table;
use crate::tree::Tree;

/// A value to print, with options. [`pretty`] and [`debug`] make one.
///
/// It is `Display`, and `Debug` with the same text. In a format string, the width sets
/// [`width`](Self::width) and the precision sets [`precision`](Self::precision).
///
/// ```
/// use genpretty::pretty;
///
/// let point = (1.2345, 6.789);
/// assert_eq!(format!("{:.1}", pretty(&point)), "(1.2, 6.8)");
/// assert_eq!(format!("{:12}", pretty(&point)), "(\n    1.2345,\n    6.789\n)");
/// ```
///
/// It is `Pretty` too. Inside another value, its options for sorting, redaction, limits and leaves
/// hold for that part, and those for the layout are the outer view's.
#[must_use = "a view prints nothing until it is formatted or written"]
pub struct View<'a, T: ?Sized> {
    value: &'a T,
    print: fn(&T, &mut Printer<'_>),
    pub(crate) settings: Settings<'a>,
}

/// A view of a value that implements [`Pretty`].
///
/// ```
/// let ports = vec![80, 443, 8000, 8080];
/// assert_eq!(genpretty::pretty(&ports).to_string(), "[80, 443, 8000, 8080]");
/// assert_eq!(genpretty::pretty(&ports).width(16).to_string(), "[\n    80, 443,\n    8000, 8080\n]");
/// ```
#[inline]
pub fn pretty<T: Pretty + ?Sized>(value: &T) -> View<'_, T> {
    View::new(value, T::print)
}

/// A view of any `Debug` value, laid out by the same rules as [`pretty`].
///
/// The groups are found in the value's `{:?}` text. Only whitespace is changed, and text that is not
/// understood passes through as it is.
///
/// ```
/// #[derive(Debug)]
/// struct Retry { times: u8 }
///
/// let text = genpretty::debug(&Some(Retry { times: 3 })).width(20).to_string();
/// assert_eq!(text, "Some(Retry {\n    times: 3\n})");
/// ```
#[inline]
pub fn debug<T: Debug + ?Sized>(value: &T) -> View<'_, T> {
    let mut view = View::new(value, |value, p| p.debug(value));
    view.settings.content.is_one_debug_value = true;
    view
}

/// A value as a document, which renders as [`pretty`] prints. [`View::doc`] takes options.
///
/// ```
/// use genpretty::{Doc, doc};
///
/// let binding = Doc::text("let ids = ") + doc(&[1, 2, 3]) + Doc::text(";");
/// assert_eq!(binding.render(19), "let ids = [\n    1, 2, 3\n];");
/// ```
pub fn doc<T: Pretty + ?Sized>(value: &T) -> Doc {
    pretty(value).doc()
}

/// A view of a collection as a table, with a row for each entry and a column for each field.
///
/// The keys of a map, and the names of variants that differ, get columns of their own. A value that
/// has no rows with fields prints as usual. `#[pretty(table)]` does the same for a field.
///
/// ```
/// # use genpretty::Pretty;
/// #[derive(Pretty)]
/// struct Item { name: &'static str, count: u32 }
///
/// let items = [Item { name: "bolt", count: 120 }, Item { name: "nut", count: 7 }];
/// assert_eq!(genpretty::table(&items).to_string(), "\
/// ┌────────┬───────┐
/// │ name   │ count │
/// ├────────┼───────┤
/// │ \"bolt\" │   120 │
/// │ \"nut\"  │     7 │
/// └────────┴───────┘");
/// ```
pub fn table<T: Pretty + ?Sized>(rows: &T) -> View<'_, T> {
    View::new(rows, |rows, p| print_as_table(p, &|p| rows.print(p)))
}

impl<'a, T: ?Sized> View<'a, T> {
    #[inline]
    pub(crate) fn new(value: &'a T, print: fn(&T, &mut Printer<'_>)) -> Self {
        Self { value, print, settings: Settings::DEFAULT }
    }

    #[inline]
    pub(crate) fn source(&self) -> impl Fn(&mut Printer<'_>) {
        |p| (self.print)(self.value, p)
    }

    /// The text. This is that of `Display`, without the copy that going through it takes.
    ///
    /// ```
    /// assert_eq!(genpretty::pretty(&Some("a")).to_string(), r#"Some("a")"#);
    /// ```
    #[expect(clippy::inherent_to_string_shadow_display, reason = "the same text, sooner")]
    #[inline]
    #[must_use]
    pub fn to_string(&self) -> String {
        self.settings.text(&self.source())
    }

    /// The text, if it is all that was asked for.
    ///
    /// # Errors
    ///
    /// A selector of [`redact`](Self::redact) matches nothing, or the [`writer`](Self::writer)
    /// fails, in this view or in one inside its value. `to_string` and `Display` overlook the first
    /// and show the second as a marker.
    ///
    /// ```
    /// let view = genpretty::pretty(&(1, 2)).redact(".tokn", "[token]")?;
    /// let error = view.try_to_string().unwrap_err();
    /// assert_eq!(error.to_string(), "the selector `.tokn` matches nothing: the value has no `.tokn`");
    /// # Ok::<(), genpretty::Error>(())
    /// ```
    pub fn try_to_string(&self) -> Result<String, Error> {
        let (text, checked) = self.settings.checked_text(&self.source());
        checked.map(|()| text)
    }

    /// Writes the text in pieces of some kilobytes as the value is walked, without a final newline.
    ///
    /// # Errors
    ///
    /// The first error of `out`, which ends the walk, or that of the view's [`writer`](Self::writer),
    /// and then nothing is written.
    ///
    /// ```
    /// let mut bytes = Vec::new();
    /// genpretty::pretty(&[1, 2]).write_to(&mut bytes)?;
    /// assert_eq!(bytes, b"[1, 2]");
    /// # Ok::<(), std::io::Error>(())
    /// ```
    #[cfg(feature = "std")]
    pub fn write_to(&self, mut out: impl std::io::Write) -> std::io::Result<()> {
        self.settings.write(&self.source(), &mut out)
    }

    /// The value as a document, with these options. Width, ribbon, colour and `max_lines` are left
    /// to whatever renders it.
    ///
    /// ```
    /// assert_eq!(genpretty::debug(&[1, 2]).indent(1).doc().render(5), "[\n 1, 2\n]");
    /// ```
    pub fn doc(&self) -> Doc {
        self.settings.doc(&self.source())
    }

    /// The value's shape, after sorting, redaction, `max_depth`, `hex` and `precision`.
    ///
    /// ```
    /// let tree = genpretty::pretty(&std::collections::HashSet::from([10, 2])).sorted().tree();
    /// assert_eq!(tree.root().child(0).unwrap().as_int(), Some(2));
    /// ```
    #[must_use]
    pub fn tree(&self) -> Tree {
        self.settings.tree(&self.source())
    }
}

impl<T: ?Sized> Clone for View<'_, T> {
    fn clone(&self) -> Self {
        Self { settings: self.settings.clone(), ..*self }
    }
}

/// The same as [`View::doc`].
impl<T: ?Sized> From<View<'_, T>> for Doc {
    fn from(view: View<'_, T>) -> Self {
        view.doc()
    }
}

impl<T: ?Sized> Display for View<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.settings.fmt(&self.source(), f)
    }
}

impl<T: ?Sized> Debug for View<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}

impl<T: ?Sized> Pretty for View<'_, T> {
    fn print(&self, p: &mut Printer<'_>) {
        self.settings.print_nested(&self.source(), p);
    }

    fn __run_if_view(&self, job: &dyn Any) -> Option<Result<String, Error>> {
        Some(job.downcast_ref::<Job>()?.run(self))
    }
}
