//! The combinators of doclayout, pandoc's layout library: filled prose, prefixed lines, and
//! blocks side by side.
//!
//! Arguments are in Haskell's order, with the document last, and a string will do wherever a
//! document is asked for. To put documents one after another use `+` or [`Doc::concat`], and with
//! a separator, [`Doc::join`].
//!
//! ```
//! use genpretty::doclayout::{hang, hsep, prefixed, render, vsep};
//!
//! let item = hang(2, "- ", hsep("lines break at spaces".split(' ')));
//! let quote = prefixed("> ", vsep([item.clone(), item]));
//! assert_eq!(
//!     render(&quote, Some(16)),
//!     "> - lines break\n>   at spaces\n>\n> - lines break\n>   at spaces",
//! );
//! ```
//!
//! [`Doc::concat`]: crate::Doc::concat
//! [`Doc::join`]: crate::Doc::join

mod atoms;
mod blocks;
mod cutter;
mod enclosures;
mod joins;
mod lines;
mod queries;
mod styles;

pub use atoms::*;
pub use blocks::*;
pub use enclosures::*;
pub use joins::*;
pub use lines::*;
pub use queries::*;
pub use styles::*;
