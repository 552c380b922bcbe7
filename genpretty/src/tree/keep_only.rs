//! Makes a tree of only some of its nodes, each after its path, for `select`.
//!
//! ```text
//! [("ada", 36), ("bob", 41)]   with `[].1` becomes the parts   `[0].1: `  36  `⏎[1].1: `  41
//! ```

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use core::mem::replace;

use super::{Body, Data, Id, Kind, Tree};

impl Tree {
    /// Replaces the whole value with a line `path: node` for each of the nodes that is not inside
    /// another.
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

    /// The outermost of the nodes in printed order, with their paths. A shared value gets its first
    /// path.
    fn paths_to(&self, nodes: &[Id]) -> Vec<(String, Id)> {
        let is_selected = self.flags_of(nodes);
        // A selected shared value is shown whole, so no node inside it is listed again.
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
