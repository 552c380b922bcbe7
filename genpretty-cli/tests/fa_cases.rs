//! `genpretty fa` on real course files, which are in `../shared/cases/jflap` if they are there.

use std::collections::BTreeSet;
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use serde_json::Value;

use self::fa_support::{fa, succeed};

mod fa_support;

fn folder() -> Option<PathBuf> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared/cases/jflap");
    if !folder.is_dir() {
        #[allow(clippy::explicit_write, reason = "the test harness would hide `eprintln!`")]
        writeln!(io::stderr(), "skipped: there is no {}", folder.display()).unwrap();
        return None;
    }
    Some(folder)
}

fn verdicts(file: &[u8], words: &[&str]) -> Vec<bool> {
    let lines = succeed(&[&["run", "-"], words].concat(), file);
    lines.lines().map(|line| line.starts_with("accept ")).collect()
}

#[test]
fn every_expected_result_agrees() {
    let Some(folder) = folder() else { return };
    let cases = fs::read_to_string(folder.join("expected.jsonl")).unwrap();
    assert_ne!(cases, "");
    for line in cases.lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let texts = |key: &str| {
            Vec::from_iter(case[key].as_array().unwrap().iter().map(|text| text.as_str().unwrap()))
        };
        let name = case["file"].as_str().unwrap();
        let file = fs::read(folder.join(name)).unwrap();
        let minimal = succeed(&["minimize", "-", "--to", "jff"], &file);
        assert_eq!(minimal.matches("<state ").count(), case["minimal_complete_states"], "{name}");
        let labels = minimal.split("<read>").skip(1).filter_map(|rest| rest.split('<').next());
        assert_eq!(BTreeSet::from_iter(labels), BTreeSet::from_iter(texts("alphabet")), "{name}");

        let words = [texts("accept"), texts("reject")].concat();
        let expected = Vec::from_iter((0..words.len()).map(|at| at < texts("accept").len()));
        assert_eq!(verdicts(&file, &words), expected, "{name}");
        assert_eq!(verdicts(minimal.as_bytes(), &words), expected, "{name}");
    }
}

#[test]
fn every_finite_automaton_survives_each_format() {
    let Some(folder) = folder() else { return };
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let file = fs::read(&path).unwrap();
        if !String::from_utf8_lossy(&file).contains("<type>fa") {
            continue;
        }
        let table = succeed(&["show", "-"], &file);
        let jff = succeed(&["show", "-", "--to", "jff"], &table);
        assert_eq!(succeed(&["show", "-"], jff), table, "{}", path.display());
        let regex = succeed(&["regex", "-"], &file);
        assert_eq!(succeed(&["equiv", "-", "--regex", &regex], &file), "equivalent\n");
    }
}

#[test]
fn the_unusual_files_get_a_result_or_a_message() {
    let Some(folder) = folder() else { return };
    let read = |name: &str| fs::read(folder.join(name)).unwrap();
    for (name, what) in
        [("pushdown.jff", "a pushdown automaton"), ("turing.jff", "a Turing machine")]
    {
        let message = format!("error: standard input: this is {what}, not a finite automaton\n");
        assert_eq!(fa(&["show", "-"], read(name)).stderr, message);
    }
    for name in
        ["DFAIntersection2CON.jff", "DFA_withTrapState.jff", "RegExCon2.jff", "RegExCon3.jff"]
    {
        assert!(fa(&["show", "-"], read(name)).stderr.contains("read as JFLAP reads it"), "{name}");
    }
    assert_eq!(succeed(&["regex", "-"], read("phiRE.jff")), "∅\n");
    assert_eq!(verdicts(&read("RegExGTG.jff"), &["riirij", "rijrji", "r"]), [true, false, false]);
    assert!(succeed(&["show", "-"], read("RILinearGramNFACON.jff")).contains("│ ε "));
}
