//! A `Doc` as a Lua value, and the Lua values that stand for one.

use std::cell::Cell;

use genpretty::output::{self, TextKind};
use genpretty::{Doc, doclayout};
use mlua::{Error, FromLua, Lua, LuaString, Result, Value};

use crate::limits::{Cost, MAX_BYTES};

/// Lua's garbage collector does not see memory that Rust allocates, so a collection is forced after
/// at least this many bytes.
const BYTES_PER_COLLECTION: usize = 4 << 20;

/// About what a userdata and the node of its document take outside Lua's heap.
pub(crate) const OVERHEAD: usize = 128;

thread_local! {
    /// The bytes that Rust has allocated since the last collection, for all Lua states of this
    /// thread.
    static UNCOLLECTED: Cell<usize> = const { Cell::new(0) };
}

/// The userdata `Doc`. It converts to a Lua value, and from a `Doc`, a string or a number.
#[derive(Clone, Debug)]
pub(crate) struct Document {
    pub(crate) doc: Doc,
    pub(crate) cost: Cost,
}

impl From<Doc> for Document {
    /// A document that was made in Rust counts as empty towards the limits.
    fn from(doc: Doc) -> Self {
        Self { doc, cost: Cost::of_text(0) }
    }
}

impl Document {
    pub(crate) fn is(value: &Value) -> bool {
        value.as_userdata().is_some_and(|data| data.is::<Self>())
    }

    /// A string as a literal. Bytes that are not UTF-8 are kept.
    pub(crate) fn literal(lua: &Lua, text: &LuaString) -> Result<Self> {
        let bytes = text.as_bytes();
        // A newline is a break, which takes as much room as a combinator.
        let breaks = bytes.iter().filter(|&&byte| byte == b'\n').count();
        let cost =
            Cost::of_text(bytes.len().saturating_add(breaks.saturating_mul(Cost::of_text(0).size)));
        if cost.size > MAX_BYTES {
            return Err(Error::runtime(format_args!(
                "string is larger than {} MiB as a Doc",
                MAX_BYTES >> 20
            )));
        }
        note_allocation(lua, cost.size)?;
        let doc = str::from_utf8(&bytes)
            .map_or_else(|_| output::text(TextKind::Text, &*bytes), doclayout::literal);
        Ok(Self { doc, cost })
    }
}

impl FromLua for Document {
    fn from_lua(value: Value, lua: &Lua) -> Result<Self> {
        match &value {
            Value::UserData(data) if let Ok(document) = data.borrow::<Self>() => {
                Ok(document.clone())
            }
            _ => match lua.coerce_string(value.clone())? {
                Some(text) => Self::literal(lua, &text),
                None => Err(Error::runtime(mismatch("Doc, string or number", &value))),
            },
        }
    }
}

/// Counts `bytes` that Rust has allocated, and runs Lua's collector when enough have built up, so
/// that dead documents are freed. A collection takes time in proportion to Lua's heap, so it also
/// waits until the count passes the size of that heap.
pub(crate) fn note_allocation(lua: &Lua, bytes: usize) -> Result<()> {
    let bytes = bytes.saturating_add(UNCOLLECTED.get());
    let is_due = bytes > BYTES_PER_COLLECTION && bytes > lua.used_memory() && lua.gc_is_running();
    UNCOLLECTED.set(if is_due { 0 } else { bytes });
    if is_due { lua.gc_collect() } else { Ok(()) }
}

/// Says, as Lua's own functions do, that `value` is of the wrong type.
pub(crate) fn mismatch(expected: &str, value: &Value) -> String {
    let got = match value {
        Value::Integer(_) => "number",
        _ if Document::is(value) => "Doc",
        _ => value.type_name(),
    };
    format!("{expected} expected, got {got}")
}
