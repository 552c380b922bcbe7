//! Columns of text, and the borders between them.

use alloc::vec;

use super::cutter::Cutter;
use crate::document::doc::{Block, BlockPart, Doc, Frame, MAX_AMOUNT, Sink};
use crate::width::columns;

/// A block `width` columns wide (from 1 to 32,767), with the document wrapped to that width and
/// aligned left. A word that is too long is cut between characters, never inside an emoji or an
/// escape sequence, nor before a combining mark. Blocks that follow each other directly stand side
/// by side.
///
/// ```
/// # use genpretty::doclayout::*;
/// let row = lblock(4, hsep(["one", "two"])) + lblock(3, "three");
/// assert_eq!(render(&row, None), "one thr\ntwo ee");
/// ```
pub fn lblock(width: usize, doc: impl Into<Doc>) -> Doc {
    block(width, &doc.into(), |_| 0)
}

/// As [`lblock`], with each line in the centre.
///
/// ```
/// # use genpretty::doclayout::*;
/// assert_eq!(render(&cblock(5, hsep(["a", "three"])), None), "  a\nthree");
/// ```
pub fn cblock(width: usize, doc: impl Into<Doc>) -> Doc {
    block(width, &doc.into(), |spare| spare / 2)
}

/// As [`lblock`], with each line aligned right.
///
/// ```
/// # use genpretty::doclayout::*;
/// assert_eq!(render(&rblock(5, hsep(["a", "three"])), None), "    a\nthree");
/// ```
pub fn rblock(width: usize, doc: impl Into<Doc>) -> Doc {
    block(width, &doc.into(), |spare| spare)
}

/// A border: a block that has `text` on every line, and is as tall as the blocks beside it. A
/// newline in the text counts as a space.
///
/// ```
/// # use genpretty::doclayout::*;
/// let cell = vfill("|") + lblock(3, hsep(["a", "two"])) + vfill("|");
/// assert_eq!(render(&cell, None), "|a  |\n|two|");
/// ```
pub fn vfill(text: impl AsRef<str>) -> Doc {
    let text = text.as_ref().replace('\n', " ");
    let width = columns(&text);
    let part = (!text.is_empty())
        .then(|| BlockPart::Text { bytes: text.as_bytes().into(), columns: width });
    Doc::of_block(Block { width, lines: vec![part.into_iter().collect()], repeats: true })
}

/// `left_padding` says how many of a line's spare columns go on its left.
fn block(width: usize, doc: &Doc, left_padding: fn(usize) -> usize) -> Doc {
    let width = width.clamp(usize::from(!doc.is_empty_or_empty_text()), MAX_AMOUNT);
    let mut cutter = Cutter::new(width, left_padding);
    doc.lay_out::<dyn Sink>(&Frame::page(width), &mut cutter);
    Doc::of_block(Block { width, lines: cutter.finish(), repeats: false })
}
