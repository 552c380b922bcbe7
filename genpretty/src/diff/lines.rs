//! The line diff, with unchanged stretches folded.

use alloc::vec::Vec;
use core::fmt;

use anstyle::{AnsiColor, Style};
use similar::{Algorithm, DiffTag, capture_diff_slices};

/// How many unchanged lines are shown on each side of a change.
const CONTEXT: usize = 3;

/// Writes each line of the diff after a newline.
pub(super) fn write(
    f: &mut fmt::Formatter<'_>,
    left: &str,
    right: &str,
    color: bool,
) -> fmt::Result {
    let [left, right] = [left, right].map(|text| text.split('\n').collect::<Vec<_>>());
    let mut show = |sign: char, style: Style, lines: &[&str]| {
        let style = if color { style } else { Style::new() };
        lines.iter().try_for_each(|line| write!(f, "\n{style}{sign} {line}{style:#}"))
    };
    let edits = capture_diff_slices(Algorithm::Myers, &left, &right);
    for (index, edit) in edits.iter().enumerate() {
        let old = &left[edit.old_range()];
        if edit.tag() != DiffTag::Equal {
            show('-', AnsiColor::Red.on_default(), old)?;
            show('+', AnsiColor::Green.on_default(), &right[edit.new_range()])?;
            continue;
        }
        let head = if index == 0 { 0 } else { CONTEXT };
        let tail = if index + 1 == edits.len() { 0 } else { CONTEXT };
        match old.len().saturating_sub(head + tail) {
            // The marker would be no shorter.
            0 | 1 => show(' ', Style::new(), old)?,
            folded => {
                show(' ', Style::new(), &old[..head])?;
                show(
                    ' ',
                    Style::new().dimmed(),
                    &[&alloc::format!(".. {folded} unchanged lines")],
                )?;
                show(' ', Style::new(), &old[head + folded..])?;
            }
        }
    }
    Ok(())
}
