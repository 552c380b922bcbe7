//! Characters that stand in for bytes while text is laid out.
//!
//! The library takes only UTF-8, and a log may hold any bytes. It also breaks a line at each comma
//! outside double quotes, and some commas have to stay whole. Both kinds of byte are swapped for one
//! of the last 256 code points, which are for private use. Those are one column wide and read as
//! letters, and they are swapped back on the way out.
//!
//! ```text
//! 'a, b'  and the byte 0xE9   ─▶   'a\u{10ff2c} b' \u{10ffe9}
//! ```
//!
//! Such a code point in the input is itself swapped, byte by byte, so that it too comes back.

use std::borrow::Cow;

use memchr::memchr;

/// The stand-in for the byte 0.
const FIRST: u32 = 0x10_ff00;

/// The first byte of each stand-in, which is rare in any text.
const LEAD: u8 = 0xf4;

pub(super) fn for_byte(byte: u8) -> char {
    char::from_u32(FIRST + u32::from(byte)).expect("the last code point is U+10FFFF")
}

pub(super) fn to_text(bytes: &[u8]) -> Cow<'_, str> {
    if let Ok(text) = str::from_utf8(bytes)
        && memchr(LEAD, bytes).is_none()
    {
        return text.into();
    }
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars() {
            match u32::from(character) {
                ..FIRST => text.push(character),
                _ => text.extend(character.to_string().bytes().map(for_byte)),
            }
        }
        text.extend(chunk.invalid().iter().copied().map(for_byte));
    }
    text.into()
}

pub(super) fn to_bytes(text: &str) -> Cow<'_, [u8]> {
    if memchr(LEAD, text.as_bytes()).is_none() {
        return text.as_bytes().into();
    }
    let mut bytes = Vec::new();
    for character in text.chars() {
        match u32::from(character).checked_sub(FIRST) {
            Some(byte) => bytes.push(byte as u8),
            None => bytes.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes()),
        }
    }
    bytes.into()
}
