//! Documents beside and above each other.

use alloc::vec::Vec;

use crate::document::doc::{Doc, Join};

/// `a <> b`: `b` at the end of the last line of `a`. The later lines of `b` move with it.
///
/// ```
/// # use genpretty::hughes::*;
/// assert_eq!(render(&beside("ab", above("c", "d"))), "abc\n  d");
/// ```
pub fn beside(a: impl Into<Doc>, b: impl Into<Doc>) -> Doc {
    hcat([a.into(), b.into()])
}

/// `a <+> b`: as [`beside`], with a space between unless one of them is empty.
///
/// ```
/// # use genpretty::hughes::*;
/// assert_eq!(render(&beside_space("a", "b")), "a b");
/// ```
pub fn beside_space(a: impl Into<Doc>, b: impl Into<Doc>) -> Doc {
    hsep([a.into(), b.into()])
}

/// `a $$ b`: `a` above `b`. If the last line of `a` ends before the column where `b` starts, the
/// two overlap: `b` starts on that line.
///
/// ```
/// # use genpretty::hughes::*;
/// assert_eq!(render(&above("long", nest(4, "b"))), "long\n    b");
/// assert_eq!(render(&above("a", nest(4, "b"))), "a   b");
/// ```
pub fn above(a: impl Into<Doc>, b: impl Into<Doc>) -> Doc {
    vcat([a.into(), b.into()])
}

/// `a $+$ b`: `a` above `b`, never on one line.
///
/// ```
/// # use genpretty::hughes::*;
/// assert_eq!(render(&above_no_overlap("a", nest(4, "b"))), "a\n    b");
/// ```
pub fn above_no_overlap(a: impl Into<Doc>, b: impl Into<Doc>) -> Doc {
    joined(Join::AboveNoOverlap, [a.into(), b.into()])
}

/// The documents [`beside`] each other.
///
/// ```
/// # use genpretty::hughes::*;
/// assert_eq!(render(&hcat(["a", "b", "c"])), "abc");
/// ```
pub fn hcat(docs: impl IntoIterator<Item: Into<Doc>>) -> Doc {
    in_a_row(docs, "")
}

/// The documents [`beside`] each other, with spaces between.
///
/// ```
/// # use genpretty::hughes::*;
/// assert_eq!(render(&hsep(["a", "b", "c"])), "a b c");
/// ```
pub fn hsep(docs: impl IntoIterator<Item: Into<Doc>>) -> Doc {
    in_a_row(docs, " ")
}

/// The documents [`above`] each other.
///
/// ```
/// # use genpretty::hughes::*;
/// assert_eq!(render(&vcat(["a", "b", "c"])), "a\nb\nc");
/// ```
pub fn vcat(docs: impl IntoIterator<Item: Into<Doc>>) -> Doc {
    joined(Join::Above, docs)
}

/// [`hsep`] if the result is a single line that fits, otherwise [`vcat`].
///
/// ```
/// # use genpretty::hughes::*;
/// assert_eq!(sep(["a", "b", "c"]).render(5), "a b c");
/// assert_eq!(sep(["a", "b", "c"]).render(4), "a\nb\nc");
/// ```
pub fn sep(docs: impl IntoIterator<Item: Into<Doc>>) -> Doc {
    joined(Join::Sep, docs)
}

/// [`hcat`] if the result is a single line that fits, otherwise [`vcat`].
///
/// ```
/// # use genpretty::hughes::*;
/// assert_eq!(cat(["a", "b", "c"]).render(3), "abc");
/// assert_eq!(cat(["a", "b", "c"]).render(2), "a\nb\nc");
/// ```
pub fn cat(docs: impl IntoIterator<Item: Into<Doc>>) -> Doc {
    joined(Join::Cat, docs)
}

/// As many documents on each line as fit, with spaces between.
///
/// ```
/// # use genpretty::hughes::*;
/// assert_eq!(fsep(["a", "b", "c"]).render(4), "a b\nc");
/// ```
pub fn fsep(docs: impl IntoIterator<Item: Into<Doc>>) -> Doc {
    joined(Join::Fsep, docs)
}

/// As many documents on each line as fit, with nothing between.
///
/// ```
/// # use genpretty::hughes::*;
/// assert_eq!(fcat(["a", "b", "c"]).render(2), "ab\nc");
/// ```
pub fn fcat(docs: impl IntoIterator<Item: Into<Doc>>) -> Doc {
    joined(Join::Fcat, docs)
}

/// Moves the whole document right by `columns`, or left if `columns` is negative, by at most
/// 32,767. Nesting has no effect on the second argument of [`beside`].
///
/// ```
/// # use genpretty::hughes::*;
/// assert_eq!(render(&nest(2, above("a", nest(-1, "b")))), "  a\n b");
/// ```
pub fn nest(columns: isize, doc: impl Into<Doc>) -> Doc {
    doc.into().shifted(columns)
}

/// `sep([head, nest(columns, body)])`.
///
/// ```
/// # use genpretty::hughes::*;
/// assert_eq!(hang("x =", 2, "value").render(9), "x = value");
/// assert_eq!(hang("x =", 2, "value").render(8), "x =\n  value");
/// ```
pub fn hang(head: impl Into<Doc>, columns: isize, body: impl Into<Doc>) -> Doc {
    sep([head.into(), nest(columns, body)])
}

/// The documents, each but the last with `mark` beside it.
///
/// ```
/// # use genpretty::hughes::*;
/// assert_eq!(render(&hsep(punctuate(comma(), ["a", "b", "c"]))), "a, b, c");
/// ```
#[must_use]
pub fn punctuate(mark: impl Into<Doc>, docs: impl IntoIterator<Item: Into<Doc>>) -> Vec<Doc> {
    let mark = mark.into();
    let mut docs: Vec<Doc> = docs.into_iter().map(Into::into).collect();
    for doc in docs.iter_mut().rev().skip(1) {
        *doc = beside(core::mem::take(doc), &mark);
    }
    docs
}

fn joined(join: Join, docs: impl IntoIterator<Item: Into<Doc>>) -> Doc {
    Doc::joined(join, docs.into_iter().map(Into::into))
}

fn in_a_row(docs: impl IntoIterator<Item: Into<Doc>>, gap: &str) -> Doc {
    let mut docs = docs.into_iter().map(Into::into).filter(|doc: &Doc| !doc.is_empty());
    let (lead, first) = docs.next().unwrap_or_default().into_lead_and_body();
    docs.fold(first, |row, doc| row + gap + doc.into_lead_and_body().1.align()).shifted(lead)
}
