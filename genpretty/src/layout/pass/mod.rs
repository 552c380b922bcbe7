//! One pass of the line breaker: walks the marks, and copies the text between them into lines.
//!
//! Columns are counted along the tape, as if it were one long line. Starting a line moves
//! `line_origin`, the tape column that stands at the page's left edge, so "does it fit" is one
//! comparison of a mark's column with `edge()`. What to do at an opening bracket is decided in
//! `rules`, or for the compact look in `compact`. Whether the look is compact is a const parameter,
//! so the other looks run none of its code.

mod compact;
mod rules;
mod run;

use alloc::vec::Vec;
use core::cell::Cell;

use super::compact::{LONGEST_SHARED, SAMPLE};
use super::lines::{Lines, Room};
use super::ruler::{Columns, Ruler, WIDEST_PAGE, Widths, clamp};
use crate::options::{Look, Page};
use crate::tape::{Closer, Closing, Event, Mark, Opening, Tape};
use crate::width::{MAX_INDENT, columns, unsigned};
use rules::Decision;

/// A group that did not stay flat, and whose closer is still to come.
#[derive(Clone, Copy)]
struct Level {
    spread: Spread,
    outer_indent: u16,
}

/// Where the items of a level go.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Spread {
    /// Hug: the group takes no line break of its own.
    Hugged,
    /// Open: each item has its own line.
    OnePerLine,
    /// Open and Fill: scalars share lines, or in the compact look all short entries.
    Filled,
    /// Open and Fill, for a struct in the compact look.
    FilledFields,
}

/// How far the layout has come.
#[derive(Default)]
pub(super) struct Progress {
    levels: Vec<Level>,
    indent: usize,
    /// The page column at which the tape starts.
    column: Columns,
    /// The level is filled, and the item that the next comma ends may share its line.
    may_share_line: bool,
}

impl Progress {
    pub(super) fn new(page: &Page) -> Self {
        Self { column: clamp(page.column), ..Self::default() }
    }
}

pub(super) struct Pass<'p, 'a> {
    progress: Progress,
    ruler: Ruler<'p>,
    tape: &'p Tape,
    text: &'p str,
    /// The marks that this pass may look at.
    marks: &'p [Mark],
    lines: &'p mut Lines<'a>,
    page: &'a Page,
    width: Columns,
    /// The columns of one level of indentation, up to `MAX_INDENT`.
    step: usize,
    /// The tape column that stands at the page's left edge on the current line.
    line_origin: Columns,
    /// The text before this position has been written to `lines`.
    copied: usize,
    /// The latest range of marks in which `next_break` found no break.
    unbroken: Cell<(usize, usize)>,
}

impl<'p, 'a> Pass<'p, 'a> {
    /// A pass over the first `marks` marks of the tape.
    pub(super) fn new(
        progress: Progress,
        widths: &'p mut Widths,
        lines: &'p mut Lines<'a>,
        tape: &'p Tape,
        marks: usize,
    ) -> Self {
        let page = lines.page;
        let width = clamp(page.width());
        Self {
            line_origin: -progress.column,
            progress,
            ruler: Ruler::measure(widths, tape, marks, width == WIDEST_PAGE),
            tape,
            text: &tape.text,
            marks: &tape.marks[..marks],
            lines,
            page,
            width,
            step: page.indent().min(MAX_INDENT),
            copied: 0,
            unbroken: Cell::new((0, 0)),
        }
    }

    /// Lays out the text that later text cannot change. Returns the progress, and the index of the first
    /// unprocessed mark. At least one mark always remains, and the next pass starts at it.
    pub(super) fn lay_out_front(mut self) -> (Progress, usize) {
        let last = match self.page.look {
            // Whether a wrapper after this mark is an atom depends on text that is still to come.
            Look::Compact => self.marks.iter().rposition(|it| self.ends_any_atom(it)).unwrap_or(0),
            _ => self.marks.len() - 1,
        };
        let horizon = self.column(last) - self.lookahead();
        let end = (0..last).rev().find(|&index| self.column(index) < horizon).unwrap_or(0);
        let next = self.walk(end, false);
        self.copy_to(self.marks[next].at);
        self.progress.column = self.column(next) - self.line_origin;
        (self.progress, next)
    }

    pub(super) fn lay_out_all(mut self) {
        self.walk(self.marks.len(), true);
        self.copy_to(self.text.len());
    }

    /// How many columns past a mark a decision about it can depend on.
    fn lookahead(&self) -> Columns {
        let columns = match self.page.look {
            Look::Expanded => 0,
            Look::Compact => self.width.max(clamp(SAMPLE)) + clamp(LONGEST_SHARED),
            Look::Block | Look::Aligned => self.width,
        };
        columns + 2
    }

    #[inline(always)]
    fn column(&self, index: usize) -> Columns {
        self.ruler.column(index, self.marks[index].at)
    }

    /// The last tape column that is on the page.
    #[inline(always)]
    fn edge(&self) -> Columns {
        self.line_origin + self.width
    }

    #[inline(always)]
    fn inner_indent(&self) -> usize {
        (self.progress.indent + self.step).min(MAX_INDENT)
    }

    fn copy_to(&mut self, at: usize) {
        self.lines.text(&self.text[self.copied..at]);
        self.copied = at;
    }

    /// Ends the line at the position `end`, and starts the next with the text from `start` on. The
    /// text between the mark `index` and `start` is ASCII.
    #[inline(always)]
    fn break_line(&mut self, index: usize, end: usize, start: usize) {
        let indent = self.progress.indent;
        self.lines.line(self.text, self.copied, end, indent);
        self.copied = start;
        self.line_origin = self.ruler.column(index, start) - indent as Columns;
    }

    /// Processes the marks before `end`, and returns the index of the first unprocessed mark.
    fn walk(&mut self, end: usize, is_last_pass: bool) -> usize {
        match self.page.look {
            Look::Compact => self.walk_in::<true>(end, is_last_pass),
            _ => self.walk_in::<false>(end, is_last_pass),
        }
    }

    #[inline(never)]
    fn walk_in<const COMPACT: bool>(&mut self, end: usize, is_last_pass: bool) -> usize {
        let mut index = 0;
        while index < end {
            match self.marks[index].event {
                Event::Open(opening) => {
                    match self.decide::<COMPACT>(index, opening, is_last_pass) {
                        // A group that ends at the last mark waits, so that at least one mark
                        // remains.
                        Decision::Flat(close) if !is_last_pass && close + 1 >= self.marks.len() => {
                            break;
                        }
                        Decision::Wait => break,
                        Decision::Flat(close) => {
                            self.flat_docs(index, close);
                            index = close;
                        }
                        Decision::Hug => self.enter(Spread::Hugged),
                        Decision::Open => self.open::<COMPACT>(index, opening),
                    }
                }
                Event::Comma => index = self.comma::<COMPACT>(index, end),
                Event::Run => self.fill_run(index),
                Event::Close(closing) => self.close(index, closing),
                Event::Newline => self.newline_in_atom(index),
                Event::Doc => self.doc(index),
                Event::Key | Event::Note | Event::Shared => {}
            }
            index += 1;
        }
        index
    }

    #[inline(always)]
    fn enter(&mut self, spread: Spread) {
        self.progress.levels.push(Level { spread, outer_indent: self.progress.indent as u16 });
    }

    /// Open: the first item starts a line, one step in.
    #[inline(always)]
    fn open<const COMPACT: bool>(&mut self, index: usize, opening: Opening) {
        let spread = match COMPACT {
            true => self.compact_spread(index, opening),
            false if self.page.fills(opening.shape) => Spread::Filled,
            false => Spread::OnePerLine,
        };
        let pad = usize::from(opening.padded);
        self.enter(spread);
        self.progress.indent = self.inner_indent();
        self.progress.may_share_line = spread != Spread::OnePerLine
            && self.shared_end::<COMPACT>(index, pad, spread).is_some();
        let at = self.marks[index].at;
        self.break_line(index, at, at + pad);
    }

    /// Fill: if the item `skip` bytes after a mark may share a line, the column where it ends with its
    /// comma.
    #[inline(always)]
    fn shared_end<const COMPACT: bool>(
        &self,
        index: usize,
        skip: usize,
        of: Spread,
    ) -> Option<Columns> {
        if COMPACT { self.short_item_end(index, skip, of) } else { self.scalar_end(index, skip) }
    }

    /// Processes a comma, and for Fill the later commas on the same line. Returns the index of the last
    /// comma processed.
    #[inline(always)]
    fn comma<const COMPACT: bool>(&mut self, mut index: usize, end: usize) -> usize {
        match self.progress.levels.last().map(|level| level.spread) {
            None | Some(Spread::Hugged) => return index,
            Some(Spread::OnePerLine) => {}
            Some(spread) => {
                let mut item_end = self.shared_end::<COMPACT>(index, 2, spread);
                while self.progress.may_share_line && item_end.is_some_and(|it| it <= self.edge()) {
                    if index + 1 == end || !matches!(self.marks[index + 1].event, Event::Comma) {
                        return index;
                    }
                    index += 1;
                    item_end = self.shared_end::<COMPACT>(index, 2, spread);
                }
                self.progress.may_share_line = item_end.is_some();
            }
        }
        let at = self.marks[index].at;
        self.break_line(index, at + ",".len(), at + ", ".len());
        index
    }

    /// Open: the closer starts a line, one step out.
    #[inline(always)]
    fn close(&mut self, index: usize, closing: Closing) {
        self.progress.may_share_line = false;
        let Some(level) = self.progress.levels.pop() else { return };
        self.progress.indent = usize::from(level.outer_indent);
        if level.spread != Spread::Hugged && closing.closer != Closer::Missing {
            let at = self.marks[index].at;
            let ends_in_comma = self.page.ends_in_comma(closing);
            if ends_in_comma || at == self.copied || self.text.as_bytes()[at - 1] == b' ' {
                self.end_last_item(at, ends_in_comma);
            }
            self.break_line(index, at, at + closing.gap());
        }
    }

    /// Writes a group's last item with its comma, or without its trailing spaces.
    #[inline(never)]
    fn end_last_item(&mut self, at: usize, ends_in_comma: bool) {
        self.copy_to(at);
        if ends_in_comma {
            self.lines.text(",");
        }
        self.lines.trim_end();
    }

    /// Indents an atom's later lines. Empty lines are indented only in the expanded look, as in
    /// `{:#?}`.
    #[cold]
    fn newline_in_atom(&mut self, index: usize) {
        let at = self.marks[index].at;
        let is_empty = self.text[at + 1..].starts_with('\n');
        let indent = self.progress.indent;
        let spaces = if is_empty && self.page.look != Look::Expanded { 0 } else { indent };
        self.lines.line(self.text, self.copied, at, spaces);
        self.copied = at + 1;
        self.set_page_column(index, at + 1, indent);
    }

    /// Moves the line's origin so that the position `at`, just after the mark `index`, is at a page column.
    /// The ruler knows only the columns of marks, so this measures back from the next mark.
    fn set_page_column(&mut self, index: usize, at: usize, page_column: usize) {
        let next = self.marks.get(index + 1).map_or(self.text.len(), |mark| mark.at);
        let between = clamp(columns(&self.text[at..next]));
        self.line_origin = self.ruler.column(index + 1, next) - between - clamp(page_column);
    }

    #[cold]
    fn doc(&mut self, index: usize) {
        let mark = self.marks[index];
        self.copy_to(mark.at);
        let column = unsigned(self.column(index) - self.line_origin);
        // What follows is measured as if the document ended at the page's left edge.
        self.set_page_column(index, mark.at, 0);
        let line_end = match self.page.look {
            Look::Compact => self.line_end::<true>(index),
            _ => self.line_end::<false>(index),
        };
        let trailing = unsigned(line_end - self.line_origin);
        let room = Room { indent: self.progress.indent, trailing };
        let end = self.lines.doc(self.tape.embedded(mark), column, Some(room));
        self.line_origin -= clamp(end);
    }

    /// Writes the documents inside a flat group, which have no text on the tape.
    #[inline(always)]
    fn flat_docs(&mut self, open: usize, close: usize) {
        if self.tape.docs.is_empty() {
            return;
        }
        for index in open..close {
            let mark = self.marks[index];
            if mark.event == Event::Doc {
                self.copy_to(mark.at);
                let column = unsigned(self.column(index) - self.line_origin);
                self.lines.doc(self.tape.embedded(mark), column, None);
            }
        }
    }
}
