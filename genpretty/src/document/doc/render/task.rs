//! The context that the renderer passes down a document, and the tasks on its explicit stack.

use super::margin::{Margin, coordinate};
use crate::document::doc::Doc;
use crate::document::doc::branch::Join;
use crate::document::doc::frame::Frame;
use crate::document::doc::measure::{BREAKS, STARTS, STARTS_BLANK, saturating_u32};

/// Whether the lines of the innermost group break.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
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
    /// The trail of a document that a break follows directly.
    pub(super) const BREAK: Self = Self { columns: 0, starts: STARTS_BLANK };

    /// The trail that consists of `docs` and then `self`.
    #[inline]
    pub(super) fn preceded_by(self, docs: &[Doc]) -> Self {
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

/// The state that a document inherits from its ancestors.
#[derive(Clone, Copy)]
pub(super) struct Context {
    pub(super) margin: Margin,
    /// Finding the trail takes a scan, so it is computed only for a document whose layout can
    /// depend on it: a document that looks ahead, or that has a break and is not in a flat group.
    pub(super) trail: Trail,
    pub(super) form: Form,
    /// Whether this is inside doclayout's `flush`, where prefixes have no effect.
    pub(super) flush: bool,
}

impl Context {
    pub(super) fn of(frame: &Frame<'_>) -> Self {
        let trail = match frame.trailing {
            0 => Trail::BREAK,
            columns => Trail { columns: saturating_u32(columns), starts: 0 },
        };
        Self {
            margin: Margin::at(coordinate(frame.indent)),
            trail,
            form: Form::Broken,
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
    /// The typesetter's count of breaks when the previous item started.
    pub(super) breaks: u32,
}

impl<'a> Items<'a> {
    /// All the items of a join whose first item starts at `column`.
    #[inline]
    pub(super) fn new(join: Join, items: &'a [Doc], column: i64, breaks: u32) -> Self {
        Self { rest: items, join, origin: column - items[0].lead() as i64, breaks }
    }

    /// The column where `item` starts if it does not stand beside the previous item.
    #[inline]
    pub(super) fn start_of(&self, item: &Doc) -> i64 {
        self.origin + item.lead() as i64
    }
}

/// What is left to do when the document that is being printed ends.
#[derive(Clone, Copy)]
pub(super) enum Task<'a> {
    Docs(&'a [Doc], Context),
    Items(Items<'a>, Context),
    CloseDecoration,
    /// Adds spaces up to this column.
    PadTo(i64),
    /// Ends a prefix, going back to this margin.
    LeavePrefix(Margin),
}
