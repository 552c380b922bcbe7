//! Cuts a stream of bytes into lines, and copies only those that two reads share.

use memchr::memchr_iter;

/// A line with its line end, or a part of one that is too long to hold.
pub(super) enum Piece<'b> {
    Line(&'b [u8]),
    Part { bytes: &'b [u8], is_first: bool, is_last: bool },
}

pub(super) struct Lines {
    max_len: usize,
    /// What has come of the line that has not ended yet, and has not been given out.
    unfinished: Vec<u8>,
    /// That line is being given out in parts.
    is_in_parts: bool,
}

impl Lines {
    pub(super) fn new(max_len: usize) -> Self {
        Self { max_len, unfinished: Vec::new(), is_in_parts: false }
    }

    #[inline]
    pub(super) fn push(&mut self, bytes: &[u8], mut take: impl FnMut(Piece<'_>)) {
        let mut start = 0;
        for newline in memchr_iter(b'\n', bytes) {
            self.end_line(&bytes[start..=newline], &mut take);
            start = newline + 1;
        }
        self.unfinished.extend_from_slice(&bytes[start..]);
        if self.is_in_parts || self.unfinished.len() > self.max_len {
            take(Piece::Part {
                bytes: &self.unfinished,
                is_first: !self.is_in_parts,
                is_last: false,
            });
            self.unfinished.clear();
            self.is_in_parts = true;
        }
    }

    /// Gives out a last line that has no line end.
    pub(super) fn finish(&mut self, mut take: impl FnMut(Piece<'_>)) {
        if self.is_in_parts || !self.unfinished.is_empty() {
            self.end_line(&[], &mut take);
        }
    }

    #[inline]
    fn end_line(&mut self, end: &[u8], take: &mut impl FnMut(Piece<'_>)) {
        if self.is_in_parts {
            self.is_in_parts = false;
            take(Piece::Part { bytes: end, is_first: false, is_last: true });
        } else if self.unfinished.is_empty() {
            take(Piece::Line(end));
        } else {
            self.unfinished.extend_from_slice(end);
            take(Piece::Line(&self.unfinished));
            self.unfinished.clear();
        }
    }
}
