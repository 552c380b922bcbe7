//! A document between a pair of characters.

use super::joins::hcat;
use crate::document::doc::Doc;

macro_rules! wrappers {
    ($($name:ident $maybe:ident $what:literal $open:literal $close:literal)*) => {$(
        #[doc = concat!("The document in ", $what, ".")]
        ///
        /// ```
        /// # use genpretty::hughes::*;
        #[doc = concat!("let doc = ", stringify!($name), "(\"x\");")]
        #[doc = concat!("assert_eq!(render(&doc), r#\"", $open, "x", $close, "\"#);")]
        /// ```
        pub fn $name(doc: impl Into<Doc>) -> Doc {
            hcat([$open.into(), doc.into(), $close.into()])
        }

        #[doc = concat!("The document in ", $what, " if `wrap` is true.")]
        ///
        /// ```
        /// # use genpretty::hughes::*;
        #[doc = concat!("let doc = hsep([true, false].map(|wrap| ", stringify!($maybe), "(wrap, \"x\")));")]
        #[doc = concat!("assert_eq!(render(&doc), r#\"", $open, "x", $close, " x\"#);")]
        /// ```
        pub fn $maybe(wrap: bool, doc: impl Into<Doc>) -> Doc {
            if wrap { $name(doc) } else { doc.into() }
        }
    )*};
}

wrappers! {
    parens maybe_parens "parentheses" "(" ")"
    brackets maybe_brackets "square brackets" "[" "]"
    braces maybe_braces "braces" "{" "}"
    quotes maybe_quotes "single quotes" "'" "'"
    double_quotes maybe_double_quotes "double quotes" "\"" "\""
}
