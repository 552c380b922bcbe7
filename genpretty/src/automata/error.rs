use alloc::string::String;
use core::fmt;

use crate::print::{Pretty, Printer};
use crate::view::pretty;

/// Why a machine or regular expression could not be built or drawn. Its text names the cause.
///
/// ```
/// use genpretty::automata::{Dfa, ErrorKind};
///
/// let error = Dfa::new([0, 1], ['a'], |state, _| state + 1, 0, [1]).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::UnknownState);
/// assert_eq!(error.to_string(), "state 1 moves on 'a' to 2, which is not one of the states");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

/// The kinds of [`Error`].
///
/// ```
/// use genpretty::automata::{ErrorKind, Regex};
///
/// assert_eq!(Regex::parse("(a").unwrap_err().kind(), ErrorKind::Syntax);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A start state, a final state or an end of a move is not in the list of states.
    UnknownState,
    /// A move reads a symbol that is not in the alphabet.
    UnknownSymbol,
    /// A state is listed twice.
    RepeatedState,
    /// A state of a DFA has no move on some symbol.
    MissingMove,
    /// A state of a DFA has two moves on one symbol, or a move on ε.
    Nondeterministic,
    /// A construction outgrew its size limit, or a machine is too large to draw.
    TooLarge,
    /// The text is not a regular expression.
    Syntax,
    /// Graphviz is not installed, or it failed.
    Graphviz,
    /// Graphviz was stopped at the chart's [`timeout`](super::Chart::timeout).
    TimedOut,
}

impl Error {
    pub(super) fn new(kind: ErrorKind, message: String) -> Self {
        Self { kind, message }
    }

    /// What kind of error this is.
    ///
    /// ```
    /// use genpretty::automata::{Dfa, ErrorKind};
    ///
    /// let error = Dfa::from_edges([0], ['a'], [], 0, []).unwrap_err();
    /// assert_eq!(error.kind(), ErrorKind::MissingMove);
    /// ```
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl core::error::Error for Error {}

impl Pretty for Error {
    fn print(&self, p: &mut Printer<'_>) {
        p.debug(self);
    }
}

impl Pretty for ErrorKind {
    fn print(&self, p: &mut Printer<'_>) {
        p.variant_of("ErrorKind").atom(format_args!("{self:?}"));
    }
}

/// A state or symbol as messages and pictures show it.
pub(super) fn one_line(value: &(impl Pretty + ?Sized)) -> String {
    pretty(value).width(usize::MAX).to_string()
}
