//! Prints a tree, so that the options of the printer apply to it as to any value.

use super::{Body, Kind, Node, Tree};
use crate::input::print::Goal;
use crate::tape::Note;
use crate::{Doc, Pretty, Printer};

/// Gives a document to print in place of a node, if it has one.
pub(crate) type Hook<'h> = &'h dyn Fn(Node<'_>) -> Option<Doc>;

#[derive(Clone, Copy, Default)]
pub(crate) struct Replay<'h> {
    /// The numbers are `Debug` text that `hex` and `precision` have not been applied to.
    restyle: bool,
    hook: Option<Hook<'h>>,
}

impl Tree {
    pub(crate) fn replay_debug(&self, p: &mut Printer<'_>) {
        Replay { restyle: true, hook: None }.node(p, self.root());
    }
}

impl Node<'_> {
    /// Prints this node itself in the usual way, and what is in it through the hook.
    pub(crate) fn print_with(self, p: &mut Printer<'_>, hook: Hook<'_>) {
        Replay { restyle: false, hook: Some(hook) }.unhooked(p, self);
    }
}

impl Pretty for Node<'_> {
    fn print(&self, p: &mut Printer<'_>) {
        Replay::default().node(p, *self);
    }
}

impl Replay<'_> {
    pub(crate) fn node(self, p: &mut Printer<'_>, node: Node<'_>) {
        if p.guards.stack_is_low() {
            return p.on_new_stack(&|p| self.node(p, node));
        }
        match self.hook.and_then(|hook| hook(node)) {
            Some(doc) => p.doc(&doc),
            None => self.unhooked(p, node),
        }
    }

    fn unhooked(self, p: &mut Printer<'_>, node: Node<'_>) {
        let data = node.data();
        if let Some(index) = data.of_enum {
            p.variant_of(node.tree.enums[index as usize]);
        }
        if data.is_table {
            p.note(Note::Table);
            if p.goal != Goal::Tree && crate::tree::rows::print(p, node, self) {
                return;
            }
        }
        match data.body {
            Body::Atom if data.kind == Kind::String => p.string_literal(node.raw()),
            Body::Atom if self.restyle => p.restyled(node.raw()),
            Body::Atom => {
                if data.kind == Kind::Set {
                    p.note(Note::EmptySet);
                }
                p.free_text(node.raw());
            }
            Body::Doc(index) => p.tape.push_doc(node.tree.docs[index as usize].clone()),
            Body::Parts(_) => node.children().for_each(|part| self.node(p, part)),
            Body::Group { opening, closing, omitted, .. } => {
                p.free_text(node.raw());
                let mut group = p.begin(opening);
                group.omitted = omitted;
                let mut children = node.children();
                while let Some(child) = children.next() {
                    if !p.item(&mut group) {
                        group.omit(children);
                        break;
                    }
                    if let Some(key) = child.key() {
                        // The name of a field is not a value.
                        if opening.shape.is_collection() { self } else { Self::default() }
                            .node(p, key);
                        p.colon();
                    }
                    self.node(p, child);
                }
                p.end(&group, closing);
            }
        }
    }
}
