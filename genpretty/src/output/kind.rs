//! The kinds of text.

/// What a piece of text is, which decides how a set of printers shows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// Ordinary text, which a terminal gets with its control characters escaped.
    Text,
    /// Text that is trusted, and never escaped.
    Unsafe,
    /// Text for files and pipes, which a terminal does not get.
    Invisible,
    /// Text for a terminal, which files and pipes do not get.
    Hidden,
    /// A user's own text, whose trailing whitespace a terminal gets marked.
    UserChunk,
}

impl Kind {
    /// This kind as a set.
    pub(crate) const fn bit(self) -> u8 {
        1 << self as u8
    }
}
