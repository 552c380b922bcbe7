//! The `doclayout` module, as scripts use it.

mod support;

use genpretty_lua::mlua::{Function, IntoLua, Lua, LuaOptions, StdLib, Table, Value};
use support::cases::check_cases;

fn lua() -> Lua {
    let lua = Lua::new();
    genpretty_lua::preload(&lua).unwrap();
    lua.load("L = require 'doclayout'").exec().unwrap();
    lua
}

/// What `tostring` makes of an expression.
#[track_caller]
fn eval(expression: &str) -> String {
    lua().load(format!("return tostring({expression})")).eval().unwrap()
}

/// The first line of the error that a script raises.
#[track_caller]
fn error(script: &str) -> String {
    let error = lua().load(script).set_name("@test.lua").exec().unwrap_err().to_string();
    error.lines().next().unwrap().trim_start_matches("runtime error: ").into()
}

fn to_lua(lua: &Lua, term: &serde_json::Value) -> Value {
    match term.as_array() {
        Some(parts) => parts.iter().map(|part| to_lua(lua, part)).collect::<Vec<_>>().into_lua(lua),
        None if term.is_string() => term.as_str().into_lua(lua),
        None => term.as_i64().into_lua(lua),
    }
    .unwrap()
}

#[test]
fn two_paragraphs_at_two_widths() {
    let doc = "((L.literal 'Line' + 'One') // (L.literal 'Line' + 'Two'))";
    assert_eq!(eval(doc), "Line One\n\nLine Two");
    assert_eq!(eval(&format!("{doc}:render(5)")), "Line\nOne\n\nLine\nTwo");
}

#[test]
fn layouts_are_those_of_pandoc() {
    let lua = lua();
    let layout: Table = lua.globals().get("L").unwrap();
    let build: Function = lua.load(include_str!("cases/build.lua")).eval().unwrap();
    let render: Function = layout.get("render").unwrap();
    check_cases("doclayout.jsonl", &[], |case| {
        let doc: Value = build.call((&layout, to_lua(&lua, &case["doc"]))).unwrap();
        render.call((doc, case["width"].as_i64())).unwrap()
    });
}

#[test]
fn every_function_answers_as_in_pandoc() {
    let lua = lua();
    lua.load("lines = {}; function print(line) lines[#lines + 1] = line end").exec().unwrap();
    lua.load(include_str!("cases/generators/functions.lua")).exec().unwrap();
    let ours: Vec<String> = lua.globals().get("lines").unwrap();
    let theirs: Vec<_> = include_str!("cases/functions.txt").lines().collect();
    assert_eq!(ours.len(), theirs.len());
    let differences = theirs.iter().zip(&ours).filter(|(theirs, ours)| theirs != ours);
    let mut differences: Vec<_> = differences.map(|(_, ours)| ours).collect();
    let meant = include_str!("cases/functions-differences.txt").lines();
    let mut meant: Vec<_> = meant.filter(|line| line.contains(" => ")).collect();
    differences.sort();
    meant.sort();
    assert_eq!(differences, meant);
}

#[test]
fn both_argument_orders_and_methods_agree() {
    for (calls, expected) in [
        (["L.nest(d, 2)", "L.nest(2, d)", "d:nest(2)"], "  a\n  b"),
        (["L.hang(d, 2, '- ')", "L.hang(2, '- ', d)", "d:hang(2, '- ')"], "- a\n  b"),
        (["L.hang('a\\nb', 1, 7)", "L.hang(1, '7', 'a\\nb')", "d:hang(1, 7)"], "7a\n b"),
        (["L.prefixed(d, '>')", "L.prefixed('>', d)", "d:prefixed '>'"], ">a\n>b"),
        (["L.inside(d, '<', '>')", "L.inside('<', '>', d)", "d:inside('<', '>')"], "<a\nb>"),
        (["L.lblock(d, 3)", "L.lblock(3, d)", "d:lblock(3)"], "a\nb"),
        (["L.cblock(d, 3)", "L.cblock(3, d)", "d:cblock(3)"], " a\n b"),
        (["L.rblock(d, 3)", "L.rblock(3, d)", "d:rblock(3.0)"], "  a\n  b"),
    ] {
        for call in calls {
            assert_eq!(
                eval(&format!("(function(d) return {call} end)(L.literal 'a' / 'b')")),
                expected
            );
        }
    }
}

#[test]
fn the_document_is_first_where_types_do_not_tell() {
    assert_eq!(eval("L.nest(1, 2)"), "  1");
    assert_eq!(eval("L.rblock(1, 3)"), "  1");
    assert_eq!(eval("L.prefixed('a', 'b')"), "ba");
    assert_eq!(eval("L.inside('a', 'b', 'c')"), "bac");
    assert_eq!(eval("L.inside('a', L.literal 'b', L.literal 'c')"), "bac");
}

#[test]
fn styles_and_links_show_only_in_ansi() {
    for (call, code) in [
        ("bold()", 1),
        ("italic()", 3),
        ("underlined()", 4),
        ("strikeout()", 9),
        ("fg 'red'", 31),
        ("bg 'cyan'", 46),
    ] {
        assert_eq!(eval(&format!("L.literal 'a':{call}")), "a");
        let ansi = eval(&format!("L.literal 'a':{call}:render(nil, 'ansi')"));
        assert_eq!(ansi, format!("\x1b[{code}ma\x1b[0m"));
    }
    assert_eq!(
        eval("L.link('\\27', 'u\\7'):render(80, 'ansi')"),
        "\x1b]8;;u%07\x1b\\^[\x1b]8;;\x1b\\"
    );
}

#[test]
fn bytes_that_are_not_utf8_are_kept() {
    assert_eq!(eval("L.parens 'a\\xFF':render() == '(a\\xFF)'"), "true");
}

#[test]
fn a_document_is_unequal_to_other_values() {
    assert_eq!(
        eval("L.literal 'a' == 'a' or L.empty == io.stdout or io.stdout == L.empty"),
        "false"
    );
}

#[test]
fn a_wrong_argument_is_named_with_its_line() {
    for (call, problem) in [
        ("L.nest('a', {})", "#2 'indent' to 'nest' (integer expected, got table)"),
        ("L.nest(1.5, 'a')", "#1 'indent' to 'nest' (number has no integer representation)"),
        ("L.hang(2, '-')", "#3 'doc' to 'hang' (Doc, string or number expected, got nil)"),
        ("L.empty .. true", "#2 'right' to '..' (Doc, string or number expected, got boolean)"),
        ("L.literal(L.cr)", "#1 'text' to 'literal' (string expected, got Doc)"),
        ("L.concat(1)", "#1 'docs' to 'concat' (table expected, got number)"),
        (
            "L.concat { 1, false, 3 }",
            "#1 'docs[2]' to 'concat' (Doc, string or number expected, got boolean)",
        ),
        (
            "L.parens(io.stdin)",
            "#1 'doc' to 'parens' (Doc, string or number expected, got userdata)",
        ),
        ("L.vfill '\\xFF'", "#1 'border' to 'vfill' (string is not UTF-8)"),
        (
            "L.cr:render(1, 'html')",
            "#3 'style' to 'render' (one of plain, ansi expected, got \"html\")",
        ),
        (
            "L.blanklines(1 << 40)",
            "#1 'count' to 'blanklines' (at most 32767 expected, got 1099511627776)",
        ),
        ("L.lblock('a', 32768)", "#2 'width' to 'lblock' (at most 32767 expected, got 32768)"),
        (
            "L.update_column('a', -1)",
            "#2 'column' to 'update_column' (at least 0 expected, got -1)",
        ),
    ] {
        assert_eq!(
            error(&format!("\n\nreturn {call}")),
            format!("test.lua:3: bad argument {problem}")
        );
    }
    assert!(eval("select(2, pcall(L.parens))").contains(":1: bad argument #1 'doc' to 'parens'"));
}

#[test]
fn no_arguments_make_any_function_panic() {
    let script = r#"
        local values = table.pack(nil, true, 0, -1, math.mininteger, math.maxinteger, 0/0, 'red',
            '\xFF\n', {}, { {} }, print, io.stdout, L.empty, L.lblock('a', 0), L.space)
        local calls = 0
        for _, f in pairs(L) do
            for n = 0, type(f) == 'function' and values.n ^ 2 - 1 or -1 do
                local a, b = values[n % values.n + 1], values[n // values.n + 1]
                local ok, result = pcall(f, a, b, values[n % 7 * 2 + 1])
                assert(ok or tostring(result):find 'bad argument', tostring(result))
                assert(tostring(result))
                calls = calls + 1
            end
        end
        return calls
    "#;
    assert_eq!(lua().load(script).eval::<usize>().unwrap(), 36 * 16 * 16);
}

#[test]
fn what_would_not_fit_in_memory_is_refused() {
    assert_eq!(
        error("local d = L.cr; while true do d = d .. d end"),
        "test.lua:1: the document of '..' is larger than 256 MiB"
    );
    let lines = "local d = L.literal 'a\\n'; for _ = 1, 14 do d = d .. d end";
    assert_eq!(
        error(&format!("{lines}; d:prefixed(('>'):rep(1 << 20)):render()")),
        "test.lua:1: the output of 'render' is larger than 256 MiB"
    );
    assert_eq!(
        error(&format!("{lines}; d:prefixed(('>'):rep(1 << 20)):height()")),
        "test.lua:1: the text of 'height' is larger than 256 MiB"
    );
    assert_eq!(
        error(&format!("{lines}; for _ = 1, 100 do d = d:bold() end; d:lblock(1)")),
        "test.lua:1: the content of 'lblock' is larger than 1 MiB"
    );
}

#[test]
fn depth_is_no_danger() {
    let deep = "local d = L.literal 'a'; for _ = 1, 50000 do d = d:parens():nest(0) end";
    let script = format!("{deep}; local n = #d:render(); d = nil; collectgarbage(); return n");
    assert_eq!(lua().load(script).eval::<usize>().unwrap(), 100_001);
    assert!(error("local function f() return L.parens(f()) end; f()").contains("stack overflow"));
}

#[test]
fn small_dead_documents_are_collected() {
    let lua = lua();
    lua.load("for _ = 1, 300000 do L.cr:nest(1) end").exec().unwrap();
    assert!(lua.used_memory() < 6 << 20, "{}", lua.used_memory());
}

#[test]
fn a_state_without_require_is_refused() {
    let lua = Lua::new_with(StdLib::STRING, LuaOptions::new()).unwrap();
    let error = genpretty_lua::preload(&lua).unwrap_err().to_string();
    assert!(error.contains("no 'package' library"), "{error}");
}
