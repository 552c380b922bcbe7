//! A string that is quick to add short pieces to.
//!
//! Most pieces of a value's text are a few bytes long, in lengths that a processor cannot predict,
//! and `String` calls `memcpy` for each. This buffer stores a piece with a few moves of fixed size
//! instead. The bytes that those moves write past the end of the piece stay in the spare capacity,
//! unread.
//!
//! `docs/performance.md` has the measured gain.

#![expect(
    unsafe_code,
    reason = "it sets the length of a string after writing to its spare capacity"
)]

use alloc::string::String;
use core::fmt;
use core::ops::Deref;

/// How much of a line is copied at once, whatever its length. It is the default width.
const WINDOW: usize = 80;

/// How many spaces of indentation are written at once.
const SPACES: usize = 64;

/// The most that `push_line` writes without a call.
const LINE_ROOM: usize = WINDOW + 1 + 2 * SPACES;

/// The capacity after the first growth, which is enough for a value of some lines.
const SECOND_CAPACITY: usize = 1024;

/// The longest text that is added without a call.
const SHORT: usize = 32;

#[derive(Default)]
pub(crate) struct Buffer(String);

/// Proof that a buffer can take a short text and a byte on each side of it without growing.
pub(crate) struct Space<'b> {
    buffer: &'b mut Buffer,
    text: &'b str,
}

impl Space<'_> {
    /// Adds the text, between the ASCII bytes that are given.
    #[inline(always)]
    pub(crate) fn fill(self, before: Option<u8>, after: Option<u8>) {
        /// Copies `len` bytes, which are `N` to `2 * N`, as their first `N` and their last `N`.
        #[inline(always)]
        unsafe fn copy_ends<const N: usize>(from: *const u8, to: *mut u8, len: usize) {
            // SAFETY: both windows are within the `len` bytes that the caller vouches for.
            unsafe {
                *(to as *mut [u8; N]) = *(from as *const [u8; N]);
                *(to.add(len - N) as *mut [u8; N]) = *(from.add(len - N) as *const [u8; N]);
            }
        }
        let from = self.text.as_ptr();
        let len = self.text.len();
        let mut end = self.buffer.0.len() + len;
        let mut to = self.buffer.end();
        // SAFETY: `space_for` has checked that the text is short and that there is room for it and two
        // more bytes. Each arm copies every byte of a `str`, and the others are made ASCII.
        unsafe {
            if let Some(byte) = before {
                *to = byte & 0x7f;
                to = to.add(1);
                end += 1;
            }
            match len {
                8..=16 => copy_ends::<8>(from, to, len),
                4..8 => copy_ends::<4>(from, to, len),
                17.. => copy_ends::<16>(from, to, len),
                2..4 => copy_ends::<2>(from, to, len),
                1 => *to = *from,
                0 => {}
            }
            if let Some(byte) = after {
                *to.add(len) = byte & 0x7f;
                end += 1;
            }
            self.buffer.set_len(end);
        }
    }
}

// Each method that adds text either does so without a call, or leaves all the work to a slow
// method. So a caller that ends with such a method has no registers to save.
impl Buffer {
    #[inline(always)]
    pub(crate) fn with_capacity(bytes: usize) -> Self {
        Self(String::with_capacity(bytes))
    }

    pub(crate) fn reserve(&mut self, bytes: usize) {
        self.0.reserve(bytes);
    }

    /// As `reserve`. A short text is copied to a new block, since allocators serve that from a cache
    /// and take several times as long to grow a block.
    #[inline]
    fn make_room(&mut self, bytes: usize) {
        if self.has_room(bytes) {
            return;
        }
        if self.0.is_empty() || self.0.len() + bytes > SECOND_CAPACITY {
            return self.0.reserve(bytes);
        }
        let mut larger = String::with_capacity(SECOND_CAPACITY);
        larger.push_str(&self.0);
        self.0 = larger;
    }

    #[inline(always)]
    fn has_room(&self, bytes: usize) -> bool {
        self.0.capacity() - self.0.len() >= bytes
    }

    /// The address after the text, from which as much may be written as there is room for.
    #[inline(always)]
    fn end(&mut self) -> *mut u8 {
        // SAFETY: the text is not changed, and its end is inside or at the end of its allocation.
        unsafe {
            let bytes = self.0.as_mut_vec();
            bytes.as_mut_ptr().add(bytes.len())
        }
    }

    /// Makes the text `len` bytes long.
    ///
    /// # Safety
    ///
    /// The added bytes are within the capacity, have been written, and are UTF-8.
    #[inline(always)]
    unsafe fn set_len(&mut self, len: usize) {
        // SAFETY: the caller guarantees that the first `len` bytes are initialised UTF-8.
        unsafe { self.0.as_mut_vec().set_len(len) }
    }

    #[inline(always)]
    pub(crate) fn space_for<'b>(&'b mut self, text: &'b str) -> Option<Space<'b>> {
        let fits = text.len() <= SHORT && self.has_room(SHORT + 2);
        if fits { Some(Space { buffer: self, text }) } else { None }
    }

    #[inline(always)]
    pub(crate) fn push_str(&mut self, text: &str) {
        self.push_between(None, text, None);
    }

    /// Adds a text, between the ASCII bytes that are given.
    #[inline(always)]
    pub(crate) fn push_between(&mut self, before: Option<u8>, text: &str, after: Option<u8>) {
        match self.space_for(text) {
            Some(space) => space.fill(before, after),
            None => self.push_slowly(before, text, after),
        }
    }

    #[inline(never)]
    fn push_slowly(&mut self, before: Option<u8>, text: &str, after: Option<u8>) {
        self.make_room(text.len() + SHORT + 2);
        if let Some(byte) = before {
            self.0.push(char::from(byte));
        }
        self.0.push_str(text);
        if let Some(byte) = after {
            self.0.push(char::from(byte));
        }
    }

    /// Adds a part of a longer text, a newline, and `indent` spaces.
    #[inline(always)]
    pub(crate) fn push_line(&mut self, text: &str, start: usize, end: usize, indent: usize) {
        let len = end.wrapping_sub(start);
        let has_window = start < text.len() && text.len() - start > WINDOW;
        if !(has_window && len <= WINDOW && indent <= 2 * SPACES && self.has_room(LINE_ROOM)) {
            return self.push_line_slowly(&text[start..end], indent);
        }
        let new_len = self.0.len() + len + 1 + indent;
        let to = self.end();
        // SAFETY: the window and the byte after it are inside `text`, and there is room for a window,
        // a newline and twice `SPACES`. The part starts and ends at a byte that starts a
        // character, so it is a `str`.
        unsafe {
            let from = text.as_ptr().add(start);
            assert!(*from as i8 >= -0x40 && *from.add(len) as i8 >= -0x40);
            *(to as *mut [u8; WINDOW]) = *(from as *const [u8; WINDOW]);
            *to.add(len) = b'\n';
            *(to.add(len + 1) as *mut [u8; SPACES]) = [b' '; SPACES];
            if indent > SPACES {
                *(to.add(len + 1 + SPACES) as *mut [u8; SPACES]) = [b' '; SPACES];
            }
            self.set_len(new_len);
        }
    }

    #[inline(never)]
    fn push_line_slowly(&mut self, text: &str, mut indent: usize) {
        const BLANK: &str = "                                                                ";
        self.0.reserve(text.len() + 1 + indent + LINE_ROOM);
        self.0.push_str(text);
        self.0.push('\n');
        while indent > BLANK.len() {
            self.0.push_str(BLANK);
            indent -= BLANK.len();
        }
        self.0.push_str(&BLANK[..indent]);
    }

    /// Adds a minus sign if asked, and the first `len` of eight ASCII bytes, of which the lowest is first.
    #[inline(always)]
    pub(crate) fn push_word(&mut self, minus: bool, word: u64, len: usize) {
        if !self.has_room(9) {
            return self.push_word_slowly(minus, word, len);
        }
        let new_len = self.0.len() + minus as usize + if len < 8 { len } else { 8 };
        let to = self.end();
        // SAFETY: there is room for nine bytes, and with their high bits cleared they are ASCII.
        unsafe {
            *to = b'-';
            *(to.add(minus as usize) as *mut [u8; 8]) =
                (word & 0x7f7f_7f7f_7f7f_7f7f).to_le_bytes();
            self.set_len(new_len);
        }
    }

    #[cold]
    #[inline(never)]
    fn push_word_slowly(&mut self, minus: bool, word: u64, len: usize) {
        self.make_room(SHORT + 2);
        self.push_word(minus, word, len);
    }

    /// Adds the first `len` of up to eight ASCII bytes.
    #[inline(always)]
    pub(crate) fn push_ascii<const N: usize>(&mut self, bytes: [u8; N], len: usize) {
        let mut word = [0; 8];
        word[..N].copy_from_slice(&bytes);
        self.push_word(false, u64::from_le_bytes(word), len);
    }

    #[inline]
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
