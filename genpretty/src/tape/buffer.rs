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
use core::ops::{Deref, Range};
use core::ptr::copy_nonoverlapping;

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

    /// The address after the text, from which `room` bytes may be written.
    #[inline(always)]
    fn spare(&mut self, room: usize) -> *mut u8 {
        // SAFETY: the text is not changed, and its end is inside or at the end of its allocation.
        unsafe {
            let bytes = self.0.as_mut_vec();
            bytes.reserve(room);
            bytes.as_mut_ptr().add(bytes.len())
        }
    }

    /// Makes the text `len` bytes long.
    ///
    /// # Safety
    ///
    /// What that adds was written to the room that `spare` gave, and is UTF-8.
    #[inline(always)]
    unsafe fn set_len(&mut self, len: usize) {
        // SAFETY: by the contract the bytes are within the capacity, initialised and UTF-8.
        unsafe { self.0.as_mut_vec().set_len(len) }
    }

    #[inline(always)]
    pub(crate) fn push_str(&mut self, text: &str) {
        /// Copies `len` bytes, which are `N` to `2 * N`, as their first `N` and their last `N`.
        #[inline(always)]
        unsafe fn copy_ends<const N: usize>(from: *const u8, to: *mut u8, len: usize) {
            // SAFETY: both windows are within the `len` bytes that the caller vouches for.
            unsafe {
                copy_nonoverlapping(from, to, N);
                copy_nonoverlapping(from.add(len - N), to.add(len - N), N);
            }
        }
        let from = text.as_ptr();
        let len = text.len();
        let end = self.0.len() + len;
        let to = self.spare(len);
        // SAFETY: there is room for `len` bytes, and each arm copies every byte of a `str` there.
        unsafe {
            match len {
                8..=16 => copy_ends::<8>(from, to, len),
                4..8 => copy_ends::<4>(from, to, len),
                2..4 => copy_ends::<2>(from, to, len),
                1 => *to = *from,
                _ => copy_nonoverlapping(from, to, len),
            }
            self.set_len(end);
        }
    }

    /// Adds a part of a longer text.
    #[inline(always)]
    pub(crate) fn push_part(&mut self, text: &str, part: Range<usize>) {
        let start = part.start;
        let piece = &text[part];
        if piece.len() > WINDOW || start + WINDOW > text.len() {
            return self.0.push_str(piece);
        }
        let end = self.0.len() + piece.len();
        let to = self.spare(WINDOW);
        // SAFETY: the window is inside `text`, there is room for it, and it starts with all of
        // `piece`, which is a `str`.
        unsafe {
            copy_nonoverlapping(text.as_ptr().add(start), to, WINDOW);
            self.set_len(end);
        }
    }

    /// Adds the first `len` of eight ASCII bytes, the first of which is the lowest.
    #[inline(always)]
    pub(crate) fn push_word(&mut self, word: u64, len: usize) {
        let ascii = (word & 0x7f7f_7f7f_7f7f_7f7f).to_le_bytes();
        let end = self.0.len() + if len < 8 { len } else { 8 };
        let to = self.spare(8);
        // SAFETY: there is room for eight bytes, and with their high bits cleared they are ASCII.
        unsafe {
            *to.cast::<[u8; 8]>() = ascii;
            self.set_len(end);
        }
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
        let end = self.0.len() + 1 + indent;
        let to = self.spare(1 + indent + WINDOW);
        // SAFETY: each window starts at most `1 + indent` bytes in, so it is within the room. With
        // the newline they cover the bytes that are added, and all of it is ASCII.
        unsafe {
            *to = b'\n';
            let mut written = 0;
            while written <= indent {
                *to.add(1 + written).cast::<[u8; WINDOW]>() = [b' '; WINDOW];
                written += WINDOW;
            }
            self.set_len(end);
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
