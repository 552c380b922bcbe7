//! Collects the lines of a report, gives them signs and colours, and keeps count of them.
//!
//! The sheet never drops a line. Whoever writes something that may be long asks [`Sheet::is_full`]
//! or [`Sheet::block_limit`] first, and ends with [`Sheet::cut`], which says how much is left out. So
//! the brackets round a cut are still closed.

use alloc::format;
use alloc::string::String;
use core::fmt::Write;
use core::ops::Range;

use anstyle::{AnsiColor, Style};

use super::line::{Line, Slot};
use crate::diff::side::{SIDES, Side};

/// The environment variable that sets the limit.
const VARIABLE: &str = "GENPRETTY_DIFF_LINES";

const DEFAULT_LINES: usize = 100;
const MIN_LINES: usize = 20;

const SIGNS: [char; 2] = ['-', '+'];
const STYLES: [Style; 2] = [AnsiColor::Red.on_default(), AnsiColor::Green.on_default()];
const DIMMED: Style = Style::new().dimmed();

pub(in crate::diff) struct Sheet {
    text: String,
    color: bool,
    /// About how many lines the report may have. `None` lifts every limit.
    limit: Option<usize>,
    /// The value of `GENPRETTY_DIFF_LINES`, if it could not be parsed.
    bad_setting: Option<String>,
    /// The count of lines that are written or are reserved for the ends of open brackets.
    used: usize,
    is_cut: bool,
}

impl Sheet {
    /// The lines reserved for an open bracket: one for the count of what is cut, and one for the
    /// closer.
    const KEPT_PER_BRACKET: usize = 2;

    pub(in crate::diff) fn new(color: bool) -> Self {
        let setting = std::env::var_os(VARIABLE).unwrap_or_default();
        let setting = setting.to_string_lossy();
        let parsed = parse_limit(&setting);
        let limit = parsed.unwrap_or(Some(DEFAULT_LINES));
        let bad_setting = parsed.is_err().then(|| setting.into());
        Self { text: String::new(), color, limit, bad_setting, used: 0, is_cut: false }
    }

    pub(in crate::diff) fn finish(mut self) -> String {
        if self.is_cut {
            self.remark(&format!("set {VARIABLE}=all to see what is left out"));
        }
        if let Some(setting) = self.bad_setting.take() {
            self.remark(&format!("{VARIABLE} is {setting:?}, but has to be a number or `all`"));
        }
        self.text
    }

    pub(super) fn has_color(&self) -> bool {
        self.color
    }

    pub(super) fn has_limit(&self) -> bool {
        self.limit.is_some()
    }

    pub(super) fn is_full(&self) -> bool {
        self.limit.is_some_and(|limit| self.used >= limit)
    }

    pub(super) fn used(&self) -> usize {
        self.used
    }

    /// The most lines for one block, such as a run of removed entries. If a block could fill the
    /// sheet, the reader would not see what was added in its place.
    pub(super) fn block_limit(&self) -> usize {
        self.limit.map_or(usize::MAX, |limit| limit / 4)
    }

    /// Whether a block that began when `start` lines were used has to end.
    pub(super) fn ends_block(&self, start: usize) -> bool {
        self.is_full() || self.used - start >= self.block_limit()
    }

    /// Writes a line without a sign or its margin, as it is.
    pub(in crate::diff) fn heading(&mut self, text: &str) {
        self.text += if self.used == 0 { "" } else { "\n" };
        self.text += text;
        self.used += 1;
    }

    fn remark(&mut self, text: &str) {
        let style = self.style(DIMMED);
        self.heading(&format!("{style}{text}{style:#}"));
    }

    pub(super) fn legend(&mut self) {
        let [left, right] = STYLES.map(|style| self.style(style));
        self.heading(&format!("{left}- left{left:#}  {right}+ right{right:#}"));
    }

    /// Writes a line that both sides have.
    pub(super) fn same(&mut self, line: &Line) {
        self.heading(format!("  {}", line.text()).trim_end());
        self.note(line);
    }

    /// Writes the line of an opening bracket, and keeps lines for `close`.
    pub(super) fn open(&mut self, slot: &Slot, opener: &str) {
        let mut line = slot.start();
        line.push(opener);
        self.same(&line);
        self.used += Self::KEPT_PER_BRACKET;
    }

    pub(super) fn close(&mut self, slot: &Slot, closer: &str) {
        self.used -= Self::KEPT_PER_BRACKET;
        let mut line = Line::indented(slot.indent);
        line.push(closer);
        line.push(&slot.after);
        self.same(&line);
    }

    /// Writes a line that stands for equal lines or entries.
    pub(super) fn fold(&mut self, slot: &Slot, what: &str) {
        self.remark(&format!("  {}.. {what}", " ".repeat(slot.indent)));
    }

    /// Writes a line that stands for lines or entries that the limit leaves out.
    pub(super) fn cut(&mut self, slot: &Slot, what: &str) {
        self.fold(slot, what);
        self.note_cut();
    }

    pub(super) fn note_cut(&mut self) {
        self.is_cut = true;
    }

    /// Writes a line that only one side has.
    pub(super) fn only(&mut self, side: Side, line: &Line) {
        self.signed(side, line);
        self.carets(line.marked_columns());
    }

    /// Writes the two versions of a line. They share their carets if their marks line up.
    pub(super) fn changed(&mut self, lines: &[Line; 2]) {
        let [left, right] = lines.each_ref().map(Line::marked_columns);
        let pairs = || left.iter().zip(&right);
        if left.len() != right.len() || pairs().any(|(a, b)| a.start != b.start && a.end != b.end) {
            return SIDES.into_iter().for_each(|side| self.only(side, &lines[side]));
        }
        SIDES.into_iter().for_each(|side| self.signed(side, &lines[side]));
        self.carets(pairs().map(|(a, b)| a.start.min(b.start)..a.end.max(b.end)));
    }

    /// Writes the two versions of a row, of which one may be missing.
    pub(super) fn changed_rows(&mut self, rows: [Option<Line>; 2]) {
        match rows {
            [Some(left), Some(right)] => self.changed(&[left, right]),
            [Some(left), None] => self.only(Side::Left, &left),
            [None, Some(right)] => self.only(Side::Right, &right),
            [None, None] => {}
        }
    }

    fn signed(&mut self, side: Side, line: &Line) {
        let style = self.style(STYLES[side]);
        let marked = self.style(STYLES[side].invert());
        self.heading(&format!("{style}{} ", SIGNS[side]));
        let mut done = 0;
        for mark in line.marks() {
            let before = &line.text()[done..mark.start];
            let changed = &line.text()[mark.clone()];
            _ = write!(self.text, "{before}{marked}{changed}{marked:#}{style}");
            done = mark.end;
        }
        _ = write!(self.text, "{}{style:#}", &line.text()[done..]);
        self.note(line);
    }

    fn note(&mut self, line: &Line) {
        if let Some(note) = &line.note {
            let style = self.style(DIMMED);
            _ = write!(self.text, "  {style}({note}){style:#}");
        }
    }

    /// Without colour, writes a `^` under each of the columns.
    fn carets(&mut self, marks: impl IntoIterator<Item = Range<usize>>) {
        let mut carets = String::new();
        for mark in marks {
            carets += &" ".repeat(mark.start.saturating_sub(carets.len()));
            carets += &"^".repeat(mark.end.saturating_sub(carets.len()));
        }
        if !self.color && !carets.is_empty() {
            self.heading(&format!("  {carets}"));
        }
    }

    fn style(&self, style: Style) -> Style {
        if self.color { style } else { Style::new() }
    }
}

/// Parses a value of `GENPRETTY_DIFF_LINES`. `Ok(None)` means no limit.
fn parse_limit(setting: &str) -> Result<Option<usize>, ()> {
    match (setting, setting.parse::<usize>()) {
        ("", _) => Ok(Some(DEFAULT_LINES)),
        ("all", _) | (_, Ok(0)) => Ok(None),
        (_, Ok(lines)) => Ok(Some(lines.max(MIN_LINES))),
        (_, Err(_)) => Err(()),
    }
}

/// Such as `1 equal field` or `9 equal fields`.
pub(super) fn counted(count: usize, adjective: &str, [one, many]: [&str; 2]) -> String {
    format!("{count} {adjective} {}", if count == 1 { one } else { many })
}

pub(super) const ENTRIES: [&str; 2] = ["entry", "entries"];
pub(super) const LINES: [&str; 2] = ["line", "lines"];
pub(super) const BYTES: [&str; 2] = ["byte", "bytes"];
