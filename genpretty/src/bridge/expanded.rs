//! Reads the text of `{:#?}` so that the expanded layout gives it back byte for byte.
//!
//! A *block* is a group that is indented exactly as std's builders indent it. The line breaks of a
//! block become marks. All other line breaks are part of an atom, and all other groups stay
//! `inline`. A bracket or quote in one item of a block has no effect outside that item.
//!
//! ```text
//! Job {                   a block opens: its items are four columns in and end in commas
//!     at: Point(1, 2),    an inline group, which the impl of `Point` wrote on one line
//!     grid: [1 0,
//!     0 1],               a line break in an atom, since no block opens before it
//! }
//! ```
//!
//! The tape gets `Job { at: Point(1, 2), grid: [1 0,⏎0 1] }`. The comma after `1 0` ends no item
//! because a builder wrote the block, and a builder writes each `,⏎` as a piece of its own.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::pieces::Pieces;
use super::run::{Receiver, Stop};
use super::scan::{Scanner, Until};
use crate::print::Printer;
use crate::text::literal::is_string_of_lines;
use crate::text::name::is_name;
use crate::width::MAX_INDENT;

const STEP: &str = "    ";

/// All that an impl wrote for `{:#?}`.
pub(super) struct Expanded {
    text: String,
    pieces: Pieces,
    /// The last piece is indentation. Consecutive steps of indentation are stored as one piece, as
    /// a piece for each step would take more memory than the text.
    ends_in_indentation: bool,
    /// How many more items may be held.
    items_left: usize,
}

impl Receiver for &mut Expanded {
    fn take(&mut self, text: &str, is_char: bool) -> Result<(), Stop> {
        let is_indentation =
            text == STEP && (self.ends_in_indentation || self.text.ends_with('\n'));
        self.text.push_str(text);
        if is_indentation && self.ends_in_indentation {
            self.pieces.extend_last(self.text.len());
        } else if !text.is_empty() {
            self.pieces.push(self.text.len(), is_char);
        }
        self.ends_in_indentation = is_indentation;
        let items = text.bytes().filter(|byte| b",:([{\n".contains(byte)).count();
        self.items_left = self.items_left.checked_sub(items).ok_or(Stop::Items)?;
        Ok(())
    }
}

struct Line<'t> {
    text: &'t str,
    /// The position of the line in the whole text.
    start: usize,
    indent: usize,
}

impl Line<'_> {
    fn end(&self) -> usize {
        self.start + self.text.len()
    }
}

#[derive(Clone, Copy)]
struct Block {
    /// The number of the line that closes the block.
    end: usize,
    /// The block came in the pieces that a builder writes.
    is_built: bool,
}

/// The last search for the line that ends a block. Without its result, many indented lines that end
/// in brackets and open no block would take quadratic time.
#[derive(Default)]
struct EndSearch {
    indent: usize,
    found: usize,
}

impl EndSearch {
    /// The number of the first line from `first` on that is indented less than `indent`, or the
    /// count of lines. `first` never decreases between calls.
    fn first_outside(&mut self, lines: &[Line<'_>], first: usize, indent: usize) -> usize {
        if self.indent != indent || self.found < first {
            let inside = lines[first..].iter().take_while(|line| line.indent >= indent).count();
            *self = Self { indent, found: first + inside };
        }
        self.found
    }
}

struct StringOfLines {
    /// The literal, without the indentation that std has added.
    text: String,
    /// The position of the literal in the whole text.
    start: usize,
    later_lines: usize,
}

impl Expanded {
    pub(super) fn new(max_items: usize) -> Self {
        let pieces = Pieces::new(0);
        Self { text: String::new(), pieces, ends_in_indentation: false, items_left: max_items }
    }

    /// Puts the text on the tape, with its marks.
    pub(super) fn transcribe(&self, p: &mut Printer<'_>) {
        let lines = self.lines();
        let mut scanner = Scanner::for_expanded(p);
        let mut blocks: Vec<Block> = Vec::new();
        let mut next_piece = 0;
        // The line before was a `..`, which stands for more items.
        let mut rest = false;
        // The line starts an item of a block that a builder wrote.
        let mut starts_item = false;
        let mut search = EndSearch::default();
        let mut number = 0;
        while let Some(mut line) = lines.get(number) {
            let closes = blocks.last().is_some_and(|block| block.end == number);
            if closes {
                blocks.pop();
                scanner.close_block(p.tape(), rest);
            }
            let indent = blocks.len() * STEP.len();
            let start = line.start + indent + usize::from(closes);
            let is_built = blocks.last().is_some_and(|block| block.is_built);
            let ends_item = |line: &Line<'_>| {
                indent > 0
                    && line.text[indent..].ends_with(',')
                    && (!is_built || self.has_own_comma(line))
            };
            let may_have_string = starts_item && !closes && !ends_item(line);
            match may_have_string.then(|| self.string_of_lines(&lines[number..], indent)).flatten()
            {
                Some(string) => {
                    next_piece = self.push_pieces(p, &mut scanner, start..string.start, next_piece);
                    scanner.push(p.tape(), &string.text, false);
                    number += string.later_lines;
                    line = &lines[number];
                }
                None => {
                    let end = line.end() - usize::from(ends_item(line));
                    next_piece = self.push_pieces(p, &mut scanner, start..end, next_piece);
                }
            }
            let ends_item = ends_item(line);
            scanner.scan_line(p.tape(), if ends_item { Until::EndOfItem } else { Until::End });
            number += 1;
            starts_item = ends_item && is_built;
            if blocks.last().is_some_and(|block| block.end == number) {
                rest = !ends_item;
            } else if ends_item {
                scanner.block_comma(p.tape());
            } else if number < lines.len() {
                let has_fields = || starts_with_field(&lines[number]);
                match self.block_at(&lines, number - 1, indent, &mut search) {
                    Some(block) if scanner.open_block(p.tape(), has_fields(), block.is_built) => {
                        starts_item = block.is_built;
                        blocks.push(block);
                    }
                    _ => scanner.push(p.tape(), "\n", false),
                }
            }
        }
        _ = scanner.finish(p, Ok(()));
    }

    fn lines(&self) -> Vec<Line<'_>> {
        let mut next_start = 0;
        let lines = self.text.split('\n').map(|text| {
            let start = next_start;
            next_start += text.len() + 1;
            Line { text, start, indent: text.bytes().take_while(|&byte| byte == b' ').count() }
        });
        lines.collect()
    }

    /// Passes a part of the text to the scanner, piece by piece. The search for those pieces starts
    /// at the piece `index`. Returns the index at which to start for the next part.
    fn push_pieces(
        &self,
        p: &mut Printer<'_>,
        scanner: &mut Scanner,
        part: Range<usize>,
        mut index: usize,
    ) -> usize {
        while let Some(piece) = self.pieces.get(index) {
            let in_part = piece.start.max(part.start)..piece.end.min(part.end);
            if !in_part.is_empty() {
                scanner.push(p.tape(), &self.text[in_part], piece.is_char);
            }
            if piece.end > part.end {
                break;
            }
            index += 1;
        }
        index
    }

    /// The text of each piece, starting with the piece that holds the byte at `position`.
    fn pieces_from(&self, position: usize) -> impl Iterator<Item = &str> {
        let pieces = (self.pieces.index_at(position)..).map_while(|index| self.pieces.get(index));
        pieces.map(|piece| &self.text[piece.start..piece.end])
    }

    /// The string literal that starts in the last piece of the first line and ends its item on a
    /// later line, if there is such a literal. Std splits it into a piece for each line, and
    /// indents each line.
    fn string_of_lines(&self, lines: &[Line<'_>], indent: usize) -> Option<StringOfLines> {
        let start = self.pieces.get(self.pieces.index_at(lines[0].end()))?.start;
        let first_line = &self.text[start..lines[0].end()];
        if !first_line.contains('"') {
            return None;
        }
        let mut text = String::from(first_line);
        for (later_lines, line) in lines.iter().enumerate().skip(1) {
            text.push('\n');
            text.push_str(line.text.get(indent..).filter(|_| line.indent >= indent)?);
            if self.has_own_comma(line) {
                text.pop();
                let is_string = is_string_of_lines(text.as_bytes());
                return is_string.then_some(StringOfLines { text, start, later_lines });
            }
        }
        None
    }

    fn has_own_comma(&self, line: &Line<'_>) -> bool {
        self.pieces_from(line.end()).next() == Some(",\n")
    }

    /// The block with this indentation that opens at the end of the line `start`, if one does.
    fn block_at(
        &self,
        lines: &[Line<'_>],
        start: usize,
        indent: usize,
        search: &mut EndSearch,
    ) -> Option<Block> {
        let closer = match lines[start].text.bytes().last()? {
            b'(' => ')',
            b'[' => ']',
            b'{' => '}',
            _ => return None,
        };
        let inner_indent = indent + STEP.len();
        let count = search.first_outside(lines, start + 1, inner_indent) - (start + 1);
        let last = &lines[start + count];
        let end = lines.get(start + count + 1)?;
        // A last `..` has no comma, and is an item of its own after at least one other.
        let is_rest = count > 1
            && last.text.get(inner_indent..) == Some("..")
            && lines[start + count - 1].text.ends_with(',');
        let is_block = count > 0
            && inner_indent <= MAX_INDENT
            && end.indent == indent
            && end.text[indent..].starts_with(closer)
            && (last.text.ends_with(',') || is_rest);
        is_block.then(|| {
            let last_item = &lines[start + count - usize::from(is_rest)];
            let is_built = self.opens_as_builder(&lines[start]) && self.has_own_comma(last_item);
            Block { end: start + count + 1, is_built }
        })
    }

    /// Whether the bracket at the end of a line, and what follows, came in a builder's pieces.
    fn opens_as_builder(&self, line: &Line<'_>) -> bool {
        let mut pieces = self.pieces_from(line.end() - 1);
        let is_indentation = |piece: &str| piece.bytes().all(|byte| byte == b' ');
        match [(); 4].map(|()| pieces.next().unwrap_or_default()) {
            [" {\n", indentation, _, ": "]
            | ["(\n", indentation, ..]
            | ["[" | "{", "\n", indentation, _] => is_indentation(indentation),
            _ => false,
        }
    }
}

fn starts_with_field(line: &Line<'_>) -> bool {
    line.text[line.indent..].split_once(": ").is_some_and(|(name, _)| is_name(name))
}
