//! Prints any `Debug` value, by finding the groups in its text.
//!
//! `run` gets the text out of an impl that may never end, and `pieces` records how the impl split
//! its writes. From the text and the pieces, `scan` makes the marks that a `Pretty` impl would have
//! made. For the expanded look, `expanded` reads the text of `{:#?}`.

#[cfg(any(feature = "diff", feature = "insta"))]
pub(crate) mod backtrace;
mod expanded;
mod pieces;
pub(crate) mod run;
mod scan;

use core::fmt::Debug;

use crate::driver;
use crate::options::{Flagged, Look};
use crate::print::guards::{FAILED, NESTING_LIMIT, NO_STACK};
use crate::print::reentry::Reentry;
use crate::print::{Goal, Printer};
use crate::replay::replay_debug;
use crate::width::is_printable_ascii;
use expanded::Expanded;
use run::{Receiver, Stop, run};
use scan::{FIRST_BATCH, Scanner, max_held_items};

impl Printer<'_> {
    /// Prints a value through its `Debug` impl, laid out as [`debug`](crate::debug) does.
    ///
    /// ```
    /// # use genpretty::{from_fn, pretty};
    /// let range = from_fn(|p| p.debug(&[1, 2].iter()));
    /// assert_eq!(pretty(&range).width(8).to_string(), "Iter([\n    1, 2\n])");
    /// ```
    #[inline]
    pub fn debug<T: Debug + ?Sized>(&mut self, value: &T) {
        print(self, &value);
    }
}

fn print(p: &mut Printer<'_>, value: &dyn Debug) {
    if p.stack_is_low() {
        return p.on_new_stack(&|p| print(p, value));
    }
    let Some(_entered) = Reentry::Bridge.enter() else {
        return Reentry::Bridge.print_marker(p);
    };
    #[cfg(any(feature = "diff", feature = "insta"))]
    let filtered = backtrace::WithoutBacktrace(value);
    #[cfg(any(feature = "diff", feature = "insta"))]
    let value = if backtrace::are_hidden() && p.content().leaves.flags.is_none() {
        &filtered
    } else {
        value
    };
    if p.content().keeps_text() {
        transcribe(p, value);
    } else if let Some(flags) = p.content().leaves.flags {
        transcribe(p, &Flagged(value, flags));
    } else {
        // Limits and styles act on whole atoms and groups, so they need a tree.
        let tree = driver::tree_within(p, &|p| transcribe(p, value));
        replay_debug(p, &tree);
    }
}

/// Puts the value's text on the tape, with its marks.
fn transcribe(p: &mut Printer<'_>, value: &dyn Debug) {
    let limit = p.content().max_debug_bytes;
    if p.page().look == Look::Expanded {
        // An impl written by hand may print anything under `{:#?}`, so only that text is exact.
        let mut text = Expanded::new(max_held_items(p.content()));
        let result = run(value, true, limit, &mut text);
        if result != Err(Stop::Indentation) {
            text.transcribe(p);
            return report(p, result);
        }
    }
    let mut scanner = Scanner::new(p);
    let result = run(value, false, limit, ToTape { scanner: &mut scanner, p });
    if result.is_ok() && is_whole_and_one_line(p) {
        return;
    }
    let result = scanner.finish(p, result);
    report(p, result);
}

/// Whether the text on the tape is the whole output and fits on one line. Such a text needs no
/// marks.
#[inline]
fn is_whole_and_one_line(p: &mut Printer<'_>) -> bool {
    let page = p.page();
    let is_whole = p.content().is_one_debug_value && p.goal() == Goal::Text;
    let tape = p.tape();
    // A longer text could be past the nesting limit.
    let is_unmarked =
        tape.used_bytes() == 0 && tape.text.len() < FIRST_BATCH && tape.marks.is_empty();
    is_whole && is_unmarked && page.has_line_for(tape.text.len()) && is_printable_ascii(&*tape.text)
}

struct ToTape<'s, 'p> {
    scanner: &'s mut Scanner,
    p: &'s mut Printer<'p>,
}

impl Receiver for ToTape<'_, '_> {
    fn take(&mut self, text: &str, is_char: bool) -> Result<(), Stop> {
        self.scanner.write(self.p, text, is_char)
    }

    #[inline(always)]
    fn try_take(&mut self, text: &str, is_char: bool) -> bool {
        self.scanner.try_write(self.p.tape(), text, is_char)
    }
}

/// Adds the marker that says why the text ends early, if it does.
fn report(p: &mut Printer<'_>, result: Result<(), Stop>) {
    match result {
        Ok(()) | Err(Stop::Unwanted | Stop::Indentation) => {}
        Err(Stop::Failed) => p.text(FAILED),
        Err(Stop::Nesting) => p.limit_marker("nesting", NESTING_LIMIT, ""),
        Err(Stop::Stack) => p.limit_marker("stack", run::LARGEST_STACK >> 20, " MiB"),
        Err(Stop::NoMemory) => p.text(NO_STACK),
        Err(Stop::Items) => p.limit_marker("size", max_held_items(p.content()), " items"),
        Err(Stop::Size) => p.limit_marker("size", p.content().max_debug_bytes, " bytes"),
    }
}
