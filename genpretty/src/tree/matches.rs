//! Finds the nodes that a selector leads to.
//!
//! Each step maps a set of nodes to the next, so the time is linear in the tree for each step,
//! however many `**` there are. For `.jobs[].id` on `Queue { jobs: [Some(Job { id: 7 }), None] }`:
//!
//! ```text
//! start   Queue { … }
//! .jobs   [Some(Job { id: 7 }), None]
//! []      Some(Job { id: 7 })   None
//! .id     7                             a step looks through a wrapper such as `Some`
//! ```
//!
//! Where the shape of `Debug` text is uncertain, `doubt` adds the nodes that may be meant.

use alloc::vec;
use alloc::vec::Vec;
use core::mem::replace;

use super::doubt::{has_doubt, may_be_misplaced, suspects};
use super::selector::{Step, last_named, last_part};
use super::{Body, Kind, Node, Tree};
use crate::stack::guarded;
use crate::tape::{Doubt, Order};

/// What a selector finds. A node may come twice.
pub(crate) struct Matches<'t> {
    /// The nodes that the steps lead to, by a way whose shape is known.
    pub(crate) certain: Vec<Node<'t>>,
    /// The nodes that the steps may be meant for, in text of uncertain shape or in a document.
    pub(crate) suspected: Vec<Node<'t>>,
}

/// The nodes that the steps lead to, and those that they may be meant for. One may come twice.
pub(crate) fn find_matches<'t>(tree: &'t Tree, steps: &[Step]) -> Vec<Node<'t>> {
    let Matches { mut certain, suspected } = classify_matches(tree, steps);
    certain.extend(suspected);
    certain
}

pub(crate) fn classify_matches<'t>(tree: &'t Tree, steps: &[Step]) -> Matches<'t> {
    let mut nodes = vec![tree.root()];
    let mut suspected = Vec::new();
    let mut doubtful = Vec::new();
    for (index, step) in steps.iter().enumerate() {
        let opaque;
        (nodes, opaque) = take_step(tree, nodes, step);
        if let Some(Step::Label(name) | Step::Type(name)) = last_named(&steps[index..]) {
            suspected.extend(opaque.iter().filter(|&&doc| may_contain(doc, name)));
            doubtful.extend(opaque.into_iter().filter(|&node| has_doubt(node)));
        }
    }
    if tree.nodes.iter().any(|node| node.notes.doubt.is_some()) {
        if let Some(step) = last_named(steps) {
            doubtful.extend(tree.nodes().filter(|node| node.doubt() == Some(Doubt::Value)));
            suspected.extend(suspects(doubtful, step));
        }
        let is_misplaced = may_be_misplaced(tree);
        suspected.extend(nodes.iter().filter(|node| is_misplaced[node.id as usize]));
        nodes.retain(|node| !is_misplaced[node.id as usize]);
    }
    Matches { certain: nodes, suspected }
}

/// The nodes that a step reaches, and those on its way that it cannot see all of: documents, and
/// `Debug` text in doubt.
fn take_step<'t>(
    tree: &'t Tree,
    mut from: Vec<Node<'t>>,
    step: &Step,
) -> (Vec<Node<'t>>, Vec<Node<'t>>) {
    let mut is_seen = vec![false; tree.nodes.len()];
    let mut reached = Vec::new();
    let mut opaque = Vec::new();
    while let Some(place) = from.pop() {
        let node = place.resolved();
        if *step == Step::Descendant {
            reached.push(place);
        }
        if matches!(step, Step::Type(name) if is_named(node, name)) {
            reached.push(place);
            continue;
        }
        if node.kind() == Kind::Doc || has_doubt(place) {
            opaque.push(place);
        }
        if replace(&mut is_seen[node.id as usize], true) {
            continue;
        }
        // An entry such as `token: 7` in one piece may be a field that was written by hand.
        if matches!(step, Step::Label(_)) {
            opaque.extend(node.children().filter(|&it| it.key().is_none() && has_doubt(it)));
        }
        let keys = node.children().filter_map(Node::key).filter(|_| node.kind() == Kind::Map);
        match (step, node.wrapped()) {
            (Step::Descendant, _) => from.extend(node.children().chain(keys)),
            // `.0` of `Id(7)` is the 7, and of `Some((1, 2))` the 1.
            (Step::Position(0), Some(field)) if !is_plain_tuple(field.resolved()) => {
                reached.push(field)
            }
            (_, Some(field)) => from.push(field),
            _ if node.kind() == Kind::Sequence => from.extend(node.children()),
            (Step::Type(_), _) => {}
            (Step::Key, _) => reached.extend(keys),
            _ => reached.extend(node.children().filter(|&child| leads_to(step, node, child))),
        }
    }
    (reached, opaque)
}

/// Whether the writer of an inner view made this document of a value with the label or type in it.
fn may_contain(doc: Node<'_>, name: &str) -> bool {
    let has_name = doc.resolved().embedded().and_then(|it| it.value_has_name.as_ref());
    has_name.is_some_and(|has_name| has_name(name))
}

impl Tree {
    /// Whether `.**.name` or `.**:name` leads anywhere.
    pub(crate) fn has_name(&self, name: &str) -> bool {
        let finds = |step| guarded(|| !find_matches(self, &[Step::Descendant, step]).is_empty());
        finds(Step::Label(name.into())) || finds(Step::Type(name.into()))
    }
}

/// Whether the name is that of the node, of its enum, or `Enum::Variant`.
fn is_named(node: Node<'_>, name: &str) -> bool {
    match name.rsplit_once("::") {
        // `Debug` text does not show a variant's enum, so there any may be meant.
        Some((path, variant)) => {
            let is_of_enum = |of| of == variant || last_part(path) == of;
            node.name() == variant && node.type_name().is_some_and(is_of_enum)
        }
        None => node.name() == name || node.type_name() == Some(name),
    }
}

fn is_plain_tuple(node: Node<'_>) -> bool {
    node.kind() == Kind::Tuple && node.wrapped().is_none()
}

fn leads_to(step: &Step, parent: Node<'_>, child: Node<'_>) -> bool {
    let position = i128::from(child.position());
    // A place in a hash table is a different entry in each run.
    let has_place =
        child.key().is_none() && parent.opening().is_some_and(|it| it.order == Order::Kept);
    // Where an inner view has cut a list short, its end may mean that of all of it or of what is shown.
    let shown = parent.children().len() as i128;
    let omitted =
        if let Body::Group { omitted, .. } = *parent.body() { omitted as i128 } else { 0 };
    let is_within = |start: i128, end: Option<i128>| {
        [shown, shown + omitted].into_iter().any(|len| {
            let from_start = |index: i128| if index < 0 { index + len } else { index };
            has_place && (from_start(start)..end.map_or(len, from_start)).contains(&position)
        })
    };
    match *step {
        Step::Label(ref name) => child.answers_to(name),
        Step::Position(index) => {
            (has_place && position == index as i128) || child.answers_to_number(index as i128)
        }
        Step::Index(index) => {
            let end = index.checked_add(1).filter(|&end| end != 0);
            is_within(index, end) || child.answers_to_number(index)
        }
        Step::Range(start, end) => is_within(start.unwrap_or(0), end),
        Step::Entry => parent.kind() != Kind::Struct,
        Step::Child | Step::Descendant | Step::Key | Step::Type(_) => true,
    }
}
