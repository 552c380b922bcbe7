//! Shows two versions of one line of text. If it is long, only a window round each change is shown.
//!
//! ```text
//! - "…or sit amet, consectetur adipiscing elit, sed do eiusmod…"
//! + "…or sit amet, consectetur adipisXing elit, sed do eiusmod…"
//!                                    ^
//! ```
//!
//! A window starts a little before a change, and takes in later changes while they fit. A change
//! that is longer than a window continues in the next window.

use alloc::collections::VecDeque;
use alloc::format;

use super::line::{ELLIPSIS, Line, Slot, Spelling};
use super::sheet::Sheet;
use super::words::Hunk;
use crate::diff::side::{SIDES, Side};

pub(super) fn write(
    sheet: &mut Sheet,
    slot: &Slot,
    texts: [&str; 2],
    hunks: impl Into<VecDeque<Hunk>>,
    spelling: Spelling,
) {
    let fits = texts.iter().all(|text| spelling.fits(text, slot.room()));
    let room = if fits { usize::MAX } else { slot.room() - 2 };
    let mut windows = Windows { texts, spelling, room, hunks: hunks.into(), done: [0, 0] };
    let start = sheet.used();
    while !windows.hunks.is_empty() {
        let is_first = sheet.used() == start;
        if !is_first && (sheet.is_full() || sheet.used() - start >= sheet.block_limit() / 2) {
            let offset = windows.offset(windows.hunks[0][0].start);
            return sheet.cut(slot, &format!("more differences from offset {offset}"));
        }
        windows.write_next(sheet, slot, is_first);
    }
}

struct Windows<'t> {
    texts: [&'t str; 2],
    spelling: Spelling,
    /// The columns of a window.
    room: usize,
    /// The hunks that are still to be shown. The first may be the rest of a hunk.
    hunks: VecDeque<Hunk>,
    /// The text before these positions has been shown or passed over.
    done: [usize; 2],
}

impl Windows<'_> {
    fn write_next(&mut self, sheet: &mut Sheet, slot: &Slot, is_first: bool) {
        self.skip_to_context();
        let starts = self.done;
        let mut lines = starts.map(|start| {
            let mut line = slot.start();
            line.push(if start > 0 { ELLIPSIS } else { "" });
            line
        });
        let end = lines[0].columns().saturating_add(self.room);
        self.push_equal(&mut lines, end);
        let has_context = self.done != starts;
        self.push_hunk(&mut lines, end);
        while self.push_equal(&mut lines, end) && self.next_hunk_fits(&lines, end) {
            self.push_hunk(&mut lines, end);
        }
        for side in SIDES {
            lines[side].push(if self.done[side] < self.texts[side].len() { ELLIPSIS } else { "" });
            lines[side].push(&slot.after);
            // Marks on all of a line say no more than its sign.
            if !has_context && self.is_one_mark(&lines[side], side, starts[side]) {
                lines[side].unmark();
            }
        }
        if !is_first && has_context {
            sheet.fold(slot, &format!("from offset {}", self.offset(starts[0])));
        }
        let has_text = |side| is_first || self.done[side] > starts[side];
        sheet.changed_rows(SIDES.map(|side| has_text(side).then(|| lines[side].clone())));
    }

    /// A position in the left text, as an offset in the value.
    fn offset(&self, position: usize) -> usize {
        self.spelling.byte_len(&self.texts[0][..position])
    }

    fn is_one_mark(&self, line: &Line, side: Side, start: usize) -> bool {
        let mut shown = Line::default();
        shown.push_spelled(&self.texts[side][start..self.done[side]], self.spelling);
        let is_blank = shown.text().trim().is_empty();
        !is_blank && matches!(line.marks(), [only] if only.len() == shown.text().len())
    }

    /// The equal text up to the next hunk or the end.
    fn equal_text(&self) -> &str {
        let end = self.hunks.front().map_or(self.texts[0].len(), |hunk| hunk[0].start);
        &self.texts[0][self.done[0]..end]
    }

    /// Leaves a third of a window before the next hunk, or more where the text ends soon after.
    fn skip_to_context(&mut self) {
        let equal = self.equal_text();
        let is_rest_short = SIDES.into_iter().all(|side| {
            self.spelling.fits(&self.texts[side][self.done[side] + equal.len()..], self.room / 3)
        });
        let context = if is_rest_short { self.room / 3 * 2 } else { self.room / 3 };
        let skipped = equal.len() - self.spelling.fitting_end(equal, context);
        self.done = self.done.map(|done| done + skipped);
    }

    /// Adds what fits of the equal text, and returns whether that was all of it.
    fn push_equal(&mut self, lines: &mut [Line; 2], end: usize) -> bool {
        let equal = self.equal_text();
        let room = end.saturating_sub(lines[0].columns().max(lines[1].columns()));
        let len = self.spelling.fitting_start(equal, room);
        lines.iter_mut().for_each(|line| line.push_spelled(&equal[..len], self.spelling));
        let is_all = len == equal.len();
        self.done = self.done.map(|done| done + len);
        is_all
    }

    fn next_hunk_fits(&self, lines: &[Line; 2], end: usize) -> bool {
        self.hunks.front().is_some_and(|hunk| {
            SIDES.into_iter().all(|side| {
                let room = end.saturating_sub(lines[side].columns());
                self.spelling.fits(&self.texts[side][hunk[side].clone()], room)
            })
        })
    }

    /// Adds as much of the next hunk as fits. Any rest becomes the next hunk.
    fn push_hunk(&mut self, lines: &mut [Line; 2], end: usize) {
        let Some(mut hunk) = self.hunks.pop_front() else { return };
        for side in SIDES {
            let text = &self.texts[side][hunk[side].clone()];
            let len = self.spelling.fitting_start(text, end.saturating_sub(lines[side].columns()));
            lines[side].marked(|line| line.push_spelled(&text[..len], self.spelling));
            hunk[side].start += len;
            self.done[side] = hunk[side].start;
        }
        if hunk.iter().any(|rest| !rest.is_empty()) {
            self.hunks.push_front(hunk);
        }
    }
}
