//! The kinds of text.

/// What a piece of text is, which decides how a set of [`Printers`](crate::output::Printers) shows
/// it.
///
/// ```
/// use genpretty::output::{Printers, TextKind, text};
///
/// let doc = text(TextKind::Invisible, "for files") + text(TextKind::Hidden, "for people");
/// assert_eq!(Printers::plain().render(&doc), "for files");
/// assert_eq!(Printers::terminal().render(&doc), "for people");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TextKind {
    /// Ordinary text, which a terminal gets with its control characters escaped.
    Text,
    /// Text that is trusted, and never escaped.
    Unsafe,
    /// Text for files and pipes, which a terminal does not get.
    Invisible,
    /// Text for a terminal, which files and pipes do not get.
    Hidden,
    /// A user's own text. On a terminal, its trailing whitespace is marked.
    UserChunk,
}

impl TextKind {
    /// Every kind, each at the index that `as usize` gives it.
    pub(super) const ALL: [Self; 5] =
        [Self::Text, Self::Unsafe, Self::Invisible, Self::Hidden, Self::UserChunk];
}

/// A set of kinds of text. The default is the empty set.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct TextKinds(u8);

impl TextKinds {
    pub(super) const ALL: Self = Self(u8::MAX);

    #[inline]
    pub(super) const fn only(kind: TextKind) -> Self {
        Self(1 << kind as u8)
    }

    #[inline]
    pub(super) const fn all_but(kind: TextKind) -> Self {
        Self(!Self::only(kind).0)
    }

    #[inline]
    pub(super) const fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline]
    pub(super) const fn intersects(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    #[inline]
    pub(super) const fn contains(self, kind: TextKind) -> bool {
        self.intersects(Self::only(kind))
    }
}
