//! The report of a comparison, which is for people and may change from release to release.
//!
//! A report has a `summary` with the paths that differ, and a `body` that shows the differences in
//! their place. The body leaves texts to `text`, bytes to `bytes` and lists of numbers to `rows`.
//! All of them write `line`s on a `sheet`, which limits the number of lines.

mod blocks;
mod body;
mod by_hand;
mod bytes;
mod flat;
mod line;
mod rows;
mod sheet;
mod summary;
mod text;
mod windows;
mod words;

use alloc::format;
use alloc::vec::Vec;

pub(super) use bytes::SmallIntegers;
pub(super) use sheet::Sheet;
pub(super) use summary::short_path;

use crate::diff::align::runs::Budget;
use crate::diff::compare::Comparison;
use crate::tree::Node;
use crate::view::pretty;
use body::{Body, flat_lines};
use bytes::Bytes;
use line::{Slot, WIDTH};
use sheet::{LINES, counted};
use summary::{MAX_LISTED, Summary, write_count_of_rest};

/// Writes how two values differ. They have to differ.
pub(super) fn write(sheet: &mut Sheet, found: &Comparison, small_integers: SmallIntegers) {
    let roots = found.roots();
    let summary = Summary::new(found, small_integers);
    let labels = ["left:  ", "right: "].map(|it| Slot { before: it.into(), ..Slot::default() });
    let flat = flat_lines(found, roots, labels.each_ref());
    if let Some(mut lines) = flat.filter(|_| Bytes::of(roots, small_integers).is_none()) {
        if summary.adds_to_flat_lines() {
            summary.write(sheet);
        }
        for (line, label) in lines.iter_mut().zip(&labels) {
            if matches!(line.marks(), [only] if *only == (label.before.len()..line.text().len())) {
                line.unmark();
            }
        }
        return sheet.changed(&lines);
    }
    summary.write(sheet);
    if sheet.used() > 0 {
        sheet.heading("");
    }
    sheet.legend();
    Body { found, small_integers, sheet, budget: Budget::new() }.pair(roots, &Slot::default());
}

/// Lists some nodes by their paths.
pub(super) fn write_places(sheet: &mut Sheet, nodes: &[Node<'_>]) {
    for &node in nodes.iter().take(MAX_LISTED) {
        sheet.heading(&format!("{}: {}", short_path(node), flat::sketch(node, WIDTH / 2)));
    }
    write_count_of_rest(sheet, nodes.len(), ["place", "places"]);
}

/// Writes one value after a label, or its start if it is long.
pub(super) fn write_value(sheet: &mut Sheet, label: &str, value: Node<'_>) {
    const MAX_DEPTH: usize = 24;
    const LONGEST_STRING: usize = 400;
    let view = pretty(&value).after_columns(label.len()).color(sheet.has_color());
    let view = match sheet.has_limit() {
        true => view.max_depth(MAX_DEPTH).max_string(LONGEST_STRING),
        false => view,
    };
    let text = format!("{label}{view}");
    let lines: Vec<&str> = text.split('\n').collect();
    let shown = lines.len().min(sheet.block_limit());
    lines[..shown].iter().for_each(|line| sheet.heading(line));
    if shown < lines.len() {
        sheet.cut(&Slot::default(), &counted(lines.len() - shown, "more", LINES));
    }
}
