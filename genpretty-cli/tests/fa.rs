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
fn run_reads_words_from_a_file_or_standard_input() {
    let verdicts = "accept bab\nreject ε\nreject a\n";
    assert_eq!(succeed(&["run", "--regex", "[ab]*ab"], "\u{feff}bab \r\n\r\n\ta"), verdicts);
    assert_eq!(succeed(&["run", "--regex", r"a\ "], "a \na\n"), "accept \"a \"\nreject a\n");
    assert_eq!(succeed(&["run", "--regex", "a", "a"], "aa\n"), "accept a\n");
    assert_eq!(
        succeed(&["run", "--regex", "a", "a", "--words", "-"], "aa"),
        "accept a\nreject aa\n"
    );

    let file = tempfile::NamedTempFile::new().unwrap();
    let path = file.path().to_str().unwrap();
    fs::write(path, "bab\n\na\n").unwrap();
    assert_eq!(succeed(&["run", "-", "--words", path], ENDS_IN_AB), verdicts);
    fs::write(path, ENDS_IN_AB).unwrap();
    assert_eq!(succeed(&["run", path], "bab\nλ\na\n"), verdicts);

    assert_eq!(fail(&["run", path], ""), "no word to run; write \"\" for the empty word");
    assert_eq!(
        fail(&["run", path], b"a\n\xff"),
        "line 2: the text is not valid UTF-8; save the file as UTF-8"
    );
    assert_eq!(
        fail(&["run", "-", "--words", "-"], ENDS_IN_AB),
        "the machine and the words cannot both come from standard input"
    );
    assert!(fail(&["run", path, "--words", "missing"], "").starts_with("missing: "));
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
fn equiv_compares_an_nfa_with_its_long_expression() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut nfa = String::from("NFA | a | b | c\n→");
    for state in 0..12 {
        let mut cell =
            || Vec::from_iter((0..rng.u8(1..3)).map(|_| rng.u8(..12).to_string())).join(",");
        let star = if state % 4 == 3 { "*" } else { "" };
        nfa += &format!("{star}{state} | {} | {} | {}\n", cell(), cell(), cell());
    }
    let regex = succeed(&["regex", "-"], &nfa);
    assert!(regex.len() > 10_000, "{}", regex.len());
    let limit = "--limit=2000000";
    assert!(fail(&["minimize", "--regex", &regex, limit], "").contains("outgrew the size limit"));
    assert_eq!(succeed(&["equiv", "-", "--regex", &regex, limit], &nfa), "equivalent\n");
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

#[cfg(unix)]
#[test]
fn a_table_has_the_terminals_width_unless_it_goes_to_a_file() {
    use std::io::Read;

    use rustix::pty::{self, OpenptFlags};
    use rustix::termios::{self, Winsize};

    let on_terminal = |args: &[&str]| {
        let screen = pty::openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
        pty::grantpt(&screen).and_then(|()| pty::unlockpt(&screen)).unwrap();
        let name = pty::ptsname(&screen, []).unwrap().into_string().unwrap();
        let terminal = fs::File::options().write(true).open(name).unwrap();
        let size = Winsize { ws_row: 24, ws_col: 20, ws_xpixel: 0, ws_ypixel: 0 };
        termios::tcsetwinsize(&terminal, size).unwrap();
        let mut child = command(args).stdout(terminal).spawn().unwrap();
        let mut shown = Vec::new();
        // On Linux the end of a terminal's output is an error.
        let _ = fs::File::from(screen).read_to_end(&mut shown);
        assert!(child.wait().unwrap().success());
        String::from_utf8(shown).unwrap()
    };
    let show = ["show", "--regex", "ab"];
    assert_eq!(on_terminal(&show).matches("NFA").count(), 2);
    assert_eq!(on_terminal(&[&show[..], &["-w", "80"]].concat()).matches("NFA").count(), 1);
    let file = tempfile::Builder::new().suffix(".txt").tempfile().unwrap();
    on_terminal(&[&show[..], &["-o", file.path().to_str().unwrap()]].concat());
    assert_eq!(fs::read_to_string(file).unwrap(), succeed(&show, ""));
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
