//! A value's one-line text, with marks where its groups open, their items part and they close.
//!
//! To lay a value out, one has to know where it may break and how long its parts are. A tape has
//! both, and writing it takes no decision and measures nothing, which is why it is fast. This is
//! the tape of `Job { id: 7, tags: [1, 2] }`:
//!
//! ```text
//! text   Job { id: 7, tags: [1, 2] }
//! marks       ↑      ↑       ↑↑  ↑↑
//!             0      1       23  45
//!
//! 0  Open(Struct), whose Close is 5 marks later      3  Comma
//! 1  Comma                                           4  Close(Plain)
//! 2  Open(List), whose Close is 2 marks later        5  Close(Padded)
//! ```
//!
//! The width of a group is the distance between two marks. A [`Reader`] may use up the front of a
//! tape while its end is still being written, so a large value is never held whole.

pub(crate) mod buffer;
mod embedded;
mod mark;
pub(crate) mod spare;

use alloc::vec::Vec;
use core::ops::ControlFlow;

use buffer::Buffer;
pub(crate) use embedded::{Embedded, Placement};
pub(crate) use mark::{
    Closer, Closing, Doubt, EntryType, Event, Limits, Mark, Note, Opening, Order, Shape,
};

use crate::document::doc::Doc;

/// What a mark adds to the size of a tape, in which a byte of text counts as 1.
pub(crate) const MARK_SIZE: u64 = 16;

/// Takes a tape while it is being written.
pub(crate) trait Reader {
    /// Uses up as much of the tape as its first `settled` marks decide; the later ones may still be
    /// taken back. Breaks if it wants no more.
    fn read(&mut self, tape: &mut Tape, settled: usize) -> ControlFlow<()>;

    /// Takes the width of the string that was just written, which spares the reader measuring it.
    fn take_width(&mut self, string: MeasuredString);
}

/// A mark's place among all that the tape has held, which stays valid as the tape is used up.
#[derive(Clone, Copy, Debug, Default)]
pub struct MarkId(usize);

/// A string literal outside ASCII, whose width the printer learned while it looked for escapes.
#[derive(Clone, Copy)]
pub(crate) struct MeasuredString {
    /// Its positions among all the text that the tape has held.
    pub(crate) start: usize,
    pub(crate) end: usize,
    /// Its bytes less its columns.
    pub(crate) surplus_bytes: usize,
}

#[derive(Default)]
pub(crate) struct Tape {
    pub(crate) text: Buffer,
    pub(crate) marks: Vec<Mark>,
    pub(crate) docs: Vec<Embedded>,
    pub(crate) notes: Vec<Note>,
    has_newline: bool,
    /// How much text has been used up, and how many marks.
    used_bytes: usize,
    used_marks: usize,
}

impl Tape {
    /// A tape with room for a value of a line or so, given an empty list for its marks.
    #[inline(always)]
    pub(crate) fn new(marks: Vec<Mark>) -> Self {
        Self { text: Buffer::with_capacity(128), marks, ..Self::default() }
    }

    /// Adds a text and the ASCII byte `after` it, with a mark `offset` bytes into them.
    #[inline(always)]
    pub(crate) fn push_marked(
        &mut self,
        text: &str,
        after: Option<u8>,
        offset: usize,
        event: Event,
    ) -> MarkId {
        let id = self.next_id();
        let mark = Mark::new(self.text.len() + offset, event);
        match self.text.space_for(text) {
            Some(space) if self.marks.len() != self.marks.capacity() => {
                self.marks.push(mark);
                space.fill(None, after);
                id
            }
            _ => self.push_marked_slowly(text, after, offset, event),
        }
    }

    #[cold]
    #[inline(never)]
    fn push_marked_slowly(
        &mut self,
        text: &str,
        after: Option<u8>,
        offset: usize,
        event: Event,
    ) -> MarkId {
        let id = self.mark_at(self.text.len() + offset, event);
        self.text.push_between(None, text, after);
        id
    }

    #[inline(always)]
    fn next_id(&self) -> MarkId {
        MarkId(self.used_marks + self.marks.len())
    }

    #[inline(always)]
    pub(crate) fn mark_at(&mut self, at: usize, event: Event) -> MarkId {
        let id = self.next_id();
        self.marks.push(Mark::new(at, event));
        id
    }

    #[inline(always)]
    pub(crate) fn mark(&mut self, event: Event) -> MarkId {
        self.mark_at(self.text.len(), event)
    }

    /// How much text has been used up. Added to a position in `text`, it gives one that stays valid.
    #[inline(always)]
    pub(crate) fn used_bytes(&self) -> usize {
        self.used_bytes
    }

    /// How much text has been written, with what is used up.
    #[inline(always)]
    pub(crate) fn written_bytes(&self) -> usize {
        self.used_bytes + self.text.len()
    }

    /// How much has been written, with what is used up: about the memory that it takes to hold.
    pub(crate) fn written_size(&self) -> u64 {
        self.written_bytes() as u64 + (self.used_marks + self.marks.len()) as u64 * MARK_SIZE
    }

    /// Where a mark is in `marks`, unless it has been used up.
    #[inline]
    pub(crate) fn index(&self, id: MarkId) -> Option<usize> {
        id.0.checked_sub(self.used_marks)
    }

    pub(crate) fn opening_mut(&mut self, id: MarkId) -> Option<&mut Opening> {
        let index = self.index(id)?;
        match &mut self.marks[index].event {
            Event::Open(opening) => Some(opening),
            _ => None,
        }
    }

    /// Corrects the shape of a group, once its later items have shown what it is.
    pub(crate) fn reshape(&mut self, id: MarkId, shape: Shape) {
        if let Some(opening) = self.opening_mut(id) {
            opening.shape = shape;
        }
    }

    #[inline(always)]
    pub(crate) fn mark_close(&mut self, open: MarkId, at: usize, closing: Closing) {
        self.link_to_next(open);
        self.mark_at(at, Event::Close(closing));
    }

    /// Tells an `Open` that the next mark is its `Close`.
    #[inline(always)]
    pub(crate) fn link_to_next(&mut self, open: MarkId) {
        let distance = self.next_id().0 - open.0;
        // A mark that is used up wraps round to an index that no list has.
        let index = open.0.wrapping_sub(self.used_marks);
        if index < self.marks.len() {
            self.marks[index].set_distance_to_close(distance);
        }
    }

    /// Adds the text that ends a group.
    #[inline(always)]
    pub(crate) fn push_closer(&mut self, shape: Shape, closer: Closer) {
        let bracket = shape.closer();
        let (bytes, len) = match closer {
            Closer::Plain => ([bracket, 0], 1),
            Closer::Padded => ([b' ', bracket], 2),
            Closer::Comma => ([b',', bracket], 2),
            Closer::Missing => return,
        };
        self.text.push_ascii(bytes, len);
    }

    pub(crate) fn mark_newline(&mut self, at: usize) {
        self.has_newline = true;
        self.mark_at(at, Event::Newline);
    }

    /// Marks the newlines in the text from `start` on.
    pub(crate) fn mark_newlines(&mut self, mut start: usize) {
        while let Some(offset) = self.text[start..].find('\n') {
            self.mark_newline(start + offset);
            start += offset + 1;
        }
    }

    /// Whether a newline has ever been marked.
    #[inline(always)]
    pub(crate) fn has_newline(&self) -> bool {
        self.has_newline
    }

    pub(crate) fn push_doc(&mut self, doc: Embedded) {
        self.marks.push(Mark::new(self.text.len(), Event::Doc).with_list_index(self.docs.len()));
        self.docs.push(doc);
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn push_note(&mut self, note: Note) {
        self.note_at(self.text.len(), note);
    }

    pub(crate) fn note_at(&mut self, at: usize, note: Note) {
        self.marks.push(Mark::new(at, Event::Note).with_list_index(self.notes.len()));
        self.notes.push(note);
    }

    pub(crate) fn push_shared(&mut self, number: usize) {
        self.marks.push(Mark::new(self.text.len(), Event::Shared).with_list_index(number));
    }

    /// What stands at a `Doc` mark.
    pub(crate) fn embedded(&self, mark: Mark) -> &Embedded {
        &self.docs[mark.list_index()]
    }

    pub(crate) fn doc(&self, mark: Mark) -> &Doc {
        &self.embedded(mark).doc
    }

    /// Drops the first marks and the first bytes of text.
    pub(crate) fn use_up(&mut self, marks: usize, bytes: usize) {
        self.text.drop_front(bytes);
        self.marks.drain(..marks);
        self.used_bytes += bytes;
        self.used_marks += marks;
        let first_doc = self.marks.iter().find(|mark| mark.event == Event::Doc);
        let used_docs = first_doc.map_or(self.docs.len(), |mark| mark.list_index());
        self.docs.drain(..used_docs);
        for mark in &mut self.marks {
            mark.at -= bytes;
            if mark.event == Event::Doc {
                *mark = mark.with_list_index(mark.list_index() - used_docs);
            }
        }
    }
}
