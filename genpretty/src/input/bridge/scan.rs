//! Marks the groups in `Debug` text, which is on the tape and is never changed.
//!
//! The text is free, so each opening bracket is only a guess. If it turns out not to be a group
//! (it is empty, never closed, or laid out by hand) its marks are taken back, and it passes through
//! as part of an atom.

use alloc::vec::Vec;

use super::drive::Stop;
use crate::Printer;
use crate::input::print::Goal;
use crate::input::print::guards::NESTING_LIMIT;
use crate::tape::token::{StringEnd, char_end, is_word, omitted_count, string_end};
use crate::tape::{Closer, Closing, Event, MarkId, Note, Opening, Order, Shape, Tape};

/// How far past a byte the scanner may look, strings aside.
const LOOKAHEAD: usize = 4 << 10;

/// A bracket that has stayed open for this much text is a group, so that it can be laid out.
const PATIENCE: usize = 16 << 10;

/// Text nested deeper than this is held back until it closes. If it runs into a limit instead, it
/// is dropped: a cyclic value then prints a few rounds and not the hundreds of megabytes up to it.
const SHOWN_DEPTH: usize = 64;

/// The bytes that the scanner has to look at.
static SPECIAL: [bool; 256] = {
    let (mut table, mut index) = ([false; 256], 0);
    let bytes = b"()[]{},:\"'<\n\x1b";
    while index < bytes.len() {
        table[bytes[index] as usize] = true;
        index += 1;
    }
    table
};

/// An opening bracket that is not closed yet. Positions count from the start of all text.
struct Bracket {
    open: MarkId,
    shape: Shape,
    /// The position after the bracket.
    start: usize,
    item_start: usize,
    commas: usize,
    item_has_key: bool,
    /// Its text has line breaks of its own, or it is a part of a path, as in `main::{closure#0}`.
    verbatim: bool,
    /// It is a group only if it has a comma: `(Weak)` and `worker[7]` are text.
    needs_comma: bool,
    /// It is a block of `{:#?}`, whose commas and closer the caller finds.
    block: bool,
}

pub(super) struct Scanner {
    brackets: Vec<Bracket>,
    /// The text before this position is scanned.
    scanned: usize,
    /// The length of text at which to scan next.
    due: usize,
    /// No `<` before this position starts generic arguments.
    no_generics_before: usize,
    /// The groups found are `inline`.
    inline: bool,
    notes: bool,
    max_depth: usize,
    /// The most marks that the tape may hold.
    max_marks: usize,
}

impl Scanner {
    #[inline]
    pub(super) fn new(p: &Printer<'_>, inline: bool) -> Self {
        let scanned = p.tape.used_bytes + p.tape.text.len();
        Self {
            brackets: Vec::new(),
            scanned,
            due: p.tape.text.len() + 3 * LOOKAHEAD,
            no_generics_before: 0,
            inline,
            notes: p.goal == Goal::Tree,
            max_depth: NESTING_LIMIT.saturating_sub(p.depth),
            max_marks: p.tape.marks.len() + super::most_items(p.content.max_debug_bytes),
        }
    }

    #[inline(always)]
    pub(super) fn write(&mut self, p: &mut Printer<'_>, text: &str) -> Result<(), Stop> {
        p.text(text);
        // Without `std` only the count of brackets guards the stack, so it cannot lag far.
        if p.tape.text.len() >= self.due || !cfg!(feature = "std") {
            self.catch_up(p)
        } else {
            Ok(())
        }
    }

    #[cold]
    fn catch_up(&mut self, p: &mut Printer<'_>) -> Result<(), Stop> {
        let lookahead = if cfg!(feature = "std") { LOOKAHEAD } else { LOOKAHEAD / 16 };
        let end = p.tape.text.len().saturating_sub(lookahead);
        self.scan(&mut p.tape, end)?;
        let young = self.brackets.partition_point(|bracket| !self.is_young(bracket));
        let unsettled = self.brackets.get(young.min(SHOWN_DEPTH));
        let settled = unsettled.map_or(Some(p.tape.marks.len()), |first| p.tape.index(first.open));
        if !p.keep_up(settled.unwrap_or(0)) {
            return Err(Stop::Unwanted);
        }
        if p.tape.marks.len() > self.max_marks {
            return Err(Stop::Items);
        }
        // A long string is searched for its end again only when it has doubled.
        let waiting = p.tape.used_bytes + p.tape.text.len() - self.scanned;
        self.due = p.tape.text.len() + waiting.max(2 * LOOKAHEAD);
        Ok(())
    }

    /// Scans the last of the text and deals with the brackets that are still open.
    pub(super) fn finish(
        mut self,
        p: &mut Printer<'_>,
        result: Result<(), Stop>,
    ) -> Result<(), Stop> {
        let tape = &mut p.tape;
        let result = match result {
            Err(Stop::Nesting | Stop::Unwanted) => result,
            _ => self.scan_all(tape).and(result),
        };
        if matches!(result, Err(Stop::Nesting | Stop::Stack | Stop::Size | Stop::Items)) {
            self.drop_deep_text(tape);
        }
        while let Some(bracket) = self.brackets.pop() {
            self.abandon(tape, &bracket, tape.text.len(), result.is_ok());
        }
        result
    }

    pub(super) fn scan_all(&mut self, tape: &mut Tape) -> Result<(), Stop> {
        self.scan(tape, tape.text.len())
    }

    pub(super) fn skip_all(&mut self, tape: &Tape) {
        self.scanned = tape.used_bytes + tape.text.len();
    }

    fn drop_deep_text(&mut self, tape: &mut Tape) {
        let Some(first) = self.brackets.get(SHOWN_DEPTH) else { return };
        if let Some(index) = tape.index(first.open) {
            tape.text.truncate(first.start - tape.used_bytes);
            tape.marks.truncate(index);
            self.brackets.truncate(SHOWN_DEPTH);
        }
    }

    /// Whether a bracket's marks can still be taken back.
    fn is_young(&self, bracket: &Bracket) -> bool {
        self.scanned < bracket.start + PATIENCE
    }

    /// Scans up to the position `end` on the tape, or a little further.
    fn scan(&mut self, tape: &mut Tape, end: usize) -> Result<(), Stop> {
        let mut at = self.scanned - tape.used_bytes;
        while at < end {
            let bytes = tape.text.as_bytes();
            let Some(plain) = bytes[at..end].iter().position(|&byte| SPECIAL[usize::from(byte)])
            else {
                at = end;
                break;
            };
            at += plain;
            self.scanned = tape.used_bytes + at;
            let next = bytes.get(at + 1).copied();
            at = match bytes[at] {
                b',' if next == Some(b' ') => self.comma(tape, at),
                b':' if next == Some(b' ') => self.colon(tape, at),
                b'"' => match string_end(bytes, at) {
                    StringEnd::At(after) if after < bytes.len() || end == bytes.len() => after,
                    StringEnd::Lone => at + 1,
                    _ if end == bytes.len() => at + 1,
                    _ => return Ok(()),
                },
                b'\'' => char_end(bytes, at).unwrap_or(at + 1),
                b'(' | b'[' | b'{' if self.brackets.len() >= self.max_depth => {
                    return Err(Stop::Nesting);
                }
                b'(' | b'[' | b'{' => self.open(tape, at),
                b')' | b']' | b'}' => self.close(tape, at),
                b'<' => self.generics(tape, at),
                b'\n' => self.newline(tape, at),
                // The bracket of an escape sequence opens nothing.
                b'\x1b' if next == Some(b'[') => at + 2,
                _ => at + 1,
            };
        }
        self.scanned = tape.used_bytes + at;
        Ok(())
    }

    #[inline]
    fn open(&mut self, tape: &mut Tape, at: usize) -> usize {
        let bytes = tape.text.as_bytes();
        let ends_name = |byte: u8| is_word(byte) || byte == b'>';
        let next = bytes.get(at + 1).copied();
        let padded = next == Some(b' ');
        let shape = match bytes[..=at] {
            // A sad face.
            [.., b':', b'('] => return at + 1,
            [.., name, b'('] if ends_name(name) => Shape::Undecided,
            [.., b'('] => Shape::Tuple,
            [.., b'['] => Shape::List,
            [.., name, b' ', b'{'] if padded && ends_name(name) => Shape::Struct,
            _ => Shape::Set,
        };
        let needs_comma = match shape {
            Shape::List => matches!(bytes[..at], [.., name] if is_word(name)),
            _ => shape == Shape::Tuple,
        };
        let verbatim = next == Some(b'\n') || bytes[..=at].ends_with(b"::{");
        let order = if shape == Shape::Set { Order::Unknown } else { Order::Kept };
        let opening = Opening { shape, order, padded, inline: self.inline };
        let (start, first_item) = (at + 1, at + 1 + usize::from(padded));
        self.brackets.push(Bracket {
            open: tape.mark_at(start, Event::Open(opening)),
            shape,
            start: tape.used_bytes + start,
            item_start: tape.used_bytes + first_item,
            commas: 0,
            item_has_key: false,
            verbatim,
            needs_comma,
            block: false,
        });
        first_item
    }

    #[inline]
    fn comma(&mut self, tape: &mut Tape, at: usize) -> usize {
        if let Some(bracket) = self.brackets.last_mut().filter(|bracket| !bracket.block) {
            bracket.next_item(tape, at);
        }
        at + 2
    }

    #[inline]
    fn colon(&mut self, tape: &mut Tape, at: usize) -> usize {
        if let Some(bracket) = self.brackets.last_mut().filter(|bracket| !bracket.item_has_key) {
            bracket.item_has_key = true;
            if self.notes {
                tape.mark_at(at, Event::Note(Note::Key));
            }
            // The space is the key's, so a closer after it is not padded.
            bracket.item_start = tape.used_bytes + at + 2;
            if bracket.shape == Shape::Set && bracket.commas == 0 {
                tape.reshape(bracket.open, Shape::Map);
            }
        }
        at + 2
    }

    fn newline(&mut self, tape: &mut Tape, at: usize) -> usize {
        if let Some(bracket) = self.brackets.last_mut() {
            bracket.verbatim |= tape.text[..at].ends_with(',');
        }
        tape.mark_at(at, Event::Newline);
        at + 1
    }

    #[inline]
    fn close(&mut self, tape: &mut Tape, at: usize) -> usize {
        let bytes = tape.text.as_bytes();
        // A happy face.
        if !matches!(bytes[..=at], [.., b':', b')']) {
            let closer = bytes[at];
            match self.brackets.pop_if(|last| !last.block && last.shape.closer() == closer) {
                Some(bracket) => self.matched(tape, &bracket, at),
                None => self.mismatched(tape, closer, at),
            }
        }
        at + 1
    }

    #[inline(always)]
    fn matched(&mut self, tape: &mut Tape, bracket: &Bracket, at: usize) {
        let item_start = bracket.item_start.saturating_sub(tape.used_bytes);
        let (closer, item) = match &tape.text.as_bytes()[item_start..at] {
            [item @ .., b' '] => (Closer::Padded, item),
            [item @ .., b','] => (Closer::Comma, item),
            item => (Closer::Plain, item),
        };
        let rest =
            omitted_count(item).is_some() && !bracket.item_has_key && closer != Closer::Comma;
        let is_empty = item.is_empty() && !bracket.item_has_key;
        let is_aside = bracket.needs_comma && closer != Closer::Comma;
        let is_text = is_empty || bracket.verbatim || (bracket.commas == 0 && (rest || is_aside));
        let closing = Closing { closer, rest: rest && bracket.commas > 0 };
        // Blocks have lost their line breaks, so their marks have to stay.
        let keep = if bracket.verbatim && !self.inline { Keep::Newlines } else { Keep::Groups };
        if is_text && self.is_young(bracket) && unmark(tape, bracket, keep) {
            return;
        }
        tape.mark_close(bracket.open, at - closing.gap(), closing);
    }

    /// Deals with a closer that does not match the last opening bracket.
    #[cold]
    fn mismatched(&mut self, tape: &mut Tape, closer: u8, at: usize) {
        let before = tape.text.as_bytes()[..at].last().copied();
        let is_interval = |last: &mut Bracket| {
            let are_round_and_square = closer != b'}' && last.shape.closer() != b'}';
            are_round_and_square && last.commas == 1 && !last.block && before.is_some_and(is_word)
        };
        if let Some(interval) = self.brackets.pop_if(is_interval) {
            if !(self.is_young(&interval) && unmark(tape, &interval, Keep::Groups)) {
                self.abandon(tape, &interval, at, false);
            }
            return;
        }
        // If it matches a bracket a little further out, the ones in between were never closed.
        let mut near = self.brackets.iter().rev().take(4).take_while(|bracket| !bracket.block);
        let Some(unclosed) = near.position(|bracket| bracket.shape.closer() == closer) else {
            return;
        };
        for step in 0..=unclosed {
            match self.brackets.pop() {
                Some(bracket) if step < unclosed => self.abandon(tape, &bracket, at, true),
                Some(bracket) => self.matched(tape, &bracket, at),
                None => {}
            }
        }
    }

    /// Ends a bracket that has no closer: as text if `as_text` and that is still possible, and
    /// otherwise as a group that stops at `at`.
    fn abandon(&mut self, tape: &mut Tape, bracket: &Bracket, at: usize, as_text: bool) {
        let heir = self.brackets.last().is_some_and(|outer| !outer.block && self.is_young(outer));
        let keep = if heir { Keep::Items } else { Keep::Groups };
        if !(as_text && self.is_young(bracket) && unmark(tape, bracket, keep)) {
            tape.mark_close(bracket.open, at, Closing { closer: Closer::Missing, rest: false });
            if let Some(outer) = self.brackets.last_mut() {
                // A space at the end is this group's, so the outer closer is not padded.
                (outer.item_start, outer.item_has_key) = (tape.used_bytes + at, true);
            }
        } else if let Some(outer) = self.brackets.last_mut().filter(|_| heir) {
            if bracket.commas > 0 {
                outer.count_item(tape, bracket.item_start);
                outer.commas += bracket.commas - 1;
            }
            if bracket.item_has_key {
                (outer.item_start, outer.item_has_key) = (bracket.item_start, true);
            }
        }
    }

    /// Skips generic arguments such as those of `PhantomData<(A, B)>`, which are part of a name.
    fn generics(&mut self, tape: &Tape, at: usize) -> usize {
        let bytes = tape.text.as_bytes();
        if self.scanned < self.no_generics_before
            || !bytes[..at].last().is_some_and(|&b| is_word(b))
        {
            return at + 1;
        }
        let (mut angles, mut brackets) = (0_usize, 0_usize);
        let mut end = at;
        while end < bytes.len().min(at + LOOKAHEAD) {
            match bytes[end - 1..] {
                [_, b'<', ..] => angles += 1,
                [b'-', b'>', ..] => {}
                [_, b'>', ..] if angles == 1 && brackets == 0 => return end + 1,
                [_, b'>', ..] if angles > 1 => angles -= 1,
                [_, b'(' | b'[' | b'{', ..] => brackets += 1,
                [_, b')' | b']' | b'}', ..] if brackets > 0 => brackets -= 1,
                [b' ', b'"', b'C', b'"', ..] => end += 2,
                [_, b')' | b']' | b'}' | b'>' | b'"' | b'\n', ..] | [_, b':', b' ', ..] => break,
                _ => {}
            }
            end += 1;
        }
        self.no_generics_before = tape.used_bytes + end;
        at + 1
    }

    /// Makes a block of the bracket that the scanned text ends in. Returns whether there is one.
    pub(super) fn open_block(&mut self, tape: &mut Tape, has_fields: bool) -> bool {
        let scanned = self.scanned;
        let Some(bracket) = self.brackets.last_mut().filter(|last| last.start == scanned) else {
            return false;
        };
        bracket.block = true;
        let is_struct = has_fields
            && matches!(tape.text.as_bytes(), [.., name, b' ', b'{'] if is_word(*name) || *name == b'>');
        if let Some(opening) = tape.opening_mut(bracket.open) {
            opening.inline = false;
            if is_struct {
                (*opening, bracket.shape) = (Opening::new(Shape::Struct), Shape::Struct);
                tape.text.push_str(" ");
                self.scanned += 1;
            }
        }
        true
    }

    /// Abandons the brackets that are open in the innermost block, and takes that off the stack.
    fn pop_block(&mut self, tape: &mut Tape) -> Option<Bracket> {
        while let Some(bracket) = self.brackets.pop_if(|last| !last.block) {
            self.abandon(tape, &bracket, tape.text.len(), true);
        }
        self.brackets.pop()
    }

    pub(super) fn block_comma(&mut self, tape: &mut Tape) {
        if let Some(mut block) = self.pop_block(tape) {
            block.next_item(tape, tape.text.len());
            tape.text.push_str(", ");
            self.scanned += 2;
            self.brackets.push(block);
        }
    }

    pub(super) fn close_block(&mut self, tape: &mut Tape, rest: bool) {
        if let Some(block) = self.pop_block(tape) {
            let closer = if block.shape == Shape::Struct { Closer::Padded } else { Closer::Plain };
            tape.mark_close(block.open, tape.text.len(), Closing { closer, rest });
            tape.push_closer(block.shape, closer);
            self.scanned = tape.used_bytes + tape.text.len();
        }
    }
}

impl Bracket {
    /// Marks the `, ` at `at`.
    #[inline]
    fn next_item(&mut self, tape: &mut Tape, at: usize) {
        tape.mark_at(at, Event::Comma);
        self.count_item(tape, tape.used_bytes + at + 2);
    }

    #[inline]
    fn count_item(&mut self, tape: &mut Tape, start: usize) {
        if self.commas == 0 && self.shape == Shape::Undecided {
            tape.reshape(self.open, Shape::Tuple);
        }
        (self.commas, self.item_start, self.item_has_key) = (self.commas + 1, start, false);
    }
}

/// The marks that stay when a bracket is taken back. Each includes the one before.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Keep {
    Newlines,
    /// The groups inside it. Their links hold, because no mark inside them goes.
    Groups,
    /// Its commas and keys, which become those of the group round it.
    Items,
}

/// Takes back a bracket's marks, and returns whether they were still there.
fn unmark(tape: &mut Tape, bracket: &Bracket, keep: Keep) -> bool {
    let Some(open) = tape.index(bracket.open) else { return false };
    let (mut kept, mut index) = (open, open + 1);
    while let Some(mark) = tape.marks.get(index) {
        let (len, stays) = match mark.event {
            Event::Newline => (1, true),
            Event::Open(_) if keep >= Keep::Groups => (mark.link as usize + 1, true),
            _ => (1, keep == Keep::Items),
        };
        if stays {
            tape.marks.copy_within(index..index + len, kept);
            kept += len;
        }
        index += len;
    }
    tape.marks.truncate(kept);
    true
}
