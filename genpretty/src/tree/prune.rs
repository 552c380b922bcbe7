//! Leaves parts of a tree out, for `omit`, `hide_empty` and `select`.

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use core::mem::replace;

use super::{Body, Data, Id, Kind, Node, Tree};
use crate::tape::{Closer, Shape};

impl Tree {
    /// Drops the nodes, and the entries whose keys they are.
    pub(super) fn omit(&mut self, nodes: &[Id]) {
        let is_omitted = self.flags_of(nodes);
        let is_among = |node: Node<'_>| {
            is_omitted[node.id as usize] || is_omitted[node.resolved().id as usize]
        };
        self.drop_items(|_, item| is_among(item) || item.key().is_some_and(is_among));
        // What is no item of a group, such as the whole value, has no brackets to put a `..` in.
        nodes.iter().for_each(|&node| self.replace_node(node, ".."));
    }

    /// Drops the named fields that hold nothing.
    pub(crate) fn hide_empty(&mut self) {
        self.drop_items(|shape, field| {
            let value = field.resolved();
            let is_empty = matches!(value.text(), Some("None" | "[]" | "{}" | "\"\""));
            shape == Shape::Struct
                && field.key().is_some()
                && is_empty
                && value.kind() != Kind::Marker
        });
    }

    /// Takes items out of their groups, and ends each such group in `..`.
    fn drop_items(&mut self, is_dropped: impl Fn(Shape, Node<'_>) -> bool) {
        let mut kept = Vec::new();
        for id in 0..self.nodes.len() as Id {
            let group = self.node(id);
            let Some(opening) = group.opening() else { continue };
            kept.clear();
            kept.extend(
                group.children().filter(|&it| !is_dropped(opening.shape, it)).map(Node::id),
            );
            if kept.len() < group.children().len() {
                self.set_items(id, &kept);
            }
        }
    }

    fn set_items(&mut self, group: Id, items: &[Id]) {
        let Body::Group { opening, closing, children, omitted } =
            &mut self.nodes[group as usize].body
        else {
            return;
        };
        children.end = children.start + items.len() as Id;
        self.children[children.start as usize..children.end as usize].copy_from_slice(items);
        closing.rest = true;
        *omitted = 0;
        if closing.closer == Closer::Comma {
            closing.closer = Closer::Plain;
        }
        if opening.shape == Shape::Wrapper {
            opening.shape = Shape::Tuple;
        }
        // Brackets with no item in them are an atom.
        if items.is_empty() {
            let text = self.add_text(&self.node(group).one_line());
            self.nodes[group as usize].text = text;
            self.nodes[group as usize].body = Body::Atom;
        }
    }

    /// Makes the whole value a line of `path: node` for each of the nodes that is in no other.
    pub(super) fn keep_only(&mut self, nodes: &[Id]) {
        let mut parts = Vec::new();
        for (path, id) in self.paths_to(nodes) {
            let newline = if parts.is_empty() { "" } else { "\n" };
            parts.push(self.add_atom(&[newline, &path, ": "].concat()));
            parts.push(self.add_copy(id));
        }
        if parts.is_empty() {
            self.add_atom("..");
            return;
        }
        let start = self.children.len() as Id;
        self.children.extend(parts);
        let body = Body::Parts(start..self.children.len() as Id);
        self.add_node(Data::new(Kind::Sequence, 0..0, body));
    }

    /// The outermost of the nodes in printed order, with their paths. A shared value has the first.
    fn paths_to(&self, nodes: &[Id]) -> Vec<(String, Id)> {
        let is_selected = self.flags_of(nodes);
        // A shared value that is selected shows all that is in it, so nothing more is taken from there.
        let values: Vec<Id> = nodes.iter().map(|&id| self.node(id).resolved().id).collect();
        let mut is_done = self.flags_of(&values);
        let mut found = Vec::new();
        let mut path = String::new();
        let mut to_visit = vec![(self.root(), 0, String::new())];
        while let Some((place, parent_path_len, step)) = to_visit.pop() {
            path.truncate(parent_path_len);
            path.push_str(&step);
            let node = place.resolved();
            if is_selected[place.id as usize] {
                found.push((if path.is_empty() { ".".into() } else { path.clone() }, place.id));
            } else if !replace(&mut is_done[node.id as usize], true) {
                for child in node.children().rev() {
                    let step = node.step_to(child);
                    let key = child.key().filter(|_| node.kind() == Kind::Map);
                    let key = key.map(|key| (key, path.len(), [&step, ".$key"].concat()));
                    to_visit.push((child, path.len(), step));
                    to_visit.extend(key);
                }
            }
        }
        found
    }

    fn flags_of(&self, nodes: &[Id]) -> Vec<bool> {
        let mut flags = vec![false; self.nodes.len()];
        nodes.iter().for_each(|&node| flags[node as usize] = true);
        flags
    }

    /// Adds a node like another but without a key, and with a list of children of its own.
    fn add_copy(&mut self, id: Id) -> Id {
        let mut copy = Data { key: None, ..self.data(id).clone() };
        let start = self.children.len() as Id;
        self.children.extend_from_within(copy.body.children());
        if let Body::Group { children, .. } | Body::Parts(children) = &mut copy.body {
            *children = start..self.children.len() as Id;
        }
        self.add_node(copy)
    }

    fn add_atom(&mut self, text: &str) -> Id {
        let text = self.add_text(text);
        self.add_node(Data::new(Kind::Text, text, Body::Atom))
    }
}
