//! Turns a tape into lines.
//!
//! The rules are those of `docs/layout.md`. `stream` applies them as the tape is written, and
//! `lower` expresses them as a `Doc`; the tests hold the two to the same text.

mod highlight;
mod lines;
mod lower;
mod ruler;
mod stream;

pub(crate) use lower::lower;
pub(crate) use stream::Breaker;

use crate::output::Theme;
use crate::tape::{Closer, Closing, Shape};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Look {
    /// Items on lines of their own between the brackets, where they do not fit on one line.
    Block,
    /// As `{:#?}`.
    Expanded,
    /// Later items under the first.
    Aligned,
}

/// The options that place text on the page.
#[derive(Clone, Debug)]
pub(crate) struct Page {
    pub(crate) width: Option<usize>,
    pub(crate) ribbon: usize,
    /// The columns of the first line that are already in use.
    pub(crate) column: usize,
    pub(crate) indent: usize,
    pub(crate) look: Look,
    pub(crate) trailing_commas: bool,
    pub(crate) fill: bool,
    pub(crate) guides: bool,
    pub(crate) max_lines: usize,
    pub(crate) color: Option<bool>,
    pub(crate) theme: Option<Theme>,
}

impl Page {
    pub(crate) const DEFAULT_WIDTH: usize = 80;

    pub(crate) const DEFAULT: Self = Self {
        width: None,
        ribbon: usize::MAX,
        column: 0,
        indent: 4,
        look: Look::Block,
        trailing_commas: false,
        fill: true,
        guides: false,
        max_lines: usize::MAX,
        color: None,
        theme: None,
    };

    #[inline]
    pub(crate) fn width(&self) -> usize {
        self.width.unwrap_or(Self::DEFAULT_WIDTH)
    }

    /// Whether the layout is one that only a document can give.
    pub(crate) fn needs_doc(&self) -> bool {
        self.look == Look::Aligned || self.ribbon != usize::MAX
    }

    /// The theme to colour with, if the text is to be coloured.
    #[inline]
    pub(crate) fn colors(&self) -> Option<&Theme> {
        static DEFAULT: Theme = Theme::new();
        let on = self.color.unwrap_or(self.theme.is_some());
        on.then(|| self.theme.as_ref().unwrap_or(&DEFAULT))
    }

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

    /// Whether neighbouring scalars share a line when a group of this shape is open.
    #[inline]
    fn fills(&self, shape: Shape) -> bool {
        matches!(shape, Shape::List | Shape::Set) && self.fill && self.look != Look::Expanded
    }
}
