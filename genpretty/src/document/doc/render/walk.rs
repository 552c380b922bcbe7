//! The pass over a document that makes every choice.
//!
//! A group is flat if it fits together with its *trail*: what follows it, up to the next place
//! where a line may break. Backtracking would be slow, and recursion would overflow on a deep
//! document. So the walk reads the width of the group and of its trail from measures, and decides
//! each group once, on entering it. The documents after the group wait on a stack of tasks.
//!
//! `group("x =" + line + group("1" + line + "+ 2") + ";")` at width 6:
//!
//! | at | column | flat width | trail | so | tasks after it |
//! |---|---|---|---|---|---|
//! | the outer group | 0 | 10 | 0 | 10 > 6: broken, and its line ends the first line | |
//! | the inner group | 0 | 5 | 1, the `;` | 6 ≤ 6: flat, and its line is a space | print `";"` |
//!
//! The result is `x =` above `1 + 2;`.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::slice;

use super::margin::{Drawing, Margin};
use super::overlap::Search;
use super::row;
use super::task::{Context, Form, Items, Task, Trail};
use super::typesetter::Typesetter;
use crate::document::doc::Doc;
use crate::document::doc::block::Block;
use crate::document::doc::branch::{Branch, Join, Op, Origin};
use crate::document::doc::breaks::Break;
use crate::document::doc::decoration::Decoration;
use crate::document::doc::handle::{Modifiers, Unpacked};
use crate::document::doc::measure::{
    BREAKS, LOOKS_AHEAD, Measure, OVERLAPS, STARTS_BLANK, STARTS_BLOCK,
};
use crate::document::doc::sink::Sink;
use crate::stack;
use crate::width::MAX_INDENT;

pub(super) fn walk<S: Sink + ?Sized>(doc: &Doc, cx: Context, out: &mut Typesetter<'_, S>) {
    let overlaps = doc.measure().has(OVERLAPS) && out.is_bounded();
    let search = overlaps.then(|| Search::new(cx.trail.columns));
    let mut walk = Walk { out, tasks: Vec::new(), row: Vec::new(), search };
    walk.print_docs(slice::from_ref(doc), cx);
    while let Some(task) = walk.tasks.pop() {
        if walk.out.sink.is_done() {
            break;
        }
        match task {
            Task::Docs(docs, cx) => walk.print_docs(docs, cx),
            Task::Items(items, cx) => walk.print_items(items, cx),
            Task::CloseDecoration => walk.out.close_decoration(),
            Task::PadTo(column) => walk.out.pad_to(column),
            Task::LeavePrefix(margin) => walk.out.leave_prefix(margin),
        }
    }
}

struct Walk<'a, 'p, 's, S: ?Sized> {
    out: &'p mut Typesetter<'s, S>,
    tasks: Vec<Task<'a>>,
    /// The blocks of the current row, which is printed when its last block is reached.
    row: Vec<&'a Block>,
    /// Present only if the page is bounded and the document is one in which a break may be an
    /// overlap.
    search: Option<Search<'a>>,
}

impl<'a, S: Sink + ?Sized> Walk<'a, '_, '_, S> {
    /// Prints `docs`, going down into each branch and leaving what follows it as a task.
    fn print_docs(&mut self, mut docs: &'a [Doc], mut cx: Context) {
        while let Some((doc, rest)) = docs.split_first() {
            docs = rest;
            match doc.unpack() {
                Unpacked::Empty => {}
                Unpacked::Short(text) => self.out.short(text),
                Unpacked::Long { bytes, columns } => self.out.text(bytes, columns as usize),
                Unpacked::Break(Modifiers { flags: 0, nest }, kind) => {
                    let mut own = cx;
                    own.margin.columns += i64::from(nest);
                    self.print_break(kind, rest, &own);
                }
                Unpacked::Break(modifiers, kind) => {
                    let mut own = Context { trail: cx.trail.preceded_by(rest), ..cx };
                    self.apply_modifiers(
                        modifiers,
                        doc.measure(),
                        Some(Task::Docs(rest, cx)),
                        &mut own,
                    );
                    self.print_break(kind, &[], &own);
                }
                Unpacked::Branch(modifiers, branch) => {
                    if !rest.is_empty() {
                        cx.trail = self.postpone(rest, branch.measure, &cx);
                    }
                    self.apply_modifiers(modifiers, branch.measure, None, &mut cx);
                    branch.children.prefetch();
                    docs = match branch.op {
                        Op::Concat => &branch.children,
                        _ => self.enter(branch, &mut cx),
                    };
                }
            }
        }
    }

    /// Pushes `rest` as a task, and returns the trail of the document that precedes `rest`.
    #[inline]
    fn postpone(&mut self, rest: &'a [Doc], before: Measure, cx: &Context) -> Trail {
        if before.has(LOOKS_AHEAD) && !before.has(BREAKS) {
            return self.postpone_unbreakable_run(rest, *cx);
        }
        self.tasks.push(Task::Docs(rest, *cx));
        if before.has(LOOKS_AHEAD) || (before.has(BREAKS) && cx.form == Form::Broken) {
            cx.trail.preceded_by(rest)
        } else {
            cx.trail
        }
    }

    /// As `postpone`, after a document that needs its trail but has no break of its own.
    ///
    /// Finding a trail scans to the next break. If each of many such documents in a row scanned,
    /// the time would be quadratic. So the run up to that break is split into one task for each
    /// document, and all the trails are found in one backward pass over the run.
    fn postpone_unbreakable_run(&mut self, rest: &'a [Doc], mut cx: Context) -> Trail {
        let end = rest.iter().position(|doc| doc.measure().has(BREAKS)).unwrap_or(rest.len());
        let (run, after) = rest.split_at(end);
        for docs in [after].into_iter().chain(run.rchunks(1)) {
            self.tasks.push(Task::Docs(docs, cx));
            cx.trail = cx.trail.preceded_by(docs);
        }
        cx.trail
    }

    /// Decides a group and moves the margin. `next` is what follows, if it is not yet a task.
    #[inline]
    fn apply_modifiers(
        &mut self,
        modifiers: Modifiers,
        measure: Measure,
        next: Option<Task<'a>>,
        cx: &mut Context,
    ) {
        if modifiers.has(Modifiers::GROUP)
            && cx.form == Form::Broken
            && measure.has(BREAKS | LOOKS_AHEAD)
        {
            if self.fits(0, measure, cx.trail, next) {
                cx.form = Form::Flat;
            } else {
                self.out.count_break();
            }
        }
        if modifiers.has(Modifiers::ALIGN) {
            cx.margin.columns = self.out.column;
        }
        cx.margin.columns += i64::from(modifiers.nest);
    }

    /// Whether a document fits flat, `gap` columns after the cursor.
    #[inline]
    fn fits(&mut self, gap: u32, measure: Measure, trail: Trail, next: Option<Task<'a>>) -> bool {
        let Some(flat) = measure.flat_width() else { return false };
        let end = self.out.column + i64::from(gap) + i64::from(flat);
        let Typesetter { limit, breaks, .. } = *self.out;
        if end + i64::from(trail.columns) > limit {
            return false;
        }
        // A trail ends at the first break, but the line goes on if that break is an overlap.
        self.search.as_mut().is_none_or(|search| search.fits(&self.tasks, next, end, limit, breaks))
    }

    /// Prints a break that `rest` follows.
    #[inline(always)]
    fn print_break(&mut self, kind: Break, rest: &[Doc], cx: &Context) {
        match (kind, cx.form) {
            (Break::LINE | Break::SOFT_LINE, Form::Broken) | (Break::HARD_LINE, _) => {
                self.out.newline(cx.margin);
            }
            (Break::LINE, _) | (Break::SPACE, Form::NoWrap) => self.out.pad(1),
            (Break::SOFT_LINE, _) => {}
            (Break::SPACE, Form::Flat) => self.out.breaking_space(0, cx.margin),
            (Break::SPACE, Form::Broken) => {
                self.out.breaking_space(cx.trail.preceded_by(rest).columns, cx.margin)
            }
            (Break::RETURN, _) => self.out.carriage_return(cx.margin),
            (Break::NEWLINE, _) => self.out.literal_newline(cx.margin),
            _ => self.out.blank_lines(kind.blank_line_count(), cx.margin),
        }
    }

    /// Starts a branch, and returns the children to print now. Updates `cx` to the context for
    /// those children.
    fn enter(&mut self, branch: &'a Branch, cx: &mut Context) -> &'a [Doc] {
        let children: &[Doc] = &branch.children;
        let next_starts = cx.trail.starts;
        // A block inside this branch does not stand beside a block that follows the branch.
        cx.trail.starts &= !STARTS_BLOCK;
        let out = &mut *self.out;
        let only_if = |shown: bool| if shown { children } else { &[] };
        let first_if = |first: bool| if first { &children[..1] } else { &children[1..] };
        match &branch.op {
            Op::Concat => {}
            Op::Join(join) => {
                let items = Items::new(*join, children, out.column, out.breaks);
                return self.start_item(items, cx.form, cx);
            }
            Op::FlatAlt => return first_if(cx.form == Form::Broken),
            Op::IfFits(columns, origin) => {
                let (from, limit) = match origin {
                    Origin::Cursor => (out.column, out.limit),
                    Origin::Margin => (cx.margin.columns, out.limit_from(cx.margin.columns)),
                };
                return first_if(cx.form != Form::Broken || from + i64::from(*columns) <= limit);
            }
            Op::Shift(columns) => {
                out.shift((*columns).into());
                cx.margin.columns = out.column;
            }
            Op::Flatten if cx.form == Form::NoWrap => {}
            Op::Flatten => cx.form = Form::Flat,
            Op::NoWrap => cx.form = Form::NoWrap,
            Op::IndentStep { columns, guide } => {
                let room = (MAX_INDENT as i64 - cx.margin.columns).max(0);
                let step = room.min((*columns).into());
                if *guide && step > 0 {
                    cx.margin = out.prefixes.add(cx.margin, Drawing::Guide);
                }
                cx.margin.columns += step;
            }
            Op::AlignCapped => cx.margin.columns = out.column.min(MAX_INDENT as i64),
            Op::Prefix { .. } if cx.flush => {}
            Op::Prefix { columns, text } => {
                self.tasks.push(Task::LeavePrefix(cx.margin));
                if let Some(text) = text {
                    cx.margin = out.prefixes.add(cx.margin, Drawing::Text(Arc::clone(text)));
                }
                cx.margin.columns += i64::from(*columns);
                out.move_margin(cx.margin);
            }
            Op::Flush => {
                self.tasks.push(Task::LeavePrefix(cx.margin));
                cx.margin = Margin::at(0);
                cx.flush = true;
                out.move_margin(cx.margin);
            }
            Op::PadTo(columns) => self.tasks.push(Task::PadTo(out.column + i64::from(*columns))),
            Op::AfterBreak => return only_if(out.at_line_start()),
            Op::BeforeNonBlank => return only_if(next_starts & STARTS_BLANK == 0),
            Op::IfShown(kinds) => return only_if(out.sink.shown().intersects(*kinds)),
            Op::Decoration(Decoration::TextKind(kind)) if !out.sink.shown().contains(*kind) => {
                return &[];
            }
            Op::Decoration(decoration) => {
                if out.sink.takes_decorations() {
                    out.open_decoration(decoration);
                    self.tasks.push(Task::CloseDecoration);
                }
            }
            Op::Block(block) => {
                self.row.push(block);
                if next_starts & STARTS_BLOCK == 0 {
                    row::print(&self.row, cx, out);
                    self.row.clear();
                }
            }
            Op::WithRoom(build) => {
                let doc = build.0(out.room(cx.trail.columns));
                stack::guarded(|| walk(&doc, *cx, out));
            }
        }
        children
    }

    /// Starts the first of `items` at the cursor, in `form`, and leaves the others for later.
    #[inline]
    fn start_item(&mut self, items: Items<'a>, form: Form, cx: &mut Context) -> &'a [Doc] {
        let Some((mut item, rest)) = items.rest.split_first() else { return &[] };
        if !rest.is_empty() {
            self.tasks.push(Task::Items(Items { rest, breaks: self.out.breaks, ..items }, *cx));
            cx.trail = Trail::BREAK;
        }
        cx.form = form;
        if items.join != Join::Fill {
            item = item.lead_and_body().1;
            cx.margin.columns = self.out.column;
        }
        slice::from_ref(item)
    }

    /// Prints items, each after its break, for as long as they are short text. The first item that
    /// is not short text is printed too, after the remaining items are pushed as a task.
    fn print_items(&mut self, mut items: Items<'a>, mut cx: Context) {
        while let Some((item, rest)) = items.rest.split_first() {
            let form = self.print_separator(&items, item, rest, &cx);
            let Unpacked::Short(word) = item.unpack() else {
                let docs = self.start_item(items, form, &mut cx);
                return self.print_docs(docs, cx);
            };
            self.out.short(word);
            items.rest = rest;
            items.breaks = self.out.breaks;
        }
    }

    /// Prints the break before `item`, and returns the form for the item.
    #[inline]
    fn print_separator(
        &mut self,
        items: &Items<'a>,
        item: &Doc,
        rest: &'a [Doc],
        cx: &Context,
    ) -> Form {
        let join = items.join;
        match join.gap() {
            Some(gap) if cx.form != Form::Broken => {
                self.out.pad(gap.into());
                return cx.form;
            }
            Some(gap) if join.fills() => {
                let trail = if rest.is_empty() { cx.trail } else { Trail::BREAK };
                let next = Some(Task::Items(Items { rest, ..*items }, *cx));
                let was_previous_flat = items.breaks == self.out.breaks;
                if was_previous_flat && self.fits(gap, item.measure(), trail, next) {
                    self.out.pad(gap.into());
                    return Form::Flat;
                }
                self.out.count_break();
            }
            _ => {}
        }
        if join == Join::Fill {
            self.out.newline(cx.margin);
        } else {
            let columns = items.start_of(item);
            if join.overlaps() && self.out.column < columns {
                self.out.pad_to(columns);
            } else {
                self.out.newline_unclamped(Margin { columns, ..cx.margin });
            }
        }
        cx.form
    }
}
