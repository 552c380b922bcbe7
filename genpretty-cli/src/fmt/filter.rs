//! Decides for each line of a file whether it is copied, held back or laid out.
//!
//! A line is held back only while a value may continue after it. Every byte of input goes out through
//! [`Filter::copy`], [`Filter::write`] or [`Filter::take_part`], and each of them looks for secrets.

use std::io::Write;
use std::mem::{replace, take};

use genpretty::__private::line::{after_codes, ends_before_item};
use genpretty::__private::redactor::{PLACEHOLDER, apply};

use super::find::{Expected, quick};
use super::in_strings::lay_out_strings;
use super::lines::Piece;
use super::margin::{ForeignBlock, Margin, Position};
use super::output::{Output, Start};
use super::passage::{MAX_DEPTH, Passage};
use super::redact::{LongLine, Secrets};
use super::rewrite::rewrite;
use super::scrub::Scrubber;
use super::sink::Sink;
use super::stand_in::{to_bytes, to_text};
use super::style::Style;
use super::verbatim::{self, Diffs};

/// How often irregular text is laid out again before it is left as it is.
const MAX_ROUNDS: usize = 4;

pub(super) struct Warning {
    pub(super) line: usize,
    pub(super) message: String,
}

pub(super) struct Filter<'s> {
    style: &'s Style<'s>,
    secrets: Option<Secrets<'s>>,
    /// The most bytes of a passage.
    max_bytes: usize,
    /// Whether this filter checks the output of another filter. Its own output is then not checked.
    is_second_run: bool,
    state: State,
    diffs: Diffs,
    foreign_block: ForeignBlock,
    /// The foreign block that the last passage has started in.
    block_of_passage: ForeignBlock,
    long_line: LongLine,
    /// The number of the last line that was taken.
    line_number: usize,
    /// The number of the first line that has not been written.
    first_unwritten: usize,
    pub(super) sink: Sink<'s>,
    pub(super) warnings: Vec<Warning>,
}

#[expect(clippy::large_enum_variant, reason = "a box would cost an allocation for each passage")]
enum State {
    Idle,
    Holding(Passage),
    /// A value was too long. The lines that look like more of the value are left as they are too.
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
    pub(super) fn new(style: &'s Style<'s>, max_bytes: usize, stream: &'s mut dyn Write) -> Self {
        Self {
            style,
            secrets: Secrets::new(&style.selectors),
            max_bytes,
            is_second_run: false,
            state: State::Idle,
            diffs: Diffs::default(),
            foreign_block: ForeignBlock::default(),
            block_of_passage: ForeignBlock::default(),
            long_line: LongLine::default(),
            line_number: 0,
            first_unwritten: 1,
            sink: Sink::new(stream),
            warnings: Vec::new(),
        }
    }

    #[inline]
    pub(super) fn take(&mut self, piece: Piece<'_>) {
        match piece {
            Piece::Line(line) => match &self.style.scrubber {
                None => self.take_line(line),
                Some(scrubber) => self.scrub_and_take(line, scrubber),
            },
            Piece::Part { bytes, is_first, is_last } => self.take_part(bytes, is_first, is_last),
        }
    }

    /// Writes a line that is cut off in the middle of an item, since the next line may be long in
    /// coming. That line would only have shown whether the laid-out value could swallow it.
    pub(super) fn pause(&mut self) {
        if let State::Holding(passage) = &self.state
            && passage.expected() == Expected::NothingAfterCut
        {
            self.release(Next::End);
        }
    }

    pub(super) fn finish(&mut self) {
        self.release(Next::End);
        if self.secrets.as_mut().is_some_and(Secrets::finish) {
            self.sink.push(b"\n");
            self.collect_warnings();
        }
    }

    fn scrub_and_take(&mut self, line: &[u8], scrubber: &Scrubber<'_>) {
        let mut text = to_text(line);
        let mut matches = scrubber.find(&text);
        if let Some(hidden) =
            self.secrets.as_mut().and_then(|it| it.hide_before_scrub(&text, &matches))
        {
            matches = scrubber.find(&hidden);
            text = hidden.into();
        }
        self.take_line(&to_bytes(&scrubber.replace(&text, &matches)));
    }

    #[inline]
    fn take_line(&mut self, line: &[u8]) {
        self.line_number += 1;
        if self.foreign_block.is_open() {
            self.foreign_block.take(&to_text(line));
        }
        if !matches!(self.state, State::Idle) && self.continue_with(line) {
            return;
        }
        self.first_unwritten = self.line_number;
        let is_in_diff = self.diffs.read(line);
        let may_change = match self.style.keeps_what_fits {
            _ if self.foreign_block.is_open() => ends_before_item(line) && quick::has_opener(line),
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
        self.block_of_passage.clone_from(&self.foreign_block);
        let passage = Passage::new(&text, self.foreign_block.is_open());
        match passage.expected() {
            Expected::Nothing => self.write(passage, Next::Unknown),
            _ => self.state = State::Holding(passage),
        }
    }

    /// Takes a line if it continues the value before it, and otherwise ends that value.
    fn continue_with(&mut self, line: &[u8]) -> bool {
        let text = to_text(line);
        match &mut self.state {
            State::Idle => false,
            State::PastLimit(margin) => {
                let is_more = margin.position_of(&text) != Position::Outside;
                if is_more {
                    self.copy_past_limit(line)
                } else {
                    self.state = State::Idle
                }
                is_more
            }
            State::Holding(passage) => {
                if !passage.take(&text, self.style) {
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
        let Some(secrets) = &mut self.secrets else {
            return self.sink.push(lines);
        };
        let text = to_text(lines);
        let replacements = secrets.find_in_lines(&text);
        if replacements.is_empty() {
            self.sink.push(lines);
        } else {
            self.sink.push(&to_bytes(&apply(&text, &replacements)));
        }
        self.collect_warnings();
    }

    fn pass_limit(&mut self, lines: &[u8], margin: Margin) {
        self.warn_of_limit(&format!("is over {} bytes long (--max-value-bytes)", self.max_bytes));
        self.state = State::PastLimit(margin);
        if self.withholds_past_limit() {
            self.sink.push(PLACEHOLDER.as_bytes());
            self.sink.push(b"\n");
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
        self.secrets.as_ref().is_some_and(|secrets| !secrets.have_names())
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
        match &mut self.secrets {
            None => self.sink.push(bytes),
            Some(secrets) if secrets.have_names() => {
                self.long_line.take(secrets, bytes, is_last, &mut self.sink);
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
        if reading.drop_fixed_values(self.style) {
            self.warn_of_limit(&format!("nests over {MAX_DEPTH} deep"));
            if self.withholds_past_limit() {
                reading.text = format!("{PLACEHOLDER}\n");
                reading.values.clear();
            }
        }
        let mut overflow = |lines: &str| emit(lines, self.style, &mut self.sink);
        let start = Start::of_line(&reading.text);
        let mut output = Output::new(start, 2 * reading.text.len(), &mut overflow);
        rewrite(&mut reading, self.style, self.secrets.as_mut(), &mut output);
        let Output { mut text, has_overflowed, .. } = output;

        let is_stable = reading.is_regular && self.style.writes_like_a_dump;
        let can_settle = !self.style.edits_values && !self.is_second_run && !has_overflowed;
        self.foreign_block.start(reading.foreign_block);
        if !is_stable && can_settle && text != reading.text {
            text = self.settle(text, next).unwrap_or(reading.text);
        }
        emit(&text, self.style, &mut self.sink);
        self.collect_warnings();
    }

    /// Makes sure that a second run changes nothing, by making that run. Regular text needs none.
    ///
    /// An open group no longer shows how it was padded, and lone quotes pair up differently on other
    /// lines, so irregular text can be read back as something else. The text is then laid out as it
    /// is read back. The result is `None` if that never ends, or if it would affect the later lines.
    fn settle(&self, mut text: String, next: Next<'_>) -> Option<String> {
        for _ in 0..MAX_ROUNDS {
            let bytes = to_bytes(&text);
            let mut output = Vec::new();
            let mut second = Filter::new(self.style, usize::MAX, &mut output);
            second.is_second_run = true;
            second.foreign_block = self.block_of_passage.clone();
            for line in bytes.split_inclusive(|&byte| byte == b'\n') {
                second.take_line(line);
            }
            let takes_in_more = match (&mut second.state, next) {
                // Outside a block, the line may yet be laid out, and so get the form that it lacks.
                (State::Holding(passage), Next::Line(line)) => {
                    let is_indented = passage.foreign_block_at(line).is_some();
                    (is_indented && !self.foreign_block.is_open()) || passage.take(line, self.style)
                }
                (State::Holding(_), Next::Unknown) => true,
                _ => false,
            };
            if let Next::Line(line) = next {
                second.foreign_block.take(line);
            }
            second.release(next);
            // If the second run left the block early, it would lay out the lines that follow.
            let leaves_block =
                self.foreign_block.is_open() && second.foreign_block != self.foreign_block;
            if takes_in_more || leaves_block || second.diffs != self.diffs {
                return None;
            }
            second.sink.flush().ok()?;
            if output == *bytes {
                return Some(text);
            }
            text = to_text(&output).into_owned();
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
        let messages = self.secrets.iter_mut().flat_map(Secrets::take_warnings);
        self.warnings.extend(messages.map(|message| Warning { line, message }));
    }
}

/// Writes whole lines whose values have been laid out.
fn emit(lines: &str, style: &Style<'_>, sink: &mut Sink<'_>) {
    let mut write = |text: &str| sink.push(&to_bytes(text));
    if style.args.in_strings { lay_out_strings(lines, style, &mut write) } else { write(lines) }
}
