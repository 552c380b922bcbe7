//! How a line of a log starts and ends, ignoring colour codes. The redactor and the command use it.

#![allow(missing_docs, reason = "it is public only for the command")]

use crate::escape::escape_len;

/// The character that `guides` draws in place of a space of indentation.
pub const GUIDE: char = '│';

/// The characters that separate the cells of a table, or a gutter from its source.
pub const BARS: [char; 5] = ['|', '│', '┃', '║', '┆'];

/// The text without its leading escape sequences.
#[inline]
pub fn after_codes(mut text: &[u8]) -> &[u8] {
    while text.first() == Some(&0x1b) {
        let Some(len) = escape_len(text) else { break };
        text = &text[len..];
    }
    text
}

/// The text without its trailing colour codes.
#[inline]
pub fn before_codes(mut text: &[u8]) -> &[u8] {
    while let [start @ .., b'm' | b'K'] = text {
        let parameters = start.iter().rev().take_while(|byte| matches!(byte, b'0'..=b'?')).count();
        let [before @ .., 0x1b, b'['] = &start[..start.len() - parameters] else { break };
        text = before;
    }
    text
}

/// The text without its trailing whitespace and colour codes.
#[inline]
pub fn trim_end(mut text: &[u8]) -> &[u8] {
    loop {
        let trimmed = text.trim_ascii_end();
        text = before_codes(trimmed);
        if text.len() == trimmed.len() {
            return text;
        }
    }
}

/// The line without its LF or CRLF.
#[inline]
pub fn without_end(line: &str) -> &str {
    line.strip_suffix('\n').map_or(line, |line| line.strip_suffix('\r').unwrap_or(line))
}

/// The size of a line's leading spaces, tabs and guides, with the colour codes between them.
#[derive(Clone, Copy, Debug)]
pub struct Indentation {
    pub bytes: usize,
    pub columns: usize,
}

impl Indentation {
    #[inline]
    pub fn of(line: &str) -> Self {
        let spaces = line.bytes().take_while(|&byte| byte == b' ').count();
        let mut found = Self { bytes: spaces, columns: spaces };
        loop {
            let rest = match after_codes(&line.as_bytes()[found.bytes..]) {
                // The three bytes are the UTF-8 of a guide.
                [b' ', rest @ ..] | [0xe2, 0x94, 0x82, rest @ ..] => {
                    found.columns += 1;
                    rest
                }
                [b'\t', rest @ ..] => {
                    found.columns = (found.columns + 1).next_multiple_of(8);
                    rest
                }
                _ => return found,
            };
            found.bytes = line.len() - rest.len();
        }
    }
}

/// The line from its first token on.
#[inline]
pub fn content(line: &str) -> &[u8] {
    after_codes(&line.as_bytes()[Indentation::of(line).bytes..])
}

#[inline]
pub fn is_blank(line: &str) -> bool {
    matches!(content(line), [] | [b'\r' | b'\n', ..])
}

#[inline]
pub fn starts_with_closer(line: &str) -> bool {
    matches!(content(line), [b')' | b']' | b'}', ..])
}

/// Whether the line ends in an opening bracket or a comma, so that an item of a dump may follow.
#[inline]
pub fn ends_before_item(line: &[u8]) -> bool {
    matches!(trim_end(line), [.., b'(' | b'[' | b'{' | b','])
}
