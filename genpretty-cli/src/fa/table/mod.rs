//! Transition tables, as genpretty prints them and as people type or save them.
//!
//! A table is read in three steps: the text is split into a [`Grid`] of cells, the notation of a
//! typed table is normalised, and the cells are read as a machine. The delimiter cannot be detected
//! in advance, since `p, q` may be two cells or one. So each delimiter is tried in turn. A wrong
//! delimiter gives an error, because the targets of the moves then match no row.

use self::grid::{Grid, NO_START, Panel, Row};
use self::spelling::{bare_name, means_no_move};
use super::builder::Builder;
use super::limit::Limit;
use super::literal;
use super::machine::{Machine, Name, Symbol};
use super::notation::{BARS, DOTS, Marked, list, means_epsilon};
use crate::Result;

mod bars;
mod grid;
mod header;
mod normalize;
mod separated;
mod spaced;
mod spelling;

#[derive(Clone, Copy)]
enum Delimiter {
    Bars,
    Char(char),
    Spaces,
}

/// The delimiters in the order tried. Delimiters that can also occur inside a cell come last.
const DELIMITERS: [Delimiter; 5] = [
    Delimiter::Bars,
    Delimiter::Char('\t'),
    Delimiter::Char(';'),
    Delimiter::Char(','),
    Delimiter::Spaces,
];

pub(super) fn read(text: &str, limit: Limit, warnings: &mut Vec<String>) -> Result<Machine> {
    let bars_and_lines = text.matches(BARS).count() + text.lines().count();
    limit.file_cells("bars and lines").check(bars_and_lines)?;
    // A delimiter that gives a rectangular grid is likelier to be the right delimiter, so its error
    // is preferred.
    let mut error_in_cells = None;
    let mut error_in_shape = None;
    for delimiter in DELIMITERS {
        let grid = match delimiter {
            Delimiter::Bars => bars::read(text),
            Delimiter::Char(separator) => separated::read(text, separator, limit),
            Delimiter::Spaces => spaced::read(text, limit),
        };
        match grid {
            Ok(None) => {}
            Ok(Some(grid)) => match machine(grid, limit, warnings) {
                Ok(machine) => return Ok(machine),
                Err(error) => error_in_cells = error_in_cells.or(Some(error)),
            },
            Err(error) => error_in_shape = error_in_shape.or(Some(error)),
        }
    }
    let no_table = || "this is neither a JFLAP file nor a transition table".into();
    Err(error_in_cells.or(error_in_shape).unwrap_or_else(no_table))
}

/// Reads a grid as a machine. Warnings are added only on success.
fn machine(mut grid: Grid, limit: Limit, warnings: &mut Vec<String>) -> Result<Machine> {
    let new_warnings = normalize::normalize(&mut grid);
    let first = &grid.panels[0];
    let mut reader = Reader { machine: Builder::new(limit), has_epsilon: false };
    for row in &first.rows {
        reader.state(row).map_err(|error| row.error(error))?;
    }
    for panel in &grid.panels {
        check_same_states(first, panel)?;
        reader.moves(panel)?;
    }
    let machine = reader.machine.finish(NO_START)?;
    warnings.extend(new_warnings);
    Ok(machine)
}

fn check_same_states(first: &Panel, panel: &Panel) -> Result<()> {
    if !first.rows.iter().map(Row::marked).eq(panel.rows.iter().map(Row::marked)) {
        return Err(panel.header.error("this panel's states are not those of the first panel"));
    }
    Ok(())
}

struct Reader {
    machine: Builder,
    has_epsilon: bool,
}

/// What a column reads; `None` is ε.
type Labels = Vec<Option<Symbol>>;

impl Reader {
    fn state(&mut self, row: &Row) -> Result<()> {
        let Marked { is_start, is_final, name } = row.marked();
        if name.is_empty() {
            return Err("this row names no state".into());
        }
        let name = Name::parse(name);
        if self.machine.position(&name).is_some() {
            return Err(format!("state {name} has two rows").into());
        }
        let state = self.machine.add_state(name);
        self.machine.mark(state, is_start, is_final)
    }

    fn moves(&mut self, Panel { header, rows }: &Panel) -> Result<()> {
        let columns: Result<Vec<_>> = header.rest.iter().map(|cell| self.column(cell)).collect();
        let columns = columns.map_err(|error| header.error(error))?;
        let has_sets = header.first == "NFA";
        for (from, row) in rows.iter().enumerate() {
            for (cell, labels) in row.rest.iter().zip(&columns) {
                self.cell(from, labels, cell, has_sets).map_err(|error| row.error(error))?;
            }
        }
        Ok(())
    }

    fn cell(&mut self, from: usize, labels: &Labels, cell: &str, has_sets: bool) -> Result<()> {
        for to in self.targets(cell, has_sets)? {
            labels.iter().try_for_each(|label| self.machine.add_move(from, label.clone(), to))?;
        }
        Ok(())
    }

    fn column(&mut self, cell: &str) -> Result<Labels> {
        let mut labels = Vec::new();
        for part in list(cell)? {
            for label in self.labels(part)? {
                let is_new = match &label {
                    Some(symbol) => self.machine.add_symbol(symbol.clone())?,
                    None => !std::mem::replace(&mut self.has_epsilon, true),
                };
                if !is_new {
                    let label = label.as_ref().map_or("ε".into(), Symbol::to_string);
                    return Err(format!("{label} has two columns").into());
                }
                labels.push(label);
            }
        }
        Ok(labels)
    }

    fn labels(&self, part: &str) -> Result<Labels> {
        match literal::outside_literals(part).find(|&(at, _)| part[at..].starts_with(DOTS)) {
            _ if part.is_empty() => Err("a column has no symbol".into()),
            _ if means_epsilon(part) => Ok(vec![None]),
            Some((at, _)) => self.range(part[..at].trim(), part[at + DOTS.len()..].trim()),
            None => Ok(vec![Some(Symbol::parse(part))]),
        }
    }

    fn range(&self, low: &str, high: &str) -> Result<Labels> {
        if let (Ok(low), Ok(high)) = (low.parse::<i128>(), high.parse()) {
            let numbers = self.machine.range(low, high)?;
            return Ok(numbers.map(|number| Some(Symbol::parse(&number.to_string()))).collect());
        }
        let (Symbol::Char(low), Symbol::Char(high)) = (Symbol::parse(low), Symbol::parse(high))
        else {
            return Err(format!("{low}..={high} is not a range of characters or numbers").into());
        };
        Ok(self.machine.range(low, high)?.map(|symbol| Some(Symbol::Char(symbol))).collect())
    }

    /// A cell may be both a set and the name of a state. If the header's first cell is `NFA`, the
    /// cell is read as a set.
    fn targets(&self, cell: &str, has_sets: bool) -> Result<Vec<usize>> {
        let members = cell.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
        let is_no_name = cell.is_empty() || has_sets && members.is_some();
        if !is_no_name && let Some(state) = self.machine.position(&Name::parse(cell)) {
            return Ok(vec![state]);
        }
        if means_no_move(cell) {
            return Ok(Vec::new());
        }
        let names = list(members.unwrap_or(cell))?.into_iter().filter(|name| !name.is_empty());
        names.filter_map(|name| self.target(name).transpose()).collect()
    }

    /// A move may repeat the marks of its target's row. `None` is no move, as in `{∅}`.
    fn target(&self, name: &str) -> Result<Option<usize>> {
        let position = |name: &str| self.machine.position(&Name::parse(name));
        let state = position(name).or_else(|| position(bare_name(name)));
        if state.is_some() || means_no_move(name) {
            return Ok(state);
        }
        let mut message = format!("a move goes to {name}, which has no row");
        if position(&format!("{name}*")).is_some() {
            message += &format!("; if {name}* is that state and final, write *{name}");
        }
        Err(message.into())
    }
}
