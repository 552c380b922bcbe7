//! Builds a tree from a tape.
//!
//! Nodes wait in `pending` until their parent is complete. For `[1, A(2)]`:
//!
//! ```text
//! mark    open groups   pending
//! Open    [
//! Comma   [             1
//! Open    [ A(          1
//! Close   [             1  A(2)       `2` is made and adopted at once
//! Close                 [1, A(2)]
//! ```

use alloc::vec::Vec;
use core::mem::{replace, take};
use core::ops::Range;

use super::node::bare_group;
use super::{Body, Data, Id, Kind, Notes, Tree};
use crate::tape::{Closing, Event, Mark, Note, Opening, Shape, Tape};
use crate::text::{atom, literal};

/// The item that is being read.
#[derive(Default)]
struct Item {
    /// Where its finished parts start in `Builder::pending`.
    first_part: usize,
    key: Option<Id>,
    notes: Notes,
    is_empty_set: bool,
}

/// A group whose `Close` is still to come.
struct Parent {
    opening: Opening,
    name: Range<usize>,
    /// The item that the group is in.
    outer: Item,
    /// Where its finished items start in `Builder::pending`.
    first_item: usize,
}

struct Builder {
    tree: Tree,
    parents: Vec<Parent>,
    item: Item,
    /// The nodes that wait for a parent.
    pending: Vec<Id>,
    /// The text before this position is in a node.
    done: usize,
}

impl Tree {
    pub(crate) fn from_tape(tape: Tape) -> Self {
        let Tape { text, marks, docs, notes, .. } = tape;
        let tree = Self {
            text: text.into_string(),
            nodes: Vec::with_capacity(marks.len() + 1),
            children: Vec::new(),
            docs,
            enums: Vec::new(),
        };
        let mut builder = Builder {
            tree,
            parents: Vec::new(),
            item: Item::default(),
            pending: Vec::new(),
            done: 0,
        };
        for mark in marks {
            builder.read(mark, &notes);
        }
        let end = builder.tree.text.len();
        while !builder.parents.is_empty() {
            builder.close(Closing::MISSING, end);
        }
        builder.end_item(end);
        builder.tree
    }
}

impl Builder {
    fn read(&mut self, mark: Mark, notes: &[Note]) {
        let at = mark.at;
        let is_in_group = !self.parents.is_empty();
        match mark.event {
            Event::Open(opening) => self.open(opening, at),
            Event::Comma if is_in_group => {
                let item = self.end_item(at);
                self.pending.push(item);
                self.item.first_part = self.pending.len();
                self.done = at + ", ".len();
            }
            Event::Close(closing) => self.close(closing, at),
            Event::Doc => {
                self.text_part(at);
                let doc = self.add(Kind::Doc, at..at, Body::Doc(mark.list_index() as Id));
                self.pending.push(doc);
            }
            Event::Key if is_in_group && self.item.key.is_none() => {
                self.item.key = Some(self.end_item(at));
                self.done = at + ": ".len();
            }
            Event::Note => self.note(notes[mark.list_index()]),
            Event::Comma | Event::Newline | Event::Key => {}
        }
    }

    fn note(&mut self, note: Note) {
        match note {
            Note::Enum(name) => {
                self.item.notes.of_enum = Some(self.tree.enums.len() as Id);
                self.tree.enums.push(name);
            }
            Note::Table => self.item.notes.is_table = true,
            Note::EmptySet => self.item.is_empty_set = true,
            Note::Doubt => self.item.notes.has_doubt = true,
        }
    }

    fn open(&mut self, opening: Opening, at: usize) {
        let name_end = at - if opening.shape == Shape::Struct { " {".len() } else { 1 };
        let name = self.done.min(name_end)..name_end;
        let first_item = self.pending.len();
        let outer = replace(&mut self.item, Item { first_part: first_item, ..Item::default() });
        self.parents.push(Parent { opening, name, outer, first_item });
        self.done = at + usize::from(opening.padded);
    }

    fn close(&mut self, mut closing: Closing, at: usize) {
        let Some(Parent { mut opening, name, outer, first_item }) = self.parents.pop() else {
            return;
        };
        let omitted = atom::omitted_count(&self.tree.text.as_bytes()[self.done..at]);
        closing.rest &= omitted.is_some() && self.pending.len() > first_item;
        let omitted = omitted.filter(|_| closing.rest).unwrap_or(0);
        if !closing.rest {
            let item = self.end_item(at);
            self.pending.push(item);
        }
        if opening.shape == Shape::Undecided {
            opening.shape = Shape::Wrapper;
        }
        let children = self.adopt(first_item);
        let group = self.add(
            kind_of(opening.shape),
            name,
            Body::Group { opening, closing, children, omitted },
        );
        self.pending.push(group);
        self.item = outer;
        self.done = (at + closing.len()).min(self.tree.text.len());
    }

    /// Makes one node of the current item, which ends at `at`.
    fn end_item(&mut self, at: usize) -> Id {
        let first_part = self.item.first_part;
        let Item { key, notes, is_empty_set, .. } = take(&mut self.item);
        self.item.first_part = first_part;
        let id = if self.pending.len() == first_part {
            self.atom(at)
        } else {
            self.text_part(at);
            if self.pending.len() > first_part + 1 {
                let parts = self.adopt(first_part);
                self.add(Kind::Sequence, at..at, Body::Parts(parts))
            } else {
                self.pending.pop().unwrap_or_default()
            }
        };
        if let Some(key) = key {
            self.tree.nodes[key as usize].parent = id;
        }
        // A table that is asked of `Some(rows)` is made of the rows.
        if notes.is_table {
            let mut rows = self.tree.node(id);
            while let Some(inner) = rows.wrapped() {
                rows = inner;
            }
            let rows = rows.id();
            self.tree.nodes[rows as usize].notes.is_table = true;
        }
        let node = &mut self.tree.nodes[id as usize];
        node.key = key;
        node.notes = Notes { is_table: node.notes.is_table, ..notes };
        if is_empty_set && node.kind == Kind::Map && matches!(node.body, Body::Atom) {
            node.kind = Kind::Set;
        }
        id
    }

    fn atom(&mut self, at: usize) -> Id {
        let text = replace(&mut self.done, at).min(at)..at;
        self.add(classify(&self.tree.text[text.clone()]), text, Body::Atom)
    }

    fn text_part(&mut self, at: usize) {
        if self.done < at {
            let part = self.atom(at);
            self.pending.push(part);
        }
    }

    /// Makes the pending nodes from `first` on the children of the node that is added next.
    fn adopt(&mut self, first: usize) -> Range<Id> {
        let parent = self.tree.nodes.len() as Id;
        let start = self.tree.children.len() as Id;
        for (position, child) in (0..).zip(self.pending.drain(first..)) {
            let node = &mut self.tree.nodes[child as usize];
            node.parent = parent;
            node.position = position;
            self.tree.children.push(child);
        }
        start..self.tree.children.len() as Id
    }

    fn add(&mut self, kind: Kind, text: Range<usize>, body: Body) -> Id {
        let id = self.tree.nodes.len() as Id;
        let notes = Notes::default();
        self.tree.nodes.push(Data { kind, text, body, key: None, parent: id, position: 0, notes });
        id
    }
}

fn kind_of(shape: Shape) -> Kind {
    match shape {
        Shape::Struct => Kind::Struct,
        Shape::Tuple | Shape::Wrapper | Shape::Undecided => Kind::Tuple,
        Shape::List => Kind::List,
        Shape::Set => Kind::Set,
        Shape::Map => Kind::Map,
    }
}

fn classify(text: &str) -> Kind {
    match text.as_bytes() {
        b"true" | b"false" => Kind::Bool,
        bytes if literal::literal_end(bytes, 0) == Some(text.len()) => {
            if bytes[0] == b'"' {
                Kind::String
            } else {
                Kind::Char
            }
        }
        [b'<', .., b'>'] => Kind::Marker,
        bytes if atom::number(bytes).is_some() => Kind::Number,
        _ if atom::is_name(text) => Kind::Unit,
        _ => bare_group(text).map_or(Kind::Text, |(kind, _)| kind),
    }
}
