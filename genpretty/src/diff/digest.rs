//! A digest for each node of a tree, so that equal parts are skipped in one step.
//!
//! An alias has the digest of its value, so sharing makes no difference. A node that leads into a
//! cycle cannot be digested from its leaves up, so its digest is only a hint for pairing.

use alloc::vec;
use alloc::vec::Vec;
use core::hash::{BuildHasherDefault, Hasher};
use core::mem::replace;
use std::collections::HashMap;

use super::tolerance::Clusters;
use crate::digest::Digest;
use crate::tape::{Closer, Shape};
use crate::tree::unfolded::Origin;
use crate::tree::{Body, Kind, Node, Tree};

/// The marker that stands in for what a selector of `Diff::ignore` leads to.
pub(super) const IGNORED: &str = "<ignored>";

/// Whether a node is an ignored field or entry of a map, which may be missing on the other side.
pub(super) fn may_be_missing(node: Node<'_>) -> bool {
    node.kind() == Kind::Marker && node.raw() == IGNORED && node.key().is_some()
}

/// What the lenient digests leave out.
#[derive(Clone, Copy)]
pub(super) struct Leniency<'c> {
    pub(super) clusters: Option<&'c Clusters>,
    /// The trees have `<ignored>` markers.
    pub(super) has_ignored: bool,
    /// One of the trees is a graph. Shared values sort by digest and their copies by text, so the
    /// order of a hash table must then be left out of the exact digests too.
    pub(super) has_graph: bool,
}

/// The digests of one tree, by the ids of its nodes.
pub(super) struct Digests {
    /// The digest of each node's text.
    pub(super) exact: Vec<Digest>,
    /// Digests that leave out what the options allow to differ. Empty if the options allow nothing.
    lenient: Vec<Digest>,
    /// Whether the node leads into a cycle.
    pub(super) is_cyclic: Vec<bool>,
}

impl Digests {
    pub(super) fn new(tree: &Tree, leniency: Leniency<'_>) -> Self {
        let count = tree.nodes().count();
        let is_lenient = leniency.clusters.is_some() || leniency.has_ignored;
        let mut digests = Self {
            exact: vec![Digest::default(); count],
            lenient: vec![Digest::default(); if is_lenient { count } else { 0 }],
            // A node counts as cyclic until it is added. Only an alias that closes a cycle reads it
            // earlier.
            is_cyclic: vec![true; count],
        };
        if tree.is_graph() {
            postorder(tree).into_iter().for_each(|node| digests.add(node, leniency));
        } else {
            tree.nodes().for_each(|node| digests.add(node, leniency));
        }
        digests
    }

    pub(super) fn lenient(&self) -> &[Digest] {
        if self.lenient.is_empty() { &self.exact } else { &self.lenient }
    }

    /// The digests for an unfolded tree, given the origin of each of its nodes in this graph.
    pub(super) fn of_origins(&self, origins: &[Origin]) -> Self {
        fn pick<T: Copy>(all: &[T], origins: &[Origin]) -> Vec<T> {
            origins.iter().filter_map(|origin| all.get(origin.node as usize).copied()).collect()
        }
        let Self { exact, lenient, is_cyclic } = self;
        Self {
            exact: pick(exact, origins),
            lenient: pick(lenient, origins),
            is_cyclic: pick(is_cyclic, origins),
        }
    }

    /// Computes the digests of a node whose children have theirs. Keys are always exact.
    fn add(&mut self, node: Node<'_>, leniency: Leniency<'_>) {
        if matches!(node.body(), Body::Alias(_)) {
            return;
        }
        let at = |node: Node<'_>| node.resolved().id() as usize;
        let entry = |child: Node<'_>, digests: &[Digest]| {
            let key = child.key().map_or(0, |key| self.exact[at(key)].get());
            digests[at(child)].with(key)
        };
        let own = match node.body() {
            Body::Doc(_) => Digest::of_text(&node.one_line()),
            _ => Digest::of_text(node.raw()),
        };
        let opener = node.opening().map_or(0, |opening| opening.shape.opener());
        let children = node.children().map(|child| entry(child, &self.exact));
        let children = combine(children, leniency.has_graph && is_unordered(node));
        let exact = own.with(opener.into()).with(punctuation(node).get()).with(children);
        if !self.lenient.is_empty() {
            self.lenient[at(node)] = if is_compound(node) {
                let children = node.children().filter(|&child| !may_be_missing(child));
                // Close floats may sort differently, so the order of a hash table is left out.
                let children =
                    combine(children.map(|it| entry(it, &self.lenient)), is_unordered(node));
                head_digest(node).with(punctuation(node).get()).with(children)
            } else {
                let cluster = leniency.clusters.and_then(|clusters| clusters.of(node));
                cluster.map_or(exact, |cluster| Digest::default().with(cluster as u64))
            };
        }
        self.exact[at(node)] = exact;
        self.is_cyclic[at(node)] = node.children_and_keys().any(|inner| self.is_cyclic[at(inner)]);
    }
}

fn combine(entries: impl Iterator<Item = Digest>, is_unordered: bool) -> u64 {
    let entries = entries.map(Digest::get);
    if is_unordered {
        entries.fold(0, u64::wrapping_add)
    } else {
        entries.fold(Digest::default(), Digest::with).get()
    }
}

/// The values of a graph in postorder: each comes after its children, except where a child closes a
/// cycle.
fn postorder(graph: &Tree) -> Vec<Node<'_>> {
    let mut order = Vec::new();
    let mut is_seen = vec![false; graph.nodes().count()];
    let mut to_visit = vec![(graph.root().resolved(), false)];
    while let Some((node, is_finished)) = to_visit.pop() {
        if is_finished {
            order.push(node);
        } else if !replace(&mut is_seen[node.id() as usize], true) {
            to_visit.push((node, true));
            to_visit.extend(node.children_and_keys().map(|inner| (inner.resolved(), false)));
        }
    }
    order
}

/// A digest of what a container has besides its name, its brackets and its children: a `..`, and
/// unusual text at its ends, such as the space of `Some(a )`.
pub(super) fn punctuation(node: Node<'_>) -> Digest {
    let (ends, omitted) = match *node.body() {
        Body::Group { opening, closing, omitted, .. } => {
            let is_struct = opening.shape == Shape::Struct;
            let usual = if is_struct { Closer::Padded } else { Closer::Plain };
            // `(1,)` is written with its comma only while it has one item.
            let is_usual = closing.closer == usual
                || (closing.closer == Closer::Comma && node.raw().is_empty());
            let closer = if is_usual { 0 } else { 1 + closing.closer as u64 };
            (2 * closer + u64::from(opening.padded != is_struct), omitted)
        }
        _ => (0, 0),
    };
    let flags = ends << 33
        | u64::from(node.anchor().unwrap_or(0)) << 1
        | u64::from(node.is_non_exhaustive());
    Digest::default().with(flags).with(omitted as u64)
}

/// Whether a node is compared by its children: a container, or a sequence of parts.
pub(super) fn is_compound(node: Node<'_>) -> bool {
    node.is_container() || node.kind() == Kind::Sequence
}

pub(super) fn is_unordered(node: Node<'_>) -> bool {
    node.opening().is_some_and(|opening| !opening.order.is_meaningful())
}

/// A container's sort of brackets and its name. A set counts as a map, since `{}` may be either.
pub(super) fn head(node: Node<'_>) -> (Kind, &str) {
    let kind = if node.kind() == Kind::Set { Kind::Map } else { node.kind() };
    (kind, node.full_name())
}

pub(super) fn head_digest(node: Node<'_>) -> Digest {
    let (kind, name) = head(node);
    Digest::of_text(name).with(kind as u64)
}

pub(super) fn line_digests(lines: &[&str]) -> Vec<Digest> {
    lines.iter().map(|line| Digest::of_text(line)).collect()
}

/// A map whose keys need no more hashing.
pub(super) type ByDigest<V> = HashMap<Digest, V, BuildHasherDefault<Unhashed>>;

#[derive(Default)]
pub(super) struct Unhashed(u64);

impl Hasher for Unhashed {
    fn write(&mut self, bytes: &[u8]) {
        self.0 = Digest::of(bytes).get();
    }

    fn write_u64(&mut self, digest: u64) {
        self.0 = digest;
    }

    fn finish(&self) -> u64 {
        self.0
    }
}
