//! The line breaker for values.
//!
//! It runs over the tape each time that has grown by a few kilobytes, and stops a line's width
//! short of the end, so each decision can look ahead as far as it needs. A group that fits is
//! skipped in one step and its text copied with that of its neighbours.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Write};

use super::lines::{Lines, Room};
use super::ruler::{Columns, Ruler, WIDEST_PAGE, clamp};
use super::{Look, Page};
use crate::tape::token::is_scalar_in;
use crate::tape::{Closer, Closing, Event, Mark, Opening, Shape, Tape};
use crate::width::{MAX_INDENT, is_printable_ascii, unsigned};

/// A group that did not stay flat.
#[derive(Clone, Copy)]
struct Frame {
    /// Its items are on lines of their own. If not, it takes no line break of its own.
    open: bool,
    fills: bool,
    outer_indent: u16,
}

enum Decision {
    /// Flat, up to this mark.
    Flat(usize),
    Hug,
    Open,
    /// It depends on text that is not there yet.
    Wait,
}

/// What the line breaker remembers from one run to the next.
#[derive(Default)]
struct State {
    frames: Vec<Frame>,
    indent: usize,
    /// The page column of the start of the tape, once some of it is used up.
    column: Option<Columns>,
    /// The item that the next comma ends is a scalar in a group that fills.
    after_scalar: bool,
}

pub(crate) struct Breaker<'a> {
    state: State,
    shifts: Vec<Columns>,
    lines: Lines<'a>,
}

impl<'a> Breaker<'a> {
    /// Without a writer, `finish` returns the text.
    pub(crate) fn new(page: &'a Page, writer: Option<&'a mut dyn Write>) -> Self {
        Self { state: State::default(), shifts: Vec::new(), lines: Lines::new(page, writer) }
    }

    /// Whether a whole value's tape is its output as it stands.
    #[inline(always)]
    pub(crate) fn leaves_alone(tape: &Tape, page: &Page) -> bool {
        tape.text.len() <= page.width().saturating_sub(page.column)
            && tape.docs.is_empty()
            && page.look == Look::Block
            && page.max_lines > 0
            && page.colors().is_none()
            && is_printable_ascii(&*tape.text)
    }

    /// Lays out and uses up as much of the tape as its first `settled` marks decide. Returns
    /// whether the output is still wanted.
    pub(crate) fn advance(&mut self, tape: &mut Tape, settled: usize) -> bool {
        let Some(last) = settled.checked_sub(1).filter(|_| !self.lines.is_closed()) else {
            return !self.lines.is_closed();
        };
        let mut run = Run::new(self, tape, settled);
        let horizon = run.column(last) - run.lookahead();
        let ready = (0..last).rev().find(|&index| run.column(index) < horizon).unwrap_or(0);
        let next = run.break_lines(ready, false);
        let at = tape.marks[next].at;
        run.copy_to(at);
        self.state = State { column: Some(run.column(next) - run.margin), ..run.state };
        tape.use_up(next, at);
        self.lines.flush();
        !self.lines.is_closed()
    }

    /// Lays out the rest of the tape.
    pub(crate) fn finish(mut self, tape: &Tape) -> Result<String, fmt::Error> {
        self.lines.expect(tape.text.len());
        let mut run = Run::new(&mut self, tape, tape.marks.len());
        run.break_lines(tape.marks.len(), true);
        run.copy_to(tape.text.len());
        self.lines.finish()
    }
}

struct Run<'r, 'a> {
    state: State,
    ruler: Ruler<'r>,
    tape: &'r Tape,
    text: &'r str,
    marks: &'r [Mark],
    lines: &'r mut Lines<'a>,
    page: &'a Page,
    width: Columns,
    /// The tape column that stands at the page's left edge on the current line.
    margin: Columns,
    /// The text before this position is dealt with.
    copied: usize,
}

impl<'r, 'a> Run<'r, 'a> {
    fn new(breaker: &'r mut Breaker<'a>, tape: &'r Tape, end: usize) -> Self {
        let lines = &mut breaker.lines;
        let (page, state) = (lines.page, core::mem::take(&mut breaker.state));
        let width = clamp(page.width());
        let ruler = Ruler::measure(&mut breaker.shifts, tape, end, width == WIDEST_PAGE);
        let margin = -state.column.unwrap_or(clamp(page.column));
        let (text, marks) = (&*tape.text, &tape.marks[..end]);
        Self { state, ruler, tape, text, marks, lines, page, width, margin, copied: 0 }
    }

    /// How many columns past a mark a decision about it can depend on.
    fn lookahead(&self) -> Columns {
        if self.page.look == Look::Expanded { 2 } else { self.width + 2 }
    }

    #[inline(always)]
    fn column(&self, index: usize) -> Columns {
        self.ruler.column(index, self.marks[index].at)
    }

    /// The last tape column that is on the page.
    #[inline(always)]
    fn edge(&self) -> Columns {
        self.margin + self.width
    }

    #[inline(always)]
    fn copy_to(&mut self, at: usize) {
        self.lines.text(self.text, self.copied..at);
        self.copied = at;
    }

    /// Starts a new line with the text `skip` bytes after the mark `index`.
    #[inline(always)]
    fn new_line(&mut self, index: usize, skip: usize) {
        self.copied = self.marks[index].at + skip;
        self.margin = self.column(index) + skip as Columns - self.state.indent as Columns;
        self.lines.new_line(self.state.indent);
    }

    /// Deals with the marks before `end`, and returns the first one that it has not dealt with.
    fn break_lines(&mut self, end: usize, complete: bool) -> usize {
        let mut index = 0;
        while index < end {
            match self.marks[index].event {
                Event::Open(opening) => match self.decide(index, opening, complete) {
                    // A group that ends among the last marks waits, so that one is always left.
                    Decision::Flat(close) if !complete && close + 1 >= self.marks.len() => break,
                    Decision::Wait => break,
                    Decision::Flat(close) => {
                        self.flat_docs(index, close);
                        index = close;
                    }
                    Decision::Hug => self.enter(false, false),
                    Decision::Open => self.open(index, opening),
                },
                Event::Comma => index = self.comma(index, end),
                Event::Close(closing) => self.close(index, closing),
                Event::Newline => self.newline_in_atom(index),
                Event::Doc => self.doc(index),
                Event::Note(_) => {}
            }
            index += 1;
        }
        index
    }

    #[inline(always)]
    fn decide(&self, index: usize, opening: Opening, complete: bool) -> Decision {
        if self.page.look == Look::Expanded {
            return if opening.inline { Decision::Hug } else { Decision::Open };
        }
        let link = self.marks[index].link as usize;
        let close = index + link;
        if link > 0 && self.column(close) <= self.edge() && self.line_end(close) <= self.edge() {
            return Decision::Flat(close);
        }
        if link > 0 && opening.shape != Shape::Struct && self.is_hopeless(index, close) {
            return Decision::Flat(close);
        }
        match opening.shape {
            Shape::Wrapper | Shape::Undecided if !self.head_fits(index) => Decision::Open,
            Shape::Undecided if link == 0 && !complete => Decision::Wait,
            Shape::Wrapper | Shape::Undecided => Decision::Hug,
            _ => Decision::Open,
        }
    }

    /// The column of the end of what must stay on the line after the mark `after`.
    #[inline(always)]
    fn line_end(&self, after: usize) -> Columns {
        let mut frames = self.state.frames.iter().rev();
        for (index, mark) in self.marks.iter().enumerate().skip(after + 1) {
            let column = self.column(index);
            match mark.event {
                _ if column > self.edge() => return column,
                Event::Comma => return column + 1,
                Event::Open(_) | Event::Newline => return column,
                Event::Close(closing) if frames.next().is_some_and(|frame| frame.open) => {
                    return column + Columns::from(self.page.ends_in_comma(closing));
                }
                Event::Doc if self.tape.doc(*mark).head().breaks => {
                    return column + clamp(self.tape.doc(*mark).head().columns);
                }
                Event::Close(_) | Event::Doc | Event::Note(_) => {}
            }
        }
        self.ruler.column(self.marks.len(), self.text.len())
    }

    /// Whether a mark is part of an atom: a document with no place to break.
    fn is_solid(&self, mark: &Mark) -> bool {
        mark.event == Event::Doc && !self.tape.doc(*mark).head().breaks
    }

    /// Whether the group is one atom that would not fit on a line of its own.
    #[inline(always)]
    fn is_hopeless(&self, open: usize, close: usize) -> bool {
        let (Event::Open(opening), Event::Close(closing)) =
            (self.marks[open].event, self.marks[close].event)
        else {
            return false;
        };
        self.marks[open + 1..close].iter().all(|mark| self.is_solid(mark)) && {
            let atom = self.column(close) - self.column(open) - Columns::from(opening.padded);
            let comma = Columns::from(self.page.ends_in_comma(closing));
            self.inner_indent() as Columns + atom + comma > self.width
        }
    }

    /// Whether the only item of a group has a group of its own that starts on this line.
    fn head_fits(&self, open: usize) -> bool {
        let mut rest = self.marks.iter().enumerate().skip(open + 1);
        match rest.find(|(_, mark)| !self.is_solid(mark)) {
            Some((index, Mark { event: Event::Open(_), .. })) => self.column(index) <= self.edge(),
            Some((index, mark @ Mark { event: Event::Doc, .. })) => {
                let doc = self.tape.doc(*mark);
                doc.flat_width().is_some()
                    && self.column(index) + clamp(doc.head().columns) <= self.edge()
            }
            _ => false,
        }
    }

    #[inline(always)]
    fn inner_indent(&self) -> usize {
        self.state.indent.saturating_add(self.page.indent).min(MAX_INDENT)
    }

    #[inline(always)]
    fn enter(&mut self, open: bool, fills: bool) {
        self.state.frames.push(Frame { open, fills, outer_indent: self.state.indent as u16 });
    }

    #[inline(always)]
    fn open(&mut self, index: usize, opening: Opening) {
        let (fills, pad) = (self.page.fills(opening.shape), usize::from(opening.padded));
        self.enter(true, fills);
        self.state.indent = self.inner_indent();
        self.state.after_scalar = fills && self.scalar_end(index, pad).is_some();
        self.copy_to(self.marks[index].at);
        self.new_line(index, pad);
    }

    /// If the item `skip` bytes after a mark is a scalar, the column where it ends with its comma.
    #[inline(always)]
    fn scalar_end(&self, index: usize, skip: usize) -> Option<Columns> {
        let next = self.marks.get(index + 1)?;
        let comma = match next.event {
            Event::Comma => true,
            Event::Close(closing) => self.page.ends_in_comma(closing),
            _ => return None,
        };
        is_scalar_in(self.text.as_bytes(), self.marks[index].at + skip..next.at)
            .then(|| self.column(index + 1) + Columns::from(comma))
    }

    /// Deals with a comma, and in a group that fills with those after it on the same line. Returns
    /// the last one that it has dealt with.
    #[inline(always)]
    fn comma(&mut self, mut index: usize, end: usize) -> usize {
        let Some(&Frame { open: true, fills, .. }) = self.state.frames.last() else { return index };
        if fills {
            let mut item_end = self.scalar_end(index, 2);
            while self.state.after_scalar && item_end.is_some_and(|column| column <= self.edge()) {
                if index + 1 == end || !matches!(self.marks[index + 1].event, Event::Comma) {
                    return index;
                }
                index += 1;
                item_end = self.scalar_end(index, 2);
            }
            self.state.after_scalar = item_end.is_some();
        }
        self.copy_to(self.marks[index].at + 1);
        self.new_line(index, 2);
        index
    }

    #[inline(always)]
    fn close(&mut self, index: usize, closing: Closing) {
        self.state.after_scalar = false;
        let Some(frame) = self.state.frames.pop() else { return };
        self.state.indent = usize::from(frame.outer_indent);
        if frame.open && closing.closer != Closer::Missing {
            self.copy_to(self.marks[index].at);
            if self.page.ends_in_comma(closing) {
                self.lines.text(",", 0..1);
            }
            self.lines.trim_end();
            self.new_line(index, closing.gap());
        }
    }

    /// An atom's later lines are indented, as `{:#?}` does it. Only that indents empty ones too.
    #[cold]
    fn newline_in_atom(&mut self, index: usize) {
        let at = self.marks[index].at;
        self.copy_to(at);
        let is_empty = self.text[at + 1..].starts_with('\n');
        let indent = self.state.indent;
        self.lines.new_line(if is_empty && self.page.look != Look::Expanded { 0 } else { indent });
        self.copied = at + 1;
        self.resume(index, indent, at + 1);
    }

    /// Notes that the position `at`, just after the mark `index`, is at a page column.
    fn resume(&mut self, index: usize, page_column: usize, at: usize) {
        let next = self.marks.get(index + 1).map_or(self.text.len(), |mark| mark.at);
        let between = clamp(crate::width::columns(&self.text[at..next]));
        self.margin = self.ruler.column(index + 1, next) - between - clamp(page_column);
    }

    #[cold]
    fn doc(&mut self, index: usize) {
        let mark = self.marks[index];
        self.copy_to(mark.at);
        let column = unsigned(self.column(index) - self.margin);
        // What follows is measured as if the document ended at the page's left edge.
        self.resume(index, 0, mark.at);
        let trailing = unsigned(self.line_end(index) - self.margin);
        let room = Room { indent: self.state.indent, trailing };
        let end = self.lines.doc(self.tape.embedded(mark), column, Some(room));
        self.margin -= clamp(end);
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
                let column = unsigned(self.column(index) - self.margin);
                self.lines.doc(self.tape.embedded(mark), column, None);
            }
        }
    }
}
