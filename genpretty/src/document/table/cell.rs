//! A cell's document as finished lines, which keep their roles and styles.
//!
//! A row is printed line by line across its cells, so each cell is laid out first, into a sink that
//! makes a document of each line. `bold("a" + hard_line + "b")` becomes `bold("a")` and
//! `bold("b")`, so the table's rules are not bold.

use alloc::string::String;
use alloc::vec::Vec;
use core::mem::take;

use super::codes::{ActiveCodes, Code};
use super::options::Rules;
use crate::document::doc::{Decoration, Doc, Frame, Sink};
use crate::document::text_kind::TextKind;
use crate::document::theme::Role;
use crate::width::columns;

/// A document without breaks, and its width.
#[derive(Clone, Default)]
pub(super) struct CellLine {
    pub(super) doc: Doc,
    pub(super) columns: usize,
}

/// The lines of a cell. The last line is stored apart, so that a cell of one line needs no `Vec`.
pub(super) struct Cell {
    upper: Vec<CellLine>,
    last: CellLine,
}

impl Cell {
    pub(super) fn new(doc: &Doc, width: usize, rules: Rules) -> Self {
        let mut recorder =
            Recorder { is_markdown: rules == Rules::Markdown, ..Recorder::default() };
        doc.clone().group().lay_out(&Frame::page(width), &mut recorder);
        let last = recorder.finish_line();
        Self { upper: recorder.finished, last }
    }

    pub(super) fn width(&self) -> usize {
        self.upper.iter().map(|line| line.columns).fold(self.last.columns, usize::max)
    }

    pub(super) fn height(&self) -> usize {
        self.upper.len() + 1
    }

    /// The line at `index`, or a blank line if the cell has fewer lines.
    pub(super) fn line(&self, index: usize) -> CellLine {
        let last = (index == self.upper.len()).then_some(&self.last);
        self.upper.get(index).or(last).cloned().unwrap_or_default()
    }
}

#[derive(Default)]
struct Recorder {
    finished: Vec<CellLine>,
    /// `columns` is the width of the whole line so far. `doc` is only the part inside the innermost
    /// open decoration.
    line: CellLine,
    /// Each open decoration, with what came before it on this line.
    open: Vec<(Decoration, Doc)>,
    active: ActiveCodes,
    /// The codes that were active at the start of this line.
    carried_over: Option<Doc>,
    is_markdown: bool,
}

impl Recorder {
    fn push(&mut self, text: &[u8], columns: usize) -> usize {
        self.line.doc += Doc::leaf(text, columns);
        self.line.columns += columns;
        columns
    }

    /// Takes the line so far. The open decorations end here and start again at the next text, so
    /// that they do not cover the rules.
    fn take_line(&mut self) -> CellLine {
        let CellLine { doc, columns } = take(&mut self.line);
        let close = |inner: Doc, (decoration, before): &mut (Decoration, Doc)| {
            take(before) + inner.decorated(decoration.clone())
        };
        CellLine { doc: self.open.iter_mut().rfold(doc, close), columns }
    }

    /// Takes the finished line. The line starts by turning on the escape codes that the previous
    /// line left active, and ends by turning off all active codes.
    fn finish_line(&mut self) -> CellLine {
        let mut line = self.take_line();
        if let Some(codes) = self.carried_over.take() {
            line.doc = codes + line.doc;
        }
        if !self.active.is_empty() {
            line.doc += self.active.turning_off();
            self.carried_over = Some(self.active.turning_on());
        }
        line
    }

    /// The kind of the current text, which is always its innermost decoration.
    fn kind(&self) -> TextKind {
        match self.open.last() {
            Some((Decoration::TextKind(kind), _)) => *kind,
            _ => TextKind::Text,
        }
    }

    /// Shows control characters as escapes, since a tab, a carriage return or a sequence that moves
    /// the cursor would push the rules out of line. A [`Code`] stays, except in Markdown.
    fn escape(&mut self, text: &str) -> String {
        let mut escaped = String::new();
        let mut at = 0;
        while let Some(next) = text[at..].chars().next() {
            if let Some((code, len)) = Code::starting(&text[at..]).filter(|_| !self.is_markdown) {
                self.active.apply(code, self.kind());
                escaped += &text[at..at + len];
                at += len;
                continue;
            }
            if next.is_ascii_control() {
                escaped.extend(next.escape_debug());
            } else if self.is_markdown && acts_as_markup(text, at) {
                escaped.extend(['\\', next]);
            } else {
                escaped.push(next);
            }
            at += next.len_utf8();
        }
        escaped
    }
}

impl Sink for Recorder {
    fn text(&mut self, text: &[u8], width: usize) -> usize {
        let is_special =
            |&byte: &u8| byte.is_ascii_control() || self.is_markdown && is_markup(byte);
        if !text.iter().any(is_special) {
            return self.push(text, width);
        }
        let escaped = self.escape(&String::from_utf8_lossy(text));
        self.push(escaped.as_bytes(), columns(&escaped))
    }

    fn spaces(&mut self, count: usize) {
        self.push(" ".repeat(count).as_bytes(), count);
    }

    fn newline(&mut self) {
        if self.is_markdown {
            self.push(b"<br>", "<br>".len());
            return;
        }
        let line = self.finish_line();
        self.finished.push(line);
    }

    fn indent(&mut self, columns: i64) {
        self.prefix(&" ".repeat(usize::try_from(columns).unwrap_or(0)), None);
    }

    fn prefix(&mut self, text: &str, role: Option<Role>) {
        if text.is_empty() {
            return;
        }
        // The prefix goes outside the open decorations, after what the line has so far.
        let before = self.take_line();
        self.text(text.as_bytes(), columns(text));
        let prefix = take(&mut self.line.doc);
        let outside = self.open.first_mut().map_or(&mut self.line.doc, |(_, outside)| outside);
        *outside = match role {
            Some(role) => before.doc + prefix.role(role),
            None => before.doc + prefix,
        };
        self.line.columns += before.columns;
    }

    fn open(&mut self, decoration: &Decoration) {
        self.open.push((decoration.clone(), take(&mut self.line.doc)));
    }

    fn close(&mut self, _: &Decoration) {
        if let Some((decoration, before)) = self.open.pop() {
            self.line.doc = before + take(&mut self.line.doc).decorated(decoration);
        }
    }
}

fn is_markup(byte: u8) -> bool {
    br"\|`*_~[]<>&$".contains(&byte)
}

/// Whether Markdown gives the byte at `at` a meaning. An underscore inside a word has none.
fn acts_as_markup(text: &str, at: usize) -> bool {
    let is_inside_word = || {
        text[..at].ends_with(char::is_alphanumeric)
            && text[at + 1..].starts_with(char::is_alphanumeric)
    };
    match text.as_bytes()[at] {
        b'_' => !is_inside_word(),
        byte => is_markup(byte),
    }
}
