//! Whether the rest of a line can fit, when a break in it may be an overlap.
//!
//! HughesPJ lays a group out flat if *some* layout of the following text ends the line within the
//! width. Usually the first break after the group ends the line, so the width up to that break (the
//! `Trail`) gives the answer. But a break *overlaps* if the next item starts right of the cursor,
//! and then the line goes on. A later group may then fit broken but not flat, or flat but not
//! broken. So this module backtracks over both forms, and tries the broken form first.
//!
//! Can `sep(["a", "b"])` be flat before `sep(["c", nest(6, "d")])`, at width 8? The flat `a b` ends
//! at column 3.
//!
//! | attempt | line | |
//! |---|---|---|
//! | the second `sep` broken | `a bc     d` | `d` overlaps, and the line ends at 10: too long |
//! | the second `sep` flat | `a bc d` | the line ends at 6, so the answer is yes |
//!
//! The search is exponential at worst. A budget of steps keeps rendering linear.

use alloc::vec::Vec;
use core::slice;

use super::task::{Context, Items, Task};
use crate::document::doc::Doc;
use crate::document::doc::branch::{Branch, Join, Op};
use crate::document::doc::handle::{Modifiers, Unpacked};
use crate::document::doc::measure::{BREAKS, OVERLAPS};

/// The steps that each search adds to the budget.
const STEPS_PER_SEARCH: usize = 128;
/// The most steps that can be saved up.
const MAX_BUDGET: usize = 1 << 14;

/// One way to lay out the line so far.
#[derive(Clone, Copy)]
struct Attempt {
    column: i64,
    /// The count of line breaks and broken groups, as in `Typesetter::breaks`.
    breaks: u32,
    next: Next,
}

/// The stack of tasks that an attempt has left. Attempts share their tasks, so the stack is a
/// linked list.
#[derive(Clone, Copy)]
enum Next {
    /// This many tasks at the bottom of the renderer's stack.
    Renderer(usize),
    /// The search's own task at this index, followed by the tasks that it links to.
    Own(usize),
}

enum AfterStep {
    LineGoesOn,
    LineEnds,
}

pub(super) struct Search<'a> {
    /// The steps that are left.
    budget: usize,
    /// The columns that follow the whole document.
    trailing: u32,
    /// The tasks that attempts have added, each with what comes after it.
    own_tasks: Vec<(Task<'a>, Next)>,
    /// The attempts to backtrack to if the current attempt is too long.
    untried: Vec<Attempt>,
}

impl<'a> Search<'a> {
    pub(super) fn new(trailing: u32) -> Self {
        Self { budget: MAX_BUDGET, trailing, own_tasks: Vec::new(), untried: Vec::new() }
    }

    /// Whether some layout of `first`, followed by the renderer's `tasks`, starts at `column` and
    /// ends the line within `limit`. If the budget runs out, returns true unless an attempt has
    /// already failed.
    pub(super) fn fits(
        &mut self,
        tasks: &[Task<'a>],
        first: Option<Task<'a>>,
        column: i64,
        limit: i64,
        breaks: u32,
    ) -> bool {
        self.budget = MAX_BUDGET.min(self.budget + STEPS_PER_SEARCH);
        self.own_tasks.clear();
        self.untried.clear();
        let mut attempt = Attempt { column, breaks, next: Next::Renderer(tasks.len()) };
        if let Some(task) = first {
            self.push(task, &mut attempt);
        }
        let mut has_failed = false;
        while self.budget > 0 {
            self.budget -= 1;
            let step = self.step(tasks, &mut attempt);
            if attempt.column > limit {
                let Some(other) = self.untried.pop() else { return false };
                attempt = other;
                has_failed = true;
            } else if let AfterStep::LineEnds = step {
                return true;
            }
        }
        !has_failed
    }

    fn push(&mut self, task: Task<'a>, attempt: &mut Attempt) {
        self.own_tasks.push((task, attempt.next));
        attempt.next = Next::Own(self.own_tasks.len() - 1);
    }

    fn step(&mut self, tasks: &[Task<'a>], attempt: &mut Attempt) -> AfterStep {
        let (task, next) = match attempt.next {
            Next::Renderer(0) => {
                attempt.column += i64::from(self.trailing);
                return AfterStep::LineEnds;
            }
            Next::Renderer(count) => (tasks[count - 1], Next::Renderer(count - 1)),
            Next::Own(index) => self.own_tasks[index],
        };
        attempt.next = next;
        match task {
            Task::Docs([doc, rest @ ..], cx) => {
                if !rest.is_empty() {
                    self.push(Task::Docs(rest, cx), attempt);
                }
                return self.enter_doc(doc, cx, attempt);
            }
            Task::Items(items, cx) => return self.pass_separator(items, cx, attempt),
            Task::PadTo(column) => attempt.column = attempt.column.max(column),
            Task::Docs([], _) | Task::CloseDecoration | Task::LeavePrefix(_) => {}
        }
        AfterStep::LineGoesOn
    }

    fn enter_doc(&mut self, doc: &'a Doc, cx: Context, attempt: &mut Attempt) -> AfterStep {
        let measure = doc.measure();
        match doc.unpack() {
            Unpacked::Branch(modifiers, branch)
                if measure.has(OVERLAPS) && is_searched(&branch.op) =>
            {
                self.enter_branch(modifiers, branch, cx, attempt);
                AfterStep::LineGoesOn
            }
            _ => {
                attempt.column += i64::from(measure.head);
                if measure.has(BREAKS) { AfterStep::LineEnds } else { AfterStep::LineGoesOn }
            }
        }
    }

    /// Enters the broken form of a branch. If the branch is a group, its flat form is saved for
    /// backtracking.
    fn enter_branch(
        &mut self,
        modifiers: Modifiers,
        branch: &'a Branch,
        cx: Context,
        attempt: &mut Attempt,
    ) {
        if modifiers.has(Modifiers::GROUP) {
            if let Some(flat) = branch.measure.flat_width() {
                self.untried.push(Attempt { column: attempt.column + i64::from(flat), ..*attempt });
            }
            attempt.breaks = attempt.breaks.wrapping_add(1);
        }
        if let Op::Join(join) = branch.op {
            let items = Items::new(join, &branch.children, attempt.column, attempt.breaks);
            self.start_item(items, cx, attempt);
        } else {
            self.push(Task::Docs(&branch.children, cx), attempt);
        }
    }

    fn start_item(&mut self, items: Items<'a>, cx: Context, attempt: &mut Attempt) {
        if let Some((item, rest)) = items.rest.split_first() {
            self.push(Task::Items(Items { rest, breaks: attempt.breaks, ..items }, cx), attempt);
            self.push(Task::Docs(slice::from_ref(item), cx), attempt);
        }
    }

    /// Takes the break before the next item. In a fill, the item may instead stand flat beside the
    /// previous item. That alternative is saved for backtracking.
    fn pass_separator(
        &mut self,
        items: Items<'a>,
        cx: Context,
        attempt: &mut Attempt,
    ) -> AfterStep {
        let Some((item, rest)) = items.rest.split_first() else { return AfterStep::LineGoesOn };
        let start = items.start_of(item);
        if !items.join.overlaps() || attempt.column >= start {
            return AfterStep::LineEnds;
        }
        if let Join::Fsep | Join::Fcat = items.join {
            let flat = item.measure().flat_width().filter(|_| items.breaks == attempt.breaks);
            if let (Some(gap), Some(flat)) = (items.join.gap(), flat) {
                let column = attempt.column + i64::from(gap) + i64::from(flat);
                let mut beside = Attempt { column, ..*attempt };
                self.push(Task::Items(Items { rest, ..items }, cx), &mut beside);
                self.untried.push(beside);
            }
            attempt.breaks = attempt.breaks.wrapping_add(1);
        }
        attempt.column = start;
        self.start_item(items, cx, attempt);
        AfterStep::LineGoesOn
    }
}

/// Whether the search looks inside a branch with this operation. Other branches are judged by their
/// measure.
fn is_searched(op: &Op) -> bool {
    matches!(op, Op::Concat | Op::Join(_) | Op::Shift(_) | Op::Decoration(_))
}
