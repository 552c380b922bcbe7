//! The pass over a document that makes every choice.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::slice;

use super::overlap::Search;
use super::page::{Margin, Page};
use super::task::{Context, Items, Mode, Task, Trail};
use super::{Sink, row};
use crate::document::doc::branch::{Branch, Op};
use crate::document::doc::handle::{View, Wrap};
use crate::document::doc::measure::{
    BREAKS, LOOKS_AHEAD, Measure, OVERLAPS, STARTS_BLANK, STARTS_BLOCK,
};
use crate::document::doc::{Block, Break, Doc, Join, Mark, Origin};
use crate::stack;
use crate::width::MAX_INDENT;

pub(super) fn walk<S: Sink + ?Sized>(doc: &Doc, cx: Context, page: &mut Page<'_, S>) {
    let overlaps = doc.measure().has(OVERLAPS) && page.is_bounded();
    let search = overlaps.then(|| Search::new(cx.trail.columns));
    let mut walk = Walk { page, tasks: Vec::new(), row: Vec::new(), search };
    walk.docs(slice::from_ref(doc), cx);
    while let Some(task) = walk.tasks.pop() {
        if walk.page.sink.is_done() {
            break;
        }
        match task {
            Task::Docs(docs, cx) => walk.docs(docs, cx),
            Task::Items(items, cx) => walk.items(items, cx),
            Task::CloseMark => walk.page.close_mark(),
            Task::PadTo(column) => walk.page.pad_to(column),
            Task::Restore(margin) => walk.page.leave_prefix(margin),
        }
    }
}

struct Walk<'a, 'p, 's, S: ?Sized> {
    page: &'p mut Page<'s, S>,
    tasks: Vec<Task<'a>>,
    /// Blocks that wait for the one beside them.
    row: Vec<&'a Block>,
    /// Only for a document in which a break may be an overlap.
    search: Option<Search<'a>>,
}

impl<'a, S: Sink + ?Sized> Walk<'a, '_, '_, S> {
    /// Prints `docs`, going down into each branch and leaving what follows it as a task.
    fn docs(&mut self, mut docs: &'a [Doc], mut cx: Context) {
        while let Some((doc, rest)) = docs.split_first() {
            docs = rest;
            match doc.view() {
                View::Empty => {}
                View::Short(text) => self.page.short(text),
                View::Long { bytes, columns } => self.page.text(bytes, columns as usize),
                View::Break(Wrap { flags: 0, nest }, kind) => {
                    let mut own = cx;
                    own.margin.columns += i64::from(nest);
                    self.line_break(kind, rest, &own);
                }
                View::Break(wrap, kind) => {
                    let mut own = Context { trail: cx.trail.behind(rest), ..cx };
                    self.apply(wrap, doc.measure(), Some(Task::Docs(rest, cx)), &mut own);
                    self.line_break(kind, &[], &own);
                }
                View::Branch(wrap, branch) => {
                    if !rest.is_empty() {
                        cx.trail = self.postpone(rest, branch.measure, &cx);
                    }
                    self.apply(wrap, branch.measure, None, &mut cx);
                    branch.children.prefetch();
                    docs = match branch.op {
                        Op::Concat => &branch.children,
                        _ => self.enter(branch, &mut cx),
                    };
                }
            }
        }
    }

    /// Leaves `rest` for later, and returns the trail of the document before it.
    #[inline]
    fn postpone(&mut self, rest: &'a [Doc], before: Measure, cx: &Context) -> Trail {
        if before.has(LOOKS_AHEAD) && !before.has(BREAKS) {
            return self.postpone_run(rest, *cx);
        }
        self.tasks.push(Task::Docs(rest, *cx));
        if before.has(LOOKS_AHEAD) || (before.has(BREAKS) && cx.mode == Mode::Broken) {
            cx.trail.behind(rest)
        } else {
            cx.trail
        }
    }

    /// Finding a trail scans to the next break, which is linear overall if it is done once for
    /// each break. A run without breaks gets all its trails in one pass from its end instead.
    fn postpone_run(&mut self, rest: &'a [Doc], mut cx: Context) -> Trail {
        let end = rest.iter().position(|doc| doc.measure().has(BREAKS)).unwrap_or(rest.len());
        let (run, after) = rest.split_at(end);
        for docs in [after].into_iter().chain(run.rchunks(1)) {
            self.tasks.push(Task::Docs(docs, cx));
            cx.trail = cx.trail.behind(docs);
        }
        cx.trail
    }

    /// Decides a group and moves the margin. `next` is what follows, if it is not yet a task.
    #[inline]
    fn apply(&mut self, wrap: Wrap, measure: Measure, next: Option<Task<'a>>, cx: &mut Context) {
        if wrap.has(Wrap::GROUP) && cx.mode == Mode::Broken && measure.has(BREAKS | LOOKS_AHEAD) {
            if self.fits(0, measure, cx.trail, next) {
                cx.mode = Mode::Flat;
            } else {
                self.page.count_break();
            }
        }
        if wrap.has(Wrap::ALIGN) {
            cx.margin.columns = self.page.column;
        }
        cx.margin.columns += i64::from(wrap.nest);
    }

    /// Whether a document fits flat, `gap` columns after the cursor.
    #[inline]
    fn fits(&mut self, gap: u32, measure: Measure, trail: Trail, next: Option<Task<'a>>) -> bool {
        let Some(flat) = measure.flat_width() else { return false };
        let end = self.page.column + i64::from(gap) + i64::from(flat);
        let Page { limit, breaks, .. } = *self.page;
        end + i64::from(trail.columns) <= limit
            && self
                .search
                .as_mut()
                .is_none_or(|search| search.fits(&self.tasks, next, end, limit, breaks))
    }

    #[inline]
    fn line_break(&mut self, kind: Break, rest: &[Doc], cx: &Context) {
        match (kind, cx.mode) {
            (Break::LINE | Break::SOFT_LINE, Mode::Broken) | (Break::HARD_LINE, _) => {
                self.page.newline(cx.margin);
            }
            (Break::LINE, _) | (Break::SPACE, Mode::NoWrap) => self.page.pad(1),
            (Break::SOFT_LINE, _) => {}
            (Break::SPACE, Mode::Flat) => self.page.space(0, cx.margin),
            (Break::SPACE, Mode::Broken) => {
                self.page.space(cx.trail.behind(rest).columns, cx.margin)
            }
            (Break::RETURN, _) => self.page.carriage_return(cx.margin),
            (Break::NEWLINE, _) => self.page.literal_newline(cx.margin),
            _ => self.page.blank_lines(kind.count(), cx.margin),
        }
    }

    /// Starts a branch, and returns what to print of it now, in the context `cx`.
    fn enter(&mut self, branch: &'a Branch, cx: &mut Context) -> &'a [Doc] {
        let children: &[Doc] = &branch.children;
        let follower = cx.trail.starts;
        cx.trail.starts &= !STARTS_BLOCK;
        let page = &mut *self.page;
        let only_if = |shown: bool| if shown { children } else { &[] };
        let first_if = |first: bool| if first { &children[..1] } else { &children[1..] };
        match &branch.op {
            Op::Concat => {}
            Op::Join(join) => {
                let origin = page.column - children[0].lead() as i64;
                return self.item(
                    Items { rest: children, join: *join, origin, breaks: 0 },
                    cx.mode,
                    cx,
                );
            }
            Op::FlatAlt => return first_if(cx.mode == Mode::Broken),
            Op::IfFits(columns, origin) => {
                let (from, limit) = match origin {
                    Origin::Cursor => (page.column, page.limit),
                    Origin::Margin => (cx.margin.columns, page.limit_from(cx.margin.columns)),
                };
                return first_if(cx.mode != Mode::Broken || from + i64::from(*columns) <= limit);
            }
            Op::Shift(columns) => {
                page.shift((*columns).into());
                cx.margin.columns = page.column;
            }
            Op::Flatten if cx.mode == Mode::NoWrap => {}
            Op::Flatten => cx.mode = Mode::Flat,
            Op::NoWrap => cx.mode = Mode::NoWrap,
            Op::Step { columns, guide } => {
                let room = (MAX_INDENT as i64 - cx.margin.columns).max(0);
                let step = room.min((*columns).into());
                if *guide && step > 0 {
                    cx.margin = page.add_prefix(cx.margin, None);
                }
                cx.margin.columns += step;
            }
            Op::AlignCapped => cx.margin.columns = page.column.min(MAX_INDENT as i64),
            Op::Prefix { .. } if cx.flush => {}
            Op::Prefix { columns, text } => {
                self.tasks.push(Task::Restore(cx.margin));
                if let Some(text) = text {
                    cx.margin = page.add_prefix(cx.margin, Some(Arc::clone(text)));
                }
                cx.margin.columns += i64::from(*columns);
                page.move_margin(cx.margin);
            }
            Op::Flush => {
                self.tasks.push(Task::Restore(cx.margin));
                (cx.margin, cx.flush) = (Margin::at(0), true);
                page.move_margin(cx.margin);
            }
            Op::PadTo(columns) => self.tasks.push(Task::PadTo(page.column + i64::from(*columns))),
            Op::AfterBreak => return only_if(page.at_line_start()),
            Op::BeforeNonBlank => return only_if(follower & STARTS_BLANK == 0),
            Op::IfShown(kinds) => return only_if(page.sink.shown() & kinds != 0),
            Op::Mark(Mark::TextKind(kind)) if page.sink.shown() & kind.bit() == 0 => return &[],
            Op::Mark(mark) => {
                if page.sink.takes_marks() {
                    page.open_mark(mark);
                    self.tasks.push(Task::CloseMark);
                }
            }
            Op::Block(block) => {
                self.row.push(block);
                if follower & STARTS_BLOCK == 0 {
                    row::print(&self.row, cx, page);
                    self.row.clear();
                }
            }
            Op::WithRoom(build) => {
                let doc = build.0(page.room(cx.trail.columns));
                stack::guarded(|| walk(&doc, *cx, page));
            }
        }
        children
    }

    /// Starts the first of `items` at the cursor, in `mode`, and leaves the others for later.
    #[inline]
    fn item(&mut self, items: Items<'a>, mode: Mode, cx: &mut Context) -> &'a [Doc] {
        let Some((mut item, rest)) = items.rest.split_first() else { return &[] };
        if !rest.is_empty() {
            self.tasks.push(Task::Items(Items { rest, breaks: self.page.breaks, ..items }, *cx));
            cx.trail = Trail::BREAK;
        }
        cx.mode = mode;
        if items.join != Join::Fill {
            item = item.lead_and_body().1;
            cx.margin.columns = self.page.column;
        }
        slice::from_ref(item)
    }

    /// Prints items, each after its break, up to and including one that is more than a word.
    fn items(&mut self, mut items: Items<'a>, mut cx: Context) {
        while let Some((item, rest)) = items.rest.split_first() {
            let mode = self.separate(&items, item, rest, &cx);
            let View::Short(word) = item.view() else {
                let docs = self.item(items, mode, &mut cx);
                return self.docs(docs, cx);
            };
            self.page.short(word);
            (items.rest, items.breaks) = (rest, self.page.breaks);
        }
    }

    /// Prints the break before `item`, and returns the mode for the item.
    #[inline]
    fn separate(&mut self, items: &Items<'a>, item: &Doc, rest: &'a [Doc], cx: &Context) -> Mode {
        let join = items.join;
        match join.gap() {
            Some(gap) if cx.mode != Mode::Broken => {
                self.page.pad(gap.into());
                return cx.mode;
            }
            Some(gap) if join.fills() => {
                let trail = if rest.is_empty() { cx.trail } else { Trail::BREAK };
                let next = Some(Task::Items(Items { rest, ..*items }, *cx));
                if items.breaks == self.page.breaks && self.fits(gap, item.measure(), trail, next) {
                    self.page.pad(gap.into());
                    return Mode::Flat;
                }
                self.page.count_break();
            }
            _ => {}
        }
        if join == Join::Fill {
            self.page.newline(cx.margin);
        } else {
            let columns = items.origin + item.lead() as i64;
            if join.overlaps() && self.page.column < columns {
                self.page.pad_to(columns);
            } else {
                self.page.newline_at(Margin { columns, ..cx.margin });
            }
        }
        cx.mode
    }
}
