//! Text made safe for where it goes.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;

/// The bytes as text, with `\xFF` for each one that is not UTF-8.
pub(crate) fn decode(bytes: &[u8]) -> Cow<'_, str> {
    if let Ok(text) = str::from_utf8(bytes) {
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
pub(super) fn address(url: &str) -> String {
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
