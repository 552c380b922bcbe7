//! Rules out most of a log's text cheaply, so that it is never tokenized.

use genpretty::__private::line::ends_before_item;
use memchr::{memchr3, memchr3_iter};

#[inline]
pub(in crate::fmt) fn has_opener(line: &[u8]) -> bool {
    memchr3(b'(', b'[', b'{', line).is_some()
}

/// Whether a line may get other line breaks: a value may continue in the next line, or the line is too
/// long and has brackets that can be opened. Those of `sshd[4711]` or `(uid 0)` cannot.
#[inline]
pub(in crate::fmt) fn may_break_otherwise(line: &[u8], width: usize) -> bool {
    if ends_before_item(line) {
        return has_opener(line);
    }
    // No character has more columns than bytes.
    line.trim_ascii_end().len() > width
        && memchr3_iter(b'(', b'[', b'{', line).any(|at| may_open(line, at))
}

fn may_open(line: &[u8], opener: usize) -> bool {
    let is_in_code = line[..opener].ends_with(b"\x1b");
    let inside = &line[opener + 1..];
    match inside.iter().find(|&&byte| IS_STRUCTURE[usize::from(byte)]) {
        _ if is_in_code => false,
        _ if line[opener] == b'{' => true,
        None | Some(b')' | b']' | b'}') => false,
        Some(_) => true,
    }
}

/// The next place in a line at which a value may start.
pub(super) struct Prose {
    /// The position of the next bracket, quote or other byte that matters outside all brackets.
    pub(super) mark: usize,
    /// The start of the last word before that byte, which may be the name of a bracket.
    pub(super) resume_at: usize,
}

/// Skips text outside all brackets, such as a timestamp. Returns `None` if no mark is left.
#[inline]
pub(super) fn skip_prose(line: &[u8], at: usize) -> Option<Prose> {
    let len = line[at..].iter().position(|&byte| IS_MARK[usize::from(byte)])?;
    let before_mark = line[at..at + len].trim_ascii_end();
    let word_start = before_mark.iter().rposition(|&byte| byte == b' ').map_or(0, |it| it + 1);
    Some(Prose { mark: at + len, resume_at: at + word_start })
}

static IS_STRUCTURE: [bool; 256] = table_of(b"()[]{},\"'");

/// Besides brackets and quotes, these are the bytes that start a longer token or make text irregular.
static IS_MARK: [bool; 256] = table_of(b"()[]{}\"'`<|;\x1b");

const fn table_of(bytes: &[u8]) -> [bool; 256] {
    let mut table = [false; 256];
    let mut index = 0;
    while index < bytes.len() {
        table[bytes[index] as usize] = true;
        index += 1;
    }
    table
}
