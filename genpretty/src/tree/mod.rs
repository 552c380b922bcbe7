//! A value's shape, captured for the work that needs all of it: sorting, redaction, diffs, tables
//! and writers. Plain printing builds none.
//!
//! The nodes are in one vector, children before parents, and point into the tape's text. So a tree
//! of any depth is built, cloned and dropped without recursion. For `Job { tags: [1, 2] }`:
//!
//! ```text
//! id  kind    text    key  children
//! 0   Unit    "tags"
//! 1   Number  "1"
//! 2   Number  "2"
//! 3   List    ""      0    1, 2
//! 4   Struct  "Job"        3          the root is last
//! ```

mod arrange;
mod build;
mod canonical;
pub(crate) mod doubt;
mod graph;
mod keep_only;
mod key;
pub(crate) mod matches;
mod node;
mod one_line;
pub(crate) mod order;
mod prune;
mod redact;
mod redaction;
mod scrub;
pub(crate) mod selector;
mod sort;
mod sort_key;
#[cfg(feature = "diff")]
pub(crate) mod unfolded;
#[cfg(feature = "diff")]
mod unshare;

use alloc::string::String;
use alloc::vec::Vec;
use core::iter::successors;
use core::num::NonZeroU32;
use core::ops::Range;

pub(crate) use arrange::{Action, Plan, Rule};
pub use node::{Children, Kind, Node};
pub use redaction::Redaction;
pub(crate) use scrub::Scrub;

use crate::digest::Digest;
use crate::tape::{Closing, Doubt, Embedded, EntryType, Limits, Opening};

pub(crate) type Id = u32;

#[derive(Clone)]
pub(crate) enum Body {
    Atom,
    Group {
        opening: Opening,
        closing: Closing,
        /// A part of `Tree::children`.
        children: Range<Id>,
        /// How many items the final `..` stands for, or 0 if it gives no count.
        omitted: usize,
    },
    /// Several atoms, groups and documents side by side.
    Parts(Range<Id>),
    /// An index into `Tree::docs`.
    Doc(Id),
    /// A place that holds a shared value: an index into `Tree::shared`.
    Alias(Id),
}

/// What the notes on the tape said of a node.
#[derive(Clone, Copy, Default)]
struct Notes {
    /// An index into `Tree::enums`.
    of_enum: Option<Id>,
    is_table: bool,
    is_bytes: bool,
    entries: Option<EntryType>,
    doubt: Option<Doubt>,
    /// For `Note::Original`, an index into `Tree::originals`.
    original: Option<Id>,
    anchor: Option<NonZeroU32>,
    limits: Limits,
}

impl Notes {
    /// Merges the notes of a place with the notes of the value that stands in the place.
    fn around(self, inner: Self) -> Self {
        Self {
            of_enum: inner.of_enum.or(self.of_enum),
            is_table: inner.is_table || self.is_table,
            is_bytes: inner.is_bytes || self.is_bytes,
            entries: inner.entries.or(self.entries),
            doubt: inner.doubt.max(self.doubt),
            original: inner.original.or(self.original),
            anchor: inner.anchor.or(self.anchor),
            limits: inner.limits.min(self.limits),
        }
    }
}

#[derive(Clone)]
struct Data {
    kind: Kind,
    /// All of an atom, or what comes before a group's bracket.
    text: Range<usize>,
    body: Body,
    key: Option<Id>,
    /// The parent of a key is the key's value, and the parent of the root is the root.
    parent: Id,
    /// The node's index among its parent's children.
    position: Id,
    notes: Notes,
}

impl Data {
    fn new(kind: Kind, text: Range<usize>, body: Body) -> Self {
        Self { kind, text, body, key: None, parent: 0, position: 0, notes: Notes::default() }
    }
}

/// The shape of a value, to read. [`View::tree`](crate::View::tree) captures one.
///
/// It holds only what would be printed, so skipped and redacted fields are not in it.
///
/// ```
/// use genpretty::{Kind, debug};
///
/// let tree = debug(&vec![Some("a"), None]).tree();
/// let kinds: Vec<Kind> = tree.root().children().map(|node| node.kind()).collect();
/// assert_eq!(kinds, [Kind::Tuple, Kind::Unit]);
/// ```
#[derive(Clone)]
pub struct Tree {
    text: String,
    nodes: Vec<Data>,
    children: Vec<Id>,
    docs: Vec<Embedded>,
    enums: Vec<&'static str>,
    originals: Vec<Digest>,
    /// The values that aliases stand for. Only a tree that is still a graph has any.
    shared: Vec<Id>,
    /// The whole value is a view with `keep_order`.
    pub(crate) keeps_order: bool,
}

impl Tree {
    /// The whole value.
    ///
    /// ```
    /// assert_eq!(genpretty::pretty(&Some(1)).tree().root().name(), "Some");
    /// ```
    #[must_use]
    pub fn root(&self) -> Node<'_> {
        self.node(self.nodes.len() as Id - 1)
    }

    /// Every node, children before parents.
    pub(crate) fn nodes(&self) -> impl DoubleEndedIterator<Item = Node<'_>> {
        (0..self.nodes.len() as Id).map(|id| self.node(id))
    }

    pub(crate) fn node(&self, id: Id) -> Node<'_> {
        Node { tree: self, id }
    }

    fn data(&self, id: Id) -> &Data {
        &self.nodes[id as usize]
    }

    fn add_text(&mut self, text: &str) -> Range<usize> {
        let start = self.text.len();
        self.text.push_str(text);
        start..self.text.len()
    }

    /// Adds a node, which becomes the parent of its children and is the root until another is added.
    fn add_node(&mut self, data: Data) -> Id {
        let id = self.nodes.len() as Id;
        for &child in &self.children[data.body.children()] {
            self.nodes[child as usize].parent = id;
        }
        self.nodes.push(Data { parent: id, ..data });
        id
    }

    fn add_original(&mut self, digest: Digest) -> Id {
        self.originals.push(digest);
        self.originals.len() as Id - 1
    }

    /// Puts a marker in place of a node. A key keeps the digest of its label, so selectors still
    /// find it.
    fn replace_node(&mut self, id: Id, text: &str) {
        let is_key = self.node(id).is_key();
        let label = if is_key { self.node(id).label_digest() } else { None };
        let original = label.map(|digest| self.add_original(digest));
        let text = self.add_text(text);
        let node = &mut self.nodes[id as usize];
        node.text = text;
        node.kind = Kind::Marker;
        node.body = Body::Atom;
        node.notes = Notes { original, doubt: node.notes.doubt, ..Notes::default() };
    }

    /// Moves the request for a table from a wrapper such as `Some(rows)` to the rows.
    fn pass_table_to_rows(&mut self, id: Id) {
        let rows =
            successors(Some(self.node(id)), |node| node.wrapped()).last().map_or(id, Node::id);
        self.nodes[id as usize].notes.is_table = false;
        self.nodes[rows as usize].notes.is_table = true;
    }
}

impl Body {
    /// Where the node's children are in `Tree::children`.
    fn children(&self) -> Range<usize> {
        match self {
            Self::Group { children, .. } | Self::Parts(children) => {
                children.start as usize..children.end as usize
            }
            Self::Atom | Self::Doc(_) | Self::Alias(_) => 0..0,
        }
    }
}
