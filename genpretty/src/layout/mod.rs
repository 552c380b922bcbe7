//! Turns a tape into lines.
//!
//! The rules are those of `docs/layout.md`: Flat, Hopeless, Hug, Open and Fill. The `breaker`
//! applies them as the tape is written, and `lower` expresses them as a `Doc`. The tests check that
//! both give the same text. `compact` has what the compact look changes in those rules.

mod breaker;
mod compact;
pub(crate) mod highlight;
mod lines;
mod lower;
mod pass;
mod ruler;

pub(crate) use breaker::Breaker;
pub(crate) use lower::lower;

use crate::options::{Look, Page};
use crate::tape::{Closer, Closing, Shape};

/// The parts of the rules that the line breaker and the lowering share.
impl Page {
    /// Whether the last item of an open group ends in a comma.
    #[inline]
    fn ends_in_comma(&self, closing: Closing) -> bool {
        match closing.closer {
            Closer::Comma => true,
            Closer::Missing => false,
            Closer::Plain | Closer::Padded => {
                (self.trailing_commas || self.look == Look::Expanded) && !closing.rest
            }
        }
    }

    /// Fill: whether neighbouring scalars share a line when a group of this shape is open.
    #[inline]
    fn fills(&self, shape: Shape) -> bool {
        matches!(shape, Shape::List | Shape::Set) && self.fill && self.look != Look::Expanded
    }
}
