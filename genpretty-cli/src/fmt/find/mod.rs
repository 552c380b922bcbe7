//! Finds the values in lines of text: the outermost brackets that read as a dump and not as prose.
//!
//! The library's tokenizer says where the brackets are. Each opening one goes on a stack and gathers
//! the [`clues`] directly inside it, and at its closer it gets a [`Verdict`]. A value takes the place
//! of those that were found inside it.
//!
//! ```text
//! app[7]: (see Err(Os { code: 2 }) above)
//!
//! closer   brackets   seen                 verdict   values so far
//! ]        app[…]     no comma             Prose
//! }        Os {…}     a first field        Value     Os { code: 2 }
//! )        Err(…)     a struct             Value     Err(Os { code: 2 })
//! )        (…)        prose and no comma   Prose     Err(Os { code: 2 })
//! ```
//!
//! The library lays out one-line text. So the finder also notes a [`Joint`] for each line break.

mod bracket;
mod clues;
mod found;
pub(super) mod quick;
pub(super) mod quotes;
mod regular;

use genpretty::__private::Tokenizer;

use super::line::{Indentation, starts_with_closer, without_end};
use bracket::{Bracket, Name, Verdict};
use clues::{Last, ends_item};
pub(super) use found::{Extent, Found, Joint, Value};

/// How many brackets out the partner of a closer may be.
const MAX_PARTNER_DISTANCE: usize = 4;

/// Brackets with more levels in them do not keep the values inside on their line.
const MAX_COMPACT_DEPTH: usize = 64;

/// What the next line has to start with, to belong to a value that has started.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Expected {
    /// No value goes on. A stray bracket in the middle of a line holds nothing back.
    Nothing,
    /// The line has ended in an opening bracket or a comma.
    ItemOrCloser,
    /// It has ended in an item of a dump, or of a value that may be cut off.
    Closer,
}

/// Reads lines one after the other. Positions count from the start of the first.
#[derive(Default)]
pub(super) struct Finder {
    /// The brackets that are open, outermost first.
    open: Vec<Bracket>,
    values: Vec<Value>,
    joints: Vec<Joint>,
    last: Last,
    /// Where that token ends, with the escape sequences that touch it.
    last_end: usize,
    /// Where the last line starts, and where it ends.
    line_start: usize,
    line_end: usize,
    /// There was a token that may be read otherwise once the lines are broken elsewhere.
    is_irregular: bool,
}

impl Finder {
    pub(super) fn expected(&self) -> Expected {
        let mut near = self.open.iter().rev().take(MAX_PARTNER_DISTANCE);
        match self.last {
            _ if self.open.is_empty() => Expected::Nothing,
            Last::Opener | Last::Comma { .. } => Expected::ItemOrCloser,
            _ if near.any(|bracket| bracket.first_joint.is_some()) => Expected::Closer,
            _ if self.line_start == 0 && self.cut_off().is_some() => Expected::Closer,
            _ => Expected::Nothing,
        }
    }

    /// The position of the outermost bracket that is open.
    pub(super) fn first_opener(&self) -> Option<usize> {
        self.open.first().map(|bracket| bracket.opener)
    }

    /// Takes note of the length of the first line's prefix. Its last word is no bracket's name.
    pub(super) fn note_prefix(&mut self, len: usize) {
        if let Some(bracket) = self.open.first_mut().filter(|bracket| bracket.start < len) {
            bracket.start = bracket.opener;
            bracket.name = Name::None;
            bracket.touches_name = false;
        }
    }

    /// Reads the next line, apart from a prefix of this length.
    pub(super) fn read_line(&mut self, line: &str, prefix_len: usize) {
        self.line_start = self.line_end;
        self.line_end += line.len();
        let mut at = 0;
        if self.line_start > 0 {
            at = prefix_len + Indentation::of(&line[prefix_len..]).bytes;
            self.join(prefix_len, at, starts_with_closer(&line[at..]));
        }
        let text = without_end(line);
        let mut tokenizer = Tokenizer::default();
        while at < text.len() {
            if matches!(text.as_bytes()[at], b' ' | b'\t' | b'\r') {
                at += 1;
            } else {
                at = self.read_token(&mut tokenizer, text, at);
            }
        }
    }

    /// Notes the line break before the current line, whose first token is at `first_token`.
    fn join(&mut self, prefix_len: usize, first_token: usize, is_before_closer: bool) {
        let Some(bracket) = self.open.last_mut() else { return };
        let mut start = self.last_end;
        if let Last::Comma { at } = self.last
            && is_before_closer
        {
            bracket.seen.trailing_comma = true;
            // The comma of `(1,)` is what makes it a tuple.
            if bracket.closer != b')' || bracket.name != Name::None || bracket.commas > 1 {
                start = at;
                bracket.commas = bracket.commas.saturating_sub(1);
            }
        }
        if self.last == Last::Opener {
            bracket.first_joint = Some(self.joints.len());
        }
        let follows_comma = matches!(self.last, Last::Comma { .. });
        self.joints.push(Joint {
            range: start..self.line_start + first_token,
            prefix: self.line_start..self.line_start + prefix_len,
            is_space: if is_before_closer { bracket.seen.first_field } else { follows_comma },
        });
    }

    fn closer(&mut self, closer: u8, at: usize, after: &[u8]) -> Last {
        let mut near = self.open.iter().rev().take(MAX_PARTNER_DISTANCE);
        let unclosed = near.position(|bracket| bracket.closer == closer);
        self.is_irregular |= unclosed != Some(0);
        let Some(unclosed) = unclosed else { return Last::Other };
        let partner = self.open.len() - 1 - unclosed;
        let stray_depth = self.open.drain(partner + 1..).map(|stray| stray.depth).sum::<usize>();
        let Some(mut bracket) = self.open.pop() else { return Last::Other };
        bracket.depth = bracket.depth.max(stray_depth + 1);

        // As in `[INFO] ready` and `[12.345] usb 1-1`.
        let is_tag = !bracket.touches_name && bracket.first_joint.is_none() && !ends_item(after);
        let verdict = match bracket.verdict() {
            Verdict::OneAtom if is_tag => Verdict::Prose,
            verdict => verdict,
        };
        match verdict {
            Verdict::Value => self.add_value(&bracket, at + 1, Extent::Whole),
            Verdict::Pair => self.add_value(&bracket, at + 1, Extent::Pair),
            Verdict::OneAtom => self.add_value(&bracket, at + 1, Extent::OneAtom),
            Verdict::Compact => self.keep_on_line(&bracket),
            Verdict::Prose => {}
        }
        if let Some(outer) = self.open.last_mut() {
            outer.depth = outer.depth.max(bracket.depth + 1);
            outer.seen.irregularity |= !bracket.is_regular();
            if !matches!(verdict, Verdict::Compact | Verdict::Prose) {
                outer.seen.value = true;
                outer.seen.struct_or_string |= bracket.has_struct_or_string();
            }
        }
        Last::Other
    }

    /// The index of the first value that is inside a bracket.
    fn first_value_in(&self, bracket: &Bracket) -> usize {
        self.values.partition_point(|value| value.range.end <= bracket.opener)
    }

    fn add_value(&mut self, bracket: &Bracket, end: usize, extent: Extent) {
        self.values.truncate(self.first_value_in(bracket));
        self.values.push(Value {
            range: bracket.start..end,
            extent,
            depth: bracket.depth,
            is_enclosed: !self.open.is_empty(),
            is_regular: bracket.is_regular(),
        });
    }

    fn keep_on_line(&mut self, bracket: &Bracket) {
        let first = self.first_value_in(bracket);
        // To stop at a depth keeps the time linear, however many brackets are round one value.
        if bracket.opener >= self.line_start && bracket.depth <= MAX_COMPACT_DEPTH {
            self.values[first..].iter_mut().for_each(|value| value.extent = Extent::Inline);
        }
    }

    /// The outermost of the open brackets that is a value as far as it goes.
    fn cut_off(&self) -> Option<Value> {
        let mut outermost = None;
        let mut depth = 0;
        let mut holds_struct_or_string = false;
        for (index, bracket) in self.open.iter().enumerate().rev() {
            depth = bracket.depth.max(depth + 1);
            if bracket.is_cut_off_value(holds_struct_or_string) {
                holds_struct_or_string |= bracket.has_struct_or_string();
                let range = bracket.start..self.last_end;
                let is_enclosed = index > 0;
                outermost = Some(Value {
                    range,
                    extent: Extent::CutOff,
                    depth,
                    is_enclosed,
                    is_regular: false,
                });
            }
        }
        outermost
    }

    pub(super) fn finish(mut self) -> Found {
        let mut cut_off = self.cut_off();
        // A line of JSON is no less compact for being cut off.
        let open = std::mem::take(&mut self.open);
        if let Some(compact) = open.iter().find(|bracket| bracket.verdict() == Verdict::Compact) {
            self.keep_on_line(compact);
            cut_off.take_if(|value| value.range.start > compact.opener);
        }
        let are_values_regular = self.values.iter().all(|it| it.is_regular && !it.is_enclosed);
        let is_regular = are_values_regular && open.is_empty() && !self.is_irregular;
        Found { values: self.values, cut_off, joints: self.joints, is_regular }
    }
}
