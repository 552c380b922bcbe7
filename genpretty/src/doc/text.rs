//! Text, the leaves of a document.

use alloc::borrow::Cow;
use alloc::string::String;

use super::measure::saturate;
use super::repr::Repr;
use super::{Break, Doc};
use crate::width;

const CAPACITY: usize = 21;

/// Text that fits in a document's handle. The bytes after `len` are zero.
#[derive(Clone, Copy)]
pub(crate) struct Short {
    pub(crate) len: u8,
    pub(crate) columns: u8,
    pub(crate) bytes: [u8; CAPACITY],
}

impl Short {
    #[inline]
    pub(crate) fn as_bytes(&self) -> &[u8] {
        &self.bytes[..usize::from(self.len)]
    }

    /// Adds `next` at the end, if there is room.
    #[inline]
    pub(super) fn append(&mut self, next: &Self) -> bool {
        let (start, end) = (usize::from(self.len), usize::from(self.len + next.len));
        let Some(room) = self.bytes.get_mut(start..end) else { return false };
        room.copy_from_slice(next.as_bytes());
        self.len += next.len;
        self.columns += next.columns;
        true
    }
}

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
        Self::of_lines(text.as_ref(), Break::HardLine)
    }

    /// Text with the break `newline` in the place of each newline.
    #[inline]
    pub(crate) fn of_lines(text: &str, newline: Break) -> Self {
        if width::is_printable_ascii(text) {
            Self::leaf(text.as_bytes(), text.len())
        } else {
            Self::of_any_lines(text, newline)
        }
    }

    fn of_any_lines(text: &str, newline: Break) -> Self {
        let mut lines =
            text.split('\n').map(|line| Self::leaf(line.as_bytes(), width::columns(line)));
        let first = lines.next().unwrap_or_default();
        lines.fold(first, |doc, line| doc + Self::of_break(newline) + line)
    }

    /// Text without a newline, which takes `columns`.
    #[inline]
    pub(crate) fn leaf(text: &[u8], columns: usize) -> Self {
        // The bound on the columns keeps their sum in a byte when short texts merge.
        if text.len() <= CAPACITY && columns <= 4 * text.len() {
            let mut bytes = [0; CAPACITY];
            bytes[..text.len()].copy_from_slice(text);
            Self(Repr::Short(Short { len: text.len() as u8, columns: columns as u8, bytes }))
        } else {
            Self(Repr::Long { columns: saturate(columns), bytes: text.into() })
        }
    }

    /// The bytes and columns of a document that is one piece of text.
    #[inline]
    pub(super) fn as_text(&self) -> Option<(&[u8], usize)> {
        match &self.0 {
            Repr::Short(short) => Some((short.as_bytes(), short.columns.into())),
            Repr::Long { columns, bytes } => Some((bytes, *columns as usize)),
            _ => None,
        }
    }

    /// Whether this is the empty document or the empty text.
    #[inline]
    pub(crate) fn is_nothing(&self) -> bool {
        matches!(self.0, Repr::Empty | Repr::Short(Short { len: 0, columns: 0, .. }))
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

from_text!(&str, String, &String, Cow<'_, str>);

impl From<char> for Doc {
    #[inline]
    fn from(letter: char) -> Self {
        Self::text(letter.encode_utf8(&mut [0; 4]))
    }
}

impl From<&Doc> for Doc {
    #[inline]
    fn from(doc: &Doc) -> Self {
        doc.clone()
    }
}
