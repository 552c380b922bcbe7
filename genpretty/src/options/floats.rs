//! The options that round floats.

use alloc::format;
use alloc::string::String;
use core::fmt::{Debug, LowerExp};
use core::str::FromStr;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Floats {
    pub(crate) precision: Option<u16>,
    pub(crate) significant: Option<u8>,
    pub(crate) zero_below: Option<f64>,
}

impl Floats {
    pub(super) const DEFAULT: Self = Self { precision: None, significant: None, zero_below: None };

    #[inline(always)]
    pub(crate) fn are_default(&self) -> bool {
        self.precision.is_none() && !self.rounds()
    }

    /// Whether an option changes the value of a float, and not only how many places it shows.
    #[inline(always)]
    pub(crate) fn rounds(&self) -> bool {
        self.significant.is_some() || self.zero_below.is_some()
    }

    pub(super) fn within(self, outer: Self) -> Self {
        Self {
            precision: self.precision.or(outer.precision),
            significant: self.significant.or(outer.significant),
            zero_below: self.zero_below.or(outer.zero_below),
        }
    }

    /// The text of a float after `zero_below`, `significant` and `precision`, in that order.
    pub(crate) fn rounded_text<F>(&self, mut value: F) -> String
    where
        F: Copy + Debug + Default + LowerExp + FromStr + Into<f64>,
    {
        if self.zero_below.is_some_and(|least| value.into().abs() < least || value.into() == 0.0) {
            value = F::default();
        }
        if let Some(digits) = self.significant.filter(|_| value.into().is_finite()) {
            let text = format!("{value:.0$e}", usize::from(digits.saturating_sub(1)));
            match text.parse::<F>() {
                Ok(rounded) if rounded.into().is_finite() => value = rounded,
                // The value was rounded up past the largest float.
                _ => return text,
            }
        }
        match self.precision {
            Some(places) => format!("{value:.0$?}", usize::from(places)),
            None => format!("{value:?}"),
        }
    }
}
