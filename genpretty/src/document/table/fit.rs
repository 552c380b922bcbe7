//! Fits a table's columns to the page: which columns wrap, and which columns share a panel.
//!
//! Nothing may be cut, and wrapped cells are hard to read. So a table that is too wide continues in
//! *panels*, each of which repeats the first column. A column wraps only if it would not fit in a
//! panel that holds just the first column and itself.
//!
//! Take columns of widths 6, 5, 4 and 40 on a page of width 30. In a panel of two columns, the
//! rules and their spaces take 7, which leaves 23. The first column keeps its width of 6, which is
//! less than half of 23. So each other column may be 17 wide, and the last column wraps to 17. The
//! first panel then has the widths 6, 5 and 4, and the second 6 and 17.

use alloc::vec::Vec;
use core::iter;
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::cell::Cell;
use super::draw::{self, Column, EDGE, GUTTER};
use super::options::{Align, Rules};
use crate::document::doc::Doc;

const UNBOUNDED: usize = usize::MAX;

pub(super) struct Fitter {
    /// Never empty.
    raw_columns: Vec<RawColumn>,
    has_header: bool,
    rules: Rules,
}

/// A column before it is laid out.
#[derive(Default)]
struct RawColumn {
    cells: Vec<Doc>,
    align: Align,
    /// The column's width on an unbounded page. The width is cached so that tables in the cells of
    /// tables are not measured again at every level.
    width: CachedWidth,
}

/// An `Option<usize>` that threads can share without `std`. It stores the width plus one, and 0 for
/// `None`.
#[derive(Default)]
struct CachedWidth(AtomicUsize);

impl CachedWidth {
    fn get(&self) -> Option<usize> {
        self.0.load(Relaxed).checked_sub(1)
    }

    fn set(&self, width: usize) {
        self.0.store(width.wrapping_add(1), Relaxed);
    }
}

/// A column's width on an unbounded page, with its laid-out cells if measuring had to produce them.
struct Measured<'a> {
    raw: &'a RawColumn,
    width: usize,
    unwrapped: Option<Column>,
}

impl Fitter {
    /// `None` if the table has no cells.
    pub(super) fn new(
        header: Vec<Doc>,
        rows: Vec<Vec<Doc>>,
        aligns: Vec<(usize, Align)>,
        rules: Rules,
    ) -> Option<Self> {
        let count = rows.iter().map(Vec::len).fold(header.len(), usize::max);
        // Markdown has no tables without a header.
        let has_header = !header.is_empty() || rules == Rules::Markdown;
        let mut raw_columns: Vec<_> = iter::repeat_with(RawColumn::default).take(count).collect();
        for row in has_header.then_some(header).into_iter().chain(rows) {
            let cells = row.into_iter().chain(iter::repeat(Doc::empty()));
            raw_columns.iter_mut().zip(cells).for_each(|(raw, cell)| raw.cells.push(cell));
        }
        for (index, align) in aligns.into_iter().filter(|&(index, _)| index < count) {
            raw_columns[index].align = align;
        }
        (count > 0).then_some(Self { raw_columns, has_header, rules })
    }

    pub(super) fn lay_out(&self, room: usize) -> Doc {
        if self.rules == Rules::Markdown {
            let columns = self.raw_columns.iter().map(|raw| self.column(raw, UNBOUNDED));
            return draw::markdown(&Vec::from_iter(columns));
        }
        let mut others: Vec<_> = self.raw_columns.iter().map(|raw| self.measure(raw)).collect();
        let first = others.remove(0);
        let inside = room.saturating_sub(EDGE + GUTTER);
        // The first column may take what the widest other column leaves, and at least half.
        let shared = inside.saturating_sub(GUTTER);
        let first = match others.iter().map(|column| column.width).max() {
            Some(widest) => self.fitted(first, shared.saturating_sub(widest).max(shared / 2)),
            None => self.fitted(first, inside),
        };
        let beside = shared.saturating_sub(first.width);
        let others = Vec::from_iter(others.into_iter().map(|other| self.fitted(other, beside)));

        let panels = panels(&first, &others, inside);
        let drawn = panels.iter().map(|panel| draw::boxed(panel, self.has_header, self.rules));
        Doc::join(drawn, Doc::hard_line())
    }

    fn measure<'a>(&self, raw: &'a RawColumn) -> Measured<'a> {
        if let Some(width) = raw.width.get() {
            return Measured { raw, width, unwrapped: None };
        }
        let unwrapped = self.column(raw, UNBOUNDED);
        let width = unwrapped.longest_line();
        raw.width.set(width);
        Measured { raw, width, unwrapped: Some(unwrapped) }
    }

    /// A column with its cells wrapped to `room`, as far as they have places to break.
    fn fitted(&self, Measured { raw, width, unwrapped }: Measured<'_>, room: usize) -> Column {
        if width > room {
            return self.column(raw, room);
        }
        unwrapped.unwrap_or_else(|| self.column(raw, UNBOUNDED))
    }

    fn column(&self, raw: &RawColumn, page: usize) -> Column {
        Column::new(raw.cells.iter().map(|doc| Cell::new(doc, page, self.rules)), raw.align)
    }
}

/// The columns of each panel: `first`, and as many `others` as fit in `room`. A panel takes one of
/// `others` even if that column does not fit.
fn panels<'a>(first: &'a Column, others: &'a [Column], room: usize) -> Vec<Vec<&'a Column>> {
    let mut panels = Vec::new();
    let mut panel = Vec::from([first]);
    let mut width = first.width;
    for column in others {
        if panel.len() > 1 && width + GUTTER + column.width > room {
            panels.push(panel.clone());
            panel.truncate(1);
            width = first.width;
        }
        panel.push(column);
        width += GUTTER + column.width;
    }
    panels.push(panel);
    panels
}
