//! Leaves parts of a tree out, for `omit` and `hide_empty`.

use alloc::vec;
use alloc::vec::Vec;

use super::{Body, Id, Kind, Node, Tree};
use crate::tape::{Closer, Shape};

impl Tree {
    /// Drops the nodes, and the entries whose keys they are.
    pub(super) fn omit(&mut self, nodes: &[Id]) {
        let is_omitted = self.flags_of(nodes);
        let is_among = |node: Node<'_>| {
            is_omitted[node.id as usize] || is_omitted[node.resolved().id as usize]
        };
        self.drop_items(|_, item| is_among(item) || item.key().is_some_and(is_among));
        // A node that is no item of a group, such as the whole value, becomes `..` itself.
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

    /// Gives each captured `Backtrace` of std's the text that it has without `RUST_BACKTRACE`.
    #[cfg(any(feature = "diff", feature = "insta"))]
    pub(crate) fn hide_backtraces(&mut self) {
        let is_frame = |frame: Node<'_>| frame.field("fn").is_some() && frame.raw().is_empty();
        let is_backtrace = |node: &Node<'_>| {
            node.kind() == Kind::List && node.raw() == "Backtrace " && node.children().all(is_frame)
        };
        for id in self.nodes().filter(is_backtrace).map(Node::id).collect::<Vec<_>>() {
            self.replace_node(id, "<disabled>");
        }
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

    pub(super) fn flags_of(&self, nodes: &[Id]) -> Vec<bool> {
        let mut flags = vec![false; self.nodes.len()];
        nodes.iter().for_each(|&node| flags[node as usize] = true);
        flags
    }
}
