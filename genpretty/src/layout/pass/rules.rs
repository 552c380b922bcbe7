//! The rules of `docs/layout.md`, as questions about the marks ahead.

use super::{Pass, Spread};
use crate::layout::ruler::{Columns, clamp};
use crate::options::Look;
use crate::tape::{Event, Mark, Opening, Shape};
use crate::text::atom::is_scalar_in;

/// What becomes of a group.
pub(super) enum Decision {
    /// It stays on the line, up to this mark.
    Flat(usize),
    Hug,
    Open,
    /// It depends on text that is not there yet.
    Wait,
}

impl Pass<'_, '_> {
    /// Tries Flat, Hopeless, Hug and Open, in that order, on the group that opens at a mark.
    #[inline(always)]
    pub(super) fn decide(&self, open: usize, opening: Opening, is_last_pass: bool) -> Decision {
        if self.page.look == Look::Expanded {
            return if opening.inline { Decision::Hug } else { Decision::Open };
        }
        // A group whose closer is not written yet is longer than a line.
        let distance = self.marks[open].distance_to_close();
        if let Some(distance) = distance {
            let close = open + distance;
            if self.fits_flat(close) || self.is_hopeless(open, opening, close) {
                return Decision::Flat(close);
            }
        }
        match opening.shape {
            Shape::Wrapper | Shape::Undecided if !self.head_fits(open) => Decision::Open,
            // Hug is for exactly one field, and a second may still come.
            Shape::Undecided if distance.is_none() && !is_last_pass => Decision::Wait,
            Shape::Wrapper | Shape::Undecided => Decision::Hug,
            _ => Decision::Open,
        }
    }

    /// Flat: whether a group fits together with what must follow it.
    #[inline(always)]
    fn fits_flat(&self, close: usize) -> bool {
        self.column(close) <= self.edge() && self.line_end(close) <= self.edge()
    }

    /// The column of the end of what must stay on the line after the mark `after`: the text up to
    /// the next place where a line may break.
    #[inline(always)]
    pub(super) fn line_end(&self, after: usize) -> Columns {
        let mut levels = self.progress.levels.iter().rev();
        for (index, mark) in self.marks.iter().enumerate().skip(after + 1) {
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
        }
        self.ruler.column(self.marks.len(), self.text.len())
    }

    /// Hopeless: whether the group is one atom that would not fit on a line of its own either.
    #[inline(always)]
    fn is_hopeless(&self, open: usize, opening: Opening, close: usize) -> bool {
        let Event::Close(closing) = self.marks[close].event else { return false };
        let is_one_atom = || self.marks[open + 1..close].iter().all(|it| self.is_in_atom(it));
        if opening.shape == Shape::Struct || !is_one_atom() {
            return false;
        }
        let atom = self.column(close) - self.column(open) - Columns::from(opening.padded);
        let comma = Columns::from(self.page.ends_in_comma(closing));
        self.inner_indent() as Columns + atom + comma > self.width
    }

    /// Hug: whether the only item of a group has a group of its own that starts on this line.
    fn head_fits(&self, open: usize) -> bool {
        let mut rest = self.marks.iter().enumerate().skip(open + 1);
        match rest.find(|(_, mark)| !self.is_in_atom(mark)) {
            Some((index, Mark { event: Event::Open(_), .. })) => self.column(index) <= self.edge(),
            Some((index, mark @ Mark { event: Event::Doc, .. })) => {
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
        let comma = match next.event {
            Event::Comma | Event::Run => true,
            Event::Close(closing) => self.page.ends_in_comma(closing),
            _ => return None,
        };
        is_scalar_in(self.text.as_bytes(), self.marks[index].at + skip..next.at)
            .then(|| self.column(index + 1) + Columns::from(comma))
    }

    /// Whether a mark is that of a document with no place to break, which counts as text.
    fn is_in_atom(&self, mark: &Mark) -> bool {
        mark.event == Event::Doc && !self.tape.doc(*mark).head().breaks
    }
}
