//! The options for numbers, strings and bytes.

use crate::print::{as_lines, as_rows};
use crate::text::readable::readable;
use crate::view::View;

/// # Leaves
impl<T: ?Sized> View<'_, T> {
    /// Prints integers in hexadecimal, with at least two digits, and a sign if they are negative.
    ///
    /// ```
    /// # use genpretty::pretty;
    /// assert_eq!(pretty(&[1, 171, -256]).hex().to_string(), "[0x01, 0xab, -0x100]");
    /// ```
    pub fn hex(mut self) -> Self {
        self.settings.content.leaves.hex = true;
        self
    }

    /// Prints floats with this many decimal places, up to 65,535.
    ///
    /// In `Debug` text it takes only the floats that are items of their own, and so not those in a
    /// `Duration` or in a matrix laid out by hand. [`significant`](Self::significant) reaches those,
    /// and with it this option does too.
    ///
    /// ```
    /// # use genpretty::pretty;
    /// assert_eq!(pretty(&(0.126, 3)).precision(2).to_string(), "(0.13, 3)");
    /// ```
    pub fn precision(mut self, places: usize) -> Self {
        self.settings.content.leaves.floats.precision = Some(places.try_into().unwrap_or(u16::MAX));
        self
    }

    /// Rounds floats to this many significant digits, at least one, and prints the result as `Debug`
    /// would. Drift in the last digits then leaves a snapshot as it is.
    ///
    /// ```
    /// # use genpretty::pretty;
    /// let floats = (0.1 + 0.2, 6.02214e23, 1.602e-19, 1234.5);
    /// assert_eq!(pretty(&floats).significant(3).to_string(), "(0.3, 6.02e23, 1.6e-19, 1230.0)");
    /// ```
    pub fn significant(mut self, digits: usize) -> Self {
        self.settings.content.leaves.floats.significant =
            Some(digits.try_into().unwrap_or(u8::MAX));
        self
    }

    /// Prints `0.0` for each float that is nearer to zero than this, and for `-0.0`.
    ///
    /// ```
    /// # use genpretty::pretty;
    /// assert_eq!(pretty(&[1e-17, -1e-17, 0.5]).zero_below(1e-9).to_string(), "[0.0, 0.0, 0.5]");
    /// ```
    pub fn zero_below(mut self, magnitude: f64) -> Self {
        self.settings.content.leaves.floats.zero_below = Some(magnitude);
        self
    }

    /// Prints slices, arrays and vectors of `u8` as a byte string if three in four are printable, else
    /// as one run of hex if there are up to 32, and else as rows of 16 with offsets and their text.
    ///
    /// `Debug` text does not show types, so there it takes each list of four or more integers from 0
    /// to 255. [`max_string`](Self::max_string) cuts a byte string, and
    /// [`max_items`](Self::max_items) the rows.
    ///
    /// ```
    /// # use genpretty::pretty;
    /// let reply = (b"OK \"7\"\r\n", [0xde_u8, 0xad, 0xbe, 0xef], [1_u16, 2]);
    /// assert_eq!(pretty(&reply).bytes().to_string(), r#"(b"OK \"7\"\r\n", 0xdeadbeef, [1, 2])"#);
    /// ```
    pub fn bytes(mut self) -> Self {
        self.settings.content.leaves.bytes = Some(as_rows);
        self
    }

    /// Shows the accents and vowel signs that `Debug` escapes in strings, as in Thai and Hindi, and
    /// shows emoji of several characters whole. Controls, other invisible characters and marks without
    /// a letter before them stay escaped.
    ///
    /// ```
    /// # use genpretty::pretty;
    /// assert_eq!(pretty("สวัสดี\u{200b}").to_string(), r#""สว\u{e31}สด\u{e35}\u{200b}""#);
    /// assert_eq!(pretty("สวัสดี\u{200b}").readable_text().to_string(), r#""สวัสดี\u{200b}""#);
    /// assert_eq!(pretty("❤️ 👩‍💻").readable_text().to_string(), r#""❤️ 👩‍💻""#);
    /// ```
    pub fn readable_text(mut self) -> Self {
        self.settings.content.leaves.readable_text = Some(readable);
        self
    }

    /// Shows a string that has newlines as lines, one under the other. Other escapes stay, so a
    /// backslash before an `n` is still `\\n`.
    ///
    /// ```
    /// # use genpretty::pretty;
    /// assert_eq!(pretty("one\ntwo\\n").multiline_strings().to_string(), "\"one\n two\\\\n\"");
    /// ```
    pub fn multiline_strings(mut self) -> Self {
        self.settings.content.leaves.multiline = Some(as_lines);
        self
    }
}
