//! Whether the rest of a line can fit, when a break in it may be an overlap.
//!
//! HughesPJ lays a group out flat if *some* layout of what follows ends the line in time. A
//! trail answers that when the first break ends the line. An overlap does not, and then a later
//! group may fit broken but not flat, or flat but not broken, so this searches both.

use alloc::vec::Vec;
use core::slice;

use super::task::{Context, Items, Task};
use crate::document::doc::branch::{Branch, Op};
use crate::document::doc::handle::{View, Wrap};
use crate::document::doc::measure::{BREAKS, OVERLAPS};
use crate::document::doc::{Doc, Join};

/// The steps that each search adds to the budget. The search is exponential at worst, and the
/// budget is what keeps rendering linear.
const INCOME: usize = 128;
/// The most steps that can be saved up.
const SAVINGS: usize = 1 << 14;

/// One way to lay out the line so far.
#[derive(Clone, Copy)]
struct Attempt {
    column: i64,
    breaks: u32,
    /// The task that comes next, counting from 1 through the renderer's and then the search's own.
    next: usize,
}

enum Step {
    Continue,
    LineEnds,
}

pub(super) struct Search<'a> {
    budget: usize,
    /// The columns that follow the whole document.
    trailing: u32,
    /// The number of the renderer's tasks.
    base: usize,
    /// The search's own tasks, each with the one after it, so that attempts can share them.
    tasks: Vec<(Task<'a>, usize)>,
    untried: Vec<Attempt>,
}

impl<'a> Search<'a> {
    pub(super) fn new(trailing: u32) -> Self {
        Self { budget: SAVINGS, trailing, base: 0, tasks: Vec::new(), untried: Vec::new() }
    }

    /// Whether `first` and then the renderer's `tasks` can go from `column` to the end of a line
    /// within `limit`. When the budget runs out, the answer is yes unless a layout has failed.
    pub(super) fn fits(
        &mut self,
        tasks: &[Task<'a>],
        first: Option<Task<'a>>,
        column: i64,
        limit: i64,
        breaks: u32,
    ) -> bool {
        self.budget = SAVINGS.min(self.budget + INCOME);
        self.base = tasks.len();
        self.tasks.clear();
        self.untried.clear();
        let mut attempt = Attempt { column, breaks, next: tasks.len() };
        if let Some(task) = first {
            self.push(task, &mut attempt);
        }
        let mut has_failed = false;
        while self.budget > 0 {
            self.budget -= 1;
            let step = self.step(tasks, &mut attempt);
            if attempt.column > limit {
                let Some(other) = self.untried.pop() else { return false };
                (attempt, has_failed) = (other, true);
            } else if let Step::LineEnds = step {
                return true;
            }
        }
        !has_failed
    }

    fn push(&mut self, task: Task<'a>, attempt: &mut Attempt) {
        self.tasks.push((task, attempt.next));
        attempt.next = self.base + self.tasks.len();
    }

    fn step(&mut self, tasks: &[Task<'a>], attempt: &mut Attempt) -> Step {
        let Some(at) = attempt.next.checked_sub(1) else {
            attempt.column += i64::from(self.trailing);
            return Step::LineEnds;
        };
        let task;
        (task, attempt.next) =
            tasks.get(at).map_or_else(|| self.tasks[at - self.base], |task| (*task, at));
        match task {
            Task::Docs([doc, rest @ ..], cx) => {
                if !rest.is_empty() {
                    self.push(Task::Docs(rest, cx), attempt);
                }
                return self.doc(doc, cx, attempt);
            }
            Task::Items(items, cx) => return self.separate(items, cx, attempt),
            Task::PadTo(column) => attempt.column = attempt.column.max(column),
            Task::Docs([], _) | Task::CloseMark | Task::Restore(_) => {}
        }
        Step::Continue
    }

    fn doc(&mut self, doc: &'a Doc, cx: Context, attempt: &mut Attempt) -> Step {
        let measure = doc.measure();
        match doc.view() {
            View::Branch(wrap, branch) if measure.has(OVERLAPS) && is_searched(&branch.op) => {
                self.branch(wrap, branch, cx, attempt);
                Step::Continue
            }
            _ => {
                attempt.column += i64::from(measure.head);
                if measure.has(BREAKS) { Step::LineEnds } else { Step::Continue }
            }
        }
    }

    /// Goes into the broken form of a branch. If it is a group, its flat form is left to try later.
    fn branch(&mut self, wrap: Wrap, branch: &'a Branch, cx: Context, attempt: &mut Attempt) {
        if wrap.has(Wrap::GROUP) {
            if let Some(flat) = branch.measure.flat_width() {
                self.untried.push(Attempt { column: attempt.column + i64::from(flat), ..*attempt });
            }
            attempt.breaks = attempt.breaks.wrapping_add(1);
        }
        let rest: &[Doc] = &branch.children;
        if let Op::Join(join) = branch.op {
            let origin = attempt.column - rest[0].lead() as i64;
            self.item(Items { rest, join, origin, breaks: 0 }, cx, attempt);
        } else {
            self.push(Task::Docs(rest, cx), attempt);
        }
    }

    fn item(&mut self, items: Items<'a>, cx: Context, attempt: &mut Attempt) {
        if let Some((item, rest)) = items.rest.split_first() {
            self.push(Task::Items(Items { rest, breaks: attempt.breaks, ..items }, cx), attempt);
            self.push(Task::Docs(slice::from_ref(item), cx), attempt);
        }
    }

    fn separate(&mut self, items: Items<'a>, cx: Context, attempt: &mut Attempt) -> Step {
        let Some((item, rest)) = items.rest.split_first() else { return Step::Continue };
        let start = items.origin + item.lead() as i64;
        if !items.join.overlaps() || attempt.column >= start {
            return Step::LineEnds;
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
        self.item(items, cx, attempt);
        Step::Continue
    }
}

/// Whether the search looks inside such a branch. It judges any other by its measure.
fn is_searched(op: &Op) -> bool {
    matches!(op, Op::Concat | Op::Join(_) | Op::Shift(_) | Op::Mark(_))
}
