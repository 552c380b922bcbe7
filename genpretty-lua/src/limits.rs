//! The limits that keep a short script from asking for more memory than there is.
//!
//! Documents share their parts, so a few dozen doublings make a document that no machine can print.
//! Each document therefore carries its `Cost`, and output goes through a `Capped` writer.

use std::io;

use genpretty::Doc;
use genpretty::output::Printers;

/// The most that an indent, a block's width or a count of blank lines can be.
pub(crate) const MAX_AMOUNT: i64 = 32_767;

/// The most bytes of a rendering, and the largest size of a document.
pub(crate) const MAX_BYTES: usize = 256 << 20;

/// The most bytes of text in one block, which holds each of its lines on its own.
pub(crate) const MAX_BLOCK_BYTES: usize = 1 << 20;

/// What one combinator adds to a size.
const STEP: usize = 32;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Cost {
    /// The bytes of text plus a `STEP` for each combinator, counting shared parts each time.
    pub(crate) size: usize,
    /// How many styles deep the document goes. A block repeats them on each line.
    pub(crate) styles: usize,
}

impl Cost {
    pub(crate) fn of_text(bytes: usize) -> Self {
        Self { size: bytes.saturating_add(STEP), styles: 0 }
    }

    pub(crate) fn add(&mut self, other: Self) {
        self.size = self.size.saturating_add(other.size);
        self.styles = self.styles.max(other.styles);
    }
}

/// The output of `printers`, or `None` if the output is longer than `most` bytes.
pub(crate) fn render(doc: &Doc, printers: &Printers, most: usize) -> Option<Vec<u8>> {
    let mut out = Capped { inner: Vec::new(), room: most };
    printers.write_to(doc, &mut out).ok().map(|()| out.inner)
}

/// The length in bytes of the plain text at `width`, or `None` if the length is over `most`.
pub(crate) fn length(doc: &Doc, width: usize, most: usize) -> Option<usize> {
    let mut out = Capped { inner: io::sink(), room: most };
    Printers::plain().width(width).write_to(doc, &mut out).ok().map(|()| most - out.room)
}

struct Capped<W> {
    inner: W,
    room: usize,
}

impl<W: io::Write> io::Write for Capped<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.room = self.room.checked_sub(bytes.len()).ok_or(io::ErrorKind::OutOfMemory)?;
        self.inner.write_all(bytes).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.inner.flush()
    }
}
