//! What the finder reports. Positions count from the start of the first line.

use std::ops::Range;

/// All that a finder has found.
pub(in crate::fmt) struct Found {
    /// The values that are closed, in order.
    pub(in crate::fmt) values: Vec<Value>,
    /// The value that is still open at the end. It may hold some of the others.
    pub(in crate::fmt) cut_off: Option<Value>,
    pub(in crate::fmt) joints: Vec<Joint>,
    /// The leaves of a dump that have a stray bracket or quote, in order.
    pub(in crate::fmt) opaque_leaves: Vec<Range<usize>>,
    /// Whether the same values would be found again after they are laid out.
    pub(in crate::fmt) is_regular: bool,
}

pub(in crate::fmt) struct Value {
    /// From its name, if it has one, to its closing bracket.
    pub(in crate::fmt) range: Range<usize>,
    pub(in crate::fmt) extent: Extent,
    pub(in crate::fmt) depth: usize,
    /// Whether the value stands in brackets that are no value, or are not closed.
    pub(in crate::fmt) is_enclosed: bool,
    /// Whether the value is spaced and punctuated as a derived `Debug` would have it.
    pub(in crate::fmt) is_regular: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(in crate::fmt) enum Extent {
    Whole,
    /// Two atoms, which are opened only if they are too long even for a line of their own.
    Pair,
    /// A single atom in its wrappers, which is opened only by `--expanded`.
    OneAtom,
    /// A part of text that is read as one line. It is never opened.
    Inline,
    /// The text ends before the value's closer.
    CutOff,
}

/// A line break inside brackets, and what replaces the break when the lines are joined.
pub(in crate::fmt) struct Joint {
    /// From the last token of one line to the first of the next, with any trailing comma.
    pub(in crate::fmt) range: Range<usize>,
    /// The part of that range that is the next line's prefix.
    pub(in crate::fmt) prefix: Range<usize>,
    pub(in crate::fmt) is_space: bool,
}
