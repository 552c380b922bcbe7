//! The boundaries of the writes in which an impl gave its text.
//!
//! Std's builders write each punctuation mark by itself, and a leaf arrives in pieces of its own:
//!
//! ```text
//! Literal¦ { ¦lit¦: ¦5" (x¦, ¦end¦: ¦Some¦(¦Token![;]¦)¦ }
//! ```
//!
//! Std does not promise these pieces, and an impl written by hand may split its text anywhere. So
//! they are evidence, which `scan` weighs together with the text.

use alloc::vec::Vec;

use crate::text::name::after_word;

/// Set in the end of a piece that came through `write_char`. No real position has this bit.
const IS_CHAR: usize = !(usize::MAX >> 1);

const FIRST_CAPACITY: usize = 64;

/// The text of one write, by its positions.
#[derive(Clone, Copy)]
pub(super) struct Piece {
    pub(super) start: usize,
    pub(super) end: usize,
    /// The piece came through `write_char`, which std uses for quotes and never for a builder's
    /// punctuation.
    pub(super) is_char: bool,
}

/// A piece whose whole text is punctuation that a builder writes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Punctuation {
    /// `(`, `[` or `{`
    Opener,
    /// ` { `
    StructOpener,
    /// `, `
    Comma,
    /// `: `
    Colon,
    /// `)`, `]`, `}` or ` }`
    Closer,
    /// `, ..` and a closer, from `finish_non_exhaustive`.
    Rest,
}

impl Piece {
    #[inline(always)]
    pub(super) fn of(self, text: &[u8]) -> &[u8] {
        &text[self.start..self.end]
    }

    #[inline(always)]
    pub(super) fn punctuation(self, text: &[u8]) -> Option<Punctuation> {
        match *self.of(text) {
            [b',', b' '] => Some(Punctuation::Comma),
            [b':', b' '] => Some(Punctuation::Colon),
            [b'(' | b'[' | b'{'] if !self.is_char => Some(Punctuation::Opener),
            [b')' | b']' | b'}'] if !self.is_char => Some(Punctuation::Closer),
            [b' ', b'}'] => Some(Punctuation::Closer),
            [b' ', b'{', b' '] => Some(Punctuation::StructOpener),
            [b',', b' ', b'.', b'.', b')' | b']' | b'}'] | [b',', b' ', b'.', b'.', b' ', b'}'] => {
                Some(Punctuation::Rest)
            }
            _ => None,
        }
    }

    /// Whether the piece is `, name: `, as `PrettyDebug` and format strings write a field's label.
    pub(super) fn is_label(self, text: &[u8]) -> bool {
        self.of(text).strip_prefix(b", ").is_some_and(|it| it.len() > 2 && after_word(it) == b": ")
    }
}

/// Pieces that follow one another in a text.
pub(super) struct Pieces {
    /// The start of the first piece, and then the end of each.
    ends: Vec<usize>,
}

impl Pieces {
    /// An empty list, whose first piece will start at the position `start`.
    #[inline(always)]
    pub(super) fn new(start: usize) -> Self {
        let mut ends = take_spare();
        ends.reserve(FIRST_CAPACITY);
        ends.push(start);
        Self { ends }
    }

    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.ends.len() - 1
    }

    #[inline(always)]
    pub(super) fn get(&self, index: usize) -> Option<Piece> {
        let end = *self.ends.get(index + 1)?;
        Some(Piece {
            start: self.start_of(index),
            end: end & !IS_CHAR,
            is_char: end & IS_CHAR != 0,
        })
    }

    /// Where the piece `index` starts. For the index after the last piece, where the next piece
    /// will start.
    #[inline(always)]
    pub(super) fn start_of(&self, index: usize) -> usize {
        self.ends[index] & !IS_CHAR
    }

    /// Where the piece `index` ends, with the bit `IS_CHAR` set if the piece is a char.
    #[inline(always)]
    pub(super) fn tagged_end(&self, index: usize) -> usize {
        self.ends[index + 1]
    }

    /// Whether the piece `index` and the next end at these positions, and are no chars.
    #[inline(always)]
    pub(super) fn has_ends(&self, index: usize, [first, second]: [usize; 2]) -> bool {
        matches!(self.ends[index..], [_, a, b, ..] if a == first && b == second)
    }

    /// Whether the pieces from `index` on are a char at `open`, a text, and a char at `close`.
    #[inline(always)]
    pub(super) fn is_quoted(&self, index: usize, open: usize, close: usize) -> bool {
        let after = |at: usize| (at + 1) | IS_CHAR;
        matches!(self.ends[index..], [_, a, b, c, ..] if a == after(open) && b == close && c == after(close))
    }

    /// The index and position of the `, ` after a number that starts with the piece `index`.
    #[inline(always)]
    pub(super) fn next_comma(&self, mut index: usize, text: &[u8]) -> Option<(usize, usize)> {
        /// A float with a sign and zeros to pad it has fewer pieces.
        const MAX_PIECES: usize = 6;
        let last = index + MAX_PIECES;
        while let (&[_, start, end, ..], true) = (&self.ends[index..], index < last) {
            index += 1;
            if end == start + ", ".len() && matches!(text.get(start..), Some([b',', b' ', ..])) {
                return Some((index, start));
            }
        }
        None
    }

    /// Whether `push` would not allocate.
    #[inline(always)]
    pub(super) fn has_room(&self) -> bool {
        self.ends.len() != self.ends.capacity()
    }

    #[inline(always)]
    pub(super) fn push(&mut self, end: usize, is_char: bool) {
        self.ends.push(if is_char { end | IS_CHAR } else { end });
    }

    pub(super) fn last(&self) -> Option<Piece> {
        self.get(self.len().checked_sub(1)?)
    }

    /// Makes the last piece end later.
    pub(super) fn extend_last(&mut self, end: usize) {
        self.ends.pop();
        self.ends.push(end);
    }

    /// Drops the first `count` pieces, and shifts the others after the text has lost its first
    /// `bytes`.
    pub(super) fn drop_front(&mut self, count: usize, bytes: usize) {
        self.ends.drain(..count);
        // Only the first piece can have lost a part of its text.
        self.ends[0] = self.start_of(0).saturating_sub(bytes);
        self.ends[1..].iter_mut().for_each(|end| *end -= bytes);
    }

    /// Forgets all pieces. The next one starts at `start`.
    pub(super) fn restart(&mut self, start: usize) {
        self.ends.clear();
        self.ends.push(start);
    }

    /// The index of the piece that holds the byte at a position.
    pub(super) fn index_at(&self, position: usize) -> usize {
        self.ends.partition_point(|&end| end & !IS_CHAR <= position).saturating_sub(1)
    }

    /// Whether the pieces from `index` on are a field's name and `: `, as `debug_struct` writes them.
    #[inline(always)]
    pub(super) fn starts_field_at(&self, index: usize, text: &[u8]) -> bool {
        self.get(index + 1).is_some_and(|colon| matches!(colon.of(text), b": "))
    }
}

// To allocate and free the list would take a tenth of the time of a small value, so each thread
// keeps a spare list.
#[cfg(feature = "std")]
std::thread_local! {
    static SPARE: core::cell::Cell<Vec<usize>> = const { core::cell::Cell::new(Vec::new()) };
}

#[inline(always)]
fn take_spare() -> Vec<usize> {
    #[cfg(feature = "std")]
    if let Ok(ends) = SPARE.try_with(core::cell::Cell::take) {
        return ends;
    }
    Vec::new()
}

#[cfg(feature = "std")]
impl Drop for Pieces {
    #[inline(always)]
    fn drop(&mut self) {
        if self.ends.capacity() <= 4 * FIRST_CAPACITY {
            self.ends.clear();
            _ = SPARE.try_with(|spare| spare.set(core::mem::take(&mut self.ends)));
        }
    }
}
