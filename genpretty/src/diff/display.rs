//! The text of `Diff`'s `Display`: a list of changes and a line diff. Users store this text, so it
//! must not change. Improvements go into the `report`.

use alloc::format;
use alloc::vec::Vec;
use core::fmt;

use anstyle::{AnsiColor, Style};

use super::align::runs::{Budget, equal_runs, gaps};
use super::change::Change;
use super::compare::Comparison;
use super::digest::line_digests;
use super::fold::fold;
use crate::view::pretty;

/// How many changes are listed.
const MAX_LISTED: usize = 20;

/// How many unchanged lines are shown on each side of a change.
const CONTEXT: usize = 3;

/// How many lines the line diff may have.
const MAX_LINES: usize = 50_000;

pub(super) fn write(f: &mut fmt::Formatter<'_>, found: &Comparison, color: bool) -> fmt::Result {
    if found.edits.is_empty() {
        return Ok(());
    }
    for &edit in found.edits.iter().take(MAX_LISTED) {
        writeln!(f, "{}", Change::new(&found.trees, edit).as_stored())?;
    }
    if found.edits.len() > MAX_LISTED {
        writeln!(f, ".. {} more changes", found.edits.len() - MAX_LISTED)?;
    }
    let text = |tree| pretty(tree).fill(false).trailing_commas().multiline_strings().to_string();
    let texts = found.trees.each_ref().map(text);
    let lines = texts.each_ref().map(|text| text.split('\n').collect());
    LineDiff { f, color, count: 0 }.write(&lines)
}

struct LineDiff<'a, 'f> {
    f: &'a mut fmt::Formatter<'f>,
    color: bool,
    /// The count of lines so far, including the lines past the limit.
    count: usize,
}

impl LineDiff<'_, '_> {
    /// Writes each line of the diff after a newline.
    fn write(mut self, lines: &[Vec<&str>; 2]) -> fmt::Result {
        let digests = lines.each_ref().map(|lines| line_digests(lines));
        let lens = lines.each_ref().map(Vec::len);
        let runs = equal_runs(digests.each_ref().map(Vec::as_slice), &mut Budget::new());
        for (index, [removed, added]) in gaps(runs.iter().copied(), lens).enumerate() {
            self.show('-', AnsiColor::Red.on_default(), &lines[0][removed])?;
            self.show('+', AnsiColor::Green.on_default(), &lines[1][added])?;
            let Some(run) = runs.get(index) else { break };
            let head = if run.starts == [0, 0] { 0 } else { CONTEXT };
            let tail = if run.ends() == lens { 0 } else { CONTEXT };
            self.show_unchanged(&lines[0][run.starts[0]..][..run.len], head, tail)?;
        }
        if self.count > MAX_LINES {
            write!(self.f, "\n.. {} more lines", self.count - MAX_LINES)?;
        }
        Ok(())
    }

    fn show_unchanged(&mut self, lines: &[&str], head: usize, tail: usize) -> fmt::Result {
        let Some((head, folded, tail)) = fold(lines, head, tail) else {
            return self.show(' ', Style::new(), lines);
        };
        self.show(' ', Style::new(), head)?;
        self.show(' ', Style::new().dimmed(), &[&format!(".. {folded} unchanged lines")])?;
        self.show(' ', Style::new(), tail)
    }

    fn show(&mut self, sign: char, style: Style, lines: &[&str]) -> fmt::Result {
        let style = if self.color { style } else { Style::new() };
        let room = MAX_LINES.saturating_sub(self.count);
        self.count += lines.len();
        let mut shown = lines.iter().take(room);
        shown.try_for_each(|line| write!(self.f, "\n{style}{sign} {line}{style:#}"))
    }
}
