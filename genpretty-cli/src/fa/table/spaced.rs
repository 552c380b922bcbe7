//! Tables whose cells are separated by spaces.
//!
//! A row with a cell for each heading is read in order, however it is spaced. A row with fewer
//! cells has blanks, and each of its cells belongs to the heading that it stands under. Here `r` is
//! the move of `q` on `b`:
//!
//! ```text
//!        a       b
//! -> p   p, q    p
//!    q           r
//!  * r
//! ```

use std::ops::Range;

use genpretty::columns;

use super::grid::{Grid, Row};
use super::header;
use super::spelling::{is_corner, is_only_marks, marked};
use crate::Result;
use crate::fa::limit::Limit;
use crate::fa::literal::outside_literals;
use crate::fa::notation::{BARS, is_part_of_rule};

const TAB_STOP: usize = 8;

/// `None` means that the text is not a table of this kind.
pub(super) fn read(text: &str, limit: Limit) -> Result<Option<Grid>> {
    let cap = limit.file_cells("cells");
    cap.check(text.split_whitespace().count() + text.matches('\t').count())?;
    let Some(mut lines) = lines(text) else { return Ok(None) };
    let is_start = |line: &Line| marked(&line.cells[0].text).is_start;
    let Some(start) = (1..lines.len()).find(|&at| is_start(&lines[at])) else { return Ok(None) };

    add_empty_corners(&mut lines, start);
    let rows = Vec::from_iter(lines.iter().map(Line::row));
    let Some(header_at) = header::find(&rows, start) else { return Ok(None) };
    let body = lines.split_off(header_at + 1);
    let mut header = lines.swap_remove(header_at);
    let widest = body.iter().map(|line| line.cells.len() - 1).max().unwrap_or(0);
    if header::lacks_corner(&rows[header_at], widest) {
        header.add_empty_corner();
    } else if header.cells.len() - 1 > widest {
        header.join_corner();
    }

    let headings = &header.cells[1..];
    cap.check(body.len().saturating_mul(headings.len()))?;
    let header = header.row();
    let is_aligned = body.iter().all(|line| line.row_under(headings).is_some());
    let mut rows = Vec::new();
    for line in &body {
        let row = line.row_under(headings).filter(|_| is_aligned).unwrap_or_else(|| line.row());
        row.check_width(&header).map_err(|error| match row.rest.len() < headings.len() {
            true => format!("{error}; write - for no move, or put each cell under its heading"),
            false => format!("{error}; put a name with spaces in quotes"),
        })?;
        rows.push(row);
    }
    Ok(Some(Grid::typed(header, rows)))
}

/// Gives an empty first cell to each line above the start that may be a header without a corner
/// cell: a line that begins over the moves, or that is a single symbol.
fn add_empty_corners(lines: &mut [Line], start: usize) {
    let cells = &lines[start].cells;
    let name_end = cells[0].place.end;
    let moves_start = cells.get(1).map_or(name_end, |cell| cell.place.start);
    for line in &mut lines[..start] {
        let PlacedCell { text, place } = &line.cells[0];
        let is_over_moves = place.start >= name_end && place.end > moves_start;
        let is_one_symbol = line.cells.len() == 1 && text.chars().count() == 1;
        if (is_over_moves || is_one_symbol) && !is_corner(text) {
            line.add_empty_corner();
        }
    }
}

struct Line {
    number: usize,
    /// Never empty.
    cells: Vec<PlacedCell>,
}

/// The text of a cell, and the columns of the screen that it takes.
struct PlacedCell {
    text: String,
    place: Range<usize>,
}

impl Line {
    fn row(&self) -> Row {
        let rest = self.cells[1..].iter().map(|cell| cell.text.clone()).collect();
        Row { line: self.number, first: self.cells[0].text.clone(), rest }
    }

    /// The row with its blank cells, if each cell stands under just one heading of its own.
    fn row_under(&self, headings: &[PlacedCell]) -> Option<Row> {
        let mut rest = Vec::new();
        for PlacedCell { text, place } in &self.cells[1..] {
            let first = headings.partition_point(|heading| heading.place.end <= place.start);
            let end = headings.partition_point(|heading| heading.place.start < place.end);
            if end != first + 1 || first < rest.len() {
                return None;
            }
            rest.resize(first, String::new());
            rest.push(text.clone());
        }
        rest.resize(headings.len(), String::new());
        Some(Row { line: self.number, first: self.cells[0].text.clone(), rest })
    }

    fn add_empty_corner(&mut self) {
        self.cells.insert(0, PlacedCell { text: String::new(), place: 0..0 });
    }

    /// Makes one cell of `Present state`, if wider gaps separate the header's other cells.
    fn join_corner(&mut self) {
        let is_wide_gap = |pair: &[PlacedCell]| pair[1].place.start > pair[0].place.end + 1;
        let Some(last) = self.cells.windows(2).position(is_wide_gap) else { return };
        let is_word = |cell: &PlacedCell| cell.text.chars().count() > 1;
        if self.cells[..=last].iter().all(is_word) {
            self.join_first(last + 1);
        }
    }

    /// Makes one cell of `-> * q0`, and of `q0 *`.
    fn join_marks(&mut self) {
        let marks = self.cells.iter().take_while(|cell| is_only_marks(&cell.text)).count();
        let star_follows = self.cells.get(marks + 1).is_some_and(|cell| cell.text == "*");
        self.join_first(self.cells.len().min(marks + 1 + usize::from(star_follows)));
    }

    fn join_first(&mut self, count: usize) {
        let joined = &self.cells[..count];
        let text = Vec::from_iter(joined.iter().map(|cell| &*cell.text)).join(" ");
        let place = joined[0].place.start..joined[count - 1].place.end;
        self.cells.splice(..count, [PlacedCell { text, place }]);
    }
}

/// The lines of the text, without rules, comments and code fences. Textbooks put one bar after the
/// names, which counts as a space. Returns `None` if the text has any other bars.
fn lines(text: &str) -> Option<Vec<Line>> {
    let mut lines = Vec::new();
    let mut has_bar = false;
    for (number, line) in (1..).zip(text.lines()) {
        if line.chars().all(is_part_of_rule) || header::is_comment_or_fence(line.trim()) {
            continue;
        }
        let bars = line.matches(BARS).count();
        has_bar |= bars > 0;
        if bars != usize::from(has_bar) {
            return None;
        }
        let cells = cells(&with_spaces_for_tabs(&line.replace(BARS, " ")));
        if !cells.is_empty() {
            let mut line = Line { number, cells };
            line.join_marks();
            lines.push(line);
        }
    }
    Some(lines)
}

fn with_spaces_for_tabs(line: &str) -> String {
    let mut spaced = String::new();
    for piece in line.split_inclusive('\t') {
        let Some(text) = piece.strip_suffix('\t') else { return spaced + piece };
        spaced += text;
        spaced += &" ".repeat(TAB_STOP - columns(text) % TAB_STOP);
    }
    spaced
}

/// Splits a line at spaces, except in brackets or quotes and after a comma.
fn cells(line: &str) -> Vec<PlacedCell> {
    let mut spans: Vec<Range<usize>> = Vec::new();
    let mut open: Option<usize> = None;
    let mut depth = 0_usize;
    let mut last_visible = ' ';
    for (offset, next) in outside_literals(line) {
        if !next.is_whitespace() {
            open.get_or_insert(offset);
            last_visible = next;
            match next {
                '(' | '[' | '{' => depth += 1,
                ')' | ']' | '}' => depth = depth.saturating_sub(1),
                _ => {}
            }
        } else if depth == 0 && last_visible != ',' {
            spans.extend(open.take().map(|start| start..offset));
        }
    }
    spans.extend(open.map(|start| start..line.trim_end().len()));

    let mut cells: Vec<PlacedCell> = Vec::new();
    let mut measured = 0;
    for span in spans {
        let gap = columns(&line[measured..span.start]);
        let start = cells.last().map_or(0, |last| last.place.end) + gap;
        measured = span.end;
        let text = &line[span];
        cells.push(PlacedCell { text: text.into(), place: start..start + columns(text) });
    }
    cells
}
