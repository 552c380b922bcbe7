//! Walks two trees side by side and finds the smallest nodes that differ.
//!
//! Two containers with the same name and brackets are opened, and their children are paired and
//! compared in turn. Any other two nodes that differ are one change. For `P(1, [2])` against
//! `P(1, [3, 2])`, the tuples and the lists are opened, and `3` is added.

use alloc::collections::BTreeMap;
use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;

use super::align::runs::Effort;
use super::align::{AlignStep, Pairing};
use super::digest;
use super::pair::Pairer;
use super::side::{SIDES, Side};
use super::tolerance::{Clusters, Tolerance};
use crate::tree::{Id, Kind, Node, Tree};

/// One difference, by the ids of its nodes.
#[derive(Clone, Copy)]
pub(super) enum Edit {
    Replaced([Id; 2]),
    /// Removed from the left or added on the right.
    Only(Side, Id),
    Moved([Id; 2]),
}

/// What may differ without being a difference.
#[derive(Clone, Copy, Default)]
pub(super) struct Leniency {
    pub(super) tolerance: Option<Tolerance>,
    /// Whether the trees have `<ignored>` markers.
    pub(super) has_ignored: bool,
}

#[derive(Clone)]
pub(super) struct Comparison {
    pub(super) trees: Arc<[Tree; 2]>,
    /// In the order of printing.
    pub(super) edits: Vec<Edit>,
    /// For each container on the left with an edit inside it, what became of its children.
    steps: BTreeMap<Id, Vec<AlignStep>>,
    /// For each node on the left that has a partner, whether the two differ.
    differs: Vec<bool>,
}

impl Comparison {
    pub(super) fn new(trees: Arc<[Tree; 2]>, leniency: Leniency, pairing: Pairing) -> Self {
        let exact = trees.each_ref().map(digest::exact);
        let clusters = leniency.tolerance.map(|tolerance| Clusters::new(&trees, tolerance));
        let lenient = (clusters.is_some() || leniency.has_ignored).then(|| {
            SIDES.map(|side| digest::lenient(&trees[side], &exact[side], clusters.as_ref()))
        });
        let pairer = Pairer {
            exact: exact.each_ref().map(Vec::as_slice),
            lenient: lenient.as_ref().unwrap_or(&exact).each_ref().map(Vec::as_slice),
            pairing,
            effort: Effort::new(),
        };
        let found = Self {
            trees: Arc::clone(&trees),
            edits: Vec::new(),
            steps: BTreeMap::new(),
            differs: vec![false; exact[0].len()],
        };
        let tasks = vec![Task::Compare(trees.each_ref().map(Tree::root))];
        Walk { pairer, tolerance: leniency.tolerance, tasks, found }.run()
    }

    pub(super) fn roots(&self) -> [Node<'_>; 2] {
        self.trees.each_ref().map(Tree::root)
    }

    /// Whether two paired nodes differ.
    pub(super) fn differ(&self, nodes: [Node<'_>; 2]) -> bool {
        self.differs[nodes[0].id() as usize]
    }

    /// The steps of two paired containers, if it is their children that differ.
    pub(super) fn steps(&self, parents: [Node<'_>; 2]) -> Option<&[AlignStep]> {
        self.steps.get(&parents[0].id()).map(Vec::as_slice)
    }

    /// Whether a step is anything but two children that are the same and in their place.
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
    tolerance: Option<Tolerance>,
    /// A stack, so the next task is last.
    tasks: Vec<Task<'t>>,
    found: Comparison,
}

impl<'t> Walk<'t> {
    fn run(mut self) -> Comparison {
        while let Some(task) = self.tasks.pop() {
            match task {
                Task::Compare(nodes) if are_equal(self.pairer.exact, nodes) => {}
                Task::Compare(nodes) if are_same_container(nodes) => self.open(nodes),
                Task::Compare(nodes) if self.tolerance.is_some_and(|it| it.allows_nodes(nodes)) => {
                }
                Task::Compare(nodes) => self.replace(nodes),
                Task::Record(edit) => self.found.edits.push(edit),
                Task::Close { parents, edits_before } => self.close(parents, edits_before),
            }
        }
        self.found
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
                    self.tasks.push(Task::Compare(children_at(parents, pair)))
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
        self.found.steps.remove(&parents[0].id());
        // No child differs, so it is their order or a `..`, unless the options allow for it.
        if !are_equal(self.pairer.lenient, parents) {
            self.replace(parents);
        }
    }
}

fn are_equal(digests: [&[u64]; 2], [left, right]: [Node<'_>; 2]) -> bool {
    digests[0][left.id() as usize] == digests[1][right.id() as usize]
}

fn are_same_container([left, right]: [Node<'_>; 2]) -> bool {
    (left.is_container() || left.kind() == Kind::Sequence)
        && digest::head(left) == digest::head(right)
}
