//! Sums up each entry as a few hashes, its traits, so that likeness is quick to measure.
//!
//! The traits of a container are its name and its leaves, each with the way to it. Those of a text
//! are its words. `Row(1, "ann", 1)` and `Row(1, "ann", 2)` have four each and share three: `Row`,
//! `.0 = 1` and `.1 = "ann"`.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::cmp::Ordering;

use crate::diff::digest::head_digest;
use crate::diff::hash::{hash_of, mix};
use crate::tree::{Kind, Node};

/// The most traits of one entry. A part that there is no room to open counts as one leaf.
const MOST_TRAITS: usize = 64;

/// The traits of all entries of one side.
#[derive(Default)]
pub(in crate::diff) struct Traits {
    /// Those of each entry in turn, sorted.
    hashes: Vec<u64>,
    entries: Vec<Entry>,
}

#[derive(Clone, Copy)]
struct Entry {
    /// Where its traits end in `Traits::hashes`.
    end: usize,
    is_container: bool,
}

impl Traits {
    /// `digests` has those of the whole tree.
    pub(in crate::diff) fn of_nodes(nodes: &[Node<'_>], digests: &[u64]) -> Self {
        let mut traits = Self::default();
        let mut queue = VecDeque::new();
        for &node in nodes {
            let is_container = node.is_container() || node.kind() == Kind::Sequence;
            if is_container {
                traits.add_leaves(node, digests, &mut queue);
            } else if !is_scalar(node) {
                traits.add_words(node.raw());
            }
            traits.end_entry(is_container);
        }
        traits
    }

    pub(in crate::diff) fn of_lines(lines: &[&str]) -> Self {
        let mut traits = Self::default();
        for line in lines {
            traits.add_words(line);
            // A line such as `}` has no words, and is still like itself with other white space.
            if !line.contains(char::is_alphanumeric) {
                traits.hashes.push(hash_of(line.trim()));
            }
            traits.end_entry(false);
        }
        traits
    }

    fn add_words(&mut self, text: &str) {
        let words = text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
        self.hashes.extend(words.take(MOST_TRAITS).map(hash_of));
    }

    /// Opens the entry breadth first. `queue` has the nodes to visit, with a hash of the way there.
    fn add_leaves<'t>(
        &mut self,
        entry: Node<'t>,
        digests: &[u64],
        queue: &mut VecDeque<(Node<'t>, u64)>,
    ) {
        let digest = |node: Node<'_>| digests[node.id() as usize];
        let children = |parent: Node<'t>, way: u64| {
            let has_fields = matches!(parent.kind(), Kind::Tuple | Kind::Sequence);
            parent.children().map(move |child| {
                let place = if has_fields { child.position().into() } else { 0 };
                (child, mix(way, child.key().map_or(place, digest)))
            })
        };
        let head = head_digest(entry);
        self.hashes.push(head);
        queue.extend(children(entry, head).take(MOST_TRAITS - 1));
        let mut room = MOST_TRAITS - 1 - queue.len();
        while let Some((node, way)) = queue.pop_front() {
            let count = node.children().len();
            if (1..=room).contains(&count) {
                room -= count;
                queue.extend(children(node, mix(way, head_digest(node))));
            } else {
                self.hashes.push(mix(way, digest(node)));
            }
        }
    }

    fn end_entry(&mut self, is_container: bool) {
        let start = self.entries.last().map_or(0, |entry| entry.end);
        self.hashes[start..].sort_unstable();
        self.entries.push(Entry { end: self.hashes.len(), is_container });
    }

    pub(super) fn of(&self, position: usize) -> &[u64] {
        let start = self.entries[..position].last().map_or(0, |entry| entry.end);
        &self.hashes[start..self.entries[position].end]
    }
}

/// Whether it is a number, bool or char: a value that says little about where it belongs.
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
    pub(super) fn of(traits: &[Traits; 2], [left, right]: [usize; 2]) -> Self {
        let hashes = [traits[0].of(left), traits[1].of(right)];
        Self {
            shared: count_shared(hashes),
            lens: hashes.map(<[u64]>::len),
            are_containers: traits[0].entries[left].is_container
                && traits[1].entries[right].is_container,
        }
    }

    /// Whether they share at least half of their traits.
    pub(super) fn is_high(self) -> bool {
        self.shared > 0 && 4 * self.shared >= self.lens[0] + self.lens[1]
    }

    /// About how many changes it takes to turn one into the other.
    pub(super) fn changes(self) -> usize {
        // Containers of one name share at least that. Anything else is replaced as a whole.
        match self.are_containers && self.shared > 0 {
            true => (self.lens[0].max(self.lens[1]) - self.shared).max(1),
            false => 1,
        }
    }
}

fn count_shared([mut left, mut right]: [&[u64]; 2]) -> usize {
    let mut shared = 0;
    while let (Some(a), Some(b)) = (left.first(), right.first()) {
        let order = a.cmp(b);
        shared += usize::from(order == Ordering::Equal);
        left = &left[usize::from(order.is_le())..];
        right = &right[usize::from(order.is_ge())..];
    }
    shared
}
