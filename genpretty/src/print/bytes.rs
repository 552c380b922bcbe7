//! Prints a sequence of `u8` for the option `bytes`: as text, as one run of hex, or as rows.

use alloc::format;

use super::{Goal, Printer};
use crate::document::doc::Doc;
use crate::document::theme::Role;
use crate::options::Content;
use crate::tape::{Embedded, Note, Opening, Shape};
use crate::text::bytes::{ROW, escaped, is_mostly_printable, offset_digits, row};

/// Binary data of up to this many bytes, such as a hash, is one run of hex.
const LONGEST_RUN: usize = 32;

impl Printer<'_> {
    /// Prints a list of `u8`, whose entries are in two slices as those of a `VecDeque` are.
    pub(crate) fn list_of_u8(&mut self, parts: [&[u8]; 2]) {
        let is_asked = self.content.leaves.bytes.is_some() && parts.iter().any(|it| !it.is_empty());
        let is_printed = match parts {
            _ if !is_asked => false,
            [all, []] => self.try_bytes(all),
            _ => self.try_bytes(&parts.concat()),
        };
        if !is_printed {
            self.list_of_numbers(parts);
        }
    }

    /// Prints bytes as text, hex or rows, and returns true. If it returns false, the caller prints
    /// them as a list.
    pub(crate) fn try_bytes(&mut self, bytes: &[u8]) -> bool {
        let Content { max_items, leaves, .. } = self.content;
        let Some(as_rows) = leaves.bytes.filter(|_| !self.is_too_deep()) else { return false };
        // Selectors have to find the entries, so in a tree the bytes stay a list until the replay.
        // Under the limits of an inner view they are printed at once, since those limits are gone
        // by the replay.
        if self.goal == Goal::Tree && max_items == usize::MAX && leaves.max_string == usize::MAX {
            self.note(Note::Bytes);
            return false;
        }
        if is_mostly_printable(bytes) {
            let (kept, rest) = bytes.split_at(bytes.len().min(leaves.max_string));
            self.string_parts("b", &escaped(kept), rest.len());
        } else if bytes.len() <= LONGEST_RUN {
            self.hex_run(bytes, bytes.len());
        } else if self.content.has_bytes_on_one_line {
            // As many bytes as the rows would show, and at least one after the `0x`.
            self.hex_run(bytes, max_items.saturating_mul(ROW).max(1));
        } else {
            self.bracketed_doc(Opening::new(Shape::List), as_rows(bytes, max_items));
        }
        true
    }

    /// Prints up to `max_bytes` as `0x00ff`, and the count of the others.
    fn hex_run(&mut self, bytes: &[u8], max_bytes: usize) {
        let (shown, rest) = bytes.split_at(bytes.len().min(max_bytes));
        self.text("0x");
        for byte in shown {
            let digits =
                [byte >> 4, byte & 0xf].map(|digit| b"0123456789abcdef"[usize::from(digit)]);
            self.tape.text.push_ascii(digits, 2);
        }
        self.omitted_characters(rest.len());
    }
}

/// The bytes as a dump of up to `max_rows` rows.
pub(crate) fn as_rows(bytes: &[u8], max_rows: usize) -> Embedded {
    let digits = offset_digits(bytes.len());
    let shown = bytes.len().min(max_rows.saturating_mul(ROW));
    let rows = bytes[..shown].chunks(ROW).enumerate();
    let rows = rows.map(|(index, bytes)| Doc::text(row(index * ROW, digits, bytes)));
    let omitted = bytes.len() - shown;
    let rest = (omitted > 0).then(|| Doc::text(format!(".. {omitted} more")).role(Role::Marker));
    Embedded::new(Doc::join(rows.chain(rest), Doc::hard_line()).group())
}
