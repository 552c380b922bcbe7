//! The `doclayout` module for Lua, on genpretty's documents. Scripts that were written for
//! pandoc's `pandoc.layout` run on it. With [`write()`], a script turns a Rust value into a document.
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

#![warn(missing_docs)]

mod call;
mod document;
mod limits;
mod module;
mod writer;

pub use mlua;
pub use module::preload;
pub use writer::write;
