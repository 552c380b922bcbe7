//! Finds the nodes that a selector leads to.
//!
//! Each step maps a set of nodes to the next set, so a step takes time linear in the tree, however
//! many `**` there are. For `.jobs[].id` on `Queue { jobs: [Some(Job { id: 7 }), None] }`:
//!
//! ```text
//! start   Queue { … }
//! .jobs   [Some(Job { id: 7 }), None]
//! []      Some(Job { id: 7 })   None
//! .id     7                             a step looks through a wrapper such as `Some`
//! ```
//!
//! Where the shape of `Debug` text is uncertain, `doubt` adds the nodes that may be meant.

use alloc::collections::BTreeSet;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use alloc::{format, vec};
use core::cmp::Reverse;
use core::mem::replace;

use super::doubt::{has_doubt, may_be_misplaced, may_hold_sibling, suspects};
use super::selector::{Step, is_identifier, last_named, last_part};
use super::{Body, Kind, Node, Tree};
use crate::stack::guarded;
use crate::tape::Doubt;

/// What a selector finds. A node may come twice.
pub(crate) struct Matches<'t> {
    /// The nodes that the steps lead to through parts whose shape is known.
    pub(crate) certain: Vec<Node<'t>>,
    /// The nodes that the steps may be meant for, in text of uncertain shape or in a document.
    pub(crate) suspected: Vec<Node<'t>>,
}

impl Matches<'_> {
    pub(crate) fn is_empty(&self) -> bool {
        self.certain.is_empty() && self.suspected.is_empty()
    }
}

pub(super) fn find_matches<'t>(tree: &'t Tree, steps: &[Step]) -> Matches<'t> {
    let mut nodes = vec![tree.root()];
    let mut suspected = Vec::new();
    let mut doubtful = Vec::new();
    for (index, step) in steps.iter().enumerate() {
        let opaque;
        (nodes, opaque) = take_step(tree, nodes, step);
        if let Step::Pattern(_) = step {
            suspected.extend(opaque.iter().filter(|node| node.has_lost_label()));
        }
        match last_named(&steps[index..]) {
            Some(Step::Label(name) | Step::Pattern(name) | Step::Type(name)) => {
                suspected.extend(opaque.iter().filter(|&&doc| may_contain(doc, name)));
                doubtful.extend(opaque.into_iter().filter(|&node| has_doubt(node)));
            }
            _ => suspected.extend(opaque.into_iter().filter(|&doc| is_excerpt(doc))),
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

/// Says at which step a selector runs out of nodes, and which labels that step could have named:
///
/// ```text
/// `.user` has no `.tokn`, but has `.token`, `.id`
/// ```
///
/// The key of a map may be a secret, so only the names of fields are listed unless `lists_keys`.
/// Returns `None` if the steps lead to some node.
pub(super) fn explain_miss(tree: &Tree, steps: &[Step], lists_keys: bool) -> Option<String> {
    /// More labels than this are only counted.
    const MAX_LISTED: usize = 8;
    let mut nodes = vec![tree.root()];
    let mut failed = 0;
    loop {
        let (reached, _) = take_step(tree, nodes.clone(), steps.get(failed)?);
        if reached.is_empty() {
            break;
        }
        nodes = reached;
        failed += 1;
    }
    let step = steps[failed].to_string();
    let before: String = steps[..failed].iter().map(Step::to_string).collect();
    let place = if before.is_empty() { "the value".into() } else { format!("`{before}`") };

    let (children, _) = take_step(tree, nodes, &Step::Child);
    let labels = children.into_iter().filter_map(|child| {
        let label = child.label()?;
        let is_field = tree.node(child.data().parent).kind() == Kind::Struct
            && child.key()?.kind() != Kind::String
            && is_identifier(&label);
        (is_field || lists_keys).then(|| Step::Label(label.into()).to_string())
    });
    let mut labels = Vec::from_iter(labels.collect::<BTreeSet<String>>());
    if labels.is_empty() || matches!(steps[failed], Step::Type(_)) {
        return Some(format!("{place} has no `{step}`"));
    }
    labels.sort_by_cached_key(|label| Reverse(common_ends(label, &step)));
    let listed = labels[..labels.len().min(MAX_LISTED)].join("`, `");
    let more = labels.len().saturating_sub(MAX_LISTED);
    let rest = if more > 0 { format!(" and {more} more") } else { String::new() };
    Some(format!("{place} has no `{step}`, but has `{listed}`{rest}"))
}

/// How many bytes two texts have in common at their starts and ends. A typo changes few of those
/// bytes.
fn common_ends(a: &str, b: &str) -> usize {
    let is_same = |(a, b): &(u8, u8)| a.eq_ignore_ascii_case(b);
    let start = a.bytes().zip(b.bytes()).take_while(is_same).count();
    start + a.bytes().rev().zip(b.bytes().rev()).take_while(is_same).count()
}

/// Returns the nodes that a step reaches, and the opaque nodes that it passes: documents, `Debug`
/// text in doubt, and entries whose key a pattern cannot be tested on.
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
        if step.is_label() {
            opaque.extend(node.children().filter(|&child| may_hold_sibling(child, step)));
        }
        if let Step::Pattern(_) = step {
            opaque.extend(node.children().filter(|child| child.has_lost_label()));
        }
        for inner in node.children_and_keys() {
            match follow(step, node, inner) {
                Some(Move::Through) => from.push(inner),
                Some(Move::To) => reached.push(inner),
                None => {}
            }
        }
    }
    (reached, opaque)
}

/// How a step moves from a node to a child or key.
pub(super) enum Move {
    /// The step passes through the child, and is tried again there.
    Through,
    /// The step ends at the child.
    To,
}

/// How a step moves from `node` to `inner`, which is a child or a child's key. `None` if it does
/// not.
pub(super) fn follow(step: &Step, node: Node<'_>, inner: Node<'_>) -> Option<Move> {
    if inner.is_key() {
        return match step {
            Step::Descendant if node.kind() == Kind::Map => Some(Move::Through),
            Step::Key if node.kind() == Kind::Map => Some(Move::To),
            _ => None,
        };
    }
    let is_wrapped = node.wrapped().is_some();
    match step {
        Step::Descendant => Some(Move::Through),
        // `.0` of `Id(7)` is the 7, and of `Some((1, 2))` the 1.
        Step::Position(0) if is_wrapped && !is_plain_tuple(inner.resolved()) => Some(Move::To),
        _ if is_wrapped || node.kind() == Kind::Sequence => Some(Move::Through),
        Step::Type(_) | Step::Key => None,
        _ => leads_to(step, node, inner).then_some(Move::To),
    }
}

/// Whether an inner view made this document from a value that has the label or type.
fn may_contain(doc: Node<'_>, name: &str) -> bool {
    let has_name = doc.resolved().embedded().and_then(|it| it.value_has_name.as_ref());
    has_name.is_some_and(|has_name| has_name(name))
}

/// Whether a document is the overview of a value, which shows some of the value's entries.
fn is_excerpt(doc: Node<'_>) -> bool {
    doc.resolved().embedded().is_some_and(|embedded| embedded.is_excerpt)
}

impl Tree {
    /// Whether `.**.name` or `.**:name` leads anywhere.
    pub(crate) fn has_name(&self, name: &str) -> bool {
        let finds = |step| guarded(|| !find_matches(self, &[Step::Descendant, step]).is_empty());
        finds(Step::Label(name.into()))
            || finds(Step::Type(name.into()))
            || (name.contains('*') && finds(Step::Pattern(name.into())))
    }
}

/// Whether the name is that of the node, of its enum, or `Enum::Variant`.
pub(super) fn is_named(node: Node<'_>, name: &str) -> bool {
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
        child.key().is_none() && parent.opening().is_some_and(|it| it.order.is_meaningful());
    // If an inner view has cut a list short, a negative index may count from the end of the shown
    // entries or from the end of the whole list.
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
        Step::Pattern(ref pattern) => child.answers_to_pattern(pattern),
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
