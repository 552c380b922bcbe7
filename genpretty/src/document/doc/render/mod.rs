//! The renderer.
//!
//! Rendering has three stages:
//!
//! 1. `walk` goes through the document once and makes every choice: which groups are flat, and
//!    which breaks end a line. Where a break may be one of HughesPJ's overlaps, the choice takes a
//!    search, which is in `overlap`.
//! 2. The `typesetter` keeps the cursor. It holds back spaces, margins and blank lines until text
//!    follows them, so that no line ends in a space.
//! 3. A `Sink` turns the typesetter's text, spaces and newlines into an output format.

mod margin;
mod overlap;
mod row;
mod task;
mod typesetter;
mod walk;

use alloc::string::String;
use core::fmt;

use super::Doc;
use super::frame::Frame;
use super::sink::Sink;
use super::sink::ansi::AnsiSink;
use super::sink::plain::PlainSink;
use crate::document::encode::decode;
use task::Context;
use typesetter::Typesetter;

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
        let mut plain = PlainSink::new();
        self.lay_out(&Frame::page(width), &mut plain);
        plain.into_string()
    }

    /// Streams this document to `out`, and returns the column where it ends.
    pub(crate) fn render_in(
        &self,
        frame: &Frame<'_>,
        out: &mut dyn fmt::Write,
    ) -> Result<usize, fmt::Error> {
        let mut drain = |bytes: &[u8]| out.write_str(&decode(bytes)).is_ok();
        let mut plain = PlainSink::draining(&mut drain);
        let column = match frame.theme {
            Some(theme) => self.lay_out::<dyn Sink>(frame, &mut AnsiSink::new(theme, &mut plain)),
            None => self.lay_out(frame, &mut plain),
        };
        if plain.finish() { Ok(column) } else { Err(fmt::Error) }
    }

    /// Sends this document to `sink`, and returns the column where it ends.
    pub(crate) fn lay_out<S: Sink + ?Sized>(&self, frame: &Frame<'_>, sink: &mut S) -> usize {
        if self.is_empty() {
            return frame.column;
        }
        let mut out = Typesetter::new(frame, sink);
        walk::walk(self, Context::of(frame), &mut out);
        out.finish(frame.trailing > 0)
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
