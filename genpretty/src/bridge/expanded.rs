//! Reads the text of `{:#?}` so that the expanded layout gives it back byte for byte.
//!
//! A block is a group that is opened exactly as std's builders do it. Its line breaks become marks.
//! All other line breaks are part of an atom, and all other groups stay `inline`.
//!
//! ```text
//! Job {                   a block opens: its items are four columns in and end in commas
//!     at: Point(1, 2),    an inline group, which the impl of `Point` wrote on one line
//!     grid: [1 0
//!     0 1],               a line break in an atom, since no block opens before it
//! }
//! ```
//!
//! The tape gets `Job { at: Point(1, 2), grid: [1 0⏎0 1] }`.

use alloc::vec::Vec;

use super::scan::Scanner;
use crate::print::Printer;
use crate::text::atom::is_name;
use crate::width::MAX_INDENT;

const STEP: usize = 4;

struct Line<'t> {
    text: &'t str,
    indent: usize,
}

pub(super) fn transcribe(p: &mut Printer<'_>, text: &str) {
    let indent_of = |text: &str| text.bytes().take_while(|&byte| byte == b' ').count();
    let lines: Vec<Line<'_>> =
        text.split('\n').map(|text| Line { text, indent: indent_of(text) }).collect();
    let mut scanner = Scanner::for_expanded(p);
    // For each open block, the number of the line that closes it.
    let mut ends: Vec<usize> = Vec::new();
    // The line before was a `..`, which stands for more items.
    let mut rest = false;
    for (number, line) in lines.iter().enumerate() {
        let closes = ends.last() == Some(&number);
        if closes {
            ends.pop();
            scanner.close_block(p.tape(), rest);
        }
        let mut content = &line.text[ends.len() * STEP + usize::from(closes)..];
        let is_last = ends.last() == Some(&(number + 1));
        let ends_item = !ends.is_empty() && content.ends_with(',');
        rest = is_last && !ends_item;
        if ends_item {
            content = &content[..content.len() - 1];
        }
        p.text(content);
        // Brackets past the nesting limit stay text, as the scanner does not get beyond them.
        if scanner.scan_all(p.tape()).is_err() {
            scanner.skip_all(p.tape());
        }
        if is_last {
            continue;
        }
        if ends_item {
            scanner.block_comma(p.tape());
            continue;
        }
        match block_end(&lines, number, ends.len() * STEP) {
            Some(end) if scanner.open_block(p.tape(), starts_with_field(&lines[number + 1])) => {
                ends.push(end);
            }
            _ if number + 1 < lines.len() => p.text("\n"),
            _ => {}
        }
    }
    _ = scanner.finish(p, Ok(()));
}

/// If a block with this indentation opens at the end of the line `start`, the line that closes it.
fn block_end(lines: &[Line<'_>], start: usize, indent: usize) -> Option<usize> {
    let closer = match lines[start].text.bytes().last()? {
        b'(' => ')',
        b'[' => ']',
        b'{' => '}',
        _ => return None,
    };
    let count = lines[start + 1..].iter().position(|line| line.indent < indent + STEP)?;
    let last = &lines[start + count];
    let end = &lines[start + count + 1];
    // A last `..` has no comma, and is an item of its own after at least one other.
    let is_rest = count > 1
        && last.text.get(indent + STEP..) == Some("..")
        && lines[start + count - 1].text.ends_with(',');
    let is_block = count > 0
        && indent + STEP <= MAX_INDENT
        && end.indent == indent
        && end.text[indent..].starts_with(closer)
        && (last.text.ends_with(',') || is_rest);
    is_block.then_some(start + count + 1)
}

fn starts_with_field(line: &Line<'_>) -> bool {
    line.text[line.indent..].split_once(": ").is_some_and(|(name, _)| is_name(name))
}
