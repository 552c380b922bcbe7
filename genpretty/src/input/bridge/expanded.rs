//! Reads the text of `{:#?}` so that the expanded layout gives it back byte for byte.
//!
//! A block is a group that is opened exactly as std's builders do it. Its line breaks become marks.
//! All other line breaks are part of an atom, and all other groups stay `inline`.

use alloc::vec::Vec;

use super::scan::Scanner;
use crate::Printer;
use crate::tape::token::is_name;

const STEP: usize = 4;

struct Line<'t> {
    text: &'t str,
    indent: usize,
}

pub(super) fn transcribe(p: &mut Printer<'_>, text: &str) {
    let line = |text: &'_ str| text.bytes().take_while(|&byte| byte == b' ').count();
    let lines: Vec<Line<'_>> =
        text.split('\n').map(|text| Line { text, indent: line(text) }).collect();
    let mut scanner = Scanner::new(p, true);
    // For each open block, the number of the line that closes it.
    let mut ends: Vec<usize> = Vec::new();
    let mut rest = false;
    for (number, line) in lines.iter().enumerate() {
        let closes = ends.pop_if(|end| *end == number).is_some();
        let mut content = &line.text[ends.len() * STEP + usize::from(closes)..];
        if closes {
            scanner.close_block(&mut p.tape, rest);
        }
        let is_last = ends.last() == Some(&(number + 1));
        let ends_item = !ends.is_empty() && content.ends_with(',');
        rest = is_last && !ends_item;
        if ends_item {
            content = &content[..content.len() - 1];
        }
        p.text(content);
        // Brackets past the nesting limit stay text, as the scanner does not get beyond them.
        if scanner.scan_all(&mut p.tape).is_err() {
            scanner.skip_all(&p.tape);
        }
        if is_last {
            continue;
        }
        if ends_item {
            scanner.block_comma(&mut p.tape);
        } else if let Some(end) = block_end(&lines, number, ends.len() * STEP)
            && scanner.open_block(&mut p.tape, starts_with_field(&lines[number + 1]))
        {
            ends.push(end);
        } else if number + 1 < lines.len() {
            p.text("\n");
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
    let (last, end) = (&lines[start + count], &lines[start + count + 1]);
    // A last `..` has no comma, and is an item of its own after at least one other.
    let is_rest = count > 1
        && last.text.get(indent + STEP..) == Some("..")
        && lines[start + count - 1].text.ends_with(',');
    let is_block = count > 0
        && indent + STEP <= crate::width::MAX_INDENT
        && end.indent == indent
        && end.text[indent..].starts_with(closer)
        && (last.text.ends_with(',') || is_rest);
    is_block.then_some(start + count + 1)
}

fn starts_with_field(line: &Line<'_>) -> bool {
    line.text[line.indent..].split_once(": ").is_some_and(|(name, _)| is_name(name))
}
