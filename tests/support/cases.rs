//! The worked cases of the document vocabularies.

use std::path::PathBuf;

use serde_json::Value;

/// Checks that `render` gives each case's `out`, spaces at the ends of lines aside, except on the
/// lines numbered in `known`. The file is in `tests/cases`, or in the folder that
/// `GENPRETTY_CASES` names.
#[track_caller]
pub fn check_cases(file: &str, known: &[usize], mut render: impl FnMut(&Value) -> String) {
    let (folder, known) = match std::env::var_os("GENPRETTY_CASES") {
        Some(folder) => (folder, &[][..]),
        None => (concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases").into(), known),
    };
    let cases = std::fs::read_to_string(PathBuf::from(folder).join(file)).unwrap();
    let mut misses = Vec::new();
    for (number, line) in (1..).zip(cases.lines()) {
        let case: Value = serde_json::from_str(line).unwrap();
        let text = render(&case);
        let lines: Vec<_> = text.split('\n').map(|line| line.trim_end_matches(' ')).collect();
        if case["out"] != lines.join("\n") {
            println!("{line}\n   line {number} gives {text:?}");
            misses.push(number);
        }
    }
    let total = cases.lines().count();
    assert!(total > 0 && misses == known, "{} of {total} cases differ", misses.len());
}
