//! Buffers the command's output, and keeps the first error of the stream.

use std::io::{self, Write};

pub(super) struct Sink<'w> {
    buffer: Vec<u8>,
    stream: &'w mut dyn Write,
    error: Option<io::Error>,
}

impl<'w> Sink<'w> {
    /// More than this many bytes are written without waiting for `flush`.
    const CAPACITY: usize = 256 << 10;

    pub(super) fn new(stream: &'w mut dyn Write) -> Self {
        Self { buffer: Vec::new(), stream, error: None }
    }

    #[inline]
    pub(super) fn push(&mut self, bytes: &[u8]) {
        self.buffer.extend_from_slice(bytes);
        if self.buffer.len() > Self::CAPACITY {
            self.write_buffer();
        }
    }

    /// Writes all that has been pushed, and returns the first error.
    pub(super) fn flush(&mut self) -> io::Result<()> {
        self.write_buffer();
        self.error.take().map_or_else(|| self.stream.flush(), Err)
    }

    #[cold]
    fn write_buffer(&mut self) {
        if self.error.is_none() {
            self.error = self.stream.write_all(&self.buffer).err();
        }
        self.buffer.clear();
    }
}
