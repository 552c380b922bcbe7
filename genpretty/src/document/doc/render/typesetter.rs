//! The cursor, and the blank space that is pending until text follows it.
//!
//! No line may end in a space or a margin, and requests for blank lines merge. But when the
//! document asks for a space, the typesetter does not know whether text will follow. So blank space
//! only moves the cursor and is noted as *pending*. Pending space is printed before the next text,
//! or dropped at the end of the line.
//!
//! | call | column | pending | the sink gets |
//! |---|---|---|---|
//! | `text("a")` | 1 | | `a` |
//! | `pad(1)` | 2 | a space | |
//! | `newline` at margin 2 | 2 | the margin | a newline |
//! | `newline` at margin 2 | 2 | the margin | a newline |
//! | `text("b")` | 3 | | two spaces, `b` |

use super::margin::{Margin, Prefixes, UNBOUNDED, coordinate};
use crate::document::doc::decoration::{Decoration, OpenDecorations};
use crate::document::doc::frame::Frame;
use crate::document::doc::short::Short;
use crate::document::doc::sink::Sink;
use crate::width::unsigned;

/// Blank lines that are printed only if more output follows them.
#[derive(Clone, Copy)]
struct BlankLines {
    count: usize,
    margin: Margin,
    /// Whether the lines come from a request for blank lines, and not from a newline in a literal.
    requested: bool,
}

impl BlankLines {
    const NONE: Self = Self { count: 0, margin: Margin::at(0), requested: false };
}

pub(super) struct Typesetter<'s, S: ?Sized> {
    pub(super) sink: &'s mut S,
    pub(super) prefixes: Prefixes,
    width: i64,
    ribbon: i64,
    /// The cursor, as if all that is pending were printed.
    pub(super) column: i64,
    /// The column that this line should not pass.
    pub(super) limit: i64,
    /// A count of line breaks and broken groups, which tells whether an item was printed flat.
    pub(super) breaks: u32,
    /// The newlines printed since the last text.
    newlines: usize,
    /// Whether anything may be pending. This flag is the only check on the path of plain text.
    has_pending: bool,
    pending_blanks: BlankLines,
    /// The margin of this line, until its first text.
    pending_margin: Option<Margin>,
    pending_spaces: i64,
    /// Whether the last of the pending spaces is one of doclayout's.
    ends_in_breaking_space: bool,
    decorations: OpenDecorations,
}

impl<'s, S: Sink + ?Sized> Typesetter<'s, S> {
    pub(super) fn new(frame: &Frame<'_>, sink: &'s mut S) -> Self {
        let mut out = Self {
            width: if sink.breaks_all() { -UNBOUNDED } else { coordinate(frame.width) },
            sink,
            prefixes: Prefixes::default(),
            ribbon: coordinate(frame.ribbon),
            column: coordinate(frame.column),
            limit: 0,
            breaks: 0,
            // The top of the page counts as a blank line.
            newlines: if frame.column == 0 { 2 } else { 0 },
            has_pending: true,
            pending_blanks: BlankLines::NONE,
            pending_margin: (frame.column == 0).then_some(Margin::at(0)),
            pending_spaces: 0,
            ends_in_breaking_space: false,
            decorations: OpenDecorations::default(),
        };
        out.limit = out.limit_from(coordinate(frame.column.min(frame.indent)));
        out
    }

    /// Ends the document and returns the final column. Pending space is printed if the document is
    /// `followed` by other text on the same line.
    pub(super) fn finish(mut self, followed: bool) -> usize {
        if followed || (self.sink.keeps_padding() && self.pending_spaces > 0) {
            self.print_pending();
        } else if let Some(margin) = self.pending_margin {
            self.sink.skip_indent(margin.columns);
            return 0;
        }
        unsigned(self.column - self.pending_spaces)
    }

    pub(super) fn is_bounded(&self) -> bool {
        self.width.min(self.ribbon) < UNBOUNDED
    }

    /// The limit of a line that starts at `margin`.
    #[inline]
    pub(super) fn limit_from(&self, margin: i64) -> i64 {
        self.width.min(margin + self.ribbon)
    }

    /// The columns between the cursor and the edge of the page.
    pub(super) fn room(&self, trailing: u32) -> usize {
        match self.width {
            UNBOUNDED => usize::MAX,
            width => unsigned(width - self.column - i64::from(trailing)),
        }
    }

    #[inline]
    pub(super) fn at_line_start(&self) -> bool {
        self.pending_margin.is_some() && self.pending_spaces == 0
    }

    #[inline]
    pub(super) fn count_break(&mut self) {
        self.breaks = self.breaks.wrapping_add(1);
    }

    #[inline]
    pub(super) fn short(&mut self, text: Short) {
        if self.has_pending {
            if text.len() == 0 {
                return;
            }
            self.print_pending();
        }
        self.column += self.sink.short(text) as i64;
    }

    #[inline]
    pub(super) fn text(&mut self, text: &[u8], columns: usize) {
        if self.has_pending {
            self.print_pending();
        }
        self.column += self.sink.text(text, columns) as i64;
    }

    /// Prints all that is pending, because text follows.
    fn print_pending(&mut self) {
        if let Some(margin) = self.pending_margin.take() {
            self.print_blanks();
            self.prefixes.print(margin, self.sink);
            self.newlines = 0;
        }
        if self.pending_spaces > 0 {
            self.sink.spaces(self.pending_spaces as usize);
        }
        if !self.decorations.have_all_started() {
            self.start_decorations();
        }
        self.pending_spaces = 0;
        self.ends_in_breaking_space = false;
        self.has_pending = false;
    }

    #[inline]
    pub(super) fn pad(&mut self, columns: i64) {
        self.pending_spaces += columns;
        self.column += columns;
        self.ends_in_breaking_space = false;
        self.has_pending = true;
    }

    pub(super) fn pad_to(&mut self, column: i64) {
        if column > self.column {
            self.pad(column - self.column);
        }
    }

    /// doclayout's space, which ends the line if a word of `columns` does not fit after it.
    /// Consecutive breaking spaces count as a single space.
    #[inline]
    pub(super) fn breaking_space(&mut self, columns: u32, margin: Margin) {
        if self.at_line_start() {
            return;
        }
        if !self.ends_in_breaking_space {
            self.pad(1);
            self.ends_in_breaking_space = true;
        }
        if columns > 0 && self.column + i64::from(columns) > self.limit {
            self.pending_spaces -= 1;
            self.column -= 1;
            self.newline(margin);
        }
    }

    /// Starts a line at `margin`, but not left of the page or of a prefix.
    #[inline]
    pub(super) fn newline(&mut self, margin: Margin) {
        self.newline_unclamped(self.prefixes.clamp(margin));
    }

    /// Starts a line whose columns count from `margin` even if the margin is left of the page.
    pub(super) fn newline_unclamped(&mut self, margin: Margin) {
        if self.sink.keeps_padding() && self.pending_spaces > i64::from(self.ends_in_breaking_space)
        {
            self.pending_spaces -= i64::from(self.ends_in_breaking_space);
            self.print_pending();
        }
        if let Some(unused) = self.pending_margin {
            self.print_blanks();
            self.print_empty_line(unused);
        } else {
            self.sink.newline();
            self.newlines = 1;
        }
        self.count_break();
        self.pending_spaces = 0;
        self.ends_in_breaking_space = false;
        self.has_pending = true;
        self.start_at(margin);
    }

    /// Starts a line, unless the current line is still empty.
    pub(super) fn carriage_return(&mut self, margin: Margin) {
        if !self.at_line_start() {
            self.newline(margin);
        }
    }

    /// A newline in doclayout's `literal`. On an empty line it leaves a blank line pending, so that
    /// a request for blank lines can take its place.
    pub(super) fn literal_newline(&mut self, margin: Margin) {
        if !self.at_line_start() {
            self.newline(margin);
        } else if !self.pending_blanks.requested {
            self.print_blanks();
            self.pending_blanks = BlankLines { count: 1, margin, requested: false };
        }
    }

    /// Asks for at least `count` blank lines before the next text.
    pub(super) fn blank_lines(&mut self, count: usize, margin: Margin) {
        self.carriage_return(margin);
        if !self.pending_blanks.requested {
            self.pending_blanks = BlankLines { count: 0, margin, requested: true };
        }
        let missing = (count + 1).saturating_sub(self.newlines);
        self.pending_blanks.count = self.pending_blanks.count.max(missing);
    }

    #[inline]
    fn print_blanks(&mut self) {
        for _ in 0..self.pending_blanks.count {
            self.print_empty_line(self.pending_blanks.margin);
        }
        self.pending_blanks = BlankLines::NONE;
    }

    fn print_empty_line(&mut self, margin: Margin) {
        self.prefixes.print_on_empty_line(margin, self.sink);
        self.sink.newline();
        self.newlines += 1;
    }

    #[inline]
    fn start_at(&mut self, margin: Margin) {
        self.pending_margin = Some(margin);
        self.column = margin.columns + self.pending_spaces;
        self.limit = self.limit_from(margin.columns);
    }

    /// Moves the start of this line by `columns`, if nothing is on it yet.
    pub(super) fn shift(&mut self, columns: i64) {
        if let Some(margin) = self.pending_margin.filter(|_| self.pending_spaces == 0) {
            self.start_at(Margin { columns: margin.columns + columns, ..margin });
        }
    }

    /// Gives this line another margin, if nothing is on it yet.
    pub(super) fn move_margin(&mut self, margin: Margin) {
        if self.at_line_start() {
            self.start_at(self.prefixes.clamp(margin));
        }
    }

    /// Goes back to the margin around a prefix. Blank lines that end a quote are not part of it.
    pub(super) fn leave_prefix(&mut self, outer: Margin) {
        self.move_margin(outer);
        if self.pending_blanks.margin.has_prefix_inside(outer) {
            self.pending_blanks.margin = outer;
        }
    }

    /// Opens a decoration, which starts at the next text.
    pub(super) fn open_decoration(&mut self, decoration: &Decoration) {
        self.decorations.open(decoration.clone());
        self.has_pending = true;
    }

    pub(super) fn close_decoration(&mut self) {
        // An annotation is reported even if it has no text.
        if let Some(Decoration::Annotation(_)) = self.decorations.innermost() {
            self.start_decorations();
        }
        if let Some(decoration) = self.decorations.close() {
            self.sink.close(&decoration);
        }
    }

    fn start_decorations(&mut self) {
        for decoration in self.decorations.start() {
            self.sink.open(decoration);
        }
    }
}
