//! Hands a tree to the writers of `writer.lua`, and gives them the default layout.
//!
//! Nodes become plain tables, and handlers are called from Lua. So however deep a value or a
//! script's recursion goes, the recursion uses Lua's own stack, whose overflow is an ordinary
//! error.
//!
//! The default layout runs in Rust and so must not call a handler. For `[Some(1), None]` with a
//! handler for `None`, Lua first runs that handler. Lua then asks Rust for the layout of the list.
//! It passes a table that maps the number of the node `None` to the handler's document.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;

use genpretty::__private::{
    HandlerKey, find_handler, layout_with, no_handler_message, node_number,
};
use genpretty::{Doc, Kind, Node, Tree, doc};
use mlua::{Error, FromLua, Function, IntoLua, IntoLuaMulti, Lua, Result, Table, Value, Variadic};

use crate::document::{Document, OVERHEAD, note_allocation};
use crate::functions;
use crate::limits::{Cost, MAX_BYTES};

/// Calls the script's global `Writer(doc, options)` on a value, and returns the function's result
/// as a document. The value is a [`Tree`], so the sorting and redaction of its view apply.
///
/// ```
/// let lua = genpretty_lua::mlua::Lua::new();
/// genpretty_lua::preload(&lua)?;
/// lua.load(r#"
///     local writer = require 'genpretty.writer'
///     function Writer(doc, missing)
///         return writer.make{ None = function() return missing end }(doc)
///     end
/// "#).exec()?;
///
/// let tree = genpretty::pretty(&[Some(1), None]).tree();
/// assert_eq!(genpretty_lua::write(&lua, &tree, "-")?.to_string(), "[Some(1), -]");
/// # Ok::<(), genpretty_lua::mlua::Error>(())
/// ```
///
/// # Errors
///
/// If the script has no function `Writer`, if the function raises an error, or if its result is not
/// a document, a string or a number.
pub fn write(lua: &Lua, tree: &Tree, options: impl IntoLuaMulti) -> Result<Doc> {
    let Value::Function(entry) = lua.globals().get("Writer")? else {
        return Err(Error::runtime("the script defines no global function 'Writer'"));
    };
    // Every node refers to `source`, whose functions borrow the tree and so last only for the call.
    let source = lua.create_table()?;
    let mut nodes = HashMap::new();
    let root = convert(lua, &source, tree.root(), &mut nodes)?;
    let node = |number: u32| nodes.get(&number).copied().ok_or(Error::runtime("no such node"));
    let result = lua.scope(|scope| {
        source.set("path", scope.create_function(|_, number| Ok(node(number)?.path()))?)?;
        let layout = |_: &Lua, (number, written)| layout(node(number)?, &written);
        source.set("layout", scope.create_function(layout)?)?;
        entry.call((root, options))
    });
    source.clear()?;
    Document::from_lua(result?, lua)
        .map(|document| document.doc)
        .map_err(|error| mlua::ErrorContext::context(error, "bad result of 'Writer'"))
}

/// The public table of `writer.lua`.
pub(crate) fn module(lua: &Lua) -> Result<Table> {
    load(lua)?.get("module")
}

/// Runs `writer.lua`, once for each state.
fn load(lua: &Lua) -> Result<Table> {
    const KEY: &str = "genpretty.writer";
    if let Some(loaded) = lua.named_registry_value(KEY)? {
        return Ok(loaded);
    }
    let host = lua.create_table()?;
    host.set("to_doc", lua.create_function(to_doc)?)?;
    host.set("layout_leaf", lua.create_function(|_, value| layout_leaf(&value))?)?;
    host.set("handler_keys", lua.create_function(|_, identity| Ok(keys(identity)))?)?;
    host.set("no_handler_message", lua.create_function(|_, identity| Ok(no_handler(identity)))?)?;
    host.set("concat", functions::module(lua)?.get::<Function>("concat")?)?;
    let chunk = lua.load(include_str!("writer.lua")).set_name("=genpretty.writer");
    let loaded: Table = chunk.call(host)?;
    lua.set_named_registry_value(KEY, &loaded)?;
    Ok(loaded)
}

/// A `Doc`, string or number as a `Doc`, and nil for anything else.
fn to_doc(lua: &Lua, value: Value) -> Result<Value> {
    match value {
        Value::String(_) | Value::Integer(_) | Value::Number(_) => {
            note_allocation(lua, OVERHEAD)?;
            Document::from_lua(value, lua)?.into_lua(lua)
        }
        _ => Ok(if Document::is(&value) { value } else { Value::Nil }),
    }
}

/// The default layout of a plain Lua value. The node that it may have come from is not known, so a
/// char prints as a string and `0xff` as `255`. Scripts rely on that.
fn layout_leaf(value: &Value) -> Result<Document> {
    let (laid_out, bytes) = match value {
        Value::String(text) => (doc(&text.to_string_lossy()), text.as_bytes().len()),
        Value::Number(number) => (doc(number), 0),
        other => (Doc::text(other.to_string()?), 0),
    };
    Ok(Document { doc: laid_out, cost: Cost::of_text(bytes) })
}

/// The kind, name and type name of a value, by which its handler is chosen.
type Identity = (String, String, Option<String>);

/// The keys in a script's table of handlers, in the order in which they are tried.
fn keys((kind, name, type_name): Identity) -> Variadic<String> {
    // `writer.lua` looks up the keys. The closure never reports a match, so it is called with every
    // key.
    let mut keys = Variadic::with_capacity(5);
    find_handler(kind, &name, type_name.as_deref(), |key| {
        keys.push(match key {
            HandlerKey::Name(name) | HandlerKey::Type(name) => name.into_owned(),
            HandlerKey::Kind(kind) => kind,
            HandlerKey::Otherwise => "default".to_owned(),
        });
        None::<()>
    });
    keys
}

fn no_handler((kind, name, type_name): Identity) -> String {
    no_handler_message(kind, &name, type_name.as_deref())
}

/// The name of a kind in scripts. A kind that becomes a plain Lua value has the name of that
/// value's type.
fn kind_name(kind: Kind) -> &'static str {
    match kind {
        Kind::Struct => "struct",
        Kind::Tuple => "tuple",
        Kind::Unit => "unit",
        Kind::List => "list",
        Kind::Set => "set",
        Kind::Map => "map",
        Kind::String | Kind::Char => "string",
        Kind::Number => "number",
        Kind::Bool => "boolean",
        Kind::Marker => "marker",
        Kind::Doc => "doc",
        Kind::Sequence => "sequence",
        // `Kind::Text`, which stands for any other atom.
        _ => "text",
    }
}

/// Makes the Lua value of each node, parents first, and returns the root's value.
fn convert<'t>(
    lua: &Lua,
    source: &Table,
    root: Node<'t>,
    nodes: &mut HashMap<u32, Node<'t>>,
) -> Result<Value> {
    let add: Function = load(lua)?.get("add")?;
    let values = lua.create_table()?;
    // Each node, with the number of its parent and whether it is the key of the next child.
    let mut to_visit = vec![(root, None, false)];
    while let Some((node, parent, is_key)) = to_visit.pop() {
        let number = node_number(node);
        nodes.insert(number, node);
        add.call::<()>((
            source,
            &values,
            number,
            parent,
            is_key,
            leaf(lua, node)?,
            kind_name(node.kind()),
            node.name(),
            node.type_name(),
            node.text(),
        ))?;
        for child in node.children().rev() {
            to_visit.push((child, Some(number), false));
            to_visit.extend(child.key().map(|key| (key, Some(number), true)));
        }
    }
    values.get(node_number(root))
}

/// The value of a node that Lua has a type for, else nil. An integer past 64 bits stays a node.
fn leaf(lua: &Lua, node: Node<'_>) -> Result<Value> {
    match node.kind() {
        Kind::String | Kind::Char => node.as_str().into_lua(lua),
        Kind::Bool => node.as_bool().into_lua(lua),
        Kind::Number if node.as_int::<i128>().is_some() || node.as_int::<u128>().is_some() => {
            node.as_int::<i64>().into_lua(lua)
        }
        Kind::Number => node.as_f64().into_lua(lua),
        _ => Ok(Value::Nil),
    }
}

/// The default layout of a node, in which some descendants are replaced. `written` maps their
/// numbers to their documents.
fn layout(node: Node<'_>, written: &Table) -> Result<Document> {
    let cost_of_text = |node: Node<'_>| Cost::of_text(node.text().map_or(0, str::len));
    let cost = Cell::new(cost_of_text(node));
    let failure = RefCell::new(None);
    let doc = layout_with(node, &|inner| {
        let found: Option<Document> = written.raw_get(node_number(inner)).unwrap_or_else(|error| {
            failure.replace(Some(error));
            None
        });
        let mut total = cost.get();
        total.add(found.as_ref().map_or_else(|| cost_of_text(inner), |document| document.cost));
        cost.set(total);
        found.map(|document| document.doc)
    });
    match failure.into_inner() {
        Some(error) => Err(error),
        None if cost.get().size > MAX_BYTES => Err(Error::runtime(format!(
            "the document of 'layout' is larger than {} MiB",
            MAX_BYTES >> 20
        ))),
        None => Ok(Document { doc, cost: cost.get() }),
    }
}
