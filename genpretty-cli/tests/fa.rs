//! The subcommands of `genpretty fa`.

use std::fs;

use self::fa_support::{command, fa, fail, succeed};

mod fa_support;

const ENDS_IN_AB: &str = "\
┌───────┬──────────┬──────┐
│ NFA   │ a        │ b    │
├───────┼──────────┼──────┤
│ →  q0 │ {q0, q1} │ {q0} │
│    q1 │ {}       │ {q2} │
│  * q2 │ {}       │ {}   │
└───────┴──────────┴──────┘
";

#[test]
fn run_gives_a_line_for_each_word() {
    assert_eq!(
        succeed(&["run", "-", "bab", "ba", "", "λ", "a\nb"], ENDS_IN_AB),
        "accept bab\nreject ba\nreject ε\nreject ε\nreject \"a\\nb\" ('\\n' is not in the alphabet)\n"
    );
    assert_eq!(succeed(&["run", "--regex", "-?1", "--", "-1", "11"], ""), "accept -1\nreject 11\n");
    assert_eq!(fail(&["run", "-"], ENDS_IN_AB), "no word to run; write \"\" for the empty word");
}

#[test]
fn run_traces() {
    let expected = "\
accept ab
+------+------+----------+-------+
| step | read | states   | final |
+------+------+----------+-------+
|    0 |      | {q0}     | no    |
|    1 | a    | {q0, q1} | no    |
|    2 | b    | {q0, q2} | yes   |
+------+------+----------+-------+
";
    assert_eq!(succeed(&["run", "-", "ab", "--trace", "--rules", "ascii"], ENDS_IN_AB), expected);
}

#[test]
fn determinize_names_states_by_their_sets() {
    let expected = "\
┌─────────────┬──────────┬──────────┐
│ DFA         │ a        │ b        │
├─────────────┼──────────┼──────────┤
│ →  {q0}     │ {q0, q1} │ {q0}     │
│    {q0, q1} │ {q0, q1} │ {q0, q2} │
│  * {q0, q2} │ {q0, q1} │ {q0}     │
└─────────────┴──────────┴──────────┘
";
    assert_eq!(succeed(&["determinize", "-"], ENDS_IN_AB), expected);
    assert_eq!(succeed(&["show", "-"], expected), expected);
    assert_eq!(
        succeed(&["show", "-", "--renumber"], expected),
        succeed(&["minimize", "-"], ENDS_IN_AB)
    );
}

#[test]
fn minimize_completes_a_dfa_and_keeps_its_names() {
    let partial = "DFA | a | b\n-> trap | x | y\n* x | - | -\n* y | - | -\n";
    let expected = "\
┌──────────┬───────┐
│ DFA      │ a..=b │
├──────────┼───────┤
│ →  trap  │ x     │
│  * x     │ trap' │
│    trap' │ trap' │
└──────────┴───────┘
";
    assert_eq!(succeed(&["minimize", "-", "--ranges"], partial), expected);
}

#[test]
fn equiv_answers_with_a_word_and_its_exit_code() {
    assert_eq!(succeed(&["equiv", "-", "--regex", "(b*a)+b"], ENDS_IN_AB), "equivalent\n");
    let outcome = fa(&["equiv", "-", "--regex", "[abc]*ab"], ENDS_IN_AB);
    let expected = "different: cab is accepted by `[abc]*ab` and rejected by standard input\n";
    assert_eq!((outcome.code, &*outcome.stdout), (Some(1), expected));
    assert_eq!(fail(&["equiv", "-"], ""), "equiv takes two machines, as files or --regex, not 1");
}

#[test]
fn regex_prints_an_expression() {
    assert_eq!(succeed(&["regex", "-"], ENDS_IN_AB), "(a|b)*ab\n");
}

#[test]
fn a_plus_that_may_be_a_union_gets_a_warning() {
    let warning = "warning: `(a+b)*`: `+` is read as \"one or more\"; for a union, write `|`\n";
    assert_eq!(fa(&["regex", "--regex", "(a+b)*"], "").stderr, warning);
    for regex in ["(ab+)*", r"a\+b", "a+b|c"] {
        assert_eq!(fa(&["regex", "--regex", regex], "").stderr, "");
    }
}

#[test]
fn errors_name_their_source() {
    assert_eq!(fail(&["show", "--regex", "a(b"], ""), "`a(b`: column 2: this `(` is not closed");
    let missing = fail(&["show", "missing.jff"], "");
    assert!(missing.starts_with("missing.jff: ") && !missing.contains("--regex"));
    assert!(fail(&["show", "a*b"], "").ends_with("a regular expression, put --regex before it"));
    assert_eq!(
        fail(&["minimize", "-", "--limit", "5"], ENDS_IN_AB),
        "the subset construction outgrew the size limit of 5 entries; --limit raises it"
    );
    assert_eq!(
        fail(&["show", "-", "--limit", "5"], ENDS_IN_AB),
        "the table is past the limit of 5 cells; --limit raises it"
    );
}

#[test]
fn an_output_file_is_whole_or_untouched() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    let (jff, png) = (path("machine.jff"), path("machine.png"));
    succeed(&["show", "-", "-o", &jff], ENDS_IN_AB);
    let written = fs::read_to_string(&jff).unwrap();
    assert!(written.starts_with("<?xml"));

    let message = fail(&["show", "--regex", r"\u{1}", "-o", &jff], "");
    assert_eq!(message, r"a JFLAP file cannot hold '\u{1}', as XML forbids it");
    let without_dot =
        command(&["show", &jff, "-o", &png]).env("PATH", folder.path()).output().unwrap();
    assert_eq!(
        String::from_utf8(without_dot.stderr).unwrap(),
        "error: drawing needs Graphviz, but its `dot` program is not on the PATH\n"
    );
    assert!(fail(&["show", &jff, "-o", &path("no/folder")], "").starts_with("cannot write "));
    assert_eq!(fs::read_to_string(&jff).unwrap(), written);
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);

    succeed(&["show", &jff, "--to", "table", "-o", &jff], "");
    assert_eq!(fs::read_to_string(&jff).unwrap(), ENDS_IN_AB);
}

#[test]
fn a_closed_pipe_is_not_an_error() {
    let mut child = command(&["show", "--regex", &"ab".repeat(3000)]).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
}

#[test]
fn the_extension_names_the_format_or_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    for (name, start) in
        [("a.gv", "digraph"), ("a.DOT", "digraph"), ("a.txt", "┌"), ("a", "┌"), ("a.md", "| NFA")]
    {
        succeed(&["show", "-", "-o", &path(name)], ENDS_IN_AB);
        assert!(fs::read_to_string(path(name)).unwrap().starts_with(start), "{name}");
    }
    let jpg = path("a.jpg");
    assert!(fail(&["show", "-", "-o", &jpg], ENDS_IN_AB).contains("the extension names no format"));
    assert!(!fs::exists(&jpg).unwrap());
    succeed(&["show", "-", "-o", &jpg, "--to", "table"], ENDS_IN_AB);
    assert_eq!(fs::read_to_string(jpg).unwrap(), ENDS_IN_AB);
}

#[test]
fn a_narrow_table_has_panels() {
    assert_eq!(succeed(&["show", "-", "-w", "20"], ENDS_IN_AB).matches("NFA").count(), 2);
}

#[test]
fn ranges_merge_numbers() {
    let table = succeed(&["show", "-", "--ranges"], "| 0..=255 | 0256\n> p | p | p");
    assert_eq!(table.lines().nth(1), Some("│ DFA  │ 0..=9 │ 10..=255 │ 0256 │"));
    assert_eq!(succeed(&["show", "-", "--ranges"], &table), table);
}

#[cfg(unix)]
#[test]
fn a_dot_that_draws_nothing_is_an_error() {
    let folder = tempfile::tempdir().unwrap();
    std::os::unix::fs::symlink("/usr/bin/true", folder.path().join("dot")).unwrap();
    let mut show = command(&["show", "--regex", "a", "--to", "png"]);
    let output = show.env("PATH", folder.path()).output().unwrap();
    assert_eq!((output.status.code(), &*output.stdout), (Some(2), &[][..]));
    assert!(String::from_utf8_lossy(&output.stderr).contains("`dot` drew nothing"));
}
