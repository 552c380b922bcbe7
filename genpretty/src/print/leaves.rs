//! Numbers, strings and chars, with the options that change their text.

use alloc::string::String;
use core::fmt::Write;

use super::float::{self, Float};
use super::{Goal, Printer, integer};
use crate::digest::Digest;
use crate::document::doc::Doc;
use crate::document::output::Role;
use crate::options::Leaves;
use crate::tape::{Embedded, Note};
use crate::text::atom::{self, Number};
use crate::text::literal;
use crate::width::{LANES, none_flagged, unprintable};

impl Printer<'_> {
    /// Whether a leaf has to print through its `Debug`, which knows what to do with flags.
    #[inline(always)]
    pub(crate) fn has_flags(&self) -> bool {
        self.content.leaves.flags.is_some()
    }

    /// Whether integers print in decimal and without flags. Both are tested with one branch.
    #[inline(always)]
    pub(crate) fn has_plain_integers(&self) -> bool {
        !(self.content.leaves.hex | self.has_flags())
    }

    #[inline(always)]
    pub(crate) fn decimal(&mut self, negative: bool, magnitude: u128) {
        match u64::try_from(magnitude) {
            Ok(magnitude) => {
                self.tape.text.push_ascii([b'-'], usize::from(negative));
                integer::push(&mut self.tape.text, magnitude);
            }
            Err(_) => self.wide_integer(negative, magnitude),
        }
    }

    #[inline(never)]
    fn wide_integer(&mut self, negative: bool, magnitude: u128) {
        self.text(if negative { "-" } else { "" });
        self.text(itoa::Buffer::new().format(magnitude));
    }

    /// The sign is kept apart, since the bridge cannot know the width of a two's complement.
    #[cold]
    pub(crate) fn hex(&mut self, negative: bool, magnitude: u128) {
        _ = write!(self.tape.text, "{}{magnitude:#04x}", if negative { "-" } else { "" });
    }

    #[inline]
    pub(crate) fn float(&mut self, value: impl Float) {
        match self.content.leaves.precision {
            None => float::push(&mut self.tape.text, value),
            Some(places) => _ = write!(self.tape.text, "{value:.0$?}", usize::from(places)),
        }
    }

    #[inline]
    pub(crate) fn char(&mut self, value: char) {
        if matches!(value, ' '..='~') && !matches!(value, '\'' | '\\') {
            self.tape.text.push_ascii([b'\'', value as u8, b'\''], 3);
        } else {
            _ = write!(self.tape.text, "{value:?}");
        }
    }

    pub(crate) fn string(&mut self, value: &str) {
        let Leaves { max_string, multiline, .. } = self.content.leaves;
        if value.len() > max_string || multiline.is_some() {
            return self.cut_string(value);
        }
        if needs_no_escape(value.as_bytes()) {
            self.quoted(value);
        } else {
            _ = write!(self.tape.text, "{value:?}");
        }
    }

    #[inline(always)]
    fn quoted(&mut self, inside: &str) {
        self.text("\"");
        self.text(inside);
        self.text("\"");
    }

    #[cold]
    fn cut_string(&mut self, value: &str) {
        let cut = value.char_indices().nth(self.content.leaves.max_string);
        let (kept, rest) = value.split_at(cut.map_or(value.len(), |(at, _)| at));
        let literal = alloc::format!("{kept:?}");
        if self.goal == Goal::Tree && (cut.is_some() || value.contains('\n')) {
            self.note(Note::Original(Digest::of(value.as_bytes())));
        }
        self.string_parts(&literal[1..literal.len() - 1], rest.chars().count());
    }

    /// Prints a string that is already quoted and escaped.
    pub(crate) fn string_literal(&mut self, literal: &str) {
        let inside = &literal[1..literal.len() - 1];
        let Leaves { max_string, multiline, .. } = self.content.leaves;
        if self.goal == Goal::Tree && (inside.len() > max_string || multiline.is_some()) {
            self.note(Note::Original(Digest::of(literal::unescape(literal).as_bytes())));
        }
        if inside.len() <= max_string {
            return self.string_parts(inside, 0);
        }
        let mut characters = literal::characters(inside);
        let kept = characters.by_ref().take(max_string).map(str::len).sum();
        self.string_parts(&inside[..kept], characters.count());
    }

    fn string_parts(&mut self, inside: &str, omitted: usize) {
        let has_lines = || literal::characters(inside).any(|text| text == r"\n");
        match self.content.leaves.multiline {
            Some(as_lines) if has_lines() => self.tape.push_doc(as_lines(inside)),
            _ => self.quoted(inside),
        }
        if omitted > 0 {
            _ = write!(self.tape.text, " .. {omitted} more");
        }
    }

    /// Prints an atom of `Debug` text, with `hex` and `precision` applied if it is a number or a
    /// range of numbers.
    pub(crate) fn restyled(&mut self, text: &str) {
        let is_bound = |text: &str| text.is_empty() || atom::number(text.as_bytes()).is_some();
        let range = ["..=", ".."].into_iter().find_map(|dots| {
            let (start, end) = text.split_once(dots)?;
            (is_bound(start) && is_bound(end)).then_some([start, dots, end])
        });
        for part in range.unwrap_or([text, "", ""]) {
            if self.restyled_number(part).is_none() {
                self.free_text(part);
            }
        }
    }

    /// Prints the text if it is a number that an option changes.
    fn restyled_number(&mut self, text: &str) -> Option<()> {
        let Leaves { hex, precision, .. } = self.content.leaves;
        match atom::number(text.as_bytes())? {
            Number::Integer if hex => {
                let (negative, magnitude) = atom::integer(text)?;
                self.hex(negative, magnitude);
            }
            Number::Float if precision.is_some() => self.float(atom::float(text)?),
            _ => return None,
        }
        Some(())
    }
}

/// The inside of a string literal in quotes, with its lines one under the other.
pub(crate) fn as_lines(inside: &str) -> Embedded {
    let lines = literal::characters(inside).map(|text| if text == r"\n" { "\n" } else { text });
    let lines: String = lines.chain(["\""]).collect();
    let quoted = Doc::text("\"") + Doc::text(lines).align_capped();
    Embedded::new(quoted.role(Role::String).group())
}

/// Whether the text is printable ASCII without a quote or a backslash.
#[inline(always)]
fn needs_no_escape(text: &[u8]) -> bool {
    none_flagged(text, |word| {
        // A byte that is zero borrows, and so gets its high bit set.
        let equal_to = |byte: u8| (word ^ (LANES * u64::from(byte))).wrapping_sub(LANES);
        unprintable(word) | equal_to(b'"') | equal_to(b'\\') | equal_to(0x7f)
    })
}
