//! How laid-out text is styled and where it goes.
//!
//! A [`Theme`] gives each [`Role`] a colour. A set of [`Printers`] renders a document for a file,
//! a terminal or a web page, and decides what becomes of each [`TextKind`] of text in it. The kinds,
//! and the joins that know that some of them may print as nothing, follow darcs's `Printer`.
//!
//! ```
//! use genpretty::output::{Printers, TextKind, hsep, text};
//!
//! let line = hsep([text(TextKind::Hidden, "added:"), text(TextKind::UserChunk, "x = \x1b[2J ")]);
//! assert_eq!(Printers::plain().render(&line), "x = \x1b[2J ");
//! assert_eq!(Printers::terminal().render(&line), "added: x = ^[[2J $");
//! ```

mod buffer;
mod escape;
mod html;
mod joins;
mod kind;
mod printers;
mod styled;
mod theme;
mod treatment;

pub(crate) use buffer::Buffer;
pub(crate) use escape::decode;
pub use html::STYLESHEET;
pub use joins::{hsep, prefix, unless_empty, vcat, vsep, wrap_text};
pub use kind::{TextKind, text};
pub use printers::Printers;
pub(crate) use styled::Styled;
pub use theme::{Role, Theme};
pub use treatment::Treatment;
