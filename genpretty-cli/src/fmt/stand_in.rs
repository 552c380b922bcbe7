//! Characters that stand in for bytes while text is laid out.
//!
//! The library takes only UTF-8, and a log may hold any bytes. It also breaks a line at each comma
//! outside double quotes, but some commas are a part of a leaf. Both kinds of byte are swapped for one
//! of the last 256 code points, which are for private use. These stand-ins are one column wide and
//! read as letters. They are swapped back on output.
//!
//! ```text
//! 'a, b'  and the byte 0xE9   ─▶   'a\u{10ff2c} b' \u{10ffe9}
//! ```
//!
//! Such a code point in the input is itself swapped, byte by byte, so that it too comes back.

use std::borrow::Cow;

use genpretty::__private::escape_len;
use memchr::memchr;

/// The stand-in for the byte 0.
const FIRST: u32 = 0x10_ff00;

/// The first byte of each stand-in, which is rare in any text.
const LEAD: u8 = 0xf4;

pub(super) fn for_byte(byte: u8) -> char {
    char::from_u32(FIRST + u32::from(byte)).expect("the last code point is U+10FFFF")
}

/// Adds text with stand-ins for its punctuation, so that the library takes the text for one leaf.
pub(super) fn push_protected(mut text: &str, out: &mut String) {
    while let Some(first) = text.chars().next() {
        let len = escape_len(text.as_bytes()).unwrap_or(first.len_utf8());
        match first {
            '(' | ')' | '[' | ']' | '{' | '}' | ',' | ':' | '"' | '\'' => {
                out.push(for_byte(first as u8));
            }
            _ => out.push_str(&text[..len]),
        }
        text = &text[len..];
    }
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
