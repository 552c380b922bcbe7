//! Replaces the matches of patterns in the text of leaves.
//!
//! A match that is to be numbered first becomes a bare `#`, so that sorting does not see the
//! matched text. `redact` adds the number later. With `/tmp/\w+` as `[dir]` and `\d+` numbered:
//!
//! ```text
//! "/tmp/x7/4711.png"   →   "[dir]/#.png"   and "4711" is hidden at byte 8
//! ```

use alloc::borrow::Cow;
use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::ops::Range;
use core::panic::RefUnwindSafe;

use super::{Body, Id, Kind, Node, Redaction, Tree};
use crate::text::literal::{characters, unescape_first};
use crate::text::name::is_name;

/// Finds the first match in a text, from a position on.
type Find = dyn Fn(&str, usize) -> Option<Range<usize>> + Send + Sync + RefUnwindSafe;

/// A pattern, and what to put in place of its matches.
#[derive(Clone)]
pub(crate) struct Scrub {
    find: Arc<Find>,
    with: Redaction,
}

/// For each leaf with matches to number: the position of each number in its text, and the matched
/// text.
pub(super) type Scrubbed = BTreeMap<Id, Vec<(usize, String)>>;

impl Scrub {
    #[cfg(feature = "scrub")]
    pub(crate) fn new(
        find: impl Fn(&str, usize) -> Option<Range<usize>> + Send + Sync + RefUnwindSafe + 'static,
        with: Redaction,
    ) -> Self {
        Self { find: Arc::new(find), with }
    }
}

/// The matches in a text, in order. A pattern is tried only between the matches of earlier ones.
fn matches<'s>(text: &str, scrubs: &'s [Scrub]) -> Vec<(Range<usize>, &'s Redaction)> {
    let mut found: Vec<(Range<usize>, &Redaction)> = Vec::new();
    for scrub in scrubs {
        let mut at = 0;
        let mut earlier: Vec<Range<usize>> = found.iter().map(|(range, _)| range.clone()).collect();
        earlier.push(text.len()..text.len());
        for earlier in earlier {
            let gap = &text[..earlier.start];
            while let Some(range) = gap.get(at..).and_then(|_| (scrub.find)(gap, at)) {
                at = range.end;
                if range.is_empty() {
                    at += gap[at..].chars().next().map_or(1, char::len_utf8);
                } else {
                    found.push((range, &scrub.with));
                }
            }
            at = earlier.end;
        }
        found.sort_by_key(|(range, _)| range.start);
    }
    found
}

/// The text of a leaf as patterns see it.
struct Content<'t> {
    text: Cow<'t, str>,
    /// The leaf is a string or a char, and `text` is what stands between its quotes.
    is_quoted: bool,
    /// If the literal has escapes, the position in the leaf for each position in `text`.
    positions: Vec<usize>,
}

impl<'t> Content<'t> {
    fn of(node: Node<'t>) -> Self {
        let raw = node.raw();
        let is_quoted = matches!(node.kind(), Kind::String | Kind::Char);
        let inside = if is_quoted { &raw[1..raw.len() - 1] } else { raw };
        if !is_quoted || !inside.contains('\\') {
            return Self { text: inside.into(), is_quoted, positions: Vec::new() };
        }
        let (mut text, mut positions, mut at) = (String::new(), Vec::new(), 1);
        for written in characters(inside) {
            match unescape_first(written) {
                Some((character, "")) => text.push(character),
                _ => text.push_str(written),
            }
            positions.resize(text.len(), at);
            at += written.len();
        }
        positions.push(at);
        Self { text: text.into(), is_quoted, positions }
    }

    fn position_in_leaf(&self, at: usize) -> usize {
        self.positions.get(at).copied().unwrap_or(at + usize::from(self.is_quoted))
    }
}

/// The text of a value that is one leaf, perhaps in wrappers, if a numbered pattern matches all of
/// that text. With it, a selector gives `Id("a7")` the number that the pattern gives the `a7` in
/// another string.
pub(super) fn whole_match(value: Node<'_>, scrubs: &[Scrub]) -> Option<String> {
    let leaf = value.unwrapped(|_| true).resolved();
    let content = Content::of(Some(leaf).filter(|leaf| leaf.text().is_some())?);
    let [(range, with)] = &matches(&content.text, scrubs)[..] else { return None };
    let is_whole = range.len() == content.text.len() && with.placeholder().is_none();
    is_whole.then(|| content.text.into_owned())
}

impl Tree {
    /// Scrubs those of the nodes that have free text.
    pub(super) fn scrub(&mut self, nodes: &[Id], scrubs: &[Scrub]) -> Scrubbed {
        let mut scrubbed = Scrubbed::new();
        for &id in nodes {
            let node = self.node(id);
            if !self.has_free_text(node) {
                continue;
            }
            let content = Content::of(node);
            let found = matches(&content.text, scrubs);
            if found.is_empty() {
                continue;
            }
            let (mut text, mut done) = (String::new(), 0);
            for (range, with) in found {
                text.push_str(&node.raw()[done..content.position_in_leaf(range.start)]);
                done = content.position_in_leaf(range.end);
                match with.placeholder() {
                    Some(placeholder) if content.is_quoted => push_escaped(&mut text, placeholder),
                    Some(placeholder) => text.push_str(placeholder),
                    None => {
                        text.push('#');
                        scrubbed
                            .entry(id)
                            .or_default()
                            .push((text.len(), content.text[range].into()));
                    }
                }
            }
            text.push_str(&node.raw()[done..]);
            self.replace_text(id, &text);
        }
        scrubbed
    }

    /// Whether a node's own text is data, and not the name of a field or a type.
    fn has_free_text(&self, node: Node<'_>) -> bool {
        let value = self.node(node.data().parent);
        let is_field_name = node.is_key()
            && node.kind() == Kind::Unit
            && self.node(value.data().parent).kind() != Kind::Map;
        match node.body() {
            Body::Atom => !is_field_name && !node.is_container(),
            Body::Group { .. } => !is_name(node.raw().trim_end()),
            _ => false,
        }
    }

    /// Gives a node another text. A string stays a string, and a group keeps its items.
    fn replace_text(&mut self, id: Id, text: &str) {
        let kind = self.data(id).kind;
        if matches!(self.data(id).body, Body::Atom) {
            self.replace_node(id, text);
            self.nodes[id as usize].kind = if kind == Kind::String { kind } else { Kind::Text };
        } else {
            self.nodes[id as usize].text = self.add_text(text);
        }
    }
}

fn push_escaped(text: &mut String, placeholder: &str) {
    let literal = alloc::format!("{placeholder:?}");
    text.push_str(&literal[1..literal.len() - 1]);
}
