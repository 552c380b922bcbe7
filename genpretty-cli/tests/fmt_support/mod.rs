//! Runs `genpretty fmt`.

#![allow(dead_code, reason = "each test file uses a part")]

use std::io::Write;
use std::process::{Child, Command, Output, Stdio};

pub(crate) fn spawn(arguments: &[&str]) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_genpretty"));
    command.arg("fmt").args(arguments).env_remove("CLICOLOR_FORCE").env_remove("COLUMNS");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

pub(crate) fn run(arguments: &[&str], input: &[u8]) -> Output {
    let mut child = spawn(arguments);
    let mut stdin = child.stdin.take().unwrap();
    std::thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(input));
        child.wait_with_output().unwrap()
    })
}

/// The output for some input, which has to come without a warning and to be its own output.
#[track_caller]
pub(crate) fn fmt_bytes(flags: &str, input: &[u8]) -> Vec<u8> {
    let arguments: Vec<&str> = flags.split_whitespace().collect();
    let first = run(&arguments, input);
    assert_eq!((first.status.code(), &*String::from_utf8_lossy(&first.stderr)), (Some(0), ""));
    let second = run(&arguments, &first.stdout).stdout;
    let [once, twice] = [&first.stdout, &second].map(|bytes| String::from_utf8_lossy(bytes));
    let change = once.lines().zip(twice.lines()).position(|(a, b)| a != b).unwrap_or(0);
    let near = |text: &str| {
        text.lines().skip(change.saturating_sub(4)).take(10).collect::<Vec<_>>().join("\n")
    };
    assert!(
        first.stdout == second,
        "a second run with `{flags}` changes\n{}\ninto\n{}",
        near(&once),
        near(&twice)
    );
    first.stdout
}

#[track_caller]
pub(crate) fn fmt(flags: &str, input: &str) -> String {
    String::from_utf8(fmt_bytes(flags, input.as_bytes())).unwrap()
}

/// The output and the warnings for some input.
#[track_caller]
pub(crate) fn fmt_and_warnings(flags: &str, input: &str) -> (String, String) {
    let output = run(&flags.split_whitespace().collect::<Vec<_>>(), input.as_bytes());
    assert_eq!(output.status.code(), Some(0));
    (String::from_utf8(output.stdout).unwrap(), String::from_utf8(output.stderr).unwrap())
}

/// Each line of a text with a prefix, which is made from its index.
pub(crate) fn prefixed(text: &str, prefix: impl Fn(usize) -> String) -> String {
    text.lines().enumerate().map(|(index, line)| format!("{}{line}\n", prefix(index))).collect()
}
