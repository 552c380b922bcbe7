//! Styles and links, which plain output leaves out.

use alloc::string::String;
use alloc::sync::Arc;

use anstyle::{Color, Effects, Style};

use crate::document::doc::{Decoration, Doc};

macro_rules! effects {
    ($($(#[$summary:meta])* $name:ident $effect:ident $code:literal)*) => {$(
        $(#[$summary])*
        ///
        /// ```
        /// # use genpretty::{doclayout::*, output::Printers};
        #[doc = concat!("let text = Printers::terminal().render(&", stringify!($name), "(\"a\"));")]
        #[doc = concat!("assert_eq!(text, \"\\x1b[", $code, "ma\\x1b[0m\");")]
        /// ```
        pub fn $name(doc: impl Into<Doc>) -> Doc {
            doc.into().style(Effects::$effect.into())
        }
    )*};
}

effects! {
    /// The document in bold.
    bold BOLD 1
    /// The document in italics.
    italic ITALIC 3
    /// The document underlined.
    underlined UNDERLINE 4
    /// The document struck through.
    strikeout STRIKETHROUGH 9
}

/// The document with its text in `color`.
///
/// ```
/// # use genpretty::{anstyle::AnsiColor, doclayout::*, output::Printers};
/// assert_eq!(Printers::terminal().render(&fg(AnsiColor::Red, "a")), "\x1b[31ma\x1b[0m");
/// ```
pub fn fg(color: impl Into<Color>, doc: impl Into<Doc>) -> Doc {
    doc.into().style(Style::new().fg_color(Some(color.into())))
}

/// The document on a background of `color`.
///
/// ```
/// # use genpretty::{anstyle::AnsiColor, doclayout::*, output::Printers};
/// assert_eq!(Printers::terminal().render(&bg(AnsiColor::Red, "a")), "\x1b[41ma\x1b[0m");
/// ```
pub fn bg(color: impl Into<Color>, doc: impl Into<Doc>) -> Doc {
    doc.into().style(Style::new().bg_color(Some(color.into())))
}

/// The document as a link to `url`. All but visible ASCII in the address is percent-encoded.
///
/// ```
/// # use genpretty::{doclayout::*, output::Printers};
/// let doc = link("https://example.org/a b", "here");
/// assert_eq!(
///     Printers::terminal().render(&doc),
///     "\x1b]8;;https://example.org/a%20b\x1b\\here\x1b]8;;\x1b\\",
/// );
/// ```
pub fn link(url: impl Into<String>, doc: impl Into<Doc>) -> Doc {
    doc.into().decorated(Decoration::Link(Arc::new(url.into())))
}
