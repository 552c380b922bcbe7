//! Nodes on one line: whole, with their changes marked, or shortened. The work is in proportion to
//! the line, however large the node.

use alloc::format;
use alloc::string::String;

use super::line::{Line, Spelling};
use super::words::hunks;
use crate::diff::align::AlignStep;
use crate::diff::align::runs::Budget;
use crate::diff::compare::{Comparison, children_at};
use crate::diff::side::Side;
use crate::stack::guarded;
use crate::tape::{Closer, Shape};
use crate::tree::{Body, Kind, Node};

/// The text before a node's first child, or all the text of a node without children.
pub(super) fn opener(node: Node<'_>) -> String {
    let anchor = node.anchor().map(|number| format!("&{number} ")).unwrap_or_default();
    match node.opening() {
        Some(opening) => {
            let gap = if opening.shape == Shape::Struct { " " } else { "" };
            let bracket = char::from(opening.shape.opener());
            let padding = if opening.padded { " " } else { "" };
            format!("{anchor}{}{gap}{bracket}{padding}", node.raw())
        }
        None if node.kind() == Kind::Doc => anchor + &node.one_line(),
        None => anchor + node.raw(),
    }
}

/// The `..` at the end of a group, if it has one.
pub(super) fn rest(node: Node<'_>) -> Option<String> {
    match *node.body() {
        Body::Group { closing, .. } if !closing.rest => None,
        Body::Group { omitted: 0, .. } => Some("..".into()),
        Body::Group { omitted, .. } => Some(format!(".. {omitted} more")),
        _ => None,
    }
}

/// The text after a node's last child and its `..`.
pub(super) fn closer(node: Node<'_>) -> String {
    let Body::Group { opening, closing, .. } = *node.body() else { return String::new() };
    let bracket = char::from(opening.shape.closer());
    match closing.closer {
        Closer::Plain => bracket.into(),
        Closer::Padded => format!(" {bracket}"),
        Closer::Comma => format!(",{bracket}"),
        Closer::Missing => String::new(),
    }
}

fn separator(node: Node<'_>) -> &'static str {
    if node.kind() == Kind::Sequence { "" } else { ", " }
}

/// The text of a node, if it fits in `room` columns.
pub(super) fn whole(node: Node<'_>, room: usize) -> Option<String> {
    let mut line = Line::default();
    push_node(&mut line, node, room).map(|()| line.text().into())
}

/// Adds a node to a line, and returns `None` as soon as the line has more than `end` columns.
fn push_node(line: &mut Line, node: Node<'_>, end: usize) -> Option<()> {
    let text = node.raw();
    if line.columns() > end || !Spelling::Printed.fits(text, end) || text.contains('\n') {
        return None;
    }
    guarded(|| push_group(line, node, |line, child| push_entry(line, child, end)))?;
    (line.columns() <= end).then_some(())
}

fn push_entry(line: &mut Line, entry: Node<'_>, end: usize) -> Option<()> {
    push_key(line, entry, end)?;
    push_node(line, entry, end)
}

fn push_key(line: &mut Line, entry: Node<'_>, end: usize) -> Option<()> {
    if let Some(key) = entry.key() {
        push_node(line, key, end)?;
        line.push(": ");
    }
    Some(())
}

fn push_group<'t>(
    line: &mut Line,
    node: Node<'t>,
    mut push_child: impl FnMut(&mut Line, Node<'t>) -> Option<()>,
) -> Option<()> {
    line.push(&opener(node));
    for child in node.children() {
        line.push(if child.position() == 0 { "" } else { separator(node) });
        push_child(line, child)?;
    }
    if let Some(rest) = rest(node) {
        line.push(if node.children().len() == 0 { "" } else { ", " });
        line.push(&rest);
    }
    line.push(&closer(node));
    Some(())
}

/// Adds one of two paired nodes, with its changes marked. Both have to be short.
pub(super) fn push_compared(
    line: &mut Line,
    found: &Comparison,
    nodes: [Node<'_>; 2],
    side: Side,
) -> Option<()> {
    if !found.differ(nodes) {
        return push_node(line, nodes[side], usize::MAX);
    }
    let Some(steps) = found.steps(nodes) else {
        let texts = [whole(nodes[0], usize::MAX)?, whole(nodes[1], usize::MAX)?];
        push_changed_words(line, texts.each_ref().map(String::as_str), side);
        return Some(());
    };
    push_group(line, nodes[side], |line, child| {
        let position = Some(child.position() as usize);
        match steps.iter().find(|step| step.position(side) == position) {
            Some(&AlignStep::Paired(pair)) => {
                push_key(line, child, usize::MAX)?;
                guarded(|| push_compared(line, found, children_at(nodes, pair), side))
            }
            Some(_) => line.marked(|line| push_entry(line, child, usize::MAX)),
            None => push_entry(line, child, usize::MAX),
        }
    })
}

fn push_changed_words(line: &mut Line, texts: [&str; 2], side: Side) {
    let mut done = 0;
    for hunk in hunks(texts, &mut Budget::new()) {
        line.push(&texts[side][done..hunk[side].start]);
        line.marked(|line| line.push(&texts[side][hunk[side].clone()]));
        done = hunk[side].end;
    }
    line.push(&texts[side][done..]);
}

/// The text of a node, shortened to about `room` columns: `User { id: 7, .. }` or `"a long te…"`.
pub(super) fn sketch(node: Node<'_>, room: usize) -> String {
    if let Some(text) = whole(node, room) {
        return text;
    }
    let mut line = Line::default();
    if node.opening().is_none() && node.kind() != Kind::Sequence {
        let quote = if node.kind() == Kind::String { "\"" } else { "" };
        line.push_within(&opener(node), Spelling::Printed, room.saturating_sub(quote.len()));
        line.push(quote);
        return line.text().into();
    }
    line.push_within(&opener(node), Spelling::Printed, room.max(8));
    let closer = closer(node);
    let end = room.saturating_sub(closer.len() + ", ..".len());
    if let Some(field) = node.wrapped().filter(|_| line.columns() + 8 < end) {
        let field = guarded(|| sketch(field, end - line.columns()));
        return format!("{}{field}{closer}", line.text());
    }
    for child in node.children() {
        let mut longer = line.clone();
        if push_entry(&mut longer, child, end).is_none() {
            break;
        }
        line = longer;
        line.push(separator(node));
    }
    format!("{}..{closer}", line.text())
}
