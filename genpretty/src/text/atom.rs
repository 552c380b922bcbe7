//! What the text of an atom is: a name, a number, a scalar or a `..`.

use core::ops::Range;
use core::str;

use super::literal::char_end;
use crate::escape::escape_len;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum NumberKind {
    Integer,
    Hex,
    Float,
}

/// Which kind of number the text is, if it is one.
pub(crate) fn number(text: &[u8]) -> Option<NumberKind> {
    fn after_digits(text: &[u8]) -> Option<&[u8]> {
        let mut rest = text;
        while let [b'0'..=b'9', later @ ..] = rest {
            rest = later;
        }
        if rest.len() < text.len() { Some(rest) } else { None }
    }
    let text = text.strip_prefix(b"-").unwrap_or(text);
    let Some(mut rest) = after_digits(text) else {
        return matches!(text, b"NaN" | b"inf").then_some(NumberKind::Float);
    };
    if rest.is_empty() {
        return Some(NumberKind::Integer);
    }
    if let Some(digits @ [_, ..]) = text.strip_prefix(b"0x") {
        return digits.iter().all(u8::is_ascii_hexdigit).then_some(NumberKind::Hex);
    }
    if let Some(fraction) = rest.strip_prefix(b".") {
        rest = after_digits(fraction)?;
    }
    if let [b'e', b'-' | b'+', exponent @ ..] | [b'e', exponent @ ..] = rest {
        rest = after_digits(exponent)?;
    }
    rest.is_empty().then_some(NumberKind::Float)
}

/// The sign and magnitude of a decimal or hexadecimal integer.
pub(crate) fn integer(text: &str) -> Option<(bool, u128)> {
    let digits = text.strip_prefix('-').unwrap_or(text);
    let magnitude = match number(text.as_bytes())? {
        NumberKind::Integer => digits.parse().ok()?,
        NumberKind::Hex => u128::from_str_radix(&digits[2..], 16).ok()?,
        NumberKind::Float => return None,
    };
    Some((digits.len() < text.len(), magnitude))
}

/// The value of any number, as near as a float can hold it.
pub(crate) fn float(text: &str) -> Option<f64> {
    match number(text.as_bytes())? {
        NumberKind::Hex => {
            integer(text).map(|(minus, n)| if minus { -(n as f64) } else { n as f64 })
        }
        NumberKind::Integer | NumberKind::Float => text.parse().ok(),
    }
}

/// Whether the text is a number, bool or char: an item that shares a line in an open list.
#[inline(never)]
pub(crate) fn is_scalar(text: &[u8]) -> bool {
    match text.first() {
        Some(b'0'..=b'9' | b'-' | b'N' | b'i') => number(text).is_some(),
        Some(b't' | b'f') => matches!(text, b"true" | b"false"),
        Some(b'\'') => char_end(text, 0) == Some(text.len()),
        Some(b'\x1b') => is_colored_scalar(text),
        _ => false,
    }
}

/// As `is_scalar` for a part of a text, and without a loop if that is an integer.
#[inline(always)]
pub(crate) fn is_scalar_in(text: &[u8], part: Range<usize>) -> bool {
    const LANES: u128 = u128::MAX / 0xff;
    let start = part.start + usize::from(text.get(part.start) == Some(&b'-'));
    let digits = text.get(start..).and_then(<[u8]>::first_chunk).map_or(0, |window| {
        // A digit becomes less than 10, and anything else overflows into its lane's high bit.
        let values = u128::from_le_bytes(*window) ^ (LANES * 0x30);
        ((values.wrapping_add(LANES * 0x76) | values) & (LANES * 0x80)).trailing_zeros() as usize
            / 8
    });
    (digits > 0 && start + digits == part.end) || is_scalar(&text[part])
}

/// Whether the text is a scalar with escape sequences round it.
#[cold]
fn is_colored_scalar(mut text: &[u8]) -> bool {
    while let Some(len) = escape_len(text) {
        text = &text[len..];
    }
    let end = text.iter().position(|&byte| byte == b'\x1b').unwrap_or(text.len());
    let (scalar, mut after) = text.split_at(end);
    while let Some(len) = escape_len(after) {
        after = &after[len..];
    }
    after.is_empty() && is_scalar(scalar)
}

/// For `..` this is 0, and for `.. 3 more` it is 3.
#[inline]
pub(crate) fn omitted_count(text: &[u8]) -> Option<usize> {
    match text.strip_prefix(b"..")? {
        [] => Some(0),
        [b' ', count @ .., b' ', b'm', b'o', b'r', b'e'] if matches!(count, [b'1'..=b'9', ..]) => {
            str::from_utf8(count).ok()?.parse().ok().filter(|&count| count < usize::MAX)
        }
        _ => None,
    }
}
