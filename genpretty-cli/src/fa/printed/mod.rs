//! Transition tables, as genpretty prints them and as people type them.

use std::collections::HashSet;

use self::grid::{Panel, Row};
use super::literal;
use super::machine::{EPSILON, Expansion, Machine, Name, Symbol};
use crate::Result;

mod grid;

const START_MARKS: [&str; 3] = ["→", "->", ">"];
const FINAL_MARK: &str = "*";
const DOTS: &str = "..=";
const NO_MOVE: [&str; 5] = ["", "-", "–", "—", "∅"];

pub(super) fn read(text: &str) -> Result<Machine> {
    let panels = grid::panels(text)?;
    let first = panels.first().ok_or("this is neither a JFLAP file nor a transition table")?;
    let mut reader = Reader::default();
    for row in &first.rows {
        reader.state(row).map_err(|error| row.error(error))?;
    }
    for panel in &panels {
        check_same_states(first, panel)?;
        reader.moves(panel)?;
    }
    let Reader { states, labels, edges, start, finals, .. } = reader;
    let start = start.ok_or("there is no start state: no row begins with → or ->")?;
    Ok(Machine::from_edges(states, labels.into_iter().flatten(), edges, start, finals)?)
}

/// Whether a name reads back without quotes, as a row's first cell and as a member of a set.
pub(super) fn can_be_bare(name: &str) -> bool {
    let is_visible = |next: char| "\"'\\".contains(next) || next.escape_debug().len() == 1;
    let is_safe = |(offset, next): (usize, char)| match next {
        '"' => literal::string_prefix(&name[offset..]).is_some_and(|(_, len)| len < name.len()),
        _ => next != '\\' && !grid::BARS.contains(&next),
    };
    name.chars().all(is_visible)
        && !name.chars().all(grid::is_part_of_rule)
        && literal::outside_literals(name).all(is_safe)
        && list(name).is_ok_and(|parts| parts == [name])
        && Marked::parse(name).name == name
}

/// Whether a symbol's name would be read as something else at the head of a column.
pub(super) fn is_special_heading(name: &str) -> bool {
    means_epsilon(name) || name.contains(DOTS) || literal::character(name).is_some()
}

fn means_epsilon(heading: &str) -> bool {
    EPSILON.contains(&heading) || ["eps", "epsilon", "lambda"].contains(&heading)
}

fn list(text: &str) -> Result<Vec<&str>> {
    let parts = literal::split_list(text, |next| next == ',');
    Ok(parts.ok_or_else(|| format!("the brackets of {text} do not match"))?)
}

/// A row's first cell.
#[derive(PartialEq)]
struct Marked<'a> {
    is_start: bool,
    is_final: bool,
    name: &'a str,
}

impl<'a> Marked<'a> {
    fn parse(cell: &'a str) -> Self {
        let mut marked = Self { is_start: false, is_final: false, name: cell };
        loop {
            let name = marked.name;
            if let Some(rest) = START_MARKS.iter().find_map(|mark| name.strip_prefix(mark)) {
                marked = Self { is_start: true, name: rest.trim_start(), ..marked };
            } else if let Some(rest) = name.strip_prefix(FINAL_MARK) {
                marked = Self { is_final: true, name: rest.trim_start(), ..marked };
            } else {
                return marked;
            }
        }
    }
}

fn check_same_states(first: &Panel, panel: &Panel) -> Result<()> {
    if !first.rows.iter().map(Row::marked).eq(panel.rows.iter().map(Row::marked)) {
        return Err(panel.header.error("this panel's states are not those of the first panel"));
    }
    Ok(())
}

impl Row {
    fn marked(&self) -> Marked<'_> {
        Marked::parse(&self.first)
    }
}

#[derive(Default)]
struct Reader {
    states: Vec<Name>,
    known: HashSet<Name>,
    start: Option<Name>,
    finals: Vec<Name>,
    labels: HashSet<Option<Symbol>>,
    edges: Vec<(Name, Option<Symbol>, Name)>,
    expansion: Expansion,
}

impl Reader {
    fn state(&mut self, row: &Row) -> Result<()> {
        let Marked { is_start, is_final, name } = row.marked();
        if name.is_empty() {
            return Err("this row names no state".into());
        }
        let name = Name::parse(name);
        if !self.known.insert(name.clone()) {
            return Err(format!("state {name} has two rows").into());
        }
        if is_start && let Some(other) = self.start.replace(name.clone()) {
            return Err(format!("both {other} and {name} are start states").into());
        }
        self.finals.extend(is_final.then(|| name.clone()));
        self.states.push(name);
        Ok(())
    }

    fn moves(&mut self, Panel { header, rows }: &Panel) -> Result<()> {
        let columns: Result<Vec<_>> = header.rest.iter().map(|cell| self.column(cell)).collect();
        let columns = columns.map_err(|error| header.error(error))?;
        let has_sets = header.first == "NFA";
        for (row, from) in rows.iter().zip(&self.states) {
            for (cell, labels) in row.rest.iter().zip(&columns) {
                for to in self.targets(cell, has_sets).map_err(|error| row.error(error))? {
                    self.expansion.add(labels.len() - 1).map_err(|error| row.error(error))?;
                    let edge = |label: &Option<Symbol>| (from.clone(), label.clone(), to.clone());
                    self.edges.extend(labels.iter().map(edge));
                }
            }
        }
        Ok(())
    }

    /// The labels that a cell of the header stands for, at least one.
    fn column(&mut self, cell: &str) -> Result<Vec<Option<Symbol>>> {
        let mut labels = Vec::new();
        for part in list(cell)? {
            let dots =
                literal::outside_literals(part).find(|&(at, _)| part[at..].starts_with(DOTS));
            labels.extend(match dots {
                _ if part.is_empty() => return Err("a column has no symbol".into()),
                _ if means_epsilon(part) => vec![None],
                Some((at, _)) => self.range(part[..at].trim(), part[at + DOTS.len()..].trim())?,
                None => vec![Some(Symbol::parse(part))],
            });
        }
        if let Some(label) = labels.iter().find(|&label| !self.labels.insert(label.clone())) {
            let label = label.as_ref().map_or("ε".into(), Symbol::to_string);
            return Err(format!("{label} has two columns").into());
        }
        Ok(labels)
    }

    fn range(&mut self, low: &str, high: &str) -> Result<Vec<Option<Symbol>>> {
        if let (Ok(low), Ok(high)) = (low.parse::<i128>(), high.parse()) {
            let numbers = self.expansion.of(low..=high)?;
            return Ok(numbers.map(|number| Some(Symbol::parse(&number.to_string()))).collect());
        }
        let (Symbol::Char(low), Symbol::Char(high)) = (Symbol::parse(low), Symbol::parse(high))
        else {
            return Err(format!("{low}..={high} is not a range of characters or numbers").into());
        };
        Ok(self.expansion.of(low..=high)?.map(|symbol| Some(Symbol::Char(symbol))).collect())
    }

    /// A cell may be both a set and the name of a state. Under `NFA` it is the set.
    fn targets(&self, cell: &str, has_sets: bool) -> Result<Vec<Name>> {
        let members = cell.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
        let is_no_name = cell.is_empty() || has_sets && members.is_some();
        if !is_no_name && let Some(state) = self.known.get(&Name::parse(cell)) {
            return Ok(vec![state.clone()]);
        }
        if NO_MOVE.contains(&cell) {
            return Ok(Vec::new());
        }
        let names = list(members.unwrap_or(cell))?;
        let find = |name: &str| {
            let state = self.known.get(&Name::parse(name)).cloned();
            Ok(state.ok_or_else(|| format!("a move goes to {name}, which has no row"))?)
        };
        names.into_iter().filter(|name| !name.is_empty()).map(find).collect()
    }
}
