//! Shows how two lists of numbers, bools or chars differ, in filled rows.
//!
//! Paired entries stand in one column, and an entry that the other side lacks stands over a blank:
//!
//! ```text
//!   .. 4997 equal entries
//! - 4997, 4998, 4999, 5000, 5001, 5002, 5003, 5004, 5005,
//! + 4997, 4998, 4999,    7, 5001,       5003, 5004, 5005,
//!   .. 4994 equal entries
//! ```

use alloc::format;

use super::line::{Line, Slot};
use super::sheet::{ENTRIES, Sheet, counted};
use crate::diff::align::AlignStep;
use crate::diff::align::features::is_scalar;
use crate::diff::compare::{Comparison, child_at};
use crate::diff::side::{SIDES, Side};
use crate::tree::{Kind, Node};
use crate::width::columns;

/// How many equal entries a row has before its first change, and at most after its last.
const CONTEXT: usize = 3;

pub(super) struct Rows<'a> {
    found: &'a Comparison,
    lists: [Node<'a>; 2],
    steps: &'a [AlignStep],
}

impl<'a> Rows<'a> {
    pub(super) fn of(
        found: &'a Comparison,
        lists: [Node<'a>; 2],
        steps: &'a [AlignStep],
    ) -> Option<Self> {
        let is_filled = |list: &Node<'_>| {
            matches!(list.kind(), Kind::List | Kind::Set | Kind::Map)
                && list.children().all(|entry| is_scalar(entry) && entry.key().is_none())
        };
        lists.iter().all(is_filled).then_some(Self { found, lists, steps })
    }

    pub(super) fn write(&self, sheet: &mut Sheet, slot: &Slot) {
        let start = sheet.used();
        let mut done = 0;
        while done < self.steps.len() {
            let equal = self.equal_from(done, usize::MAX);
            if done + equal == self.steps.len() {
                return sheet.fold(slot, &counted(equal, "equal", ENTRIES));
            }
            if done > 0 && sheet.ends_block(start) {
                let count = (done..self.steps.len()).filter(|&at| self.is_change(at)).count();
                return sheet.cut(slot, &counted(count, "more changed", ENTRIES));
            }
            if equal > 2 * CONTEXT {
                sheet.fold(slot, &counted(equal - CONTEXT, "equal", ENTRIES));
                done += equal - CONTEXT;
            }
            let end = self.row_end(done, slot.room());
            match (done..end).any(|at| self.is_change(at)) {
                true => sheet.changed_rows(SIDES.map(|side| self.row(slot, done, end, side))),
                false => sheet.same(&self.row(slot, done, end, Side::Left).unwrap_or_default()),
            }
            done = end;
        }
    }

    fn is_change(&self, at: usize) -> bool {
        self.found.is_change(self.lists, self.steps[at])
    }

    /// How many consecutive steps from `start` on are no change, up to `most`.
    fn equal_from(&self, start: usize, most: usize) -> usize {
        (start..self.steps.len()).take(most).take_while(|&at| !self.is_change(at)).count()
    }

    fn cell(&self, at: usize, side: Side) -> Option<&'a str> {
        Some(child_at(self.lists[side], self.steps[at].position(side)?).raw())
    }

    fn width(&self, at: usize) -> usize {
        SIDES.into_iter().filter_map(|side| self.cell(at, side)).map(columns).max().unwrap_or(0)
    }

    /// A row ends where it is full, or a little into equal entries that are going to be folded.
    fn row_end(&self, start: usize, room: usize) -> usize {
        let mut used = 0;
        let mut last_change = None;
        for at in start..self.steps.len() {
            used += self.width(at) + ", ".len();
            let has_context = last_change.is_some_and(|last| at > last + CONTEXT);
            let fold_follows = has_context && self.equal_from(at, 2 * CONTEXT + 1) > 2 * CONTEXT;
            if at > start && (used > room + 1 || fold_follows) {
                return at;
            }
            if self.is_change(at) {
                last_change = Some(at);
            }
        }
        self.steps.len()
    }

    /// One side of a row, or `None` if that side has no entry.
    fn row(&self, slot: &Slot, start: usize, end: usize, side: Side) -> Option<Line> {
        let last = (start..end).rfind(|&at| self.cell(at, side).is_some())?;
        let has_marks = !(start..end).all(|at| self.is_change(at));
        let mut line = slot.start();
        for at in start..=last {
            let cell = self.cell(at, side);
            let text = cell.unwrap_or_default();
            let padding = self.width(at) - columns(text) + usize::from(at > start);
            line.push(&format!("{:padding$}", ""));
            line.push_marked_if(has_marks && self.is_change(at), text);
            line.push(if cell.is_some() { "," } else { " " });
        }
        Some(line)
    }
}
