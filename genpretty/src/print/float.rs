//! Floats as `Debug` prints them, but faster.
//!
//! zmij and std both print the shortest digits that read back as the same float. They differ in
//! where they switch to an exponent, in its plus sign, and in how they round a float that lies
//! exactly between two shortest candidates. Those few floats are left to std.

use core::fmt::{Debug, Write};

use crate::tape::buffer::Buffer;

pub(crate) trait Float: zmij::Float + Debug + Copy {
    /// Whether `Debug` prints the float with an exponent.
    fn needs_exponent(self) -> bool;

    /// The digits after the point in the exact decimal expansion, or `None` if the float is not
    /// finite.
    fn exact_decimals(self) -> Option<i32>;
}

macro_rules! float {
    ($($float:ty),*) => {$(
        impl Float for $float {
            #[inline]
            fn needs_exponent(self) -> bool {
                self != 0.0 && !(1e-4..1e16).contains(&self.abs())
            }

            #[inline]
            fn exact_decimals(self) -> Option<i32> {
                const FRACTION_BITS: u32 = <$float>::MANTISSA_DIGITS - 1;
                let bits = self.abs().to_bits();
                let exponent = (bits >> FRACTION_BITS).max(1) as i32 - (<$float>::MAX_EXP - 1);
                let zeros = bits.trailing_zeros().min(FRACTION_BITS);
                // Each binary place takes one decimal place.
                self.is_finite().then_some((FRACTION_BITS - zeros) as i32 - exponent)
            }
        }
    )*};
}

float!(f32, f64);

#[inline(always)]
pub(super) fn push(out: &mut Buffer, value: impl Float) {
    if push_shortest(out, value).is_none() {
        _ = write!(out, "{value:?}");
    }
}

/// Adds zmij's text, unless it may differ from std's. A float lies between two candidates if the only
/// digit left off is its last, which is a 5.
#[inline(always)]
fn push_shortest(out: &mut Buffer, value: impl Float) -> Option<()> {
    let exact_decimals = value.exact_decimals()?;
    let mut buffer = zmij::Buffer::new();
    let text = buffer.format_finite(value);
    if value.needs_exponent() {
        return push_with_exponent(out, text, exact_decimals);
    }
    let bytes = text.as_bytes();
    let from_end = |places: usize| bytes.len().checked_sub(places).map(|at| bytes[at]);
    let is_tie = exact_decimals > 1 && from_end(exact_decimals as usize) == Some(b'.');
    // Only an `f32` gets here with an exponent, and its exponent has two digits.
    if is_tie || from_end(4) == Some(b'e') {
        return None;
    }
    out.push_str(text);
    Some(())
}

#[inline(never)]
fn push_with_exponent(out: &mut Buffer, text: &str, exact_decimals: i32) -> Option<()> {
    let (digits, exponent) = text.split_once('e')?;
    let decimals = digits.split_once('.').map_or(0, |(_, decimals)| decimals.len() as i32);
    if decimals - exponent.parse::<i32>().ok()? + 1 == exact_decimals {
        return None;
    }
    [digits, "e", exponent.trim_start_matches('+')].into_iter().for_each(|it| out.push_str(it));
    Some(())
}
