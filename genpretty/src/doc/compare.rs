//! Equality of documents.

use alloc::collections::BTreeSet;
use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;
use core::slice;

use super::Doc;
use super::repr::{Branch, Op, Repr};

/// Documents are equal if they have the same text, breaks and structure, however their
/// concatenations were bracketed or their text was cut up. An annotation is equal only to its own
/// clones.
///
/// ```
/// use genpretty::Doc;
///
/// assert_eq!(Doc::text("a") + "b" + Doc::line(), Doc::text("ab") + Doc::line());
/// assert_ne!(Doc::line(), Doc::hard_line());
/// ```
impl PartialEq for Doc {
    fn eq(&self, other: &Self) -> bool {
        let mut comparison = Comparison::default();
        comparison.add(self, other) && comparison.run()
    }
}

impl Eq for Doc {}

#[derive(Default)]
struct Comparison<'a> {
    waiting: Vec<(&'a [Doc], &'a [Doc])>,
    /// The pairs of shared branches already met, which may be reached along many paths.
    seen: BTreeSet<(*const Branch, *const Branch)>,
}

impl<'a> Comparison<'a> {
    fn add(&mut self, a: &'a Doc, b: &'a Doc) -> bool {
        self.waiting.push((slice::from_ref(a), slice::from_ref(b)));
        a.is_empty() == b.is_empty() && a.flat_width() == b.flat_width() && a.head() == b.head()
    }

    fn run(&mut self) -> bool {
        while let Some((a, b)) = self.waiting.pop() {
            if !self.sequences(Cursor::new(a), Cursor::new(b)) {
                return false;
            }
        }
        true
    }

    fn sequences(&mut self, mut a: Cursor<'a>, mut b: Cursor<'a>) -> bool {
        loop {
            let common = a.text.len().min(b.text.len());
            if a.text[..common] != b.text[..common] {
                return false;
            }
            (a.text, b.text) = (&a.text[common..], &b.text[common..]);
            match (a.peek(), b.peek()) {
                (Some(x), Some(y)) if same_handle(x, y) => {
                    a.skip();
                    b.skip();
                }
                (Some(x), _) if a.enter(x) => {}
                (_, Some(y)) if b.enter(y) => {}
                (Some(x), Some(y)) if self.nodes(x, y) => {
                    a.skip();
                    b.skip();
                }
                (None, None) => return a.text.is_empty() && b.text.is_empty(),
                _ => return false,
            }
        }
    }

    /// Compares two breaks or branches, leaving their children for later.
    fn nodes(&mut self, a: &'a Doc, b: &'a Doc) -> bool {
        match (&a.0, &b.0) {
            (Repr::Break { wrap, kind }, Repr::Break { wrap: other_wrap, kind: other }) => {
                wrap == other_wrap && kind == other
            }
            (
                Repr::Branch { wrap, branch: a, .. },
                Repr::Branch { wrap: other_wrap, branch: b, .. },
            ) if wrap == other_wrap && a.op == b.op => {
                if !self.seen.insert((Arc::as_ptr(a), Arc::as_ptr(b))) {
                    true
                } else if a.op.is_positional() {
                    a.children.len() == b.children.len()
                        && a.children.iter().zip(&*b.children).all(|(a, b)| self.add(a, b))
                } else {
                    self.waiting.push((&a.children, &b.children));
                    true
                }
            }
            _ => false,
        }
    }
}

fn same_handle(a: &Doc, b: &Doc) -> bool {
    matches!((&a.0, &b.0),
        (Repr::Branch { wrap, branch, .. }, Repr::Branch { wrap: other_wrap, branch: other, .. })
            if wrap == other_wrap && Arc::ptr_eq(branch, other))
}

/// A place in a sequence of documents.
struct Cursor<'a> {
    /// What is left of the current text.
    text: &'a [u8],
    rest: Vec<&'a [Doc]>,
}

impl<'a> Cursor<'a> {
    fn new(docs: &'a [Doc]) -> Self {
        Self { text: &[], rest: vec![docs] }
    }

    /// The next document, unless there is text before it.
    fn peek(&mut self) -> Option<&'a Doc> {
        while self.rest.pop_if(|docs| docs.is_empty()).is_some() {}
        self.rest.last().and_then(|docs| docs.first()).filter(|_| self.text.is_empty())
    }

    fn skip(&mut self) {
        if let Some(docs) = self.rest.last_mut() {
            *docs = &docs[1..];
        }
    }

    /// Moves into the next document, `doc`, if it is text or a bare concatenation.
    fn enter(&mut self, doc: &'a Doc) -> bool {
        let (text, children): (&[u8], &[Doc]) = match (doc.as_text(), doc.as_bare()) {
            (Some((text, _)), _) => (text, &[]),
            (_, Some(Branch { op: Op::Concat, children })) => (&[], children),
            _ if doc.is_empty() => (&[], &[]),
            _ => return false,
        };
        self.skip();
        self.text = text;
        self.rest.push(children);
        true
    }
}
