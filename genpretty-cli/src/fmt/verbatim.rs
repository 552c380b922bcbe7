//! Lines that have to stay as they are, whatever they hold, since they line up with their
//! neighbours: source snippets, the rows of tables, and diffs.
//!
//! ```text
//! 4 |     let job = Job { id: 7 };        a snippet has a gutter
//!   |               ^^^^^^^^^^^^^
//! | ada | Job { id: 7 } |                 a row ends in a bar
//! @@ -1,3 +1,3 @@                         a diff starts at a header, or at a changed line,
//!  Job {                                  and continues while lines start with a space or a sign
//! -    id: 7,
//! ```

use std::sync::LazyLock;

use genpretty::__private::escape_len;
use genpretty::__private::line::{BARS, after_codes, before_codes, ends_before_item, trim_end};
use memchr::{memchr, memmem};

/// Tracks whether the lines of a text are in a diff.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Diffs {
    is_inside: bool,
}

impl Diffs {
    /// Takes note of the next line, and returns whether it is a line of a diff.
    #[inline]
    pub(super) fn read(&mut self, line: &[u8]) -> bool {
        if let Some(change) = after_sign(line) {
            // A list in Markdown, or `---- stdout ----`, has no unchanged lines after it.
            self.is_inside |= after_codes(change).starts_with(b"  ") || ends_before_item(line);
            return true;
        }
        let line = after_codes(line);
        if !matches!(line, [b' ' | b'\\' | b'\r' | b'\n', ..]) {
            self.is_inside = is_header(line);
        }
        self.is_inside
    }
}

/// Whether a line is one that a diff adds or removes.
pub(super) fn is_change(line: &[u8]) -> bool {
    after_sign(line).is_some()
}

/// The text after the sign of a changed line. `<` and `>` are the signs of `diff` and of
/// pretty_assertions.
#[inline]
fn after_sign(line: &[u8]) -> Option<&[u8]> {
    let starts_with_digit = |text: &[u8]| text.first().is_some_and(u8::is_ascii_digit);
    match after_codes(line) {
        [b'+' | b'-', rest @ ..] => Some(rest),
        // `<6>` starts a line of syslog.
        [b'<' | b'>', rest @ ..] if !starts_with_digit(rest) => Some(rest),
        // A test runner may indent a diff. But `-1` and `<cycle>` are the items of a dump.
        [b' ' | b'\t', rest @ ..] => match after_codes(rest.trim_ascii_start()) {
            [b'+' | b'-', rest @ ..] if !starts_with_digit(rest) && !rest.starts_with(b"inf") => {
                Some(rest)
            }
            [b'<' | b'>', rest @ ..] if !rest.first().is_some_and(u8::is_ascii_lowercase) => {
                Some(rest)
            }
            _ => None,
        },
        _ => None,
    }
}

/// The headers are those of a unified diff, pretty_assertions, similar-asserts and our own `diff`.
#[inline]
fn is_header(line: &[u8]) -> bool {
    match line {
        [b'@', b'@', b' ', b'-', ..] => true,
        [b'D', b'i', b'f', b'f', rest @ ..] => {
            let rest = after_codes(rest);
            rest.starts_with(b"erences (") || after_codes(rest.trim_ascii()).starts_with(b"< ")
        }
        [b'.', ..] => memmem::find(line, " → ".as_bytes()).is_some(),
        _ => false,
    }
}

/// Whether a line has the sign of a diff after a prefix, and then the indentation of a dump, as
/// `web-1  | -    id: Id(7),` has.
pub(super) fn is_change_after_prefix(line: &[u8]) -> bool {
    static INDENTATION: LazyLock<memmem::Finder> = LazyLock::new(|| memmem::Finder::new("    "));
    // In a string, a sign means nothing.
    let start = &line[..memchr(b'"', line).unwrap_or(line.len())];
    INDENTATION.find_iter(start).any(|at| match before_codes(&start[..at]) {
        [prefix @ .., b'+' | b'-' | b'<' | b'>'] => before_codes(prefix).ends_with(b" "),
        _ => false,
    })
}

pub(super) fn is_row_or_snippet(line: &str) -> bool {
    let start = after_codes(after_codes(line.as_bytes()).trim_ascii_start());
    let may_have_gutter = match start {
        [b'0'..=b'9', ..] => {
            let digits = start.iter().take_while(|byte| byte.is_ascii_digit()).count();
            matches!(start[digits..], [b' ' | 0x1b, ..])
        }
        [b'=', ..] => true,
        _ => false,
    };
    // The UTF-8 of each of the other bars starts with 0xe2.
    if !may_have_gutter && memchr::memchr2(b'|', 0xe2, line.as_bytes()).is_none() {
        return false;
    }
    let line = without_codes(trim_end(line.as_bytes()));
    is_row(&line) || starts_with_gutter(line.trim_start()) || has_gutter_after_prefix(&line)
}

fn is_row(line: &str) -> bool {
    line.strip_suffix(BARS).is_some_and(|cells| cells.contains(BARS))
}

/// As in `4 | `, `4 + `, `  | `, `= note: ` and insta's `4     4 │`.
fn starts_with_gutter(line: &str) -> bool {
    if line.starts_with("| ") || line.starts_with("= ") {
        return true;
    }
    let Some((number, rest)) = line.split_once(' ') else { return false };
    let is_suggestion = ["+ ", "- ", "~ "].iter().any(|sign| rest.starts_with(sign));
    let after_numbers = rest.trim_start_matches(|c: char| c == ' ' || c.is_ascii_digit());
    is_line_number(number) && (is_suggestion || after_numbers.starts_with(BARS))
}

/// As in a compiler's message in the log of a CI job.
fn has_gutter_after_prefix(line: &str) -> bool {
    // As in `web-1  | 4 | `, where the first bar is the prefix's.
    let starts_with_name = line.starts_with(|first: char| first.is_ascii_lowercase());
    let mut gutters = line.match_indices(" | ").take(2).enumerate();
    gutters.any(|(index, (at, bar))| {
        let number = line[..at].rsplit(' ').next().unwrap_or_default();
        // In `10:02 | 4711 | INFO` the number is a field of the log.
        let may_be_field = index > 0 && !starts_with_name && !line[at..].starts_with(" |   ");
        let has_number = is_line_number(number) && !may_be_field;
        let marks = line[at + bar.len()..].trim_start();
        let is_underline = number.is_empty() && (marks.starts_with('^') || marks.starts_with("--"));
        has_number || is_underline
    })
}

fn is_line_number(word: &str) -> bool {
    (1..=6).contains(&word.len()) && word.bytes().all(|byte| byte.is_ascii_digit())
}

fn without_codes(mut line: &[u8]) -> String {
    let mut plain = Vec::with_capacity(line.len());
    while let Some(at) = memchr(0x1b, line) {
        plain.extend_from_slice(&line[..at]);
        line = &line[at + escape_len(&line[at..]).unwrap_or(1)..];
    }
    plain.extend_from_slice(line);
    String::from_utf8(plain).expect("escape sequences start and end in ASCII")
}
