//! Sums up each entry as a few hashes, its features, so that likeness is quick to measure.
//!
//! The features of a container are its name and its leaves, each leaf with its path. The features
//! of a text are its words. `Row(1, "ann", 1)` and `Row(1, "ann", 2)` have four features each and
//! share three: `Row`, `.0 = 1` and `.1 = "ann"`.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::cmp::Ordering;

use crate::diff::digest::{head_digest, is_compound};
use crate::digest::Digest;
use crate::tree::{Kind, Node};

/// The most features of one entry. A part whose children would exceed this counts as one leaf.
const MAX_FEATURES: usize = 64;

/// The features of all entries of one side.
#[derive(Default)]
pub(in crate::diff) struct Features {
    /// The sorted features of each entry in turn.
    hashes: Vec<Digest>,
    entries: Vec<Entry>,
}

#[derive(Clone, Copy)]
struct Entry {
    /// Where the entry's features end in `Features::hashes`.
    end: usize,
    is_container: bool,
}

impl Features {
    /// The features of some nodes. `digests` has the digest of every node in their tree.
    pub(in crate::diff) fn of_nodes(nodes: &[Node<'_>], digests: &[Digest]) -> Self {
        let mut features = Self::default();
        let mut queue = VecDeque::new();
        for &node in nodes {
            let is_container = is_compound(node);
            if is_container {
                features.add_leaves(node, digests, &mut queue);
            } else if !is_scalar(node) {
                features.add_words(node.raw());
            }
            features.end_entry(is_container);
        }
        features
    }

    pub(in crate::diff) fn of_lines(lines: &[&str]) -> Self {
        let mut features = Self::default();
        for line in lines {
            features.add_words(line);
            // A line such as `}` has no words, and is still like itself with other white space.
            if !line.contains(char::is_alphanumeric) {
                features.hashes.push(Digest::of_text(line.trim()));
            }
            features.end_entry(false);
        }
        features
    }

    fn add_words(&mut self, text: &str) {
        let words = text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
        self.hashes.extend(words.take(MAX_FEATURES).map(Digest::of_text));
    }

    /// Adds the entry's leaves, breadth first. `queue` has the nodes to visit, each with a hash of
    /// its path.
    fn add_leaves<'t>(
        &mut self,
        entry: Node<'t>,
        digests: &[Digest],
        queue: &mut VecDeque<(Node<'t>, Digest)>,
    ) {
        let digest = |node: Node<'_>| digests[node.id() as usize];
        let children = |parent: Node<'t>, path: Digest| {
            let has_fields = matches!(parent.kind(), Kind::Tuple | Kind::Sequence);
            parent.children().map(move |child| {
                let place = if has_fields { child.position().into() } else { 0 };
                (child, path.with(child.key().map_or(place, |key| digest(key).get())))
            })
        };
        let head = head_digest(entry);
        self.hashes.push(head);
        queue.extend(children(entry, head).take(MAX_FEATURES - 1));
        let mut room = MAX_FEATURES - 1 - queue.len();
        while let Some((node, path)) = queue.pop_front() {
            let count = node.children().len();
            if (1..=room).contains(&count) {
                room -= count;
                queue.extend(children(node, path.with(head_digest(node).get())));
            } else {
                self.hashes.push(path.with(digest(node).get()));
            }
        }
    }

    fn end_entry(&mut self, is_container: bool) {
        let start = self.entries.last().map_or(0, |entry| entry.end);
        self.hashes[start..].sort_unstable();
        self.entries.push(Entry { end: self.hashes.len(), is_container });
    }

    pub(super) fn of(&self, position: usize) -> &[Digest] {
        let start = self.entries[..position].last().map_or(0, |entry| entry.end);
        &self.hashes[start..self.entries[position].end]
    }
}

/// Whether a node is a number, bool or char: a value that says little about where it belongs.
pub(in crate::diff) fn is_scalar(node: Node<'_>) -> bool {
    matches!(node.kind(), Kind::Number | Kind::Bool | Kind::Char)
}

/// What two entries that are not equal have in common.
#[derive(Clone, Copy)]
pub(super) struct Likeness {
    pub(super) shared: usize,
    lens: [usize; 2],
    are_containers: bool,
}

impl Likeness {
    pub(super) fn of(features: &[Features; 2], [left, right]: [usize; 2]) -> Self {
        let hashes = [features[0].of(left), features[1].of(right)];
        Self {
            shared: count_shared(hashes),
            lens: hashes.map(<[Digest]>::len),
            are_containers: features[0].entries[left].is_container
                && features[1].entries[right].is_container,
        }
    }

    /// Whether the entries share at least half of their features.
    pub(super) fn is_high(self) -> bool {
        self.shared > 0 && 4 * self.shared >= self.lens[0] + self.lens[1]
    }

    /// About how many changes turn one entry into the other.
    pub(super) fn changes(self) -> usize {
        // Containers with the same name share at least the name. Any other entry is replaced whole.
        match self.are_containers && self.shared > 0 {
            true => (self.lens[0].max(self.lens[1]) - self.shared).max(1),
            false => 1,
        }
    }
}

fn count_shared([mut left, mut right]: [&[Digest]; 2]) -> usize {
    let mut shared = 0;
    while let (Some(a), Some(b)) = (left.first(), right.first()) {
        let order = a.cmp(b);
        shared += usize::from(order == Ordering::Equal);
        left = &left[usize::from(order.is_le())..];
        right = &right[usize::from(order.is_ge())..];
    }
    shared
}
