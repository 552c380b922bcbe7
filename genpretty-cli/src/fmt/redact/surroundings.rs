//! Judges from the text round a value whether the value is a root, from which selectors count.

use std::borrow::Cow;

use genpretty::__private::line::{Indentation, after_codes, content, trim_end};
use genpretty::__private::redactor::{before_quotes, is_word};

use crate::fmt::find::{Extent, Value};
use crate::fmt::stand_in;

pub(in crate::fmt) struct Surroundings<'t> {
    /// The text before the value on its line, and the text after the value.
    before: &'t str,
    after: &'t str,
    is_enclosed: bool,
    pub(super) is_cut_off: bool,
}

impl<'t> Surroundings<'t> {
    pub(in crate::fmt) fn of(value: &Value, text: &'t str) -> Self {
        /// A longer prefix is cut, so that a line of many values takes linear time.
        const MAX_BEFORE: usize = 1 << 10;
        let start = value.range.start;
        let near = &text[text.ceil_char_boundary(start.saturating_sub(MAX_BEFORE))..start];
        Self {
            before: near.rsplit('\n').next().unwrap_or_default(),
            after: &text[value.range.end..],
            is_enclosed: value.is_enclosed,
            is_cut_off: value.extent == Extent::CutOff,
        }
    }

    /// The `login` of `login=` or `"login": ` before the value, and the text before that.
    fn split_name(&self) -> (&'t [u8], &'t [u8]) {
        let [before @ .., b':' | b'='] = trim_end(self.before.as_bytes()) else {
            return (self.before.as_bytes(), b"");
        };
        let before = before_quotes(trim_end(before));
        let start = before.iter().rposition(|&byte| !is_word(byte) && byte.is_ascii());
        let (before, name) = before.split_at(start.map_or(0, |at| at + 1));
        (before_quotes(before), name)
    }

    pub(super) fn name(&self) -> Cow<'t, str> {
        let (before, name) = self.split_name();
        // The parameters of a colour code read as the start of the word after it.
        let code_len = name.iter().position(|&byte| byte == b'm').map_or(0, |at| at + 1);
        let follows_code = before.ends_with(b"\x1b[") || before.ends_with(b";");
        stand_in::to_text(if follows_code { &name[code_len..] } else { name })
    }

    /// Whether the value may be an item of another, whose start was not seen or not understood.
    pub(super) fn may_be_fragment(&self) -> bool {
        let is_asserted = content(self.before).starts_with(b"left: ");
        let is_indented = Indentation::of(self.before).columns >= 2 && !is_asserted;
        let is_indented_after_prefix = self.split_name().0.ends_with(b"    ");
        let after = after_codes(self.after.as_bytes());
        let ends_item = matches!(after, [b',' | b')' | b']' | b'}', ..] | [b' ', b'}', ..]);
        self.is_enclosed || self.is_cut_off || is_indented || is_indented_after_prefix || ends_item
    }
}
