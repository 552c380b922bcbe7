//! The rules of the compact look that depend only on shapes and widths. The line breaker and the
//! lowering both use them.

use crate::tape::Shape;

/// The entries that start within this many columns of a list's first entry decide whether it is
/// filled. The bound lets a list of any length stream.
pub(super) const SAMPLE: usize = 400;

/// An entry of up to this many columns counts in favour of filling its list.
const SHORT_ENTRY: usize = 24;

/// The most columns of a field that has a group in it and still shares a line.
const SHORT_FIELD: usize = 30;

/// The most columns of any item that shares a line.
pub(super) const LONGEST_SHARED: usize = 40;

/// When a group may hug its last item.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Hugs {
    /// If all other items are atoms.
    AfterAtoms,
    /// If the last item is the only item, and is too long for a line of its own.
    OnlyItem,
    Never,
}

pub(super) fn hugs(shape: Shape) -> Hugs {
    match shape {
        Shape::Tuple | Shape::Wrapper | Shape::Undecided => Hugs::AfterAtoms,
        Shape::List | Shape::Set | Shape::Struct => Hugs::OnlyItem,
        Shape::Map => Hugs::Never,
    }
}

/// Whether the items of an open group share lines, given their widths in order.
///
/// A list is filled as a whole or not at all, so that its entries have one shape even if some are a
/// little longer than others.
#[inline]
pub(super) fn is_filled(shape: Shape, widths: impl Iterator<Item = usize>) -> bool {
    if !matches!(shape, Shape::List | Shape::Set) {
        return shape == Shape::Struct;
    }
    let mut start: usize = 0;
    let mut short_less_long = 0;
    for width in widths {
        short_less_long += if width <= SHORT_ENTRY { 1 } else { -1 };
        start = start.saturating_add(width).saturating_add(", ".len());
        if start >= SAMPLE {
            break;
        }
    }
    short_less_long > 0
}

/// Whether an item of a filled group is short enough to share a line with its neighbours.
#[inline]
pub(super) fn may_share_line(width: usize, is_field_with_group: bool) -> bool {
    width <= if is_field_with_group { SHORT_FIELD } else { LONGEST_SHARED }
}
