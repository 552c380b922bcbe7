//! Finds the code that a message quotes in backticks, which is no value however it looks.
//!
//! ```text
//! error: pattern `Some(Job { id: 0, .. })` not covered                     code
//! called `Result::unwrap()` on an `Err` value: Os { code: 2, kind: Gone }  code, code, and a value
//!   left: `Job { id: 7, owner: None }`,                                    a value
//! ```

use genpretty::__private::line::before_codes;
use memchr::memchr;

/// What a failed assertion writes before a value in backticks: in older Rust, and in assert_matches.
const BEFORE_VALUES: [&[u8]; 3] = [b"left: ", b"right: ", b"assertion failed: "];

/// The position after the closing backtick, if quoted code starts at `start`.
#[inline]
pub(super) fn code_end(line: &[u8], start: usize, is_outside_brackets: bool) -> Option<usize> {
    if line[start] != b'`' {
        return None;
    }
    let before = before_codes(&line[..start]);
    let is_opening = matches!(before, [] | [.., b' ' | b'\t' | b'(' | b'[']);
    if !is_opening || BEFORE_VALUES.iter().any(|text| before.ends_with(text)) {
        return None;
    }
    let code = &line[start + 1..][..memchr(b'`', &line[start + 1..])?];
    // Inside a value, the next backtick may belong to another item.
    (is_outside_brackets || is_balanced(code)).then_some(start + code.len() + 2)
}

fn is_balanced(code: &[u8]) -> bool {
    let count = |marks: &[u8]| code.iter().filter(|byte| marks.contains(byte)).count();
    count(b"([{") == count(b")]}") && count(b"\"") % 2 == 0
}
