//! Plain output, which is collected in a buffer or streamed in chunks.

use alloc::string::String;
use alloc::vec::Vec;

use super::Sink;
use crate::document::doc::short::Short;
use crate::document::encode::decode;

/// How many bytes are buffered before they go to the drain.
const CHUNK: usize = 8 << 10;

/// Consumes the buffered bytes, and returns whether it can take more.
type Drain<'a> = &'a mut dyn FnMut(&[u8]) -> bool;

pub(crate) struct PlainSink<'a> {
    bytes: Vec<u8>,
    drain: Option<Drain<'a>>,
    /// The length at which the buffer goes to the drain. Without a drain the length is
    /// `usize::MAX`, so that each piece of text costs only one comparison.
    drain_at: usize,
    /// Whether the drain has refused bytes.
    failed: bool,
}

impl<'a> PlainSink<'a> {
    pub(crate) fn new() -> Self {
        Self { bytes: Vec::new(), drain: None, drain_at: usize::MAX, failed: false }
    }

    pub(crate) fn draining(drain: Drain<'a>) -> Self {
        Self { drain: Some(drain), drain_at: CHUNK, ..Self::new() }
    }

    /// Adds bytes that end at the end of a character.
    #[inline]
    pub(crate) fn push(&mut self, bytes: &[u8]) {
        self.bytes.extend_from_slice(bytes);
        self.drain_if_full();
    }

    /// Adds the first `len` of `bytes`. A copy of a fixed size needs no call and no loop.
    #[inline]
    fn push_start_of<const N: usize>(&mut self, bytes: &[u8; N], len: usize) {
        let end = self.bytes.len() + len;
        self.bytes.extend_from_slice(bytes);
        self.bytes.truncate(end);
    }

    #[inline]
    fn drain_if_full(&mut self) {
        if self.bytes.len() >= self.drain_at {
            self.drain();
        }
    }

    #[cold]
    fn drain(&mut self) {
        if let Some(drain) = &mut self.drain {
            self.failed = self.failed || !drain(&self.bytes);
            self.bytes.clear();
        }
    }

    /// Sends the remaining bytes to the drain, and returns whether the drain accepted all output.
    pub(crate) fn finish(mut self) -> bool {
        if !self.bytes.is_empty() {
            self.drain();
        }
        !self.failed
    }

    pub(crate) fn into_bytes(self) -> Vec<u8> {
        self.bytes
    }

    pub(crate) fn into_string(self) -> String {
        String::from_utf8(self.bytes).unwrap_or_else(|error| decode(error.as_bytes()).into_owned())
    }
}

impl Sink for PlainSink<'_> {
    #[inline]
    fn text(&mut self, text: &[u8], columns: usize) -> usize {
        self.push(text);
        columns
    }

    #[inline]
    fn short(&mut self, text: Short) -> usize {
        self.push_start_of(&text.bytes(), text.len());
        self.drain_if_full();
        text.columns().into()
    }

    #[inline]
    fn spaces(&mut self, mut count: usize) {
        const SPACES: [u8; 32] = [b' '; 32];
        while count > SPACES.len() && !self.failed {
            self.push(&SPACES);
            count -= SPACES.len();
        }
        self.push_start_of(&SPACES, count.min(SPACES.len()));
    }

    #[inline]
    fn newline(&mut self) {
        self.push(b"\n");
    }

    #[inline]
    fn takes_decorations(&self) -> bool {
        false
    }

    #[inline]
    fn is_done(&self) -> bool {
        self.failed
    }
}
