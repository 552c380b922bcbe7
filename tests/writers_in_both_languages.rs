//! One table of cases, through a writer in Rust and one in Lua.

use std::collections::{BTreeMap, BTreeSet};

use genpretty::{Doc, Kind, Pretty, Tree, Writer, debug, from_fn, pretty};
use genpretty_lua::mlua::Lua;

#[derive(Debug, Pretty)]
enum Shape {
    Dot,
    Circle { radius: u8 },
}

#[derive(Pretty)]
struct Id(u8);

/// What a handler is for.
#[derive(Clone, Copy)]
enum Key {
    Name(&'static str),
    Type(&'static str),
    /// A kind, and its name in Lua.
    Kind(Kind, &'static str),
    Otherwise,
}

/// The text or the error of a strict writer whose handlers each give their own index. A list is
/// in the default layout unless it has one of those.
fn in_rust(tree: &Tree, keys: &[Key]) -> Result<String, String> {
    let mut writer = Writer::strict().on_kind(Kind::List, |node, w| w.layout(node));
    for (index, &key) in keys.iter().enumerate() {
        writer = match key {
            Key::Name(name) => writer.on(name, move |_, _| Ok(index.to_string())),
            Key::Type(name) => writer.on_type(name, move |_, _| Ok(index.to_string())),
            Key::Kind(kind, _) => writer.on_kind(kind, move |_, _| Ok(index.to_string())),
            Key::Otherwise => writer.otherwise(move |_, _| Ok(index.to_string())),
        };
    }
    writer.write(tree.root()).map(|doc| doc.to_string()).map_err(|error| error.to_string())
}

/// As `in_rust`.
fn in_lua(tree: &Tree, keys: &[Key]) -> Result<String, String> {
    let mut handlers = String::from("list = function(node, w) return w:layout(node) end");
    for (index, key) in keys.iter().enumerate() {
        let key = match key {
            Key::Name(name) | Key::Type(name) | Key::Kind(_, name) => name,
            Key::Otherwise => "default",
        };
        handlers += &format!(", ['{key}'] = function() return {index} end");
    }
    run(tree, &format!("W.strict {{ {handlers} }}(doc)"))
}

/// The value of a Lua expression over `doc` and the module `W`, or the first line of its error.
fn run(tree: &Tree, expression: &str) -> Result<String, String> {
    let lua = Lua::new();
    genpretty_lua::preload(&lua).unwrap();
    let script =
        format!("W = require 'genpretty.writer' function Writer(doc) return {expression} end");
    lua.load(script).exec().unwrap();
    match genpretty_lua::write(&lua, tree, ()) {
        Ok(doc) => Ok(doc.to_string()),
        Err(error) => Err(error.to_string().lines().next().unwrap().replace("runtime error: ", "")),
    }
}

#[test]
fn the_most_specific_handler_wins_and_none_is_the_same_error() {
    let (unit, tuple) = (Key::Kind(Kind::Unit, "unit"), Key::Kind(Kind::Tuple, "tuple"));
    // Each value's keys from the most specific to the least, and the error without any.
    let cases: [(Tree, &[Key], &str); 5] = [
        (
            pretty(&[Shape::Dot]).tree(),
            &[Key::Name("Shape::Dot"), Key::Name("Dot"), Key::Type("Shape"), unit, Key::Otherwise],
            "no handler for `Dot` of type `Shape` at `[0]`",
        ),
        (
            pretty(&[Some(1)]).tree(),
            &[Key::Name("Option::Some"), Key::Name("Some"), Key::Type("Option"), tuple],
            "no handler for `Some` of type `Option` at `[0]`",
        ),
        (
            pretty(&[Id(1)]).tree(),
            &[Key::Name("Id"), tuple, Key::Otherwise],
            "no handler for `Id` at `[0]`",
        ),
        (
            debug(&[Shape::Circle { radius: 1 }]).tree(),
            &[Key::Type("Circle"), Key::Kind(Kind::Struct, "struct"), Key::Otherwise],
            "no handler for `Circle` at `[0]`",
        ),
        (
            pretty(&[None::<u8>]).tree(),
            &[Key::Name("None"), Key::Otherwise],
            "no handler for `None` of type `Option` at `[0]`",
        ),
    ];
    for (tree, keys, error) in &cases {
        for write in [in_rust, in_lua] {
            for first in 0..keys.len() {
                assert_eq!(write(tree, &keys[first..]).unwrap(), "[0]", "{error}, from {first}");
            }
            assert_eq!(write(tree, &[Key::Name("Other::Dot")]).unwrap_err(), *error);
        }
    }
}

#[test]
fn each_kind_has_its_handler_and_its_name() {
    let cases = [
        (pretty(&[(1, 2)]).tree(), Kind::Tuple, "tuple"),
        (pretty(&[BTreeSet::from([1])]).tree(), Kind::Set, "set"),
        (pretty(&[BTreeMap::from([(1, 2)])]).tree(), Kind::Map, "map"),
        (pretty(&["a"]).tree(), Kind::String, "string"),
        (pretty(&['a']).tree(), Kind::Char, "string"),
        (pretty(&[1.5]).tree(), Kind::Number, "number"),
        (pretty(&[u128::MAX]).tree(), Kind::Number, "number"),
        (pretty(&[true]).tree(), Kind::Bool, "boolean"),
        (pretty(&[1]).redact("[0]", "<x>").unwrap().tree(), Kind::Marker, "marker"),
        (pretty(&[std::net::Ipv4Addr::LOCALHOST]).tree(), Kind::Text, "text"),
        (pretty(&[from_fn(|p| p.doc(&Doc::text("a")))]).tree(), Kind::Doc, "doc"),
        (pretty(&[Id(1)..Id(5)]).tree(), Kind::Sequence, "sequence"),
    ];
    for (tree, kind, in_scripts) in &cases {
        for write in [in_rust, in_lua] {
            let keys = [Key::Otherwise, Key::Kind(*kind, in_scripts)];
            assert_eq!(write(tree, &keys).unwrap(), "[1]", "{kind:?}");
        }
        let error = |name: &str| Err(format!("no handler for a node of kind `{name}` at `[0]`"));
        assert_eq!(in_rust(tree, &[]), error(&format!("{kind:?}")));
        assert_eq!(in_lua(tree, &[]), error(in_scripts));
    }
}

#[test]
fn a_leaf_taken_out_of_its_node_loses_its_spelling_in_lua_only() {
    let cases = [
        (pretty(&['a']).tree(), "'a'", "\"a\""),
        (pretty(&[255]).hex().tree(), "0xff", "255"),
        (pretty(&["a"]).tree(), "\"a\"", "\"a\""),
    ];
    for (tree, spelling, as_lua_value) in &cases {
        let child = tree.root().child(0).unwrap();
        assert_eq!(Writer::new().write(child).unwrap().to_string(), *spelling);
        assert_eq!(run(tree, "W.make {}(doc[1])").unwrap(), *as_lua_value);
        assert_eq!(run(tree, "W.make {}:write_children(doc)").unwrap(), *spelling);
        assert_eq!(run(tree, "W.make {}:layout(doc)").unwrap(), format!("[{spelling}]"));
    }
    let error = run(&pretty(&[1]).tree(), "W.strict {}(doc[1])").unwrap_err();
    assert_eq!(error, "no handler for a node of kind `number`");
}
