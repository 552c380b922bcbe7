//! Finds the roles in a piece of `Debug` text.

use crate::document::theme::Role;
use crate::escape::escape_len;
use crate::text::literal::literal_end;
use crate::text::name::{after_word, is_word};

/// Splits the text into pieces that each have one role or none, and passes them to `emit` in order.
pub(crate) fn highlight(text: &str, mut emit: impl FnMut(&str, Option<Role>)) {
    let mut done = 0;
    let mut at = 0;
    while at < text.len() {
        let (end, role) = token(text, at);
        if role.is_some() {
            if done < at {
                emit(&text[done..at], None);
            }
            emit(&text[at..end], role);
            done = end;
        }
        at = end;
    }
    if done < text.len() {
        emit(&text[done..], None);
    }
}

/// The end and the role of the token that starts at `at`.
fn token(text: &str, at: usize) -> (usize, Option<Role>) {
    let bytes = text.as_bytes();
    let starts_item = at == 0 || matches!(bytes[at - 1], b' ' | b'(' | b'[' | b'{');
    let found = match bytes[at..] {
        [b'"' | b'\'', ..] => literal_end(bytes, at).map(|end| (end, Role::String)),
        [b'0'..=b'9', ..] => Some((number_end(bytes, at), Role::Number)),
        [b'-', b'0'..=b'9', ..] | [b'-', b'i', b'n', b'f', ..] if starts_item => {
            Some((number_end(bytes, at + 1), Role::Number))
        }
        [b'.' | b'<' | b'#', ..] if starts_item => {
            marker_len(&text[at..]).map(|len| (at + len, Role::Marker))
        }
        [b'\x1b', ..] => return (at + escape_len(&bytes[at..]).unwrap_or(1), None),
        [first, ..] if is_word(first) => return word(text, at),
        _ => None,
    };
    found.map_or((at + 1, None), |(end, role)| (end, Some(role)))
}

fn word_end(bytes: &[u8], at: usize) -> usize {
    bytes.len() - after_word(&bytes[at..]).len()
}

fn number_end(bytes: &[u8], mut at: usize) -> usize {
    loop {
        at = word_end(bytes, at);
        match bytes[at - 1..] {
            [_, b'.', b'0'..=b'9', ..] | [b'e', b'-' | b'+', b'0'..=b'9', ..] => at += 1,
            _ => return at,
        }
    }
}

fn word(text: &str, at: usize) -> (usize, Option<Role>) {
    let end = word_end(text.as_bytes(), at);
    let (word, rest) = (&text[at..end], &text[end..]);
    let role = if matches!(word, "true" | "false" | "NaN" | "inf") {
        Some(Role::Number)
    } else if word.starts_with(char::is_uppercase)
        || rest.starts_with('(')
        || rest.starts_with(" {")
    {
        Some(Role::Type)
    } else {
        rest.starts_with(": ").then_some(Role::Field)
    };
    (end, role)
}

/// The length of the `..`, `.. 3 more`, `#1` or `<remark>` that the text starts with.
fn marker_len(text: &str) -> Option<usize> {
    let item = text.bytes().take(80).take_while(|byte| !b",)]}".contains(byte)).count();
    let item = text.get(..item)?.trim_end();
    let is_marker = match item.as_bytes() {
        b".." | [b'<', .., b'>'] => true,
        [b'#', digits @ ..] => !digits.is_empty() && digits.iter().all(u8::is_ascii_digit),
        _ => item.starts_with(".. ") && item.ends_with(" more"),
    };
    is_marker.then_some(item.len())
}
