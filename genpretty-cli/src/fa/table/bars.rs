//! Tables whose cells are separated by vertical bars: genpretty's own output, Markdown, and tables
//! typed by hand.

use super::grid::{Grid, Origin, Panel, Row};
use crate::Result;
use crate::fa::literal;
use crate::fa::notation::{BARS, is_part_of_rule};

fn is_rule(line: &str) -> bool {
    line.chars().all(is_part_of_rule)
}

/// `None` means that no line has a bar.
pub(super) fn read(text: &str) -> Result<Option<Grid>> {
    let is_ignored = |line: &str| {
        line.is_empty() || line.starts_with("```") || line.starts_with('#') && !line.contains(BARS)
    };
    let lines: Vec<(usize, &str)> = (1..)
        .zip(text.lines().map(str::trim))
        .filter(|(_, line)| !is_ignored(line))
        .skip_while(|(_, line)| is_rule(line) || !line.contains(BARS))
        .collect();
    let style = Style::of(&lines);
    let is_rule_at = |index: usize| lines.get(index).is_some_and(|(_, line)| is_rule(line));
    let mut panels: Vec<Panel> = Vec::new();
    for (index, &(number, line)) in lines.iter().enumerate().filter(|(_, (_, line))| !is_rule(line))
    {
        let row = style.row(number, line);
        let starts_panel = |last: &Panel| {
            row.first == last.header.first && is_rule_at(index - 1) && is_rule_at(index + 1)
        };
        match panels.last_mut().filter(|last| !starts_panel(last)) {
            Some(panel) => {
                row.check_width(&panel.header)?;
                panel.rows.push(row);
            }
            None => panels.push(Panel { header: row, rows: Vec::new() }),
        }
    }
    let Some(first) = panels.first() else { return Ok(None) };
    let has_code = style.is_markdown && lines.iter().any(|(_, line)| has_code_span(line));
    let is_printed = style.has_left_bar && style.has_right_bar && !has_code && looks_printed(first);
    let origin = if is_printed { Origin::Printed } else { Origin::Typed };
    Ok(Some(Grid { panels, origin }))
}

/// Whether the corner, the start's marks and the sets are exactly as genpretty prints them.
fn looks_printed(Panel { header, rows }: &Panel) -> bool {
    let has_start =
        rows.iter().any(|row| row.first.starts_with("→  ") || row.first.starts_with("→* "));
    let has_only_sets = || rows.iter().flat_map(|row| &row.rest).all(|cell| cell.starts_with('{'));
    has_start && (header.first == "DFA" || header.first == "NFA" && has_only_sets())
}

/// In the Markdown that genpretty prints, every backtick is escaped.
fn has_code_span(line: &str) -> bool {
    line.match_indices('`').any(|(at, _)| !line[..at].ends_with('\\'))
}

struct Style {
    is_markdown: bool,
    has_left_bar: bool,
    has_right_bar: bool,
}

impl Style {
    fn of(lines: &[(usize, &str)]) -> Self {
        let line = |index: usize| lines.get(index).map_or("", |(_, line)| line);
        let mut body = lines.iter().skip(1).filter(|(_, line)| !is_rule(line));
        Self {
            is_markdown: line(1).contains('|') && line(1).chars().all(|c| "|-: ".contains(c)),
            // This is read from the body, since the header's first cell may be empty.
            has_left_bar: body.next().is_some_and(|(_, line)| line.starts_with(BARS)),
            has_right_bar: line(0).ends_with(BARS),
        }
    }

    fn row(&self, number: usize, mut line: &str) -> Row {
        if self.has_left_bar {
            line = line.strip_prefix(BARS).unwrap_or(line);
        }
        let mut cells = if self.is_markdown { markdown_cells(line) } else { ruled_cells(line) };
        if self.has_right_bar {
            cells.pop_if(|last| last.is_empty());
        }
        let mut cells = cells.into_iter().map(|cell| cell.trim().to_owned());
        Row { line: number, first: cells.next().unwrap_or_default(), rest: cells.collect() }
    }
}

fn ruled_cells(line: &str) -> Vec<String> {
    let mut cells = Vec::new();
    let mut start = 0;
    for (offset, bar) in literal::outside_literals(line).filter(|(_, next)| BARS.contains(next)) {
        cells.push(line[start..offset].into());
        start = offset + bar.len_utf8();
    }
    cells.push(line[start..].into());
    cells
}

fn markdown_cells(line: &str) -> Vec<String> {
    let mut cells = Vec::new();
    let mut cell = String::new();
    let mut rest = line.chars().peekable();
    while let Some(next) = rest.next() {
        match next {
            '|' => cells.push(std::mem::take(&mut cell)),
            '\\' => cell.push(rest.next_if(char::is_ascii_punctuation).unwrap_or(next)),
            _ => cell.push(next),
        }
    }
    cells.push(cell);
    cells
}
