//! The options of a print, as plain data. `View` has the methods that set them.

mod flags;
mod floats;

use alloc::string::String;

use crate::document::theme::Theme;
use crate::tape::{Embedded, Limits};
pub(crate) use flags::{Flagged, Flags};
use floats::Floats;

/// The options that decide which text a value gives.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Content {
    pub(crate) leaves: Leaves,
    pub(crate) max_depth: usize,
    pub(crate) max_items: usize,
    pub(crate) max_debug_bytes: usize,
    /// How many items of nested repeats are printed. See `print/sharing/repeats.rs`.
    pub(crate) max_repeats: u32,
    pub(crate) shared_once: bool,
    /// The value is going to become a document, whose items take the most memory.
    pub(crate) is_for_doc: bool,
    /// Nothing is printed but the text of one `Debug` impl.
    pub(crate) is_one_debug_value: bool,
    /// The text is that of a generated `Debug` under `{:?}`, where bytes do not take rows.
    pub(crate) has_bytes_on_one_line: bool,
}

impl Content {
    pub(crate) const DEFAULT: Self = Self {
        leaves: Leaves::DEFAULT,
        max_depth: usize::MAX,
        max_items: usize::MAX,
        max_debug_bytes: 256 << 20,
        max_repeats: 500_000,
        shared_once: false,
        is_for_doc: false,
        is_one_debug_value: false,
        has_bytes_on_one_line: false,
    };

    /// These options without the limits that have to wait until a tree is sorted and redacted.
    pub(crate) fn uncut(self) -> Self {
        let leaves = Leaves { max_string: usize::MAX, multiline: None, ..self.leaves };
        Self { leaves, max_items: usize::MAX, ..self }
    }

    /// These options under the limits of a field. The stricter of two limits holds.
    pub(crate) fn limited(mut self, limits: Limits) -> Self {
        self.max_items = self.max_items.min(limits.max_items());
        self.leaves.max_string = self.leaves.max_string.min(limits.max_string());
        self
    }

    /// The options for a view that is printed `depth` groups deep in a value with the options
    /// `outer`. The stricter of two limits holds, and the inner view's `max_depth` counts from
    /// `depth`.
    pub(crate) fn within(self, outer: Self, depth: usize) -> Self {
        Self {
            leaves: self.leaves.within(outer.leaves),
            max_depth: self.max_depth.saturating_add(depth).min(outer.max_depth),
            max_items: self.max_items.min(outer.max_items),
            max_debug_bytes: self.max_debug_bytes,
            max_repeats: self.max_repeats.min(outer.max_repeats),
            shared_once: self.shared_once || outer.shared_once,
            is_for_doc: outer.is_for_doc,
            is_one_debug_value: false,
            has_bytes_on_one_line: outer.has_bytes_on_one_line,
        }
    }

    /// Whether `Debug` text prints as it was written, apart from whitespace.
    #[inline]
    pub(crate) fn keeps_text(&self) -> bool {
        self.leaves.are_default() && self.max_depth == usize::MAX && self.max_items == usize::MAX
    }
}

/// The options for numbers and strings.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Leaves {
    pub(crate) hex: bool,
    pub(crate) floats: Floats,
    pub(crate) max_string: usize,
    /// Unescapes the marks and emoji in a string literal. A function pointer, so that only programs
    /// with this option link the code.
    pub(crate) readable_text: Option<fn(&str) -> String>,
    /// Lays out the inside of a string literal as lines. A function pointer for the same reason.
    pub(crate) multiline: Option<fn(&str) -> Embedded>,
    /// Lays out bytes as at most the given number of rows. A function pointer for the same reason.
    pub(crate) bytes: Option<fn(&[u8], usize) -> Embedded>,
    /// Set inside a generated `Debug`. Numbers, `bool`, `()` and `Debug` values then print through
    /// their own `Debug` under these flags, and the other options do not apply to them.
    pub(crate) flags: Option<Flags>,
}

impl Leaves {
    const DEFAULT: Self = Self {
        hex: false,
        floats: Floats::DEFAULT,
        max_string: usize::MAX,
        readable_text: None,
        multiline: None,
        bytes: None,
        flags: None,
    };

    #[inline]
    fn are_default(&self) -> bool {
        let Self { hex, floats, max_string, readable_text, multiline, bytes, flags } = self;
        !hex && floats.are_default()
            && *max_string == usize::MAX
            && readable_text.is_none()
            && multiline.is_none()
            && bytes.is_none()
            && flags.is_none()
    }

    fn within(self, outer: Self) -> Self {
        Self {
            hex: self.hex || outer.hex,
            floats: self.floats.within(outer.floats),
            max_string: self.max_string.min(outer.max_string),
            readable_text: self.readable_text.or(outer.readable_text),
            multiline: self.multiline.or(outer.multiline),
            bytes: self.bytes.or(outer.bytes),
            // Padding with a character such as `"` would read as syntax, and mislead selectors.
            flags: None,
        }
    }
}

/// How groups that do not stay on one line are arranged.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Look {
    /// Items on lines of their own between the brackets, where they do not fit on one line.
    Block,
    /// As `Block`, but more groups hug their last item, and more items share lines.
    Compact,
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
    pub(crate) indent: Option<usize>,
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
        indent: None,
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

    /// The columns of one level of indentation.
    #[inline]
    pub(crate) fn indent(&self) -> usize {
        self.indent.unwrap_or(if self.look == Look::Compact { 2 } else { 4 })
    }

    /// Whether a whole value of `bytes` bytes, without a newline, is sure to stay on its line. No
    /// text has more columns than bytes.
    #[inline(always)]
    pub(crate) fn has_line_for(&self, bytes: usize) -> bool {
        bytes <= self.width().saturating_sub(self.column)
            && matches!(self.look, Look::Block | Look::Compact)
    }

    /// Whether only a document, and not the line breaker, can give this layout.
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
}
