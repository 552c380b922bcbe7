//! The text of a node on one line, for paths, headings and comparisons.

use alloc::collections::BTreeSet;
use alloc::string::String;
use alloc::vec;
use core::fmt::Write;

use super::{Body, Node};
use crate::tape::{Closer, Closing, Opening, Shape};

/// Something that is still to be written.
enum Piece<'t> {
    Node(Node<'t>),
    Text(&'static str),
    End { shape: Shape, closing: Closing, omitted: usize },
}

impl Node<'_> {
    /// The node's text as it was on the tape, with the changes made to the tree since. In a graph,
    /// a shared value is written once.
    pub(crate) fn one_line(self) -> String {
        let mut line = String::new();
        let mut to_write = vec![Piece::Node(self)];
        let mut written_shared = BTreeSet::new();
        while let Some(piece) = to_write.pop() {
            let node = match piece {
                Piece::Node(node) => node,
                Piece::Text(text) => {
                    line.push_str(text);
                    continue;
                }
                Piece::End { shape, closing, omitted } => {
                    push_end(&mut line, shape, closing, omitted);
                    continue;
                }
            };
            let is_alias = matches!(node.body(), Body::Alias(_));
            let node = node.resolved();
            if is_alias && !written_shared.insert(node.id) {
                line.push('*');
                continue;
            }
            line.push_str(node.raw());
            if let Some(doc) = node.embedded() {
                doc.render_unbounded(&mut line);
            }
            let mut separator = "";
            if let Body::Group { opening, closing, omitted, .. } = *node.body() {
                push_start(&mut line, opening);
                to_write.push(Piece::End { shape: opening.shape, closing, omitted });
                if closing.rest && node.children().len() > 0 {
                    to_write.push(Piece::Text(", "));
                }
                separator = ", ";
            }
            for (position, child) in node.children().enumerate().rev() {
                to_write.push(Piece::Node(child));
                if let Some(key) = child.key() {
                    to_write.extend([Piece::Text(": "), Piece::Node(key)]);
                }
                if position > 0 {
                    to_write.push(Piece::Text(separator));
                }
            }
        }
        line
    }
}

fn push_start(line: &mut String, opening: Opening) {
    if opening.shape == Shape::Struct {
        line.push(' ');
    }
    line.push(opening.shape.opener().into());
    if opening.padded {
        line.push(' ');
    }
}

fn push_end(line: &mut String, shape: Shape, closing: Closing, omitted: usize) {
    if closing.rest {
        line.push_str("..");
    }
    if omitted > 0 {
        _ = write!(line, " {omitted} more");
    }
    match closing.closer {
        Closer::Missing => return,
        Closer::Padded => line.push(' '),
        Closer::Comma => line.push(','),
        Closer::Plain => {}
    }
    line.push(shape.closer().into());
}
