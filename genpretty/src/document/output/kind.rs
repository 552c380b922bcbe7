//! The kinds of text.

use super::decode;
use crate::document::doc::{Doc, Mark};
use crate::width;

/// What a piece of text is, which decides how a set of [`Printers`](super::Printers) shows it.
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
    /// A user's own text, whose trailing whitespace a terminal gets marked.
    UserChunk,
}

impl TextKind {
    /// This kind as a set.
    pub(crate) const fn bit(self) -> u8 {
        1 << self as u8
    }
}

pub(super) const KINDS: usize = TextKind::UserChunk as usize + 1;

/// Text of a kind, from a string or from bytes that need not be UTF-8. Each newline in it starts
/// a line. Where the output is a string, a byte that is not UTF-8 is written as in `\xFF`.
///
/// ```
/// use genpretty::output::{Printers, TextKind, text};
///
/// let name = text(TextKind::Text, b"caf\xE9");
/// assert_eq!(Printers::plain().bytes(&name), b"caf\xE9");
/// assert_eq!(name.to_string(), r"caf\xE9");
/// ```
pub fn text(kind: TextKind, text: impl AsRef<[u8]>) -> Doc {
    let text = text.as_ref();
    if text.is_empty() {
        return Doc::empty();
    }
    let lines = text.split(|&byte| byte == b'\n');
    let lines = lines.map(|line| Doc::leaf(line, width::columns(&decode(line))));
    let doc = Doc::join(lines, Doc::hard_line());
    if kind == TextKind::Text { doc } else { doc.marked(Mark::TextKind(kind)) }
}
