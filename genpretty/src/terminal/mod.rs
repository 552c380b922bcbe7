//! The width of a terminal, and whether it takes colour.

#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(windows, path = "windows.rs")]
#[cfg_attr(not(any(unix, windows)), path = "other.rs")]
mod system;

use std::env;
use std::io::{self, IsTerminal};

/// A standard stream. See [`View::for_stream`](crate::View::for_stream).
///
/// ```
/// use genpretty::{Stream, pretty};
///
/// eprintln!("{}", pretty(&[1, 2]).for_stream(Stream::Stderr));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Stream {
    /// Standard output.
    Stdout,
    /// Standard error.
    Stderr,
}

impl Stream {
    /// The width of the terminal, if the stream is a terminal. Otherwise the value of the variable
    /// `COLUMNS`, if that value is a positive number.
    ///
    /// ```
    /// assert!(genpretty::Stream::Stdout.width().unwrap_or(80) > 0);
    /// ```
    #[must_use]
    pub fn width(self) -> Option<usize> {
        let from_environment = || env::var("COLUMNS").ok()?.parse().ok().filter(|&width| width > 0);
        self.terminal_width().or_else(from_environment)
    }

    /// Whether to colour the stream's output. `NO_COLOR` turns colour off. Otherwise
    /// `CLICOLOR_FORCE` turns colour on. With neither variable, colour is on if the stream is a
    /// terminal that has colours.
    ///
    /// ```
    /// let color = genpretty::Stream::Stdout.has_color();
    /// assert!(!color || std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty()));
    /// ```
    #[must_use]
    pub fn has_color(self) -> bool {
        if anstyle_query::no_color() {
            return false;
        }
        if env::var_os("CLICOLOR_FORCE").is_some_and(|value| !value.is_empty() && value != "0") {
            // This fails for a pipe or a file, which gets the codes all the same.
            self.enable_escape_sequences();
            return true;
        }
        self.is_terminal()
            && anstyle_query::clicolor().unwrap_or_else(anstyle_query::term_supports_color)
            && self.enable_escape_sequences()
    }

    pub(crate) fn is_terminal(self) -> bool {
        match self {
            Self::Stdout => io::stdout().is_terminal(),
            Self::Stderr => io::stderr().is_terminal(),
        }
    }

    fn terminal_width(self) -> Option<usize> {
        match self {
            _ if !self.is_terminal() => None,
            Self::Stdout => system::width(io::stdout()),
            Self::Stderr => system::width(io::stderr()),
        }
    }

    /// Asks a Windows console to act on escape sequences, and returns whether it will. Other
    /// terminals always do.
    fn enable_escape_sequences(self) -> bool {
        match self {
            Self::Stdout => system::enable_escape_sequences(io::stdout()),
            Self::Stderr => system::enable_escape_sequences(io::stderr()),
        }
    }
}
