//! Replaces each value in a chunk of lines with its layout.

use std::io;

use genpretty::columns;

use super::args::{Place, Style};
use super::find::{Finder, Joint, Value};

pub(super) fn rewrite(
    text: &str,
    values: &[Value],
    joints: &[Joint],
    style: &Style<'_>,
    write: &mut dyn FnMut(&str) -> io::Result<()>,
) -> io::Result<()> {
    let newline = if text.split('\n').next().is_some_and(|line| line.ends_with('\r')) {
        "\r\n"
    } else {
        "\n"
    };
    let (mut cursor, mut done) = (Cursor::default(), 0);
    for value in values {
        let prose = &text[done..value.range.start];
        cursor.pass(prose);
        write(prose)?;
        let place = cursor.place(columns(&text[value.range.start..value.inside]), style);
        match settle(on_one_line(text, value, joints), place, style) {
            Some(laid_out) => {
                write(&laid_out.replace('\n', &[newline, cursor.margin].concat()))?;
                let (before, last_line) =
                    laid_out.rsplit_once('\n').map_or((cursor.column, &*laid_out), |it| (0, it.1));
                cursor.column = before + columns(last_line);
            }
            None => {
                cursor.pass(&text[value.range.clone()]);
                write(&text[value.range.clone()])?;
            }
        }
        done = value.range.end;
    }
    write(&text[done..])
}

/// Where the output stands on its line.
#[derive(Default)]
struct Cursor<'t> {
    /// The whitespace that the line starts with.
    margin: &'t str,
    /// The columns of what follows that.
    column: usize,
}

impl<'t> Cursor<'t> {
    /// Moves past text that is written as it is.
    fn pass(&mut self, text: &'t str) {
        let mut line = text.rsplit('\n').next().unwrap_or_default();
        if line.len() < text.len() || (self.margin, self.column) == ("", 0) {
            let blanks = line.len() - line.trim_start_matches([' ', '\t']).len();
            ((self.margin, line), self.column) = (line.split_at(blanks), 0);
        }
        self.column += columns(line);
    }

    /// The place of a value that has `head` columns up to and including its first bracket.
    fn place(&self, head: usize, style: &Style<'_>) -> Place {
        let advance = |at, byte| if byte == b'\t' { at / 8 * 8 + 8 } else { at + 1 };
        let margin = self.margin.bytes().fold(0, advance);
        // Where the prose leaves no room even for the bracket, opening gains nothing for this line.
        let counts = margin + self.column + head <= style.width || style.is_aligned();
        Place { margin, column: if counts { self.column } else { 0 } }
    }
}

fn on_one_line(text: &str, value: &Value, joints: &[Joint]) -> String {
    let joints = &joints[joints.partition_point(|joint| joint.range.start < value.inside)..];
    let (mut line, mut done) = (String::new(), value.range.start);
    for joint in joints.iter().take_while(|joint| joint.range.end < value.range.end) {
        line.extend([&text[done..joint.range.start], joint.text]);
        done = joint.range.end;
    }
    line + &text[done..value.range.end]
}

/// Lays out a value so that a second run changes nothing. An open group no longer shows how it was
/// padded, so if it reads back otherwise than it was, it is laid out as it reads back. Text so odd
/// that it does not read back at all is best left alone.
fn settle(mut value: String, place: Place, style: &Style<'_>) -> Option<String> {
    for _ in 0..4 {
        let text = style.lay_out(&value, place, false);
        match read_back(&text) {
            Some(again) if again != value => value = again,
            None if !style.edits_values() => return None,
            _ => return Some(if style.color { style.lay_out(&value, place, true) } else { text }),
        }
    }
    style.edits_values().then(|| style.lay_out(&value, place, style.color))
}

/// The one-line form of a text, if all of it is one value.
fn read_back(text: &str) -> Option<String> {
    let mut finder = Finder::default();
    for (number, line) in text.split_inclusive('\n').enumerate() {
        if number > 0 && !finder.goes_on_in(line) {
            return None;
        }
        finder.read_line(line);
    }
    let (values, joints) = finder.finish();
    let whole = values.first().filter(|value| value.range == (0..text.len()))?;
    Some(on_one_line(text, whole, &joints))
}
