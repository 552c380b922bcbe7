//! The line breaker for values.
//!
//! It runs over the tape each time that has grown by a few kilobytes, and stops a line's width
//! short of the end, so each decision can look ahead as far as it needs. A group that fits is
//! skipped in one step and its text copied with that of its neighbours.

use alloc::vec::Vec;

use super::ruler::{Columns, Ruler, WIDEST_PAGE, clamp};
use super::{Lines, Look, Page};
use crate::tape::{Closer, Closing, Event, Mark, Opening, Shape, Tape};
use crate::token::is_scalar;
use crate::width::{MAX_INDENT, is_printable_ascii};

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
pub(crate) struct Breaker {
    frames: Vec<Frame>,
    ruler: Ruler,
    indent: usize,
    /// The page column of the start of the tape, once some of it is used up.
    column: Option<Columns>,
    /// The item that the next comma ends is a scalar in a group that fills.
    after_scalar: bool,
}

impl Breaker {
    /// Whether a whole value's tape is its output as it stands.
    #[inline]
    pub(crate) fn leaves_alone(tape: &Tape, page: &Page) -> bool {
        tape.used_bytes == 0
            && tape.text.len() <= page.width().saturating_sub(page.column)
            && tape.docs.is_empty()
            && page.look == Look::Block
            && page.max_lines > 0
            && page.colors().is_none()
            && is_printable_ascii(&tape.text)
    }

    /// Lays out and uses up as much of the tape as its first `settled` marks decide.
    pub(crate) fn advance(&mut self, tape: &mut Tape, settled: usize, lines: &mut Lines<'_>) {
        let mut run = Run::new(self, tape, settled, lines);
        let Some(last) = settled.checked_sub(1) else { return };
        let horizon = run.column(last) - run.lookahead();
        let ready = (0..last).rev().find(|&index| run.column(index) < horizon).unwrap_or(0);
        let next = run.break_lines(ready, false);
        let at = tape.marks[next].at;
        run.copy_to(at);
        let column = run.column(next) - run.margin;
        self.column = Some(column);
        tape.use_up(next, at);
    }

    /// Lays out the rest of the tape.
    pub(crate) fn finish(&mut self, tape: &Tape, lines: &mut Lines<'_>) {
        let mut run = Run::new(self, tape, tape.marks.len(), lines);
        run.break_lines(tape.marks.len(), true);
        run.copy_to(tape.text.len());
    }
}

struct Run<'r, 'a> {
    state: &'r mut Breaker,
    tape: &'r Tape,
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
    fn new(state: &'r mut Breaker, tape: &'r Tape, end: usize, lines: &'r mut Lines<'a>) -> Self {
        let page = lines.page;
        let width = clamp(page.width());
        state.ruler.measure(tape, end, width == WIDEST_PAGE);
        let margin = -state.column.unwrap_or(clamp(page.column));
        Self { state, tape, marks: &tape.marks[..end], lines, page, width, margin, copied: 0 }
    }

    /// How many columns past a mark a decision about it can depend on.
    fn lookahead(&self) -> Columns {
        if self.page.look == Look::Expanded { 2 } else { self.width + 2 }
    }

    #[inline]
    fn column(&self, index: usize) -> Columns {
        self.state.ruler.column(index, self.marks[index].at)
    }

    /// The last tape column that is on the page.
    #[inline]
    fn edge(&self) -> Columns {
        self.margin + self.width
    }

    #[inline]
    fn copy_to(&mut self, at: usize) {
        self.lines.text(&self.tape.text[self.copied..at]);
        self.copied = at;
    }

    /// Starts a new line with the text `skip` bytes after the mark `index`.
    #[inline]
    fn new_line(&mut self, index: usize, skip: usize) {
        self.lines.new_line(self.state.indent);
        self.copied = self.marks[index].at + skip;
        self.margin = self.column(index) + skip as Columns - self.state.indent as Columns;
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
                Event::Comma => self.comma(index),
                Event::Close(closing) => self.close(index, closing),
                Event::Newline => self.newline_in_atom(index),
                Event::Doc => self.doc(index),
                Event::Note(_) => {}
            }
            index += 1;
        }
        index
    }

    #[inline]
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
    #[inline]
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
        self.state.ruler.column(self.marks.len(), self.tape.text.len())
    }

    /// Whether a mark is part of an atom: a document with no place to break.
    fn is_solid(&self, mark: &Mark) -> bool {
        mark.event == Event::Doc && !self.tape.doc(*mark).head().breaks
    }

    /// Whether the group is one atom that would not fit on a line of its own.
    #[inline]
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

    #[inline]
    fn inner_indent(&self) -> usize {
        self.state.indent.saturating_add(self.page.indent).min(MAX_INDENT)
    }

    #[inline]
    fn enter(&mut self, open: bool, fills: bool) {
        self.state.frames.push(Frame { open, fills, outer_indent: self.state.indent as u16 });
    }

    #[inline]
    fn open(&mut self, index: usize, opening: Opening) {
        let (fills, pad) = (self.page.fills(opening.shape), usize::from(opening.padded));
        self.enter(true, fills);
        self.state.indent = self.inner_indent();
        self.state.after_scalar = fills && self.scalar_end(index, pad).is_some();
        self.copy_to(self.marks[index].at);
        self.new_line(index, pad);
    }

    /// If the item `skip` bytes after a mark is a scalar, the column where it ends with its comma.
    #[inline]
    fn scalar_end(&self, index: usize, skip: usize) -> Option<Columns> {
        let next = self.marks.get(index + 1)?;
        let comma = match next.event {
            Event::Comma => true,
            Event::Close(closing) => self.page.ends_in_comma(closing),
            _ => return None,
        };
        is_scalar(&self.tape.text.as_bytes()[self.marks[index].at + skip..next.at])
            .then(|| self.column(index + 1) + Columns::from(comma))
    }

    #[inline]
    fn comma(&mut self, index: usize) {
        let Some(&Frame { open: true, fills, .. }) = self.state.frames.last() else { return };
        if fills {
            let end = self.scalar_end(index, 2);
            let after_scalar = core::mem::replace(&mut self.state.after_scalar, end.is_some());
            if after_scalar && end.is_some_and(|end| end <= self.edge()) {
                return;
            }
        }
        self.copy_to(self.marks[index].at + 1);
        self.new_line(index, 2);
    }

    #[inline]
    fn close(&mut self, index: usize, closing: Closing) {
        self.state.after_scalar = false;
        let Some(frame) = self.state.frames.pop() else { return };
        self.state.indent = usize::from(frame.outer_indent);
        if frame.open && closing.closer != Closer::Missing {
            self.copy_to(self.marks[index].at);
            if self.page.ends_in_comma(closing) {
                self.lines.text(",");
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
        let is_empty = self.tape.text[at + 1..].starts_with('\n');
        let indent = self.state.indent;
        self.lines.new_line(if is_empty && self.page.look != Look::Expanded { 0 } else { indent });
        self.copied = at + 1;
        self.resume(index, indent, at + 1);
    }

    /// Notes that the position `at`, just after the mark `index`, is at a page column.
    fn resume(&mut self, index: usize, page_column: usize, at: usize) {
        let next = self.marks.get(index + 1).map_or(self.tape.text.len(), |mark| mark.at);
        let between = clamp(crate::width::columns(&self.tape.text[at..next]));
        self.margin = self.state.ruler.column(index + 1, next) - between - clamp(page_column);
    }

    #[cold]
    fn doc(&mut self, index: usize) {
        let mark = self.marks[index];
        self.copy_to(mark.at);
        let column = (self.column(index) - self.margin).max(0) as usize;
        // What follows is measured as if the document ended at the page's left edge.
        self.resume(index, 0, mark.at);
        let trailing = (self.line_end(index) - self.margin).max(0) as usize;
        let end = self.lines.doc(self.tape.doc(mark).clone(), column, self.state.indent, trailing);
        self.margin -= clamp(end);
    }

    /// Writes the documents inside a flat group, which have no text on the tape.
    #[inline]
    fn flat_docs(&mut self, open: usize, close: usize) {
        if self.tape.docs.is_empty() {
            return;
        }
        for index in open..close {
            let mark = self.marks[index];
            if mark.event == Event::Doc {
                self.copy_to(mark.at);
                let column = (self.column(index) - self.margin).max(0) as usize;
                self.lines.doc(self.tape.doc(mark).clone().flattened(), column, 0, 0);
            }
        }
    }
}
