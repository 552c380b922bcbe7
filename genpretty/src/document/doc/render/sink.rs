//! What the renderer needs of an output format.

use crate::document::doc::{Mark, Short};
use crate::output::Role;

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

    /// Hears of the margin of a line that stays empty, which is not printed.
    #[inline]
    fn skip_indent(&mut self, _columns: i64) {}

    /// Prints text of the margin, to which the open marks do not apply.
    fn prefix(&mut self, text: &str, _role: Option<Role>) {
        self.text(text.as_bytes(), crate::width::columns(text));
    }

    /// Starts a mark. It ends at the matching `close`.
    #[inline]
    fn open(&mut self, _mark: &Mark) {}

    #[inline]
    fn close(&mut self, _mark: &Mark) {}

    /// Whether `open` and `close` are worth calling.
    #[inline]
    fn takes_marks(&self) -> bool {
        true
    }

    /// The set of the kinds of text that are printed. Plain output leaves out hidden text.
    #[inline]
    fn shown(&self) -> u8 {
        !crate::output::TextKind::Hidden.bit()
    }

    /// Whether every choice goes to the broken form, whatever fits.
    #[inline]
    fn breaks_all(&self) -> bool {
        false
    }

    /// Whether spaces at the end of a line count, as they do in measuring or when lines are joined.
    #[inline]
    fn keeps_padding(&self) -> bool {
        false
    }

    /// Whether the rest of the document is of no use, as after a write error.
    #[inline]
    fn is_done(&self) -> bool {
        false
    }
}
