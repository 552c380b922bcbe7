//! Control characters and escape sequences in a value's text.

use alloc::borrow::Cow;
use alloc::string::String;

use crate::escape::escape_len;

/// The text as a terminal shows it.
pub(crate) fn without_escapes(text: &str) -> Cow<'_, str> {
    let mut plain = String::new();
    let mut copied = 0;
    for (at, _) in text.match_indices('\x1b') {
        if let Some(len) = escape_len(&text.as_bytes()[at..]) {
            plain.push_str(&text[copied..at]);
            copied = at + len;
        }
    }
    if copied == 0 { Cow::Borrowed(text) } else { Cow::Owned(plain + &text[copied..]) }
}

/// The text with each control character written as `Debug` would escape it, so that it cannot clear
/// the screen, overwrite a line or reorder one. Line ends, tabs, colour codes and links stay.
#[cfg(feature = "terminal")]
pub(crate) fn show_controls(text: &str) -> Cow<'_, str> {
    let mut shown = String::new();
    // The text before `copied` is in `shown`. The text before `harmless_end` stays as it is.
    let mut copied = 0;
    let mut harmless_end = 0;
    for (at, control) in text.char_indices().filter(|&(_, it)| is_control(it)) {
        if at >= harmless_end {
            harmless_end = at + harmless_len(&text.as_bytes()[at..]);
        }
        if at >= harmless_end {
            shown.push_str(&text[copied..at]);
            shown.extend(control.escape_debug());
            copied = at + control.len_utf8();
        }
    }
    if copied == 0 { Cow::Borrowed(text) } else { Cow::Owned(shown + &text[copied..]) }
}

/// Whether a character is a C0 or C1 control or a line separator, or sets the direction of text.
#[cfg(feature = "terminal")]
fn is_control(character: char) -> bool {
    character.is_control()
        || matches!(
            character,
            '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}'
        )
}

/// The length of the line end, tab, colour code or link that the text starts with, or 0.
#[cfg(feature = "terminal")]
fn harmless_len(text: &[u8]) -> usize {
    let is_color = |codes: &[u8]| codes.iter().all(|byte| matches!(byte, b'0'..=b';'));
    match (text, escape_len(text).map(|len| &text[..len])) {
        ([b'\n' | b'\t', ..], _) => 1,
        ([b'\r', b'\n', ..], _) => 2,
        (_, Some(all @ [_, b'[', codes @ .., b'm'])) if is_color(codes) => all.len(),
        (_, Some(all @ [_, b']', b'8', b';', ..])) if all.is_ascii() => all.len(),
        _ => 0,
    }
}
