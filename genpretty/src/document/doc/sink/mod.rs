//! What the renderer needs of an output format, and the two formats that a `Doc` itself prints in.
//!
//! Other sinks write HTML, record the lines of a block or of a table's cell, and measure a
//! document. Each lives in the module that uses it.

pub(super) mod ansi;
pub(super) mod plain;

use super::decoration::Decoration;
use super::short::Short;
use crate::document::text_kind::{TextKind, TextKinds};
use crate::document::theme::Role;
use crate::width;

pub(crate) trait Sink {
    /// Prints text that was measured as `columns`, and returns the columns that it took.
    fn text(&mut self, text: &[u8], columns: usize) -> usize;

    /// As `text`, for a sink that can make use of the fixed size.
    #[inline]
    fn short(&mut self, text: Short) -> usize {
        self.text(&text.bytes()[..text.len()], text.columns().into())
    }

    /// Prints spaces between two texts.
    fn spaces(&mut self, count: usize);

    fn newline(&mut self);

    /// Prints spaces of the margin. HughesPJ's margins can be negative.
    #[inline]
    fn indent(&mut self, columns: i64) {
        self.spaces(usize::try_from(columns).unwrap_or(0));
    }

    /// Takes the place of `indent` on a line that stays empty, whose margin is not printed.
    #[inline]
    fn skip_indent(&mut self, _columns: i64) {}

    /// Prints text of the margin, to which the open decorations do not apply.
    fn prefix(&mut self, text: &str, _role: Option<Role>) {
        self.text(text.as_bytes(), width::columns(text));
    }

    /// Starts a decoration. It ends at the matching `close`.
    #[inline]
    fn open(&mut self, _decoration: &Decoration) {}

    #[inline]
    fn close(&mut self, _decoration: &Decoration) {}

    /// Whether `open` and `close` are worth calling.
    #[inline]
    fn takes_decorations(&self) -> bool {
        true
    }

    /// The kinds of text that are printed. Plain output leaves out hidden text.
    #[inline]
    fn shown(&self) -> TextKinds {
        TextKinds::all_but(TextKind::Hidden)
    }

    /// Whether every choice goes to the broken form, whatever fits.
    #[inline]
    fn breaks_all(&self) -> bool {
        false
    }

    /// Whether the sink wants the spaces at the end of a line. They matter when a document is
    /// measured, and when its lines are joined.
    #[inline]
    fn keeps_padding(&self) -> bool {
        false
    }

    /// Whether rendering can stop early, as after a write error.
    #[inline]
    fn is_done(&self) -> bool {
        false
    }
}
