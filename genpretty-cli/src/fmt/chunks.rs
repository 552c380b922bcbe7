//! Holds back lines for as long as a value may be going on in them, and no longer.

use std::io::{self, Write};
use std::mem::take;

use super::args::Style;
use super::find::{Finder, is_continuation};
use super::input::{to_bytes, to_text};
use super::rewrite::rewrite;

/// A value that nests deeper passes through. Each level takes two lines of up to 512 columns.
const MAX_DEPTH: usize = 10_000;

pub(super) struct Chunks<'a> {
    name: &'a str,
    style: &'a Style<'a>,
    limit: usize,
    /// The line that has not ended yet.
    line: Vec<u8>,
    /// The whole lines that are held back, and what is found in them.
    held: String,
    finder: Finder,
    /// The number of the line that has not ended yet, and of the first that is held.
    line_number: usize,
    first_held: usize,
    passing: Passing,
    /// This is the run that checks the output of another.
    is_check: bool,
}

/// How much goes out as it is, after something that was too long.
#[derive(Clone, Copy, PartialEq)]
enum Passing {
    Nothing,
    ThisLine,
    /// The lines that look like more of the same value.
    Continuations,
}

impl<'a> Chunks<'a> {
    pub(super) fn new(name: &'a str, style: &'a Style<'a>, limit: usize) -> Self {
        let (line, held, finder) = Default::default();
        let passing = Passing::Nothing;
        Self {
            name,
            style,
            limit,
            line,
            held,
            finder,
            line_number: 1,
            first_held: 1,
            passing,
            is_check: false,
        }
    }

    pub(super) fn push(&mut self, bytes: &[u8], out: &mut dyn Write) -> io::Result<()> {
        for piece in bytes.split_inclusive(|&byte| byte == b'\n') {
            self.line.extend_from_slice(piece);
            let is_whole = piece.ends_with(b"\n");
            if self.passing == Passing::ThisLine {
                out.write_all(&take(&mut self.line))?;
            } else if is_whole || self.line.len() > self.limit {
                self.take_line(out)?;
            }
            if is_whole {
                self.line_number += 1;
                if self.passing == Passing::ThisLine {
                    self.passing = Passing::Continuations;
                }
            }
        }
        Ok(())
    }

    pub(super) fn finish(&mut self, out: &mut dyn Write) -> io::Result<()> {
        self.take_line(out)?;
        self.release(out)
    }

    fn take_line(&mut self, out: &mut dyn Write) -> io::Result<()> {
        let bytes = take(&mut self.line);
        let line = to_text(&bytes);
        if self.passing == Passing::Continuations && is_continuation(&line) {
            self.passing = Passing::ThisLine;
            return out.write_all(&bytes);
        }
        self.passing = Passing::Nothing;
        if !self.finder.goes_on_in(&line) {
            self.release(out)?;
        }
        if self.held.len() + bytes.len() > self.limit {
            let limit = self.limit;
            self.warn(&format!("is over {limit} bytes long (--max-value-bytes)"));
            (self.finder, self.passing) = (Finder::default(), Passing::ThisLine);
            out.write_all(&to_bytes(&take(&mut self.held)))?;
            return out.write_all(&bytes);
        }
        if self.held.is_empty() {
            self.first_held = self.line_number;
        }
        self.finder.read_line(&line);
        self.held.push_str(&line);
        if self.finder.may_go_on() { Ok(()) } else { self.release(out) }
    }

    /// Lays out and writes the lines that are held.
    fn release(&mut self, out: &mut dyn Write) -> io::Result<()> {
        let may_go_on = self.finder.may_go_on();
        let (mut values, joints) = take(&mut self.finder).finish();
        let found = values.len();
        values.retain(|value| value.depth <= MAX_DEPTH);
        if values.len() < found {
            self.warn(&format!("nests over {MAX_DEPTH} deep"));
        }
        let held = take(&mut self.held);
        let mut output = rewrite(&held, &values, &joints, self.style);
        if output != held && !self.is_check && !self.style.edits_values() {
            output = self.settle(output, may_go_on)?.unwrap_or(held);
        }
        out.write_all(&to_bytes(&output))
    }

    /// Makes sure that a second run changes nothing. An open group no longer shows how it was
    /// padded, and lone quotes pair up otherwise on other lines, so odd text can read back as
    /// something else. It is then laid out as it reads back, or if that never ends, not at all.
    fn settle(&self, mut text: String, may_go_on: bool) -> io::Result<Option<String>> {
        for _ in 0..4 {
            let mut check =
                Chunks { is_check: true, ..Chunks::new(self.name, self.style, usize::MAX) };
            let mut again = Vec::new();
            check.push(&to_bytes(&text), &mut again)?;
            if !check.line.is_empty() {
                check.take_line(&mut again)?;
            }
            let takes_in_more = check.finder.may_go_on() && !may_go_on;
            check.finish(&mut again)?;
            match to_text(&again) {
                again if again == text => return Ok((!takes_in_more).then_some(text)),
                again => text = again.into_owned(),
            }
        }
        Ok(None)
    }

    fn warn(&self, problem: &str) {
        let line = if self.held.is_empty() { self.line_number } else { self.first_held };
        let name = self.name;
        _ = writeln!(
            io::stderr(),
            "warning: {name}, line {line}: a value {problem} and is left as it is"
        );
    }
}
