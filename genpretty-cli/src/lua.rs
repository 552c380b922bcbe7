//! `genpretty lua`: runs a script as the stock `lua` does, with our modules at hand.

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use genpretty_lua::mlua::chunk::ChunkMode;
use genpretty_lua::mlua::{self, Function, Lua, LuaString, Value, Variadic};

use crate::{Result, decode};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The script, which is trusted code, and its arguments
    #[arg(value_names = ["SCRIPT", "ARG"], required = true, trailing_var_arg = true)]
    words: Vec<OsString>,
}

pub(crate) fn run(args: &Args) -> Result<ExitCode> {
    let path = Path::new(&args.words[0]);
    let name = path.display();
    let bytes = std::fs::read(path).map_err(|error| format!("cannot read {name}: {error}"))?;
    let source = source(&bytes).map_err(|error| format!("{name}: {error}"))?;
    match execute(&format!("@{name}"), &source, &args.words) {
        Ok(()) => Ok(ExitCode::SUCCESS),
        Err(error) => match error.downcast_ref::<io::Error>().map(io::Error::kind) {
            Some(kind @ io::ErrorKind::BrokenPipe) => Err(io::Error::from(kind).into()),
            _ => Err(error.to_string().trim_start_matches("runtime error: ").into()),
        },
    }
}

/// Lua reads bytes, so only UTF-16 is decoded. A first line that starts with `#` is left empty.
fn source(bytes: &[u8]) -> std::result::Result<Vec<u8>, String> {
    let mut source = match decode::detect(bytes) {
        Some((encoding, _)) if encoding != encoding_rs::UTF_8 => {
            decode::text(bytes, encoding)?.into()
        }
        found => bytes[found.map_or(0, |(_, mark)| mark)..].to_vec(),
    };
    if source.starts_with(b"#") {
        let end = source.iter().position(|byte| b"\r\n".contains(byte));
        source.drain(..end.unwrap_or(source.len()));
    }
    Ok(source)
}

fn execute(name: &str, source: &[u8], words: &[OsString]) -> mlua::Result<()> {
    let lua = Lua::new();
    genpretty_lua::preload(&lua)?;
    let words = words.iter().map(|word| lua.create_string(word.as_encoded_bytes()));
    let words = words.collect::<mlua::Result<Vec<LuaString>>>()?;
    lua.globals().set("arg", lua.create_table_from((0..).zip(&words))?)?;
    lua.globals().set("print", print(&lua)?)?;
    let arguments = Variadic::from_iter(&words[1..]);
    lua.load(source).set_name(name).set_mode(ChunkMode::Text).call(arguments)
}

/// Lua's own `print` overlooks a closed pipe, so a script that prints for ever would never end.
fn print(lua: &Lua) -> mlua::Result<Function> {
    let to_string: Function = lua.globals().get("tostring")?;
    let flush: Function =
        lua.load("local out = io.stdout return function() pcall(out.flush, out) end").eval()?;
    lua.create_function(move |_, values: Variadic<Value>| {
        let texts =
            values.iter().map(|value| Ok(to_string.call::<LuaString>(value)?.as_bytes().to_vec()));
        let mut line = texts.collect::<mlua::Result<Vec<_>>>()?.join(&b'\t');
        line.push(b'\n');
        // What `io.write` has buffered comes first.
        flush.call::<()>(())?;
        io::stdout().lock().write_all(&line).map_err(mlua::Error::external)
    })
}
