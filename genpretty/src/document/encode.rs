//! Escapes text for a `String`, a terminal, a link or HTML.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;

/// The bytes as text, with `\xFF` for each byte that is not UTF-8.
pub(crate) fn decode(bytes: &[u8]) -> Cow<'_, str> {
    if let Ok(text) = core::str::from_utf8(bytes) {
        return Cow::Borrowed(text);
    }
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        text.extend(chunk.invalid().iter().map(|byte| format!("\\x{byte:02X}")));
    }
    Cow::Owned(text)
}

/// A link's address with all but visible ASCII percent-encoded, so that it cannot end the escape
/// sequence or the attribute that holds it.
pub(super) fn percent_encode(url: &str) -> String {
    let mut safe = String::with_capacity(url.len());
    for byte in url.bytes() {
        if byte.is_ascii_graphic() {
            safe.push(byte.into());
        } else {
            safe += &format!("%{byte:02X}");
        }
    }
    safe
}

/// Escapes each character that can command a terminal or reorder a line: an ASCII control as in
/// `^[`, and any other as in `<U+202E>`. Tabs are kept.
pub(super) fn escape_controls(bytes: &[u8]) -> Cow<'_, str> {
    let text = decode(bytes);
    if !text.contains(is_dangerous) {
        return text;
    }
    let mut safe = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            _ if !is_dangerous(character) => safe.push(character),
            '\0'..='\x7f' => safe.extend(['^', char::from(character as u8 ^ 0x40)]),
            _ => safe += &format!("<U+{:04X}>", u32::from(character)),
        }
    }
    Cow::Owned(safe)
}

fn is_dangerous(character: char) -> bool {
    let reorders = matches!(
        character,
        '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}'
    );
    reorders || (character.is_control() && character != '\t')
}

/// The text as the content of an HTML element or attribute.
pub(super) fn escape_html(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '&' => safe += "&amp;",
            '<' => safe += "&lt;",
            '>' => safe += "&gt;",
            '"' => safe += "&quot;",
            '\'' => safe += "&#39;",
            _ => safe.push(character),
        }
    }
    safe
}
