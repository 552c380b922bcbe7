//! The cursor, and all that waits for the next text before it is printed.

use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;

use super::{Frame, Sink};
use crate::document::doc::{Mark, Short};
use crate::output::Role;
use crate::width::{self, signed, unsigned};

/// A width that no line reaches, and that is far from overflowing when columns are added to it.
const UNBOUNDED: i64 = 1 << 60;

/// Columns are signed, because HughesPJ can nest to the left of the page.
pub(super) fn coordinate(columns: usize) -> i64 {
    signed(columns, UNBOUNDED)
}

/// Where a line starts, and what is drawn before that.
#[derive(Clone, Copy)]
#[repr(C, packed(4))]
pub(super) struct Margin {
    pub(super) columns: i64,
    /// The rightmost of the page's prefixes that is drawn, counting from 1.
    pub(super) prefix: u32,
}

impl Margin {
    pub(super) const fn at(columns: i64) -> Self {
        Self { columns, prefix: 0 }
    }
}

struct Prefix {
    /// `None` for an indent guide.
    text: Option<Arc<String>>,
    /// The margin that it was added to.
    outer: Margin,
    end: i64,
}

/// Blank lines that are printed only if more follows them.
#[derive(Clone, Copy)]
struct Blanks {
    count: usize,
    margin: Margin,
    /// Whether they were asked for as such, and not by a newline in a literal.
    requested: bool,
}

impl Blanks {
    const NONE: Self = Self { count: 0, margin: Margin::at(0), requested: false };
}

pub(super) struct Page<'s, S: ?Sized> {
    pub(super) sink: &'s mut S,
    width: i64,
    ribbon: i64,
    /// The cursor, as if all that waits were printed.
    pub(super) column: i64,
    /// The column that this line should not pass.
    pub(super) limit: i64,
    /// A count of line breaks and broken groups, to tell whether an item had any.
    pub(super) breaks: u32,
    /// Whether anything waits. It is the only check on the path of plain text.
    unsettled: bool,
    /// The margin of this line, until its first text.
    margin: Option<Margin>,
    spaces: i64,
    /// Whether the last of the waiting spaces is one of doclayout's.
    after_space: bool,
    /// The newlines printed since the last text.
    newlines: usize,
    blanks: Blanks,
    prefixes: Vec<Prefix>,
    marks: Vec<Mark>,
    /// How many of the marks the sink has been told of.
    opened: usize,
}

impl<'s, S: Sink + ?Sized> Page<'s, S> {
    pub(super) fn new(frame: &Frame<'_>, sink: &'s mut S) -> Self {
        let mut page = Self {
            width: if sink.breaks_all() { -UNBOUNDED } else { coordinate(frame.width) },
            sink,
            ribbon: coordinate(frame.ribbon),
            column: coordinate(frame.column),
            limit: 0,
            breaks: 0,
            unsettled: true,
            margin: (frame.column == 0).then_some(Margin::at(0)),
            spaces: 0,
            after_space: false,
            // The top of the page counts as a blank line.
            newlines: if frame.column == 0 { 2 } else { 0 },
            blanks: Blanks::NONE,
            prefixes: Vec::new(),
            marks: Vec::new(),
            opened: 0,
        };
        page.limit = page.limit_from(coordinate(frame.column.min(frame.indent)));
        page
    }

    /// Ends the document and returns the column. If it is `followed`, nothing is left out.
    pub(super) fn finish(mut self, followed: bool) -> usize {
        if followed || (self.sink.keeps_padding() && self.spaces > 0) {
            self.settle();
        } else if let Some(margin) = self.margin {
            self.sink.skip_indent(margin.columns);
            return 0;
        }
        usize::try_from((self.column - self.spaces).max(0)).unwrap_or(usize::MAX)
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
        self.margin.is_some() && self.spaces == 0
    }

    #[inline]
    pub(super) fn count_break(&mut self) {
        self.breaks = self.breaks.wrapping_add(1);
    }

    #[inline]
    pub(super) fn short(&mut self, text: Short) {
        if self.unsettled {
            if text.len() == 0 {
                return;
            }
            self.settle();
        }
        self.column += self.sink.short(text) as i64;
    }

    #[inline]
    pub(super) fn text(&mut self, text: &[u8], columns: usize) {
        if self.unsettled {
            self.settle();
        }
        self.column += self.sink.text(text, columns) as i64;
    }

    /// Prints all that waits, because text follows.
    fn settle(&mut self) {
        if let Some(margin) = self.margin.take() {
            self.print_blanks();
            if margin.prefix == 0 {
                self.sink.indent(margin.columns);
            } else {
                let end = self.print_prefixes(margin, false);
                self.sink.indent((margin.columns - end).max(0));
            }
            self.newlines = 0;
        }
        if self.spaces > 0 {
            self.sink.spaces(self.spaces as usize);
        }
        if self.opened < self.marks.len() {
            self.print_marks();
        }
        (self.spaces, self.after_space, self.unsettled) = (0, false, false);
    }

    #[inline]
    pub(super) fn pad(&mut self, columns: i64) {
        self.spaces += columns;
        self.column += columns;
        (self.after_space, self.unsettled) = (false, true);
    }

    pub(super) fn pad_to(&mut self, column: i64) {
        if column > self.column {
            self.pad(column - self.column);
        }
    }

    /// doclayout's space, before a word of `columns`. Neighbouring ones are one.
    #[inline]
    pub(super) fn space(&mut self, columns: u32, margin: Margin) {
        if self.at_line_start() {
            return;
        }
        if !self.after_space {
            self.pad(1);
            self.after_space = true;
        }
        if columns > 0 && self.column + i64::from(columns) > self.limit {
            (self.spaces, self.column) = (self.spaces - 1, self.column - 1);
            self.newline(margin);
        }
    }

    /// Starts a line at `margin`, but not left of the page or of a prefix.
    #[inline]
    pub(super) fn newline(&mut self, margin: Margin) {
        self.newline_at(self.on_page(margin));
    }

    /// Starts a line whose columns count from `margin` even if that is left of the page.
    pub(super) fn newline_at(&mut self, margin: Margin) {
        if self.sink.keeps_padding() && self.spaces > i64::from(self.after_space) {
            self.spaces -= i64::from(self.after_space);
            self.settle();
        }
        if let Some(unused) = self.margin {
            self.print_blanks();
            self.print_empty_line(unused);
        } else {
            self.sink.newline();
            self.newlines = 1;
        }
        self.count_break();
        (self.spaces, self.after_space, self.unsettled) = (0, false, true);
        self.start_at(margin);
    }

    pub(super) fn carriage_return(&mut self, margin: Margin) {
        if !self.at_line_start() {
            self.newline(margin);
        }
    }

    pub(super) fn literal_newline(&mut self, margin: Margin) {
        if !self.at_line_start() {
            self.newline(margin);
        } else if !self.blanks.requested {
            self.print_blanks();
            self.blanks = Blanks { count: 1, margin, requested: false };
        }
    }

    /// Asks for at least `count` blank lines before the next text.
    pub(super) fn blank_lines(&mut self, count: usize, margin: Margin) {
        self.carriage_return(margin);
        if !self.blanks.requested {
            self.blanks = Blanks { count: 0, margin, requested: true };
        }
        self.blanks.count = self.blanks.count.max((count + 1).saturating_sub(self.newlines));
    }

    #[inline]
    fn print_blanks(&mut self) {
        for _ in 0..self.blanks.count {
            self.print_empty_line(self.blanks.margin);
        }
        self.blanks = Blanks::NONE;
    }

    fn print_empty_line(&mut self, margin: Margin) {
        if margin.prefix == 0 {
            self.sink.skip_indent(margin.columns);
        } else {
            self.print_prefixes(margin, true);
        }
        self.sink.newline();
        self.newlines += 1;
    }

    #[inline]
    fn start_at(&mut self, margin: Margin) {
        self.margin = Some(margin);
        self.column = margin.columns + self.spaces;
        self.limit = self.limit_from(margin.columns);
    }

    #[inline]
    fn on_page(&self, margin: Margin) -> Margin {
        let edge = self.prefix(margin).map_or(0, |prefix| prefix.end);
        Margin { columns: { margin.columns }.max(edge), ..margin }
    }

    /// Moves the start of this line by `columns`, if nothing is on it yet.
    pub(super) fn shift(&mut self, columns: i64) {
        if let Some(margin) = self.margin.filter(|_| self.spaces == 0) {
            self.start_at(Margin { columns: margin.columns + columns, ..margin });
        }
    }

    /// Gives this line another margin, if nothing is on it yet.
    pub(super) fn move_margin(&mut self, margin: Margin) {
        if self.at_line_start() {
            self.start_at(self.on_page(margin));
        }
    }

    /// Goes back to the margin around a prefix. Blank lines that end a quote are not part of it.
    pub(super) fn leave_prefix(&mut self, outer: Margin) {
        self.move_margin(outer);
        if self.blanks.margin.prefix > outer.prefix {
            self.blanks.margin = outer;
        }
    }

    /// The margin that draws `text`, or else a guide, where `outer` ends.
    pub(super) fn add_prefix(&mut self, outer: Margin, text: Option<Arc<String>>) -> Margin {
        let outer = self.on_page(outer);
        let Ok(prefix) = u32::try_from(self.prefixes.len() + 1) else { return outer };
        let end = outer.columns + text.as_ref().map_or(1, |text| coordinate(width::columns(text)));
        self.prefixes.push(Prefix { text, outer, end });
        Margin { prefix, ..outer }
    }

    #[inline]
    fn prefix(&self, margin: Margin) -> Option<&Prefix> {
        self.prefixes.get((margin.prefix as usize).checked_sub(1)?)
    }

    /// Prints the prefixes of a margin and returns where they end. On an `empty` line they stop
    /// at the last visible text that is not a guide.
    fn print_prefixes(&mut self, mut margin: Margin, empty: bool) -> i64 {
        let mut drawn = Vec::new();
        while let Some(prefix) =
            (margin.prefix as usize).checked_sub(1).map(|at| &self.prefixes[at])
        {
            let mut text = prefix.text.as_deref().map(String::as_str);
            if empty && drawn.is_empty() {
                text = Some(text.unwrap_or("").trim_end());
            }
            if text != Some("") {
                drawn.push((prefix, text));
            }
            margin = prefix.outer;
        }
        let mut column = 0;
        for (prefix, text) in drawn.into_iter().rev() {
            self.sink.indent(prefix.outer.columns - column);
            self.sink.prefix(text.unwrap_or("│"), text.is_none().then_some(Role::Guide));
            column = prefix.end;
        }
        column
    }

    /// Starts a mark at the next text, so that it covers no margin or space before that.
    pub(super) fn open_mark(&mut self, mark: &Mark) {
        self.marks.push(mark.clone());
        self.unsettled = true;
    }

    pub(super) fn close_mark(&mut self) {
        // An annotation is reported even if it has no text.
        if let Some(Mark::Annotation(_)) = self.marks.last() {
            self.print_marks();
        }
        let Some(mark) = self.marks.pop() else { return };
        if self.opened > self.marks.len() {
            self.opened -= 1;
            self.sink.close(&mark);
        }
    }

    fn print_marks(&mut self) {
        self.marks[self.opened..].iter().for_each(|mark| self.sink.open(mark));
        self.opened = self.marks.len();
    }
}
