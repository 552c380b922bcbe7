//! Fill, for a run of numbers whose commas have no marks.
//!
//! A run is ASCII, so the page's edge is at a known position in it. Each line ends at the last
//! comma before the edge, and the numbers in between are never looked at:
//!
//! ```text
//! 10, 20, 30, 40, 50, 60
//!           ↑  ↑edge
//!           the line ends here
//! ```

use super::Pass;
use crate::layout::ruler::Columns;
use crate::tape::Event;
use crate::width::LANES;

impl Pass<'_, '_> {
    /// Lays out the text from the comma at a `Run` mark up to the next mark.
    #[inline(never)]
    pub(super) fn fill_run(&mut self, index: usize) {
        let Some(&next) = self.marks.get(index + 1) else { return };
        self.progress.may_share_line = true;
        let ends_in_comma = match next.event {
            Event::Close(closing) => self.page.ends_in_comma(closing),
            _ => true,
        };
        let end = next.at as Columns + Columns::from(ends_in_comma);
        let bytes = &self.text.as_bytes()[..next.at];
        let start = self.marks[index].at;
        let shift = self.column(index) - start as Columns;
        let is_comma = |&byte: &u8| byte == b',';
        // The text from here on has the commas at which the current line may end.
        let mut rest = start;
        while self.edge() - shift < end {
            let edge =
                (self.edge() - shift).clamp(rest as Columns, bytes.len() as Columns) as usize;
            let last_that_fits = last_comma(&bytes[rest..edge]);
            // A line has at least one number, even if the number does not fit.
            let Some(offset) = last_that_fits.or_else(|| bytes[rest..].iter().position(is_comma))
            else {
                return;
            };
            let comma = rest + offset;
            rest = comma + ", ".len();
            self.break_line(index, comma + 1, rest);
        }
    }
}

/// The position of the last comma in a part of a run. It looks at eight bytes at a time.
#[inline(always)]
fn last_comma(mut text: &[u8]) -> Option<usize> {
    while let [ref earlier @ .., a, b, c, d, e, f, g, h] = *text {
        // A comma becomes zero, and only a zero leaves its high bit clear in the sum.
        let word = u64::from_le_bytes([a, b, c, d, e, f, g, h]) ^ (LANES * u64::from(b','));
        let commas = !word.wrapping_add(LANES * 0x7f) & (LANES * 0x80);
        if commas != 0 {
            return Some(text.len() - 1 - commas.leading_zeros() as usize / 8);
        }
        text = earlier;
    }
    text.iter().rposition(|&byte| byte == b',')
}
