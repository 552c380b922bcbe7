//! Text measured in terminal columns.

use unicode_width::UnicodeWidthStr;

use crate::escape::escape_len;

/// The column at which the indentation of nested values stops growing, so that the size of the
/// output stays linear in the depth of the value.
pub(crate) const MAX_INDENT: usize = 512;

/// Columns as a signed number of at most `unbounded`. `usize::MAX` means no bound, so it gives
/// `unbounded` even where a `usize` has only 32 bits.
#[inline]
pub(crate) fn signed(columns: usize, unbounded: i64) -> i64 {
    if columns == usize::MAX { unbounded } else { (columns as u64).min(unbounded as u64) as i64 }
}

/// The nearest number of columns that a `usize` can hold.
#[inline]
pub(crate) fn unsigned(columns: i64) -> usize {
    usize::try_from(columns.max(0)).unwrap_or(usize::MAX)
}

/// The terminal columns that one line of text takes. Escape sequences (CSI and OSC, such as colour
/// codes and hyperlinks) take none, and any other control character, a tab too, takes one. The
/// widths are those of the `unicode-width` crate.
///
/// ```
/// assert_eq!(genpretty::columns("abc"), 3);
/// assert_eq!(genpretty::columns("日本🙂"), 6);
/// assert_eq!(genpretty::columns("\x1b[1mbold\x1b[0m"), 4);
/// ```
#[inline]
#[must_use]
pub fn columns(text: &str) -> usize {
    if is_printable_ascii(text) { text.len() } else { columns_of_any(text) }
}

/// Whether every byte is one column wide, which also rules out newlines.
#[inline]
pub(crate) fn is_printable_ascii(text: impl AsRef<[u8]>) -> bool {
    none_flagged(text.as_ref(), unprintable)
}

/// A one in each byte of a word.
pub(crate) const LANES: u64 = u64::MAX / 0xff;

/// Sets the high bit of some byte if any is under 0x20 or over 0x7F. A byte under 0x20 borrows in
/// the subtraction, and a byte over 0x7F has the bit already.
#[inline(always)]
pub(crate) fn unprintable(word: u64) -> u64 {
    word | word.wrapping_sub(LANES * 0x20)
}

/// Whether no byte of the text is bad. `flags` gets eight bytes at a time, as one word, and is to
/// set the high bit of some byte if any is bad.
///
/// A loop over the bytes that are left over would cost more than all the whole words. So the last
/// read overlaps the previous read: 11 bytes are read as `0..8` and `3..11`, and 6 as `0..4` and
/// `2..6`. Fewer than 4 bytes are padded with the letter `a`, which must not be bad.
#[inline(always)]
pub(crate) fn none_flagged(text: &[u8], flags: impl Fn(u64) -> u64) -> bool {
    let word = |bytes: [u8; 8]| flags(u64::from_ne_bytes(bytes));
    let half = |bytes: &[u8; 4]| u64::from(u32::from_ne_bytes(*bytes));
    let found = if let Some(&last) = text.last_chunk() {
        let mut found = word(last);
        let mut rest = text;
        // Unoptimised, a pattern takes a fraction of the time of `split_first_chunk`.
        while let [a, b, c, d, e, f, g, h, ref others @ ..] = *rest {
            found |= word([a, b, c, d, e, f, g, h]);
            rest = others;
        }
        found
    } else if let (Some(first), Some(last)) = (text.first_chunk(), text.last_chunk()) {
        flags(half(first) << 32 | half(last))
    } else {
        flags(text.iter().fold(LANES * u64::from(b'a'), |word, &byte| word << 8 | u64::from(byte)))
    };
    found & (LANES * 0x80) == 0
}

/// As [`columns`], for a text that is known not to be plain ASCII.
pub(crate) fn columns_of_any(text: &str) -> usize {
    #[cfg(feature = "std")]
    if let Some(columns) = crate::letters::regular_columns(text) {
        return columns;
    }
    let mut total = 0;
    let mut start = 0;
    for (at, _) in text.match_indices('\x1b') {
        if let Some(len) = escape_len(&text.as_bytes()[at..]) {
            total += text[start..at].width();
            start = at + len;
        }
    }
    total + text[start..].width()
}
