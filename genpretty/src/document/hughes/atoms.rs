//! Documents of one piece.

use alloc::format;
use alloc::string::ToString;
use core::fmt::{Debug, LowerExp};

use crate::document::doc::{Doc, MAX_AMOUNT};

/// The document with no lines, which every join leaves out.
///
/// ```
/// # use genpretty::hughes::*;
/// assert_eq!(render(&hsep([text("a"), empty(), text("b")])), "a b");
/// ```
pub const fn empty() -> Doc {
    Doc::empty()
}

/// Whether this is [`empty`]. `text("")` does not count as empty, because it is one line high.
///
/// ```
/// # use genpretty::hughes::*;
/// assert!(is_empty(&nest(2, empty())));
/// assert!(!is_empty(&text("")));
/// ```
#[must_use]
pub const fn is_empty(doc: &Doc) -> bool {
    doc.is_empty()
}

/// Text, measured in terminal columns. Its lines, if it has several, stand above each other.
///
/// ```
/// # use genpretty::hughes::*;
/// assert_eq!(render(&beside(text("- "), text("one\ntwo"))), "- one\n  two");
/// ```
pub fn text(text: impl AsRef<str>) -> Doc {
    Doc::text(text)
}

/// One character.
///
/// ```
/// # use genpretty::hughes::*;
/// assert_eq!(render(&char('λ')), "λ");
/// ```
pub fn char(letter: char) -> Doc {
    letter.into()
}

/// Text that the layout takes to be one line of `columns` (at most 32,767), whatever is in it.
///
/// ```
/// # use genpretty::hughes::*;
/// assert_eq!(render(&beside(sized_text(1, "&lt;"), above("a", "b"))), "&lt;a\n b");
/// ```
pub fn sized_text(columns: usize, text: impl AsRef<str>) -> Doc {
    Doc::leaf(text.as_ref().as_bytes(), columns.min(MAX_AMOUNT))
}

/// Text that takes no room in the layout, such as a tag.
///
/// ```
/// # use genpretty::hughes::*;
/// assert_eq!(render(&beside(zero_width_text("<b>"), above("a", "b"))), "<b>a\nb");
/// ```
pub fn zero_width_text(text: impl AsRef<str>) -> Doc {
    sized_text(0, text)
}

/// A whole number.
///
/// ```
/// # use genpretty::hughes::*;
/// assert_eq!(render(&int(-7)), "-7");
/// ```
pub fn int(number: i64) -> Doc {
    integer(number.into())
}

/// A large whole number.
///
/// ```
/// # use genpretty::hughes::*;
/// assert_eq!(render(&integer(1 << 70)), "1180591620717411303424");
/// ```
pub fn integer(number: i128) -> Doc {
    text(itoa::Buffer::new().format(number))
}

/// An `f32`, in Haskell's notation.
///
/// ```
/// # use genpretty::hughes::*;
/// assert_eq!(render(&hsep([float(0.1), float(2.0), float(1e7)])), "0.1 2.0 1.0e7");
/// ```
pub fn float(number: f32) -> Doc {
    real(number)
}

/// An `f64`, in Haskell's notation.
///
/// ```
/// # use genpretty::hughes::*;
/// assert_eq!(render(&hsep([double(0.025), double(f64::INFINITY)])), "2.5e-2 Infinity");
/// ```
pub fn double(number: f64) -> Doc {
    real(number)
}

fn real(number: impl Debug + LowerExp) -> Doc {
    let scientific = format!("{number:e}");
    match scientific.split_once('e') {
        None => text(scientific.replace("inf", "Infinity")),
        Some((_, "-1" | "0" | "1" | "2" | "3" | "4" | "5" | "6")) => text(format!("{number:?}")),
        Some((digits, _)) if digits.contains('.') => text(scientific),
        Some((digit, exponent)) => text(format!("{digit}.0e{exponent}")),
    }
}

/// A fraction in Haskell's notation. It is printed as given, not reduced.
///
/// ```
/// # use genpretty::hughes::*;
/// assert_eq!(render(&rational(-1, 3)), "(-1) % 3");
/// ```
pub fn rational(numerator: i128, denominator: i128) -> Doc {
    let term = |number: i128| if number < 0 { format!("({number})") } else { number.to_string() };
    text(format!("{} % {}", term(numerator), term(denominator)))
}

macro_rules! punctuation {
    ($($name:ident $text:literal)*) => {$(
        #[doc = concat!("The text `\"", $text, "\"`.")]
        ///
        /// ```
        /// # use genpretty::hughes::*;
        #[doc = concat!("assert_eq!(render(&", stringify!($name), "()), \"", $text, "\");")]
        /// ```
        pub fn $name() -> Doc {
            text($text)
        }
    )*};
}

punctuation! {
    semi ";" comma "," colon ":" space " " equals "="
    lparen "(" rparen ")" lbrack "[" rbrack "]" lbrace "{" rbrace "}"
}
