//! The forms in which bytes are shown.

use alloc::string::String;
use core::fmt::Write;

/// How many bytes a row has.
pub(crate) const ROW: usize = 16;

/// Whether at least three in four bytes are printable ASCII, tabs or line ends.
pub(crate) fn is_mostly_printable(bytes: &[u8]) -> bool {
    let is_printable = |byte: &&u8| matches!(byte, b' '..=b'~' | b'\t' | b'\n' | b'\r');
    bytes.iter().filter(is_printable).count() >= bytes.len() - bytes.len() / 4
}

/// What stands between the quotes of a byte string.
pub(crate) fn escaped(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for &byte in bytes {
        match byte {
            b'\'' => text.push('\''),
            _ => text.extend(byte.escape_ascii().map(char::from)),
        }
    }
    text
}

/// Up to 16 bytes, after their offset in `digits` digits and before their text.
///
/// ```text
/// 0010  00 01 02 03 04 05 06 07  48 69                    |........Hi|
/// ```
pub(crate) fn row(offset: usize, digits: usize, bytes: &[u8]) -> String {
    let mut row = alloc::format!("{offset:0digits$x}");
    for column in 0..ROW {
        row.push_str(if column % 8 == 0 { "  " } else { " " });
        match bytes.get(column) {
            Some(byte) => _ = write!(row, "{byte:02x}"),
            None => row.push_str("  "),
        }
    }
    let shown = |&byte: &u8| if matches!(byte, b' '..=b'~') { char::from(byte) } else { '.' };
    row.push_str("  |");
    row.extend(bytes.iter().map(shown));
    row + "|"
}

/// How many digits the offsets of so many bytes are written with.
pub(crate) fn offset_digits(len: usize) -> usize {
    (len.saturating_sub(1).max(0xffff).ilog2() / 4 + 1) as usize
}
