//! What the environment does to a stream that is no terminal, seen from outside the process.

use std::process::Command;

use genpretty::doclayout::{bold, hsep};
use genpretty::output::Printers;
use genpretty::{Stream, pretty};

/// What the tests below run in a process of its own. It prints one field for each of them.
#[test]
fn child() {
    let message = hsep([bold("one"), "two\x07".into()]);
    let fields = [
        format!("{:?}", Stream::Stderr.width()),
        Printers::for_stream(Stream::Stderr).render(&message),
        pretty(&(10, 20)).color(false).for_stream(Stream::Stderr).to_string(),
        format!("{} {}", pretty(&(10, 20)), Printers::plain().render(&message)),
    ];
    eprint!("{}", fields.join("|"));
}

fn run(variables: &[(&str, &str)]) -> [String; 4] {
    let mut command = Command::new(std::env::current_exe().unwrap());
    for name in ["NO_COLOR", "CLICOLOR", "CLICOLOR_FORCE", "COLUMNS"] {
        command.env_remove(name);
    }
    command.args(["child", "--exact", "--nocapture"]).envs(variables.iter().copied());
    let text = String::from_utf8(command.output().unwrap().stderr).unwrap();
    Vec::from_iter(text.split('|').map(String::from)).try_into().unwrap()
}

#[test]
fn columns_is_the_width_without_a_terminal() {
    let [width, printed, view, _] = run(&[("COLUMNS", "6")]);
    assert_eq!([width, printed, view], ["Some(6)", "one\ntwo\x07", "(\n    10,\n    20\n)"]);
    assert_eq!(run(&[])[0], "None");
    for unusable in ["", "0", "-1", "wide", "99999999999999999999999"] {
        assert_eq!(run(&[("COLUMNS", unusable)]), run(&[]), "{unusable}");
    }
}

#[test]
fn a_pipe_gets_plain_printers_unless_colour_is_forced() {
    assert_eq!(run(&[])[1], "one two\x07");
    assert_eq!(run(&[("CLICOLOR_FORCE", "1")])[1], "\x1b[1mone\x1b[0m two^G");
    assert_eq!(run(&[("CLICOLOR_FORCE", "0")])[1], "one two\x07");
    assert_eq!(run(&[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")])[1], "one two\x07");
}

#[test]
fn text_that_names_no_stream_ignores_the_environment() {
    assert_eq!(run(&[("COLUMNS", "6"), ("CLICOLOR_FORCE", "1")])[3], "(10, 20) one two\x07");
}
