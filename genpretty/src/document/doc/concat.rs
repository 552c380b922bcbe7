//! Documents one after another.
//!
//! A new branch for each `+` would be an allocation for each word. So `a + b` uses the first of
//! these rules that applies:
//!
//! | if | then | example |
//! |---|---|---|
//! | both are short text | the texts merge | `"a"` + `"b"` is `"ab"` |
//! | `a` is an unshared concatenation | `b` is appended | `[x, y]` + `z` is `[x, y, z]` |
//! | `b` is an unshared concatenation with room | `a` is prepended | `x` + `[y, z]` is `[x, y, z]` |
//! | otherwise | a new branch holds both | `x` + `y` is `[x, y]` |

use core::ops::{Add, AddAssign};
use core::{mem, slice};

use super::Doc;
use super::branch::{Branch, Op};
use super::handle::{Modifiers, Unpacked};
use super::measure::Measure;
use super::subdocs::{FEW, Subdocs, expected_len};

impl Doc {
    /// The documents one after another, with nothing between them.
    ///
    /// ```
    /// assert_eq!(genpretty::Doc::concat(["a", "b", "c"]).to_string(), "abc");
    /// ```
    pub fn concat(docs: impl IntoIterator<Item: Into<Doc>>) -> Self {
        let docs = docs.into_iter();
        let mut all = ConcatBuilder::new(expected_len(&docs));
        docs.for_each(|doc| all.push(doc.into()));
        all.finish()
    }

    /// The documents with `separator` between each two.
    ///
    /// ```
    /// assert_eq!(genpretty::Doc::join(["a", "b", "c"], ", ").to_string(), "a, b, c");
    /// ```
    pub fn join(docs: impl IntoIterator<Item: Into<Doc>>, separator: impl Into<Doc>) -> Self {
        let mut docs = docs.into_iter();
        let separator = separator.into();
        let parts = separator.small_concat().unwrap_or(slice::from_ref(&separator));
        let mut all = ConcatBuilder::new(expected_len(&docs).saturating_mul(1 + parts.len()));
        let Some(first) = docs.next() else { return Self::empty() };
        all.push(first.into());
        docs.for_each(|doc| {
            for part in parts {
                all.push(part.clone());
            }
            all.push(doc.into());
        });
        all.finish()
    }

    /// The children of a concatenation that is cheaper to copy than to point to.
    #[inline]
    fn small_concat(&self) -> Option<&[Doc]> {
        let branch = self.unmodified_branch()?;
        (matches!(branch.op, Op::Concat) && branch.children.len() <= FEW).then(|| &*branch.children)
    }

    /// Adds `next` to this document's own text, if both are short.
    #[inline]
    fn merge_short(&mut self, next: &Doc) -> bool {
        let (Unpacked::Short(text), Unpacked::Short(next)) = (self.unpack(), next.unpack()) else {
            return false;
        };
        let Some(both) = text.then(next) else { return false };
        *self = Self::of_short(both);
        true
    }

    /// This document and then `next`, reusing a branch of either document where possible.
    #[inline]
    fn then(mut self, mut next: Doc) -> Doc {
        if next.is_empty() || self.merge_short(&next) {
            return self;
        } else if self.is_empty_or_empty_text() {
            return next;
        } else if next.is_empty_or_empty_text() {
            return self;
        } else if let Some(branch) = self.unshared_concat() {
            branch.measure = branch.measure.then(next.measure());
            push_merging(&mut branch.children, next);
            return self;
        }
        let whole = self.measure().deeper().then(next.measure());
        match next.concat_with_room_in_front() {
            Some(branch) => {
                branch.measure = whole;
                branch.children.push_front(self);
                next
            }
            None => Self::branch(Op::Concat, Subdocs::from([self, next]), whole),
        }
    }

    /// A concatenation that can take one more child at its front. Nesting distributes over
    /// concatenation, so the concatenation's own nesting moves to its children.
    #[inline]
    fn concat_with_room_in_front(&mut self) -> Option<&mut Branch> {
        let Unpacked::Branch(Modifiers { flags: 0, nest }, branch) = self.unpack() else {
            return None;
        };
        if !matches!(branch.op, Op::Concat) || !branch.children.has_room_in_front() {
            return None;
        }
        if nest != 0 {
            let columns = i8::try_from(nest).ok()?.into();
            let children = self.branch_mut()?.children.as_mut_slice();
            children.iter_mut().for_each(|child| child.add_nest(columns));
            self.set_modifiers(Modifiers::NONE);
        }
        self.branch_mut()
    }
}

#[inline(always)]
fn push_merging(children: &mut Subdocs, doc: Doc) {
    if !children.as_mut_slice().last_mut().is_some_and(|last| last.merge_short(&doc)) {
        children.push(doc);
    }
}

/// A concatenation that is being built.
struct ConcatBuilder {
    children: Subdocs,
    measure: Measure,
    /// Whether an empty text was left out. If no child is added, the result is then the empty text
    /// and not the empty document.
    has_empty_text: bool,
}

impl ConcatBuilder {
    #[inline]
    fn new(expected: usize) -> Self {
        let children = Subdocs::with_capacity(expected);
        Self { children, measure: Measure::default(), has_empty_text: false }
    }

    /// Inlined so that a leaf is written once, from registers to its place.
    #[inline(always)]
    fn push(&mut self, doc: Doc) {
        if doc.is_empty_or_empty_text() {
            self.has_empty_text |= !doc.is_empty();
            return;
        }
        let next = doc.measure();
        self.measure =
            if self.children.is_empty() { next.deeper() } else { self.measure.then(next) };
        if doc.small_concat().is_some() {
            self.splice(doc);
        } else {
            push_merging(&mut self.children, doc);
        }
    }

    /// Adds the children of a concatenation, or the concatenation itself if it is shared.
    fn splice(&mut self, mut concat: Doc) {
        match concat.unshared_concat() {
            Some(branch) => {
                for child in branch.children.as_mut_slice() {
                    self.children.push(mem::take(child));
                }
            }
            None => self.children.push(concat),
        }
    }

    #[inline]
    fn finish(mut self) -> Doc {
        match self.children.as_mut_slice() {
            [] if self.has_empty_text => Doc::text(""),
            [] => Doc::empty(),
            [only] => mem::take(only),
            _ => {
                self.children.shrink();
                Doc::branch(Op::Concat, self.children, self.measure)
            }
        }
    }
}

impl<D: Into<Doc>> Add<D> for Doc {
    type Output = Self;

    #[inline]
    fn add(self, next: D) -> Self {
        self.then(next.into())
    }
}

impl<D: Into<Doc>> AddAssign<D> for Doc {
    #[inline]
    fn add_assign(&mut self, next: D) {
        let next = next.into();
        *self = mem::take(self).then(next);
    }
}

impl<D: Into<Doc>> Extend<D> for Doc {
    fn extend<I: IntoIterator<Item = D>>(&mut self, docs: I) {
        *self += Self::concat(docs);
    }
}

impl<D: Into<Doc>> FromIterator<D> for Doc {
    fn from_iter<I: IntoIterator<Item = D>>(docs: I) -> Self {
        Self::concat(docs)
    }
}

/// Documents, strings and chars one after another, as one [`Doc`].
///
/// ```
/// use genpretty::{Doc, docs};
///
/// let name = String::from("x");
/// let binding = docs!["let ", name, " =", docs![Doc::line(), "42"].nest(4), ';'].group();
/// assert_eq!(binding.render(80), "let x = 42;");
/// assert_eq!(binding.render(8), "let x =\n    42;");
/// ```
#[macro_export]
macro_rules! docs {
    () => { $crate::Doc::empty() };
    ($($doc:expr),+ $(,)?) => {
        $crate::Doc::concat([$(<$crate::Doc as ::core::convert::From<_>>::from($doc)),+])
    };
}
