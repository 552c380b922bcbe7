//! The literals and markers of `Debug` text.
//!
//! Filling, colour, sorting and the bridge all judge an atom by its text and by these functions,
//! so a value is treated alike whether it came through `Pretty` or through `Debug`.

use alloc::string::String;
use core::ops::Range;

use crate::width::color_code_len;

/// How the search for a string's closing quote came out.
pub(crate) enum StringEnd {
    /// The position after the closing quote.
    At(usize),
    /// The quote opens no string.
    Lone,
    /// The text ended first.
    Unfinished,
}

/// Finds the end of the string literal whose opening quote is at `start`.
pub(crate) fn string_end(text: &[u8], start: usize) -> StringEnd {
    // An escaped quote, or inches.
    if start > 0 && matches!(text[start - 1], b'\\' | b'0'..=b'9') {
        return StringEnd::Lone;
    }
    let mut at = start + 1;
    while let Some(&byte) = text.get(at) {
        match byte {
            b'\\' if text.get(at + 1) != Some(&b'\n') => at += 1,
            b'\n' => return StringEnd::Lone,
            // A quote with a word after it starts the next string and does not end this one.
            b'"' if text.get(at + 1).is_some_and(|&next| is_word(next)) => return StringEnd::Lone,
            b'"' => return StringEnd::At(at + 1),
            _ => {}
        }
        at += 1;
    }
    StringEnd::Unfinished
}

/// The position after the char literal whose opening quote is at `start`, if it is one.
pub(crate) fn char_end(text: &[u8], start: usize) -> Option<usize> {
    let len = match text[start + 1..] {
        [b'\\', b'u', b'{', ref rest @ ..] => {
            let digits = rest.iter().take(7).position(|byte| !byte.is_ascii_hexdigit())?;
            (rest[digits] == b'}').then_some(digits + 4)?
        }
        [b'\\', b'x', high, low, ..] if high.is_ascii_hexdigit() && low.is_ascii_hexdigit() => 4,
        [b'\\', b' '..=b'~', ..] => 2,
        [b'\'' | b'\n', ..] | [] => return None,
        [first, ..] => first.leading_ones().max(1) as usize,
    };
    (text.get(start + 1 + len) == Some(&b'\'')).then_some(start + len + 2)
}

/// Whether a byte can be part of a name or a number.
#[inline]
pub fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || !byte.is_ascii()
}

/// Whether the text is a name, or a path of names such as `Expr::Unit`.
pub(crate) fn is_name(text: &str) -> bool {
    text.split("::").all(|part| {
        part.starts_with(|c: char| c.is_alphabetic() || c == '_') && part.bytes().all(is_word)
    })
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Number {
    Integer,
    Hex,
    Float,
}

/// Which kind of number the text is, if it is one.
pub(crate) fn number(text: &[u8]) -> Option<Number> {
    fn after_digits(text: &[u8]) -> Option<&[u8]> {
        let digits = text.iter().take_while(|byte| byte.is_ascii_digit()).count();
        (digits > 0).then(|| &text[digits..])
    }
    let text = text.strip_prefix(b"-").unwrap_or(text);
    let Some(mut rest) = after_digits(text) else {
        return matches!(text, b"NaN" | b"inf").then_some(Number::Float);
    };
    if rest.is_empty() {
        return Some(Number::Integer);
    }
    if let Some(digits @ [_, ..]) = text.strip_prefix(b"0x") {
        return digits.iter().all(u8::is_ascii_hexdigit).then_some(Number::Hex);
    }
    if let Some(fraction) = rest.strip_prefix(b".") {
        rest = after_digits(fraction)?;
    }
    if let [b'e', b'-' | b'+', exponent @ ..] | [b'e', exponent @ ..] = rest {
        rest = after_digits(exponent)?;
    }
    rest.is_empty().then_some(Number::Float)
}

/// The sign and magnitude of a decimal or hexadecimal integer.
pub(crate) fn integer(text: &str) -> Option<(bool, u128)> {
    let digits = text.strip_prefix('-').unwrap_or(text);
    let magnitude = match number(text.as_bytes())? {
        Number::Integer => digits.parse().ok()?,
        Number::Hex => u128::from_str_radix(&digits[2..], 16).ok()?,
        Number::Float => return None,
    };
    Some((digits.len() < text.len(), magnitude))
}

/// The value of any number, as near as a float can hold it.
pub(crate) fn float(text: &str) -> Option<f64> {
    match number(text.as_bytes())? {
        Number::Hex => integer(text).map(|(minus, n)| if minus { -(n as f64) } else { n as f64 }),
        Number::Integer | Number::Float => text.parse().ok(),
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

#[cold]
fn is_colored_scalar(text: &[u8]) -> bool {
    let mut text = str::from_utf8(text).unwrap_or_default();
    while let Some(len) = color_code_len(text) {
        text = &text[len..];
    }
    while let Some(at) =
        text.rfind('\x1b').filter(|&at| color_code_len(&text[at..]) == Some(text.len() - at))
    {
        text = &text[..at];
    }
    !text.starts_with('\x1b') && is_scalar(text.as_bytes())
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

/// The position after the string or char literal that starts at `start`, if one does.
pub fn literal_end(text: &[u8], start: usize) -> Option<usize> {
    match text.get(start)? {
        b'"' if let StringEnd::At(end) = string_end(text, start) => Some(end),
        b'\'' => char_end(text, start),
        _ => None,
    }
}

/// Splits the inside of a literal into the text of each character, which may be an escape.
pub(crate) fn characters(mut inside: &str) -> impl Iterator<Item = &str> {
    core::iter::from_fn(move || {
        let len = match inside.as_bytes() {
            [b'\\', b'u', b'{', rest @ ..] => {
                rest.iter().take(7).position(|&byte| byte == b'}').map_or(2, |digits| digits + 4)
            }
            [b'\\', b'x', high, low, ..] if high.is_ascii() && low.is_ascii() => 4,
            [b'\\', next, ..] if next.is_ascii() => 2,
            _ => inside.chars().next()?.len_utf8(),
        };
        let (character, rest) = inside.split_at(len);
        inside = rest;
        Some(character)
    })
}

/// What a string or char literal stands for. An escape that is no character stays as it is.
pub(crate) fn unescape(literal: &str) -> String {
    let mut value = String::with_capacity(literal.len());
    for text in characters(&literal[1..literal.len() - 1]) {
        match unescape_first(text) {
            // A byte over 0x7f is a part of a character at most.
            Some((character, "")) if character.is_ascii() || !text.starts_with(r"\x") => {
                value.push(character);
            }
            _ => value.push_str(text),
        }
    }
    value
}

/// The first character, which may be an escape, and the text after it.
pub fn unescape_first(text: &str) -> Option<(char, &str)> {
    let mut rest = text.chars();
    let first = rest.next()?;
    if first != '\\' {
        return Some((first, rest.as_str()));
    }
    let (kind, rest) = (rest.next()?, rest.as_str());
    let (digits, rest) = match kind {
        'n' => return Some(('\n', rest)),
        'r' => return Some(('\r', rest)),
        't' => return Some(('\t', rest)),
        '0' => return Some(('\0', rest)),
        '\\' | '"' | '\'' => return Some((kind, rest)),
        'x' => rest.split_at_checked(2)?,
        'u' => {
            let rest = rest.strip_prefix('{')?;
            let (digits, rest) = rest.split_at(rest.find(|next: char| !next.is_ascii_hexdigit())?);
            (digits, rest.strip_prefix('}')?)
        }
        _ => return None,
    };
    Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, rest))
}
