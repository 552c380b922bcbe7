//! Runs `genpretty fa`.

#![allow(dead_code, reason = "each test file uses a part")]

use std::io::Write;
use std::process::{Command, Stdio};

pub(crate) struct Outcome {
    pub(crate) code: Option<i32>,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

pub(crate) fn command(args: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_genpretty"));
    command.arg("fa").args(args).env_remove("COLUMNS");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

pub(crate) fn fa(args: &[&str], input: impl AsRef<[u8]>) -> Outcome {
    let mut child = command(args).spawn().unwrap();
    // The command may end without reading.
    let _ = child.stdin.take().unwrap().write_all(input.as_ref());
    let output = child.wait_with_output().unwrap();
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap());
    Outcome { code: output.status.code(), stdout, stderr }
}

#[track_caller]
pub(crate) fn succeed(args: &[&str], input: impl AsRef<[u8]>) -> String {
    let shown = String::from_utf8_lossy(input.as_ref()).into_owned();
    let outcome = fa(args, input);
    assert_eq!(outcome.code, Some(0), "{}{shown}", outcome.stderr);
    outcome.stdout
}

/// The message of a command that must fail and print nothing else.
#[track_caller]
pub(crate) fn fail(args: &[&str], input: impl AsRef<[u8]>) -> String {
    let outcome = fa(args, input);
    assert_eq!((outcome.code, &*outcome.stdout), (Some(2), ""), "{}", outcome.stderr);
    let message = outcome.stderr.trim_end().strip_prefix("error: ").expect(&outcome.stderr);
    message.trim_start_matches("standard input: ").into()
}
