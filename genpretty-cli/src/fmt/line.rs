//! How a line starts and ends, with colour codes looked through.

use genpretty::__private::escape_len;
use memchr::memrchr;

/// What `--guides` draws in place of a space of indentation.
pub(super) const GUIDE: char = '│';

/// The text after the escape sequences that it starts with.
#[inline]
pub(super) fn after_codes(mut text: &[u8]) -> &[u8] {
    while text.first() == Some(&0x1b)
        && let Some(len) = escape_len(text)
    {
        text = &text[len..];
    }
    text
}

/// The text before the colour codes that it ends with.
#[inline]
pub(super) fn before_codes(mut text: &[u8]) -> &[u8] {
    /// A code with three true colours is shorter.
    const LONGEST_CODE: usize = 64;
    while matches!(text.last(), Some(b'm' | b'K')) {
        let near = text.len().saturating_sub(LONGEST_CODE);
        match memrchr(0x1b, &text[near..]).map(|at| text.split_at(near + at)) {
            Some((before, code)) if escape_len(code) == Some(code.len()) => text = before,
            _ => break,
        }
    }
    text
}

/// The text before the spaces, line end and colour codes that it ends with.
#[inline]
pub(super) fn trim_end(mut text: &[u8]) -> &[u8] {
    loop {
        let trimmed = text.trim_ascii_end();
        text = before_codes(trimmed);
        if text.len() == trimmed.len() {
            return text;
        }
    }
}

/// A line without its LF or CRLF.
pub(super) fn without_end(line: &str) -> &str {
    line.strip_suffix('\n').map_or(line, |line| line.strip_suffix('\r').unwrap_or(line))
}

/// The spaces, tabs and guides that a line starts with, and the colour codes between them.
#[derive(Clone, Copy)]
pub(super) struct Indentation {
    pub(super) bytes: usize,
    pub(super) columns: usize,
}

impl Indentation {
    #[inline]
    pub(super) fn of(line: &str) -> Self {
        let spaces = line.bytes().take_while(|&byte| byte == b' ').count();
        let mut found = Self { bytes: spaces, columns: spaces };
        loop {
            let rest = match after_codes(&line.as_bytes()[found.bytes..]) {
                // The last three bytes are a guide.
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

/// A line from its first token on.
pub(super) fn content(line: &str) -> &[u8] {
    after_codes(&line.as_bytes()[Indentation::of(line).bytes..])
}

pub(super) fn is_blank(line: &str) -> bool {
    matches!(content(line), [] | [b'\r' | b'\n', ..])
}

pub(super) fn starts_with_closer(line: &str) -> bool {
    matches!(content(line), [b')' | b']' | b'}', ..])
}

/// Whether a line ends as those of a dump do that an item follows.
#[inline]
pub(super) fn ends_before_item(line: &[u8]) -> bool {
    matches!(trim_end(line), [.., b'(' | b'[' | b'{' | b','])
}
