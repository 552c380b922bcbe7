//! Walks two trees side by side and finds the smallest nodes that differ.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::hash::{Hash, Hasher};
use std::hash::DefaultHasher;

use similar::{Algorithm, DiffTag, capture_diff_slices};

use crate::tape::Order;
use crate::tree::sort::compare;
use crate::tree::{Id, Kind, Node, Tree};

type Pair<'t> = (Option<Node<'t>>, Option<Node<'t>>);

pub(super) fn changes(left: &Tree, right: &Tree) -> Vec<(Option<Id>, Option<Id>)> {
    let digests = Digests([digests(left), digests(right)]);
    let mut changes = Vec::new();
    let mut to_visit: Vec<Pair<'_>> = vec![(Some(left.root()), Some(right.root()))];
    to_visit.retain(|&pair| digests.differ(pair));
    while let Some(pair) = to_visit.pop() {
        let mut inner = match pair {
            (Some(left), Some(right)) if are_alike(left, right) => digests.pair_up(left, right),
            _ => Vec::new(),
        };
        inner.retain(|&pair| digests.differ(pair));
        if inner.is_empty() {
            changes.push((pair.0.map(Node::id), pair.1.map(Node::id)));
        }
        to_visit.extend(inner.into_iter().rev());
    }
    changes
}

/// Whether two nodes are the same sort of container, so that it is their children that differ.
fn are_alike(left: Node<'_>, right: Node<'_>) -> bool {
    let is_braces = |node: Node<'_>| matches!(node.kind(), Kind::Set | Kind::Map);
    (left.is_container() || left.kind() == Kind::Sequence)
        && (left.kind() == right.kind() || (is_braces(left) && is_braces(right)))
        && left.full_name() == right.full_name()
}

/// For each node, a hash of how it prints. With these, equal parts are passed over in one step.
fn digests(tree: &Tree) -> Vec<u64> {
    let mut digests: Vec<u64> = Vec::new();
    for node in tree.nodes() {
        let mut hasher = DefaultHasher::new();
        let opener = node.opening().map(|opening| opening.shape.opener());
        (node.raw(), opener, node.is_non_exhaustive()).hash(&mut hasher);
        if node.kind() == Kind::Doc {
            node.one_line().hash(&mut hasher);
        }
        for child in node.children() {
            let digest = |node: Node<'_>| digests[node.id() as usize];
            (child.key().map(digest), digest(child)).hash(&mut hasher);
        }
        digests.push(hasher.finish());
    }
    digests
}

struct Digests([Vec<u64>; 2]);

impl Digests {
    fn of(&self, side: usize, node: Node<'_>) -> u64 {
        self.0[side][node.id() as usize]
    }

    fn differ(&self, pair: Pair<'_>) -> bool {
        pair.0.map(|node| self.of(0, node)) != pair.1.map(|node| self.of(1, node))
    }

    /// Matches each child with the one on the other side that it is to be compared with, if any.
    fn pair_up<'t>(&self, left: Node<'t>, right: Node<'t>) -> Vec<Pair<'t>> {
        let sides = [left, right].map(|node| node.children().collect::<Vec<_>>());
        let is_unordered =
            |node: Node<'_>| node.opening().is_some_and(|it| it.order != Order::Kept);
        let have_keys = sides.iter().flatten().all(|child| child.key().is_some());
        match left.kind() {
            Kind::Struct | Kind::Set | Kind::Map if have_keys => {
                by_identity(sides, |child| child.key().unwrap_or(child))
            }
            Kind::Set | Kind::Map => by_identity(sides, |child| child),
            Kind::List if is_unordered(left) => by_identity(sides, |child| child),
            Kind::List => self.by_edits(&sides),
            _ => by_position(&sides[0], &sides[1]).collect(),
        }
    }

    /// Aligns two lists, so that one insertion is one change and not one for each later entry.
    fn by_edits<'t>(&self, sides: &[Vec<Node<'t>>; 2]) -> Vec<Pair<'t>> {
        let [left, right] = [0, 1]
            .map(|side| sides[side].iter().map(|&node| self.of(side, node)).collect::<Vec<_>>());
        let edits = capture_diff_slices(Algorithm::Myers, &left, &right);
        let edits: Vec<_> = (edits.iter().filter(|edit| edit.tag() != DiffTag::Equal))
            .flat_map(|edit| by_position(&sides[0][edit.old_range()], &sides[1][edit.new_range()]))
            .collect();
        // Among repeated entries, a changed one can look like a removal here and an addition there.
        let in_place = by_position(&sides[0], &sides[1]).filter(|&pair| self.differ(pair));
        if in_place.clone().count() <= edits.len() { in_place.collect() } else { edits }
    }
}

fn by_position<'t>(
    left: &[Node<'t>],
    right: &[Node<'t>],
) -> impl Iterator<Item = Pair<'t>> + Clone {
    (0..left.len().max(right.len())).map(|at| (left.get(at).copied(), right.get(at).copied()))
}

/// Pairs the children that have equal identities, in the order of the left side and then the right.
fn by_identity<'t>(
    mut sides: [Vec<Node<'t>>; 2],
    identity: impl Fn(Node<'t>) -> Node<'t>,
) -> Vec<Pair<'t>> {
    let order = |a: &Node<'t>, b: &Node<'t>| compare(identity(*a), identity(*b));
    sides.iter_mut().for_each(|side| side.sort_by(order));
    let [mut left, mut right] = sides.map(|side| side.into_iter().peekable());
    let mut pairs = Vec::new();
    loop {
        let first = match (left.peek(), right.peek()) {
            (Some(a), Some(b)) => order(a, b),
            (Some(_), None) => Ordering::Less,
            (None, Some(_)) => Ordering::Greater,
            (None, None) => break,
        };
        pairs.push((left.next_if(|_| first.is_le()), right.next_if(|_| first.is_ge())));
    }
    pairs.sort_by_key(|(left, right)| left.or(*right).map(Node::position));
    pairs
}
