//! Prints a tree, so that the options of the printer apply to it as to any value.

use super::{Body, Kind, Node, Tree};
use crate::input::print::Goal;
use crate::tape::Note;
use crate::{Doc, Pretty, Printer};

/// Gives a document to print in place of a node, if it has one.
pub(crate) type Hook<'h> = &'h dyn Fn(Node<'_>) -> Option<Doc>;

/// A tree that is `BRIDGED` is the text of one `Debug` impl. `hex` and `precision` have not been
/// applied to its numbers, and it has no table or hook, so the bridge does not link their code.
#[derive(Clone, Copy, Default)]
pub(crate) struct Replay<'h, const BRIDGED: bool = false> {
    hook: Option<Hook<'h>>,
}

impl Tree {
    pub(crate) fn replay_debug(&self, p: &mut Printer<'_>) {
        Replay::<true>::default().node(p, self.root());
    }
}

impl Node<'_> {
    /// Prints this node itself in the usual way, and what is in it through the hook.
    pub(crate) fn print_with(self, p: &mut Printer<'_>, hook: Hook<'_>) {
        Replay::<false> { hook: Some(hook) }.unhooked(p, self);
    }
}

impl Pretty for Node<'_> {
    fn print(&self, p: &mut Printer<'_>) {
        Replay::<false>::default().node(p, *self);
    }
}

impl<const BRIDGED: bool> Replay<'_, BRIDGED> {
    pub(crate) fn node(self, p: &mut Printer<'_>, node: Node<'_>) {
        if p.guards.stack_is_low() {
            return p.on_new_stack(&|p| self.node(p, node));
        }
        match self.hook.and_then(|hook| hook(node)) {
            Some(doc) if !BRIDGED => p.doc(&doc),
            _ => self.unhooked(p, node),
        }
    }

    fn unhooked(self, p: &mut Printer<'_>, node: Node<'_>) {
        let data = node.data();
        if let Some(index) = data.of_enum {
            p.variant_of(node.tree.enums[index as usize]);
        }
        if data.has_doubt {
            p.note(Note::Doubt);
        }
        if !BRIDGED && data.is_table {
            p.note(Note::Table);
            if p.goal != Goal::Tree && super::rows::print(p, node, Replay { hook: self.hook }) {
                return;
            }
        }
        match data.body {
            Body::Atom if data.kind == Kind::String => p.string_literal(node.raw()),
            Body::Atom if BRIDGED => p.restyled(node.raw()),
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
                        match key.text() {
                            Some(name) if !opening.shape.is_collection() => p.free_text(name),
                            _ => self.node(p, key),
                        }
                        p.colon();
                    }
                    self.node(p, child);
                }
                p.end(&group, closing);
            }
        }
    }
}
