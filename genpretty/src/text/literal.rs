//! String and char literals, as `Debug` writes them.

use alloc::string::String;

use super::name::is_word;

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
    // A quote after a backslash is escaped, and one after a digit means inches.
    if start > 0 && matches!(text[start - 1], b'\\' | b'0'..=b'9') {
        return StringEnd::Lone;
    }
    let mut at = start + 1;
    while at < text.len() {
        match text[at] {
            // Most bytes take only this one comparison, or the next.
            b']'.. | b'#'..=b'[' => {}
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

/// The most hashes of a raw string. Each different count of hashes can cost one more pass over a
/// text.
const MAX_HASHES: usize = 8;

/// If the quote at `start` opens a raw string such as `r#"5" (x"#`, the number of its hashes.
#[inline]
pub(crate) fn raw_hashes(text: &[u8], start: usize) -> Option<usize> {
    let is_hash = |byte: &&u8| **byte == b'#';
    let hashes = text[..start].iter().rev().take(MAX_HASHES).take_while(is_hash).count();
    let before = match text[..start - hashes] {
        [ref before @ .., b'b' | b'c', b'r'] | [ref before @ .., b'r'] => before,
        _ => return None,
    };
    // In `\r"` the `r` is that of an escape.
    before.last().is_none_or(|&last| !is_word(last) && last != b'\\').then_some(hashes)
}

/// Finds the end of the raw string whose opening quote is at `start`, on the same line.
#[cold]
pub(crate) fn raw_string_end(text: &[u8], start: usize, hashes: usize) -> StringEnd {
    for at in start + 1..text.len() {
        let end = at + 1 + hashes;
        match text[at] {
            b'\n' => return StringEnd::Lone,
            b'"' if end > text.len() => break,
            b'"' if text[at + 1..end].iter().all(|&byte| byte == b'#') => {
                let is_before_word = text.get(end).is_some_and(|&next| is_word(next));
                return if is_before_word { StringEnd::Lone } else { StringEnd::At(end) };
            }
            // To stop at the next such opening keeps the time linear.
            b'"' if raw_hashes(text, at) == Some(hashes) => return StringEnd::Lone,
            _ => {}
        }
    }
    StringEnd::Unfinished
}

/// Whether all of the text is one string literal with a line break in it, as source code has them.
pub(crate) fn is_string_of_lines(text: &[u8]) -> bool {
    let is_prefix = |byte: &&u8| matches!(byte, b'b' | b'c' | b'r' | b'#');
    let start = text.iter().take_while(is_prefix).count();
    if text.get(start) != Some(&b'"') || !text.contains(&b'\n') {
        return false;
    }
    let hashes = raw_hashes(text, start);
    let mut at = start + 1;
    while let Some(&byte) = text.get(at) {
        let end = at + 1 + hashes.unwrap_or(0);
        if byte == b'"' && text.get(at + 1..end).is_some_and(|it| it.iter().all(|&it| it == b'#')) {
            return end == text.len();
        }
        at += if byte == b'\\' && hashes.is_none() { 2 } else { 1 };
    }
    false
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

/// The position after the string or char literal that starts at `start`, if one does.
pub(crate) fn literal_end(text: &[u8], start: usize) -> Option<usize> {
    match text.get(start)? {
        b'"' => match string_end(text, start) {
            StringEnd::At(end) => Some(end),
            StringEnd::Lone | StringEnd::Unfinished => None,
        },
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
