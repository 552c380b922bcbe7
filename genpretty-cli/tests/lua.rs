//! `genpretty lua`, end to end.

use std::fs::File;
use std::process::{Command, Stdio};

/// The exit code, output and error of a script called `a.lua`.
fn run(script: impl AsRef<[u8]>, arguments: &[&str], read: bool) -> (Option<i32>, Vec<u8>, String) {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("a.lua"), script).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_genpretty"));
    command.arg("lua").args(arguments).current_dir(folder.path());
    command.stdin(File::open(folder.path().join("a.lua")).unwrap());
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take_if(|_| !read));
    let output = child.wait_with_output().unwrap();
    (output.status.code(), output.stdout, String::from_utf8(output.stderr).unwrap())
}

#[track_caller]
fn output(script: impl AsRef<[u8]>, arguments: &[&str]) -> Vec<u8> {
    let (code, output, error) = run(script, arguments, true);
    assert_eq!((code, &*error), (Some(0), ""));
    output
}

#[test]
fn it_has_doclayout_and_the_arguments() {
    let script = "local doc = require 'doclayout'
        local d = (doc.literal 'Line' + 'One') // (doc.literal 'Line' + 'Two')
        io.write('1 ') print(d) print(d:render(5)) print(arg[0], #arg, ...)";
    assert_eq!(
        String::from_utf8(output(script, &["a.lua", "--help", "é"])).unwrap(),
        "1 Line One\n\nLine Two\nLine\nOne\n\nLine\nTwo\na.lua\t2\t--help\té\n"
    );
}

#[test]
fn scripts_as_they_are_saved() {
    let script = "\u{feff}#!/usr/bin/env -S genpretty lua\r\nprint 'é'\r\n";
    assert_eq!(output(script, &["a.lua"]), "é\n".as_bytes());
    let wide: Vec<u8> = script.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(output(wide, &["a.lua"]), "é\n".as_bytes());
    assert_eq!(output(b"print '\xe9'", &["a.lua"]), b"\xe9\n");
}

#[test]
fn errors_name_their_place() {
    for (script, file, expected) in [
        (
            "#!x\nrequire('doclayout').nest('a', {})",
            "a.lua",
            "a.lua:2: bad argument #2 'indent' to 'nest'",
        ),
        ("\nlocal = 1", "a.lua", "a.lua:2:"),
        ("local function f() return 1 + f() end f()", "a.lua", "stack overflow"),
        ("\nio.stdout:write(1, {})", "a.lua", "a.lua:2: bad argument #2 to 'write'"),
        ("\nerror 'no'", "-", "standard input:2: no"),
        ("", "b.lua", "cannot read b.lua"),
    ] {
        let (code, _, error) = run(script, &[file], true);
        assert!(
            code == Some(2) && error.starts_with("error: ") && error.contains(expected),
            "{error}"
        );
    }
}

#[test]
fn a_closed_pipe_ends_the_script_quietly() {
    for write in ["print 'y'", "io.write 'y'", "io.stdout:write 'y'"] {
        let script = format!("while true do {write} end");
        assert_eq!(run(script, &["a.lua"], false), (Some(0), Vec::new(), String::new()));
    }
}

#[test]
fn a_script_may_come_from_standard_input() {
    assert_eq!(output("io.write(arg[0]):write(...) print(nil, 1)", &["-", "a"]), b"-anil\t1\n");
}

#[test]
fn the_heap_has_a_limit() {
    let arguments = ["--max-heap-bytes", "1000000", "a.lua"];
    assert_eq!(output("print(#('a'):rep(300000))", &arguments), b"300000\n");
    let doc = "require 'doclayout'.literal(('a'):rep(1000))";
    for script in [
        "local t = {} while true do t[#t + 1] = {} end",
        &format!("local d = {doc} for _ = 1, 11 do d = d .. d end d:render()"),
    ] {
        let (code, _, error) = run(script, &arguments, true);
        let cause = "Lua's heap is past the limit of 1000000 bytes; --max-heap-bytes raises it";
        assert_eq!((code, error), (Some(2), format!("error: a.lua: {cause}\n")));
    }
}
