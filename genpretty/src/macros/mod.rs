//! The macros, and the hidden items that they and the derive expand to.

#![allow(missing_docs, reason = "only the macros are public, and they have docs")]

#[cfg(feature = "diff")]
mod assert;
mod debug;
mod derive;
#[cfg(feature = "terminal")]
mod dump;
mod field;
mod plain;
mod probe;
mod route;
#[cfg(feature = "insta")]
mod snapshot;
#[cfg(any(feature = "terminal", feature = "insta"))]
mod subject;

/// Not part of the public API: it changes together with the macros.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "insta")]
    pub use insta;

    #[cfg(feature = "diff")]
    pub use super::assert::{
        SameOption, are_equal, are_not_same, are_unequal, operand, why_not_same,
    };
    pub use super::debug::fmt_debug;
    pub use super::derive::*;
    #[cfg(feature = "terminal")]
    pub use super::dump::{dbg, pp};
    pub use super::field::{Printed, Routed, prefer_debug};
    pub use super::plain::{fmt_struct, fmt_tuple};
    pub use super::probe::probe;
    pub use super::route::{choose, part, print_by, type_of};
    #[cfg(feature = "insta")]
    pub use super::snapshot::snapshot;
    #[cfg(any(feature = "terminal", feature = "insta"))]
    pub use super::subject::subject;
    // For writers in Lua, which call their handlers themselves.
    pub use crate::writer::dispatch::{HandlerKey, find_handler, no_handler_message};
    pub use crate::writer::{layout_with, node_number};
    // For the command, which has to read text as the bridge does.
    pub use crate::escape::escape_len;
    pub use crate::text::literal::unescape_first;
    pub use crate::text::tokenizer::{Token, Tokenizer};

    // For the command, which hides secrets as `logging` does.
    #[cfg(feature = "__redactor")]
    pub mod line {
        pub use crate::line::*;
    }
    #[cfg(feature = "__redactor")]
    pub mod redactor {
        pub use crate::redactor::*;
    }
}
