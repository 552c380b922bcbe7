//! Carries the error of a view inside a value out to the print that checks for errors.
//!
//! A mistyped selector shows a secret, so it has to fail `try_to_string` and a snapshot however
//! deep its view is. A view that prints through `Pretty` stores the error in the printer. A view
//! that is reached through `Debug`, `Display` or `doc()` has a printer of its own, and so stores
//! the error in a thread-local.

use core::cell::Cell;

use crate::error::Error;
use crate::print::{Printer, Source};

/// The outcome so far of the innermost call of `checked`, or `None` outside such a call.
#[cfg(feature = "std")]
type Inbox = Option<Result<(), Error>>;

#[cfg(feature = "std")]
std::thread_local! {
    static INBOX: Cell<Inbox> = const { Cell::new(None) };
}

pub(super) fn report(p: &mut Printer<'_>, error: Error) {
    #[cfg(feature = "std")]
    {
        _ = INBOX.try_with(|inbox| inbox.set(inbox.take().map(|it| it.and(Err(error.clone())))));
    }
    p.keep_error(error);
}

/// Gives `print` the source to print, and returns its result with the first error that was reported.
pub(super) fn checked<R>(
    source: Source<'_>,
    print: impl FnOnce(Source<'_>) -> R,
) -> (R, Result<(), Error>) {
    #[cfg(feature = "std")]
    let _outer = OuterInbox(INBOX.try_with(|inbox| inbox.replace(Some(Ok(())))).ok().flatten());
    let of_printer = Cell::new(Ok(()));
    let result = print(&|p| {
        source(p);
        of_printer.set(p.take_error().map_or(Ok(()), Err));
    });
    let outcome = of_printer.into_inner();
    #[cfg(feature = "std")]
    let outcome = INBOX.try_with(Cell::take).ok().flatten().unwrap_or(Ok(())).and(outcome);
    (result, outcome)
}

/// Restores the inbox of the enclosing print, even after a panic.
#[cfg(feature = "std")]
struct OuterInbox(Inbox);

#[cfg(feature = "std")]
impl Drop for OuterInbox {
    fn drop(&mut self) {
        _ = INBOX.try_with(|inbox| inbox.set(self.0.take()));
    }
}
