//! Prints only some items of a group, for an overview.

use super::window::{PrintItem, Window};
use super::{print_anchor, print_key, rows};
use crate::print::Printer;
use crate::tape::Closing;
use crate::tree::{Body, Node};

/// Prints a group with the items in the window, and with the count of the others in their place.
pub(crate) fn replay_part(
    p: &mut Printer<'_>,
    group: Node<'_>,
    window: Window,
    print_item: PrintItem<'_>,
) {
    print_anchor(p, group);
    p.with_limits(group.limits(), &|p| {
        if !(group.is_table() && rows::print(p, group, window, print_item)) {
            print_in_brackets(p, group, window, print_item);
        }
    });
}

fn print_in_brackets(p: &mut Printer<'_>, node: Node<'_>, window: Window, print: PrintItem<'_>) {
    let Body::Group { opening, closing, omitted, .. } = *node.body() else { return };
    p.free_text(node.raw());
    let mut group = p.begin(opening);
    group.omitted = omitted;
    let print_entry = |p: &mut Printer<'_>, item: Node<'_>| {
        print_key(p, item, opening.shape, print);
        print(p, item);
    };
    let (first, hidden, last) = window.split(node);
    for item in first {
        if p.item(&mut group) {
            print_entry(p, item);
        }
    }
    let is_gap_at_end = hidden > 0 && window.last == 0;
    if is_gap_at_end {
        // A closed struct or tuple reads as it does under `max_depth`.
        let has_count = window.first > 0 || opening.shape.is_collection();
        group.omitted = if has_count { group.omitted.saturating_add(hidden) } else { 0 };
    } else if hidden > 0 && p.item(&mut group) {
        p.atom(format_args!(".. {hidden} more"));
    }
    for item in last {
        if p.item(&mut group) {
            print_entry(p, item);
        }
    }
    p.end(&group, Closing { rest: closing.rest || is_gap_at_end, ..closing });
}
