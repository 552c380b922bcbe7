//! Lets a macro print a value that may be a view, with that view's own options.
//!
//! A macro cannot tell a view by its type (see `macros/subject.rs`), so it asks through a hidden
//! method of `Pretty`. That trait is in a lower layer than views, so the job reaches it as `Any`.

use alloc::boxed::Box;
use alloc::string::String;

use super::View;
use crate::error::Error;
use crate::print::Printer;

/// A view without the type of its value.
pub(crate) type AnyView<'a> = View<'a, dyn Fn(&mut Printer<'_>) + 'a>;

type Print = dyn Fn(AnyView<'_>) -> Result<String, Error>;

/// What a macro does with a view.
pub(crate) struct Job(Box<Print>);

impl Job {
    #[cfg(any(feature = "terminal", feature = "insta"))]
    pub(crate) fn new(print: impl Fn(AnyView<'_>) -> Result<String, Error> + 'static) -> Self {
        Self(Box::new(print))
    }

    pub(crate) fn run<T: ?Sized>(&self, view: &View<'_, T>) -> Result<String, Error> {
        let settings = view.settings.clone();
        (self.0)(View { value: &view.source(), print: |source, p| source(p), settings })
    }
}
