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
//! The library lays out one-line text, so the finder also records a [`Joint`] for each line break.
//!
//! In a dump of several lines, the lines show the structure: only a closer that starts a line can
//! close a bracket of an earlier line. So a stray bracket or quote affects only its own leaf. Such a
//! leaf is *opaque*, and gets stand-ins for its punctuation:
//!
//! ```text
//! Step {
//!     note: 1) failed,       `1) failed` is opaque
//! }
//! ```

mod backticks;
mod bracket;
mod clues;
mod found;
mod last;
pub(super) mod quick;
pub(super) mod quotes;
mod regular;

use std::ops::Range;

use genpretty::__private::Tokenizer;
use genpretty::__private::line::{after_codes, trim_end, without_end};

use bracket::{Bracket, Name, Verdict};
use clues::ends_item;
pub(super) use found::{Extent, Found, Joint, Value};
use last::Last;

/// How many brackets out the partner of a closer may be.
const MAX_PARTNER_DISTANCE: usize = 4;

/// A single atom in more brackets than this may be opened.
const MAX_WRAPPERS: usize = 4;

/// Brackets with more levels in them do not keep the values inside on their line.
const MAX_COMPACT_DEPTH: usize = 64;

/// What the next line has to hold, to continue a value.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Expected {
    /// No value is open. A stray bracket in the middle of a line holds nothing back.
    Nothing,
    /// The line has ended in a comma, inside brackets that are no dump of several lines.
    NothingAfterComma,
    /// The line has ended in the middle of an item, inside a value that is cut off.
    NothingAfterCut,
    /// The line has ended in an opening bracket.
    FirstItem,
    /// A line of a dump has ended in a comma. The closer may follow instead of an item.
    Item { is_field: bool },
    /// A line of a dump has ended without a comma.
    Closer,
}

/// The part that a line has in a dump. Its indentation decides, since a leaf may start with a closer.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum LineKind {
    #[default]
    First,
    Item,
    Closer,
}

/// Reads lines one after the other. Positions count from the start of the first line.
#[derive(Default)]
pub(super) struct Finder {
    /// The brackets that are open, outermost first.
    open: Vec<Bracket>,
    /// How many of the open brackets start a block.
    open_blocks: usize,
    values: Vec<Value>,
    joints: Vec<Joint>,
    opaque_leaves: Vec<Range<usize>>,
    last: Last,
    /// The end of the last token, with the escape sequences that touch it.
    last_end: usize,
    line: Line,
    /// Whether some token may be read differently once the lines are broken elsewhere.
    is_irregular: bool,
}

/// What is known of the line that is being read.
#[derive(Default)]
struct Line {
    kind: LineKind,
    start: usize,
    end: usize,
    /// The position of the first token.
    first_token: usize,
    /// How many brackets were open before the line.
    outer_brackets: usize,
    /// The position after the colon of the line's field name or key.
    after_key: Option<usize>,
    /// Whether a bracket or quote of the line has no partner.
    has_stray: bool,
}

impl Finder {
    pub(super) fn expected(&self) -> Expected {
        let Some(innermost) = self.open.last() else { return Expected::Nothing };
        match (self.last, self.open_blocks > 0) {
            (Last::Opener, _) => Expected::FirstItem,
            (Last::Comma { .. }, true) => Expected::Item { is_field: innermost.seen.first_field },
            (_, true) => Expected::Closer,
            (Last::Comma { .. }, false) => Expected::NothingAfterComma,
            _ if self.cut_off().is_some() => Expected::NothingAfterCut,
            _ => Expected::Nothing,
        }
    }

    /// The position of the outermost bracket that is open.
    pub(super) fn first_opener(&self) -> Option<usize> {
        self.open.first().map(|bracket| bracket.opener)
    }

    /// Records the length of the first line's prefix, whose last word is no bracket's name.
    pub(super) fn note_prefix(&mut self, len: usize) {
        if let Some(bracket) = self.open.first_mut().filter(|bracket| bracket.start < len) {
            bracket.start = bracket.opener;
            bracket.name = Name::None;
            bracket.touches_name = false;
        }
    }

    /// Reads the next line from the position `at` on. A prefix and indentation may be before that.
    pub(super) fn read_line(
        &mut self,
        line: &str,
        kind: LineKind,
        prefix_len: usize,
        mut at: usize,
    ) {
        let start = self.line.end;
        let content = after_codes(&line.as_bytes()[at..]);
        let end = start + line.len();
        let first_token = end - content.len();
        let outer_brackets = self.open.len();
        self.line = Line { kind, start, end, first_token, outer_brackets, ..Line::default() };
        if kind != LineKind::First {
            self.join(prefix_len, at, kind == LineKind::Closer);
        }
        let commas = self.open.last().map_or(0, |bracket| bracket.commas);
        let text = without_end(line);
        let mut tokenizer = Tokenizer::default();
        // The end of the text that `skip_prose` has looked at.
        let mut searched = 0;
        while at < text.len() {
            if self.open.is_empty() && at >= searched {
                let Some(prose) = quick::skip_prose(text.as_bytes(), at) else { break };
                if prose.resume_at > at {
                    self.last = Last::Other;
                }
                at = prose.resume_at;
                searched = prose.mark + 1;
            }
            if matches!(text.as_bytes()[at], b' ' | b'\t' | b'\r') {
                at += 1;
            } else {
                at = self.read_token(&mut tokenizer, text, at);
            }
        }
        let has_stray = self.line.has_stray || self.open.len() > outer_brackets;
        if kind == LineKind::Item && has_stray && self.last != Last::Opener {
            self.make_leaf_opaque(line, commas);
        }
    }

    /// Undoes the effect of a stray bracket or quote in the item that fills the line. `commas` is the
    /// count of the enclosing bracket before the line.
    fn make_leaf_opaque(&mut self, line: &str, commas: usize) {
        let text = trim_end(line.as_bytes());
        let leaf = text.strip_suffix(b",").unwrap_or(text);
        let has_comma = leaf.len() < text.len();
        let end = self.line.start + leaf.len();
        let start = self.line.after_key.unwrap_or(self.line.first_token).min(end);
        self.opaque_leaves.push(start..end);
        self.values.truncate(self.values.partition_point(|value| value.range.end <= start));
        self.open.truncate(self.line.outer_brackets);
        if let Some(bracket) = self.open.last_mut() {
            bracket.commas = commas + usize::from(has_comma);
        }
        self.last = if has_comma { Last::Comma { at: end } } else { Last::Other };
        self.is_irregular = true;
    }

    /// Records the line break before the current line, whose first token is at `first_token`.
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
            self.open_blocks += 1;
        }
        let follows_comma = matches!(self.last, Last::Comma { .. });
        self.joints.push(Joint {
            range: start..self.line.start + first_token,
            prefix: self.line.start..self.line.start + prefix_len,
            is_space: if is_before_closer { bracket.seen.first_field } else { follows_comma },
        });
    }

    fn closer(&mut self, closer: u8, at: usize, after: &[u8]) -> Last {
        let unclosed = if self.line.kind == LineKind::Closer && at == self.line.first_token {
            self.open.last().filter(|bracket| bracket.closer == closer).map(|_| 0)
        } else {
            let near = self.open.iter().rev().take(MAX_PARTNER_DISTANCE);
            near.take_while(|it| !it.starts_block()).position(|bracket| bracket.closer == closer)
        };
        self.is_irregular |= unclosed != Some(0);
        self.line.has_stray |= unclosed != Some(0);
        let Some(unclosed) = unclosed else { return Last::Other };
        let partner = self.open.len() - 1 - unclosed;
        let stray_depth = self.open.drain(partner + 1..).map(|stray| stray.depth).sum::<usize>();
        let Some(mut bracket) = self.open.pop() else { return Last::Other };
        bracket.depth = bracket.depth.max(stray_depth + 1);
        self.open_blocks -= usize::from(bracket.starts_block());

        // As in `[INFO] ready` and `[12.345] usb 1-1`.
        let is_tag = !bracket.touches_name && !bracket.starts_block() && !ends_item(after);
        let verdict = match bracket.verdict() {
            Verdict::OneAtom if is_tag => Verdict::Prose,
            Verdict::Value if bracket.depth <= MAX_WRAPPERS && !bracket.has_several_terms() => {
                Verdict::OneAtom
            }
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
            outer.seen.several_terms |= bracket.has_several_terms();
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
        // The limit on depth keeps the time linear, however many brackets are round one value.
        if bracket.opener >= self.line.start && bracket.depth <= MAX_COMPACT_DEPTH {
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
        let Self { values, joints, opaque_leaves, .. } = self;
        Found { values, cut_off, joints, opaque_leaves, is_regular }
    }
}
