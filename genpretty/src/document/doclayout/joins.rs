//! Documents with blank space between them.

use super::atoms::{blankline, cr, space};
use super::queries::is_empty;
use crate::document::doc::Doc;

/// `a <+> b`: the two with a [`space`] between, unless one is empty.
///
/// ```
/// # use genpretty::doclayout::*;
/// assert_eq!(render(&beside_space("a", "b"), None), "a b");
/// ```
pub fn beside_space(a: impl Into<Doc>, b: impl Into<Doc>) -> Doc {
    hsep([a.into(), b.into()])
}

/// `a $$ b`: the two with a [`cr`] between, unless one is empty.
///
/// ```
/// # use genpretty::doclayout::*;
/// assert_eq!(render(&above("a", "b"), None), "a\nb");
/// ```
pub fn above(a: impl Into<Doc>, b: impl Into<Doc>) -> Doc {
    vcat([a.into(), b.into()])
}

/// `a $+$ b`: the two with a [`blankline`] between, unless one is empty.
///
/// ```
/// # use genpretty::doclayout::*;
/// assert_eq!(render(&above_blank("a", "b"), None), "a\n\nb");
/// ```
pub fn above_blank(a: impl Into<Doc>, b: impl Into<Doc>) -> Doc {
    vsep([a.into(), b.into()])
}

/// The documents that are not empty, with a [`space`] between each two.
///
/// ```
/// # use genpretty::doclayout::*;
/// assert_eq!(render(&hsep(["a", "", "b", "c"]), Some(3)), "a b\nc");
/// ```
pub fn hsep(docs: impl IntoIterator<Item: Into<Doc>>) -> Doc {
    separated(docs, &space())
}

/// The documents that are not empty, with a [`cr`] between each two.
///
/// ```
/// # use genpretty::doclayout::*;
/// assert_eq!(render(&vcat(["a", "", "b"]), None), "a\nb");
/// ```
pub fn vcat(docs: impl IntoIterator<Item: Into<Doc>>) -> Doc {
    separated(docs, &cr())
}

/// The documents that are not empty, with a [`blankline`] between each two.
///
/// ```
/// # use genpretty::doclayout::*;
/// assert_eq!(render(&vsep(["a", "", "b"]), None), "a\n\nb");
/// ```
pub fn vsep(docs: impl IntoIterator<Item: Into<Doc>>) -> Doc {
    separated(docs, &blankline())
}

fn separated(docs: impl IntoIterator<Item: Into<Doc>>, separator: &Doc) -> Doc {
    Doc::join(docs.into_iter().map(Into::into).filter(|doc| !is_empty(doc)), separator)
}
