//! Text, the leaves of a document.

use alloc::borrow::Cow;
use alloc::string::String;

use super::Doc;
use super::breaks::Break;
use super::handle::{MAX_LONG, Unpacked};
use super::short::Short;
use crate::width;

impl Doc {
    /// Text, printed as it is. Each newline in it is a [`hard_line`](Doc::hard_line), so the
    /// lines after the first start at the margin.
    ///
    /// ```
    /// use genpretty::Doc;
    ///
    /// let note = Doc::text("note: ") + Doc::text("one\ntwo").align();
    /// assert_eq!(note.to_string(), "note: one\n      two");
    /// ```
    #[inline]
    pub fn text(text: impl AsRef<str>) -> Self {
        Self::of_lines(text.as_ref(), Break::HARD_LINE)
    }

    /// Text with the break `newline` in the place of each newline.
    #[inline]
    pub(crate) fn of_lines(text: &str, newline: Break) -> Self {
        match Short::of_ascii(text.as_bytes()) {
            Some(short) => Self::of_short(short),
            None => Self::of_any_lines(text, newline),
        }
    }

    fn of_any_lines(text: &str, newline: Break) -> Self {
        if width::is_printable_ascii(text) {
            return Self::leaf(text.as_bytes(), text.len());
        }
        let mut lines =
            text.split('\n').map(|line| Self::leaf(line.as_bytes(), width::columns(line)));
        let first = lines.next().unwrap_or_default();
        lines.fold(first, |doc, line| doc + Self::of_break(newline) + line)
    }

    /// Text without a newline, which takes `columns`.
    pub(crate) fn leaf(text: &[u8], columns: usize) -> Self {
        match Short::new(text, columns) {
            Some(short) => Self::of_short(short),
            None if text.len() <= MAX_LONG => Self::of_long(text, columns),
            None => {
                // The text is too long for one handle, so it is halved between two characters.
                let is_boundary = |at: &usize| text[*at] & 0xC0 != 0x80;
                let half = text.len() / 2;
                let (left, right) =
                    text.split_at((half..half + 4).find(is_boundary).unwrap_or(half));
                Self::leaf(left, columns / 2) + Self::leaf(right, columns.div_ceil(2))
            }
        }
    }

    #[inline]
    pub(crate) fn is_empty_or_empty_text(&self) -> bool {
        match self.unpack() {
            Unpacked::Short(text) => text.len() == 0,
            _ => self.is_empty(),
        }
    }
}

macro_rules! from_text {
    ($($text:ty),*) => {$(
        impl From<$text> for Doc {
            #[inline]
            fn from(text: $text) -> Self {
                Self::text(text)
            }
        }
    )*};
}

from_text!(&str, &&str, String, &String, Cow<'_, str>);

impl From<char> for Doc {
    #[inline]
    fn from(character: char) -> Self {
        Self::text(character.encode_utf8(&mut [0; 4]))
    }
}

impl From<&Doc> for Doc {
    #[inline]
    fn from(doc: &Doc) -> Self {
        doc.clone()
    }
}
