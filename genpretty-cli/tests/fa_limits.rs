//! What `genpretty fa` does with input that asks for too much.

use self::fa_support::{fa, fail, succeed};

mod fa_support;

/// A file with one state, which is the start, and then these elements.
fn jff(elements: &str) -> String {
    format!("<structure><type>fa</type><state id='0'><initial/></state>{elements}</structure>")
}

#[track_caller]
fn assert_past(args: &[&str], input: &str, limit: &str) {
    let message = fail(args, input);
    assert!(
        message.ends_with(&format!("past the limit of {limit}; --limit raises it")),
        "{message}"
    );
}

#[test]
fn a_file_has_limits_that_rise_with_the_flag() {
    let blank_lines = format!("| a\n> p | p{}", "\n".repeat(1 << 22));
    assert_past(&["run", "-", "a"], &blank_lines, "4194304 bars and lines");
    assert_eq!(succeed(&["run", "-", "a", "--limit", "17000000"], &blank_lines), "reject a\n");
    let headings = String::from_iter((0..3000).map(|n| format!("\t{n}")));
    let short_rows = String::from_iter((0..3000).map(|n| format!("q{n}\n")));
    assert_past(&["show", "-"], &format!("{headings}\n>p\tp\n{short_rows}"), "4194304 cells");
    assert_past(&["show", "-"], &" ".repeat((64 << 20) + 1), "67108864 bytes");
    assert_past(
        &["show", "-"],
        &format!("| 1..=2048\n> p | {}", "p,".repeat(1025)),
        "2097152 moves",
    );
}

#[test]
fn xml_may_be_deep_but_not_crowded() {
    let accepted = |elements: &str| succeed(&["run", "-", ""], jff(elements)) == "reject ε\n";
    assert!(accepted(&("<a>".repeat(100_000) + &"</a>".repeat(100_000))));
    assert!(accepted(&format!("<note><text>{}</text></note>", "=".repeat(200))));
    let tag =
        |count| format!("\n<a {}/>", String::from_iter((0..count).map(|n| format!("a{n}='' "))));
    assert!(accepted(&tag(100)));
    assert_eq!(
        fail(&["show", "-"], jff(&tag(101))),
        "line 2: there are more than 100 attributes in one tag"
    );
    assert_eq!(
        fail(&["show", "-"], jff(&"<a xmlns:b='c'/>".repeat(101))),
        "line 1: there are more than 100 namespaces"
    );
}

#[test]
fn long_names_count_towards_the_output() {
    let (long, limit) = ("p".repeat(100_000), "268435456 bytes");
    let every_cell = format!("| 1..=3000\n> {long} | {long}");
    assert_past(&["show", "-"], &every_cell, limit);
    assert_past(&["run", "-", "--trace", &"1 ".repeat(3000)], &every_cell, limit);
    let rows = String::from_iter((0..3000).map(|n| format!("q{n} | q{}\n", (n + 1) % 3000)));
    assert_past(&["show", "-"], &format!("| a\n> {long} | q0\n{rows}"), limit);
    for command in [&["show", "-", "--to", "dot"][..], &["regex", "-"]] {
        assert_past(command, &format!("| {long}\n>* {rows}"), limit);
    }
}

#[test]
fn a_trace_has_a_limit() {
    let args = |limit| ["run", "--regex", "aaa", "aaa", "--trace", "--limit", limit];
    assert!(succeed(&args("4"), "").starts_with("accept aaa\n"));
    assert_past(&args("3"), "", "3 states");
}

#[test]
fn messages_do_not_fill_the_screen() {
    let message = fail(&["show", "-"], format!("| a\n> p | {}", "é".repeat(10_000)));
    assert!(message.len() < 500 && message.ends_with("éé, which has no row"));
    let twins = String::from_iter((1..100).map(|id| format!("<state id='{id}' name='q0'/>")));
    let warnings = fa(&["run", "-", ""], jff(&twins)).stderr;
    assert_eq!(warnings.lines().nth(20), Some("warning: standard input: and 79 more"));
}
