//! A string that is quick to add short pieces to.
//!
//! Most pieces of a value's text are a few bytes long, in lengths that a processor cannot predict,
//! and `String` calls `memcpy` for each. This buffer stores a piece with a few moves of fixed size
//! instead. What those write past the end of the piece stays in the spare capacity, unread.
//!
//! `docs/performance.md` has what that gains.

#![expect(
    unsafe_code,
    reason = "it sets the length of a string after writing to its spare capacity"
)]

use alloc::string::String;
use core::fmt;
use core::mem::MaybeUninit;
use core::ops::{Deref, Range};

/// How much is copied at once where the length is not known.
const WINDOW: usize = 64;

#[derive(Default)]
pub(crate) struct Buffer(String);

impl Buffer {
    #[inline]
    pub(crate) fn with_capacity(bytes: usize) -> Self {
        Self(String::with_capacity(bytes))
    }

    #[inline]
    pub(crate) fn reserve(&mut self, bytes: usize) {
        self.0.reserve(bytes);
    }

    /// Lets `write` fill `room` bytes after the text, and adds the first `len` of them to it.
    ///
    /// # Safety
    ///
    /// `len` is at most `room`, and `write` leaves UTF-8 in the first `len` bytes.
    #[inline(always)]
    unsafe fn append(
        &mut self,
        room: usize,
        len: usize,
        write: impl FnOnce(&mut [MaybeUninit<u8>]),
    ) {
        // SAFETY: the text so far is not changed, and by the contract what is added to it is
        // initialised, within the reserved capacity, and UTF-8.
        unsafe {
            let bytes = self.0.as_mut_vec();
            let end = bytes.len() + len;
            bytes.reserve(room);
            write(bytes.spare_capacity_mut().get_unchecked_mut(..room));
            bytes.set_len(end);
        }
    }

    #[inline(always)]
    pub(crate) fn push_str(&mut self, text: &str) {
        /// Copies `N` to `2 * N` bytes as their first `N` and their last `N`.
        #[inline(always)]
        fn copy_ends<const N: usize>(to: &mut [MaybeUninit<u8>], from: &[u8]) {
            let last = from.len() - N;
            to[..N].write_copy_of_slice(&from[..N]);
            to[last..].write_copy_of_slice(&from[last..]);
        }
        let (from, len) = (text.as_bytes(), text.len());
        // SAFETY: each arm copies every byte of a `str` to its place.
        unsafe {
            self.append(
                len,
                len,
                #[inline(always)]
                |to| match len {
                    8..=16 => copy_ends::<8>(to, from),
                    4..8 => copy_ends::<4>(to, from),
                    2..4 => copy_ends::<2>(to, from),
                    1 => copy_ends::<1>(to, from),
                    _ => _ = to.write_copy_of_slice(from),
                },
            );
        }
    }

    /// Adds a part of a longer text.
    #[inline(always)]
    pub(crate) fn push_part(&mut self, text: &str, part: Range<usize>) {
        let piece = &text[part.clone()];
        match text.as_bytes()[part.start..].first_chunk::<WINDOW>() {
            // SAFETY: the window starts with all of `piece`, which is a `str`.
            Some(window) if piece.len() <= WINDOW => unsafe {
                self.append(WINDOW, piece.len(), |to| _ = to.write_copy_of_slice(window));
            },
            _ => self.0.push_str(piece),
        }
    }

    /// Adds the first `len` of eight ASCII bytes, the first of which is the lowest.
    #[inline(always)]
    pub(crate) fn push_word(&mut self, word: u64, len: usize) {
        let ascii = (word & 0x7f7f_7f7f_7f7f_7f7f).to_le_bytes();
        // SAFETY: all eight bytes are written, and with their high bits cleared they are ASCII.
        unsafe { self.append(8, len.min(8), |to| _ = to.write_copy_of_slice(&ascii)) }
    }

    /// Adds the first `len` of up to eight ASCII bytes.
    #[inline(always)]
    pub(crate) fn push_ascii<const N: usize>(&mut self, bytes: [u8; N], len: usize) {
        let mut word = [0; 8];
        word[..N].copy_from_slice(&bytes);
        self.push_word(u64::from_le_bytes(word), len);
    }

    /// Adds a newline and some spaces.
    #[inline(always)]
    pub(crate) fn push_line(&mut self, indent: u16) {
        let indent = usize::from(indent);
        // SAFETY: after the newline, `indent / WINDOW + 1` windows of spaces are written, which is
        // more than `indent` bytes. All of it is ASCII.
        unsafe {
            self.append(
                1 + indent + WINDOW,
                1 + indent,
                #[inline(always)]
                |to| {
                    to[0].write(b'\n');
                    let (first, rest) = to[1..].split_at_mut(WINDOW);
                    first.write_copy_of_slice(&[b' '; WINDOW]);
                    for spaces in rest.as_chunks_mut::<WINDOW>().0 {
                        spaces.write_copy_of_slice(&[b' '; WINDOW]);
                    }
                },
            );
        }
    }

    pub(crate) fn truncate(&mut self, len: usize) {
        self.0.truncate(len);
    }

    pub(crate) fn drop_front(&mut self, bytes: usize) {
        self.0.drain(..bytes);
    }

    #[inline]
    pub(crate) fn into_string(self) -> String {
        self.0
    }
}

impl Deref for Buffer {
    type Target = str;

    #[inline(always)]
    fn deref(&self) -> &str {
        &self.0
    }
}

impl fmt::Write for Buffer {
    #[inline]
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.push_str(text);
        Ok(())
    }
}
