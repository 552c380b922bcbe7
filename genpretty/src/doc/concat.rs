//! Documents one after another.

use core::mem;
use core::ops::{Add, AddAssign};

use super::Doc;
use super::children::{Children, FEW};
use super::measure::Measure;
use super::repr::{Op, Repr};

impl Doc {
    /// The documents one after another, with nothing between them.
    ///
    /// ```
    /// assert_eq!(genpretty::Doc::concat(["a", "b", "c"]).to_string(), "abc");
    /// ```
    pub fn concat(docs: impl IntoIterator<Item: Into<Doc>>) -> Self {
        let docs = docs.into_iter();
        let mut all = Sequence::new(docs.size_hint().0);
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
        let parts = separator.small_concat().unwrap_or(core::slice::from_ref(&separator));
        let mut all = Sequence::new(docs.size_hint().0.saturating_mul(1 + parts.len()));
        let Some(first) = docs.next() else { return Self::empty() };
        all.push(first.into());
        for doc in docs {
            parts.iter().for_each(|part| all.push(part.clone()));
            all.push(doc.into());
        }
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
        match (&mut self.0, &next.0) {
            (Repr::Short(text), Repr::Short(next)) => text.append(next),
            _ => false,
        }
    }

    fn append(&mut self, next: Doc) {
        if next.is_empty() || self.absorb(&next) {
            return;
        }
        if self.is_nothing() {
            *self = next;
        } else if next.is_nothing() {
        } else if let Some((measure, branch)) = self.open_concat() {
            *measure = measure.then(next.measure());
            push_merging(&mut branch.children, next);
        } else {
            let measure = self.measure().deeper().then(next.measure());
            *self = Self::branch(Op::Concat, Children::from([mem::take(self), next]), measure);
        }
    }
}

#[inline]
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
        // An iterator's hint is no promise, and its items may merge.
        let children = Children::with_capacity(expected.min(1 << 12));
        Self { children, measure: Measure::default(), has_empty_text: false }
    }

    fn push(&mut self, mut doc: Doc) {
        if doc.is_nothing() {
            self.has_empty_text |= !doc.is_empty();
            return;
        }
        let next = doc.measure();
        self.measure =
            if self.children.is_empty() { next.deeper() } else { self.measure.then(next) };
        if doc.small_concat().is_some()
            && let Some((_, branch)) = doc.open_concat()
        {
            for child in branch.children.as_mut_slice() {
                push_merging(&mut self.children, mem::take(child));
            }
        } else {
            push_merging(&mut self.children, doc);
        }
    }

    fn finish(mut self) -> Doc {
        match self.children.as_mut_slice() {
            [] if self.has_empty_text => Doc::text(""),
            [] => Doc::empty(),
            [only] => mem::take(only),
            _ => {
                self.children.shrink_to_fit();
                Doc::branch(Op::Concat, self.children, self.measure)
            }
        }
    }
}

impl<D: Into<Doc>> Add<D> for Doc {
    type Output = Self;

    #[inline]
    fn add(mut self, next: D) -> Self {
        self.append(next.into());
        self
    }
}

impl<D: Into<Doc>> AddAssign<D> for Doc {
    #[inline]
    fn add_assign(&mut self, next: D) {
        self.append(next.into());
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
