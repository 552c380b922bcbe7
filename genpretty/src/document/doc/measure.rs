//! What is known of a document without looking inside it.
//!
//! Whether a group fits depends on two widths: the width of the group when flat, and the width of
//! the following text up to the next place where a line may break. A measure holds both widths for
//! one document, as `flat` and `head`. The measure of `a + b` is computed from the measures of `a`
//! and `b`, so a document is measured as it is built.
//!
//! | document | `flat` | `head` | flags include |
//! |---|---|---|---|
//! | `"let"` | 3 | 3 | |
//! | `"let" + line` | 4 | 3 | `BREAKS` |
//! | `"let" + line + "x"` | 5 | 3 | `BREAKS` |
//! | `"let" + line + "x" + hard_line + "y"` | 5 | 3 | `BREAKS`, `FORCED` |

use super::Doc;
use super::breaks::Break;
use super::handle::Unpacked;
use crate::document::text_kind::{TextKind, TextKinds};

/// The document has a line break even when flat, and so has no flat form.
pub(super) const FORCED: u16 = 1;
/// The document has a place where a line may break.
pub(super) const BREAKS: u16 = 1 << 1;
/// The document's text can depend on what follows, even if the document has no break.
pub(super) const LOOKS_AHEAD: u16 = 1 << 2;
/// The document has a break of HughesPJ's, which may turn out to be an overlap.
pub(super) const OVERLAPS: u16 = 1 << 3;
/// The document starts with a space or a line break.
pub(super) const STARTS_BLANK: u16 = 1 << 4;
/// The document starts with a block that can stand beside an earlier block.
pub(super) const STARTS_BLOCK: u16 = 1 << 5;
/// The document starts with something that `nestle` drops.
pub(super) const STARTS_TRIMMABLE: u16 = 1 << 6;
/// The document ends with something that `chomp` drops.
pub(super) const ENDS_TRIMMABLE: u16 = 1 << 7;

/// The flags that a concatenation takes from its first child alone.
pub(super) const STARTS: u16 = STARTS_BLANK | STARTS_BLOCK | STARTS_TRIMMABLE;

#[derive(Clone, Copy, Default)]
pub(super) struct Measure {
    /// The columns of the flat form, up to the first forced break.
    pub(super) flat: u32,
    /// The columns before the first place where a line may break.
    pub(super) head: u32,
    pub(super) flags: u16,
    pub(super) kinds: TextKinds,
    /// The height of the tree in branches, saturating at 255.
    pub(super) depth: u8,
}

impl Measure {
    #[inline]
    pub(super) fn new(flat: u32, head: u32, flags: u16) -> Self {
        Self { flat, head, flags, kinds: TextKinds::only(TextKind::Text), depth: 0 }
    }

    #[inline]
    fn of_text(columns: u32, first_byte: u8) -> Self {
        Self::new(
            columns,
            columns,
            if matches!(first_byte, b' ' | b'\t') { STARTS_BLANK } else { 0 },
        )
    }

    #[inline]
    fn of_break(kind: Break) -> Self {
        const BLANK: u16 = BREAKS | STARTS_BLANK | ENDS_TRIMMABLE;
        let forced = if kind >= Break::HARD_LINE { FORCED | STARTS_TRIMMABLE } else { 0 };
        Self::new(matches!(kind, Break::LINE | Break::SPACE).into(), 0, BLANK | forced)
    }

    #[inline]
    pub(super) fn has(self, flags: u16) -> bool {
        self.flags & flags != 0
    }

    #[inline]
    pub(super) fn with(self, flags: u16) -> Self {
        Self { flags: self.flags | flags, ..self }
    }

    #[inline]
    pub(super) fn without(self, flags: u16) -> Self {
        Self { flags: self.flags & !flags, ..self }
    }

    /// The measure of a concatenation whose only child has the measure `self`.
    #[inline]
    pub(super) fn deeper(self) -> Self {
        Self { depth: self.depth.saturating_add(1), ..self }
    }

    /// The measure of any other branch whose only child has the measure `self`.
    #[inline]
    pub(super) fn enclosed(self) -> Self {
        self.deeper().without(STARTS_BLOCK | STARTS_TRIMMABLE | ENDS_TRIMMABLE)
    }

    /// The measure of a concatenation after a child with the measure `next` is appended.
    #[inline]
    pub(super) fn then(self, next: Self) -> Self {
        Self {
            flat: self.flat.saturating_add(if self.has(FORCED) { 0 } else { next.flat }),
            head: self.head.saturating_add(if self.has(BREAKS) { 0 } else { next.head }),
            flags: (self.flags & !ENDS_TRIMMABLE) | (next.flags & !STARTS),
            kinds: self.kinds.union(next.kinds),
            depth: self.depth.max(next.depth.saturating_add(1)),
        }
    }

    /// The measure of a choice between a `broken` and a `flat` form.
    pub(super) fn either(broken: Self, flat: Self) -> Self {
        let flags = (broken.flags & !FORCED) | (flat.flags & (FORCED | OVERLAPS)) | LOOKS_AHEAD;
        let kinds = broken.kinds.union(flat.kinds);
        let depth = broken.depth.max(flat.depth);
        Self { flat: flat.flat, head: broken.head, flags, kinds, depth }.enclosed()
    }

    /// The measure of the same content when only its forced breaks remain.
    pub(super) fn flattened(self) -> Self {
        let breaks = if self.has(FORCED) { BREAKS } else { 0 };
        Self { head: self.flat, ..self }.without(BREAKS | OVERLAPS).with(breaks)
    }

    #[inline]
    pub(super) fn flat_width(self) -> Option<u32> {
        (!self.has(FORCED)).then_some(self.flat)
    }
}

/// Converts a count of columns to the type that a measure stores.
#[inline]
pub(super) fn saturating_u32(columns: usize) -> u32 {
    u32::try_from(columns).unwrap_or(u32::MAX)
}

impl Doc {
    #[inline]
    pub(super) fn measure(&self) -> Measure {
        match self.unpack() {
            Unpacked::Empty => Measure::default(),
            Unpacked::Short(text) => Measure::of_text(text.columns().into(), text.bytes()[0]),
            Unpacked::Long { bytes, columns } => {
                Measure::of_text(columns, bytes.first().copied().unwrap_or(0))
            }
            Unpacked::Break(_, kind) => Measure::of_break(kind),
            Unpacked::Branch(_, branch) => branch.measure,
        }
    }
}
