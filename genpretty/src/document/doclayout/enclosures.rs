//! A document between two others.

use crate::document::doc::Doc;

/// The document between `start` and `end`.
///
/// ```
/// # use genpretty::doclayout::*;
/// assert_eq!(render(&inside("<", ">", hsep(["a", "b"])), Some(2)), "<a\nb>");
/// ```
pub fn inside(start: impl Into<Doc>, end: impl Into<Doc>, doc: impl Into<Doc>) -> Doc {
    start.into() + doc + end
}

macro_rules! enclosures {
    ($($name:ident $start:literal $end:literal)*) => {$(
        #[doc = concat!("The document [`inside`] `", $start, "` and `", $end, "`.")]
        ///
        /// ```
        /// # use genpretty::doclayout::*;
        #[doc = concat!("let text = render(&", stringify!($name), "(\"a\"), None);")]
        #[doc = concat!("assert_eq!(text, r#\"", $start, "a", $end, "\"#);")]
        /// ```
        pub fn $name(doc: impl Into<Doc>) -> Doc {
            inside($start, $end, doc)
        }
    )*};
}

enclosures! {
    parens "(" ")"
    brackets "[" "]"
    braces "{" "}"
    quotes "'" "'"
    double_quotes "\"" "\""
}
