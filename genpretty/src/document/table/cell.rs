//! A cell's document as finished lines, which keep their roles and styles.

use alloc::string::String;
use alloc::vec::Vec;
use core::mem::take;

use super::options::Rules;
use crate::document::doc::{Decoration, Doc, Frame, Sink};
use crate::document::theme::Role;
use crate::width::{color_code_len, columns};

/// A document without breaks, and its width.
#[derive(Clone, Default)]
pub(super) struct CellLine {
    pub(super) doc: Doc,
    pub(super) columns: usize,
}

/// Most cells are one line, which needs no list.
#[derive(Default)]
pub(super) struct Cell {
    upper: Vec<CellLine>,
    last: CellLine,
}

impl Cell {
    pub(super) fn new(doc: &Doc, width: usize, rules: Rules) -> Self {
        let is_markdown = rules == Rules::Markdown;
        let mut recorder = Recorder { cell: Self::default(), open: Vec::new(), is_markdown };
        doc.clone().group().lay_out(&Frame::page(width), &mut recorder);
        recorder.cell
    }

    pub(super) fn width(&self) -> usize {
        self.upper.iter().map(|line| line.columns).fold(self.last.columns, usize::max)
    }

    pub(super) fn height(&self) -> usize {
        self.upper.len() + 1
    }

    /// Below its last line a cell is blank.
    pub(super) fn line(&self, index: usize) -> CellLine {
        let last = (index == self.upper.len()).then_some(&self.last);
        self.upper.get(index).or(last).cloned().unwrap_or_default()
    }
}

struct Recorder {
    cell: Cell,
    /// Each open decoration, with what came before it on this line.
    open: Vec<(Decoration, Doc)>,
    is_markdown: bool,
}

impl Recorder {
    fn push(&mut self, text: &[u8], columns: usize) -> usize {
        self.cell.last.doc += Doc::leaf(text, columns);
        self.cell.last.columns += columns;
        columns
    }

    /// The line so far. The open decorations end with it and start again, so they miss the rules.
    fn take_line(&mut self) -> CellLine {
        let CellLine { doc, columns } = take(&mut self.cell.last);
        let close = |inner: Doc, (decoration, before): &mut (Decoration, Doc)| {
            take(before) + inner.decorated(decoration.clone())
        };
        CellLine { doc: self.open.iter_mut().rfold(doc, close), columns }
    }
}

impl Sink for Recorder {
    fn text(&mut self, text: &[u8], width: usize) -> usize {
        let is_special =
            |&byte: &u8| byte.is_ascii_control() || self.is_markdown && is_markup(byte);
        if !text.iter().any(is_special) {
            return self.push(text, width);
        }
        let escaped = escape(&String::from_utf8_lossy(text), self.is_markdown);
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
        let line = self.take_line();
        self.cell.upper.push(line);
    }

    fn indent(&mut self, columns: i64) {
        self.prefix(&" ".repeat(usize::try_from(columns).unwrap_or(0)), None);
    }

    fn prefix(&mut self, text: &str, role: Option<Role>) {
        if text.is_empty() {
            return;
        }
        let before = self.take_line();
        self.text(text.as_bytes(), columns(text));
        let prefix = take(&mut self.cell.last.doc);
        let outside = self.open.first_mut().map_or(&mut self.cell.last.doc, |(_, outside)| outside);
        *outside = before.doc + role.into_iter().fold(prefix, Doc::role);
        self.cell.last.columns += before.columns;
    }

    fn open(&mut self, decoration: &Decoration) {
        self.open.push((decoration.clone(), take(&mut self.cell.last.doc)));
    }

    fn close(&mut self, _: &Decoration) {
        if let Some((decoration, before)) = self.open.pop() {
            self.cell.last.doc = before + take(&mut self.cell.last.doc).decorated(decoration);
        }
    }
}

fn is_markup(byte: u8) -> bool {
    br"\|`*_~[]<>&$".contains(&byte)
}

/// Shows control characters as escapes, since a tab or carriage return would push the rules out of
/// line. Colour codes take no room and stay, except in Markdown.
fn escape(text: &str, is_markdown: bool) -> String {
    let is_inside_word = |at: usize| {
        text[..at].ends_with(char::is_alphanumeric)
            && text[at + 1..].starts_with(char::is_alphanumeric)
    };
    let mut escaped = String::new();
    for (at, next) in text.char_indices() {
        match next {
            '\x1b' if !is_markdown && color_code_len(&text[at..]).is_some() => escaped.push(next),
            _ if next.is_ascii_control() => escaped.extend(next.escape_debug()),
            '_' if is_inside_word(at) => escaped.push(next),
            _ if is_markdown && u8::try_from(next).is_ok_and(is_markup) => {
                escaped.extend(['\\', next])
            }
            _ => escaped.push(next),
        }
    }
    escaped
}
