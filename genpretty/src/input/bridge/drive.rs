//! Runs a `Debug` impl that may be deep, cyclic or endless.
//!
//! The only hold we have on it is its writer. That fails when a limit is reached, and the error
//! unwinds the impl. If the limit was the stack, the impl runs again on a larger one, and the text
//! that was already taken is skipped.

use core::fmt::{self, Debug, Write};

use crate::stack;
use crate::width::MAX_INDENT;

pub(super) const LARGEST_STACK: usize = 512 << 20;

/// Half of what is certain to be left when the impl starts.
const RESERVE: usize = stack::RED_ZONE / 2;

/// Why an impl did not run to its end.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Stop {
    /// It returned an error of its own.
    Failed,
    Nesting,
    Stack,
    Size,
    /// Too many of its items have to be held at once.
    Items,
    /// `{:#?}` went past the deepest indentation, from where on it would take cubic time.
    Indentation,
    /// The output is closed.
    Unwanted,
}

/// Hands the text of `{:?}`, or of `{:#?}` if `alternate`, to `take`, up to `limit` bytes.
#[inline]
pub(super) fn drive(
    value: &dyn Debug,
    alternate: bool,
    limit: usize,
    take: impl FnMut(&str) -> Result<(), Stop>,
) -> Result<(), Stop> {
    let mut writer = Writer {
        take,
        alternate,
        limit,
        taken: 0,
        skip: 0,
        pads: 0,
        floor: 0,
        easy_until: 0,
        stop: None,
    };
    let mut result = writer.run(value);
    for size in [LARGEST_STACK / 16, LARGEST_STACK] {
        if result == Err(Stop::Stack) {
            result = stack::on_new(size, || writer.run(value));
        }
    }
    result
}

struct Writer<F> {
    take: F,
    alternate: bool,
    limit: usize,
    taken: usize,
    /// How much of this run's text an earlier run has given.
    skip: usize,
    /// How many levels of indentation were written last.
    pads: usize,
    floor: usize,
    /// Up to this much text, a write needs no more than a look at the stack.
    easy_until: usize,
    stop: Option<Stop>,
}

impl<F: FnMut(&str) -> Result<(), Stop>> Writer<F> {
    fn run(&mut self, value: &dyn Debug) -> Result<(), Stop> {
        (self.skip, self.pads, self.stop) = (self.taken, 0, None);
        (self.floor, self.easy_until) = (stack::floor(RESERVE), 0);
        self.relax();
        let result =
            if self.alternate { write!(self, "{value:#?}") } else { write!(self, "{value:?}") };
        self.stop.map_or(result.map_err(|_| Stop::Failed), Err)
    }

    fn relax(&mut self) {
        if self.skip == 0 && !self.alternate {
            self.easy_until = self.limit;
        }
    }

    #[cold]
    fn write_with_care(&mut self, mut text: &str) -> Result<(), Stop> {
        self.stop.map_or(Ok(()), Err)?;
        // A printer inside the impl may have moved to another stack, so the floor is found anew.
        if stack::address() < self.floor && stack::address() < stack::floor(RESERVE) {
            return Err(Stop::Stack);
        }
        self.pads = if self.alternate && text == "    " { self.pads + 4 } else { 0 };
        if self.pads > MAX_INDENT {
            return Err(Stop::Indentation);
        }
        let skipped = text.ceil_char_boundary(self.skip);
        self.skip = self.skip.saturating_sub(skipped);
        self.relax();
        text = &text[skipped..];
        let kept = text.floor_char_boundary(self.limit - self.taken);
        self.taken += kept;
        (self.take)(&text[..kept])?;
        if kept < text.len() { Err(Stop::Size) } else { Ok(()) }
    }
}

impl<F: FnMut(&str) -> Result<(), Stop>> Write for Writer<F> {
    #[inline]
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let result = if stack::address() >= self.floor && self.taken + text.len() < self.easy_until
        {
            self.taken += text.len();
            (self.take)(text)
        } else {
            self.write_with_care(text)
        };
        result.map_err(|stop| {
            (self.stop, self.easy_until) = (Some(stop), 0);
            fmt::Error
        })
    }
}
