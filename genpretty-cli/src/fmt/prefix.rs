//! The text that a logger puts before each line of a dump.
//!
//! Nothing marks where a prefix ends. But the second line of a dump is indented further than the
//! first, so the prefix is what the two have in common before that indentation. Numbers count as
//! alike, since a timestamp moves on.
//!
//! ```text
//! 10:02:59 web-1 | got Job {
//! 10:03:00 web-1 |     id: 7,
//! └── prefix ────┘
//! ```
//!
//! A number that is part of a name, as in `web-1` or `app[4711]`, has to be the same: another number
//! means a line of another process.

use genpretty::__private::escape_len;
use genpretty::__private::line::{GUIDE, Indentation, is_blank};

#[derive(Clone, PartialEq)]
pub(super) struct Prefix {
    /// The prefix on the first line, without the spaces after it.
    text: String,
    /// The columns of those spaces.
    gap: usize,
}

impl Prefix {
    /// The prefix of a dump, given its first line up to its bracket, and its second line.
    pub(super) fn find(first: &str, second: &str) -> Option<Self> {
        let (in_first, in_second) = common_start(first, second)?;
        let (text, after) = first.split_at(in_first);
        let gap = Indentation::of(after).columns;
        // `Job(` and `Job    1` have a name in common, and no prefix.
        let is_apart = gap > 0 || !text.ends_with(char::is_alphanumeric);
        let prefix = Self { text: text.into(), gap };
        let item = &second[in_second..];
        let is_indented = Indentation::of(item).columns >= prefix.least_indentation();
        (is_apart && is_indented && !is_blank(item)).then_some(prefix)
    }

    pub(super) fn gap(&self) -> usize {
        self.gap
    }

    /// The fewest columns between the prefix and an item.
    pub(super) fn least_indentation(&self) -> usize {
        self.gap + 2
    }

    /// The length of the prefix on a line, if the line has it, perhaps with other numbers.
    pub(super) fn len_in(&self, line: &str) -> Option<usize> {
        let (_, in_prefix, in_line) = common_units(&self.text, line).last()?;
        (in_prefix == self.text.len()).then_some(in_line)
    }

    pub(super) fn text(&self) -> &str {
        &self.text
    }
}

/// The end of the common prefix in each of two lines, without trailing spaces or unclosed brackets.
fn common_start(first: &str, second: &str) -> Option<(usize, usize)> {
    let mut ends = None;
    let mut open_brackets = 0_usize;
    for (unit, in_first, in_second) in common_units(first, second) {
        match unit {
            "(" | "[" | "{" => open_brackets += 1,
            ")" | "]" | "}" => open_brackets = open_brackets.saturating_sub(1),
            _ => {}
        }
        let is_part = match unit.chars().next() {
            Some(' ' | '\t' | GUIDE) => false,
            // A code right after the prefix ends its colour.
            Some('\x1b') => ends.is_some_and(|(end, _)| end + unit.len() == in_first),
            _ => open_brackets == 0,
        };
        if is_part {
            ends = Some((in_first, in_second));
        }
    }
    ends
}

/// Each unit of the common prefix of two texts, with the position after the unit in both.
fn common_units<'t>(
    first: &'t str,
    second: &'t str,
) -> impl Iterator<Item = (&'t str, usize, usize)> {
    let mut in_first = 0;
    let mut in_second = 0;
    std::iter::from_fn(move || {
        let unit = first_unit(&first[in_first..])?;
        let other = first_unit(&second[in_second..])?;
        let is_in_name =
            matches!(first.as_bytes()[..in_first], [.., b'a'..=b'z', b'-' | b'_' | b'[']);
        if unit != other && (is_in_name || !is_number(unit) || !is_number(other)) {
            return None;
        }
        in_first += unit.len();
        in_second += other.len();
        Some((unit, in_first, in_second))
    })
}

/// A run of digits, an escape sequence, or else one character.
fn first_unit(text: &str) -> Option<&str> {
    let len = match text.chars().next()? {
        '0'..='9' => text.bytes().take_while(u8::is_ascii_digit).count(),
        '\x1b' => escape_len(text.as_bytes()).unwrap_or(1),
        other => other.len_utf8(),
    };
    Some(&text[..len])
}

fn is_number(unit: &str) -> bool {
    unit.starts_with(|c: char| c.is_ascii_digit())
}
