//! Integers in decimal, eight digits at a time and without a branch on their length.

use crate::tape::buffer::Buffer;

const EIGHT_DIGITS: u64 = 100_000_000;
const ZEROS: u64 = u64::from_le_bytes([b'0'; 8]);

/// The eight digits of a number below 10⁸, one in each byte, with the first in the lowest.
///
/// Each step splits every lane into its quotient and remainder, by 10,000, by 100 and by 10. The
/// last two divide by multiplying, with factors that are exact for what a lane can hold.
#[inline(always)]
fn digits(number: u64) -> u64 {
    let fours = (number / 10_000) | ((number % 10_000) << 32);
    let hundreds = ((fours * 10_486) >> 20) & 0x0000_007f_0000_007f;
    let twos = hundreds | ((fours - hundreds * 100) << 16);
    let tens = ((twos * 103) >> 10) & 0x000f_000f_000f_000f;
    tens | ((twos - tens * 10) << 8)
}

#[inline(always)]
fn push_short(out: &mut Buffer, minus: bool, number: u64) {
    let digits = digits(number);
    // The last digit stays even if it is a zero.
    let leading_zeros = (digits | 1 << 56).trailing_zeros() / 8;
    out.push_word(minus, (digits | ZEROS) >> (leading_zeros * 8), 8 - leading_zeros as usize);
}

#[inline(always)]
pub(super) fn push(out: &mut Buffer, minus: bool, number: u64) {
    if number < EIGHT_DIGITS {
        push_short(out, minus, number)
    } else {
        push_long(out, minus, number)
    }
}

/// As `push`, without a call for up to ten digits. That pays in a loop, which loads its constants once.
#[inline(always)]
pub(super) fn push_inline(out: &mut Buffer, minus: bool, number: u64) {
    let (first, last) = (number / EIGHT_DIGITS, number % EIGHT_DIGITS);
    if number < EIGHT_DIGITS {
        return push_short(out, minus, number);
    } else if number < 100 * EIGHT_DIGITS {
        push_pair(out, minus, first);
    } else {
        push(out, minus, first);
    }
    out.push_word(false, digits(last) | ZEROS, 8);
}

#[inline(never)]
fn push_long(out: &mut Buffer, minus: bool, number: u64) {
    push_inline(out, minus, number);
}

/// Adds a number under 100.
#[inline(always)]
fn push_pair(out: &mut Buffer, minus: bool, number: u64) {
    let tens = (number * 103) >> 10;
    let pair = tens | (number - tens * 10) << 8;
    let skipped = usize::from(tens == 0);
    out.push_word(minus, (pair | ZEROS) >> (skipped * 8), 2 - skipped);
}

#[test]
fn every_lane_divides_exactly() {
    for number in (0..10_000).flat_map(|lane| [lane, lane * 10_000, lane * 10_001]) {
        assert_eq!(
            (digits(number) | ZEROS).to_le_bytes(),
            alloc::format!("{number:08}").as_bytes()
        );
    }
}
