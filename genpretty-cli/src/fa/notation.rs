//! The signs that have a meaning in a table, on which its reader and its writer must agree.

use std::fmt;

use super::literal;
use crate::Result;

/// The labels that stand for the empty word.
pub(super) const EPSILON: [&str; 3] = ["ε", "λ", "ϵ"];

/// Labels that may have been meant as ε. They are listed in lower case, and without LaTeX's
/// backslash.
const LIKE_EPSILON: [&str; 13] =
    ["eps", "epsilon", "varepsilon", "lambda", "ε", "λ", "∈", "∊", "ɛ", "𝜀", "𝜖", "𝜆", "𝛆"];

pub(super) const BARS: [char; 2] = ['│', '|'];
pub(super) const START_MARKS: [&str; 3] = ["→", "->", ">"];
pub(super) const FINAL_MARK: char = '*';
pub(super) const DOTS: &str = "..=";

pub(super) fn is_part_of_rule(next: char) -> bool {
    "-=+:| \t".contains(next) || ('─'..='╿').contains(&next)
}

/// Whether a name reads back without quotes, as a row's first cell and as a member of a set.
pub(super) fn can_be_bare(name: &str) -> bool {
    if !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        return true;
    }
    let is_visible = |next: char| "\"'\\".contains(next) || next.escape_debug().len() == 1;
    let is_safe = |(offset, next): (usize, char)| match next {
        '"' => literal::string_prefix(&name[offset..]).is_some_and(|(_, len)| len < name.len()),
        _ => next != '\\' && !BARS.contains(&next),
    };
    name.chars().all(is_visible)
        && !name.chars().all(is_part_of_rule)
        && literal::outside_literals(name).all(is_safe)
        && list(name).is_ok_and(|parts| parts == [name])
        && Marked::parse(name).name == name
}

/// Whether a symbol's name would be read as something else at the head of a column.
pub(super) fn is_special_heading(name: &str) -> bool {
    means_epsilon(name) || name.contains(DOTS) || literal::character(name).is_some()
}

pub(super) fn means_epsilon(heading: &str) -> bool {
    EPSILON.contains(&heading) || ["eps", "epsilon", "lambda"].contains(&heading)
}

/// Whether a label that names a symbol may have been meant as ε.
pub(super) fn is_like_epsilon(label: &str) -> bool {
    LIKE_EPSILON.contains(&&*label.trim_start_matches('\\').to_lowercase())
}

pub(super) fn list(text: &str) -> Result<Vec<&str>> {
    let parts = literal::split_list(text, |next| next == ',');
    Ok(parts.ok_or_else(|| format!("the brackets of {text} do not match"))?)
}

/// A row's first cell.
#[derive(PartialEq)]
pub(super) struct Marked<'a> {
    pub(super) is_start: bool,
    pub(super) is_final: bool,
    pub(super) name: &'a str,
}

impl<'a> Marked<'a> {
    pub(super) fn parse(cell: &'a str) -> Self {
        let mut marked = Self { is_start: false, is_final: false, name: cell };
        loop {
            let name = marked.name;
            if let Some(rest) = START_MARKS.iter().find_map(|mark| name.strip_prefix(mark)) {
                marked = Self { is_start: true, name: rest.trim_start(), ..marked };
            } else if let Some(rest) = name.strip_prefix(FINAL_MARK) {
                marked = Self { is_final: true, name: rest.trim_start(), ..marked };
            } else {
                return marked;
            }
        }
    }
}

impl fmt::Display for Marked<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let start = if self.is_start { "→" } else { "" };
        let star = if self.is_final { "*" } else { "" };
        write!(f, "{start}{star}{}", self.name)
    }
}
