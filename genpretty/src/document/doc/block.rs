//! Rectangles of finished lines, which stand side by side.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::decoration::Decoration;

#[derive(PartialEq)]
pub(crate) struct Block {
    pub(crate) width: usize,
    pub(crate) lines: Vec<Vec<BlockPart>>,
    /// Whether the block has a single line, which repeats to the height of the neighbouring blocks.
    pub(crate) repeats: bool,
}

/// A part of a block's line. Each line closes the decorations that it opens.
#[derive(Clone, PartialEq)]
pub(crate) enum BlockPart {
    Text { bytes: Box<[u8]>, columns: usize },
    Spaces(usize),
    Open(Decoration),
    Close,
}

impl Block {
    pub(super) fn line(&self, at: usize) -> &[BlockPart] {
        self.lines.get(if self.repeats { 0 } else { at }).map_or(&[], Vec::as_slice)
    }

    pub(super) fn starts_blank(&self) -> bool {
        self.lines.iter().all(|line| {
            let first =
                line.iter().find(|part| !matches!(part, BlockPart::Open(_) | BlockPart::Close));
            !matches!(first, Some(BlockPart::Text { bytes, .. }) if !bytes.starts_with(b" "))
        })
    }
}
