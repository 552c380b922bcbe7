//! What the finder reports. Positions count from the start of the first line.

use std::ops::Range;

/// All that a finder has found.
pub(in crate::fmt) struct Found {
    /// The values that are closed, in order.
    pub(in crate::fmt) values: Vec<Value>,
    /// The value that is still open at the end. It may hold some of the others.
    pub(in crate::fmt) cut_off: Option<Value>,
    pub(in crate::fmt) joints: Vec<Joint>,
    /// The same values would be found again after they are laid out.
    pub(in crate::fmt) is_regular: bool,
}

pub(in crate::fmt) struct Value {
    /// From its name, if it has one, to its closing bracket.
    pub(in crate::fmt) range: Range<usize>,
    pub(in crate::fmt) extent: Extent,
    pub(in crate::fmt) depth: usize,
    /// It stands in brackets that are no value, or are not closed.
    pub(in crate::fmt) is_enclosed: bool,
    /// It is spaced and punctuated as a derived `Debug` would have it.
    pub(super) is_regular: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(in crate::fmt) enum Extent {
    Whole,
    /// It holds two atoms, and is opened only if it is too long even for a line of its own.
    Pair,
    /// It holds a single atom, and is opened only by `--expanded`.
    OneAtom,
    /// It is a part of text that is read as one line, and is never opened.
    Inline,
    /// The text ends before its closer.
    CutOff,
}

/// A line break inside brackets, and what takes its place when they are put on one line.
pub(in crate::fmt) struct Joint {
    /// From the last token of one line to the first of the next, with any trailing comma.
    pub(in crate::fmt) range: Range<usize>,
    /// The part of that range that is the next line's prefix.
    pub(in crate::fmt) prefix: Range<usize>,
    pub(in crate::fmt) is_space: bool,
}
