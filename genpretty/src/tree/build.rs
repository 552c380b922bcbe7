//! Builds a tree from a tape.

use alloc::vec::Vec;
use core::mem::{replace, take};
use core::ops::Range;

use super::{Body, Data, Id, Kind, Tree};
use crate::tape::token;
use crate::tape::{Closer, Closing, Event, Note, Opening, Shape, Tape};

/// The item that is being read.
#[derive(Default)]
struct Item {
    /// Where its finished parts start in `Builder::pending`.
    first_part: usize,
    key: Option<Id>,
    of_enum: Option<Id>,
    is_table: bool,
    is_empty_set: bool,
    has_doubt: bool,
}

struct Group {
    opening: Opening,
    name: Range<usize>,
    /// The item that the group is in.
    outer: Item,
    /// Where its finished items start in `Builder::pending`.
    first_item: usize,
}

struct Builder {
    tree: Tree,
    groups: Vec<Group>,
    item: Item,
    /// The nodes that wait for a parent.
    pending: Vec<Id>,
    /// The text before this position is in a node.
    done: usize,
}

impl Tree {
    pub(crate) fn from_tape(tape: Tape) -> Self {
        let Tape { text, marks, docs, enums, .. } = tape;
        let (nodes, children) = (Vec::with_capacity(marks.len() + 1), Vec::new());
        let tree = Self { text: text.into_string(), nodes, children, docs, enums };
        let mut builder = Builder {
            tree,
            groups: Vec::new(),
            item: Item::default(),
            pending: Vec::new(),
            done: 0,
        };
        for mark in marks {
            builder.event(mark.event, mark.at, mark.link);
        }
        let end = builder.tree.text.len();
        while !builder.groups.is_empty() {
            builder.close(Closing { closer: Closer::Missing, rest: false }, end);
        }
        builder.end_item(end);
        builder.tree
    }
}

impl Builder {
    fn event(&mut self, event: Event, at: usize, link: Id) {
        match event {
            Event::Open(opening) => {
                let bracket = at - 1 - usize::from(opening.shape == Shape::Struct);
                let first_item = self.pending.len();
                let inner = Item { first_part: first_item, ..Item::default() };
                let (name, outer) =
                    (self.done.min(bracket)..bracket, replace(&mut self.item, inner));
                self.groups.push(Group { opening, name, outer, first_item });
                self.done = at + usize::from(opening.padded);
            }
            Event::Comma if !self.groups.is_empty() => {
                let item = self.end_item(at);
                self.pending.push(item);
                (self.item.first_part, self.done) = (self.pending.len(), at + 2);
            }
            Event::Close(closing) => self.close(closing, at),
            Event::Doc => {
                self.text_part(at);
                let doc = self.add(Kind::Doc, at..at, Body::Doc(link));
                self.pending.push(doc);
            }
            Event::Note(Note::Key) if self.item.key.is_none() && !self.groups.is_empty() => {
                self.item.key = Some(self.end_item(at));
                self.done = at + 2;
            }
            Event::Note(Note::Enum) => self.item.of_enum = Some(link),
            Event::Note(Note::Table) => self.item.is_table = true,
            Event::Note(Note::EmptySet) => self.item.is_empty_set = true,
            Event::Note(Note::Doubt) => self.item.has_doubt = true,
            Event::Comma | Event::Newline | Event::Note(Note::Key) => {}
        }
    }

    fn close(&mut self, mut closing: Closing, at: usize) {
        let Some(Group { mut opening, name, outer, first_item }) = self.groups.pop() else {
            return;
        };
        let omitted = token::omitted_count(&self.tree.text.as_bytes()[self.done..at]);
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
        let Item { key, of_enum, is_table, is_empty_set, has_doubt, .. } = take(&mut self.item);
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
        if is_table {
            let mut rows = self.tree.node(id);
            while let Some(inner) = rows.wrapped() {
                rows = inner;
            }
            let rows = rows.id();
            self.tree.nodes[rows as usize].is_table = true;
        }
        let node = &mut self.tree.nodes[id as usize];
        (node.key, node.of_enum, node.has_doubt) = (key, of_enum, has_doubt);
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
        let (parent, start) = (self.tree.nodes.len() as Id, self.tree.children.len() as Id);
        for (position, child) in (0..).zip(self.pending.drain(first..)) {
            let node = &mut self.tree.nodes[child as usize];
            (node.parent, node.position) = (parent, position);
            self.tree.children.push(child);
        }
        start..self.tree.children.len() as Id
    }

    fn add(&mut self, kind: Kind, text: Range<usize>, body: Body) -> Id {
        let id = self.tree.nodes.len() as Id;
        let (key, of_enum, is_table, has_doubt) = (None, None, false, false);
        self.tree.nodes.push(Data {
            kind,
            text,
            body,
            key,
            parent: id,
            position: 0,
            of_enum,
            is_table,
            has_doubt,
        });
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
        bytes if token::literal_end(bytes, 0) == Some(text.len()) => {
            if bytes[0] == b'"' {
                Kind::String
            } else {
                Kind::Char
            }
        }
        [b'<', .., b'>'] => Kind::Marker,
        bytes if token::number(bytes).is_some() => Kind::Number,
        _ if token::is_name(text) => Kind::Unit,
        _ => bare_group(text).map_or(Kind::Text, |(kind, _)| kind),
    }
}

/// The kind and name of an atom that is brackets with no item in them, such as `Array []`.
pub(super) fn bare_group(text: &str) -> Option<(Kind, &str)> {
    const ENDINGS: [(&str, Kind); 7] = [
        (" { .. }", Kind::Struct),
        ("()", Kind::Tuple),
        ("(..)", Kind::Tuple),
        ("[]", Kind::List),
        ("[..]", Kind::List),
        ("{}", Kind::Map),
        ("{..}", Kind::Map),
    ];
    ENDINGS.into_iter().find_map(|(ending, kind)| {
        let name = text.strip_suffix(ending)?.trim_end();
        (name.is_empty() || token::is_name(name)).then_some((kind, name))
    })
}
