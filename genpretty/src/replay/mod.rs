//! Prints a tree, so that the options of the printer apply to it as to any value.
//!
//! That is why options combine: whatever has changed a tree, the result is one more `Pretty` value.

mod rows;

use alloc::vec::Vec;
use core::num::NonZeroU32;

use crate::document::doc::Doc;
use crate::driver;
use crate::print::{Goal, Holder, Pretty, Printer, Source, as_rows};
use crate::tape::{Closing, Note, Opening};
use crate::tree::{Body, Kind, Node, Tree};

/// Gives a document to print in place of a node, if it has one.
pub(crate) type Hook<'h> = &'h dyn Fn(Node<'_>) -> Option<Doc>;

/// A tree that is `BRIDGED` is the text of one `Debug` impl. `hex` and `precision` have not been
/// applied to its numbers, and it has no table or hook, so the bridge does not link their code.
#[derive(Clone, Copy, Default)]
struct Replay<'h, const BRIDGED: bool> {
    hook: Option<Hook<'h>>,
}

impl Pretty for Tree {
    fn print(&self, p: &mut Printer<'_>) {
        if self.is_graph() {
            p.with_own_addresses(&|p| self.root().print(p));
        } else {
            self.root().print(p);
        }
    }
}

impl Pretty for Node<'_> {
    fn print(&self, p: &mut Printer<'_>) {
        Replay::<false>::default().node(p, *self);
    }
}

/// Prints the tree of a `Debug` impl's text.
pub(crate) fn replay_debug(p: &mut Printer<'_>, tree: &Tree) {
    Replay::<true>::default().node(p, tree.root());
}

/// Prints a node itself in the usual way, and what is in it through the hook.
pub(crate) fn replay_with(p: &mut Printer<'_>, node: Node<'_>, hook: Hook<'_>) {
    Replay::<false> { hook: Some(hook) }.unhooked(p, node);
}

/// Prints a collection as a table. Its columns depend on all rows, so it goes through a tree.
pub(crate) fn print_as_table(p: &mut Printer<'_>, rows: Source<'_>) {
    let noted = |p: &mut Printer<'_>| {
        p.note(Note::Table);
        rows(p);
    };
    // A tree is still to be sorted and redacted, so the table is made when it is replayed.
    if p.goal() == Goal::Tree {
        return noted(p);
    }
    let mut tree = driver::tree_within(p, &noted);
    tree.unfold(p.depth_left(), p.content().max_items);
    p.value(&tree);
}

/// `Debug` text does not show types, so there a list of this many integers from 0 to 255 is bytes.
const FEWEST_BYTES_IN_TEXT: usize = 4;

/// Prints a list as bytes if it is to be and is still whole, and returns whether it has.
fn print_as_bytes<const BRIDGED: bool>(p: &mut Printer<'_>, node: Node<'_>) -> bool {
    let mut content = *p.content();
    if !BRIDGED && node.is_bytes() {
        content.leaves.bytes = Some(as_rows);
    } else if !BRIDGED
        || content.leaves.bytes.is_none()
        || node.children().len() < FEWEST_BYTES_IN_TEXT
    {
        return false;
    }
    if node.kind() != Kind::List || node.is_non_exhaustive() || !node.raw().is_empty() {
        return false;
    }
    let as_byte = |entry: Node<'_>| entry.as_int().filter(|_| entry.key().is_none());
    let bytes: Option<Vec<u8>> = node.children().map(as_byte).collect();
    bytes.is_some_and(|bytes| p.with_content(content, |p| p.try_bytes(&bytes)))
}

impl<const BRIDGED: bool> Replay<'_, BRIDGED> {
    fn node(self, p: &mut Printer<'_>, node: Node<'_>) {
        if p.stack_is_low() {
            return p.on_new_stack(&|p| self.node(p, node));
        }
        match self.hook.and_then(|hook| hook(node)) {
            Some(doc) if !BRIDGED => p.doc(&doc),
            _ => self.unhooked(p, node),
        }
    }

    fn unhooked(self, p: &mut Printer<'_>, node: Node<'_>) {
        if let Some(name) = node.of_enum() {
            p.variant_of(name);
        }
        if node.has_doubt() {
            p.note(Note::Doubt);
        }
        if let Some(digest) = node.original() {
            p.note(Note::Original(digest));
        }
        match node.anchor().and_then(NonZeroU32::new) {
            Some(anchor) if p.goal() == Goal::Tree => p.note(Note::Anchor(anchor)),
            Some(anchor) => p.formatted(format_args!("&{anchor} ")),
            None => {}
        }
        if !BRIDGED && node.is_table() {
            p.note(Note::Table);
            if p.goal() != Goal::Tree && rows::print(p, node, &|p, cell| self.node(p, cell)) {
                return;
            }
        }
        if print_as_bytes::<BRIDGED>(p, node) {
            return;
        }
        if let Some(doc) = node.embedded() {
            return p.tape().push_doc(doc.clone());
        }
        match *node.body() {
            Body::Group { opening, closing, omitted, .. } => {
                self.group(p, node, opening, closing, omitted);
            }
            Body::Parts(_) => node.children().for_each(|part| self.node(p, part)),
            // Only a graph that goes into another tree still has aliases.
            Body::Alias(_) if !BRIDGED => {
                let identity = (node.resolved().id() as usize, "a node");
                p.print_once(identity, Holder::Owners, &|p| self.node(p, node.resolved()));
            }
            _ if node.kind() == Kind::String => p.string_literal(node.raw()),
            _ if BRIDGED => p.restyled(node.raw()),
            _ => {
                if node.kind() == Kind::Set {
                    p.note(Note::EmptySet);
                }
                p.other_atom(node.raw());
            }
        }
    }

    fn group(
        self,
        p: &mut Printer<'_>,
        node: Node<'_>,
        opening: Opening,
        closing: Closing,
        omitted: usize,
    ) {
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
