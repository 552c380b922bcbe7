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

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use core::iter::successors;
use core::mem::{replace, take};
use core::ops::Range;

use super::node::bare_group;
use super::{Body, Data, Id, Kind, Notes, Tree};
use crate::tape::{Closing, Event, Note, Opening, Shape, Tape};
use crate::text::name::is_name;
use crate::text::{atom, literal};

/// The item that is being read.
#[derive(Default)]
struct Item {
    /// Where the item's finished parts start in `Builder::pending`.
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
    /// Where the group's finished items start in `Builder::pending`.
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
    shared: Vec<Shared>,
}

/// A value with a tape of its own.
#[derive(Clone, Copy)]
enum Shared {
    /// The value is reached once, so its node is put in that place like any other node.
    InOnePlace(Id),
    /// Each place of the value gets an alias with this index into `Tree::shared`.
    InSeveral(Id),
}

impl Tree {
    /// Builds the tree of a value's tape. `shared` has the number and tape of each shared value. A
    /// shared value comes after the shared values that were recorded inside it.
    pub(crate) fn from_tapes(tape: Tape, shared: Vec<(usize, Tape)>) -> Self {
        let tree = Self {
            text: String::new(),
            nodes: Vec::with_capacity(tape.marks.len() + 1),
            children: Vec::new(),
            docs: Vec::new(),
            enums: Vec::new(),
            originals: Vec::new(),
            shared: Vec::new(),
            keeps_order: false,
        };
        let mut builder = Builder {
            tree,
            parents: Vec::new(),
            item: Item::default(),
            pending: Vec::new(),
            done: 0,
            shared: count_places(&tape, &shared),
        };
        let mut repeated = Vec::new();
        for (number, tape) in shared {
            let root = builder.read_tape(tape);
            match &mut builder.shared[number] {
                Shared::InOnePlace(node) => *node = root,
                Shared::InSeveral(index) => repeated.push((*index, root)),
            }
        }
        builder.read_tape(tape);
        builder.tree.set_shared(&repeated);
        builder.tree
    }

    /// Records the node that each alias stands for. The alias of an `Rc<Rc<T>>` leads straight to
    /// the `T`.
    fn set_shared(&mut self, values: &[(Id, Id)]) {
        self.shared = vec![0; values.len()];
        for &(index, node) in values {
            self.shared[index as usize] = node;
        }
        for &(index, node) in values {
            let chain = successors(Some(self.node(node)), |node| Some(node.resolved()));
            let end = chain.take(values.len() + 1).find(|it| !matches!(it.body(), Body::Alias(_)));
            match end.map(|end| end.id) {
                Some(end) => self.shared[index as usize] = end,
                None => self.replace_node(node, "<cycle>"),
            }
        }
    }
}

/// For each shared value, by its number, whether one place holds it or several do.
fn count_places(tape: &Tape, shared: &[(usize, Tape)]) -> Vec<Shared> {
    let Some(last) = shared.iter().map(|&(number, _)| number).max() else { return Vec::new() };
    let mut places = vec![0_u32; last + 1];
    let marks = shared.iter().flat_map(|(_, tape)| &tape.marks).chain(&tape.marks);
    for mark in marks.filter(|mark| mark.event == Event::Shared) {
        places[mark.list_index()] += 1;
    }
    let mut indexes = 0..;
    let classify = |places| match places {
        0 | 1 => Shared::InOnePlace(0),
        _ => Shared::InSeveral(indexes.next().unwrap_or_default()),
    };
    places.into_iter().map(classify).collect()
}

impl Builder {
    /// Adds the nodes of a tape, and returns their root.
    fn read_tape(&mut self, tape: Tape) -> Id {
        let Tape { text, marks, docs, notes, .. } = tape;
        let first_byte = self.tree.text.len();
        let first_doc = self.tree.docs.len();
        if first_byte == 0 {
            self.tree.text = text.into_string();
        } else {
            self.tree.text.push_str(&text);
        }
        self.tree.docs.extend(docs);
        // Nearly every mark ends a node.
        self.tree.nodes.reserve(marks.len() + 1);
        self.done = first_byte;
        for mark in marks {
            let at = first_byte + mark.at;
            let is_in_group = !self.parents.is_empty();
            match mark.event {
                Event::Open(opening) => self.open(opening, at),
                Event::Comma if is_in_group => self.comma(at),
                Event::Close(closing) => self.close(closing, at),
                Event::Key if is_in_group && self.item.key.is_none() => self.key(at),
                Event::Doc => self.doc(first_doc + mark.list_index(), at),
                Event::Shared => self.shared(mark.list_index(), at),
                Event::Note => self.note(notes[mark.list_index()]),
                Event::Comma | Event::Run | Event::Newline | Event::Key => {}
            }
        }
        let end = self.tree.text.len();
        while !self.parents.is_empty() {
            self.close(Closing::MISSING, end);
        }
        self.end_item(end)
    }

    fn comma(&mut self, at: usize) {
        let item = self.end_item(at);
        self.pending.push(item);
        self.item.first_part = self.pending.len();
        self.done = at + ", ".len();
    }

    fn key(&mut self, at: usize) {
        self.item.key = Some(self.end_item(at));
        self.done = at + ": ".len();
    }

    fn doc(&mut self, index: usize, at: usize) {
        self.text_part(at);
        let doc = self.add(Kind::Doc, at..at, Body::Doc(index as Id));
        self.pending.push(doc);
    }

    fn shared(&mut self, number: usize, at: usize) {
        self.text_part(at);
        let node = match self.shared[number] {
            Shared::InOnePlace(node) => node,
            Shared::InSeveral(index) => self.add(Kind::Marker, at..at, Body::Alias(index)),
        };
        self.pending.push(node);
    }

    fn note(&mut self, note: Note) {
        let notes = &mut self.item.notes;
        match note {
            Note::Enum(name) => {
                notes.of_enum = Some(self.tree.enums.len() as Id);
                self.tree.enums.push(name);
            }
            Note::Table => notes.is_table = true,
            Note::KeepsOrder => self.tree.keeps_order |= self.parents.is_empty(),
            Note::Bytes => notes.is_bytes = true,
            Note::Entries(entries) => notes.entries = Some(entries),
            Note::EmptySet => self.item.is_empty_set = true,
            Note::Doubt(doubt) => notes.doubt = notes.doubt.max(Some(doubt)),
            // Only the first digest is of the text before any change.
            Note::Original(digest) => {
                notes.original.get_or_insert_with(|| self.tree.add_original(digest));
            }
            Note::Anchor(anchor) => notes.anchor = Some(anchor),
            Note::Limits(limits) => notes.limits = notes.limits.min(limits),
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
        // A last item of `..` or `.. 3 more` becomes no node, if other items come before it.
        let may_have_rest = closing.rest && self.pending.len() > first_item;
        let last_item = &self.tree.text.as_bytes()[self.done..at];
        let rest = atom::omitted_count(last_item).filter(|_| may_have_rest);
        let omitted = rest.unwrap_or(0);
        closing.rest = rest.is_some();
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
        let node = &mut self.tree.nodes[id as usize];
        node.key = key;
        node.notes = notes.around(node.notes);
        if is_empty_set && node.kind == Kind::Map && matches!(node.body, Body::Atom) {
            node.kind = Kind::Set;
        }
        if notes.is_table {
            self.tree.pass_table_to_rows(id);
        }
        id
    }

    fn atom(&mut self, at: usize) -> Id {
        let text = self.done.min(at)..at;
        self.done = at;
        self.add(classify(&self.tree.text[text.clone()]), text, Body::Atom)
    }

    fn text_part(&mut self, at: usize) {
        if self.done < at {
            let part = self.atom(at);
            self.pending.push(part);
        }
    }

    /// Makes a list of children of the pending nodes from `first` on.
    fn adopt(&mut self, first: usize) -> Range<Id> {
        let start = self.tree.children.len() as Id;
        for (position, child) in (0..).zip(self.pending.drain(first..)) {
            self.tree.nodes[child as usize].position = position;
            self.tree.children.push(child);
        }
        start..self.tree.children.len() as Id
    }

    fn add(&mut self, kind: Kind, text: Range<usize>, body: Body) -> Id {
        self.tree.add_node(Data::new(kind, text, body))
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
        _ if is_name(text) => Kind::Unit,
        _ => bare_group(text).map_or(Kind::Text, |(kind, _)| kind),
    }
}
