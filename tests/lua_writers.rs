//! Writers in Lua, over Rust values.

mod support;

use std::collections::BTreeMap;

use genpretty::{Pretty, Tree, debug, pretty};
use genpretty_lua::mlua::Lua;

#[derive(Debug, Pretty)]
enum Inline {
    Str(&'static str),
    Emph(Vec<Inline>),
    Link { name: &'static str, path: u64 },
}

fn sample() -> Vec<Inline> {
    vec![Inline::Str("a\"\n"), Inline::Emph(vec![Inline::Link { name: "n", path: u64::MAX }])]
}

/// Runs `body` as line 2 of a script, inside `Writer(doc)`, with the module as `W`.
fn run(tree: &Tree, body: &str) -> Result<String, String> {
    let lua = Lua::new();
    genpretty_lua::preload(&lua).unwrap();
    let script = format!("local W = require 'genpretty.writer' function Writer(doc)\n{body}\nend");
    lua.load(script).set_name("@w.lua").exec().unwrap();
    genpretty_lua::write(&lua, tree, ())
        .map(|doc| doc.to_string())
        .map_err(|error| error.to_string())
}

#[test]
fn without_handlers_it_is_the_default_layout() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..100 {
        let value = vec![support::Value::random(&mut rng, 4)];
        assert_eq!(
            run(&pretty(&value).tree(), "return W.make{}(doc)").unwrap(),
            pretty(&value).to_string()
        );
    }
}

#[test]
fn nodes_are_tables_of_their_own_fields() {
    let body = "local link = doc[2][1][1]
        return table.concat({ #doc, doc[1][1], link.name, W.text(link.path), W.name(link), W.type(link),
            W.kind(link), W.path(link), tostring(doc[1]) }, '|')";
    assert_eq!(
        run(&pretty(&sample()).tree(), body).unwrap(),
        "2|a\"\n|n|18446744073709551615|Link|Inline|struct|[1][0]|Str(\"a\\\"\\n\")"
    );
    let map = BTreeMap::from([(false, (1.5, -2)), (true, (0.0, 3))]);
    let body = "local all = '' for k, v in pairs(doc) do all = all .. tostring(k) .. v[1] end return all .. doc[true][2]";
    assert_eq!(run(&pretty(&map).tree(), body).unwrap(), "false1.5true0.03");
}

#[test]
fn handlers_variants_and_redaction() {
    let body = "local base = W.strict{
            list = function(node, w) return w:write_children(node, ' ') end,
            Inline = function(node) return '?' .. W.name(node) end,
            Emph = function(node, w) return '*' .. w(node[1]) .. '*' end,
        }
        local linked = base:variant{ Link = function(node, w) return w:write_as(base, node) .. node.name end }
        return base(doc) / linked(doc)";
    assert_eq!(run(&pretty(&sample()).tree(), body).unwrap(), "?Str *?Link*\n?Str *?Linkn*");
    let tree = debug(&sample()).redact(".**.path", "[x]").unwrap().tree();
    let body = "return W.make{ string = function(text) return #text end }(doc)";
    assert_eq!(run(&tree, body).unwrap(), "[Str(3), Emph([Link { name: 1, path: [x] }])]");
}

#[test]
fn mistakes_are_errors_that_name_the_place() {
    let tree = pretty(&sample()).tree();
    for (body, expected) in [
        (
            "return W.strict{ list = function(n, w) return w:layout(n) end }(doc)",
            "no handler for `Str` of type `Inline` at `[0]`",
        ),
        (
            "return W.make{ Link = function() end }(doc)",
            "bad result of the handler 'Link' at `[1][0]` (Doc, string or number expected, got nil)",
        ),
        (
            "W.make{}({})",
            "w.lua:2: bad argument #1 'node' to 'writer' (node, string, number or boolean expected, got table)",
        ),
        (
            "W.make{ Link = 1 }",
            "w.lua:2: bad argument #1 'handlers' to 'make' (functions by name expected, got a number at Link)",
        ),
        (
            "W.make{}:write_children(doc, {})",
            "w.lua:2: bad argument #2 'separator' to 'write_children'",
        ),
        ("W.name('a')", "w.lua:2: bad argument #1 'node' to 'name' (node expected, got string)"),
        ("return {}", "bad result of 'Writer'"),
    ] {
        let error = run(&tree, body).unwrap_err();
        assert!(error.contains(expected), "{error}");
    }
    let lua = Lua::new();
    genpretty_lua::preload(&lua).unwrap();
    assert!(
        genpretty_lua::write(&lua, &tree, ())
            .unwrap_err()
            .to_string()
            .contains("no global function 'Writer'")
    );
    lua.load("function Writer(doc) kept = doc return '' end").exec().unwrap();
    assert!(genpretty_lua::write(&lua, &tree, ()).unwrap().is_empty());
    assert!(
        lua.load("return tostring(kept)")
            .exec()
            .unwrap_err()
            .to_string()
            .contains("used after its Writer returned")
    );
}

#[test]
fn deep_values_and_runaway_handlers_on_a_small_stack() {
    support::on_small_stack(|| {
        let deep = (0..20_000).fold(Inline::Str("x"), |inner, _| Inline::Emph(vec![inner]));
        let tree = pretty(&*std::mem::ManuallyDrop::new(deep)).tree();
        let body = "return W.make{ Emph = function(n, w) return '*' .. w(n[1][1]) end }(doc)";
        assert!(run(&tree, body).unwrap().starts_with(&"*".repeat(20_000)));
        let runaway = "return W.make{ default = function(n, w) return w(n) end }(doc)";
        assert!(run(&tree, runaway).unwrap_err().contains("stack overflow"));
    });
}

#[test]
fn a_scripts_globals_do_not_reach_the_module() {
    let body = "type, pairs, table, require = 'article' return W.make{}(doc)";
    assert_eq!(run(&pretty(&[Some(1)]).tree(), body).unwrap(), "[Some(1)]");
}
