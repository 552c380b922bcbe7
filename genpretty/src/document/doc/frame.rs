//! Where on a page a document goes.

use crate::document::theme::Theme;

/// The place on a page where a document goes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Frame<'a> {
    pub(crate) width: usize,
    /// The most columns of text on a line, indentation aside.
    pub(crate) ribbon: usize,
    /// Where the cursor starts.
    pub(crate) column: usize,
    /// The margin for later lines.
    pub(crate) indent: usize,
    /// The columns that follow the document on its last line.
    pub(crate) trailing: usize,
    /// With a theme, `render_in` turns roles and styles into ANSI codes.
    pub(crate) theme: Option<&'a Theme>,
}

impl Frame<'_> {
    /// A whole page, without colour.
    pub(crate) const fn page(width: usize) -> Self {
        Self { width, ribbon: usize::MAX, column: 0, indent: 0, trailing: 0, theme: None }
    }
}
