//! Searches that test eight bytes in one step, as the lanes of a `u64`.

use crate::width::LANES;

/// The position of the first byte from `at` on whose high bit the test sets. The text is read eight
/// bytes at a time, and the search gives up where fewer are left.
#[inline(always)]
fn first_flagged(text: &[u8], mut at: usize, test: impl Fn(u64) -> u64) -> usize {
    while let Some(bytes) = text[at..].first_chunk() {
        let flags = test(u64::from_le_bytes(*bytes)) & (LANES * 0x80);
        if flags != 0 {
            return at + flags.trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    at
}

/// Sets the high bit of each ASCII byte from `low` to `high`.
#[inline(always)]
fn within(word: u64, low: u8, high: u8) -> u64 {
    word.wrapping_add(LANES * (0x80 - low as u64))
        & !word.wrapping_add(LANES * (0x7f - high as u64))
}

/// How many bytes from `at` on are sure to be ASCII digits.
#[inline(always)]
pub(crate) fn digits_len(text: &[u8], at: usize) -> usize {
    first_flagged(text, at, |word| !within(word, b'0', b'9') | word) - at
}

/// How many bytes from `at` on are sure to be ASCII letters, digits and underscores.
#[inline(always)]
pub(crate) fn word_len(text: &[u8], at: usize) -> usize {
    let is_no_word = |word| {
        let letters = within(word | (LANES * 0x20), b'a', b'z');
        !(letters | within(word, b'0', b'9') | within(word, b'_', b'_')) | word
    };
    first_flagged(text, at, is_no_word) - at
}

/// The position before which the text from `at` on is sure to have no `"`, backslash or newline.
#[inline(always)]
pub(crate) fn first_quote_or_escape(text: &[u8], at: usize) -> usize {
    /// Sets the high bit of the first byte that is `byte`, and perhaps those of later ones.
    #[inline(always)]
    fn equal(word: u64, byte: u8) -> u64 {
        let difference = word ^ (LANES * byte as u64);
        difference.wrapping_sub(LANES) & !difference
    }
    first_flagged(text, at, |word| equal(word, b'"') | equal(word, b'\\') | equal(word, b'\n'))
}
