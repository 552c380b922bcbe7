//! A graph as a plain tree whose references can be expanded, for comparisons.
//!
//! ```text
//! graph      (→a, →a)     a = [1, →b, →b]     b = 2
//! unfolded   (&1 [1, &2 2, *2], *1)
//! expanded   (&1 [1, &2 2, *2], [1, *2, *2])
//! ```

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::vec::Vec;

use super::{Body, Id, Tree};

/// What a node of the plain tree stands for.
#[derive(Clone, Copy)]
pub(crate) struct Origin {
    /// A node of the graph. It is never an alias.
    pub(crate) node: Id,
    /// The node of the plain tree is only a label such as `*1`.
    pub(crate) is_reference: bool,
}

pub(crate) struct Unfolded<'g> {
    pub(crate) graph: &'g Tree,
    pub(crate) tree: Tree,
    /// The origin of each node of `tree`.
    pub(crate) origins: Vec<Origin>,
    /// The anchor of each shared value of the graph that has one.
    anchors: BTreeMap<Id, u32>,
}

impl<'g> Unfolded<'g> {
    pub(crate) fn new(graph: &'g Tree) -> Self {
        let mut tree = graph.clone();
        let places = match graph.is_graph() {
            true => tree.unfold_graph(usize::MAX, usize::MAX),
            false => graph.nodes().map(|node| node.id).collect(),
        };
        let places = || tree.nodes().zip(places.iter().map(|&place| graph.node(place)));
        let anchors: BTreeMap<Id, u32> = places()
            .filter_map(|(node, place)| Some((place.resolved().id, node.anchor()?)))
            .collect();
        let origins = places().map(|(node, place)| {
            let value = place.resolved().id;
            let is_reference = node.anchor().is_none() && anchors.contains_key(&value);
            Origin { node: value, is_reference }
        });
        Self { graph, origins: origins.collect(), anchors, tree }
    }

    /// Replaces each reference among `nodes` with a copy of its value. All nodes get new ids.
    pub(crate) fn expand(&mut self, nodes: impl Iterator<Item = Id>) {
        let references: Vec<Id> =
            nodes.filter(|&id| self.origins[id as usize].is_reference).collect();
        let root = self.tree.root().id;
        for reference in references {
            let value = self.graph.node(self.origins[reference as usize].node);
            for original in self.tree.add_copy_of(value) {
                let place = self.graph.node(original);
                let is_reference = matches!(place.body(), Body::Alias(_));
                let origin = Origin { node: place.resolved().id, is_reference };
                if is_reference {
                    let label = self.anchors.get(&origin.node).map(|anchor| format!("*{anchor}"));
                    let text = self.tree.add_text(label.as_deref().unwrap_or(".."));
                    let copy = &mut self.tree.nodes[self.origins.len()];
                    (copy.text, copy.body) = (text, Body::Atom);
                }
                self.origins.push(origin);
            }
            self.tree.move_value(self.tree.root().id, reference, None);
            self.origins[reference as usize].is_reference = false;
        }
        let old_ids = self.tree.put_children_first(root);
        self.origins = old_ids.into_iter().map(|id| self.origins[id as usize]).collect();
    }
}
