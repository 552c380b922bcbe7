//! Prints the parts of a tree that a plan shows.

use super::plan::{PARTS_PER_ITEM, Plan, Shown};
use crate::print::{Pretty, Printer};
use crate::replay::{Window, replay_part};
use crate::tree::{Kind, Node};

impl Pretty for Plan<'_> {
    fn print(&self, p: &mut Printer<'_>) {
        match self.placeholder {
            Some(placeholder) => p.text(placeholder),
            None => self.print_node(p, self.root),
        }
    }
}

impl Plan<'_> {
    fn print_node(&self, p: &mut Printer<'_>, node: Node<'_>) {
        if p.stack_is_low() {
            return p.on_new_stack(&|p| self.print_node(p, node));
        }
        let window = match self.shown(node, p.content().max_items) {
            Shown::Text(text, form) => {
                return match text.form(form) {
                    Some(text) => p.free_text(&text),
                    None => p.value(&node),
                };
            }
            Shown::Items(window) if node.kind() == Kind::Sequence => {
                return self.print_sequence(p, node, window);
            }
            Shown::Items(window) => window,
            Shown::All if node.opening().is_some() && !node.is_bytes() => Window::ALL,
            Shown::All => return p.value(&node),
        };
        replay_part(p, node, window, &|p, item| self.print_node(p, item));
    }

    fn print_sequence(&self, p: &mut Printer<'_>, sequence: Node<'_>, window: Window) {
        let item_count = sequence.children().len().div_ceil(PARTS_PER_ITEM);
        let hidden = item_count - window.first - window.last;
        let mut parts = sequence.children();
        for part in parts.by_ref().take(window.first * PARTS_PER_ITEM) {
            self.print_node(p, part);
        }
        match parts.clone().next() {
            _ if hidden == 0 => {}
            _ if window.first == 0 => p.text(".."),
            Some(next) if next.raw().starts_with('\n') => {
                p.atom(format_args!("\n.. {hidden} more"))
            }
            _ => p.atom(format_args!(" .. {hidden} more")),
        }
        parts.skip(hidden * PARTS_PER_ITEM).for_each(|part| self.print_node(p, part));
    }
}
