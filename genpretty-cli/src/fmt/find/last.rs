//! The token before the current one, on which most clues depend.

use super::bracket::Name;

/// The last token other than a space or an escape sequence.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Last {
    #[default]
    Opener,
    /// A comma, with its position.
    Comma {
        at: usize,
    },
    Colon,
    /// A word. `start` is the position of the word, or of the path that it ends.
    Word {
        start: usize,
        name: Name,
    },
    /// The first colon of a `::` after a word, or both colons.
    Path {
        start: usize,
    },
    String,
    Other,
}
