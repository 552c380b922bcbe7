//! Finds the header of a table that has no bars to show where it begins.
//!
//! The row of the start state is easy to recognise by its arrow, and the header is somewhere above
//! that row. Between the two there may be rows of other states, and above the header there may be
//! titles:
//!
//! ```text
//! Exercise 2, part a     a title
//! gate,Coin,Push         the header: the nearest line that names no state
//! open,open,locked       a row, since its cells name states
//! ->locked,open,locked   the start
//! ```

use std::collections::HashSet;

use super::grid::Row;
use super::spelling::{bare_name, is_corner, means_no_move};
use crate::fa::notation::is_like_epsilon;

/// The position of the header in `rows`, given the position of the start state's row. No row may
/// end in an empty cell. `None` means that the rows are not a table, as when the lines were split
/// at the wrong delimiter.
pub(super) fn find(rows: &[Row], start: usize) -> Option<usize> {
    if rows[start..].iter().all(|row| row.rest.is_empty()) {
        return None;
    }
    let names: HashSet<&str> = rows.iter().map(|row| bare_name(&row.first)).collect();
    let is_move = |cell: &String| {
        let mut targets = cell.split([',', '{', '}']).map(str::trim).filter(|it| !it.is_empty());
        targets.any(|target| names.contains(bare_name(target)) || means_no_move(target))
    };
    let is_symbol = |cell: &String| cell.chars().count() == 1 || is_like_epsilon(cell);
    let is_wide_enough = |row: &Row| row.rest.len() >= rows[start].rest.len();

    // A row such as `δ,0,1` is certainly the header. It wins over a later row whose moves are all
    // mistyped, and which therefore names no state either.
    let is_certain =
        |row: &Row| is_corner(&row.first) && is_wide_enough(row) && row.rest.iter().all(is_symbol);
    let is_no_state = |row: &Row| is_corner(&row.first) || !row.rest.iter().any(is_move);
    let above = || (0..start).filter(|&at| !rows[at].rest.is_empty());
    above()
        .find(|&at| is_certain(&rows[at]))
        .or_else(|| above().rfind(|&at| is_no_state(&rows[at])))
        .or_else(|| above().next())
}

/// Whether the header lacks the *corner*, the cell above the states' names, as `a b` does over
/// `->p p q`. `widest` is the most moves that a row has.
pub(super) fn lacks_corner(header: &Row, widest: usize) -> bool {
    let first = &header.first;
    let is_symbol =
        first.chars().count() == 1 && !is_corner(first) && !first.eq_ignore_ascii_case("q");
    is_symbol && header.rest.len() + 1 == widest
}

/// Whether a line is a code fence, or a comment or Markdown heading.
pub(super) fn is_comment_or_fence(line: &str) -> bool {
    let after_hashes = line.trim_start_matches('#');
    let is_comment =
        line.starts_with('#') && after_hashes.chars().next().is_none_or(char::is_whitespace);
    is_comment || line.starts_with("```")
}
