//! Prints any `Debug` value, by finding the groups in its text.

mod drive;
mod expanded;
mod scan;

use alloc::string::String;
use core::fmt::Debug;

use crate::input::print::guards::{FAILED, Reentry};
use crate::input::print::{Content, Goal};
use crate::layout::Look;
use crate::{Printer, Tree};
use drive::{Stop, drive};
use scan::Scanner;

pub(crate) fn print(p: &mut Printer<'_>, value: &dyn Debug) {
    if p.guards.stack_is_low() {
        return p.on_new_stack(&|p| print(p, value));
    }
    let Some(_entered) = Reentry::Bridge.enter() else {
        return Reentry::Bridge.print_marker(p);
    };
    let Content { leaves, max_depth, max_items, .. } = p.content;
    if leaves.are_default() && max_depth == usize::MAX && max_items == usize::MAX {
        transcribe(p, value);
    } else {
        // These options act on whole atoms and groups, which a tree has and a stream has not.
        let tape = p.aside(Goal::Tree, |p| transcribe(p, value));
        Tree::from_tape(tape).replay_debug(p);
    }
}

/// Puts the value's text on the tape, with its marks.
fn transcribe(p: &mut Printer<'_>, value: &dyn Debug) {
    let limit = p.content.max_debug_bytes;
    if p.page.look == Look::Expanded {
        // An impl written by hand may print anything under `{:#?}`, so only that text is exact.
        let mut text = String::new();
        let (mut items, most_items) = (0, most_items(p));
        let result = drive(value, true, limit, |piece| {
            text.push_str(piece);
            items += piece.bytes().filter(|byte| b",:([{\n".contains(byte)).count();
            if items > most_items { Err(Stop::Items) } else { Ok(()) }
        });
        if result != Err(Stop::Indentation) {
            expanded::transcribe(p, &text);
            return report(p, result);
        }
    }
    let mut scanner = Scanner::new(p, false);
    let result = drive(value, false, limit, |piece| scanner.write(p, piece));
    let result = scanner.finish(p, result);
    report(p, result);
}

/// An item that is held takes far more memory than its text, so the limit on text implies one on
/// those, which is lower if they become documents. It is never so low that streaming could reach it.
fn most_items(p: &Printer<'_>) -> usize {
    let bytes_each = if p.content.is_for_doc { 128 } else { 32 };
    (p.content.max_debug_bytes / bytes_each).max(1 << 20)
}

fn report(p: &mut Printer<'_>, result: Result<(), Stop>) {
    match result {
        Ok(()) | Err(Stop::Unwanted | Stop::Indentation) => {}
        Err(Stop::Failed) => p.text(FAILED),
        Err(Stop::Nesting) => {
            p.limit_marker("nesting", crate::input::print::guards::NESTING_LIMIT, "")
        }
        Err(Stop::Stack) => p.limit_marker("stack", drive::LARGEST_STACK >> 20, " MiB"),
        Err(Stop::Items) => p.limit_marker("size", most_items(p), " items"),
        Err(Stop::Size) => p.limit_marker("size", p.content.max_debug_bytes, " bytes"),
    }
}
