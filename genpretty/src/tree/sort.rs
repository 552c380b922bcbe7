//! Sorts the groups of a tree into the natural `order`.
//!
//! A group is sorted by the `sort_key` of each entry, and only entries with equal keys are compared
//! in full. Entries that differ only in masked text form a *tie*, which `redact` orders later:
//!
//! ```text
//! {B(2), A(▒), B(1), A(▒)}    the entries, with two masked ids
//! {A(▒), A(▒), B(2), B(1)}    by key, which holds only the name
//! {A(▒), A(▒), B(1), B(2)}    compared in full; the first two are a tie
//! ```

use alloc::vec::Vec;
use core::ops::Range;

use super::order::{Comparison, Masks};
use super::sort_key::{SortKey, sort_key};
use super::{Body, Id, Node, Tree};
use crate::tape::Order;

impl Tree {
    /// Sorts the groups `also`, and each group whose `Order` is `order` or a less meaningful one.
    /// Returns the *ties*: the ranges of `children` whose entries differ only in masked text.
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
        // Shared values can be compared by their text only once their own entries are in a fixed
        // order.
        let digests = self.graph_digests(&groups, masks);
        let by_digest = Comparison { masks, digests: &digests, presorted: None };
        self.sort_groups(&groups, by_digest);
        let presorted = self.clone();
        self.sort_groups(&groups, Comparison { presorted: Some(&presorted), ..by_digest })
    }

    /// Children come before parents, so a comparison reads only groups that are sorted already, and
    /// each group is sorted once. Within a tie, the masked text decides the order. A group that is
    /// numbered as a whole thus has the same text however it was filled.
    fn sort_groups(&mut self, groups: &[Id], comparison: Comparison<'_>) -> Vec<Range<usize>> {
        let unmasked = Comparison { masks: &[], ..comparison };
        let mut ties = Vec::new();
        for &group in groups {
            let range = self.data(group).body.children();
            let item = |&id: &Id| {
                let entry = self.node(id);
                // In a graph, an entry is ordered by the values of its aliases, which a key does
                // not hold.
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
