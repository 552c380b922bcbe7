//! Trees with shared values, for `shared_once`.
//!
//! While such a tree is sorted and redacted, it is a graph. Each place that holds a shared value
//! has an *alias*, and the value itself has no parent. `unfold` then moves the value to the first
//! of its places that is printed. If later places are printed too, the value gets an *anchor* and
//! those places become references:
//!
//! ```text
//! graph      (→a, →b, →a)     a = [1]   b = 2
//! unfolded   (&1 [1], 2, *1)
//! ```

use alloc::format;
use alloc::vec;
use alloc::vec::Vec;
use core::mem::take;
use core::num::NonZeroU32;

use super::order::Masks;
use super::{Body, Data, Id, Node, Notes, Tree};
use crate::digest::Digest;

/// For sorting, two shared values count as equal if they agree through this many levels of aliases.
const MAX_ROUNDS: usize = 32;

impl<'t> Node<'t> {
    /// The value that the node stands for if it is an alias, and otherwise the node itself.
    pub(crate) fn resolved(self) -> Node<'t> {
        match *self.body() {
            Body::Alias(number) => self.tree.node(self.tree.shared[number as usize]),
            _ => self,
        }
    }

    /// The node and its descendants, with children and keys before their parents.
    fn children_first(self) -> Vec<Id> {
        let mut order = vec![self.id];
        let mut visited = 0;
        while let Some(&id) = order.get(visited) {
            let node = self.tree.node(id);
            order.extend(node.children().chain(node.key()).map(Node::id));
            visited += 1;
        }
        order.reverse();
        order
    }
}

impl Tree {
    pub(crate) fn is_graph(&self) -> bool {
        !self.shared.is_empty()
    }

    /// Makes a plain tree of a graph, for a print with these limits.
    pub(crate) fn unfold(&mut self, max_depth: usize, max_items: usize) {
        if self.is_graph() {
            self.unfold_graph(max_depth, max_items);
        }
    }

    /// As `unfold`, and returns the id that each node had in the graph.
    pub(super) fn unfold_graph(&mut self, max_depth: usize, max_items: usize) -> Vec<Id> {
        let (aliases, counts) = self.printed_aliases(max_depth, max_items);
        // For each value: `None` until it has been moved to a place, and then its anchor, if any.
        let mut moved: Vec<Option<Option<NonZeroU32>>> = vec![None; self.nodes.len()];
        let mut anchors = (1..).filter_map(NonZeroU32::new);
        for alias in aliases {
            let value = self.node(alias).resolved().id;
            if let Some(Some(anchor)) = moved[value as usize] {
                self.replace_node(alias, &format!("*{anchor}"));
                continue;
            }
            let anchor = if counts[value as usize] > 1 { anchors.next() } else { None };
            moved[value as usize] = Some(anchor);
            self.move_value(value, alias, anchor);
        }
        for id in 0..self.nodes.len() as Id {
            if matches!(self.data(id).body, Body::Alias(_)) {
                self.replace_node(id, "..");
            }
        }
        self.shared.clear();
        self.put_children_first(self.root().id)
    }

    /// The aliases that the limits let through, in printed order, and the count of those aliases
    /// for each value.
    fn printed_aliases(&self, max_depth: usize, max_items: usize) -> (Vec<Id>, Vec<u32>) {
        let mut aliases = Vec::new();
        let mut counts = vec![0_u32; self.nodes.len()];
        let mut to_visit = vec![(self.root(), 0, max_items)];
        while let Some((place, depth, max_items)) = to_visit.pop() {
            let node = place.resolved();
            if node.id != place.id {
                aliases.push(place.id);
                counts[node.id as usize] += 1;
                if counts[node.id as usize] > 1 {
                    continue;
                }
            }
            // The limit of a field holds at any depth of the field's value.
            let max_items = max_items.min(place.limits().min(node.limits()).max_items());
            let shown = match node.opening() {
                Some(_) if depth >= max_depth => 0,
                Some(opening) if opening.shape.is_collection() => max_items,
                _ => usize::MAX,
            };
            let inner_depth = depth + usize::from(node.opening().is_some());
            for child in node.children().take(shown).rev() {
                to_visit.push((child, inner_depth, max_items));
                to_visit.extend(child.key().map(|key| (key, inner_depth, max_items)));
            }
        }
        (aliases, counts)
    }

    pub(super) fn move_value(&mut self, value: Id, alias: Id, anchor: Option<NonZeroU32>) {
        let Data { kind, text, body, notes, .. } = self.data(value).clone();
        for &child in &self.children[body.children()] {
            self.nodes[child as usize].parent = alias;
        }
        let place = &mut self.nodes[alias as usize];
        place.kind = kind;
        place.text = text;
        place.body = body;
        place.notes = Notes { anchor, ..place.notes.around(notes) };
        if place.notes.is_table {
            self.pass_table_to_rows(alias);
        }
    }

    /// Renumbers the nodes so that children come before parents again, and drops the nodes that the
    /// root does not reach. Returns the old id of each node.
    pub(super) fn put_children_first(&mut self, root: Id) -> Vec<Id> {
        let order = self.node(root).children_first();
        let mut new_ids = vec![0; self.nodes.len()];
        for (new_id, &id) in (0..).zip(&order) {
            new_ids[id as usize] = new_id;
        }
        let old_nodes = take(&mut self.nodes);
        for &id in &order {
            let mut data = old_nodes[id as usize].clone();
            data.parent = new_ids[data.parent as usize];
            data.key = data.key.map(|key| new_ids[key as usize]);
            self.nodes.push(data);
        }
        for child in &mut self.children {
            *child = new_ids[*child as usize];
        }
        order
    }

    /// Copies a value of a graph into this tree, without following the aliases in the value. The
    /// graph must have the same text as this tree. Returns the id in the graph of each added node;
    /// the value itself is the last.
    #[cfg(feature = "diff")]
    pub(super) fn add_copy_of(&mut self, value: Node<'_>) -> Vec<Id> {
        let originals = value.children_first();
        let copies: alloc::collections::BTreeMap<Id, Id> =
            originals.iter().copied().zip(self.nodes.len() as Id..).collect();
        for &original in &originals {
            let original = value.tree.node(original);
            let mut data = original.data().clone();
            data.parent = copies[&data.parent];
            data.key = data.key.map(|key| copies[&key]);
            if let Body::Group { children, .. } | Body::Parts(children) = &mut data.body {
                let start = self.children.len() as Id;
                self.children.extend(original.children().map(|child| copies[&child.id]));
                *children = start..self.children.len() as Id;
            }
            self.nodes.push(data);
        }
        originals
    }

    /// For each node, a digest of what it holds that does not depend on the order of the groups to sort.
    ///
    /// A cycle has no first node to start from, so the digests are refined in rounds. In each round
    /// an alias takes the digest that its value had in the round before. The rounds end when one of
    /// them distinguishes no more values.
    pub(super) fn graph_digests(&self, to_sort: &[Id], masks: Masks<'_>) -> Vec<Digest> {
        let mut digests = vec![Digest::default(); self.nodes.len()];
        let mut distinct = 0;
        for _ in 0..MAX_ROUNDS {
            let before = digests.clone();
            for id in 0..self.nodes.len() {
                let node = self.node(id as Id);
                digests[id] = match (masks.get(id), node.body()) {
                    (Some(Some(_)), _) => Digest::default(),
                    (_, Body::Alias(_)) => before[node.resolved().id as usize],
                    _ => digest_of(node, to_sort.binary_search(&node.id).is_ok(), &digests),
                };
            }
            let mut of_shared: Vec<_> =
                self.shared.iter().map(|&id| digests[id as usize]).collect();
            of_shared.sort_unstable();
            of_shared.dedup();
            if of_shared.len() <= distinct {
                break;
            }
            distinct = of_shared.len();
        }
        digests
    }
}

fn digest_of(node: Node<'_>, is_to_be_sorted: bool, digests: &[Digest]) -> Digest {
    let of_entry = |child: Node<'_>| {
        let key = child.key().map_or(0, |key| digests[key.id as usize].get());
        digests[child.id as usize].with(key).get()
    };
    let head = Digest::of(node.raw().as_bytes()).with(node.kind() as u64);
    if is_to_be_sorted {
        head.with(node.children().map(of_entry).fold(0, u64::wrapping_add))
    } else {
        node.children().map(of_entry).fold(head, Digest::with)
    }
}
