//! Makes the modules known to a Lua state.

use mlua::{Error, Lua, Result, Table};

use crate::{functions, writer};

/// Makes `require 'doclayout'` and `require 'genpretty.writer'` work in a Lua state that has the
/// standard libraries.
///
/// ```
/// let lua = genpretty_lua::mlua::Lua::new();
/// genpretty_lua::preload(&lua)?;
///
/// let script = "return (require 'doclayout'.literal 'one' + 'two'):prefixed('> '):render(5)";
/// assert_eq!(lua.load(script).eval::<String>()?, "> one\n> two");
/// # Ok::<(), genpretty_lua::mlua::Error>(())
/// ```
///
/// # Errors
///
/// If the state lacks the `package` library, or is out of memory.
pub fn preload(lua: &Lua) -> Result<()> {
    // Without this table, `preload_module` does nothing and says nothing.
    if lua.named_registry_value::<Option<Table>>("_PRELOAD")?.is_none() {
        return Err(Error::runtime("the Lua state has no 'package' library to preload into"));
    }
    lua.preload_module("genpretty.writer", lua.create_function(|lua, ()| writer::module(lua))?)?;
    lua.preload_module("doclayout", lua.create_function(|lua, ()| functions::module(lua))?)
}
