//! Rewrites the cells of a typed table in the notation that genpretty prints.
//!
//! In a typed table, `q1*` usually means the final state `q1`, `Λ` means ε, and `` `0` `` means
//! `0`. But all three are also valid names, which genpretty prints without quotes. So they are
//! rewritten only in a typed table, and only if the rest of the table does not contradict that
//! reading.

use std::collections::HashSet;

use super::grid::{Grid, Origin, Row};
use super::spelling::{self, before_star, without_markup};
use crate::fa::notation::{Marked, is_like_epsilon, list, means_epsilon};

/// The characters that ε turns into in a legacy encoding, or that people type when they have no ε.
/// These characters are often real symbols, so they only get a warning.
const SELDOM_EPSILON: [&str; 3] = ["?", "€", "є"];

/// Returns warnings about what may have been meant otherwise.
pub(super) fn normalize(grid: &mut Grid) -> Vec<String> {
    let mut warnings = Vec::new();
    if grid.origin == Origin::Typed {
        for panel in &mut grid.panels {
            normalize_headings(&mut panel.header, without_markup);
            normalize_marks(&mut panel.rows);
            move_stars_to_front(&mut panel.rows, &mut warnings);
            for cell in panel.rows.iter_mut().flat_map(|row| &mut row.rest) {
                *cell = without_markup(cell).into();
            }
        }
    }
    resolve_epsilon(grid, &mut warnings);
    warnings
}

fn normalize_headings(header: &mut Row, normalize: impl Fn(&str) -> &str) {
    for cell in &mut header.rest {
        if let Ok(labels) = list(without_markup(cell)) {
            *cell = Vec::from_iter(labels.into_iter().map(&normalize)).join(", ");
        }
    }
}

/// An arrow such as `=>` marks the start only if no row has one of the usual arrows.
fn normalize_marks(rows: &mut [Row]) {
    let has_usual_start = rows.iter().any(|row| row.marked().is_start);
    for row in rows {
        let arrow_is_in_name = has_usual_start && spelling::marked(row.marked().name).is_start;
        if !arrow_is_in_name {
            row.first = spelling::marked(&row.first).to_string();
        }
    }
}

/// Rewrites `q*` as `*q`. The star stays in the name if any row has a star in front, or if the
/// table has both a state `q` and a state `q*`.
fn move_stars_to_front(rows: &mut [Row], warnings: &mut Vec<String>) {
    let names: HashSet<&str> = rows.iter().map(|row| row.marked().name).collect();
    let is_needed = names.iter().filter_map(|name| before_star(name)).any(|it| names.contains(it));
    let has_star_in_front = rows.iter().any(|row| row.marked().is_final);
    for row in rows {
        let marked = row.marked();
        let Some(name) = before_star(marked.name) else { continue };
        if !is_needed && !has_star_in_front {
            row.first = Marked { is_final: true, name, ..marked }.to_string();
        } else if !marked.is_final {
            warnings.push(row.message(format!(
                "the * of {} is read as part of its name; for a final state, put it in front",
                marked.name
            )));
        }
    }
}

/// Reads a heading that looks like ε as ε, or else warns if it may have been meant so.
fn resolve_epsilon(grid: &mut Grid, warnings: &mut Vec<String>) {
    let is_dfa = grid.panels[0].header.first == "DFA";
    let mut doubtful = Vec::new();
    for header in grid.panels.iter().map(|panel| &panel.header) {
        for label in header.rest.iter().flat_map(|cell| list(cell).unwrap_or_default()) {
            if means_epsilon(label) {
                return;
            }
            if is_like_epsilon(label) || SELDOM_EPSILON.contains(&label) {
                doubtful.push((header, label));
            }
        }
    }
    let alike = doubtful.iter().filter(|(_, label)| is_like_epsilon(label)).count();
    match grid.origin {
        Origin::Printed if is_dfa => {}
        Origin::Typed if alike == 1 && !is_dfa => {
            for panel in &mut grid.panels {
                normalize_headings(
                    &mut panel.header,
                    |it| if is_like_epsilon(it) { "ε" } else { it },
                );
            }
        }
        _ => warnings.extend(doubtful.into_iter().map(|(header, label)| {
            header.message(format!(
                "{label} is read as a symbol; write eps for the empty word, or {label:?} for the \
                 symbol"
            ))
        })),
    }
}
