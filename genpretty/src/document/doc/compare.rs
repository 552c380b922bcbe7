//! Equality of documents.

use alloc::collections::{BTreeSet, VecDeque};
use alloc::vec;
use alloc::vec::Vec;
use core::{ptr, slice};

use super::Doc;
use super::branch::{Branch, Op};
use super::handle::{View, Wrap};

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
            while let (Some(x), Some(y)) = (a.text.front(), b.text.front()) {
                if x != y {
                    return false;
                }
                a.text.pop_front();
                b.text.pop_front();
            }
            match (a.peek(), b.peek()) {
                (
                    Some((View::Branch(x_wrap, x), x_nest)),
                    Some((View::Branch(y_wrap, y), y_nest)),
                ) if ptr::eq(x, y) && (x_wrap.flags, x_nest) == (y_wrap.flags, y_nest) => {}
                (Some(x), _) if a.enter(x) => continue,
                (_, Some(y)) if b.enter(y) => continue,
                (Some((x, x_nest)), Some((y, y_nest))) if x_nest == y_nest && self.nodes(x, y) => {}
                (None, None) => return a.text.is_empty() && b.text.is_empty(),
                _ => return false,
            }
            a.skip();
            b.skip();
        }
    }

    /// Compares two breaks or branches but for their nesting, leaving their children for later.
    fn nodes(&mut self, a: View<'a>, b: View<'a>) -> bool {
        match (a, b) {
            (View::Break(a_wrap, a), View::Break(b_wrap, b)) => {
                a_wrap.flags == b_wrap.flags && a == b
            }
            (View::Branch(a_wrap, a), View::Branch(b_wrap, b))
                if a_wrap.flags == b_wrap.flags && a.op == b.op =>
            {
                if !self.seen.insert((a, b)) {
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

/// A place in a sequence of documents.
struct Cursor<'a> {
    /// What is left of the current text.
    text: VecDeque<u8>,
    /// What is left of each concatenation around it, and how far that is nested.
    rest: Vec<(&'a [Doc], i64)>,
}

impl<'a> Cursor<'a> {
    fn new(docs: &'a [Doc]) -> Self {
        Self { text: VecDeque::new(), rest: vec![(docs, 0)] }
    }

    /// The next document and how far it is nested in all, unless there is text before it.
    fn peek(&mut self) -> Option<(View<'a>, i64)> {
        while let Some(([], _)) = self.rest.last() {
            self.rest.pop();
        }
        let &(docs, around) = self.rest.last().filter(|_| self.text.is_empty())?;
        let wrap = docs[0].wrap().unwrap_or(Wrap::NONE);
        Some((
            docs[0].view(),
            i64::from(wrap.nest) + if wrap.has(Wrap::ALIGN) { 0 } else { around },
        ))
    }

    fn skip(&mut self) {
        if let Some((docs, _)) = self.rest.last_mut() {
            *docs = &docs[1..];
        }
    }

    /// Moves into what `peek` gave, if it is text or a concatenation that is at most nested.
    fn enter(&mut self, (next, nest): (View<'a>, i64)) -> bool {
        let mut inside: &[Doc] = &[];
        match next {
            View::Empty => {}
            View::Short(text) => self.text.extend(&text.bytes()[..text.len()]),
            View::Long { bytes, .. } => self.text.extend(bytes),
            View::Branch(Wrap { flags: 0, .. }, Branch { op: Op::Concat, children, .. }) => {
                inside = children
            }
            _ => return false,
        }
        self.skip();
        self.rest.push((inside, nest));
        true
    }
}
