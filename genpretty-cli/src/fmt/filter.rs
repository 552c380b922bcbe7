//! Decides for each line of a file whether it is copied, held back or laid out.
//!
//! A line is held back for as long as a value may be going on in it, and no longer. Every byte of
//! input goes out through [`Filter::copy`], [`Filter::write`] or [`Filter::take_part`], and each of them
//! asks the redactor.

use std::mem::{replace, take};

use super::find::{Expected, quick};
use super::in_strings::lay_out_strings;
use super::line::after_codes;
use super::lines::Piece;
use super::output::Output;
use super::passage::{MAX_DEPTH, Margin, Passage};
use super::redact::{self, LongLine, PLACEHOLDER, Redactor};
use super::rewrite::rewrite;
use super::stand_in::{to_bytes, to_text};
use super::style::Style;
use super::verbatim::{self, Diffs};

/// How often odd text is laid out again before it is left as it is.
const MAX_ROUNDS: usize = 4;

pub(super) struct Warning {
    pub(super) line: usize,
    pub(super) message: String,
}

pub(super) struct Filter<'s> {
    style: &'s Style<'s>,
    redactor: Option<Redactor<'s>>,
    /// The most bytes of a passage.
    max_bytes: usize,
    /// This one makes the second run for another, and does not check its own output in turn.
    is_second_run: bool,
    state: State,
    diffs: Diffs,
    long_line: LongLine,
    /// The number of the last line that was taken, and of the first that is not written yet.
    line_number: usize,
    first_unwritten: usize,
    /// What is ready, for the caller to take away.
    pub(super) output: Vec<u8>,
    pub(super) warnings: Vec<Warning>,
}

enum State {
    Idle,
    Holding(Passage),
    /// A value was too long. The lines that look like more of it are left as they are too.
    PastLimit(Margin),
}

/// What comes after a passage.
#[derive(Clone, Copy)]
enum Next<'l> {
    Line(&'l str),
    /// The passage has not waited for another line.
    Unknown,
    End,
}

impl<'s> Filter<'s> {
    pub(super) fn new(style: &'s Style<'s>, max_bytes: usize) -> Self {
        Self {
            style,
            redactor: Redactor::new(&style.selectors),
            max_bytes,
            is_second_run: false,
            state: State::Idle,
            diffs: Diffs::default(),
            long_line: LongLine::default(),
            line_number: 0,
            first_unwritten: 1,
            output: Vec::new(),
            warnings: Vec::new(),
        }
    }

    #[inline]
    pub(super) fn take(&mut self, piece: Piece<'_>) {
        match piece {
            Piece::Line(line) => self.take_line(line),
            Piece::Part { bytes, is_first, is_last } => self.take_part(bytes, is_first, is_last),
        }
    }

    /// Writes a line that is cut off in the middle of an item, since a closer is not likely to come
    /// and the next line may be long in coming.
    pub(super) fn pause(&mut self) {
        if let State::Holding(passage) = &self.state
            && passage.has_one_line()
            && passage.expected() == Expected::Closer
        {
            self.release(Next::End);
        }
    }

    pub(super) fn finish(&mut self) {
        self.release(Next::End);
        if self.redactor.as_mut().is_some_and(Redactor::finish) {
            self.output.push(b'\n');
            self.collect_warnings();
        }
    }

    #[inline]
    fn take_line(&mut self, line: &[u8]) {
        self.line_number += 1;
        if !matches!(self.state, State::Idle) && self.continue_with(line) {
            return;
        }
        self.first_unwritten = self.line_number;
        let is_in_diff = self.diffs.read(line);
        let may_change = match self.style.keeps_what_fits {
            true => quick::may_break_otherwise(line, self.style.width),
            false => quick::has_opener(line),
        };
        if line.len() > self.max_bytes {
            self.pass_limit(line, Margin::ANY);
        } else if may_change && !is_in_diff {
            self.start_passage(line);
        } else {
            self.copy(line);
        }
    }

    fn start_passage(&mut self, line: &[u8]) {
        let text = to_text(line);
        if verbatim::is_row_or_snippet(&text) || verbatim::is_change_after_prefix(line) {
            return self.copy(line);
        }
        let passage = Passage::new(&text);
        match passage.expected() {
            Expected::Nothing => self.write(passage, Next::Unknown),
            _ => self.state = State::Holding(passage),
        }
    }

    /// Takes a line if it goes on with the value before it, and otherwise ends that value.
    fn continue_with(&mut self, line: &[u8]) -> bool {
        let text = to_text(line);
        match &mut self.state {
            State::Idle => false,
            State::PastLimit(margin) => {
                let is_more = margin.admits(&text, Expected::ItemOrCloser).is_some();
                if is_more {
                    self.copy_past_limit(line)
                } else {
                    self.state = State::Idle
                }
                is_more
            }
            State::Holding(passage) => {
                if !passage.take(&text) {
                    self.release(Next::Line(&text));
                    return false;
                }
                if passage.text.len() > self.max_bytes {
                    let margin = passage.margin().cloned().unwrap_or(Margin::ANY);
                    let held = take(&mut passage.text);
                    self.pass_limit(&to_bytes(&held), margin);
                } else if passage.expected() == Expected::Nothing {
                    self.release(Next::Unknown);
                }
                true
            }
        }
    }

    /// Writes whole lines as they are, apart from their secrets.
    #[inline]
    fn copy(&mut self, lines: &[u8]) {
        let Some(redactor) = &mut self.redactor else {
            return self.output.extend_from_slice(lines);
        };
        let text = to_text(lines);
        let secrets = redactor.hide_in_prose(&text, &mut Vec::new());
        if secrets.is_empty() {
            self.output.extend_from_slice(lines);
        } else {
            self.output.extend_from_slice(&to_bytes(&redact::apply(&text, &secrets)));
        }
        self.collect_warnings();
    }

    fn pass_limit(&mut self, lines: &[u8], margin: Margin) {
        self.warn_of_limit(&format!("is over {} bytes long (--max-value-bytes)", self.max_bytes));
        self.state = State::PastLimit(margin);
        if self.withholds_past_limit() {
            self.output.extend_from_slice(PLACEHOLDER.as_bytes());
            self.output.push(b'\n');
        }
        self.copy_past_limit(lines);
    }

    fn copy_past_limit(&mut self, lines: &[u8]) {
        if !self.withholds_past_limit() {
            self.copy(lines);
        }
    }

    /// A selector without a name could not hide its part of a value that is not read.
    fn withholds_past_limit(&self) -> bool {
        self.redactor.as_ref().is_some_and(|redactor| !redactor.has_all_names())
    }

    /// Takes a part of a line that is too long to hold.
    fn take_part(&mut self, bytes: &[u8], is_first: bool, is_last: bool) {
        if is_first {
            self.line_number += 1;
            if !matches!(self.state, State::PastLimit(_)) {
                self.release(Next::End);
                self.first_unwritten = self.line_number;
                self.pass_limit(b"", Margin::ANY);
            }
        }
        match &mut self.redactor {
            None => self.output.extend_from_slice(bytes),
            Some(redactor) if redactor.has_all_names() => {
                self.long_line.take(redactor, bytes, is_last, &mut self.output);
                self.collect_warnings();
            }
            Some(_) => {}
        }
    }

    /// Writes the passage that is held, if there is one.
    fn release(&mut self, next: Next<'_>) {
        if let State::Holding(passage) = replace(&mut self.state, State::Idle) {
            self.write(passage, next);
        }
    }

    fn write(&mut self, passage: Passage, next: Next<'_>) {
        let next_line = if let Next::Line(line) = next { Some(line) } else { None };
        let starts_with_space = after_codes(passage.text.as_bytes()).starts_with(b" ");
        if starts_with_space && next_line.is_some_and(|line| verbatim::is_change(line.as_bytes())) {
            // These were the unchanged lines at the top of a diff.
            return self.copy(&to_bytes(&passage.text));
        }
        let mut reading = passage.end(next_line, self.style.width);
        if reading.leave_what_cannot_change(self.style) {
            self.warn_of_limit(&format!("nests over {MAX_DEPTH} deep"));
            if self.withholds_past_limit() {
                reading.text = format!("{PLACEHOLDER}\n");
                reading.values.clear();
            }
        }
        let mut output = Output::new(&reading.text);
        rewrite(&mut reading, self.style, self.redactor.as_mut(), &mut output);
        let mut text = output.text;
        if self.style.args.in_strings {
            text = lay_out_strings(&text, self.style);
        }
        let is_stable = reading.is_regular && self.style.writes_like_a_dump;
        if !is_stable && !self.style.edits_values && !self.is_second_run && text != reading.text {
            text = self.settle(text, next).unwrap_or(reading.text);
        }
        self.output.extend_from_slice(&to_bytes(&text));
        self.collect_warnings();
    }

    /// Makes sure that a second run changes nothing, by making that run. Regular text needs none.
    ///
    /// An open group no longer shows how it was padded, and lone quotes pair up otherwise on other
    /// lines, so odd text can read back as something else. It is then laid out as it reads back. If
    /// that never ends, or would take in the lines after it, the result is `None`.
    fn settle(&self, mut text: String, next: Next<'_>) -> Option<String> {
        for _ in 0..MAX_ROUNDS {
            let mut second = Self { is_second_run: true, ..Self::new(self.style, usize::MAX) };
            let bytes = to_bytes(&text);
            for line in bytes.split_inclusive(|&byte| byte == b'\n') {
                second.take_line(line);
            }
            let takes_in_more = match (&mut second.state, next) {
                (State::Holding(passage), Next::Line(line)) => passage.take(line),
                (State::Holding(_), Next::Unknown) => true,
                _ => false,
            };
            if takes_in_more || second.diffs != self.diffs {
                return None;
            }
            second.release(next);
            if second.output == *bytes {
                return Some(text);
            }
            text = to_text(&second.output).into_owned();
        }
        None
    }

    fn warn_of_limit(&mut self, problem: &str) {
        let outcome =
            if self.withholds_past_limit() { "is hidden whole" } else { "is left as it is" };
        let message = format!("a value {problem} and {outcome}");
        self.warnings.push(Warning { line: self.first_unwritten, message });
    }

    fn collect_warnings(&mut self) {
        let line = self.first_unwritten;
        let messages = self.redactor.iter_mut().flat_map(Redactor::take_warnings);
        self.warnings.extend(messages.map(|message| Warning { line, message }));
    }
}
