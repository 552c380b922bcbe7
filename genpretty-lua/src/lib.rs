//! The `doclayout` module and custom writers for Lua.
