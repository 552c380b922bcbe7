//! Runs a `Debug` impl that may be deep, cyclic or endless.
//!
//! The impl can be stopped only through its writer. The writer fails when a limit is reached, and the
//! error unwinds the impl. If the limit was the stack, the impl runs again on a larger stack, and the
//! text that was already taken is skipped. For a list that is 100,000 deep:
//!
//! ```text
//! run  stack         the impl writes         what is taken
//! 1    the thread's  the first 9,000 levels  all of it; then the stack is low and a write fails
//! 2    32 MiB        all 100,000 levels      what follows the first 9,000
//! ```
//!
//! An impl may move to a stack of its own, as with `stacker::maybe_grow`. The size of that stack is
//! unknown, so the writer leaves it to the impl to guard.

use core::fmt::{self, Debug, Write};

use crate::stack;
use crate::width::MAX_INDENT;

pub(super) const LARGEST_STACK: usize = 512 << 20;

/// The stack that the impl must leave unused: half of what is certain to be free when it starts.
const RESERVE: usize = stack::RED_ZONE / 2;

/// Why an impl did not run to its end.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stop {
    /// The impl returned an error of its own.
    Failed,
    Nesting,
    Stack,
    /// The impl needs a larger stack, and the system gives none.
    NoMemory,
    Size,
    /// Too many of the impl's items have to be held in memory at once.
    Items,
    /// `{:#?}` went past the deepest indentation, from where on it would take cubic time.
    Indentation,
    /// The output is closed.
    Unwanted,
}

/// What the text of an impl goes to.
pub(crate) trait Receiver {
    /// Takes the text of one call of `write_str`, or of `write_char` if `is_char`.
    fn take(&mut self, text: &str, is_char: bool) -> Result<(), Stop>;

    /// The fast path of `take`: accepts the text only if no function call is needed, and returns
    /// whether it did. An impl writes a few bytes at a time, and a writer without calls has no
    /// registers to save.
    #[inline(always)]
    fn try_take(&mut self, _text: &str, _is_char: bool) -> bool {
        false
    }
}

/// Hands the text of `{:?}`, or of `{:#?}` if `alternate`, to a receiver, up to `limit` bytes.
#[inline]
pub(super) fn run(
    value: &dyn Debug,
    alternate: bool,
    limit: usize,
    receiver: impl Receiver,
) -> Result<(), Stop> {
    let mut intake = Intake::new(receiver, alternate, limit);
    let mut result = intake.first_run(value);
    for size in [LARGEST_STACK / 16, LARGEST_STACK] {
        if result == Err(Stop::Stack) {
            result = stack::on_new(size, || intake.run(value)).unwrap_or(Err(Stop::NoMemory));
        }
    }
    result
}

/// As `run` for `{:?}`, but the impl runs only once, even if the stack runs low.
#[cfg(feature = "tracing")]
pub(crate) fn run_once(
    value: &dyn Debug,
    limit: usize,
    receiver: impl Receiver,
) -> Result<(), Stop> {
    Intake::new(receiver, false, limit).first_run(value)
}

/// The writer that the impl is given.
struct Intake<R> {
    receiver: R,
    alternate: bool,
    limit: usize,
    /// How much text has gone to the receiver, in all runs.
    taken: usize,
    /// How many bytes of this run to skip, because an earlier run has delivered them.
    to_skip: usize,
    /// The columns of indentation that were written last.
    indentation: usize,
    /// Below this address, the stack on which the impl has started counts as low.
    stack_floor: usize,
    /// While `taken` stays below this limit, a write has to check only the stack. The limit is 0
    /// while every write needs all checks, which saves the hot path a branch.
    fast_limit: usize,
    stop: Option<Stop>,
}

impl<R: Receiver> Intake<R> {
    #[inline]
    fn new(receiver: R, alternate: bool, limit: usize) -> Self {
        Self {
            receiver,
            alternate,
            limit,
            taken: 0,
            to_skip: 0,
            indentation: 0,
            stack_floor: 0,
            fast_limit: 0,
            stop: None,
        }
    }

    /// Starts the impl on a stack whose bounds are known.
    #[inline]
    fn first_run(&mut self, value: &dyn Debug) -> Result<(), Stop> {
        stack::try_guarded(|| self.run(value)).unwrap_or(Err(Stop::NoMemory))
    }

    fn run(&mut self, value: &dyn Debug) -> Result<(), Stop> {
        self.to_skip = self.taken;
        self.indentation = 0;
        self.stop = None;
        self.stack_floor = stack::floor(RESERVE);
        self.update_fast_limit();
        let result =
            if self.alternate { write!(self, "{value:#?}") } else { write!(self, "{value:?}") };
        match self.stop {
            Some(stop) => Err(stop),
            None => result.map_err(|_| Stop::Failed),
        }
    }

    fn update_fast_limit(&mut self) {
        let needs_checks = self.to_skip > 0 || self.alternate || self.stop.is_some();
        self.fast_limit = if needs_checks { 0 } else { self.limit };
    }

    #[inline(always)]
    fn write(&mut self, text: &str, is_char: bool) -> fmt::Result {
        let taken = self.taken + text.len();
        let needs_no_checks = stack::address() >= self.stack_floor && taken < self.fast_limit;
        if needs_no_checks && self.receiver.try_take(text, is_char) {
            self.taken = taken;
            return Ok(());
        }
        self.write_slowly(text, is_char)
    }

    #[inline(never)]
    fn write_slowly(&mut self, text: &str, is_char: bool) -> fmt::Result {
        self.write_with_checks(text, is_char).map_err(|stop| {
            self.stop = Some(stop);
            self.update_fast_limit();
            fmt::Error
        })
    }

    fn write_with_checks(&mut self, text: &str, is_char: bool) -> Result<(), Stop> {
        if let Some(stop) = self.stop {
            return Err(stop);
        }
        // The impl may have moved to another stack, so the floor is looked up again.
        if stack::address() < self.stack_floor && stack::address() < stack::floor(RESERVE) {
            return Err(Stop::Stack);
        }
        let is_indentation = self.alternate && text == "    ";
        self.indentation = if is_indentation { self.indentation + text.len() } else { 0 };
        if self.indentation > MAX_INDENT {
            return Err(Stop::Indentation);
        }
        let is_repeated = self.to_skip > 0 && text.len() <= self.to_skip;
        let text = self.skip_repeated(text);
        if is_repeated {
            return Ok(());
        }
        let mut kept = text.len().min(self.limit - self.taken);
        while !text.is_char_boundary(kept) {
            kept -= 1;
        }
        self.taken += kept;
        self.receiver.take(&text[..kept], is_char)?;
        if kept < text.len() { Err(Stop::Size) } else { Ok(()) }
    }

    /// The part of the text that no earlier run has given.
    fn skip_repeated<'t>(&mut self, text: &'t str) -> &'t str {
        let mut skipped = text.len().min(self.to_skip);
        while !text.is_char_boundary(skipped) {
            skipped += 1;
        }
        self.to_skip = self.to_skip.saturating_sub(skipped);
        self.update_fast_limit();
        &text[skipped..]
    }
}

impl<R: Receiver> Write for Intake<R> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.write(text, false)
    }

    fn write_char(&mut self, character: char) -> fmt::Result {
        self.write(character.encode_utf8(&mut [0; 4]), true)
    }
}
