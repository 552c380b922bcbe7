//! Blocks side by side.

use super::margin::{Margin, coordinate};
use super::task::Context;
use super::typesetter::Typesetter;
use crate::document::doc::block::{Block, BlockPart};
use crate::document::doc::decoration::Decoration;
use crate::document::doc::sink::Sink;

/// Prints `blocks` side by side from the cursor, and leaves the cursor after the text of the last
/// line. Later lines start under the first line. They start at the margin instead if the margin is
/// further right, or inside `flush`.
pub(super) fn print<S: Sink + ?Sized>(
    blocks: &[&Block],
    cx: &Context,
    out: &mut Typesetter<'_, S>,
) {
    let height = blocks.iter().map(|block| block.lines.len()).max().unwrap_or(0);
    let columns = if cx.flush { cx.margin.columns } else { out.column.max(cx.margin.columns) };
    let margin = Margin { columns, ..cx.margin };
    for at in 0..height {
        if at > 0 {
            out.newline(margin);
        }
        let mut left = out.column;
        for block in blocks {
            out.pad_to(left);
            print_line(block.line(at), out);
            left += coordinate(block.width);
        }
        if out.sink.keeps_padding() {
            out.pad_to(left);
        }
    }
}

fn print_line<S: Sink + ?Sized>(line: &[BlockPart], out: &mut Typesetter<'_, S>) {
    // A `TextKind` is always the innermost decoration, so the next `Close` ends the dropped text.
    let mut dropping = false;
    for part in line {
        match part {
            BlockPart::Text { .. } if dropping => {}
            BlockPart::Text { bytes, columns } => out.text(bytes, *columns),
            BlockPart::Spaces(count) => out.pad(coordinate(*count)),
            BlockPart::Open(decoration) => {
                dropping = match decoration {
                    Decoration::TextKind(kind) => !out.sink.shown().contains(*kind),
                    _ => false,
                };
                out.open_decoration(decoration);
            }
            BlockPart::Close => {
                dropping = false;
                out.close_decoration();
            }
        }
    }
}
