//! Replaces each value in a chunk of lines with its layout.

use genpretty::__private::escape_len;
use genpretty::columns;

use super::args::{Place, Style};
use super::find::{Joint, Value};

pub(super) fn rewrite(text: &str, values: &[Value], joints: &[Joint], style: &Style<'_>) -> String {
    let has_returns = text.split('\n').next().is_some_and(|line| line.ends_with('\r'));
    let newline = if has_returns { "\r\n" } else { "\n" };
    let (mut output, mut cursor, mut done) = (String::new(), Cursor::default(), 0);
    for value in values {
        let prose = &text[done..value.range.start];
        cursor.pass(prose);
        let place = cursor.place(style);
        let laid_out = style.lay_out(&on_one_line(text, value, joints), place);
        output.extend([prose, &laid_out.replace('\n', &[newline, cursor.margin].concat())]);
        cursor.column = match laid_out.rsplit_once('\n') {
            Some((_, last_line)) => columns(last_line),
            None => cursor.column + columns(&laid_out),
        };
        done = value.range.end;
    }
    output + &text[done..]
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

    fn place(&self, style: &Style<'_>) -> Place {
        let advance = |at, byte| if byte == b'\t' { at / 8 * 8 + 8 } else { at + 1 };
        let margin = self.margin.bytes().fold(0, advance);
        // Prose leaves a value a quarter of the room, since to open a short one only adds lines.
        let room = style.width.saturating_sub(margin);
        let most = if style.is_aligned() { usize::MAX } else { room - room / 4 };
        Place { margin, column: self.column.min(most) }
    }
}

fn on_one_line(text: &str, value: &Value, joints: &[Joint]) -> String {
    let joints = &joints[joints.partition_point(|joint| joint.range.start < value.inside)..];
    let (mut line, mut done) = (String::new(), value.range.start);
    for joint in joints.iter().take_while(|joint| joint.range.end < value.range.end) {
        line.push_str(&text[done..joint.range.start]);
        // Colour codes at a line break stay, unless they are those of guides, which go.
        let gap = &text[joint.range.clone()];
        for (at, _) in gap.match_indices('\x1b').filter(|_| !gap.contains('│')) {
            line.push_str(&gap[at..][..escape_len(&gap.as_bytes()[at..]).unwrap_or(0)]);
        }
        line.push_str(joint.text);
        done = joint.range.end;
    }
    line + &text[done..value.range.end]
}
