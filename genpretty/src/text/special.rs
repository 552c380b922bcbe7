//! Finds the bytes at which a token other than a word or a space can start.
//!
//! These *special* bytes are a few bytes apart, at distances that a processor cannot predict. So a
//! block of text is classified without a branch, and the result is kept for the next search.

const BLOCK: usize = 32;

static IS_SPECIAL: [u8; 256] = {
    let (mut table, mut index) = ([0; 256], 0);
    let bytes = b"()[]{},:\"'</\n\x1b";
    while index < bytes.len() {
        table[bytes[index] as usize] = 1;
        index += 1;
    }
    table
};

#[inline(always)]
pub(crate) fn is_special(byte: u8) -> bool {
    IS_SPECIAL[byte as usize] != 0
}

/// A search through one text, which only goes forwards.
#[derive(Default)]
pub(crate) struct Specials {
    /// Where the block ends that was classified last.
    end: usize,
    /// A bit for each special byte in that block.
    bits: u32,
}

impl Specials {
    /// The position of the first special byte from `at` on.
    #[inline(always)]
    pub(crate) fn find(&mut self, text: &[u8], mut at: usize) -> Option<usize> {
        loop {
            if at < self.end {
                match self.bits >> (at + BLOCK - self.end) {
                    0 => at = self.end,
                    bits => return Some(at + bits.trailing_zeros() as usize),
                }
            }
            let rest = text.get(at..).filter(|rest| !rest.is_empty())?;
            self.bits = rest.first_chunk::<BLOCK>().map_or_else(|| bits(rest), |block| bits(block));
            self.end = at + BLOCK;
        }
    }
}

#[inline(always)]
fn bits(block: &[u8]) -> u32 {
    let mut bits = 0;
    let mut rest = block;
    // Unoptimised, an iterator takes five times as long.
    while let [ref earlier @ .., byte] = *rest {
        bits = (bits << 1) | IS_SPECIAL[byte as usize] as u32;
        rest = earlier;
    }
    bits
}
