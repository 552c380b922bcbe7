//! The page that a document is rendered for.

use crate::document::doc::Frame;

/// How a document is rendered. The default is a page of 100 columns and 1.5 ribbons per line.
///
/// ```
/// # use genpretty::hughes::*;
/// let doc = nest(8, fsep(["one", "two", "three"]));
/// let style = Style { line_length: 24, ribbons_per_line: 3.0, ..Style::default() };
/// assert_eq!(render_style(style, &doc), "        one two\n        three");
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Style {
    /// What becomes of line breaks and indentation.
    pub mode: Mode,
    /// The most columns on a line.
    pub line_length: usize,
    /// `line_length` divided by this is the *ribbon*: the most columns of text on a line,
    /// indentation aside. If `ribbons_per_line` is not a positive number, there is no ribbon.
    pub ribbons_per_line: f64,
}

/// What becomes of line breaks and indentation.
///
/// ```
/// # use genpretty::hughes::*;
/// let doc = above("begin", nest(2, "end"));
/// let rendered = |mode| render_style(Style { mode, line_length: 4, ribbons_per_line: 2.0 }, &doc);
/// assert_eq!(rendered(Mode::Page), "begin\n  end");
/// assert_eq!(rendered(Mode::ZigZag), "begin\n\n/\n end");
/// assert_eq!(rendered(Mode::Left), "begin\nend");
/// assert_eq!(rendered(Mode::OneLine), "begin end");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Mode {
    /// Lines keep to the line length and the ribbon.
    #[default]
    Page,
    /// Lines keep to the ribbon. Where indentation leaves the page, a row of `/` or `\` shows
    /// that all that follows is shifted back.
    ZigZag,
    /// Lines are of any length, and not indented.
    Left,
    /// Every line break is a space, and nothing is indented.
    OneLine,
}

impl Default for Style {
    fn default() -> Self {
        Self { mode: Mode::Page, line_length: 100, ribbons_per_line: 1.5 }
    }
}

impl Style {
    pub(super) fn ribbon(self) -> usize {
        if self.ribbons_per_line.is_nan() || self.ribbons_per_line <= 0.0 {
            return usize::MAX;
        }
        // Haskell divides in single precision, and rounds a half to the even neighbour.
        let exact = self.line_length as f32 / self.ribbons_per_line as f32;
        let whole = exact as usize;
        let fraction = exact - whole as f32;
        whole.saturating_add((fraction > 0.5 || (fraction == 0.5 && whole % 2 == 1)).into())
    }

    pub(super) fn frame(self) -> Frame<'static> {
        match self.mode {
            Mode::Page => Frame { ribbon: self.ribbon(), ..Frame::page(self.line_length) },
            Mode::ZigZag => Frame { ribbon: self.ribbon(), ..Frame::page(usize::MAX) },
            Mode::Left | Mode::OneLine => Frame::page(usize::MAX),
        }
    }
}
