//! The renderer.
//!
//! `walk` goes through the document once, on a stack of its own, and makes each choice from the
//! measures in the handles and the `trail` that it carries down. It tells a `page` what to print;
//! the page holds back spaces, margins and blank lines until text follows them, and passes the
//! result to a `Sink`.

mod overlap;
mod page;
mod row;
mod sink;
mod task;
mod walk;

use alloc::string::String;
use core::fmt;

use super::Doc;
use crate::output::{Buffer, Styled, Theme};
use page::Page;
pub(crate) use sink::Sink;

/// The place on a page where a document goes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Frame<'a> {
    pub(crate) width: usize,
    /// The most columns of text on a line, indentation aside.
    pub(crate) ribbon: usize,
    /// Where the cursor starts.
    pub(crate) column: usize,
    /// The margin for later lines.
    pub(crate) indent: usize,
    /// The columns that follow the document on its last line.
    pub(crate) trailing: usize,
    /// With a theme, `render_in` turns roles and styles into ANSI codes.
    pub(crate) theme: Option<&'a Theme>,
}

impl Frame<'_> {
    /// A whole page, without colour.
    pub(crate) const fn page(width: usize) -> Self {
        Self { width, ribbon: usize::MAX, column: 0, indent: 0, trailing: 0, theme: None }
    }
}

impl Doc {
    /// The text of this document on a page of `width` terminal columns. A line is longer only if
    /// it has no place to break. The renderer itself ends no line in a space.
    ///
    /// ```
    /// let words = genpretty::Doc::fill(["one", "two", "three"]);
    /// assert_eq!(words.render(7), "one two\nthree");
    /// assert_eq!(words.render(usize::MAX), "one two three");
    /// ```
    #[must_use]
    pub fn render(&self, width: usize) -> String {
        let mut buffer = Buffer::new();
        self.lay_out(&Frame::page(width), &mut buffer);
        buffer.into_string()
    }

    /// Streams this document to `out`, and returns the column where it ends.
    pub(crate) fn render_in(
        &self,
        frame: &Frame<'_>,
        out: &mut dyn fmt::Write,
    ) -> Result<usize, fmt::Error> {
        let mut drain = |bytes: &[u8]| out.write_str(&crate::output::decode(bytes)).is_ok();
        let mut buffer = Buffer::draining(&mut drain);
        let column = match frame.theme {
            Some(theme) => self.lay_out::<dyn Sink>(frame, &mut Styled::new(theme, &mut buffer)),
            None => self.lay_out(frame, &mut buffer),
        };
        if buffer.finish() { Ok(column) } else { Err(fmt::Error) }
    }

    /// Sends this document to `sink`, and returns the column where it ends.
    pub(crate) fn lay_out<S: Sink + ?Sized>(&self, frame: &Frame<'_>, sink: &mut S) -> usize {
        if self.is_empty() {
            return frame.column;
        }
        let mut page = Page::new(frame, sink);
        walk::walk(self, task::Context::of(frame), &mut page);
        page.finish(frame.trailing > 0)
    }
}

/// Renders at width 80, or at the width given, as in `{:60}`.
impl fmt::Display for Doc {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.render_in(&Frame::page(f.width().unwrap_or(80)), f).map(drop)
    }
}

/// Shows the text at width 80, quoted.
impl fmt::Debug for Doc {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Doc({:?})", self.render(80))
    }
}
