//! Measures a tape in columns.
//!
//! In plain ASCII a mark's column is its position, and nothing has to be measured. Otherwise each
//! mark gets a *shift*, which is its column less its position:
//!
//! ```text
//! text       [1, "日本", 2]
//! mark       Open   Comma   Comma   Close
//! position   1      2       12      15
//! shift      0      0       -2      -2       the six bytes of 日本 take four columns
//! ```
//!
//! A document adds its width to the shifts of all later marks. A newline, or a document without a
//! flat form, adds a width that no page has.

use alloc::vec::Vec;

use crate::tape::{Event, Mark, MeasuredString, Tape};
use crate::width::{LANES, columns_of_any, is_printable_ascii, signed, unprintable};

/// A distance along the tape's one long line.
pub(super) type Columns = i64;

/// Any page wider than this counts as unbounded.
pub(super) const WIDEST_PAGE: Columns = 1 << 35;

/// The width of text that cannot stand on one line. No group that holds such text fits.
const UNFIT: Columns = WIDEST_PAGE * 2;

pub(super) fn clamp(columns: usize) -> Columns {
    signed(columns, WIDEST_PAGE)
}

/// The ruler's state that is kept from one pass to the next.
#[derive(Default)]
pub(super) struct Widths {
    /// The memory for the shifts, kept to save an allocation.
    shifts: Vec<Columns>,
    /// The strings that the printer has measured, in order.
    pub(super) strings: Vec<MeasuredString>,
}

impl Widths {
    /// Drops the strings that end in the first `bytes` of all text.
    pub(super) fn forget_before(&mut self, bytes: usize) {
        let count = self.strings.partition_point(|string| string.end <= bytes);
        self.strings.drain(..count);
    }
}

/// The column of each mark, as if the tape were one line.
#[derive(Clone, Copy)]
pub(super) struct Ruler<'s> {
    /// The shift of each mark, and of the end of the text. Empty for plain ASCII, where all shifts
    /// are 0.
    shifts: &'s [Columns],
}

impl<'s> Ruler<'s> {
    /// Measures up to the mark `end`. On an unbounded page the text is exactly that of `{:?}`, so
    /// there a newline in an atom opens no group.
    pub(super) fn measure(
        widths: &'s mut Widths,
        tape: &Tape,
        end: usize,
        unbounded: bool,
    ) -> Self {
        let Widths { shifts, strings } = widths;
        shifts.clear();
        let text = &tape.text[..tape.marks.get(end).map_or(tape.text.len(), |mark| mark.at)];
        let next = next_irregular(text, 0);
        if next == text.len() && tape.docs.is_empty() {
            return Self { shifts };
        }
        let mut irregular =
            Irregular { text, next, measured: strings, used_bytes: tape.used_bytes() };
        let marks = &tape.marks[..end];
        let mut shift: Columns = 0;
        while shifts.len() <= end {
            // Without documents, nothing changes up to the last mark before the irregular byte.
            let is_regular = |mark: &Mark| mark.at < irregular.next;
            if tape.docs.is_empty() && marks.get(shifts.len()).is_some_and(is_regular) {
                shifts.resize(marks.partition_point(is_regular), shift);
            }
            let index = shifts.len();
            let start = index.checked_sub(1).map_or(0, |before| marks[before].at);
            let at = marks.get(index).map_or(text.len(), |mark| mark.at);
            shift += irregular.shift_between(start, at);
            shifts.push(shift);
            shift += match marks.get(index) {
                Some(mark) if mark.event == Event::Newline && !unbounded => UNFIT,
                Some(mark) if mark.event == Event::Doc => {
                    tape.doc(*mark).flat_width().map_or(UNFIT, clamp)
                }
                _ => 0,
            };
            shift = shift.min(Columns::MAX / 2);
        }
        Self { shifts }
    }

    /// The column of the mark `index`, which is at the position `at`.
    #[inline]
    pub(super) fn column(self, index: usize, at: usize) -> Columns {
        at as Columns + self.shifts.get(index).unwrap_or(&0)
    }
}

/// Walks the bytes of a tape that may not be one column wide.
struct Irregular<'t> {
    text: &'t str,
    /// The position of the next such byte, or the length of the text.
    next: usize,
    /// The strings that the printer has measured, without those before `next`.
    measured: &'t [MeasuredString],
    /// Subtracted from a position in `measured`, this gives the position in `text`.
    used_bytes: usize,
}

impl Irregular<'_> {
    /// The columns less the bytes of the text between two marks.
    #[inline]
    fn shift_between(&mut self, start: usize, end: usize) -> Columns {
        let mut shift = 0;
        while self.next < end {
            let Some(string) = self.string_at_next() else {
                self.next = next_irregular(self.text, end);
                return clamp(columns_of_any(&self.text[start..end])) - clamp(end - start);
            };
            shift -= string.surplus_bytes as Columns;
            self.next = next_irregular(self.text, string.end - self.used_bytes);
        }
        shift
    }

    #[inline]
    fn string_at_next(&mut self) -> Option<MeasuredString> {
        let position = self.used_bytes + self.next;
        while let [string, later @ ..] = self.measured {
            if position < string.end {
                return (string.start <= position).then_some(*string);
            }
            self.measured = later;
        }
        None
    }
}

/// The position of the first byte from `start` on that may not be one column wide.
#[inline]
fn next_irregular(text: &str, start: usize) -> usize {
    let mut rest = &text.as_bytes()[start..];
    // Such bytes come either close together or far apart, so the search starts with single words.
    let mut words = 0;
    while let [a, b, c, d, e, f, g, h, ref later @ ..] = *rest {
        let flags = unprintable(u64::from_le_bytes([a, b, c, d, e, f, g, h])) & (LANES * 0x80);
        if flags != 0 {
            return text.len() - rest.len() + flags.trailing_zeros() as usize / 8;
        }
        words += 1;
        rest = if words == 4 { skip_printable_blocks(later) } else { later };
    }
    while let [b' '..=0x7f, later @ ..] = rest {
        rest = later;
    }
    text.len() - rest.len()
}

#[inline(never)]
fn skip_printable_blocks(mut text: &[u8]) -> &[u8] {
    while let Some((block, later)) = text.split_first_chunk::<64>() {
        // The compiler makes vector instructions of the loop over bytes, if it optimises.
        let is_printable = match cfg!(debug_assertions) {
            true => is_printable_ascii(block),
            false => block.iter().fold(true, |all, &byte| all & (byte as i8 >= b' ' as i8)),
        };
        if !is_printable {
            break;
        }
        text = later;
    }
    text
}
