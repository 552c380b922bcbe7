//! Keeps the text of a field from steering a terminal or passing for another event.

use alloc::string::String;
use core::fmt::Write;

use crate::width::is_printable_ascii;

/// The start of each later line of a field.
pub(super) const MARGIN: &str = "  ";

#[inline]
pub(super) fn with_margin(text: String) -> String {
    // This is faster than `contains` for short text.
    let has_newline = !is_printable_ascii(&text) && text.contains('\n');
    if has_newline { text.replace('\n', &["\n", MARGIN].concat()) } else { text }
}

/// Whether tracing-subscriber escapes the character in messages and errors.
pub(super) fn is_control(character: char) -> bool {
    matches!(character, '\x07' | '\x08' | '\x0c' | '\x1b' | '\x7f'..='\u{9f}')
}

/// The text with its controls as tracing-subscriber spells them.
pub(super) fn escaped(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        match u32::from(character) {
            _ if !is_control(character) => escaped.push(character),
            code @ ..0x80 => _ = write!(escaped, "\\x{code:02x}"),
            code => _ = write!(escaped, "\\u{{{code:x}}}"),
        }
    }
    escaped
}
