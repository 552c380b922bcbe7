//! Lists of items with a break between each two, and HughesPJ's leading nest.
//!
//! HughesPJ's `nest` also moves a document's first line. The amount by which the first line moves
//! is the document's *lead*. The effect of a lead depends on the context: on the right of `beside`
//! the lead is dropped, and in a list the lead counts from the list's column. So a document with a
//! lead is stored as an outermost `Shift` around a *body*. A join can then read the lead, drop it
//! or hoist it in constant time.
//!
//! `vcat([nest(2, "a"), nest(5, "b")])` is `Shift(2)` around a join of `Shift(2) "a"` and
//! `Shift(5) "b"`. The list takes the lead of its first item, and `b` starts 3 columns right of
//! `a`.

use core::mem;

use super::Doc;
use super::branch::{Branch, Join, Op};
use super::breaks::capped_signed;
use super::measure::{BREAKS, FORCED, Measure, OVERLAPS};
use super::subdocs::{Subdocs, expected_len};

impl Join {
    /// The columns between items on one line, or `None` if the items always stand above each other.
    #[inline]
    pub(super) fn gap(self) -> Option<u32> {
        match self {
            Self::Fill | Self::Sep | Self::Fsep => Some(1),
            Self::Cat | Self::Fcat => Some(0),
            Self::Above | Self::AboveNoOverlap => None,
        }
    }

    /// Whether each break is decided on its own.
    #[inline]
    pub(super) fn fills(self) -> bool {
        matches!(self, Self::Fill | Self::Fsep | Self::Fcat)
    }

    /// Whether an item that starts right of the cursor stays on the cursor's line.
    #[inline]
    pub(super) fn overlaps(self) -> bool {
        !matches!(self, Self::Fill | Self::AboveNoOverlap)
    }

    /// The measure of a list after it gains an item that starts `offset` columns right of the first
    /// item.
    #[inline]
    fn extend(self, list: Measure, offset: isize, item: Measure) -> Measure {
        // An item that starts right of the list's end overlaps the list, so the list stays one
        // line.
        let padding = u32::try_from(offset).ok().and_then(|to| to.checked_sub(list.flat));
        let gap = self.gap().or(padding.filter(|&columns| columns > 0 && self.overlaps()));
        let flags = BREAKS | if gap.is_none() { FORCED } else { 0 };
        list.then(Measure { flat: gap.unwrap_or(0), flags, ..Measure::default() }).then(item)
    }
}

impl Doc {
    /// The items that are not empty, joined.
    pub(crate) fn joined(join: Join, items: impl Iterator<Item = Doc>) -> Self {
        let mut children = Subdocs::with_capacity(expected_len(&items));
        let mut measure = Measure::default();
        let mut lead = 0;
        for item in items.filter(|item| !item.is_empty()) {
            if children.is_empty() {
                measure = item.measure().deeper();
                lead = item.lead();
            } else {
                let offset = if join == Join::Above { item.lead() - lead } else { 0 };
                measure = join.extend(measure, offset, item.measure());
            }
            children.push(item);
        }
        if let [] | [_] = *children {
            return children.as_mut_slice().first_mut().map(mem::take).unwrap_or_default();
        }
        children.shrink();
        let overlaps = if join.overlaps() { OVERLAPS } else { 0 };
        let list = Self::branch(Op::Join(join), children, measure.enclosed().with(overlaps));
        match join {
            Join::Fill => list,
            Join::Sep | Join::Cat => list.group().shifted(lead),
            _ => list.shifted(lead),
        }
    }

    /// HughesPJ's `nest`.
    #[inline]
    pub(crate) fn shifted(self, columns: isize) -> Self {
        if columns == 0 {
            return self;
        }
        let (lead, body) = self.into_lead_and_body();
        match capped_signed(lead.saturating_add(columns)) {
            0 => body,
            lead => body.enclosed_in(Op::Shift(lead), |measure| measure),
        }
    }

    #[inline]
    pub(super) fn lead_and_body(&self) -> (isize, &Doc) {
        match self.unmodified_branch() {
            Some(Branch { op: Op::Shift(lead), children, .. }) => ((*lead).into(), &children[0]),
            _ => (0, self),
        }
    }

    #[inline]
    pub(super) fn lead(&self) -> isize {
        self.lead_and_body().0
    }

    #[inline]
    pub(crate) fn into_lead_and_body(self) -> (isize, Doc) {
        match self.lead_and_body() {
            (0, _) => (0, self),
            (lead, body) => (lead, body.clone()),
        }
    }
}
