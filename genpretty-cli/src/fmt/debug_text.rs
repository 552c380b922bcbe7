//! The one-line text of a value, for the library to read as a `Debug` impl's.

use std::fmt::{self, Debug, Write};

use genpretty::View;

/// What the library writes after the text of an impl that fails.
const FAILURE_MARKER: &str = "<fmt error>";

/// The layout of a text of up to this many bytes is made in one piece, which is faster.
const MAX_SHORT_BYTES: usize = 16 << 10;

/// The size from which a piece of a longer layout is passed on.
const PIECE_BYTES: usize = 256 << 10;

pub(super) struct DebugText<'t> {
    pub(super) text: &'t str,
    pub(super) is_cut_off: bool,
}

impl<'t> DebugText<'t> {
    pub(super) fn whole(text: &'t str) -> Self {
        Self { text, is_cut_off: false }
    }

    /// Passes the text of a view of this value to `emit`. Each piece but the last ends a line.
    pub(super) fn write<T>(&self, view: View<'_, T>, emit: &mut dyn FnMut(&str)) {
        let mut pieces = Pieces { text: String::new(), emit };
        if self.text.len() <= MAX_SHORT_BYTES {
            pieces.text = view.to_string();
        } else {
            // `Pieces` never fails.
            _ = write!(pieces, "{view}");
        }
        let Pieces { mut text, emit } = pieces;
        if let Some(marker) = self.is_cut_off.then(|| text.rfind(FAILURE_MARKER)).flatten() {
            text.replace_range(marker..marker + FAILURE_MARKER.len(), "");
        }
        emit(&text);
    }
}

impl Debug for DebugText<'_> {
    /// An error makes the library take the brackets that are still open for groups.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.text)?;
        if self.is_cut_off { Err(fmt::Error) } else { Ok(()) }
    }
}

/// Collects text, and passes it on in pieces of whole lines.
struct Pieces<'e> {
    text: String,
    emit: &'e mut dyn FnMut(&str),
}

impl Write for Pieces<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let is_full = self.text.len() + text.len() >= PIECE_BYTES;
        let Some(newline) = is_full.then(|| text.rfind('\n')).flatten() else {
            self.text.push_str(text);
            return Ok(());
        };
        let (lines, rest) = text.split_at(newline + 1);
        self.text.push_str(lines);
        (self.emit)(&self.text);
        self.text.clear();
        self.text.push_str(rest);
        Ok(())
    }
}
