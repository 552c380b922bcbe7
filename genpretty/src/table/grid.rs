//! Fits a table's columns to the page: which of them wrap, and which share a panel.

use alloc::borrow::Cow;
use alloc::vec;
use alloc::vec::Vec;
use core::iter;

use super::cell::Cell;
use super::draw::{self, Column, EDGE, GUTTER};
use super::{Rules, Table};
use crate::Doc;

pub(super) struct Grid {
    /// As they are on a page without bounds. They are kept so that tables in the cells of tables
    /// are not measured again at every level.
    columns: Vec<Column>,
    /// The documents of each column's cells.
    sources: Vec<Vec<Doc>>,
    has_header: bool,
    rules: Rules,
}

impl Grid {
    /// `None` if the table has no cells.
    pub(super) fn new(Table { header, rows, aligns, rules }: Table) -> Option<Self> {
        let count = rows.iter().map(Vec::len).fold(header.len(), usize::max);
        // Markdown has no tables without a header.
        let has_header = !header.is_empty() || rules == Rules::Markdown;
        let mut sources = vec![Vec::new(); count];
        for row in has_header.then_some(header).into_iter().chain(rows) {
            let cells = row.into_iter().chain(iter::repeat(Doc::empty()));
            sources.iter_mut().zip(cells).for_each(|(column, cell)| column.push(cell));
        }
        let mut columns: Vec<Column> = sources
            .iter()
            .map(|docs| Column::new(docs.iter().map(|doc| Cell::new(doc, usize::MAX, rules))))
            .collect();
        for (index, align) in aligns.into_iter().filter(|&(index, _)| index < count) {
            columns[index].align = align;
        }
        (count > 0).then_some(Self { columns, sources, has_header, rules })
    }

    pub(super) fn lay_out(&self, room: usize) -> Doc {
        if self.rules == Rules::Markdown {
            return draw::markdown(&self.columns);
        }
        let inside = room.saturating_sub(EDGE + GUTTER);
        // If the first column and the widest other one do not fit together, each gets half.
        let shared = inside.saturating_sub(GUTTER);
        let first = match self.columns[1..].iter().map(|column| column.width).max() {
            Some(widest) => self.fitted(0, shared.saturating_sub(widest).max(shared / 2)),
            None => self.fitted(0, inside),
        };
        let beside = shared.saturating_sub(first.width);
        let others: Vec<_> = (1..self.columns.len()).map(|at| self.fitted(at, beside)).collect();

        let mut panels = Vec::new();
        let mut panel = vec![&*first];
        let mut width = first.width;
        for column in &others {
            if panel.len() > 1 && width + GUTTER + column.width > inside {
                panels.push(panel.clone());
                panel.truncate(1);
                width = first.width;
            }
            panel.push(column);
            width += GUTTER + column.width;
        }
        panels.push(panel);
        let drawn = panels.iter().map(|panel| draw::boxed(panel, self.has_header, self.rules));
        Doc::join(drawn, Doc::hard_line())
    }

    /// A column with its cells wrapped to `width`, as far as they have places to break.
    fn fitted(&self, index: usize, width: usize) -> Cow<'_, Column> {
        let column = &self.columns[index];
        if column.width <= width {
            return Cow::Borrowed(column);
        }
        let cells = column.cells.iter().zip(&self.sources[index]).map(|(cell, doc)| {
            if cell.width() <= width { cell.clone() } else { Cell::new(doc, width, self.rules) }
        });
        Cow::Owned(Column { align: column.align, ..Column::new(cells) })
    }
}
