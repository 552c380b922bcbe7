//! Hands a tree to the writers of `writer.lua`, and gives them the default layout.
//!
//! Nodes become plain tables, and handlers are called from Lua. So however deep a value or a
//! script's recursion goes, it uses Lua's own stack, whose overflow is an ordinary error.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;

use genpretty::__private::{layout_with, node_number};
use genpretty::{Doc, Kind, Node, Tree, doc};
use mlua::{Error, FromLua, Function, IntoLua, IntoLuaMulti, Lua, Result, Table, Value};

use crate::document::{Document, OVERHEAD, note_allocation};
use crate::limits::{Cost, MAX_BYTES};

/// Calls the script's global `Writer(doc, options)` on a value, and returns the document or string
/// that it returns. The value is a [`Tree`], so the sorting and redaction of its view hold.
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
/// There is no such function, it raises an error, or it returns something else.
pub fn write(lua: &Lua, tree: &Tree, options: impl IntoLuaMulti) -> Result<Doc> {
    let Value::Function(entry) = lua.globals().get("Writer")? else {
        return Err(Error::runtime("the script defines no global function 'Writer'"));
    };
    let (source, mut nodes) = (lua.create_table()?, HashMap::new());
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
    let to_doc = lua.create_function(|lua, value: Value| match value {
        Value::String(_) | Value::Integer(_) | Value::Number(_) => {
            note_allocation(lua, OVERHEAD)?;
            Document::from_lua(value, lua)?.into_lua(lua)
        }
        _ => Ok(if Document::is(&value) { value } else { Value::Nil }),
    })?;
    let layout_leaf = lua.create_function(|_, value: Value| {
        let (laid_out, bytes) = match &value {
            Value::String(text) => (doc(&text.to_string_lossy()), text.as_bytes().len()),
            Value::Number(number) => (doc(number), 0),
            other => (Doc::text(other.to_string()?), 0),
        };
        Ok(Document { doc: laid_out, cost: Cost::of_text(bytes) })
    })?;
    let chunk = lua.load(include_str!("writer.lua")).set_name("=genpretty.writer");
    let concat: Function = crate::module::module(lua)?.get("concat")?;
    let loaded: Table = chunk.call((to_doc, layout_leaf, concat))?;
    lua.set_named_registry_value(KEY, &loaded)?;
    Ok(loaded)
}

/// Makes the Lua value of each node, parents first, and returns that of the root.
fn convert<'t>(
    lua: &Lua,
    source: &Table,
    root: Node<'t>,
    nodes: &mut HashMap<u32, Node<'t>>,
) -> Result<Value> {
    let (add, values): (Function, _) = (load(lua)?.get("add")?, lua.create_table()?);
    let mut to_visit = vec![(root, None, None)];
    while let Some((node, parent, key)) = to_visit.pop() {
        let number = node_number(node);
        nodes.insert(number, node);
        let kind = format!("{:?}", node.kind()).to_lowercase();
        let (name, type_name, text) = (node.name(), node.type_name(), node.text());
        let leaf = leaf(lua, node)?;
        add.call::<()>((source, &values, number, parent, key, leaf, kind, name, type_name, text))?;
        for child in node.children().rev() {
            to_visit.push((child, Some(number), child.key().map(node_number)));
            to_visit.extend(child.key().map(|key| (key, Some(number), Some(node_number(key)))));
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

/// The default layout of a node, with the documents in `written` for the nodes of those numbers.
fn layout(node: Node<'_>, written: &Table) -> Result<Document> {
    let cost = Cell::new(Cost::of_text(node.text().map_or(0, str::len)));
    let failure = RefCell::new(None);
    let doc = layout_with(node, &|inner| {
        let found = written.raw_get::<Option<Document>>(node_number(inner));
        let found = found.unwrap_or_else(|error| failure.replace(Some(error)).and(None));
        let mut total = cost.get();
        total.add(
            found.as_ref().map_or(Cost::of_text(inner.text().map_or(0, str::len)), |it| it.cost),
        );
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
