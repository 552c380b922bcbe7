//! Shows the differences in their place in the value.
//!
//! Two nodes that fit on a line are shown whole. Larger ones are opened, with the names and
//! brackets round each change, and their equal children are folded:
//!
//! ```text
//!   Config {
//!       .. 9 equal fields
//!       tls: Some(Tls {
//! -         port: 443,
//! +         port: 8443,
//!           .. 4 equal fields
//!       }),
//!   }
//! ```

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::iter::successors;

use super::blocks::with_blocks;
use super::by_hand::changed_groups;
use super::bytes::{Bytes, SmallIntegers};
use super::flat::{closer, opener, push_compared, rest, sketch, whole};
use super::line::{Line, Slot, Spelling, WIDTH};
use super::rows::Rows;
use super::sheet::{ENTRIES, LINES, Sheet, counted};
use super::text::{MORE, Texts, write_block, write_lines};
use crate::diff::align::AlignStep;
use crate::diff::align::runs::Budget;
use crate::diff::compare::{Comparison, child_at, children_at};
use crate::diff::fold::fold;
use crate::diff::side::{SIDES, Side};
use crate::stack::guarded;
use crate::tree::{Kind, Node};
use crate::view::pretty;
use crate::width::columns;

/// If more levels than this lead to a lone change, the upper levels are folded.
const MAX_LEVELS: usize = 12;

/// How many levels above such a change stay unfolded.
const LAST_LEVELS: usize = 3;

/// How many levels are shown of a value that only one side has.
const MAX_DEPTH: usize = 24;

/// A text of several lines is still shown on one line if it is no wider than this.
const SHORT_TEXT: usize = 24;

pub(super) struct Body<'a> {
    pub(super) found: &'a Comparison,
    pub(super) small_integers: SmallIntegers,
    pub(super) sheet: &'a mut Sheet,
    pub(super) budget: Budget,
}

/// The two lines for nodes that are best shown whole, with their changes marked.
pub(super) fn flat_lines(
    found: &Comparison,
    nodes: [Node<'_>; 2],
    slots: [&Slot; 2],
) -> Option<[Line; 2]> {
    let texts = [whole(nodes[0], slots[0].room())?, whole(nodes[1], slots[1].room())?];
    let is_short = texts.iter().all(|text| columns(text) <= SHORT_TEXT);
    if !is_short && Texts::of(nodes).is_some_and(|texts| texts.have_lines()) {
        return None;
    }
    let line = |side: Side| {
        let mut line = slots[side].start();
        push_compared(&mut line, found, nodes, side)?;
        line.push(&slots[side].after);
        Some(line)
    };
    Some([line(Side::Left)?, line(Side::Right)?])
}

impl<'a> Body<'a> {
    /// Shows two paired nodes that differ.
    pub(super) fn pair(&mut self, nodes: [Node<'a>; 2], slot: &Slot) {
        if let Some(bytes) = Bytes::of(nodes, self.small_integers) {
            match bytes.texts() {
                Some(texts) => texts.write(self.sheet, slot, &mut self.budget),
                None => bytes.write_hex(self.sheet, slot, &mut self.budget),
            }
        } else if let Some(lines) = flat_lines(self.found, nodes, [slot; 2]) {
            self.sheet.changed(&lines);
        } else if let Some(groups) = changed_groups(self.found, nodes) {
            self.groups_by_line(&groups, slot);
        } else if let Some(texts) = Texts::of(nodes) {
            texts.write(self.sheet, slot, &mut self.budget);
        } else if let Some(steps) = self.found.steps(nodes) {
            guarded(|| self.containers(nodes, steps, slot));
        } else {
            self.as_printed(nodes, slot);
        }
    }

    fn groups_by_line(&mut self, groups: &[(usize, [Node<'a>; 2])], slot: &Slot) {
        let margin = Slot { indent: slot.indent, ..Slot::default() };
        for (index, &(line, nodes)) in groups.iter().enumerate() {
            if self.sheet.is_full() {
                return self.sheet.cut(slot, &counted(groups.len() - index, "more changed", LINES));
            }
            self.sheet.fold(slot, &format!("{}in line {line}", slot.before));
            guarded(|| self.pair(nodes, &margin));
        }
    }

    fn containers(&mut self, parents: [Node<'a>; 2], steps: &'a [AlignStep], slot: &Slot) {
        if let Some((children, slot)) = self.hugged(parents, slot) {
            return self.pair(children, &slot);
        }
        // Empty brackets are an atom, so the other side has to give their parts.
        let group = if parents[0].opening().is_some() { parents[0] } else { parents[1] };
        if group.kind() == Kind::Sequence {
            return self.as_printed(parents, slot);
        }
        let opener = opener(group);
        self.sheet.open(slot, opener.rsplit('\n').next().unwrap_or_default().trim());
        let inner = slot.inner();
        if let Some((levels, nodes)) = self.far_below(parents) {
            self.sheet.cut(&inner, &format!("{levels} levels further in"));
            self.pair(nodes, &entry_slot(&inner, nodes[0]));
        } else if let Some(rows) = Rows::of(self.found, parents, steps) {
            rows.write(self.sheet, &inner);
        } else {
            let steps = with_blocks(self.found, parents, steps);
            let is_entry = slot.before.is_empty() && slot.indent > 0;
            self.children(parents, &steps, &inner, is_entry && group.kind() == Kind::Struct);
        }
        if let Some(rest) = rest(group) {
            let mut line = inner.start();
            line.push(&rest);
            self.sheet.same(&line);
        }
        self.sheet.close(slot, closer(group).trim_start_matches([' ', ',']));
    }

    /// The pair of children that differ, if that pair is the only change.
    fn only_change(&self, parents: [Node<'a>; 2]) -> Option<[Node<'a>; 2]> {
        let steps = self.found.steps(parents)?.iter();
        let mut changes = steps.filter(|&&step| self.found.is_change(parents, step));
        match (changes.next()?, changes.next()) {
            (&AlignStep::Paired(pair), None) => Some(children_at(parents, pair)),
            _ => None,
        }
    }

    /// The changed field of a wrapper or part of a sequence, with a slot on its parent's lines.
    fn hugged(&self, parents: [Node<'a>; 2], slot: &Slot) -> Option<([Node<'a>; 2], Slot)> {
        let parent = parents[0];
        if parent.wrapped().is_none() && parent.kind() != Kind::Sequence {
            return None;
        }
        let children = self.only_change(parents)?;
        let parts = || parent.children().map(|part| whole(part, WIDTH));
        let position = children[0].position() as usize;
        let before: String = parts().take(position).collect::<Option<_>>()?;
        let after: String = parts().skip(position + 1).collect::<Option<_>>()?;
        let before = format!("{}{}{before}", slot.before, opener(parent));
        let after = format!("{after}{}{}", closer(parent), slot.after);
        let slot = Slot { before, after, ..*slot };
        (columns(&slot.before) < WIDTH / 2 + 8).then_some((children, slot))
    }

    /// If the only change is far below: the count of levels to skip, and the nodes at which to go
    /// on.
    fn far_below(&self, parents: [Node<'a>; 2]) -> Option<(usize, [Node<'a>; 2])> {
        if !self.sheet.has_limit() {
            return None;
        }
        let path: Vec<_> = successors(Some(parents), |&nodes| self.only_change(nodes)).collect();
        let levels = path.iter().filter(|nodes| nodes[0].wrapped().is_none()).count();
        let is_far = levels > MAX_LEVELS || path.len() > 4 * MAX_LEVELS;
        let skipped = path.len().saturating_sub(LAST_LEVELS + 1);
        is_far.then(|| (skipped - 1, path[skipped]))
    }

    /// Shows the children of two containers. With `keeps_first` the first child is never folded,
    /// since the first field of a struct in a list most often identifies the struct.
    fn children(
        &mut self,
        parents: [Node<'a>; 2],
        steps: &[AlignStep],
        slot: &Slot,
        keeps_first: bool,
    ) {
        let found = self.found;
        let is_change = |step: &&AlignStep| found.is_change(parents, **step);
        let mut done = 0;
        while let Some(&step) = steps.get(done) {
            let ahead = &steps[done..];
            let equal = ahead.iter().take_while(|step| !is_change(step)).count();
            if equal < ahead.len() && self.sheet.is_full() {
                let count = ahead.iter().filter(is_change).count();
                return self.sheet.cut(slot, &counted(count, "more changed", noun(parents[0])));
            }
            done += match step {
                _ if equal > 0 => {
                    // Children without names keep a neighbour of each change, to show its place.
                    let are_unnamed = parents[0].children().next().and_then(Node::key).is_none();
                    let head = if done == 0 { keeps_first } else { are_unnamed };
                    let tail = are_unnamed && equal < ahead.len();
                    self.equal(parents[0], &ahead[..equal], [head, tail].map(usize::from), slot);
                    equal
                }
                AlignStep::Only(side, _) => self.only(parents[side], side, ahead, slot),
                AlignStep::Paired(pair) => {
                    let children = children_at(parents, pair);
                    self.pair(children, &entry_slot(slot, children[0]));
                    1
                }
                AlignStep::Moved(side, pair) => {
                    self.moved(children_at(parents, pair), side, slot);
                    1
                }
            };
        }
    }

    /// Folds a run of equal children, except for its first `head` and its last `tail`.
    fn equal(
        &mut self,
        parent: Node<'_>,
        run: &[AlignStep],
        [head, tail]: [usize; 2],
        slot: &Slot,
    ) {
        let show = |sheet: &mut Sheet, steps: &[AlignStep]| {
            for position in steps.iter().filter_map(|step| step.position(Side::Left)) {
                sheet.same(&sketch_line(slot, child_at(parent, position)));
            }
        };
        let Some((head, folded, tail)) = fold(run, head, tail) else {
            return show(self.sheet, run);
        };
        show(self.sheet, head);
        self.sheet.fold(slot, &counted(folded, "equal", noun(parent)));
        show(self.sheet, tail);
    }

    /// Shows the leading steps that are all removals or all additions, and returns their count.
    fn only(&mut self, parent: Node<'_>, side: Side, steps: &[AlignStep], slot: &Slot) -> usize {
        let positions = steps.iter().map_while(|&step| match step {
            AlignStep::Only(its_side, position) if its_side == side => Some(position),
            _ => None,
        });
        let count = positions.clone().count();
        let start = self.sheet.used();
        for (index, position) in positions.enumerate() {
            if index > 0 && self.sheet.ends_block(start) {
                self.sheet.cut(slot, &counted(count - index, MORE[side], noun(parent)));
                break;
            }
            let child = child_at(parent, position);
            let text = self.printed(child, &entry_slot(slot, child));
            let lines: Vec<&str> = text.split('\n').collect();
            write_block(self.sheet, slot, side, &lines, Spelling::Printed);
        }
        count
    }

    /// Shows one end of a move. Any changes inside the entry are shown at its new place.
    fn moved(&mut self, entries: [Node<'a>; 2], side: Side, slot: &Slot) {
        let note = match side {
            _ if entries[0].position() == entries[1].position() => "moved past others".into(),
            Side::Left => format!("moved to [{}]", entries[1].position()),
            Side::Right => format!("moved from [{}]", entries[0].position()),
        };
        if side == Side::Right && self.found.differ(entries) {
            self.sheet.fold(slot, &format!("{note}, and changed:"));
            return self.pair(entries, &entry_slot(slot, entries[0]));
        }
        let mut line = slot.start();
        line.push(&sketch(entries[side], slot.room().saturating_sub(note.len() + 5)));
        line.push(",");
        line.note = Some(note);
        self.sheet.only(side, &line);
    }

    /// Compares the lines of two nodes whose shapes have nothing to pair.
    fn as_printed(&mut self, nodes: [Node<'_>; 2], slot: &Slot) {
        let texts = SIDES.map(|side| self.printed(nodes[side], slot));
        let lines = texts.each_ref().map(|text| text.split('\n').collect());
        let margin = Slot { indent: slot.indent, ..Slot::default() };
        write_lines(self.sheet, &margin, &lines, Spelling::Printed, &mut self.budget);
    }

    /// A node laid out in its slot, without the slot's indentation.
    fn printed(&self, node: Node<'_>, slot: &Slot) -> String {
        let width = Slot { indent: slot.indent, after: slot.after.clone(), ..Slot::default() };
        let view = pretty(&node).width(width.room()).after_columns(columns(&slot.before));
        let view = if self.sheet.has_limit() { view.max_depth(MAX_DEPTH) } else { view };
        format!("{}{}{}", slot.before, view.trailing_commas(), slot.after)
    }
}

/// The slot of a child: its key or name before it, and a comma after it.
fn entry_slot(slot: &Slot, entry: Node<'_>) -> Slot {
    let before = entry.key().map(|key| sketch(key, WIDTH) + ": ").unwrap_or_default();
    Slot { indent: slot.indent, before, after: ",".into() }
}

fn sketch_line(slot: &Slot, entry: Node<'_>) -> Line {
    let slot = entry_slot(slot, entry);
    let mut line = slot.start();
    line.push(&sketch(entry, slot.room()));
    line.push(&slot.after);
    line
}

fn noun(parent: Node<'_>) -> [&'static str; 2] {
    if matches!(parent.kind(), Kind::Struct | Kind::Tuple) { ["field", "fields"] } else { ENTRIES }
}
