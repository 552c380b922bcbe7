//! Equality of documents.
//!
//! The same content can be stored in many shapes, since concatenation merges short texts and reuses
//! branches. So two trees are not compared node by node. Each tree is read from left to right as a
//! sequence. Text is compared byte by byte, across the boundaries of concatenations that are
//! neither grouped nor aligned. Breaks and all other branches must match one to one, at the same
//! total nesting.
//!
//! `("a" + line).nest(2) + "bc"` and `"a" + line.nest(2) + "b" + "c"` both read as `a`, a line
//! nested by 2, `b`, `c`, and so are equal.

use alloc::collections::{BTreeSet, VecDeque};
use alloc::vec;
use alloc::vec::Vec;
use core::{ptr, slice};

use super::Doc;
use super::branch::{Branch, Op};
use super::handle::{Modifiers, Unpacked};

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
    /// The pairs of sequences that are still to be compared.
    worklist: Vec<(&'a [Doc], &'a [Doc])>,
    /// The pairs of branches that were already visited. A shared branch can be reached along many
    /// paths.
    seen: BTreeSet<(*const Branch, *const Branch)>,
}

impl<'a> Comparison<'a> {
    /// Adds two documents to the worklist. Returns false if their measures already show that they
    /// differ.
    fn add(&mut self, a: &'a Doc, b: &'a Doc) -> bool {
        self.worklist.push((slice::from_ref(a), slice::from_ref(b)));
        a.is_empty() == b.is_empty() && a.flat_width() == b.flat_width() && a.head() == b.head()
    }

    fn run(&mut self) -> bool {
        while let Some((a, b)) = self.worklist.pop() {
            if !self.are_equal_sequences(Position::new(a), Position::new(b)) {
                return false;
            }
        }
        true
    }

    fn are_equal_sequences(&mut self, mut a: Position<'a>, mut b: Position<'a>) -> bool {
        loop {
            while let (Some(x), Some(y)) = (a.text.front(), b.text.front()) {
                if x != y {
                    return false;
                }
                a.text.pop_front();
                b.text.pop_front();
            }
            match (a.peek(), b.peek()) {
                // A branch that both documents share is equal to itself.
                (
                    Some((Unpacked::Branch(x_modifiers, x), x_nest)),
                    Some((Unpacked::Branch(y_modifiers, y), y_nest)),
                ) if ptr::eq(x, y)
                    && (x_modifiers.flags, x_nest) == (y_modifiers.flags, y_nest) => {}
                (Some(x), _) if a.enter(x) => continue,
                (_, Some(y)) if b.enter(y) => continue,
                (Some((x, x_nest)), Some((y, y_nest)))
                    if x_nest == y_nest && self.are_equal_nodes(x, y) => {}
                (None, None) => return a.text.is_empty() && b.text.is_empty(),
                _ => return false,
            }
            a.skip();
            b.skip();
        }
    }

    /// Compares two breaks or branches, ignoring their nesting. Their children go on the worklist.
    fn are_equal_nodes(&mut self, a: Unpacked<'a>, b: Unpacked<'a>) -> bool {
        match (a, b) {
            (Unpacked::Break(a_modifiers, a), Unpacked::Break(b_modifiers, b)) => {
                a_modifiers.flags == b_modifiers.flags && a == b
            }
            (Unpacked::Branch(a_modifiers, a), Unpacked::Branch(b_modifiers, b))
                if a_modifiers.flags == b_modifiers.flags && a.op == b.op =>
            {
                if !self.seen.insert((a, b)) {
                    true
                } else if a.op.is_positional() {
                    a.children.len() == b.children.len()
                        && a.children.iter().zip(&*b.children).all(|(a, b)| self.add(a, b))
                } else {
                    self.worklist.push((&a.children, &b.children));
                    true
                }
            }
            _ => false,
        }
    }
}

/// A place in a sequence of documents.
struct Position<'a> {
    /// What is left of the current text.
    text: VecDeque<u8>,
    /// The remaining children of each enclosing concatenation, with that concatenation's nesting.
    rest: Vec<(&'a [Doc], i64)>,
}

impl<'a> Position<'a> {
    fn new(docs: &'a [Doc]) -> Self {
        Self { text: VecDeque::new(), rest: vec![(docs, 0)] }
    }

    /// The next document with its total nesting, or `None` if text comes first.
    fn peek(&mut self) -> Option<(Unpacked<'a>, i64)> {
        while let Some(([], _)) = self.rest.last() {
            self.rest.pop();
        }
        let &(docs, around) = self.rest.last().filter(|_| self.text.is_empty())?;
        let modifiers = docs[0].modifiers().unwrap_or(Modifiers::NONE);
        let inherited = if modifiers.has(Modifiers::ALIGN) { 0 } else { around };
        Some((docs[0].unpack(), inherited + i64::from(modifiers.nest)))
    }

    fn skip(&mut self) {
        if let Some((docs, _)) = self.rest.last_mut() {
            *docs = &docs[1..];
        }
    }

    /// Enters the document that `peek` returned, if it is text or a concatenation that is neither
    /// grouped nor aligned. Returns whether the document was entered.
    fn enter(&mut self, (next, nest): (Unpacked<'a>, i64)) -> bool {
        let mut inside: &[Doc] = &[];
        match next {
            Unpacked::Empty => {}
            Unpacked::Short(text) => self.text.extend(&text.bytes()[..text.len()]),
            Unpacked::Long { bytes, .. } => self.text.extend(bytes),
            Unpacked::Branch(
                Modifiers { flags: 0, .. },
                Branch { op: Op::Concat, children, .. },
            ) => inside = children,
            _ => return false,
        }
        self.skip();
        self.rest.push((inside, nest));
        true
    }
}
