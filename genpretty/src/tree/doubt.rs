//! Finds what a selector may have missed because the shape of `Debug` text is uncertain.
//!
//! In the single piece `Job { error: unexpected }, token: "x" }` the stray brace closes `Job`
//! early, so `.token` leads nowhere. The scanner notes its doubt on such a part. Inside the part,
//! the selector then takes every node that has `token` as its label or `token: ` in its text.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;
use alloc::{format, vec};

use super::key::{ends_in_any_cut, ends_in_cut};
use super::selector::{Step, last_part};
use super::{Kind, Node, Tree};
use crate::glob;
use crate::tape::Doubt;
use crate::text::controls::without_escapes;
use crate::text::name::is_word;

/// Whether the node at a place, or the node's key, is in doubt.
pub(super) fn has_doubt(place: Node<'_>) -> bool {
    let nodes = [Some(place), Some(place.resolved()), place.key()];
    nodes.into_iter().flatten().any(|node| node.doubt().is_some())
}

/// Whether an item's own text may be, or may end in, a field that an impl wrote by hand: the entry
/// `token: 7` that came in one piece, or the field `a: 1, token: 7`.
pub(super) fn may_hold_sibling(item: Node<'_>, step: &Step) -> bool {
    let has_field = |text: &str| text.split_once(", ").is_some_and(|it| may_have_name(it.1, step));
    has_doubt(item) && (item.key().is_none() || any_own_text(item, has_field))
}

/// Whether the test holds for the node's text outside its brackets and strings.
fn any_own_text(node: Node<'_>, test: impl Fn(&str) -> bool) -> bool {
    let passes = |part: Node<'_>| part.kind() != Kind::String && test(part.raw());
    passes(node) || (node.kind() == Kind::Sequence && node.children().any(passes))
}

/// Whether text of unknown shape may have the label or type that a step names.
fn may_have_name(text: &str, step: &Step) -> bool {
    match step {
        Step::Label(label) => may_have_label(text, label),
        Step::Pattern(pattern) => may_have_pattern(text, pattern),
        Step::Type(name) => may_have_type(text, name),
        _ => false,
    }
}

/// The outermost part in doubt that holds a node, or else the node itself.
#[cfg(feature = "diff")]
pub(crate) fn part_in_doubt(node: Node<'_>) -> Node<'_> {
    let outwards = core::iter::successors(Some(node), |node| {
        (node.data().parent != node.id).then(|| node.tree.node(node.data().parent))
    });
    outwards.filter(|node| node.doubt().is_some()).last().unwrap_or(node)
}

/// For each node, whether it is inside a part with a bracket or quote that has no partner.
pub(super) fn may_be_misplaced(tree: &Tree) -> Vec<bool> {
    let mut is_misplaced = vec![false; tree.nodes.len()];
    for parent in tree.nodes().rev() {
        if is_misplaced[parent.id as usize] || parent.doubt() >= Some(Doubt::Item) {
            for node in parent.children_and_keys() {
                is_misplaced[node.id as usize] = true;
            }
        }
    }
    is_misplaced
}

/// The outermost nodes in the doubtful parts that have what the step names, as a key or in their text.
pub(super) fn suspects<'t>(doubtful: Vec<Node<'t>>, step: &Step) -> Vec<Node<'t>> {
    let has_name = |text: &str| may_have_name(text, step);
    let is_suspect = |node: Node<'_>| {
        node.key().is_some_and(|key| has_name(&(key.one_line() + ": ")))
            || any_own_text(node, has_name)
    };
    let mut suspects = Vec::new();
    let mut seen = BTreeSet::new();
    let mut to_visit = doubtful;
    while let Some(place) = to_visit.pop() {
        let node = place.resolved();
        if !seen.insert(place.id) {
            continue;
        }
        // A stray `: ` makes a key of all the text before it, with any fields in that text.
        let key = place.key().filter(|key| key.kind() != Kind::Unit);
        to_visit.extend(key.filter(|key| has_name(&key.one_line())));
        if is_suspect(place) || is_suspect(node) {
            suspects.push(place);
        } else {
            to_visit.extend(node.children());
        }
    }
    suspects
}

/// Whether text of unknown shape has the label before a colon, in any spelling that `key` knows.
fn may_have_label(text: &str, label: &str) -> bool {
    let text = without_escapes(text);
    let ends_in_word = |before: &str, word: &str| {
        before.strip_suffix(word).is_some_and(|rest| !rest.bytes().last().is_some_and(is_word))
    };
    text.match_indices(": ").map(|(at, _)| &text[..at]).any(|before| {
        if ends_in_cut(before, label) {
            return true;
        }
        let is_quoted =
            |inside| ends_in_word(inside, label) || before.ends_with(&format!("{label:?}"));
        ends_in_word(before, label) || before.strip_suffix('"').is_some_and(is_quoted)
    })
}

/// Whether text of unknown shape has a word or string before a colon that the pattern may match.
fn may_have_pattern(text: &str, pattern: &str) -> bool {
    let text = without_escapes(text);
    text.rsplit(": ").skip(1).any(|before| {
        let label = match before.strip_suffix('"') {
            Some(inside) => inside.rsplit('"').next(),
            None => before.rsplit(|it: char| it.is_ascii() && !is_word(it as u8)).next(),
        };
        ends_in_any_cut(before) || label.is_some_and(|label| glob::matches(pattern, label))
    })
}

/// Whether text of unknown shape has the last part of the name as a word.
fn may_have_type(text: &str, name: &str) -> bool {
    let name = last_part(name);
    without_escapes(text).as_bytes().split(|&byte| !is_word(byte)).any(|it| it == name.as_bytes())
}
