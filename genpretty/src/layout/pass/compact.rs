//! The rules of the compact look, as questions about the marks ahead.
//!
//! In this look a wrapped atom, such as `Some("a")`, is an atom itself. It still has its marks, so
//! each question steps over them with `atom_end`:
//!
//! ```text
//! Call(Some("f"), [1, 2])
//!      ↑    ↑  ↑↑  ↑
//!      0    1  23  4         the atom that starts after mark 0 ends at mark 3
//! ```

use core::iter::successors;

use super::rules::Decision;
use super::{Pass, Spread};
use crate::layout::compact::{Hugs, hugs, is_filled, may_share_line};
use crate::layout::ruler::Columns;
use crate::tape::{Event, Mark, Opening, Shape};
use crate::width::unsigned;

/// An item whose end is on the tape.
#[derive(Clone, Copy)]
struct Item {
    /// The mark at its end: a comma, or the closer of its group.
    end: usize,
    /// Its columns on one line.
    width: Columns,
}

impl Pass<'_, '_> {
    /// Tries Flat, Hopeless, Hug and Open, in that order, on the group that opens at a mark.
    #[inline]
    pub(super) fn decide_compact(&self, open: usize, opening: Opening, is_last: bool) -> Decision {
        let close = self.marks[open].distance_to_close().map(|distance| open + distance);
        if let Some(close) = close.filter(|&close| self.fits_flat::<true>(close)) {
            return Decision::Flat(close);
        }
        let mut head = self.atom_end(open + 1);
        if close == Some(head) && (is_wrapper(opening) || self.is_hopeless(open, opening, head)) {
            return Decision::Flat(head);
        }
        let hugs = hugs(opening.shape);
        while hugs == Hugs::AfterAtoms && self.is_comma_on_page(head) {
            head = self.atom_end(head + 1);
        }
        if hugs == Hugs::Never || !self.head_fits(head) {
            return Decision::Open;
        }
        if opening.shape == Shape::Wrapper {
            return Decision::Hug;
        }
        // Only the last item is hugged, and another may still come.
        let Some(end) = self.item_end(head) else {
            return if is_last { Decision::Hug } else { Decision::Wait };
        };
        let Event::Close(closing) = self.marks[end].event else { return Decision::Open };
        match hugs == Hugs::OnlyItem && self.only_item_fits_own_line(open, opening, end, closing) {
            true => Decision::Open,
            false => Decision::Hug,
        }
    }

    /// Where the items of a group go, once it is open.
    #[inline]
    pub(super) fn compact_spread(&self, open: usize, opening: Opening) -> Spread {
        let first = self.item_after(open, usize::from(opening.padded));
        let items = successors(Some(first), |before| {
            let comma = before.filter(|item| self.marks[item.end].event == Event::Comma)?;
            Some(self.item_after(comma.end, ", ".len()))
        });
        // The sample stops at a run, whose numbers are all short. An item without an end is long.
        let widths = items.map(|item| item.map_or(usize::MAX, |item| unsigned(item.width)));
        match opening.shape {
            shape if !(self.page.fill && is_filled(shape, widths)) => Spread::OnePerLine,
            Shape::Struct => Spread::FilledFields,
            _ => Spread::Filled,
        }
    }

    /// Fill: if the item `skip` columns after a mark may share a line, the column where it ends
    /// with its comma. An item that is too long for a line of its own opens, and so shares no line.
    #[inline(always)]
    pub(super) fn short_item_end(&self, mark: usize, skip: usize, of: Spread) -> Option<Columns> {
        let Item { end, width } = self.item_after(mark, skip)?;
        let comma = Columns::from(match self.marks[end].event {
            Event::Close(closing) => self.page.ends_in_comma(closing),
            _ => true,
        });
        let columns = unsigned(width);
        let is_short = may_share_line(columns, true)
            || (may_share_line(columns, false)
                && (of == Spread::Filled || self.atom_end(mark + 1) == end));
        let fits_own_line = self.progress.indent as Columns + width + comma <= self.width;
        (is_short && fits_own_line).then(|| self.column(end) + comma)
    }

    /// The item that starts `skip` columns after a mark, if its end is on the tape.
    #[inline(always)]
    fn item_after(&self, mark: usize, skip: usize) -> Option<Item> {
        let end = self.item_end(mark + 1)?;
        Some(Item { end, width: self.column(end) - self.column(mark) - skip as Columns })
    }

    /// The first comma or closer from the mark `index` on that is not inside a later group.
    #[inline(always)]
    fn item_end(&self, mut index: usize) -> Option<usize> {
        loop {
            let mark = self.marks.get(index)?;
            match mark.event {
                Event::Comma | Event::Run | Event::Close(_) => return Some(index),
                Event::Open(_) => index += mark.distance_to_close()? + 1,
                _ => index += 1,
            }
        }
    }

    fn is_comma_on_page(&self, index: usize) -> bool {
        let is_comma = self.marks.get(index).is_some_and(|mark| mark.event == Event::Comma);
        is_comma && self.column(index) <= self.edge()
    }

    /// The first mark from `index` on that is not a part of an atom.
    #[inline]
    pub(super) fn atom_end(&self, mut index: usize) -> usize {
        while let Some(mark) = self.marks.get(index) {
            index = match (mark.event, mark.distance_to_close()) {
                (Event::Open(opening), Some(distance))
                    if is_wrapper(opening) && self.next_break(index) > index + distance =>
                {
                    index + distance + 1
                }
                _ if self.is_unbreakable_doc(mark) => index + 1,
                _ => break,
            };
        }
        index
    }

    /// The first mark from `start` on that cannot occur inside an atom.
    ///
    /// The last answer is cached. Otherwise each of many nested wrappers would search all later
    /// marks again.
    fn next_break(&self, start: usize) -> usize {
        let (known_start, known_end) = self.unbroken.get();
        if (known_start..known_end).contains(&start) {
            return known_end;
        }
        let unbroken = self.marks[start..].iter().take_while(|mark| !self.ends_any_atom(mark));
        let end = start + unbroken.count();
        self.unbroken.set((start, end));
        end
    }

    /// Whether a mark shows that no wrapper round it is an atom.
    pub(super) fn ends_any_atom(&self, mark: &Mark) -> bool {
        match mark.event {
            Event::Open(opening) => !is_wrapper(opening),
            Event::Close(_) => false,
            _ => !self.is_unbreakable_doc(mark),
        }
    }
}

fn is_wrapper(opening: Opening) -> bool {
    matches!(opening.shape, Shape::Wrapper | Shape::Undecided)
}
