//! Prints a tree, so that the options of the printer apply to it as to any value.
//!
//! Options combine for this reason: whatever has changed a tree, the result is again a `Pretty`
//! value.

mod part;
mod rows;
mod window;

use alloc::vec::Vec;
use core::num::NonZeroU32;

use crate::document::doc::Doc;
use crate::driver;
use crate::print::{Goal, Holder, Pretty, Printer, Source, as_rows};
use crate::tape::{Closing, Limits, Note, Opening, Shape};
use crate::tree::{Body, Kind, Node, Tree};
pub(crate) use part::replay_part;
pub(crate) use rows::MAX_TABLE_COLUMNS;
pub(crate) use window::Window;

/// Returns a document to print in place of a node, or `None` to print the node as usual.
pub(crate) type Hook<'h> = &'h dyn Fn(Node<'_>) -> Option<Doc>;

/// With `FROM_DEBUG`, the tree holds the text of one `Debug` impl, and the options for leaves still
/// have to be applied. Any other tree had those options applied when it was recorded. A tree from
/// `Debug` has no table, hook or alias. Since the parameter is a constant, the bridge links no code
/// for them.
#[derive(Clone, Copy, Default)]
struct Replay<'h, const FROM_DEBUG: bool> {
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

/// Prints a node in the usual way, and its descendants through the hook.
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

/// Prints a list as bytes, if that is asked for and no entry is left out or redacted. Returns
/// whether the list was printed.
fn print_as_bytes<const FROM_DEBUG: bool>(p: &mut Printer<'_>, node: Node<'_>) -> bool {
    let mut content = *p.content();
    if !FROM_DEBUG && node.is_bytes() {
        content.leaves.bytes = Some(as_rows);
    } else if !FROM_DEBUG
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

/// Prints the `&1` of a shared value.
#[inline]
fn print_anchor(p: &mut Printer<'_>, node: Node<'_>) {
    match node.anchor().and_then(NonZeroU32::new) {
        Some(anchor) if p.goal() == Goal::Tree => p.note(Note::Anchor(anchor)),
        Some(anchor) => p.formatted(format_args!("&{anchor} ")),
        None => {}
    }
}

/// Prints the key or field name of an item in a group of this shape, with its colon.
#[inline]
fn print_key(
    p: &mut Printer<'_>,
    item: Node<'_>,
    shape: Shape,
    print_value: impl Fn(&mut Printer<'_>, Node<'_>),
) {
    let Some(key) = item.key() else { return };
    match key.text() {
        // The name of a field is not a value, so no option applies to it.
        Some(name) if !shape.is_collection() => p.free_text(name),
        _ => print_value(p, key),
    }
    p.colon();
}

impl<const FROM_DEBUG: bool> Replay<'_, FROM_DEBUG> {
    fn node(self, p: &mut Printer<'_>, node: Node<'_>) {
        if p.stack_is_low() {
            return p.on_new_stack(&|p| self.node(p, node));
        }
        match self.hook.and_then(|hook| hook(node)) {
            Some(doc) if !FROM_DEBUG => p.doc(&doc),
            _ => self.unhooked(p, node),
        }
    }

    fn unhooked(self, p: &mut Printer<'_>, node: Node<'_>) {
        match node.limits() {
            limits if FROM_DEBUG || limits == Limits::NONE => self.within_limits(p, node),
            limits => p.with_limits(limits, &|p| self.within_limits(p, node)),
        }
    }

    fn within_limits(self, p: &mut Printer<'_>, node: Node<'_>) {
        if let Some(name) = node.of_enum() {
            p.variant_of(name);
        }
        if let Some(doubt) = node.doubt() {
            p.note(Note::Doubt(doubt));
        }
        if let Some(entry_type) = node.entry_type() {
            p.note(Note::Entries(entry_type));
        }
        if let Some(digest) = node.original() {
            p.note(Note::Original(digest));
        }
        print_anchor(p, node);
        if !FROM_DEBUG && node.is_table() {
            p.note(Note::Table);
            let print_cell = |p: &mut Printer<'_>, cell: Node<'_>| self.node(p, cell);
            if p.goal() != Goal::Tree && rows::print(p, node, Window::ALL, &print_cell) {
                return;
            }
        }
        if print_as_bytes::<FROM_DEBUG>(p, node) {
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
            Body::Alias(_) if !FROM_DEBUG => {
                let identity = (node.resolved().id() as usize, "a node");
                p.print_once(identity, Holder::Tree, &|p| self.node(p, node.resolved()));
            }
            _ if node.kind() == Kind::String => p.string_literal(node.raw()),
            _ if FROM_DEBUG => p.restyled(node.raw()),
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
                group.count_omitted(children);
                break;
            }
            print_key(p, child, opening.shape, |p, key| self.node(p, key));
            self.node(p, child);
        }
        p.end(&group, closing);
    }
}
