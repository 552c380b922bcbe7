//! The Lua writers of the `pandoc` example.

#[path = "../examples/pandoc/document.rs"]
mod document;

use std::io::Write;
use std::process::{Command, Stdio};

use document::{Pandoc, write};

fn sample() -> Pandoc {
    serde_json::from_str(include_str!("../examples/pandoc/sample.json")).unwrap()
}

#[test]
fn formats() {
    for format in ["html", "links", "markdown"] {
        insta::assert_snapshot!(format, write(&sample(), format, 72).unwrap());
    }
}

#[test]
fn real_pandoc_reads_the_markdown_back() {
    for width in [1, 12, 30, 72, 1000] {
        let mut pandoc = Command::new("pandoc");
        pandoc
            .args(["-f", "commonmark", "-t", "json"])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped());
        let Ok(mut child) = pandoc.spawn() else {
            // The harness does not capture this, so it shows.
            return writeln!(std::io::stderr(), "skipped: pandoc is not installed").unwrap();
        };
        child
            .stdin
            .take()
            .unwrap()
            .write_all(write(&sample(), "markdown", width).unwrap().as_bytes())
            .unwrap();
        let again: Pandoc =
            serde_json::from_slice(&child.wait_with_output().unwrap().stdout).unwrap();
        assert_eq!(genpretty::diff(&sample(), &again).to_string(), "", "at width {width}");
    }
}
