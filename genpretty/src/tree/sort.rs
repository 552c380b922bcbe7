//! The natural order of printed values, and sorting a tree by it.
//!
//! A hash table's entries have no `Ord`, so they are ordered by how they print: numbers by value,
//! then strings, then names, and of two values with the same name by their children in turn. A run of
//! digits counts as a number.
//!
//! ```text
//! -20   2   10   "a2"   "a10"   Key(2)   Key(10)   None
//! ```

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::ops::Range;
use core::ptr;

use super::sort_key::{SortKey, sort_key};
use super::{Body, Id, Kind, Node, Tree};
use crate::digest::Digest;
use crate::stack::guarded;
use crate::tape::Order;
use crate::text::atom::{self, NumberKind};

/// For each node, the rule that is going to redact it. It may be empty.
pub(crate) type Masks<'m> = &'m [Option<usize>];

impl Tree {
    /// Sorts each group whose order means as little as `order` or less, and the groups `also`.
    /// Returns the *ties*: the ranges of `children` whose entries are equal apart from what is masked.
    pub(crate) fn sort(
        &mut self,
        order: Option<Order>,
        also: &[Id],
        masks: Masks<'_>,
    ) -> Vec<Range<usize>> {
        let has_order = |id: Id| {
            self.node(id).opening().zip(order).is_some_and(|(it, order)| it.order >= order)
        };
        let mut groups: Vec<Id> = (0..self.nodes.len() as Id).filter(|&id| has_order(id)).collect();
        groups.extend(also);
        groups.sort_unstable();
        groups.dedup();
        if groups.is_empty() || !self.is_graph() {
            return self.sort_groups(&groups, Comparison { masks, ..Comparison::PLAIN });
        }
        // To compare shared values by their text, those have to be in some fixed order first.
        let digests = self.graph_digests(&groups, masks);
        let by_digest = Comparison { masks, digests: &digests, presorted: None };
        self.sort_groups(&groups, by_digest);
        let presorted = self.clone();
        self.sort_groups(&groups, Comparison { presorted: Some(&presorted), ..by_digest })
    }

    /// Children come before parents, so what a comparison reads is sorted already, and each group is
    /// sorted once. Masked text orders the entries of a tie, so that a group which is numbered as a
    /// whole has one text however it was filled.
    fn sort_groups(&mut self, groups: &[Id], comparison: Comparison<'_>) -> Vec<Range<usize>> {
        let unmasked = Comparison { masks: &[], ..comparison };
        let mut ties = Vec::new();
        for &group in groups {
            let range = self.data(group).body.children();
            let item = |&id: &Id| {
                let entry = self.node(id);
                // In a graph, an entry is ordered by what its aliases stand for, which no key shows.
                let key =
                    if self.is_graph() { SortKey::NONE } else { sort_key(entry, comparison.masks) };
                (key, id)
            };
            let compare = |by: Comparison<'_>, a: &(SortKey, Id), b: &(SortKey, Id)| {
                by.entries(self.node(a.1), self.node(b.1))
            };
            let mut items: Vec<(SortKey, Id)> =
                self.children[range.clone()].iter().map(item).collect();
            items.sort_by_key(|&(key, _)| key);
            let mut start = range.start;
            for same_key in items.chunk_by_mut(|a, b| a.0 == b.0) {
                same_key.sort_by(|a, b| compare(comparison, a, b));
                for equal in same_key.chunk_by_mut(|a, b| compare(comparison, a, b).is_eq()) {
                    if equal.len() > 1 {
                        equal.sort_by(|a, b| compare(unmasked, a, b));
                        ties.push(start..start + equal.len());
                    }
                    start += equal.len();
                }
            }
            self.set_children(range.start, 0, items.into_iter().map(|(_, child)| child));
        }
        ties
    }

    /// Sorts a range of `children` by a key. Entries with equal keys keep their order.
    pub(super) fn sort_children(&mut self, range: Range<usize>, key: impl Fn(Node<'_>) -> usize) {
        let mut entries = self.children[range.clone()].to_vec();
        let first_position = self.data(entries[0]).position;
        entries.sort_by_key(|&entry| key(self.node(entry)));
        self.set_children(range.start, first_position, entries.into_iter());
    }

    fn set_children(
        &mut self,
        start: usize,
        first_position: Id,
        entries: impl Iterator<Item = Id>,
    ) {
        for (offset, entry) in entries.enumerate() {
            self.children[start + offset] = entry;
            self.nodes[entry as usize].position = first_position + offset as Id;
        }
    }

    /// Makes the braces in `Debug` text count as ordered.
    pub(crate) fn keep_order(&mut self) {
        for id in 0..self.nodes.len() as Id {
            self.change_order(
                id,
                |order| if order == Order::Unknown { Order::Kept } else { order },
            );
        }
    }

    pub(super) fn change_order(&mut self, group: Id, change: impl FnOnce(Order) -> Order) {
        if let Body::Group { opening, .. } = &mut self.nodes[group as usize].body {
            opening.order = change(opening.order);
        }
    }
}

/// Compares two values, which may be in different trees. They are equal if they print alike.
#[cfg(feature = "diff")]
pub(crate) fn compare(a: Node<'_>, b: Node<'_>) -> Ordering {
    Comparison::PLAIN.values(a, b)
}

#[derive(Clone, Copy)]
struct Comparison<'c> {
    masks: Masks<'c>,
    /// In a graph, what aliases are ordered by.
    digests: &'c [Digest],
    /// A copy of the graph. With it, an alias compares as its value there, and only the aliases in
    /// that go by their digests, so a comparison ends even in a cycle.
    presorted: Option<&'c Tree>,
}

impl<'c> Comparison<'c> {
    const PLAIN: Self = Self { masks: &[], digests: &[], presorted: None };

    fn entries(&self, a: Node<'c>, b: Node<'c>) -> Ordering {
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::view::pretty;

    #[test]
    fn keys_never_contradict_the_comparison() {
        let long = |digit: &str| digit.repeat(300);
        let atoms = [
            "0",
            "-0.0",
            "7",
            "007",
            "0x10",
            "1e3",
            "-3",
            "NaN",
            "9007199254740993",
            "9007199254740992",
            "\"\"",
            "\"a\"",
            "\"a b\"",
            "\"a9\"",
            "\"a09x\"",
            "\"a10\"",
            "\"a:\"",
            "\"a0\"",
            "'a'",
            "a\0b",
            "a",
            "a/",
            "None",
            "Key(2)",
            "Key(10)",
            "Key2 { a: 1 }",
            "[]",
            "[1]",
            "<cycle>",
            "a: 1",
            "2: b",
            "abcdefghijklm12",
            "abcdefghijklm9",
            &["x", &long("1")].concat(),
            &["x", &long("2")[..280]].concat(),
        ];
        let text = alloc::format!("[{}]", atoms.join(", "));
        let tree = crate::view::debug(&format_args!("{text}")).tree();
        assert_eq!(tree.root().children().len(), atoms.len(), "{}", pretty(&tree));
        let masks: Vec<_> =
            (0..tree.nodes.len()).map(|id| (id % 7 == 0).then_some(id % 2)).collect();
        for masks in [&masks[..], &[]] {
            for (a, b) in
                tree.root().children().flat_map(|a| tree.root().children().map(move |b| (a, b)))
            {
                let by_keys = sort_key(a, masks).cmp(&sort_key(b, masks));
                let in_full = Comparison { masks, ..Comparison::PLAIN }.entries(a, b);
                assert!(by_keys.is_eq() || by_keys == in_full, "{a} and {b}");
            }
        }
    }
}
