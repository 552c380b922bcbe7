//! The tree of a breadth-first search, from which the word that leads to any node is read back.

use alloc::vec::Vec;

/// The parent of each node of a search. Nodes are numbered in the order found, and node 0 is the
/// root.
#[derive(Default)]
pub(super) struct SearchTree {
    /// For each node but the root, its parent and the column of the symbol that leads from the
    /// parent to the node.
    parents: Vec<(usize, usize)>,
}

impl SearchTree {
    /// How many nodes have been found.
    pub(super) fn found(&self) -> usize {
        1 + self.parents.len()
    }

    /// Adds a node that is reached from `parent` on the symbol in `column`.
    pub(super) fn add(&mut self, parent: usize, column: usize) {
        self.parents.push((parent, column));
    }

    pub(super) fn word<S>(&self, mut node: usize, symbol: impl Fn(usize) -> S) -> Vec<S> {
        let mut word = Vec::new();
        while node > 0 {
            let (parent, column) = self.parents[node - 1];
            word.push(symbol(column));
            node = parent;
        }
        word.reverse();
        word
    }
}
