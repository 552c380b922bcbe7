//! Finds what a selector may have missed because the shape of `Debug` text is uncertain.
//!
//! In `Job { error: unexpected }, token: "x" }` the stray brace closes `Job` early, so `.token` leads
//! nowhere. The scanner notes its doubt on such a value, and inside that we take every node that has
//! `token` as its label or `token: ` in its text.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;
use alloc::{format, vec};

use super::key::ends_in_cut;
use super::selector::{Step, last_part};
use super::{Body, Kind, Node, Tree};
use crate::text::atom::is_word;
use crate::text::controls::without_escapes;

/// The outermost nodes in doubtful text that have what the step names, as a key or in their text.
pub(super) fn suspects<'t>(tree: &'t Tree, step: &Step) -> Vec<Node<'t>> {
    let has_name = |text: &str| match step {
        Step::Label(label) => may_have_label(text, label),
        Step::Type(name) => may_have_type(text, name),
        _ => false,
    };
    let text_has_name = |node: Node<'_>| node.kind() != Kind::String && has_name(node.raw());
    let is_suspect = |node: Node<'_>| {
        node.key().is_some_and(|key| has_name(&(key.one_line() + ": ")))
            || text_has_name(node)
            || (node.kind() == Kind::Sequence && node.children().any(text_has_name))
    };
    let mut suspects = Vec::new();
    let mut seen_shared = BTreeSet::new();
    let mut to_visit = vec![(tree.root(), false)];
    while let Some((node, parent_is_doubtful)) = to_visit.pop() {
        let is_doubtful = parent_is_doubtful || node.doubt().is_some();
        if is_doubtful && is_suspect(node) {
            suspects.push(node);
        } else if matches!(node.body(), Body::Alias(_)) {
            let value = node.resolved();
            if seen_shared.insert((value.id, is_doubtful)) {
                to_visit.push((value, is_doubtful));
            }
        } else {
            to_visit.extend(node.children().map(|child| (child, is_doubtful)));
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

/// Whether text of unknown shape has the last part of the name as a word.
fn may_have_type(text: &str, name: &str) -> bool {
    let name = last_part(name);
    without_escapes(text).as_bytes().split(|&byte| !is_word(byte)).any(|it| it == name.as_bytes())
}
