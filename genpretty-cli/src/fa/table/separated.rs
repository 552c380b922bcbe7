//! Tables whose cells are separated by commas, semicolons or tabs.
//!
//! A spreadsheet quotes a cell that holds the separator, but a person types `q0, {q0, q1}, q2`,
//! which a strict reader of CSV would tear apart. So brackets hold a cell together as quotes do.

use std::collections::HashSet;
use std::mem;

use super::grid::{Grid, NO_START, Row};
use super::header;
use super::spelling::{bare_name, is_only_marks, marked};
use crate::Result;
use crate::fa::limit::Limit;
use crate::fa::notation::{BARS, is_part_of_rule};

const FORMULA_ERRORS: [&str; 6] = ["#NAME?", "#ERROR!", "#VALUE!", "#REF!", "#N/A", "#DIV/0!"];

/// `None` means that the text is not a table with this separator.
pub(super) fn read(text: &str, separator: char, limit: Limit) -> Result<Option<Grid>> {
    let cap = limit.file_cells("cells");
    cap.check(text.matches(separator).count())?;
    let records = records(text, separator);
    records.iter().try_for_each(Record::check_for_failed_formula)?;
    let Some((start, name_column)) = find_start(&records) else {
        return match &records[..] {
            [.., a, b] if a.cells.len() > 1 && a.cells.len() == b.cells.len() => {
                Err(format!("there is no start state: {NO_START}").into())
            }
            _ => Ok(None),
        };
    };
    let written =
        Vec::from_iter(records.iter().map(|it| it.cells.len().saturating_sub(name_column + 1)));
    let mut rows = Vec::from_iter(records.into_iter().map(|record| record.row(name_column)));
    let Some(header_at) = header::find(&rows, start) else { return Ok(None) };
    drop_notes(&mut rows, start);
    let mut body = rows.split_off(header_at + 1);
    let mut header = rows.swap_remove(header_at);

    let widest = body.iter().map(|row| row.rest.len()).max().unwrap_or(0);
    if header::lacks_corner(&header, widest) {
        header.rest.insert(0, mem::take(&mut header.first));
    }
    cap.check(body.len().saturating_mul(header.rest.len()))?;
    for (row, &written) in body.iter_mut().zip(&written[header_at + 1..]) {
        // Editors drop tabs at the end of a line, but a line that is short of commas is a mistake.
        let width =
            if separator == '\t' { header.rest.len() } else { written.min(header.rest.len()) };
        row.rest.resize(width.max(row.rest.len()), String::new());
        row.check_width(&header)?;
    }
    drop_empty_columns(&mut header, &mut body);
    header.rest.iter_mut().for_each(quote_punctuation);
    Ok(Some(Grid::typed(header, body)))
}

/// The position of the start state's record, and the column of its name. Before that column there
/// may be a margin, and columns for the marks.
fn find_start(records: &[Record]) -> Option<(usize, usize)> {
    records.iter().enumerate().skip(1).find_map(|(position, Record { cells, .. })| {
        let column = cells.iter().position(|cell| !is_only_marks(cell))?;
        let is_start = cells[..=column].iter().any(|cell| marked(cell).is_start);
        (is_start && !cells[column].contains(BARS)).then_some((position, column))
    })
}

/// Drops the lines of prose under a table, such as `* marks a final state`.
fn drop_notes(rows: &mut Vec<Row>, start: usize) {
    let last_with_moves = rows.iter().rposition(|row| !row.rest.is_empty()).unwrap_or(start);
    let tail = rows.split_off(last_with_moves.max(start) + 1);
    let cells = rows.iter().flat_map(|row| &row.rest);
    let targets: HashSet<&str> =
        cells.flat_map(|cell| cell.split([',', '{', '}'])).map(str::trim).collect();
    let is_state = |row: &Row| {
        let name = bare_name(&row.first);
        !name.contains(' ') || targets.contains(name)
    };
    let states = tail.iter().rposition(is_state).map_or(0, |last| last + 1);
    rows.extend(tail.into_iter().take(states));
}

fn drop_empty_columns(header: &mut Row, body: &mut [Row]) {
    let is_used = Vec::from_iter((0..header.rest.len()).map(|column| {
        !header.rest[column].is_empty() || body.iter().any(|row| !row.rest[column].is_empty())
    }));
    for row in body.iter_mut().chain([header]) {
        let mut is_used = is_used.iter();
        row.rest.retain(|_| is_used.next() == Some(&true));
    }
}

/// A heading such as `,` or `(` is that symbol, and not a broken list.
fn quote_punctuation(heading: &mut String) {
    if let Ok(symbol @ (',' | '"' | '(' | ')' | '[' | ']' | '{' | '}')) = heading.parse() {
        *heading = format!("{symbol:?}");
    }
}

/// A line of the file, or several if a quoted cell spans them.
struct Record {
    line: usize,
    cells: Vec<String>,
}

impl Record {
    fn check_for_failed_formula(&self) -> Result<()> {
        let Some(cell) = self.cells.iter().find(|cell| FORMULA_ERRORS.contains(&cell.as_str()))
        else {
            return Ok(());
        };
        let fix = "it takes a cell that begins with - or = for a formula, so write > for ->";
        Err(format!("line {}: {cell} is the error of a spreadsheet; {fix}", self.line).into())
    }

    /// Converts the record to a row, without the empty cells at its end.
    fn row(mut self, name_column: usize) -> Row {
        while self.cells.pop_if(|last| last.is_empty()).is_some() {}
        let rest = self.cells.split_off(self.cells.len().min(name_column + 1));
        Row { line: self.line, first: self.cells.join(" ").trim().into(), rest }
    }
}

/// The records of the text, without rules, comments and code fences.
fn records(mut text: &str, separator: char) -> Vec<Record> {
    let mut records = Vec::new();
    let mut line = 1;
    while !text.is_empty() {
        let (cells, rest) = record(text, separator);
        let is_rule = cells.iter().all(|cell| cell.chars().all(is_part_of_rule));
        let first_line = text.lines().next().unwrap_or_default();
        if !is_rule && !header::is_comment_or_fence(first_line.trim()) {
            records.push(Record { line, cells });
        }
        line += text[..text.len() - rest.len()].matches('\n').count();
        text = rest;
    }
    records
}

/// The cells of the first record, and the text after it.
fn record(mut text: &str, separator: char) -> (Vec<String>, &str) {
    let mut cells = Vec::new();
    loop {
        text = text.trim_start_matches(' ');
        let (cell, rest) =
            quoted_cell(text, separator).unwrap_or_else(|| bare_cell(text, separator));
        cells.push(cell.trim().into());
        match rest.strip_prefix(separator) {
            Some(next) => text = next,
            None => return (cells, rest.strip_prefix('\n').unwrap_or(rest)),
        }
    }
}

fn ends_cell(text: &str, separator: char) -> bool {
    text.is_empty() || text.starts_with([separator, '\n'])
}

/// A cell that is wholly in quotes, within which `""` is a quote, and the text after it.
fn quoted_cell(text: &str, separator: char) -> Option<(String, &str)> {
    let mut cell = String::new();
    let mut rest = text.strip_prefix('"')?;
    loop {
        let (part, after) = rest.split_once('"')?;
        cell += part;
        let Some(more) = after.strip_prefix('"') else {
            let after = after.trim_start_matches(' ');
            return ends_cell(after, separator).then_some((cell, after));
        };
        cell.push('"');
        rest = more;
    }
}

/// A cell that ends at the first separator outside brackets, and the text after it.
fn bare_cell(text: &str, separator: char) -> (String, &str) {
    let mut depth = 0_usize;
    let mut end = text.len();
    for (offset, next) in text.char_indices() {
        match next {
            // A bracket that is a whole cell is a symbol.
            '(' | '{' if !ends_cell(&text[offset + 1..], separator) => depth += 1,
            ')' | '}' => depth = depth.saturating_sub(1),
            _ if next == '\n' || next == separator && depth == 0 => {
                end = offset;
                break;
            }
            _ => {}
        }
    }
    (text[..end].into(), &text[end..])
}
