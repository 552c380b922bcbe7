//! The lines of a block, cut to its width.
//!
//! The renderer wraps a block's content at its spaces, but a word may still be too long, and would
//! push the next block aside. This sink cuts such a word, and records each line as parts that can
//! be printed beside those of other blocks. A decoration must not cover the other blocks, so it
//! ends with each line and starts again on the next: `bold("abcd")` at width 3 is `Open abc Close`
//! and `Open d Close`.

use alloc::vec::Vec;
use core::{iter, mem};

use unicode_segmentation::UnicodeSegmentation;

use crate::document::doc::{BlockPart, Decoration, OpenDecorations, Sink};
use crate::document::encode::decode;
use crate::document::text_kind::TextKinds;
use crate::document::theme::Role;
use crate::escape::escape_len;
use crate::width;

pub(super) struct Cutter {
    width: usize,
    /// How many of the spare columns of a line go on its left.
    left_padding: fn(usize) -> usize,
    lines: Vec<Vec<BlockPart>>,
    line: Vec<BlockPart>,
    column: usize,
    decorations: OpenDecorations,
}

impl Cutter {
    pub(super) fn new(width: usize, left_padding: fn(usize) -> usize) -> Self {
        let decorations = OpenDecorations::default();
        Self { width, left_padding, lines: Vec::new(), line: Vec::new(), column: 0, decorations }
    }

    pub(super) fn finish(mut self) -> Vec<Vec<BlockPart>> {
        if !self.line.is_empty() {
            self.newline();
        }
        self.lines
    }

    fn start_decorations(&mut self) {
        self.line.extend(self.decorations.start().iter().cloned().map(BlockPart::Open));
    }

    fn suspend_decorations(&mut self) {
        self.line.extend(iter::repeat_n(BlockPart::Close, self.decorations.suspend()));
    }

    fn push(&mut self, text: &[u8], columns: usize) {
        if !text.is_empty() {
            self.start_decorations();
            self.line.push(BlockPart::Text { bytes: text.into(), columns });
        }
        self.column += columns;
    }

    /// Adds text that does not fit, over as many lines as it takes, cutting between its `units`.
    fn cut<'t>(&mut self, text: &'t [u8], units: impl Iterator<Item = &'t [u8]>) {
        // The part of the text that goes on this line, and its width.
        let mut part = 0..0;
        let mut columns = 0;
        for unit in units {
            let unit_columns = width::columns(&decode(unit));
            let used = self.column + columns;
            if unit_columns > 0 && used > 0 && used + unit_columns > self.width {
                self.push(&text[part.clone()], columns);
                self.newline();
                part.start = part.end;
                columns = 0;
            }
            part.end += unit.len();
            columns += unit_columns;
        }
        self.push(&text[part], columns);
    }
}

/// The pieces of text that are never cut: escape sequences, graphemes, and bytes that are not
/// UTF-8.
fn units(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    let mut rest = text;
    // Each stretch of other text, with the escape sequence after it, if any.
    let stretches = iter::from_fn(move || {
        let found = (0..rest.len()).find_map(|at| Some(at..at + escape_len(&rest[at..])?));
        let Some(sequence) = found else {
            return (!rest.is_empty()).then(|| (mem::take(&mut rest), None));
        };
        let stretch = (&rest[..sequence.start], Some(&rest[sequence.clone()]));
        rest = &rest[sequence.end..];
        Some(stretch)
    });
    stretches.flat_map(|(other, sequence)| graphemes(other).chain(sequence))
}

/// The graphemes of the text, and one by one the bytes that are not UTF-8.
fn graphemes(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.utf8_chunks().flat_map(|chunk| {
        chunk.valid().graphemes(true).map(str::as_bytes).chain(chunk.invalid().chunks(1))
    })
}

impl Sink for Cutter {
    fn text(&mut self, text: &[u8], columns: usize) -> usize {
        if self.column + columns <= self.width {
            self.push(text, columns);
        } else if width::is_printable_ascii(text) {
            self.cut(text, text.chunks(1));
        } else {
            self.cut(text, units(text));
        }
        columns
    }

    fn spaces(&mut self, count: usize) {
        self.start_decorations();
        self.indent(count as i64);
    }

    fn indent(&mut self, columns: i64) {
        // Spaces past the edge would only make empty lines.
        let count =
            usize::try_from(columns).unwrap_or(0).min(self.width.saturating_sub(self.column));
        if count > 0 {
            self.line.push(BlockPart::Spaces(count));
            self.column += count;
        }
    }

    fn newline(&mut self) {
        self.suspend_decorations();
        let padding = (self.left_padding)(self.width.saturating_sub(self.column));
        if padding > 0 {
            self.line.insert(0, BlockPart::Spaces(padding));
        }
        self.lines.push(mem::take(&mut self.line));
        self.column = 0;
    }

    fn prefix(&mut self, text: &str, role: Option<Role>) {
        let of_content = mem::take(&mut self.decorations);
        if let Some(role) = role {
            self.decorations.open(Decoration::Role(role));
        }
        self.text(text.as_bytes(), width::columns(text));
        self.suspend_decorations();
        self.decorations = of_content;
    }

    fn open(&mut self, decoration: &Decoration) {
        self.decorations.open(decoration.clone());
    }

    fn close(&mut self, _decoration: &Decoration) {
        if self.decorations.close().is_some() {
            self.line.push(BlockPart::Close);
        }
    }

    /// The printers are not known yet, so all text is kept, marked with its kind.
    fn shown(&self) -> TextKinds {
        TextKinds::ALL
    }
}
