//! Text measured in terminal columns.

use unicode_width::UnicodeWidthStr;

/// The column at which the indentation of nested values stops growing, so that the size of the
/// output stays linear in the depth of the value.
pub(crate) const MAX_INDENT: usize = 512;

/// The terminal columns that one line of text takes. Colour codes take none.
///
/// ```
/// assert_eq!(genpretty::columns("abc"), 3);
/// assert_eq!(genpretty::columns("日本🙂"), 6);
/// assert_eq!(genpretty::columns("\x1b[1mbold\x1b[0m"), 4);
/// ```
#[inline]
#[must_use]
pub fn columns(text: &str) -> usize {
    if is_printable_ascii(text) { text.len() } else { columns_of_any(text) }
}

/// Whether every byte is one column wide, which also rules out newlines.
#[inline]
pub(crate) fn is_printable_ascii(text: impl AsRef<[u8]>) -> bool {
    // A fold has no early exit, so it compiles to vector instructions.
    text.as_ref().iter().fold(true, |all, &byte| all & (byte as i8 >= 0x20))
}

fn columns_of_any(text: &str) -> usize {
    let (mut total, mut start) = (0, 0);
    for (at, _) in text.match_indices('\x1b') {
        if let Some(len) = color_code_len(&text[at..]) {
            total += text[start..at].width();
            start = at + len;
        }
    }
    total + text[start..].width()
}

/// The length in bytes of the colour code (`ESC [ … m`) that the text starts with, if it does.
pub fn color_code_len(text: &str) -> Option<usize> {
    let rest = text.strip_prefix("\x1b[")?;
    let parameters = rest.bytes().position(|byte| !matches!(byte, b'0'..=b';'))?;
    (rest.as_bytes()[parameters] == b'm').then_some(parameters + 3)
}
