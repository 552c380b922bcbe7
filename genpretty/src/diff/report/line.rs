//! One line of a report, which knows its width and which of its parts are marked.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::ops::Range;

use crate::width::{columns, is_printable_ascii};

/// The columns of a line after its sign, which makes 80 in all.
pub(super) const WIDTH: usize = 78;

/// What stands for text that is left out of a line.
pub(super) const ELLIPSIS: &str = "…";

/// How the characters of a text are shown. An invisible character is always shown as an escape.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Spelling {
    /// Text as it was printed.
    Printed,
    /// The contents of a string, so a backslash is doubled.
    Contents,
    /// As `Contents`, where each character stands for a byte.
    Bytes,
}

impl Spelling {
    fn spell(self, text: &str) -> Cow<'_, str> {
        if is_printable_ascii(text) && !text.contains(['\\', '\x7f']) {
            return Cow::Borrowed(text);
        }
        let spell = |character: char| match character {
            '"' | '\'' => character.to_string(),
            '\\' if self == Self::Printed => character.to_string(),
            _ if self == Self::Bytes => (character as u8).escape_ascii().to_string(),
            _ => character.escape_debug().to_string(),
        };
        text.chars().map(spell).collect()
    }

    /// How many bytes of the value a text stands for.
    pub(super) fn byte_len(self, text: &str) -> usize {
        if self == Self::Bytes { text.chars().count() } else { text.len() }
    }

    /// The length in bytes of the longest prefix that fits in `room` columns.
    pub(super) fn fitting_start(self, text: &str, room: usize) -> usize {
        self.fitting(text.chars(), room)
    }

    /// The length in bytes of the longest suffix that fits in `room` columns.
    pub(super) fn fitting_end(self, text: &str, room: usize) -> usize {
        self.fitting(text.chars().rev(), room)
    }

    pub(super) fn fits(self, text: &str, room: usize) -> bool {
        self.fitting_start(text, room) == text.len()
    }

    fn fitting(self, characters: impl Iterator<Item = char>, room: usize) -> usize {
        let mut used = 0;
        let fits = |character: &char| {
            // A character counts as at least one column, so that a line cannot hold endless
            // invisible ones.
            used += columns(&self.spell(character.encode_utf8(&mut [0; 4]))).max(1);
            used <= room
        };
        characters.take_while(fits).map(char::len_utf8).sum()
    }
}

#[derive(Clone, Default)]
pub(super) struct Line {
    text: String,
    columns: usize,
    /// The parts that changed, in bytes and in order.
    marks: Vec<Range<usize>>,
    /// A remark to follow the text, which is no part of the value.
    pub(super) note: Option<String>,
}

impl Line {
    pub(super) fn of(text: &str) -> Self {
        let mut line = Self::default();
        line.push(text);
        line
    }

    pub(super) fn indented(columns: usize) -> Self {
        Self::of(&format!("{:columns$}", ""))
    }

    pub(super) fn text(&self) -> &str {
        &self.text
    }

    pub(super) fn columns(&self) -> usize {
        self.columns
    }

    pub(super) fn marks(&self) -> &[Range<usize>] {
        &self.marks
    }

    pub(super) fn push(&mut self, text: &str) {
        self.push_spelled(text, Spelling::Printed);
    }

    pub(super) fn push_spelled(&mut self, text: &str, spelling: Spelling) {
        let text = spelling.spell(text);
        self.columns += columns(&text);
        self.text.push_str(&text);
    }

    /// Adds as much of the text as fits in `room` columns, and returns whether all of it fitted.
    pub(super) fn push_within(&mut self, text: &str, spelling: Spelling, room: usize) -> bool {
        let fits = spelling.fits(text, room);
        let len =
            if fits { text.len() } else { spelling.fitting_start(text, room.saturating_sub(1)) };
        self.push_spelled(&text[..len], spelling);
        self.push(if fits { "" } else { ELLIPSIS });
        fits
    }

    /// Marks what `write` adds, as one part.
    pub(super) fn marked<R>(&mut self, write: impl FnOnce(&mut Self) -> R) -> R {
        let start = self.text.len();
        let result = write(self);
        if start < self.text.len() {
            self.marks.push(start..self.text.len());
        }
        result
    }

    pub(super) fn push_marked_if(&mut self, is_marked: bool, text: &str) {
        if is_marked { self.marked(|line| line.push(text)) } else { self.push(text) }
    }

    pub(super) fn unmark(&mut self) {
        self.marks.clear();
    }

    /// The columns of each mark.
    pub(super) fn marked_columns(&self) -> Vec<Range<usize>> {
        let column = |at: usize| columns(&self.text[..at]);
        self.marks.iter().map(|mark| column(mark.start)..column(mark.end)).collect()
    }
}

/// The place of a value in the report: its indentation, and what stands before and after it.
#[derive(Clone, Default)]
pub(super) struct Slot {
    pub(super) indent: usize,
    /// The text before the value, such as `name: Some(`.
    pub(super) before: String,
    /// The text after the value, such as `),`.
    pub(super) after: String,
}

impl Slot {
    /// The fewest columns that a value gets, even if its line is then too long.
    const MIN_ROOM: usize = 32;

    const MAX_INDENT: usize = 48;

    /// A line up to where the value starts.
    pub(super) fn start(&self) -> Line {
        let mut line = Line::indented(self.indent);
        line.push(&self.before);
        line
    }

    /// The columns for a value that takes one line.
    pub(super) fn room(&self) -> usize {
        let used = self.indent + columns(&self.before) + columns(&self.after);
        WIDTH.saturating_sub(used).max(Self::MIN_ROOM)
    }

    /// The slot of what is inside the value's brackets.
    pub(super) fn inner(&self) -> Self {
        Self { indent: (self.indent + 4).min(Self::MAX_INDENT), ..Self::default() }
    }
}
