//! Rust's string and character literals within the text of a cell.

use genpretty::__private::unescape_first;

/// The characters that are not part of a literal, with their offsets. For a literal, only the
/// opening quote is yielded.
pub(super) fn outside_literals(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut offset = 0;
    std::iter::from_fn(move || {
        let start = offset;
        let rest = &text[offset..];
        let first = rest.chars().next()?;
        offset += match first {
            '"' => string_prefix(rest).map_or(rest.len(), |(_, len)| len),
            '\'' if !is_prime(&text[..start]) => char_prefix(rest).map_or(1, |(_, len)| len),
            _ => first.len_utf8(),
        };
        Some((start, first))
    })
}

/// Whether an apostrophe after this text ends a name such as `q'`. `b'` starts a byte.
fn is_prime(before: &str) -> bool {
    let before = before.strip_suffix('b').unwrap_or(before);
    before.ends_with(|last: char| last.is_alphanumeric() || last == '\'')
}

/// Splits at the separators that are in no literal and no bracket, and trims the parts. `None`
/// means that the brackets do not balance.
pub(super) fn split_list(text: &str, is_separator: impl Fn(char) -> bool) -> Option<Vec<&str>> {
    let mut parts = Vec::new();
    let mut start = 0;
    let mut depth = 0_usize;
    for (offset, next) in outside_literals(text) {
        match next {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.checked_sub(1)?,
            _ if depth == 0 && is_separator(next) => {
                parts.push(text[start..offset].trim());
                start = offset + next.len_utf8();
            }
            _ => {}
        }
    }
    parts.push(text[start..].trim());
    (depth == 0).then_some(parts)
}

/// The value of a text that is one string literal.
pub(super) fn string(text: &str) -> Option<String> {
    string_prefix(text).filter(|&(_, len)| len == text.len()).map(|(value, _)| value)
}

/// The value of a text that is one character or byte literal.
pub(super) fn character(text: &str) -> Option<char> {
    let text = text.strip_prefix('b').unwrap_or(text);
    char_prefix(text).filter(|&(_, len)| len == text.len()).map(|(value, _)| value)
}

pub(super) fn string_prefix(text: &str) -> Option<(String, usize)> {
    let mut value = String::new();
    let mut rest = text.strip_prefix('"')?;
    while !rest.starts_with('"') {
        let (next, after) = unescape_first(rest)?;
        value.push(next);
        rest = after;
    }
    Some((value, text.len() - rest.len() + 1))
}

fn char_prefix(text: &str) -> Option<(char, usize)> {
    let (value, rest) = unescape_first(text.strip_prefix('\'')?)?;
    Some((value, text.len() - rest.strip_prefix('\'')?.len()))
}
