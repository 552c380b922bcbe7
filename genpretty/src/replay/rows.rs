//! Prints a collection of structs as a table.

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::iter::once;

use super::window::{PrintItem, Window};
use crate::document::doc::Doc;
use crate::document::table::{Align, Table};
use crate::document::theme::Role;
use crate::driver;
use crate::print::Printer;
use crate::tape::Embedded;
use crate::tree::{Kind, Node};

/// Rows with more distinct fields than this have too little in common to be a table.
pub(crate) const MAX_TABLE_COLUMNS: usize = 1_000;

/// Rows also make no table if more than this many cells, and over seven cells in eight, would be
/// empty.
const MAX_EMPTY_CELLS: usize = 1 << 20;

/// A table measures its cells at several widths, so the time grows fast with how deep tables nest.
const MAX_NESTED_TABLES: u8 = 8;

/// The fields of some rows.
#[derive(Default)]
struct Grid<'t> {
    labels: Vec<String>,
    /// For each row, its fields by column.
    fields: Vec<Vec<Option<Node<'t>>>>,
}

impl<'t> Grid<'t> {
    fn new(rows: &[Node<'t>]) -> Option<Self> {
        let mut grid = Self::default();
        let mut columns = BTreeMap::new();
        let filled: usize = rows.iter().map(|row| row.children().len()).sum();
        let max_cells = filled.saturating_add(MAX_EMPTY_CELLS).max(filled.saturating_mul(8));
        let max_columns = MAX_TABLE_COLUMNS.min(max_cells / rows.len().max(1));
        for row in rows {
            let mut fields = Vec::new();
            for (position, field) in row.children().enumerate().filter(|_| row.is_container()) {
                let label = field.key().map_or_else(|| position.to_string(), Node::one_line);
                let column = *columns.entry(label).or_insert_with_key(|label| {
                    grid.labels.push(label.clone());
                    grid.labels.len() - 1
                });
                fields.resize(fields.len().max(column + 1), None);
                // Two fields with one name cannot share a cell.
                if fields[column].replace(field).is_some() || column >= max_columns {
                    return None;
                }
            }
            grid.fields.push(fields);
        }
        Some(grid).filter(|grid| !grid.labels.is_empty())
    }

    fn is_numeric(&self, column: usize) -> bool {
        let mut fields = self.fields.iter().filter_map(|row| *row.get(column)?);
        fields.all(|field| field.kind() == Kind::Number)
    }
}

/// Prints the rows in the window as a table. Returns false, and prints nothing, if the rows cannot
/// form a table.
pub(super) fn print(
    p: &mut Printer<'_>,
    node: Node<'_>,
    window: Window,
    print_cell: PrintItem<'_>,
) -> bool {
    let Some(opening) = node.opening().filter(|it| it.shape.is_collection()) else { return false };
    let (first, hidden, last) = window.split(node);
    let rows: Vec<Node<'_>> = first.chain(last).take(p.content().max_items).collect();
    let gap = (hidden > 0 && window.last > 0).then_some(window.first);
    let is_shown = p.depth() + 2 <= p.content().max_depth && p.open_tables() < MAX_NESTED_TABLES;
    let Some(grid) = Grid::new(&rows).filter(|_| is_shown) else { return false };
    let has_keys = rows.iter().any(|row| row.key().is_some());
    let stands_out = |row: &Node<'_>| {
        !row.is_container() || row.name() != rows[0].name() || row.anchor().is_some()
    };
    let has_names = rows.iter().any(stands_out);
    let leading = usize::from(has_keys) + usize::from(has_names);

    let labels = grid.labels.iter().map(|label| Doc::text(label).role(Role::Field));
    let mut table = Table::new((0..leading).map(|_| Doc::empty()).chain(labels));
    for column in (0..grid.labels.len()).filter(|&column| grid.is_numeric(column)) {
        table = table.align(leading + column, Align::Right);
    }
    for (position, (&row, fields)) in rows.iter().zip(&grid.fields).enumerate() {
        if gap == Some(position) {
            table = table.row([Doc::text(format!(".. {hidden} more")).role(Role::Marker)]);
        }
        let mut cell = |node: Option<Node<'_>>| match node {
            Some(node) => p.in_table(|p| driver::doc_within(p, &|p| print_cell(p, node))),
            None => Doc::empty(),
        };
        let key = has_keys.then(|| cell(row.key()));
        let name = has_names.then(|| match row.is_container() {
            true => {
                let anchor = row.anchor().map(|anchor| format!("&{anchor} ")).unwrap_or_default();
                Doc::text(anchor + row.name()).role(Role::Type)
            }
            false => cell(Some(row)),
        });
        let fields = fields.iter().map(|&field| cell(field));
        table = table.row(key.into_iter().chain(name).chain(fields));
    }

    let rest = match node.children().len() - rows.len() - gap.map_or(0, |_| hidden) {
        0 => node.is_non_exhaustive().then(|| String::from("..")),
        omitted => Some(format!(".. {omitted} more")),
    };
    let rest = rest.map(|rest| Doc::hard_line() + Doc::text(rest).role(Role::Marker));
    let doc = Doc::concat(once(table.into()).chain(rest));
    if p.depth() == 0 && node.anchor().is_none() {
        p.doc(&doc);
    } else {
        p.free_text(node.raw());
        p.bracketed_doc(opening, Embedded::new(doc.group()));
    }
    true
}
