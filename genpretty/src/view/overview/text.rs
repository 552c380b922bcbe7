//! The shorter forms of a leaf that is long or has several lines, such as a string or rows of bytes.
//!
//! ```text
//! form   of one line                             of five lines
//! 0      "Call me Ish" .. 1200 more              one .. 4 more lines
//! 1      "Call me Ishmael. Some" .. 1190 more    one .. 4 more lines      as wide as there is room for
//! 2                                              one⏎.. 3 more lines⏎five
//! 3                                              one⏎two⏎.. 2 more lines⏎five
//! 4                                              all five lines
//! ```

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use crate::text::atom::omitted_count;
use crate::text::controls::without_escapes;
use crate::text::literal::{characters, literal_end};
use crate::width::columns;

/// The columns of the form 0, which leaves room on the line for other items. Any integer fits in it.
pub(super) const BRIEF: usize = 40;

pub(super) struct LongText {
    /// The lines of the leaf, each cut to the available columns.
    lines: Vec<String>,
    /// The forms 0 and 1, unless the text is whole in them.
    one_line_forms: [Option<String>; 2],
    is_any_line_cut: bool,
}

impl LongText {
    /// For a text whose lines have `room` columns each.
    pub(super) fn new(text: &str, room: usize) -> Self {
        // A cut could part an escape sequence from the one that ends it.
        let text = without_escapes(text);
        let whole: Vec<&str> = text.split('\n').collect();
        let one_line_forms = [room.min(BRIEF), room].map(|room| on_one_line(&whole, room));
        let cut: Vec<_> = whole.iter().map(|line| cut_line(line, room)).collect();
        let is_any_line_cut = cut.iter().any(Option::is_some);
        let lines =
            cut.into_iter().zip(whole).map(|(cut, line)| cut.unwrap_or_else(|| line.into()));
        Self { lines: lines.collect(), one_line_forms, is_any_line_cut }
    }

    /// The number of the longest form.
    pub(super) fn last_form(&self) -> usize {
        match self.lines.len() {
            1 => usize::from(self.one_line_forms[0].is_some()),
            lines => (lines - 1).max(2),
        }
    }

    /// The text of a form, or `None` if that is the whole leaf.
    pub(super) fn form(&self, form: usize) -> Option<String> {
        if let Some(line) = self.one_line_forms.get(form) {
            return line.clone();
        }
        if form == self.last_form() {
            return self.is_any_line_cut.then(|| self.lines.join("\n"));
        }
        let (first, rest) = self.lines.split_at(form.div_ceil(2));
        let (hidden, last) = rest.split_at(self.lines.len() - form);
        let indentation = &hidden[0][..hidden[0].len() - hidden[0].trim_start().len()];
        let gap = format!("{indentation}.. {} more lines", hidden.len());
        Some([first, &[gap], last].concat().join("\n"))
    }
}

/// The lines as one line of about `room` columns, or `None` if they are that already.
fn on_one_line(lines: &[&str], room: usize) -> Option<String> {
    match *lines {
        [] => None,
        [only] => cut_line(only, room),
        ["[", .., "]"] => Some(format!("[.. {} more lines]", lines.len() - 2)),
        [first, ..] => {
            let plural = if lines.len() > 2 { "s" } else { "" };
            let marker = format!(" .. {} more line{plural}", lines.len() - 1);
            let kept = prefix(pieces_of(first), room.saturating_sub(marker.len()));
            Some(format!("{}{marker}", &first[..kept]))
        }
    }
}

/// The start of a line with the count of the rest, or `None` if the line has at most `room` columns.
fn cut_line(line: &str, room: usize) -> Option<String> {
    // No character has more bytes than this for each of its columns, unless it has no width.
    let is_short = line.len() <= room.saturating_mul(16) && columns(line) <= room;
    if is_short {
        return None;
    }
    let longest_marker = format!(" .. {} more", line.len()).len();
    let room = room.saturating_sub(longest_marker);
    let Some(Literal { opening, inside, omitted }) = literal_in(line) else {
        let (kept, rest) = line.split_at(prefix(pieces_of(line), room));
        return Some(format!("{kept} .. {} more", rest.chars().count()));
    };
    let room = room.saturating_sub(opening.len() + 1);
    let (kept, rest) = inside.split_at(prefix(characters(inside), room));
    let omitted = omitted.saturating_add(characters(rest).count());
    (omitted > 0).then(|| format!("{opening}{kept}\" .. {omitted} more"))
}

fn pieces_of(text: &str) -> impl Iterator<Item = &str> {
    text.split_inclusive(|_| true)
}

/// The length in bytes of the first pieces that have at most `room` columns. Each counts as at least one.
fn prefix<'a>(pieces: impl Iterator<Item = &'a str>, mut room: usize) -> usize {
    let fitting = pieces.map_while(|piece| {
        room = room.checked_sub(columns(piece).max(1))?;
        Some(piece.len())
    });
    fitting.sum()
}

/// A line such as `b"abc" .. 7 more`.
struct Literal<'a> {
    /// The text up to and including the first quote.
    opening: &'a str,
    inside: &'a str,
    /// The characters that `max_string` has left out.
    omitted: usize,
}

fn literal_in(line: &str) -> Option<Literal<'_>> {
    let opening = ["\"", "b\"", "c\""].into_iter().find(|opening| line.starts_with(opening))?;
    let end = literal_end(line.as_bytes(), opening.len() - 1)?;
    let omitted = match &line[end..] {
        "" => 0,
        marker => omitted_count(marker.strip_prefix(' ')?.as_bytes())?,
    };
    Some(Literal { opening, inside: &line[opening.len()..end - 1], omitted })
}
