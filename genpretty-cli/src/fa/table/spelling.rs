//! How people write the parts of a table, besides the ways that genpretty prints them.

use crate::fa::notation::{FINAL_MARK, Marked, START_MARKS};

/// The ways to write that there is no move. A state with one of these names takes precedence.
const NO_MOVE: [&str; 17] = [
    "",
    "-",
    "--",
    "–",
    "—",
    "−",
    "∅",
    "⌀",
    "ø",
    "Ø",
    "φ",
    "ϕ",
    "Φ",
    "phi",
    r"\phi",
    r"\emptyset",
    r"\varnothing",
];

const OTHER_ARROWS: [&str; 8] = ["-->", "–>", "—>", "=>", "⇒", "⟶", "➔", "➜"];

/// The star that is copied from typeset mathematics.
const MATH_STAR: char = '∗';

/// Markdown's code, bold type and mathematics.
const MARKUP: [&str; 3] = ["`", "**", "$"];

pub(super) fn means_no_move(cell: &str) -> bool {
    NO_MOVE.contains(&cell)
}

/// Whether this is what people put in a header's first cell.
pub(super) fn is_corner(cell: &str) -> bool {
    let cell = without_markup(cell).to_lowercase();
    ["", "δ", "delta", "dfa", "nfa"].contains(&&*cell) || cell.starts_with("state")
}

pub(super) fn without_markup(mut text: &str) -> &str {
    for markup in MARKUP {
        let inner = text.strip_prefix(markup).and_then(|rest| rest.strip_suffix(markup));
        let inner = inner.map(str::trim).filter(|it| !it.is_empty() && !it.contains(markup));
        text = inner.unwrap_or(text);
    }
    text
}

/// A row's first cell, with any arrow, and with markup round all of it or round the name.
pub(super) fn marked(cell: &str) -> Marked<'_> {
    let mut marked = Marked { is_start: false, is_final: false, name: cell };
    loop {
        // Markup is removed first, so that the stars of bold type are not taken for marks.
        let name = without_markup(marked.name);
        let rest = if let Some(rest) = after_arrow(name) {
            marked.is_start = true;
            rest
        } else if let Some(rest) = name.strip_prefix([FINAL_MARK, MATH_STAR]) {
            marked.is_final = true;
            rest
        } else {
            marked.name = name;
            return marked;
        };
        marked.name = rest.trim_start();
    }
}

fn after_arrow(text: &str) -> Option<&str> {
    START_MARKS.iter().chain(&OTHER_ARROWS).find_map(|arrow| text.strip_prefix(arrow))
}

/// `q1` for `q1*`.
pub(super) fn before_star(name: &str) -> Option<&str> {
    let stem = name.strip_suffix([FINAL_MARK, MATH_STAR])?.trim_end();
    (!stem.is_empty()).then(|| without_markup(stem))
}

/// A state's name without any of the marks and markup that its row may have.
pub(super) fn bare_name(text: &str) -> &str {
    let name = marked(text).name;
    before_star(name).unwrap_or(name)
}

pub(super) fn is_only_marks(cell: &str) -> bool {
    marked(cell).name.is_empty()
}
