//! Rules out most lines of a log cheaply, so that they are copied without being tokenized.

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

static IS_STRUCTURE: [bool; 256] = {
    let bytes = b"()[]{},\"'";
    let mut table = [false; 256];
    let mut index = 0;
    while index < bytes.len() {
        table[bytes[index] as usize] = true;
        index += 1;
    }
    table
};
