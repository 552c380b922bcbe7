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
//! A document adds its width to the shifts after it. So does a newline, and a document without a
//! flat form, but with a width that no page has.

use alloc::vec::Vec;

use crate::tape::{Event, Tape};
use crate::width::{columns_of_any, is_printable_ascii, signed};

/// A distance along the tape's one long line.
pub(super) type Columns = i64;

/// Any page wider than this counts as unbounded.
pub(super) const WIDEST_PAGE: Columns = 1 << 35;

/// The width given to what cannot stand on one line, so that no group round it fits.
const UNFIT: Columns = WIDEST_PAGE * 2;

pub(super) fn clamp(columns: usize) -> Columns {
    signed(columns, WIDEST_PAGE)
}

/// The column of each mark, as if the tape were one line.
#[derive(Clone, Copy)]
pub(super) struct Ruler<'s> {
    /// For each mark and for the end of the text, its column less its position. Empty for plain
    /// ASCII, where they are the same.
    shifts: &'s [Columns],
}

impl<'s> Ruler<'s> {
    /// Measures up to the mark `end`. On an unbounded page the text is exactly that of `{:?}`, so
    /// there a newline in an atom opens no group.
    pub(super) fn measure(
        shifts: &'s mut Vec<Columns>,
        tape: &Tape,
        end: usize,
        unbounded: bool,
    ) -> Self {
        shifts.clear();
        let text = &tape.text[..tape.marks.get(end).map_or(tape.text.len(), |mark| mark.at)];
        let mut irregular = next_irregular(text, 0);
        if irregular == text.len() && tape.docs.is_empty() {
            return Self { shifts };
        }
        let marks = &tape.marks[..end];
        let mut shift: Columns = 0;
        while shifts.len() <= end {
            // Without documents, nothing changes up to the last mark before the irregular byte.
            let regular = marks.partition_point(|mark| mark.at < irregular);
            if tape.docs.is_empty() && regular > shifts.len() {
                shifts.resize(regular, shift);
            }
            let index = shifts.len();
            let start = index.checked_sub(1).map_or(0, |before| marks[before].at);
            let at = marks.get(index).map_or(text.len(), |mark| mark.at);
            if irregular < at {
                shift += clamp(columns_of_any(&text[start..at])) - clamp(at - start);
                irregular = next_irregular(text, at);
            }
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

/// The position of the first byte from `start` on that may not be one column wide.
fn next_irregular(text: &str, start: usize) -> usize {
    let mut rest = &text.as_bytes()[start..];
    while let Some((block, later)) = rest.split_first_chunk::<32>() {
        if !is_printable_ascii(block) {
            break;
        }
        rest = later;
    }
    while let [b' '..=0x7f, later @ ..] = rest {
        rest = later;
    }
    text.len() - rest.len()
}
