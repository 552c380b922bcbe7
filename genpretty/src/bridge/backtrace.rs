//! Leaves the backtraces of errors out of snapshots and comparisons.
//!
//! With `RUST_BACKTRACE=1`, the `{:?}` of an `anyhow` error ends in three more pieces:
//!
//! ```text
//! no such file¦⏎⏎¦Stack backtrace:⏎¦   0: app::main⏎   1: …
//! ```
//!
//! Without those pieces, the error has the same text as when the variable is not set.

use core::cell::Cell;
use core::fmt::{self, Debug, Formatter, Write};
use core::mem::replace;

use crate::switch::with_switch;

std::thread_local! {
    static ARE_HIDDEN: Cell<bool> = const { Cell::new(false) };
}

/// Whether the thread is inside `without_backtraces`.
#[inline]
pub(crate) fn are_hidden() -> bool {
    ARE_HIDDEN.get()
}

/// Runs `print` with the backtraces left out.
pub(crate) fn without_backtraces<R>(print: impl FnOnce() -> R) -> R {
    with_switch(&ARE_HIDDEN, true, print)
}

/// A wrapper whose `Debug` text is that of the value, without any backtraces.
pub(super) struct WithoutBacktrace<'a>(pub(super) &'a dyn Debug);

impl Debug for WithoutBacktrace<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        // `anyhow` writes no backtrace for `{:#?}`.
        if f.alternate() {
            return self.0.fmt(f);
        }
        let mut filter = Filter { out: f, seen: Seen::Nothing };
        let result = write!(filter, "{:?}", self.0);
        filter.release().and(result)
    }
}

const BLANK_LINE: &str = "\n\n";
const HEADING: &str = "Stack backtrace:\n";

/// The last piece that was held back because it may start a backtrace.
#[derive(PartialEq)]
enum Seen {
    Nothing,
    BlankLine,
    Heading,
}

struct Filter<'a, 'f> {
    out: &'a mut Formatter<'f>,
    seen: Seen,
}

impl Filter<'_, '_> {
    /// Writes the pieces that were held back, once it is clear that no backtrace follows.
    fn release(&mut self) -> fmt::Result {
        match replace(&mut self.seen, Seen::Nothing) {
            Seen::Nothing => Ok(()),
            Seen::BlankLine => self.out.write_str(BLANK_LINE),
            Seen::Heading => {
                self.out.write_str(BLANK_LINE).and_then(|()| self.out.write_str(HEADING))
            }
        }
    }
}

impl Write for Filter<'_, '_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        match self.seen {
            Seen::BlankLine if text == HEADING => self.seen = Seen::Heading,
            Seen::Heading if text.is_empty() || text.starts_with("   0: ") => {
                self.seen = Seen::Nothing
            }
            _ => {
                self.release()?;
                if text != BLANK_LINE {
                    return self.out.write_str(text);
                }
                self.seen = Seen::BlankLine;
            }
        }
        Ok(())
    }

    fn write_char(&mut self, character: char) -> fmt::Result {
        self.release()?;
        self.out.write_char(character)
    }
}
