//! What the renderer carries down a document, and what it keeps for later.

use super::Frame;
use super::page::{Margin, coordinate};
use crate::document::doc::measure::{BREAKS, STARTS, STARTS_BLANK, saturate};
use crate::document::doc::{Doc, Join};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mode {
    Broken,
    Flat,
    /// Flat, and doclayout's spaces are ordinary text.
    NoWrap,
}

/// What follows a document, up to the first place where a line may break.
#[derive(Clone, Copy)]
pub(super) struct Trail {
    pub(super) columns: u32,
    /// The `STARTS` flags of what comes next.
    pub(super) starts: u16,
}

impl Trail {
    pub(super) const BREAK: Self = Self { columns: 0, starts: STARTS_BLANK };

    /// The trail that is `docs` and then this one.
    #[inline]
    pub(super) fn behind(self, docs: &[Doc]) -> Self {
        let Some(first) = docs.first() else { return self };
        let starts = first.measure().flags & STARTS;
        let mut columns = 0_u32;
        for measure in docs.iter().map(Doc::measure) {
            columns = columns.saturating_add(measure.head);
            if measure.has(BREAKS) {
                return Self { columns, starts };
            }
        }
        Self { columns: columns.saturating_add(self.columns), starts }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Context {
    pub(super) margin: Margin,
    /// Up to date only for a document that has a use for it.
    pub(super) trail: Trail,
    pub(super) mode: Mode,
    /// Whether this is inside doclayout's `flush`, where prefixes have no effect.
    pub(super) flush: bool,
}

impl Context {
    pub(super) fn of(frame: &Frame<'_>) -> Self {
        let trail = match frame.trailing {
            0 => Trail::BREAK,
            columns => Trail { columns: saturate(columns), starts: 0 },
        };
        Self {
            margin: Margin::at(coordinate(frame.indent)),
            trail,
            mode: Mode::Broken,
            flush: false,
        }
    }
}

/// The items of a join that are still to come, each after a break.
#[derive(Clone, Copy)]
pub(super) struct Items<'a> {
    pub(super) rest: &'a [Doc],
    pub(super) join: Join,
    /// The column that the items' leads count from.
    pub(super) origin: i64,
    /// The page's count of breaks when the item before them started.
    pub(super) breaks: u32,
}

#[derive(Clone, Copy)]
pub(super) enum Task<'a> {
    Docs(&'a [Doc], Context),
    Items(Items<'a>, Context),
    CloseMark,
    PadTo(i64),
    /// Ends a prefix, going back to this margin.
    Restore(Margin),
}
