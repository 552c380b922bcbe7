//! Reads a stream as it arrives, and turns UTF-16 into UTF-8. Any other bytes pass as they are.

use std::io::{self, Read};
use std::ops::Range;

use encoding_rs::{Decoder, UTF_8};

use crate::decode;

const BUFFER_BYTES: usize = 64 << 10;

pub(super) struct Input {
    reader: Box<dyn Read>,
    raw: Vec<u8>,
    /// For UTF-16, with what it has made of `raw`.
    decoder: Option<Decoder>,
    decoded: Vec<u8>,
    started: bool,
    ended: bool,
}

/// The bytes that one read has given.
pub(super) struct Batch<'b> {
    pub(super) bytes: &'b [u8],
    /// The stream had no more to give for now, so the next read may block for long.
    pub(super) is_drained: bool,
}

impl Input {
    pub(super) fn new(reader: Box<dyn Read>) -> Self {
        let raw = vec![0; BUFFER_BYTES];
        Self { reader, raw, decoder: None, decoded: Vec::new(), started: false, ended: false }
    }

    /// The next bytes, or `None` at the end. A byte-order mark is dropped.
    pub(super) fn read(&mut self) -> io::Result<Option<Batch<'_>>> {
        if self.ended {
            return Ok(None);
        }
        let range = if self.started { 0..self.fill(0)? } else { self.start()? };
        let is_drained = range.end < BUFFER_BYTES;
        let raw = &self.raw[range];
        let Some(decoder) = &mut self.decoder else {
            return Ok(Some(Batch { bytes: raw, is_drained }));
        };
        // Two bytes of UTF-16 give at most three, and a few may be left from last time.
        self.decoded.resize(raw.len() * 2 + 16, 0);
        let (_, _, len, _) = decoder.decode_to_utf8(raw, &mut self.decoded, self.ended);
        Ok(Some(Batch { bytes: &self.decoded[..len], is_drained }))
    }

    /// Reads enough to know the encoding, and returns where the text is in the buffer.
    fn start(&mut self) -> io::Result<Range<usize>> {
        self.started = true;
        let mut end = self.fill(0)?;
        // That takes a few bytes, but a whole short line must not wait.
        while end < 4 && !self.ended && !self.raw[..end].contains(&b'\n') {
            end = self.fill(end)?;
        }
        let Some((encoding, mark_len)) = decode::detect(&self.raw[..end]) else {
            return Ok(0..end);
        };
        self.decoder = (encoding != UTF_8).then(|| encoding.new_decoder_without_bom_handling());
        Ok(mark_len..end)
    }

    /// Reads once into the buffer from `start` on, and returns where its contents end.
    fn fill(&mut self, start: usize) -> io::Result<usize> {
        loop {
            match self.reader.read(&mut self.raw[start..]) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => {
                    self.ended = matches!(result, Ok(0));
                    return Ok(start + result?);
                }
            }
        }
    }
}
