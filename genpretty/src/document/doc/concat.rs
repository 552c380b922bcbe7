//! Documents one after another.

use core::ops::{Add, AddAssign};
use core::{mem, slice};

use super::Doc;
use super::branch::{Branch, Op};
use super::children::{Children, FEW, expected_len};
use super::handle::{View, Wrap};
use super::measure::Measure;

impl Doc {
    /// The documents one after another, with nothing between them.
    ///
    /// ```
    /// assert_eq!(genpretty::Doc::concat(["a", "b", "c"]).to_string(), "abc");
    /// ```
    pub fn concat(docs: impl IntoIterator<Item: Into<Doc>>) -> Self {
        let docs = docs.into_iter();
        let mut all = Sequence::new(expected_len(&docs));
        docs.for_each(|doc| all.push(doc.into()));
        all.finish()
    }

    /// The documents with `separator` between each two.
    ///
    /// ```
    /// assert_eq!(genpretty::Doc::join(["a", "b", "c"], ", ").to_string(), "a, b, c");
    /// ```
    pub fn join(docs: impl IntoIterator<Item: Into<Doc>>, separator: impl Into<Doc>) -> Self {
        let (mut docs, separator) = (docs.into_iter(), separator.into());
        let parts = separator.small_concat().unwrap_or(slice::from_ref(&separator));
        let mut all = Sequence::new(expected_len(&docs).saturating_mul(1 + parts.len()));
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
        let branch = self.as_bare()?;
        (matches!(branch.op, Op::Concat) && branch.children.len() <= FEW).then(|| &*branch.children)
    }

    /// Adds `next` to this document's own text, if both are short.
    #[inline]
    fn absorb(&mut self, next: &Doc) -> bool {
        let (View::Short(text), View::Short(next)) = (self.view(), next.view()) else {
            return false;
        };
        let Some(both) = text.then(next) else { return false };
        *self = Self::of_short(both);
        true
    }

    /// This document and then `next`, in a branch that one of them has if that can be.
    #[inline]
    fn then(mut self, mut next: Doc) -> Doc {
        if next.is_empty() || self.absorb(&next) {
            return self;
        } else if self.is_nothing() {
            return next;
        } else if next.is_nothing() {
            return self;
        } else if let Some(branch) = self.open_concat() {
            branch.measure = branch.measure.then(next.measure());
            push_merging(&mut branch.children, next);
            return self;
        }
        let whole = self.measure().deeper().then(next.measure());
        match next.roomy_concat() {
            Some(branch) => {
                branch.measure = whole;
                branch.children.push_front(self);
                next
            }
            None => Self::branch(Op::Concat, Children::from([self, next]), whole),
        }
    }

    /// A concatenation that can take one more child at its front. Nesting distributes over
    /// concatenation, so any that it has moves to its children.
    #[inline]
    fn roomy_concat(&mut self) -> Option<&mut Branch> {
        let View::Branch(Wrap { flags: 0, nest }, Branch { op: Op::Concat, children, .. }) =
            self.view()
        else {
            return None;
        };
        if !children.has_room_in_front() {
            return None;
        }
        if nest != 0 {
            let columns = i8::try_from(nest).ok()?.into();
            let children = self.branch_mut()?.children.as_mut_slice();
            children.iter_mut().for_each(|child| child.add_nest(columns));
            self.set_wrap(Wrap::NONE);
        }
        self.branch_mut()
    }
}

#[inline(always)]
fn push_merging(children: &mut Children, doc: Doc) {
    if !children.as_mut_slice().last_mut().is_some_and(|last| last.absorb(&doc)) {
        children.push(doc);
    }
}

/// A concatenation that is being built.
struct Sequence {
    children: Children,
    measure: Measure,
    /// Whether an empty text was left out, which makes the whole more than the empty document.
    has_empty_text: bool,
}

impl Sequence {
    #[inline]
    fn new(expected: usize) -> Self {
        let children = Children::with_capacity(expected);
        Self { children, measure: Measure::default(), has_empty_text: false }
    }

    /// Inlined so that a leaf is written once, from registers to its place.
    #[inline(always)]
    fn push(&mut self, doc: Doc) {
        if doc.is_nothing() {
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

    fn splice(&mut self, mut concat: Doc) {
        match concat.open_concat() {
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
                self.children.trim();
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
