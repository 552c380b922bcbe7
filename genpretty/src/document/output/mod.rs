//! How laid-out text is styled and where it goes.
//!
//! A [`Theme`] gives each [`Role`] a colour. A set of [`Printers`] renders a document for a file, a
//! terminal or a web page, and decides what becomes of each [`TextKind`] of text in it. The joins
//! leave out the separator beside text that the printers drop. The kinds and the joins follow
//! darcs's `Printer`.
//!
//! ```
//! use genpretty::output::{Printers, TextKind, hsep, text};
//!
//! let line = hsep([text(TextKind::Hidden, "added:"), text(TextKind::UserChunk, "x = \x1b[2J ")]);
//! assert_eq!(Printers::plain().render(&line), "x = \x1b[2J ");
//! assert_eq!(Printers::terminal().render(&line), "added: x = ^[[2J $");
//! ```

mod html;
mod joins;
mod printers;
mod text;
mod treatment;

pub use super::text_kind::TextKind;
pub use super::theme::{Role, Theme};
pub use html::STYLESHEET;
pub use joins::{hsep, prefix, unless_empty, vcat, vsep, wrap_text};
pub use printers::Printers;
pub use text::text;
pub use treatment::Treatment;
