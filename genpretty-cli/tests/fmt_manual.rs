//! What the manual and `--help` say of `genpretty fmt` is true.

mod fmt_support;

use std::fs;
use std::path::Path;

use fmt_support::run;

/// The arguments of a command line that quotes only whole words without spaces.
fn arguments(flags: &str) -> Vec<&str> {
    flags.split_whitespace().map(|word| word.trim_matches('\'')).collect()
}

/// A block that starts with a command has that command's output for the block before it.
#[test]
fn the_examples_of_the_manual_are_real() {
    let page = Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs/command.md");
    let page = fs::read_to_string(page).unwrap();
    let blocks = page.split("```text\n").skip(1);
    let blocks: Vec<_> = blocks.map(|rest| rest.split_once("```").unwrap().0).collect();
    assert!(blocks.len() >= 16);
    for example in blocks.chunks(2) {
        let (command, expected) = example[1].split_once('\n').unwrap();
        let flags = command.strip_prefix("$ genpretty fmt").unwrap();
        let output = run(&arguments(flags), example[0].as_bytes());
        assert_eq!(String::from_utf8_lossy(&output.stdout), expected, "{command}");
        assert_eq!(String::from_utf8_lossy(&output.stderr), "", "{command}");
    }
}

#[test]
fn the_commands_and_selectors_of_the_help_are_accepted() {
    let help = String::from_utf8(run(&["--help"], b"").stdout).unwrap();
    let section = |title: &str| {
        let (_, rest) = help.split_once(title).unwrap();
        let lines = rest.lines().take_while(|line| !line.is_empty());
        let lines: Vec<_> = lines.map(str::trim).collect();
        assert!(lines.len() >= 5, "{title}");
        lines
    };
    for line in section("Examples:\n") {
        let (_, rest) = line.split_once("genpretty fmt").unwrap();
        let mut flags = arguments(rest.split("  ").next().unwrap());
        flags.retain(|word| !word.starts_with("app."));
        assert!(run(&flags, b"").status.success(), "{line}");
    }
    for line in section("Selectors:\n") {
        // The last column is the meaning.
        let (selectors, _) = line.rsplit_once("  ").unwrap();
        for selector in selectors.split("  ").map(str::trim).filter(|it| !it.is_empty()) {
            assert!(run(&["--redact", selector], b"").status.success(), "{selector}");
        }
    }
}
