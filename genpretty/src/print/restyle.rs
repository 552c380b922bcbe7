//! Applies the options for numbers and strings to an atom of `Debug` text.

use alloc::string::String;

use super::Printer;
use super::numbers::Number as _;
use crate::text::atom::{self, NumberKind};
use crate::text::literal::literal_end;
use crate::text::name::is_word;

impl Printer<'_> {
    pub(crate) fn restyled(&mut self, text: &str) {
        let is_bound = |text: &str| text.is_empty() || atom::number(text.as_bytes()).is_some();
        let range = ["..=", ".."].into_iter().find_map(|dots| {
            let (start, end) = text.split_once(dots)?;
            (is_bound(start) && is_bound(end)).then_some([start, dots, end])
        });
        for part in range.unwrap_or([text, "", ""]) {
            if self.restyled_number(part).is_some() {
                continue;
            }
            match self.content.leaves.floats.rounds() {
                true => self.with_floats_rounded(part),
                false => self.other_atom(part),
            }
        }
    }

    /// Prints the text if it is a number that an option changes.
    fn restyled_number(&mut self, text: &str) -> Option<()> {
        let leaves = &self.content.leaves;
        match atom::number(text.as_bytes())? {
            NumberKind::Integer if leaves.hex => {
                let (negative, magnitude) = atom::integer(text)?;
                self.hex(negative, magnitude);
            }
            NumberKind::Float if !leaves.floats.are_default() => {
                atom::float(text)?.print_styled(self)
            }
            _ => return None,
        }
        Some(())
    }

    /// Rounds the floats in free text, such as a matrix laid out by hand or the `1.256s` of a
    /// `Duration`. Floats in a version, an address, a time of day or a string stay as they are.
    fn with_floats_rounded(&mut self, text: &str) {
        let bytes = text.as_bytes();
        let mut rounded = String::new();
        let mut copied = 0;
        let mut at = 0;
        while at < bytes.len() {
            let starts_word = at == 0 || b" \n\t([{,;=".contains(&bytes[at - 1]);
            let float = if starts_word { float_at(text, at) } else { None };
            let Some((value, end, unit)) = float else {
                at = literal_end(bytes, at).unwrap_or(at + 1);
                continue;
            };
            let number = self.content.leaves.floats.rounded_text(value);
            rounded.push_str(&text[copied..at]);
            // A `Duration` writes one second as `1s`.
            rounded.push_str(number.strip_suffix(".0").filter(|_| unit).unwrap_or(&number));
            copied = end;
            at = end;
        }
        rounded.push_str(&text[copied..]);
        self.other_atom(&rounded);
    }
}

/// The float that starts at `at`, where it ends, and whether a unit of time follows it.
fn float_at(text: &str, at: usize) -> Option<(f64, usize, bool)> {
    let rest = &text[at..];
    let len = rest.bytes().take_while(|byte| b"0123456789.e+-".contains(byte)).count();
    let (number, after) = rest.split_at(len);
    let unit = ["s", "ms", "µs", "ns"].into_iter().find_map(|unit| after.strip_prefix(unit));
    let goes_on = unit.unwrap_or(after).bytes().next().is_some_and(is_word);
    if goes_on || atom::number(number.as_bytes()) != Some(NumberKind::Float) {
        return None;
    }
    Some((number.parse().ok()?, at + len, unit.is_some()))
}
