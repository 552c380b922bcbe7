//! The roles that text can have, and the style of each.

use anstyle::{AnsiColor, Style};

/// What a piece of text is to the reader. A [`Theme`] gives each role its style.
///
/// ```
/// use genpretty::output::{Role, Theme};
///
/// assert!(Theme::plain().style(Role::Number).is_plain());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Role {
    /// The name of a struct or variant.
    Type,
    /// The name of a field.
    Field,
    /// A string or char literal.
    String,
    /// A number, `true` or `false`.
    Number,
    /// Text that stands for something not shown, such as `..` or `<cycle>`.
    Marker,
    /// An indent guide.
    Guide,
}

const ROLES: usize = Role::Guide as usize + 1;

/// A terminal style for each [`Role`].
///
/// ```
/// use genpretty::anstyle::Style;
/// use genpretty::output::{Role, Theme};
///
/// let theme = Theme::new().with(Role::Type, Style::new().bold());
/// assert_eq!(theme.style(Role::Type).to_string(), "\x1b[1m");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Theme([Style; ROLES]);

impl Theme {
    /// The default colours. They come from the terminal's own palette, so they suit light and
    /// dark backgrounds alike.
    ///
    /// ```
    /// use genpretty::output::{Role, Theme};
    ///
    /// assert_eq!(Theme::new().style(Role::String).to_string(), "\x1b[32m");
    /// ```
    #[must_use]
    pub const fn new() -> Self {
        Self::plain()
            .with(Role::Type, AnsiColor::Blue.on_default().bold())
            .with(Role::Field, AnsiColor::Cyan.on_default())
            .with(Role::String, AnsiColor::Green.on_default())
            .with(Role::Number, AnsiColor::Magenta.on_default())
            .with(Role::Marker, AnsiColor::Yellow.on_default())
            .with(Role::Guide, Style::new().dimmed())
    }

    /// A theme that styles nothing, to build on.
    ///
    /// ```
    /// use genpretty::output::{Role, Theme};
    ///
    /// assert_eq!(Theme::plain().style(Role::String).to_string(), "");
    /// ```
    #[must_use]
    pub const fn plain() -> Self {
        Self([Style::new(); ROLES])
    }

    /// This theme with another style for one role.
    ///
    /// ```
    /// use genpretty::anstyle::AnsiColor;
    /// use genpretty::output::{Role, Theme};
    ///
    /// let red = AnsiColor::Red.on_default();
    /// assert_eq!(Theme::new().with(Role::Number, red).style(Role::Number), red);
    /// ```
    #[must_use]
    pub const fn with(mut self, role: Role, style: Style) -> Self {
        self.0[role as usize] = style;
        self
    }

    /// The style of a role.
    ///
    /// ```
    /// use genpretty::output::{Role, Theme};
    ///
    /// assert_eq!(Theme::new().style(Role::Guide).to_string(), "\x1b[2m");
    /// ```
    #[must_use]
    pub const fn style(&self, role: Role) -> Style {
        self.0[role as usize]
    }
}

impl Default for Theme {
    fn default() -> Self {
        Self::new()
    }
}
