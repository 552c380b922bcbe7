//! Prints values as `Debug` does, laid out to a width.
//!
//! ```
//! use genpretty::{PrettyDebug, pretty};
//!
//! #[derive(PrettyDebug)] // in place of Debug
//! struct Server { name: &'static str, ports: Vec<u16>, retry: Option<(u8, f64)> }
//!
//! let server = Server { name: "edge", ports: (8000..8008).collect(), retry: Some((3, 0.5)) };
//! assert_eq!(pretty(&server).width(40).to_string(), r#"Server {
//!     name: "edge",
//!     ports: [
//!         8000, 8001, 8002, 8003, 8004,
//!         8005, 8006, 8007
//!     ],
//!     retry: Some((3, 0.5))
//! }"#);
//! ```
//!
//! With default options the text is that of `{:?}` apart from whitespace, and is `{:?}` itself when
//! it fits on one line. With [`expanded`](View::expanded) it is that of `{:#?}`.
//!
//! | To | Use |
//! |---|---|
//! | print your own types | [`derive(PrettyDebug)`](PrettyDebug) and [`pretty`], with the options of [`View`] |
//! | print any `Debug` value | [`debug`], [`dbg!`], [`pp!`] |
//! | write an impl by hand | [`Pretty`](trait@Pretty) and [`Printer`] |
//! | take snapshots and compare | `assert_ordered_snapshot!`, `assert_eq!`, `assert_same!` and `diff`, with the features below |
//! | print one kind of node your way | [`Writer`], on the [`Tree`] of a value |
//! | lay out any text | [`Doc`], [`hughes`], [`doclayout`], [`output`] |
//! | print tables and automata | [`table()`], [`mod@table`], and `automata` with its feature |
//!
//! Import `dbg`, `assert_eq` and `assert_ne` by name: through a glob import they are ambiguous with
//! std's.
//!
//! # Features
//!
//! | Feature | Default | Adds |
//! |---|---|---|
//! | `std` | yes | `write_to`, impls for the types of `std`, and a stack that grows for deep values |
//! | `derive` | yes | `#[derive(PrettyDebug)]` and `#[derive(Pretty)]` |
//! | `terminal` | yes | `dbg!`, `pp!` and `Stream` |
//! | `diff` | | `diff`, `assert_eq!`, `assert_ne!` and `assert_same!` |
//! | `insta` | | `assert_ordered_snapshot!` and `assert_pretty_snapshot!` |
//! | `scrub` | | `View::scrub`, which replaces the matches of a regular expression, and ready patterns in `scrub` |
//! | `tracing` | | `logging`, which lays out and redacts the fields of events and spans |
//! | `automata` | | finite automata and regular expressions |
//! | `regex-automata` | | that crate's dense DFAs as tables |
//! | `hashbrown`, `indexmap`, `serde_json`, `smallvec` | | `Pretty` for the types of those crates |
//!
//! Without `std` the crate needs only `alloc`.

#![no_std]
#![warn(missing_docs)]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

// The layers, lowest first, as in `docs/architecture.md`. A module uses only those before it.
mod digest;
mod error;
mod escape;
mod glob;
mod letters;
#[cfg(feature = "__redactor")]
mod line;
#[cfg(feature = "scrub")]
pub mod scrub;
mod stack;
#[cfg(feature = "std")]
mod switch;
#[cfg(feature = "terminal")]
mod terminal;
mod width;

mod document;
mod text;

mod tape;

mod options;

mod layout;
mod print;
mod tree;

mod driver;

mod replay;

mod bridge;
mod writer;

mod impls;
mod view;

#[cfg(feature = "__redactor")]
mod redactor;

#[cfg(feature = "automata")]
pub mod automata;
#[cfg(feature = "diff")]
mod diff;
#[cfg(feature = "tracing")]
pub mod logging;

mod macros;

pub use anstyle;
#[cfg(feature = "diff")]
pub use diff::{Change, Diff, diff};
pub use document::doc::Doc;
pub use document::{doclayout, hughes, output, table};
pub use error::Error;
#[cfg(feature = "derive")]
#[doc = include_str!("macros/derive.md")]
pub use genpretty_derive::Pretty;
/// Implements `Debug` and `Pretty`, in place of `#[derive(Debug)]` and with the same bounds.
#[cfg(feature = "derive")]
pub use genpretty_derive::PrettyDebug;
#[doc(hidden)]
pub use macros::__private;
pub use print::{ListBuilder, MapBuilder, Pretty, Printer, StructBuilder, TupleBuilder, from_fn};
#[cfg(feature = "terminal")]
pub use terminal::Stream;
pub use tree::{Children, Kind, Node, Redaction, Tree};
pub use view::{View, debug, doc, pretty, table};
pub use width::columns;
pub use writer::Writer;

// These never exist. For an import of a macro whose feature is off, they make the compiler name it.
#[cfg(all(feature = "diff", not(feature = "diff")))]
pub use __private::{assert_eq, assert_ne, assert_same};
#[cfg(all(feature = "insta", not(feature = "insta")))]
pub use __private::{assert_ordered_snapshot, assert_pretty_snapshot};
