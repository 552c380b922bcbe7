//! Collects laid-out text, with its colours and guides, and hands it to a writer.

use alloc::string::String;
use core::fmt::{self, Write};

use super::highlight::highlight;
use crate::document::doc::Frame;
use crate::document::theme::{Role, Theme};
use crate::options::Page;
use crate::tape::buffer::Buffer;
use crate::tape::{Embedded, Placement};

/// How much text is collected before it goes to the writer.
const CHUNK: usize = 16 << 10;

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Writing,
    /// `max_lines` is reached.
    Full,
    /// The writer returned an error.
    Failed,
}

/// The surroundings of an embedded document that may break.
#[derive(Clone, Copy, Default)]
pub(super) struct Room {
    pub(super) indent: usize,
    /// The columns that follow the document on its last line.
    pub(super) trailing: usize,
}

pub(super) struct Lines<'a> {
    pub(super) page: &'a Page,
    buffer: Buffer,
    /// Without a writer, the buffer is the result.
    out: Option<&'a mut dyn Write>,
    /// The buffer is flushed to the writer when it reaches this length.
    flush_at: usize,
    theme: Option<&'a Theme>,
    /// How many more lines may start.
    lines_left: usize,
    state: State,
    /// Text can go into the buffer as it is, and a new line needs no more than spaces.
    plain: bool,
}

impl<'a> Lines<'a> {
    #[inline]
    pub(super) fn new(page: &'a Page, out: Option<&'a mut dyn Write>) -> Self {
        let theme = page.colors();
        let mut lines = Self {
            page,
            buffer: Buffer::default(),
            flush_at: if out.is_some() { CHUNK } else { usize::MAX },
            out,
            theme,
            lines_left: page.max_lines.saturating_sub(1),
            state: State::Writing,
            plain: theme.is_none() && !page.guides && page.max_lines == usize::MAX,
        };
        if page.max_lines == 0 {
            lines.cut();
        }
        lines
    }

    /// Whether more text would be thrown away.
    pub(super) fn is_closed(&self) -> bool {
        self.state != State::Writing
    }

    /// Makes room for the layout of `bytes` of text, so that a small value takes one allocation.
    pub(super) fn reserve_for(&mut self, bytes: usize) {
        self.buffer.reserve(bytes.min(CHUNK) * 2 + 256);
    }

    pub(super) fn text(&mut self, text: &str) {
        if self.plain { self.buffer.push_str(text) } else { self.styled_text(text) }
    }

    #[inline(never)]
    fn styled_text(&mut self, text: &str) {
        if self.theme.is_some() {
            highlight(text, |piece, role| self.piece(piece, role));
        } else {
            self.piece(text, None);
        }
    }

    fn piece(&mut self, text: &str, role: Option<Role>) {
        match self.theme.zip(role) {
            _ if self.is_closed() => {}
            Some((theme, role)) => {
                let style = theme.style(role);
                _ = write!(self.buffer, "{style}{text}{style:#}");
            }
            None => self.buffer.push_str(text),
        }
    }

    /// Removes the spaces at the end of the line. Only an atom that ends in spaces leaves any.
    #[inline]
    pub(super) fn trim_end(&mut self) {
        while matches!(self.buffer.as_bytes(), [.., b' ']) {
            self.buffer.truncate(self.buffer.len() - 1);
        }
    }

    /// Ends the line with a part of a text, and starts the next.
    #[inline(always)]
    pub(super) fn line(&mut self, text: &str, start: usize, end: usize, indent: usize) {
        if self.plain {
            self.buffer.push_line(text, start, end, indent);
        } else {
            self.styled_text(&text[start..end]);
            self.styled_new_line(indent);
        }
        if self.buffer.len() >= self.flush_at {
            self.flush();
        }
    }

    #[inline(never)]
    fn styled_new_line(&mut self, indent: usize) {
        self.end_line();
        let step = self.page.indent();
        let mut done = 0;
        while self.page.guides && step > 0 && done < indent {
            let columns = step.min(indent - done);
            self.piece("│", Some(Role::Guide));
            self.spaces(columns - 1);
            done += columns;
        }
        self.spaces(indent - done);
    }

    fn spaces(&mut self, count: usize) {
        if !self.is_closed() {
            _ = write!(self.buffer, "{:count$}", "");
        }
    }

    fn end_line(&mut self) {
        if self.lines_left == 0 && self.theme.is_some() {
            // The cut may fall inside a styled document.
            self.piece(&alloc::format!("{}", anstyle::Reset), None);
        }
        self.piece("\n", None);
        match self.lines_left.checked_sub(1) {
            Some(left) => self.lines_left = left,
            None => self.cut(),
        }
    }

    #[cold]
    fn cut(&mut self) {
        self.piece(".. more lines", Some(Role::Marker));
        if self.state == State::Writing {
            self.state = State::Full;
        }
    }

    /// Renders a document from the cursor on, and returns the column where the document ends.
    /// Without `room`, the document is rendered flat.
    pub(super) fn doc(&mut self, doc: &Embedded, column: usize, room: Option<Room>) -> usize {
        let Page { ribbon, guides, .. } = *self.page;
        let step = self.page.indent();
        let Room { indent, trailing } = room.unwrap_or_default();
        let frame =
            Frame { width: self.page.width(), ribbon, column, indent, trailing, theme: self.theme };
        let guide_step = (guides && step > 0).then_some(step);
        doc.render(Placement { frame, flat: room.is_none(), guide_step }, &mut Rendered(self))
    }

    /// Flushes the buffer to the writer, if there is a writer.
    #[inline(never)]
    pub(super) fn flush(&mut self) {
        if let Some(out) = &mut self.out {
            if self.state != State::Failed && out.write_str(&self.buffer).is_err() {
                self.state = State::Failed;
                self.plain = false;
            }
            self.buffer.truncate(0);
        }
    }

    /// The output, or an empty string if it went to a writer.
    #[inline]
    pub(super) fn finish(mut self) -> Result<String, fmt::Error> {
        self.flush();
        if self.state == State::Failed { Err(fmt::Error) } else { Ok(self.buffer.into_string()) }
    }
}

/// Takes text that a document has already indented and styled.
struct Rendered<'l, 'a>(&'l mut Lines<'a>);

impl Write for Rendered<'_, '_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let lines = &mut *self.0;
        for (number, line) in text.split('\n').enumerate() {
            if number > 0 {
                lines.end_line();
            }
            lines.piece(line, None);
        }
        if lines.buffer.len() >= CHUNK {
            lines.flush();
        }
        if lines.is_closed() { Err(fmt::Error) } else { Ok(()) }
    }
}
