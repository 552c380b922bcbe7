//! Finished columns with the rules between them.

use alloc::string::String;
use alloc::vec::Vec;
use core::iter;

use super::cell::{Cell, CellLine};
use super::options::{Align, Rules};
use crate::document::doc::Doc;
use crate::document::theme::Role;

/// The width of a table's left rule.
pub(super) const EDGE: usize = 1;

/// What each column adds to its own width: a space on either side and the rule to its right.
pub(super) const GUTTER: usize = 3;

/// A longer line sticks out of its column, so that one huge cell does not pad every row to its
/// size.
const WIDEST_COLUMN: usize = 1024;

/// The width of `:-:`, the shortest mark of alignment.
const NARROWEST_IN_MARKDOWN: usize = 3;

pub(super) struct Column {
    /// One for each row, the header included.
    pub(super) cells: Vec<Cell>,
    pub(super) width: usize,
    pub(super) align: Align,
}

impl Column {
    pub(super) fn new(cells: impl Iterator<Item = Cell>, align: Align) -> Self {
        let column = Self { cells: cells.collect(), width: 0, align };
        Self { width: column.longest_line().min(WIDEST_COLUMN), ..column }
    }

    pub(super) fn longest_line(&self) -> usize {
        self.cells.iter().map(Cell::width).max().unwrap_or(0)
    }

    /// A line of a cell, filled out to `width`, with a space on either side.
    fn padded(&self, CellLine { doc, columns }: CellLine, width: usize) -> [Doc; 3] {
        let spare = width.saturating_sub(columns);
        let left = match self.align {
            Align::Left => 0,
            Align::Center => spare / 2,
            Align::Right => spare,
        };
        [spaces(1 + left), doc, spaces(spare - left + 1)]
    }
}

/// Draws one panel. If a row below the header has several lines, a rule is drawn between every two
/// rows.
pub(super) fn boxed(columns: &[&Column], has_header: bool, rules: Rules) -> Doc {
    let (bar, stroke, corners) = match rules {
        Rules::Ascii => ("|", "-", [["+"; 3]; 3]),
        _ => ("│", "─", [["┌", "┬", "┐"], ["├", "┼", "┤"], ["└", "┴", "┘"]]),
    };
    let strokes: Vec<String> =
        columns.iter().map(|column| stroke.repeat(column.width + 2)).collect();
    let [top, middle, bottom] =
        corners.map(|[left, joint, right]| rule(&[left, &strokes.join(joint), right].concat()));
    let bar = rule(bar);

    let height = |row: usize| columns.iter().map(|column| column.cells[row].height()).max();
    let heights: Vec<usize> = (0..columns[0].cells.len()).filter_map(height).collect();
    let has_tall_rows = heights.iter().skip(has_header.into()).any(|&height| height > 1);
    let mut lines = Vec::from([top]);
    for (row, height) in heights.into_iter().enumerate() {
        if row > 0 && has_tall_rows || row == 1 && has_header {
            lines.push(middle.clone());
        }
        lines.extend((0..height).map(|index| {
            let cell =
                |column: &&Column| column.padded(column.cells[row].line(index), column.width);
            between(&bar, columns.iter().map(cell))
        }));
    }
    lines.push(bottom);
    Doc::join(lines, Doc::hard_line())
}

/// Draws a Markdown table. Every cell must be one line, and the first row is the header.
pub(super) fn markdown(columns: &[Column]) -> Doc {
    let width = |column: &Column| column.width.max(NARROWEST_IN_MARKDOWN);
    let bar = rule("|");
    let row = |row: usize| {
        let cell = |column: &Column| column.padded(column.cells[row].line(0), width(column));
        between(&bar, columns.iter().map(cell))
    };
    let marks = columns.iter().map(|column| {
        let (left, right) = match column.align {
            Align::Left => ("-", "-"),
            Align::Center => (":", ":"),
            Align::Right => ("-", ":"),
        };
        [spaces(1), rule(&[left, &"-".repeat(width(column) - 2), right].concat()), spaces(1)]
    });
    let body = (1..columns[0].cells.len()).map(row);
    Doc::join([row(0), between(&bar, marks)].into_iter().chain(body), Doc::hard_line())
}

fn between(bar: &Doc, cells: impl Iterator<Item = [Doc; 3]>) -> Doc {
    let closed = cells.flat_map(|[left, text, right]| [left, text, right, bar.clone()]);
    Doc::concat(iter::once(bar.clone()).chain(closed))
}

fn rule(text: &str) -> Doc {
    Doc::text(text).role(Role::Guide)
}

fn spaces(count: usize) -> Doc {
    const FEW: &str = "                    ";
    FEW.get(..count).map_or_else(|| Doc::text(" ".repeat(count)), Doc::text)
}
