//! `genpretty lua`: runs a script as the stock `lua` does, with our modules at hand.

use std::ffi::OsString;
use std::io;
use std::path::Path;
use std::process::ExitCode;

use genpretty_lua::mlua::chunk::ChunkMode;
use genpretty_lua::mlua::{self, Function, Lua, LuaString, Variadic};

use crate::{Result, decode, file};

const MAX_SCRIPT_BYTES: usize = 256 << 20;

#[derive(clap::Args)]
#[command(
    after_help = "Exit codes: 2 on an error, the script's if it calls os.exit, and otherwise 0."
)]
pub(crate) struct Args {
    /// The most memory that Lua's own values may take; 0 is no limit
    #[arg(long, value_name = "N", default_value_t = 1 << 30)]
    max_heap_bytes: usize,
    /// The script, which is trusted code, and its arguments; - is standard input
    #[arg(value_names = ["SCRIPT", "ARG"], required = true, trailing_var_arg = true)]
    words: Vec<OsString>,
}

pub(crate) fn run(args: &Args) -> Result<ExitCode> {
    let path = Path::new(&args.words[0]);
    let name = file::name(path);
    let bytes = file::read(path, MAX_SCRIPT_BYTES)
        .map_err(|error| format!("cannot read {name}: {error}"))?
        .ok_or_else(|| format!("{name} is larger than {} MiB", MAX_SCRIPT_BYTES >> 20))?;
    let source = source(&bytes).map_err(|error| format!("{name}: {error}"))?;
    let Err(error) = execute(&format!("@{name}"), &source, args) else {
        return Ok(ExitCode::SUCCESS);
    };
    if let Some(kind) = error.downcast_ref().map(io::Error::kind) {
        return Err(io::Error::from(kind).into());
    }
    if error.chain().any(|cause| matches!(cause.downcast_ref(), Some(mlua::Error::MemoryError(_))))
    {
        let most = args.max_heap_bytes;
        let cause = format!("Lua's heap is past the limit of {most} bytes");
        return Err(format!("{name}: {cause}; --max-heap-bytes raises it").into());
    }
    Err(error.to_string().trim_start_matches("runtime error: ").into())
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

fn execute(name: &str, source: &[u8], args: &Args) -> mlua::Result<()> {
    let lua = Lua::new();
    // Without a limit of its own, mlua aborts when the system has no more to give.
    lua.set_memory_limit(args.max_heap_bytes)?;
    genpretty_lua::preload(&lua)?;
    let words = args.words.iter().map(|word| lua.create_string(word.as_encoded_bytes()));
    let words = words.collect::<mlua::Result<Vec<LuaString>>>()?;
    lua.globals().set("arg", lua.create_table_from((0..).zip(&words))?)?;
    let flush = check_output(&lua)?;
    let arguments = Variadic::from_iter(&words[1..]);
    lua.load(source).set_name(name).set_mode(ChunkMode::Text).call::<()>(arguments)?;
    flush.call(())
}

/// Makes a failed write to standard output an error. Lua ignores a failed write and relies on
/// `SIGPIPE`, which Rust turns off, so a script that prints for ever would never end. Returns a
/// function that flushes standard output with the same check.
fn check_output(lua: &Lua) -> mlua::Result<Function> {
    let closed = lua.create_function(|_, ()| -> mlua::Result<()> {
        Err(mlua::Error::external(io::Error::from(io::ErrorKind::BrokenPipe)))
    })?;
    lua.load(CHECKED_OUTPUT).set_name("=genpretty").call(closed)
}

const CHECKED_OUTPUT: &str = r##"
local closed, EPIPE = ..., 32
local error, pcall, select, tostring, concat = error, pcall, select, tostring, table.concat
local stdout, output, methods = io.stdout, io.output, getmetatable(io.stdout).__index
local write, flush = methods.write, methods.flush

local function check(file, ...)
  local done, message, code = ...
  if done or file ~= stdout then return ... end
  if code == EPIPE then closed() end
  error('cannot write to standard output: ' .. message, 0)
end

-- A wrong argument is reported as it would be without this wrapper, at the script's line.
local function written(file, is_called, ...)
  if is_called then return check(file, ...) end
  local function shifted(position) return '#' .. position - 1 .. " to 'write'" end
  error((tostring((...)):gsub("#(%d+) to '[^']*'", shifted)), 2)
end

local function checked_write(file, ...) return written(file, pcall(write, file, ...)) end
local function checked_flush() check(stdout, flush(stdout)) end

methods.write = checked_write
function io.write(...) return checked_write(output(), ...) end
function print(...)
  local texts = { ... }
  for index = 1, select('#', ...) do texts[index] = tostring(texts[index]) end
  check(stdout, write(stdout, concat(texts, '\t'), '\n'))
  checked_flush()
end
return checked_flush
"##;
