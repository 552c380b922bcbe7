//! The `doclayout` module for Lua, on genpretty's documents. Scripts that were written for pandoc's
//! `pandoc.layout` run on it. With [`write()`], a script turns a Rust value into a document.
//!
//! ```
//! let lua = genpretty_lua::mlua::Lua::new();
//! genpretty_lua::preload(&lua)?;
//!
//! let script = r#"
//!     local doc = require 'doclayout'
//!     local lines = (doc.literal 'Line' + 'One') // (doc.literal 'Line' + 'Two')
//!     return lines:render()
//! "#;
//! assert_eq!(lua.load(script).eval::<String>()?, "Line One\n\nLine Two");
//! # Ok::<(), genpretty_lua::mlua::Error>(())
//! ```
//!
//! # Features
//!
//! | Feature | Default | Gives |
//! |---|---|---|
//! | `lua54` | yes | Lua 5.4 |
//! | `vendored` | yes | Lua compiled in, in place of the system's |
//!
//! Use the [`mlua`] that this crate re-exports, since a `Lua` of another version is another type.
//! For Lua 5.3 or 5.5, turn the default features off and choose with the features of that same
//! version of mlua. Lua 5.1, 5.2, LuaJIT and Luau are not supported.

#![warn(missing_docs)]

mod call;
mod document;
mod functions;
mod limits;
mod preload;
mod writer;

pub use mlua;
pub use preload::preload;
pub use writer::write;
