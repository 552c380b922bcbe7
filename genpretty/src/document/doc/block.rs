//! Rectangles of finished lines, which stand side by side.

use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec::Vec;

use super::Doc;
use super::branch::Op;
use super::decoration::Decoration;
use super::measure::{FORCED, LOOKS_AHEAD, Measure, STARTS_BLANK, STARTS_BLOCK, saturating_u32};
use super::subdocs::Subdocs;

#[derive(PartialEq)]
pub(crate) struct Block {
    pub(crate) width: usize,
    pub(crate) lines: Vec<Vec<BlockPart>>,
    /// Whether its one line repeats to the height of its neighbours.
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

    fn starts_blank(&self) -> bool {
        self.lines.iter().all(|line| {
            let first =
                line.iter().find(|part| !matches!(part, BlockPart::Open(_) | BlockPart::Close));
            !matches!(first, Some(BlockPart::Text { bytes, .. }) if !bytes.starts_with(b" "))
        })
    }
}

impl Doc {
    pub(crate) fn of_block(block: Block) -> Self {
        let forced = if block.lines.len() > 1 { FORCED } else { 0 };
        let blank = if block.starts_blank() { STARTS_BLANK } else { 0 };
        let width = saturating_u32(block.width);
        let measure = Measure::new(width, width, forced | blank | STARTS_BLOCK | LOOKS_AHEAD);
        Self::branch(Op::Block(Arc::new(block)), Subdocs::from([]), measure.deeper())
    }
}
