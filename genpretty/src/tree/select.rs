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
//! In `Debug` text the shape may be wrong. In `Job { error: unexpected }, token: "x" }` the stray
//! brace closes `Job` early, so `.token` leads nowhere. The scanner notes its doubt on such a value,
//! and inside that we also take every node that has `token` as its label or `token: ` in its text.

use alloc::format;
use alloc::vec;
use alloc::vec::Vec;
use core::mem::replace;

use super::selector::{Step, last_label};
use super::{Kind, Node, Tree};
use crate::tape::Order;
use crate::text::atom::is_word;

/// The nodes that the steps lead to, and those that they may be meant for. One may come twice.
pub(crate) fn select<'t>(tree: &'t Tree, steps: &[Step]) -> Vec<Node<'t>> {
    let mut nodes = vec![tree.root()];
    for step in steps {
        nodes = take_step(tree, nodes, step);
    }
    let has_doubt = tree.nodes.iter().any(|node| node.notes.has_doubt);
    if let Some(label) = last_label(steps).filter(|_| has_doubt) {
        nodes.extend(suspects(tree, label));
    }
    nodes
}

fn take_step<'t>(tree: &'t Tree, mut from: Vec<Node<'t>>, step: &Step) -> Vec<Node<'t>> {
    let mut is_seen = vec![false; tree.nodes.len()];
    let mut reached = Vec::new();
    while let Some(node) = from.pop() {
        if replace(&mut is_seen[node.id as usize], true) {
            continue;
        }
        let keys = node.children().filter_map(Node::key).filter(|_| node.kind() == Kind::Map);
        match (step, node.wrapped()) {
            (Step::Descendant, _) => {
                reached.push(node);
                from.extend(node.children().chain(keys));
            }
            // `.0` of `Id(7)` is the 7, and of `Some((1, 2))` the 1.
            (Step::Position(0), Some(field)) if !is_plain_tuple(field) => reached.push(field),
            (_, Some(field)) => from.push(field),
            _ if node.kind() == Kind::Sequence => from.extend(node.children()),
            (Step::Key, _) => reached.extend(keys),
            _ => reached.extend(node.children().filter(|&child| leads_to(step, node, child))),
        }
    }
    reached
}

fn is_plain_tuple(node: Node<'_>) -> bool {
    node.kind() == Kind::Tuple && node.wrapped().is_none()
}

fn leads_to(step: &Step, parent: Node<'_>, child: Node<'_>) -> bool {
    let position = i128::from(child.position());
    let len = parent.children().len() as i128;
    let from_start = |index: i128| if index < 0 { index + len } else { index };
    // A place in a hash table is a different entry in each run.
    let has_place =
        child.key().is_none() && parent.opening().is_some_and(|it| it.order == Order::Kept);
    let key = || child.key()?.as_int::<i128>();
    match *step {
        Step::Label(ref name) => child.has_label(name),
        Step::Position(index) => {
            (has_place && position == index as i128) || key() == Some(index as i128)
        }
        Step::Index(index) => (has_place && position == from_start(index)) || key() == Some(index),
        Step::Range(start, end) => {
            let range = start.map_or(0, from_start)..end.map_or(len, from_start);
            has_place && range.contains(&position)
        }
        Step::Entry => parent.kind() != Kind::Struct,
        Step::Child | Step::Descendant | Step::Key => true,
    }
}

/// The outermost nodes in doubtful text that have the label, or have it in their text.
fn suspects<'t>(tree: &'t Tree, label: &str) -> Vec<Node<'t>> {
    let spellings = [format!("{label}: "), format!("{label}\": ")];
    let has_label = |text: &str| {
        let starts_word = |at: usize| !text.as_bytes()[..at].last().is_some_and(|&it| is_word(it));
        spellings.iter().flat_map(|it| text.match_indices(it)).any(|(at, _)| starts_word(at))
    };
    let text_has_label = |node: Node<'_>| node.kind() != Kind::String && has_label(node.raw());
    let is_suspect = |node: Node<'_>| {
        node.key().is_some_and(|key| has_label(&(key.one_line() + ": ")))
            || text_has_label(node)
            || (node.kind() == Kind::Sequence && node.children().any(text_has_label))
    };
    let mut suspects = Vec::new();
    let mut to_visit = vec![(tree.root(), false)];
    while let Some((node, parent_is_doubtful)) = to_visit.pop() {
        let is_doubtful = parent_is_doubtful || node.has_doubt();
        if is_doubtful && is_suspect(node) {
            suspects.push(node);
        } else {
            to_visit.extend(node.children().map(|child| (child, is_doubtful)));
        }
    }
    suspects
}
