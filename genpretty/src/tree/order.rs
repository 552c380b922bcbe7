//! The natural order of printed values.
//!
//! A hash table's entries have no `Ord`, so they are ordered by how they print: numbers by value,
//! then strings, then names. Two values with the same name are ordered by their children in turn. A
//! run of digits counts as a number.
//!
//! ```text
//! -20   2   10   "a2"   "a10"   Key(2)   Key(10)   None
//! ```

use core::cmp::Ordering;
use core::ptr;

use super::{Body, Kind, Node, Tree};
use crate::digest::Digest;
use crate::stack::guarded;
use crate::text::atom::{self, NumberKind};

/// For each node, the rule that is going to redact it. The slice is empty if no rule redacts.
pub(crate) type Masks<'m> = &'m [Option<usize>];

/// Compares two values, which may be in different trees. They are equal if they print alike.
#[cfg(feature = "diff")]
pub(crate) fn compare(a: Node<'_>, b: Node<'_>) -> Ordering {
    Comparison::PLAIN.values(a, b)
}

#[derive(Clone, Copy)]
pub(super) struct Comparison<'c> {
    pub(super) masks: Masks<'c>,
    /// In a graph, the digest of each node, by which aliases are ordered.
    pub(super) digests: &'c [Digest],
    /// A sorted copy of the graph. If it is set, an alias compares as its value in the copy.
    /// Aliases inside that value compare by their digests, so a comparison ends even in a cycle.
    pub(super) presorted: Option<&'c Tree>,
}

impl<'c> Comparison<'c> {
    pub(super) const PLAIN: Self = Self { masks: &[], digests: &[], presorted: None };

    pub(super) fn entries(&self, a: Node<'c>, b: Node<'c>) -> Ordering {
        let keys = match (a.key(), b.key()) {
            (Some(a), Some(b)) => self.values(a, b),
            (a, b) => b.is_some().cmp(&a.is_some()),
        };
        keys.then_with(|| self.values(a, b))
    }

    fn values(&self, a: Node<'c>, b: Node<'c>) -> Ordering {
        let mask = |node: Node<'_>| self.masks.get(node.id as usize).copied().flatten();
        if mask(a).is_some() || mask(b).is_some() {
            return mask(a).cmp(&mask(b));
        }
        let (a, b) = (self.look_through(a), self.look_through(b));
        if a.id == b.id && ptr::eq(a.tree, b.tree) {
            return Ordering::Equal;
        }
        let heads = rank(a).cmp(&rank(b)).then_with(|| match (a.kind(), a.body()) {
            (_, Body::Alias(_)) => self.digests[a.id as usize].cmp(&self.digests[b.id as usize]),
            (Kind::Number, _) => compare_numbers(a.raw(), b.raw()),
            (Kind::Doc, _) => natural(&a.one_line(), &b.one_line()),
            _ => natural(head(a), head(b)),
        });
        let children = || {
            let mut pairs = a.children().zip(b.children()).map(|(a, b)| self.entries(a, b));
            pairs.find(|order| order.is_ne()).unwrap_or(a.children().len().cmp(&b.children().len()))
        };
        let are_atoms = matches!((a.body(), b.body()), (Body::Atom, Body::Atom));
        heads
            .then_with(|| (a.kind() as u8).cmp(&(b.kind() as u8)))
            .then_with(|| if are_atoms { Ordering::Equal } else { guarded(children) })
            .then_with(|| a.is_non_exhaustive().cmp(&b.is_non_exhaustive()))
            .then_with(|| a.raw().cmp(b.raw()))
    }

    fn look_through(&self, node: Node<'c>) -> Node<'c> {
        match (self.presorted, node.body()) {
            (Some(copy), Body::Alias(_)) if !ptr::eq(node.tree, copy) => {
                copy.node(node.id).resolved()
            }
            _ => node,
        }
    }
}

pub(super) fn rank(node: Node<'_>) -> u8 {
    match node.kind() {
        Kind::Number => 0,
        Kind::String | Kind::Char => 1,
        Kind::Doc => 3,
        Kind::Marker if matches!(node.body(), Body::Alias(_)) => 5,
        Kind::Marker => 4,
        _ => 2,
    }
}

/// The text that a value is ordered by before its children are.
pub(super) fn head(node: Node<'_>) -> &str {
    match node.kind() {
        // Without its closing quote, "a" comes before "a b".
        Kind::String | Kind::Char => &node.raw()[..node.raw().len() - 1],
        _ if node.is_container() => node.full_name(),
        _ => node.raw(),
    }
}

/// Orders by value. Integers too close for a float to tell apart go by their digits.
fn compare_numbers(a: &str, b: &str) -> Ordering {
    let kinds = [a, b].map(|text| atom::number(text.as_bytes()));
    let exactly = || {
        let by_digits = a.len().cmp(&b.len()).then_with(|| a.cmp(b));
        if a.starts_with('-') { by_digits.reverse() } else { by_digits }
    };
    let is_natural = |text: &str| matches!(text.as_bytes(), [b'1'..=b'9', ..]);
    if kinds == [Some(NumberKind::Integer); 2] && is_natural(a) && is_natural(b) {
        return exactly();
    }
    let [x, y] = [a, b].map(|text| atom::float(text).unwrap_or(f64::INFINITY));
    let [a_kind, b_kind] = kinds.map(|kind| kind.map(|kind| kind as u8));
    x.total_cmp(&y).then(a_kind.cmp(&b_kind)).then_with(exactly)
}

/// Orders text with each run of digits taken as a number.
fn natural(a: &str, b: &str) -> Ordering {
    let (mut a, mut b) = (a.as_bytes(), b.as_bytes());
    while let (Some(x), Some(y)) = (a.first(), b.first()) {
        let order = if x.is_ascii_digit() && y.is_ascii_digit() {
            let (x, after_x) = split_number(a);
            let (y, after_y) = split_number(b);
            (a, b) = (after_x, after_y);
            x.len().cmp(&y.len()).then_with(|| x.cmp(y))
        } else {
            (a, b) = (&a[1..], &b[1..]);
            x.cmp(y)
        };
        if order.is_ne() {
            return order;
        }
    }
    a.len().cmp(&b.len())
}

/// The digits that the text starts with, without leading zeros, and what follows them.
pub(super) fn split_number(text: &[u8]) -> (&[u8], &[u8]) {
    let zeros = text.iter().take_while(|&&byte| byte == b'0').count();
    let text = &text[zeros..];
    text.split_at(text.iter().take_while(|byte| byte.is_ascii_digit()).count())
}
