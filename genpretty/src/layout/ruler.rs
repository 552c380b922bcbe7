//! Measures a tape in columns.

use alloc::vec::Vec;

use crate::tape::{Event, Tape};
use crate::width::{columns, is_printable_ascii};

/// A distance along the tape's one long line.
pub(super) type Columns = i64;

/// Any page wider than this counts as unbounded.
pub(super) const WIDEST_PAGE: Columns = 1 << 35;

/// The width given to what cannot stand on one line, so that no group round it fits.
const UNFIT: Columns = WIDEST_PAGE * 2;

pub(super) fn clamp(columns: usize) -> Columns {
    Columns::try_from(columns).map_or(WIDEST_PAGE, |columns| columns.min(WIDEST_PAGE))
}

/// The column of each mark, as if the tape were one line.
#[derive(Default)]
pub(super) struct Ruler {
    /// For each mark and for the end of the text, its column less its position. Empty for plain
    /// ASCII, where they are the same.
    shifts: Vec<Columns>,
}

impl Ruler {
    /// Measures up to the mark `end`. On an unbounded page the text is exactly that of `{:?}`, so
    /// there a newline in an atom opens no group.
    pub(super) fn measure(&mut self, tape: &Tape, end: usize, unbounded: bool) {
        self.shifts.clear();
        let text = &tape.text[..tape.marks.get(end).map_or(tape.text.len(), |mark| mark.at)];
        let mut irregular = next_irregular(text, 0);
        if irregular == text.len() && tape.docs.is_empty() {
            return;
        }
        let (mut shift, mut start): (Columns, usize) = (0, 0);
        for index in 0..=end {
            let mark = tape.marks[..end].get(index);
            let at = mark.map_or(text.len(), |mark| mark.at);
            if irregular < at {
                shift = shift.saturating_add(clamp(columns(&text[start..at])) - clamp(at - start));
                irregular = next_irregular(text, at);
            }
            self.shifts.push(shift);
            start = at;
            let extra = match mark {
                Some(mark) if mark.event == Event::Newline && !unbounded => UNFIT,
                Some(mark) if mark.event == Event::Doc => {
                    tape.doc(*mark).flat_width().map_or(UNFIT, clamp)
                }
                _ => 0,
            };
            shift = shift.saturating_add(extra).min(Columns::MAX / 2);
        }
    }

    /// The column of the mark `index`, which is at the position `at`.
    #[inline]
    pub(super) fn column(&self, index: usize, at: usize) -> Columns {
        at as Columns + self.shifts.get(index).unwrap_or(&0)
    }
}

/// The position of the first byte from `start` on that may not be one column wide.
fn next_irregular(text: &str, start: usize) -> usize {
    let rest = &text.as_bytes()[start..];
    let regular = rest.chunks(64).take_while(|chunk| is_printable_ascii(chunk)).count() * 64;
    let rest = rest.get(regular..).unwrap_or_default();
    let offset = rest.iter().position(|&byte| !is_printable_ascii([byte]));
    offset.map_or(text.len(), |offset| start + regular + offset)
}
