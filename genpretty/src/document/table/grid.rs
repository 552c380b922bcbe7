//! Fits a table's columns to the page: which of them wrap, and which share a panel.

use alloc::vec::Vec;
use core::iter;
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::cell::Cell;
use super::draw::{self, Column, EDGE, GUTTER};
use super::{Align, Rules, Table};
use crate::Doc;

const UNBOUNDED: usize = usize::MAX;

pub(super) struct Grid {
    /// At least one.
    sources: Vec<Source>,
    has_header: bool,
    rules: Rules,
}

/// A column before it is laid out.
#[derive(Default)]
struct Source {
    cells: Vec<Doc>,
    align: Align,
    /// Its width on a page without bounds, or 0 until that is measured. It is kept so that tables
    /// in the cells of tables are not measured again at every level.
    width: AtomicUsize,
}

/// A column's width without bounds and, if it had to be laid out to learn that, the result.
struct Measured<'a> {
    source: &'a Source,
    width: usize,
    unwrapped: Option<Column>,
}

impl Grid {
    /// `None` if the table has no cells.
    pub(super) fn new(Table { header, rows, aligns, rules }: Table) -> Option<Self> {
        let count = rows.iter().map(Vec::len).fold(header.len(), usize::max);
        // Markdown has no tables without a header.
        let has_header = !header.is_empty() || rules == Rules::Markdown;
        let mut sources: Vec<_> = iter::repeat_with(Source::default).take(count).collect();
        for row in has_header.then_some(header).into_iter().chain(rows) {
            let cells = row.into_iter().chain(iter::repeat(Doc::empty()));
            sources.iter_mut().zip(cells).for_each(|(source, cell)| source.cells.push(cell));
        }
        for (index, align) in aligns.into_iter().filter(|&(index, _)| index < count) {
            sources[index].align = align;
        }
        (count > 0).then_some(Self { sources, has_header, rules })
    }

    pub(super) fn lay_out(&self, room: usize) -> Doc {
        if self.rules == Rules::Markdown {
            let columns = self.sources.iter().map(|source| self.column(source, UNBOUNDED));
            return draw::markdown(&Vec::from_iter(columns));
        }
        let mut others: Vec<_> = self.sources.iter().map(|source| self.measure(source)).collect();
        let first = others.remove(0);
        let inside = room.saturating_sub(EDGE + GUTTER);
        // If the first column and the widest other one do not fit together, each gets half.
        let shared = inside.saturating_sub(GUTTER);
        let first = match others.iter().map(|column| column.width).max() {
            Some(widest) => self.fitted(first, shared.saturating_sub(widest).max(shared / 2)),
            None => self.fitted(first, inside),
        };
        let beside = shared.saturating_sub(first.width);
        let others = Vec::from_iter(others.into_iter().map(|other| self.fitted(other, beside)));

        let mut panels = Vec::new();
        let mut panel = Vec::from([&first]);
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

    fn measure<'a>(&self, source: &'a Source) -> Measured<'a> {
        let known = source.width.load(Relaxed);
        let unwrapped = (known == 0).then(|| self.column(source, UNBOUNDED));
        let width = unwrapped.as_ref().map_or(known, Column::longest_line);
        source.width.store(width, Relaxed);
        Measured { source, width, unwrapped }
    }

    /// A column with its cells wrapped to `room`, as far as they have places to break.
    fn fitted(&self, Measured { source, width, unwrapped }: Measured<'_>, room: usize) -> Column {
        let page = if width <= room { UNBOUNDED } else { room };
        unwrapped.filter(|_| width <= room).unwrap_or_else(|| self.column(source, page))
    }

    fn column(&self, source: &Source, page: usize) -> Column {
        Column::new(source.cells.iter().map(|doc| Cell::new(doc, page, self.rules)), source.align)
    }
}
