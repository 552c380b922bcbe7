//! The lines of a block, cut to its width.

use alloc::vec::Vec;
use core::{iter, mem};

use unicode_segmentation::UnicodeSegmentation;

use crate::document::doc::{Mark, Piece, Sink};
use crate::output::{Role, decode};
use crate::width;

pub(super) struct Cutter {
    width: usize,
    indent: fn(usize) -> usize,
    lines: Vec<Vec<Piece>>,
    line: Vec<Piece>,
    column: usize,
    marks: Vec<Mark>,
    /// How many of the marks are open on this line.
    opened: usize,
}

impl Cutter {
    pub(super) fn new(width: usize, indent: fn(usize) -> usize) -> Self {
        let (lines, line, marks) = Default::default();
        Self { width, indent, lines, line, column: 0, marks, opened: 0 }
    }

    pub(super) fn finish(mut self) -> Vec<Vec<Piece>> {
        if !self.line.is_empty() {
            self.newline();
        }
        self.lines
    }

    fn open_marks(&mut self) {
        self.line.extend(self.marks[self.opened..].iter().cloned().map(Piece::Open));
        self.opened = self.marks.len();
    }

    fn push(&mut self, text: &[u8], columns: usize) {
        if !text.is_empty() {
            self.open_marks();
            self.line.push(Piece::Text { bytes: text.into(), columns });
        }
        self.column += columns;
    }

    /// Adds text that does not fit, over as many lines as it takes.
    fn cut(&mut self, text: &[u8]) {
        let (mut start, mut end, mut columns) = (0, 0, 0);
        for unit in units(text) {
            let wide = width::columns(&decode(unit));
            if wide > 0 && self.column + columns > 0 && self.column + columns + wide > self.width {
                self.push(&text[start..end], columns);
                self.newline();
                (start, columns) = (end, 0);
            }
            end += unit.len();
            columns += wide;
        }
        self.push(&text[start..], columns);
    }
}

/// The pieces of text that are never cut: graphemes, colour codes, and bytes that are not UTF-8.
fn units(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.utf8_chunks().flat_map(|chunk| {
        let mut rest = chunk.valid();
        let valid = iter::from_fn(move || {
            let grapheme = rest.graphemes(true).next()?;
            let unit;
            (unit, rest) = rest.split_at(width::color_code_len(rest).unwrap_or(grapheme.len()));
            Some(unit.as_bytes())
        });
        valid.chain(chunk.invalid().chunks(1))
    })
}

impl Sink for Cutter {
    fn text(&mut self, text: &[u8], columns: usize) -> usize {
        if self.column + columns <= self.width {
            self.push(text, columns);
        } else {
            self.cut(text);
        }
        columns
    }

    fn spaces(&mut self, count: usize) {
        self.open_marks();
        self.indent(count as i64);
    }

    fn indent(&mut self, columns: i64) {
        // Spaces past the edge would only make empty lines.
        let count =
            usize::try_from(columns).unwrap_or(0).min(self.width.saturating_sub(self.column));
        if count > 0 {
            self.line.push(Piece::Spaces(count));
            self.column += count;
        }
    }

    fn newline(&mut self) {
        self.line.extend(iter::repeat_n(Piece::Close, mem::take(&mut self.opened)));
        match (self.indent)(self.width.saturating_sub(mem::take(&mut self.column))) {
            0 => {}
            indent => self.line.insert(0, Piece::Spaces(indent)),
        }
        self.lines.push(mem::take(&mut self.line));
    }

    fn prefix(&mut self, text: &str, role: Option<Role>) {
        let marks = mem::replace(&mut self.marks, role.map(Mark::Role).into_iter().collect());
        self.text(text.as_bytes(), width::columns(text));
        self.line.extend(iter::repeat_n(Piece::Close, mem::take(&mut self.opened)));
        self.marks = marks;
    }

    fn open(&mut self, mark: &Mark) {
        self.marks.push(mark.clone());
    }

    fn close(&mut self, _mark: &Mark) {
        self.marks.pop();
        if self.opened > self.marks.len() {
            self.opened -= 1;
            self.line.push(Piece::Close);
        }
    }

    /// The printers are not known yet, so all text is kept, marked with its kind.
    fn shown(&self) -> u8 {
        u8::MAX
    }
}
