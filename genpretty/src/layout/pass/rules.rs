//! The rules of `docs/layout.md`, as questions about the marks ahead.

use super::{Pass, Spread};
use crate::layout::ruler::{Columns, clamp};
use crate::options::Look;
use crate::tape::{Closing, Event, Mark, Opening, Shape};
use crate::text::atom::is_scalar_in;

/// How a group is laid out.
pub(super) enum Decision {
    /// The group stays on the line. Its closer is at this mark.
    Flat(usize),
    Hug,
    Open,
    /// The decision depends on text that is not written yet.
    Wait,
}

impl Pass<'_, '_> {
    /// Tries Flat, Hopeless, Hug and Open, in that order, on the group that opens at a mark.
    #[inline(always)]
    pub(super) fn decide<const COMPACT: bool>(
        &self,
        open: usize,
        opening: Opening,
        is_last_pass: bool,
    ) -> Decision {
        if COMPACT {
            return self.decide_compact(open, opening, is_last_pass);
        }
        if self.page.look == Look::Expanded {
            return if opening.inline { Decision::Hug } else { Decision::Open };
        }
        // A group whose closer is not written yet is longer than a line.
        let distance = self.marks[open].distance_to_close();
        let close = distance.map(|distance| open + distance);
        if let Some(close) = close.filter(|&close| self.fits_flat::<false>(close)) {
            return Decision::Flat(close);
        }
        if opening.shape == Shape::Struct {
            return Decision::Open;
        }
        let mut atom_end = open + 1;
        while self.marks.get(atom_end).is_some_and(|mark| self.is_unbreakable_doc(mark)) {
            atom_end += 1;
        }
        if close == Some(atom_end) && self.is_hopeless(open, opening, atom_end) {
            return Decision::Flat(atom_end);
        }
        match opening.shape {
            Shape::Wrapper | Shape::Undecided if !self.head_fits(atom_end) => Decision::Open,
            // Hug is for exactly one field, and a second may still come.
            Shape::Undecided if distance.is_none() && !is_last_pass => Decision::Wait,
            Shape::Wrapper | Shape::Undecided => Decision::Hug,
            _ => Decision::Open,
        }
    }

    /// Flat: whether a group fits together with what must follow it.
    #[inline(always)]
    pub(super) fn fits_flat<const COMPACT: bool>(&self, close: usize) -> bool {
        match self.marks.get(close + 1) {
            // The usual case: all that must follow is a comma.
            Some(Mark { event: Event::Comma, .. }) => self.column(close + 1) < self.edge(),
            _ => {
                self.column(close) <= self.edge() && self.line_end::<COMPACT>(close) <= self.edge()
            }
        }
    }

    /// The column of the end of what must stay on the line after the mark `after`: the text up to
    /// the next place where a line may break.
    #[inline(always)]
    pub(super) fn line_end<const COMPACT: bool>(&self, after: usize) -> Columns {
        let mut levels = self.progress.levels.iter().rev();
        let next_after = |index: usize| if COMPACT { self.atom_end(index + 1) } else { index + 1 };
        let mut index = next_after(after);
        while let Some(mark) = self.marks.get(index) {
            let column = self.column(index);
            match mark.event {
                _ if column > self.edge() => return column,
                Event::Comma | Event::Run => return column + 1,
                Event::Open(_) | Event::Newline => return column,
                Event::Close(closing)
                    if levels.next().is_some_and(|level| level.spread != Spread::Hugged) =>
                {
                    return column + Columns::from(self.page.ends_in_comma(closing));
                }
                Event::Doc if self.tape.doc(*mark).head().breaks => {
                    return column + clamp(self.tape.doc(*mark).head().columns);
                }
                Event::Close(_) | Event::Doc | Event::Key | Event::Note | Event::Shared => {}
            }
            index = next_after(index);
        }
        self.ruler.column(self.marks.len(), self.text.len())
    }

    /// Hopeless: whether a group of one atom stays flat, because the atom would not fit on a line of
    /// its own either.
    #[inline(always)]
    pub(super) fn is_hopeless(&self, open: usize, opening: Opening, close: usize) -> bool {
        let Event::Close(closing) = self.marks[close].event else { return false };
        opening.shape != Shape::Struct
            && !self.only_item_fits_own_line(open, opening, close, closing)
    }

    #[inline(always)]
    pub(super) fn only_item_fits_own_line(
        &self,
        open: usize,
        opening: Opening,
        close: usize,
        closing: Closing,
    ) -> bool {
        let item = self.column(close) - self.column(open) - Columns::from(opening.padded);
        let comma = Columns::from(self.page.ends_in_comma(closing));
        self.inner_indent() as Columns + item + comma <= self.width
    }

    /// Hug: whether the mark `index` opens a group, or a document that may break, on this line.
    #[inline]
    pub(super) fn head_fits(&self, index: usize) -> bool {
        match self.marks.get(index) {
            Some(Mark { event: Event::Open(_), .. }) => self.column(index) <= self.edge(),
            Some(mark @ Mark { event: Event::Doc, .. }) => {
                let doc = self.tape.doc(*mark);
                doc.flat_width().is_some()
                    && self.column(index) + clamp(doc.head().columns) <= self.edge()
            }
            _ => false,
        }
    }

    /// Fill: if the item `skip` bytes after a mark is a scalar, the column where it ends with its
    /// comma.
    #[inline(always)]
    pub(super) fn scalar_end(&self, index: usize, skip: usize) -> Option<Columns> {
        let next = self.marks.get(index + 1)?;
        let start = self.marks[index].at + skip;
        // Strings and names, the most common atoms, are ruled out first. `NaN` is a number.
        if let Some([b'"', ..] | [b'A'..=b'M' | b'O'..=b'Z', ..] | b"No") =
            self.text.as_bytes().get(start..start + 2)
        {
            return None;
        }
        let comma = match next.event {
            Event::Comma | Event::Run => true,
            Event::Close(closing) => self.page.ends_in_comma(closing),
            _ => return None,
        };
        is_scalar_in(self.text.as_bytes(), start..next.at)
            .then(|| self.column(index + 1) + Columns::from(comma))
    }

    /// Whether a mark is that of a document with no place to break, which counts as text.
    #[inline]
    pub(super) fn is_unbreakable_doc(&self, mark: &Mark) -> bool {
        mark.event == Event::Doc && !self.tape.doc(*mark).head().breaks
    }
}
