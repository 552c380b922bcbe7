//! Integers and floats, with the options that change their text.

use core::fmt::Write;

use super::float::{self, Float};
use super::{Printer, integer};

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
        if self.content.leaves.floats.are_default() {
            float::push(&mut self.tape.text, value);
        } else {
            self.rounded_float(value);
        }
    }

    #[cold]
    fn rounded_float(&mut self, value: impl Float) {
        self.text(&self.content.leaves.floats.rounded_text(value));
    }
}
