//! Blocks side by side.

use super::Sink;
use super::page::{Margin, Page, coordinate};
use super::task::Context;
use crate::document::doc::{Block, Mark, Piece};

/// Prints `blocks` from the cursor, which ends up after the text of their last line.
/// Their later lines start under the first, unless the margin is further right or they are flush.
pub(super) fn print<S: Sink + ?Sized>(blocks: &[&Block], cx: &Context, page: &mut Page<'_, S>) {
    let height = blocks.iter().map(|block| block.lines.len()).max().unwrap_or(0);
    let columns = if cx.flush { cx.margin.columns } else { page.column.max(cx.margin.columns) };
    let margin = Margin { columns, ..cx.margin };
    for at in 0..height {
        if at > 0 {
            page.newline(margin);
        }
        let mut left = page.column;
        for block in blocks {
            page.pad_to(left);
            print_line(block.line(at), page);
            left += coordinate(block.width);
        }
        if page.sink.keeps_padding() {
            page.pad_to(left);
        }
    }
}

fn print_line<S: Sink + ?Sized>(line: &[Piece], page: &mut Page<'_, S>) {
    // A kind is the innermost mark of its text, so the next `Close` ends it.
    let mut dropping = false;
    for piece in line {
        match piece {
            Piece::Text { .. } if dropping => {}
            Piece::Text { bytes, columns } => page.text(bytes, *columns),
            Piece::Spaces(count) => page.pad(coordinate(*count)),
            Piece::Open(mark) => {
                dropping =
                    matches!(mark, Mark::TextKind(kind) if page.sink.shown() & kind.bit() == 0);
                page.open_mark(mark);
            }
            Piece::Close => {
                dropping = false;
                page.close_mark();
            }
        }
    }
}
