//! Reads a stream as it arrives, and gives UTF-8 in which invalid bytes are kept.

use std::borrow::Cow;
use std::io::{self, Read};

use encoding_rs::{Decoder, UTF_8};

use crate::decode;

pub(super) struct Input {
    reader: Box<dyn Read>,
    raw: Vec<u8>,
    decoded: Vec<u8>,
    /// For UTF-16. Anything else passes as it is.
    decoder: Option<Decoder>,
    started: bool,
    ended: bool,
}

impl Input {
    pub(super) fn new(reader: Box<dyn Read>) -> Self {
        let (raw, decoded) = (vec![0; 64 << 10], Vec::new());
        Self { reader, raw, decoded, decoder: None, started: false, ended: false }
    }

    /// The next bytes that are there, or none at the end. A byte-order mark is dropped.
    pub(super) fn read(&mut self) -> io::Result<&[u8]> {
        self.decoded.clear();
        while self.decoded.is_empty() && !self.ended {
            let (mut start, mut end) = (0, self.fill(0)?);
            if !self.started {
                // A few bytes are needed to know the encoding, but a whole short line must not wait.
                while end < 4 && !self.ended && !self.raw[..end].contains(&b'\n') {
                    end = self.fill(end)?;
                }
                if let Some((encoding, mark)) = decode::detect(&self.raw[..end]) {
                    self.decoder =
                        (encoding != UTF_8).then(|| encoding.new_decoder_without_bom_handling());
                    start = mark;
                }
                self.started = true;
            }
            let raw = &self.raw[start..end];
            match &mut self.decoder {
                Some(decoder) => {
                    // Two bytes of UTF-16 give at most three, and a few may be left from last time.
                    self.decoded.resize(raw.len() * 2 + 16, 0);
                    let (_, _, len, _) = decoder.decode_to_utf8(raw, &mut self.decoded, self.ended);
                    self.decoded.truncate(len);
                }
                None => self.decoded.extend_from_slice(raw),
            }
        }
        Ok(&self.decoded)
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

/// The last 256 code points are for private use. Each stands for a byte that is not UTF-8, or is
/// part of one of themselves, so that any bytes can be laid out as text and come back unchanged.
const BYTES: u32 = 0x10_ff00;

/// The first byte of those code points, which is rare in any text.
const LEAD: u8 = 0xf4;

pub(super) fn to_text(bytes: &[u8]) -> Cow<'_, str> {
    if let Some(text) = str::from_utf8(bytes).ok().filter(|_| !bytes.contains(&LEAD)) {
        return text.into();
    }
    let stand_in = |byte: u8| char::from_u32(BYTES + u32::from(byte));
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars() {
            match u32::from(character) {
                ..BYTES => text.push(character),
                _ => text.extend(character.to_string().bytes().filter_map(stand_in)),
            }
        }
        text.extend(chunk.invalid().iter().copied().filter_map(stand_in));
    }
    text.into()
}

pub(super) fn to_bytes(text: &str) -> Cow<'_, [u8]> {
    if !text.as_bytes().contains(&LEAD) {
        return text.as_bytes().into();
    }
    let mut bytes = Vec::new();
    for character in text.chars() {
        match u32::from(character).checked_sub(BYTES) {
            Some(byte) => bytes.push(byte as u8),
            None => bytes.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes()),
        }
    }
    bytes.into()
}
