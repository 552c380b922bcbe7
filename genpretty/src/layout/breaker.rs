//! The line breaker for values.
//!
//! Whether a group fits depends on text that follows it, and yet a value of any size is to be
//! printed in little memory. No rule looks further ahead than one line, though. So the breaker makes
//! a `Pass` over the tape each time the tape has grown by a few kilobytes, stops a line's width
//! short of the end, and drops the text that is laid out. A last pass takes the rest.
//!
//! This is `Some(Job { id: 7, tags: [10, 20, 30, 40] })` on a page of 18 columns:
//!
//! ```text
//! at the mark of   rule   because                             output
//! Some(            Hug    `Job {` fits after it               Some(
//! Job {            Open   it does not fit                          Job {⏎
//! ,                       the struct is open                  ····id: 7,⏎
//! tags: [          Open   it does not fit                     ····tags: [⏎
//! , ,              Fill   `20,` fits, and `30,` does not      ········10, 20,⏎
//! ,                Fill   `40` fits                           ········30, 40⏎
//! ]  }  )                 closers of open groups start lines  ····]⏎})
//! ```
//!
//! A group that is Flat is skipped in one step, and its text is copied with that of its neighbours.

use alloc::boxed::Box;
use alloc::string::String;
use core::fmt::{self, Write};
use core::mem::take;
use core::ops::ControlFlow;

use super::lines::Lines;
use super::pass::{Pass, Progress};
use super::ruler::Widths;
use crate::options::Page;
use crate::tape::{MeasuredString, Reader, Tape};

pub(crate) struct Breaker<'a> {
    page: &'a Page,
    /// The writer, until `started` takes it over. Without a writer, `finish` returns the text.
    out: Option<&'a mut dyn Write>,
    /// Created by the first pass. Most values are one line, and need no pass.
    started: Option<Box<Started<'a>>>,
}

/// The state that is kept from one pass to the next.
struct Started<'a> {
    progress: Progress,
    widths: Widths,
    lines: Lines<'a>,
}

impl<'a> Breaker<'a> {
    #[inline(always)]
    pub(crate) fn new(page: &'a Page, out: Option<&'a mut dyn Write>) -> Self {
        Self { page, out, started: None }
    }

    /// Lays out the rest of the tape.
    #[inline(always)]
    pub(crate) fn finish(self, tape: &mut Tape) -> Result<String, fmt::Error> {
        match (self.started, self.out) {
            (Some(started), _) => started.finish(tape),
            (None, out) if !is_one_plain_line(tape, self.page) => {
                Started::new(self.page, out).finish(tape)
            }
            (None, Some(out)) => out.write_str(&tape.text).map(|()| String::new()),
            (None, None) => Ok(take(&mut tape.text).into_string()),
        }
    }
}

/// Whether a whole value's tape is its output as it stands.
#[inline(always)]
fn is_one_plain_line(tape: &Tape, page: &Page) -> bool {
    page.has_line_for(tape.text.len())
        && !tape.has_newline()
        && tape.docs.is_empty()
        && page.max_lines > 0
        && page.colors().is_none()
}

impl Reader for Breaker<'_> {
    fn read(&mut self, tape: &mut Tape, settled: usize) -> ControlFlow<()> {
        let start = || Box::new(Started::new(self.page, self.out.take()));
        let started = self.started.get_or_insert_with(start);
        if settled > 0 && !started.lines.is_closed() {
            started.advance(tape, settled);
        }
        if started.lines.is_closed() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    fn take_width(&mut self, string: MeasuredString) {
        // Before the first pass, the value may yet turn out to be one line that needs no measuring.
        if let Some(started) = &mut self.started {
            started.widths.strings.push(string);
        }
    }
}

impl<'a> Started<'a> {
    fn new(page: &'a Page, out: Option<&'a mut dyn Write>) -> Self {
        Self {
            progress: Progress::new(page),
            widths: Widths::default(),
            lines: Lines::new(page, out),
        }
    }

    fn pass<'p>(&'p mut self, tape: &'p Tape, marks: usize) -> Pass<'p, 'a> {
        Pass::new(take(&mut self.progress), &mut self.widths, &mut self.lines, tape, marks)
    }

    fn advance(&mut self, tape: &mut Tape, settled: usize) {
        let (progress, marks_done) = self.pass(tape, settled).lay_out_front();
        self.progress = progress;
        tape.use_up(marks_done, tape.marks[marks_done].at);
        self.widths.forget_before(tape.used_bytes());
        self.lines.flush();
    }

    fn finish(mut self, tape: &Tape) -> Result<String, fmt::Error> {
        self.lines.reserve_for(tape.text.len());
        self.pass(tape, tape.marks.len()).lay_out_all();
        self.lines.finish()
    }
}
