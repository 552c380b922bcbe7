//! Walks two trees side by side and finds the smallest nodes that differ.
//!
//! Two containers with the same name and brackets are opened, and their children are paired and
//! compared in turn. Any other two nodes that differ are one change. For `P(1, [2])` against
//! `P(1, [3, 2])`, the tuples and the lists are opened, and `3` is added.
//!
//! A graph is walked as it prints, and `references` decides where a shared value is compared.

use alloc::collections::BTreeMap;
use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;

use super::align::runs::Budget;
use super::align::{AlignStep, Pairing};
use super::digest::{self, Digests, Leniency};
use super::pair::Pairer;
use super::references::References;
use super::side::{SIDES, Side};
use super::tolerance::{Clusters, Tolerance};
use crate::tape::Order;
use crate::tree::unfolded::Unfolded;
use crate::tree::{Id, Node, Tree};

/// One difference, by the ids of its nodes.
#[derive(Clone, Copy)]
pub(super) enum Edit {
    Replaced([Id; 2]),
    /// Removed from the left or added on the right.
    Only(Side, Id),
    Moved([Id; 2]),
}

/// How two values are compared.
#[derive(Clone, Copy)]
pub(super) struct Options {
    pub(super) tolerance: Option<Tolerance>,
    /// The trees have `<ignored>` markers.
    pub(super) has_ignored: bool,
    pub(super) pairing: Pairing,
}

#[derive(Clone)]
pub(super) struct Comparison {
    /// Plain trees, also of values that were captured as graphs.
    pub(super) trees: Arc<[Tree; 2]>,
    /// In the order of printing.
    pub(super) edits: Vec<Edit>,
    /// For each container on the left with an edit inside it, how its children were paired.
    steps: BTreeMap<Id, Vec<AlignStep>>,
    /// For each node on the left that has a partner, whether the two differ.
    differs: Vec<bool>,
}

impl Comparison {
    pub(super) fn new(trees: Arc<[Tree; 2]>, options: Options) -> Self {
        let clusters = options.tolerance.map(|tolerance| Clusters::new(&trees, tolerance));
        let has_graph = trees.iter().any(Tree::is_graph);
        let leniency =
            Leniency { clusters: clusters.as_ref(), has_ignored: options.has_ignored, has_graph };
        let digests = trees.each_ref().map(|tree| Digests::new(tree, leniency));
        if !has_graph {
            return Walk::new(&trees, &digests, options, None).run().0;
        }
        let mut sides = trees.each_ref().map(Unfolded::new);
        let mut expansions = 0;
        loop {
            let unfolded = Arc::new(sides.each_ref().map(|side| side.tree.clone()));
            let digests = SIDES.map(|side| digests[side].of_origins(&sides[side].origins));
            let references = References::new(&sides, expansions);
            let (found, pending) = Walk::new(&unfolded, &digests, options, Some(references)).run();
            if pending.is_empty() {
                return found;
            }
            for side in SIDES {
                sides[side].expand(pending.iter().map(|ids| ids[side]));
            }
            expansions += 1;
        }
    }

    pub(super) fn roots(&self) -> [Node<'_>; 2] {
        self.trees.each_ref().map(Tree::root)
    }

    /// Whether two paired nodes differ.
    pub(super) fn differ(&self, nodes: [Node<'_>; 2]) -> bool {
        self.differs[nodes[0].id() as usize]
    }

    /// How the children of two containers were paired, if any of the children differ.
    pub(super) fn steps(&self, parents: [Node<'_>; 2]) -> Option<&[AlignStep]> {
        self.steps.get(&parents[0].id()).map(Vec::as_slice)
    }

    /// Whether a step is a change. Only a pair of equal children that have not moved is none.
    pub(super) fn is_change(&self, parents: [Node<'_>; 2], step: AlignStep) -> bool {
        !matches!(step, AlignStep::Paired(pair) if !self.differ(children_at(parents, pair)))
    }
}

pub(super) fn child_at(parent: Node<'_>, position: usize) -> Node<'_> {
    parent.child(position).expect("a step has the position of a child")
}

pub(super) fn children_at(parents: [Node<'_>; 2], positions: [usize; 2]) -> [Node<'_>; 2] {
    SIDES.map(|side| child_at(parents[side], positions[side]))
}

enum Task<'t> {
    Compare([Node<'t>; 2]),
    Record(Edit),
    /// All children of these containers have been compared.
    Close {
        parents: [Node<'t>; 2],
        edits_before: usize,
    },
}

struct Walk<'t> {
    pairer: Pairer<'t>,
    digests: &'t [Digests; 2],
    tolerance: Option<Tolerance>,
    references: Option<References<'t>>,
    /// A stack, so the next task is last.
    tasks: Vec<Task<'t>>,
    found: Comparison,
}

impl<'t> Walk<'t> {
    fn new(
        trees: &'t Arc<[Tree; 2]>,
        digests: &'t [Digests; 2],
        options: Options,
        references: Option<References<'t>>,
    ) -> Self {
        let pairer = Pairer {
            exact: digests.each_ref().map(|digests| &digests.exact[..]),
            lenient: digests.each_ref().map(Digests::lenient),
            pairing: options.pairing,
            budget: Budget::new(),
        };
        let found = Comparison {
            trees: Arc::clone(trees),
            edits: Vec::new(),
            steps: BTreeMap::new(),
            differs: vec![false; digests[0].exact.len()],
        };
        let tasks = vec![Task::Compare(trees.each_ref().map(Tree::root))];
        Self { pairer, digests, tolerance: options.tolerance, references, tasks, found }
    }

    /// Returns the result, and the pending pairs, whose references must be expanded before the
    /// result holds.
    fn run(mut self) -> (Comparison, Vec<[Id; 2]>) {
        while let Some(task) = self.tasks.pop() {
            match task {
                Task::Compare(nodes) => self.compare(nodes),
                Task::Record(edit) => self.found.edits.push(edit),
                Task::Close { parents, edits_before } => self.close(parents, edits_before),
            }
        }
        (self.found, self.references.map(References::into_pending).unwrap_or_default())
    }

    fn are_equal(&self, nodes: [Node<'_>; 2]) -> bool {
        let [left, right] = SIDES.map(|side| {
            let at = nodes[side].id() as usize;
            (!self.digests[side].is_cyclic[at]).then(|| self.digests[side].exact[at])
        });
        left.is_some() && left == right
    }

    fn compare(&mut self, nodes: [Node<'t>; 2]) {
        if self.are_equal(nodes) || self.references.as_mut().is_some_and(|it| !it.visit(nodes)) {
            return;
        }
        if are_same_container(nodes) {
            self.open(nodes);
        } else if !self.tolerance.is_some_and(|tolerance| tolerance.allows_nodes(nodes)) {
            self.replace(nodes);
        }
    }

    fn replace(&mut self, nodes: [Node<'_>; 2]) {
        self.found.edits.push(Edit::Replaced(nodes.map(Node::id)));
        self.found.differs[nodes[0].id() as usize] = true;
    }

    fn open(&mut self, parents: [Node<'t>; 2]) {
        self.tasks.push(Task::Close { parents, edits_before: self.found.edits.len() });
        let steps = self.pairer.steps(parents);
        for &step in steps.iter().rev() {
            match step {
                AlignStep::Paired(pair) => {
                    let children = children_at(parents, pair);
                    self.tasks.push(Task::Compare(children));
                    // Keys are paired by their digests, which for a cyclic key are only hints.
                    if let [Some(left), Some(right)] = children.map(Node::key) {
                        self.tasks.push(Task::Compare([left, right]));
                    }
                }
                AlignStep::Only(side, position) => {
                    let id = child_at(parents[side], position).id();
                    self.tasks.push(Task::Record(Edit::Only(side, id)));
                }
                AlignStep::Moved(Side::Left, pair) => {
                    let children = children_at(parents, pair);
                    self.tasks.push(Task::Compare(children));
                    self.tasks.push(Task::Record(Edit::Moved(children.map(Node::id))));
                }
                AlignStep::Moved(Side::Right, _) => {}
            }
        }
        self.found.steps.insert(parents[0].id(), steps);
    }

    fn close(&mut self, parents: [Node<'_>; 2], edits_before: usize) {
        if self.found.edits.len() > edits_before {
            self.found.differs[parents[0].id() as usize] = true;
            return;
        }
        // No child differs, so only their order or a `..` can.
        let steps = self.found.steps.remove(&parents[0].id()).unwrap_or_default();
        let rights = steps.iter().filter_map(|step| match step {
            AlignStep::Paired([_, right]) => Some(right),
            _ => None,
        });
        let is_reordered = order_counts(parents) && !rights.is_sorted();
        // The anchors that unfolding adds are only for display, and the graphs do not have them.
        let [left, right] = self.references.as_ref().map_or(parents, |it| it.values_of(parents));
        if is_reordered || digest::punctuation(left) != digest::punctuation(right) {
            self.replace(parents);
        }
    }
}

/// Whether the order of their children can make two containers differ.
fn order_counts(parents: [Node<'_>; 2]) -> bool {
    let orders = parents.map(|parent| parent.opening().map_or(Order::Kept, |it| it.order));
    !orders.contains(&Order::Arbitrary) && orders != [Order::Unknown; 2]
}

fn are_same_container([left, right]: [Node<'_>; 2]) -> bool {
    digest::is_compound(left) && digest::head(left) == digest::head(right)
}
