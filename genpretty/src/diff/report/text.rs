//! Shows how two texts differ, line by line.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::by_hand::is_laid_out_by_hand;
use super::line::{Slot, Spelling, WIDTH};
use super::sheet::{LINES, Sheet, counted};
use super::windows;
use super::words::{Hunk, differing_part, hunks};
use crate::diff::align::runs::Budget;
use crate::diff::align::{self, AlignStep};
use crate::diff::fold::fold;
use crate::diff::side::{SIDES, Side};
use crate::tree::{Kind, Node};

/// How many equal lines are shown on each side of a change.
const CONTEXT: usize = 2;

/// Two texts that differ.
pub(super) struct Texts<'t> {
    pub(super) contents: [Cow<'t, str>; 2],
    pub(super) spelling: Spelling,
    /// What stands before and after the contents.
    pub(super) quotes: [&'static str; 2],
}

impl<'t> Texts<'t> {
    /// The contents of two strings, or the text of two nodes that have no shape.
    pub(super) fn of(nodes: [Node<'t>; 2]) -> Option<Self> {
        let is_shapeless = |node: Node<'_>| {
            matches!(node.kind(), Kind::Text | Kind::Doc) || is_laid_out_by_hand(node)
        };
        let texts = match nodes.map(Node::kind) {
            [Kind::String, Kind::String] => Self {
                contents: [nodes[0].as_str()?, nodes[1].as_str()?],
                spelling: Spelling::Contents,
                quotes: ["\""; 2],
            },
            _ if nodes.into_iter().all(is_shapeless) => Self {
                contents: nodes.map(|node| node.one_line().into()),
                spelling: Spelling::Printed,
                quotes: [""; 2],
            },
            _ => return None,
        };
        (texts.contents[0] != texts.contents[1]).then_some(texts)
    }

    fn both(&self) -> [&str; 2] {
        self.contents.each_ref().map(|text| &**text)
    }

    pub(super) fn have_lines(&self) -> bool {
        self.both().iter().any(|text| text.trim_end_matches('\n').contains('\n'))
    }

    /// Where the texts start to differ, such as `offset 7` or `line 2, column 1 (offset 7)`.
    pub(super) fn first_difference(&self) -> String {
        let texts = self.both();
        let [part, _] = differing_part(texts, texts.map(|text| 0..text.len()));
        let before = &texts[0][..part.start];
        let offset = self.spelling.byte_len(before);
        if !self.have_lines() {
            return format!("offset {offset}");
        }
        let line = before.matches('\n').count() + 1;
        let column = before.chars().rev().take_while(|&it| it != '\n').count() + 1;
        format!("line {line}, column {column} (offset {offset})")
    }

    pub(super) fn write(&self, sheet: &mut Sheet, slot: &Slot, budget: &mut Budget) {
        let [open, close] = self.quotes;
        let texts = self.both();
        if !self.have_lines() {
            let before = format!("{}{open}", slot.before);
            let slot = Slot { before, after: format!("{close}{}", slot.after), ..*slot };
            return windows::write(sheet, &slot, texts, hunks(texts, budget), self.spelling);
        }
        let lines = lines_of(texts);
        if open.is_empty() && slot.before.is_empty() && slot.indent == 0 {
            return write_lines(sheet, slot, &lines, self.spelling, budget);
        }
        sheet.open(slot, open);
        write_lines(sheet, &slot.inner(), &lines, self.spelling, budget);
        sheet.close(slot, close);
    }
}

/// The lines of two texts. Their newlines are shown only where those may be the difference.
fn lines_of(texts: [&str; 2]) -> [Vec<&str>; 2] {
    let has_return = texts.iter().any(|text| text.contains('\r'));
    let both_end_in_newline = texts.iter().all(|text| text.ends_with('\n'));
    texts.map(|text| {
        let mut lines: Vec<&str> = text.split_inclusive('\n').collect();
        let bare = match (has_return, both_end_in_newline) {
            (true, _) => 0,
            (false, true) => lines.len(),
            (false, false) => lines.len().saturating_sub(1),
        };
        lines[..bare].iter_mut().for_each(|line| *line = line.trim_end_matches('\n'));
        lines
    })
}

/// Writes the lines that differ, at the slot's indentation, with some equal ones round them.
pub(super) fn write_lines(
    sheet: &mut Sheet,
    slot: &Slot,
    lines: &[Vec<&str>; 2],
    spelling: Spelling,
    budget: &mut Budget,
) {
    let steps = align::lines(lines.each_ref().map(Vec::as_slice), budget).steps();
    let mut writer = LineWriter { sheet, slot, spelling, unmatched: [Vec::new(), Vec::new()] };
    let is_equal =
        |step: &AlignStep| matches!(*step, AlignStep::Paired([x, y]) if lines[0][x] == lines[1][y]);
    let mut done = 0;
    while let Some(step) = steps.get(done) {
        if writer.sheet.is_full() {
            let left_out = steps[done..].iter().filter(|step| !is_equal(step)).count();
            if left_out > 0 {
                writer.flush();
                return writer.sheet.cut(slot, &counted(left_out, "more changed", LINES));
            }
        }
        let line_at = |step: &AlignStep, side| step.position(side).map(|at| lines[side][at]);
        if is_equal(step) {
            let run = steps[done..].iter().take_while(|step| is_equal(step));
            let run: Vec<&str> = run.filter_map(|step| line_at(step, Side::Left)).collect();
            writer.equal(&run, done == 0, done + run.len() == steps.len());
            done += run.len();
        } else {
            writer.changed(SIDES.map(|side| line_at(step, side)), budget);
            done += 1;
        }
    }
    writer.flush();
}

struct LineWriter<'a> {
    sheet: &'a mut Sheet,
    slot: &'a Slot,
    spelling: Spelling,
    /// The lines that resemble no line on the other side. They are collected, and written as two
    /// blocks.
    unmatched: [Vec<&'a str>; 2],
}

impl<'a> LineWriter<'a> {
    fn equal(&mut self, run: &[&str], is_first: bool, is_last: bool) {
        self.flush();
        let head = if is_first { 0 } else { CONTEXT };
        let tail = if is_last { 0 } else { CONTEXT };
        let Some((head, folded, tail)) = fold(run, head, tail) else {
            return self.same(run);
        };
        self.same(head);
        self.sheet.fold(self.slot, &counted(folded, "equal", LINES));
        self.same(tail);
    }

    fn same(&mut self, texts: &[&str]) {
        for text in texts {
            let mut line = self.slot.start();
            line.push_within(text, self.spelling, self.slot.room());
            self.sheet.same(&line);
        }
    }

    fn changed(&mut self, texts: [Option<&'a str>; 2], budget: &mut Budget) {
        if let [Some(left), Some(right)] = texts {
            let hunks = hunks([left, right], budget);
            if are_related([left, right], &hunks) {
                self.flush();
                return windows::write(self.sheet, self.slot, [left, right], hunks, self.spelling);
            }
        }
        SIDES.into_iter().for_each(|side| self.unmatched[side].extend(texts[side]));
    }

    fn flush(&mut self) {
        for side in SIDES {
            write_block(self.sheet, self.slot, side, &self.unmatched[side], self.spelling);
            self.unmatched[side].clear();
        }
    }
}

/// Whether two lines share enough for marks to help, or differ in a way that needs marks to be seen.
fn are_related(texts: [&str; 2], hunks: &[Hunk]) -> bool {
    let visible = |text: &str| text.bytes().filter(|byte| !byte.is_ascii_whitespace()).count();
    let changed: usize = hunks.iter().map(|hunk| visible(&texts[0][hunk[0].clone()])).sum();
    let [left, right] = texts.map(visible);
    left + right == 0 || 5 * (left - changed) > left.min(right)
}

/// Writes lines that only one side has.
pub(super) fn write_block(
    sheet: &mut Sheet,
    slot: &Slot,
    side: Side,
    lines: &[&str],
    spelling: Spelling,
) {
    let start = sheet.used();
    let room = if sheet.has_limit() { 2 * WIDTH } else { usize::MAX };
    for (index, text) in lines.iter().enumerate() {
        if index > 0 && index + 1 < lines.len() && sheet.ends_block(start) {
            return sheet.cut(slot, &counted(lines.len() - index, MORE[side], LINES));
        }
        let mut line = slot.start();
        if !line.push_within(text, spelling, room) {
            sheet.note_cut();
        }
        sheet.only(side, &line);
    }
}

/// The adjective, by side, in the count of what is left out of a block.
pub(super) const MORE: [&str; 2] = ["more removed", "more added"];
