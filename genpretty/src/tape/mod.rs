//! What a [`Printer`](crate::Printer) writes: a value's one-line text, with marks where its groups
//! open, their items part and they close.
//!
//! Writing a tape takes no decisions and measures nothing, which is why it is fast. Its readers
//! are the line breaker, which uses it up as it grows, and the builders of a `Doc` and a `Tree`.

pub(crate) mod buffer;
mod embedded;
pub(crate) mod token;
pub(crate) mod words;

use alloc::vec::Vec;

use crate::Doc;
use buffer::Buffer;
pub(crate) use embedded::{Embedded, Setting};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    /// `Name { a: 1 }`
    Struct,
    /// `Name(1, 2)`, `(1, 2)` or `(1,)`
    Tuple,
    /// `Name(1)`
    Wrapper,
    /// `Name(1`, which becomes a tuple with a second field and a wrapper when it closes.
    Undecided,
    List,
    Set,
    Map,
}

impl Shape {
    #[inline]
    pub(crate) fn opener(self) -> u8 {
        match self {
            Self::Struct | Self::Set | Self::Map => b'{',
            Self::Tuple | Self::Wrapper | Self::Undecided => b'(',
            Self::List => b'[',
        }
    }

    #[inline]
    pub(crate) fn closer(self) -> u8 {
        match self {
            Self::Struct | Self::Set | Self::Map => b'}',
            Self::Tuple | Self::Wrapper | Self::Undecided => b')',
            Self::List => b']',
        }
    }

    #[inline]
    pub(crate) fn is_collection(self) -> bool {
        matches!(self, Self::List | Self::Set | Self::Map)
    }
}

/// What is known of the order of a group's items, from the most meaningful to the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Order {
    Kept,
    /// Braces in `Debug` text, which may or may not be a hash table's.
    Unknown,
    Arbitrary,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Opening {
    pub(crate) shape: Shape,
    pub(crate) order: Order,
    /// A space follows the bracket.
    pub(crate) padded: bool,
    /// `{:#?}` does not open this group, so the expanded layout does not either.
    pub(crate) inline: bool,
}

impl Opening {
    #[inline]
    pub(crate) const fn new(shape: Shape) -> Self {
        Self { shape, order: Order::Kept, padded: matches!(shape, Shape::Struct), inline: false }
    }
}

/// The text between a group's last item and what follows the group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Closer {
    Plain,
    /// A space and the bracket.
    Padded,
    /// A comma and the bracket, as in `(1,)`.
    Comma,
    /// Nothing: the `Debug` text ended inside the group.
    Missing,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Closing {
    pub(crate) closer: Closer,
    /// The last item is a `..` that stands for others, and so never takes a comma.
    pub(crate) rest: bool,
}

impl Closing {
    /// The bytes before the bracket, which give way to a line break when the group is open.
    pub(crate) fn gap(self) -> usize {
        usize::from(matches!(self.closer, Closer::Padded | Closer::Comma))
    }

    /// The bytes from the mark to the end of the group.
    pub(crate) fn len(self) -> usize {
        self.gap() + usize::from(self.closer != Closer::Missing)
    }
}

/// A fact about the current item that its text does not show. Only a tape for a tree has notes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Note {
    /// Its key or field name ends here, before `: `.
    Key,
    /// It is a variant of the enum `Tape::enums[link]`.
    Enum,
    /// It is to print as a table.
    Table,
    /// Its `{}` is a set.
    EmptySet,
    /// It has `Debug` text that was not all understood, so a field may be misplaced or in an atom.
    Doubt,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Event {
    /// Just after an opening bracket.
    Open(Opening),
    /// At the `, ` between two items.
    Comma,
    /// At the end of a group's last item.
    Close(Closing),
    /// At a newline in an atom.
    Newline,
    /// Where `Tape::docs[link]` stands. It has no text on the tape.
    Doc,
    Note(Note),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Mark {
    /// A position in the tape's text.
    pub(crate) at: usize,
    /// For `Open`, how many marks later its `Close` is, or 0 while there is none.
    pub(crate) link: u32,
    pub(crate) event: Event,
}

/// A mark's place among all that the tape has held, which stays valid as the tape is used up.
#[derive(Clone, Copy, Debug, Default)]
pub struct MarkId(usize);

#[derive(Default)]
pub(crate) struct Tape {
    pub(crate) text: Buffer,
    pub(crate) marks: Vec<Mark>,
    pub(crate) docs: Vec<Embedded>,
    pub(crate) enums: Vec<&'static str>,
    /// How much text has been used up.
    pub(crate) used_bytes: usize,
    used_marks: usize,
}

impl Tape {
    /// A tape with room for a value of a line or so.
    #[inline]
    pub(crate) fn new() -> Self {
        Self { text: Buffer::with_capacity(128), marks: Vec::with_capacity(32), ..Self::default() }
    }

    #[inline(always)]
    pub(crate) fn mark_at(&mut self, at: usize, event: Event) -> MarkId {
        let id = MarkId(self.used_marks + self.marks.len());
        self.marks.push(Mark { at, link: 0, event });
        id
    }

    #[inline(always)]
    pub(crate) fn mark(&mut self, event: Event) -> MarkId {
        self.mark_at(self.text.len(), event)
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

    /// Says what an `Undecided` group has turned out to be.
    pub(crate) fn reshape(&mut self, id: MarkId, shape: Shape) {
        if let Some(opening) = self.opening_mut(id) {
            opening.shape = shape;
        }
    }

    #[inline(always)]
    pub(crate) fn mark_close(&mut self, open: MarkId, at: usize, closing: Closing) {
        let close = self.mark_at(at, Event::Close(closing));
        if let Some(index) = self.index(open) {
            // A group too long to link counts as one that does not fit.
            self.marks[index].link = u32::try_from(close.0 - open.0).unwrap_or(0);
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

    /// Marks the newlines in the text from `start` on.
    pub(crate) fn mark_newlines(&mut self, start: usize) {
        let newlines = self.text[start..].match_indices('\n');
        let mark = |(at, _)| Mark { at: start + at, link: 0, event: Event::Newline };
        self.marks.extend(newlines.map(mark));
    }

    pub(crate) fn push_doc(&mut self, doc: Embedded) {
        self.mark_link(Event::Doc, self.docs.len());
        self.docs.push(doc);
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn push_enum(&mut self, name: &'static str) {
        self.mark_link(Event::Note(Note::Enum), self.enums.len());
        self.enums.push(name);
    }

    fn mark_link(&mut self, event: Event, link: usize) {
        self.marks.push(Mark { at: self.text.len(), link: link as u32, event });
    }

    /// What stands at a `Doc` mark.
    pub(crate) fn embedded(&self, mark: Mark) -> &Embedded {
        &self.docs[mark.link as usize]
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
        let used_docs = first_doc.map_or(self.docs.len(), |mark| mark.link as usize);
        self.docs.drain(..used_docs);
        for mark in &mut self.marks {
            mark.at -= bytes;
            if mark.event == Event::Doc {
                mark.link -= used_docs as u32;
            }
        }
    }
}
