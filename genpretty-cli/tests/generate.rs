//! `genpretty completions`, `genpretty man`, and the examples in `--help`.

use std::process::Command;

#[track_caller]
fn genpretty(args: &[&str]) -> String {
    let output = Command::new(env!("CARGO_BIN_EXE_genpretty")).args(args).output().unwrap();
    assert_eq!((output.status.code(), &*output.stderr), (Some(0), &[][..]));
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn each_shell_gets_the_subcommands_and_their_flags() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = genpretty(&["completions", shell]);
        for word in ["genpretty", "determinize", "renumber", "redact", "max-heap-bytes"] {
            assert!(script.contains(word), "{shell} lacks {word}");
        }
    }
}

#[test]
fn the_manual_has_a_section_for_each_subcommand() {
    let page = genpretty(&["man"]);
    assert!(page.contains("\n.TH GENPRETTY 1 "));
    for (name, text) in [
        ("FMT", r"\-\-redact"),
        ("FA", "\n.nf\n           a       b    eps\n"),
        ("FA RUN", r"\-\-words"),
        ("LUA", r"\-\-max\-heap\-bytes"),
    ] {
        let (_, rest) = page.split_once(&format!("\n.SH \"GENPRETTY {name}\"\n")).expect(name);
        let section = rest.split("\n.SH ").next().unwrap();
        assert!(section.contains(text), "{section}");
    }
}

#[test]
fn long_help_has_examples_and_short_help_does_not() {
    let subcommands = ["show", "run", "determinize", "minimize", "equiv", "regex"];
    let paths = subcommands.map(|name| vec!["fa", name]).into_iter().chain([vec![], vec!["fa"]]);
    for path in paths {
        let help = |flag| genpretty(&[&path[..], &[flag]].concat());
        let long = help("--help");
        let (_, examples) = long.split_once("Examples:\n").unwrap();
        assert!(examples.contains(&format!("genpretty {}", path.join(" "))), "{path:?}");
        assert!(!help("-h").contains("Examples:"), "{path:?}");
    }
}
