//! The options for colour and terminals.

use crate::document::theme::Theme;
#[cfg(feature = "terminal")]
use crate::terminal::Stream;
use crate::view::View;

/// # Colour
impl<T: ?Sized> View<'_, T> {
    /// Whether the text has ANSI colour codes, which never change the layout. Off by default,
    /// except that `dbg!`, `pp!` and `for_stream` go by the terminal.
    ///
    /// ```
    /// # use genpretty::pretty;
    /// assert_eq!(pretty(&[1]).color(true).to_string(), "[\x1b[35m1\x1b[0m]");
    /// ```
    pub fn color(mut self, on: bool) -> Self {
        self.settings.page.color = Some(on);
        self
    }

    /// Colours the text with a theme, unless [`color`](Self::color) or the terminal says not to.
    ///
    /// ```
    /// # use genpretty::pretty;
    /// use genpretty::anstyle::Style;
    /// use genpretty::output::{Role, Theme};
    ///
    /// let bold_types = Theme::plain().with(Role::Type, Style::new().bold());
    /// assert_eq!(pretty(&Some(1)).theme(bold_types).to_string(), "\x1b[1mSome\x1b[0m(1)");
    /// ```
    pub fn theme(mut self, theme: Theme) -> Self {
        self.settings.page.theme = Some(theme);
        self
    }

    /// Takes the width and whether to colour from a stream, unless they are set already.
    ///
    /// ```
    /// use genpretty::{Stream, pretty};
    ///
    /// let view = pretty(&[1, 2]).color(false).for_stream(Stream::Stdout);
    /// assert_eq!(view.to_string(), "[1, 2]");
    /// ```
    #[cfg(feature = "terminal")]
    pub fn for_stream(mut self, stream: Stream) -> Self {
        let page = &mut self.settings.page;
        page.width = page.width.or_else(|| stream.width());
        page.color.get_or_insert_with(|| stream.has_color());
        self
    }
}
