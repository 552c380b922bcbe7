//! A hash for each node of a tree, with which equal parts are passed over in one step.

use alloc::vec::Vec;
use core::hash::{Hash, Hasher};
use std::hash::DefaultHasher;

use super::hash::hash_of;
use super::tolerance::Clusters;
use crate::tape::Order;
use crate::tree::{Body, Kind, Node, Tree};

/// The marker that stands in for what a selector of `Diff::ignore` leads to.
pub(super) const IGNORED: &str = "<ignored>";

/// Whether it is an ignored field or entry of a map, which may be missing on the other side.
pub(super) fn may_be_missing(node: Node<'_>) -> bool {
    node.kind() == Kind::Marker && node.raw() == IGNORED && node.key().is_some()
}

/// For each node, a hash of how it prints.
pub(super) fn exact(tree: &Tree) -> Vec<u64> {
    let mut digests: Vec<u64> = Vec::new();
    for node in tree.nodes() {
        let mut hasher = DefaultHasher::new();
        (node.raw(), node.anchor()).hash(&mut hasher);
        match *node.body() {
            Body::Group { opening, closing, omitted, .. } => {
                (opening.shape.opener(), closing.rest, omitted).hash(&mut hasher);
            }
            Body::Doc(_) => node.one_line().hash(&mut hasher),
            _ => {}
        }
        for child in node.children() {
            let digest = |node: Node<'_>| digests[node.id() as usize];
            (child.key().map(digest), digest(child)).hash(&mut hasher);
        }
        digests.push(hasher.finish());
    }
    digests
}

/// For each node, a hash that overlooks what the options allow to differ. Keys stay exact.
pub(super) fn lenient(tree: &Tree, exact: &[u64], clusters: Option<&Clusters>) -> Vec<u64> {
    let mut digests: Vec<u64> = Vec::new();
    for node in tree.nodes() {
        if !node.is_container() && node.kind() != Kind::Sequence {
            let cluster = clusters.and_then(|clusters| clusters.of(node));
            digests.push(cluster.map_or(exact[node.id() as usize], hash_of));
            continue;
        }
        let children = node.children().filter(|&child| !may_be_missing(child)).map(|child| {
            let key = child.key().map(|key| exact[key.id() as usize]);
            hash_of((key, digests[child.id() as usize]))
        });
        // Close floats may sort differently, so the order of a hash table is left out.
        let children = match is_unordered(node) {
            true => children.fold(0, u64::wrapping_add),
            false => children.fold(0, |all, child| hash_of((all, child))),
        };
        digests.push(hash_of((head(node), node.anchor(), node.is_non_exhaustive(), children)));
    }
    digests
}

pub(super) fn is_unordered(node: Node<'_>) -> bool {
    node.opening().is_some_and(|opening| opening.order != Order::Kept)
}

/// A container's sort of brackets and its name. A set counts as a map, since `{}` may be either.
pub(super) fn head(node: Node<'_>) -> (Kind, &str) {
    let kind = if node.kind() == Kind::Set { Kind::Map } else { node.kind() };
    (kind, node.full_name())
}

pub(super) fn head_digest(node: Node<'_>) -> u64 {
    hash_of(head(node))
}
