//! Makes sure that each pair of shared values is compared, and only once.
//!
//! A graph is walked as it prints: a shared value stands at its first place, and a reference such as
//! `*1` at the others. A reference has the digest of its value, so an equal pair needs no more work.
//! Any other pair with a reference in it is *pending* until the walk compares the same two values at
//! another place. If the walk never does, the reference is expanded and the walk starts again:
//!
//! ```text
//! (&1 [1], *1)   (&1 [2], *1)     one change: the second pair is the first again
//! (&1 [1], *1)   ([1], [2])       the left becomes `(&1 [1], [1])`, which has one change
//! ```

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec;
use alloc::vec::Vec;

use super::digest::{head, punctuation};
use super::side::SIDES;
use crate::tree::unfolded::{Origin, Unfolded};
use crate::tree::{Id, Node};

/// The most rounds of expansion. A pair that needs more is one change, unless it is identical.
const MAX_EXPANSIONS: usize = 64;

/// The state of one walk over two graphs. A pair of values is identified by its ids in the graphs.
pub(super) struct References<'t> {
    sides: &'t [Unfolded<'t>; 2],
    compared: BTreeSet<[Id; 2]>,
    /// For each pending pair of values, its first place in the unfolded trees.
    pending: BTreeMap<[Id; 2], [Id; 2]>,
    may_expand: bool,
}

impl<'t> References<'t> {
    /// For the walk that follows `expansions` rounds of expansion.
    pub(super) fn new(sides: &'t [Unfolded<'t>; 2], expansions: usize) -> Self {
        let may_expand = expansions < MAX_EXPANSIONS;
        Self { sides, compared: BTreeSet::new(), pending: BTreeMap::new(), may_expand }
    }

    fn origins(&self, nodes: [Node<'_>; 2]) -> [Origin; 2] {
        SIDES.map(|side| self.sides[side].origins[nodes[side].id() as usize])
    }

    /// The nodes of the graphs that two nodes of the unfolded trees stand for.
    pub(super) fn values_of(&self, nodes: [Node<'_>; 2]) -> [Node<'t>; 2] {
        let origins = self.origins(nodes);
        SIDES.map(|side| self.sides[side].graph.node(origins[side].node))
    }

    /// Records two nodes that may differ, and returns whether the walk is to compare them here.
    pub(super) fn visit(&mut self, nodes: [Node<'_>; 2]) -> bool {
        let origins = self.origins(nodes);
        let values = origins.map(|origin| origin.node);
        if origins.iter().all(|origin| !origin.is_reference) {
            self.compared.insert(values);
            self.pending.remove(&values);
            return true;
        }
        if !self.may_expand {
            return !self.are_identical(self.values_of(nodes));
        }
        if !self.compared.contains(&values) {
            self.pending.entry(values).or_insert(nodes.map(Node::id));
        }
        false
    }

    /// Whether two values of the graphs have the same text along every path, with no option applied.
    /// A pair that was compared before is skipped, since any change in it is already reported.
    fn are_identical(&mut self, values: [Node<'t>; 2]) -> bool {
        let summary = |node: Node<'t>| {
            let doc = node.embedded().map(|_| node.one_line());
            (head(node), node.raw(), doc, punctuation(node), node.children().len())
        };
        let mut to_visit = vec![values];
        while let Some(places) = to_visit.pop() {
            let [left, right] = places.map(Node::resolved);
            if !self.compared.insert([left.id(), right.id()]) {
                continue;
            }
            if summary(left) != summary(right) {
                return false;
            }
            for (left, right) in left.children().zip(right.children()) {
                match (left.key(), right.key()) {
                    (Some(left), Some(right)) => to_visit.push([left, right]),
                    (None, None) => {}
                    _ => return false,
                }
                to_visit.push([left, right]);
            }
        }
        true
    }

    /// The places whose references have to be expanded before the next walk.
    pub(super) fn into_pending(self) -> Vec<[Id; 2]> {
        self.pending.into_values().collect()
    }
}
