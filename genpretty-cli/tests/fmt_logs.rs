//! `genpretty fmt` on what logs hold: what it leaves alone, and what it understands.

mod fmt_support;

use std::io::{BufRead, BufReader, Write};

use fmt_support::{fmt, fmt_and_warnings, prefixed, spawn};

#[derive(Debug)]
#[expect(dead_code)]
struct Job {
    id: u32,
    owner: Option<&'static str>,
    ports: Vec<u16>,
}

fn job() -> Job {
    Job { id: 7, owner: Some("ada, or bob"), ports: vec![8000, 8001, 8002] }
}

const OPEN_JOB: &str = r#"Job {
    id: 7,
    owner: Some("ada, or bob"),
    ports: [8000, 8001, 8002]
}
"#;

#[track_caller]
fn assert_left_alone(text: &str) {
    for flags in ["-w 0", "-w 30", "-w 200", "--hex --sorted --color always"] {
        assert_eq!(fmt(flags, text), text, "{flags}");
    }
}

#[test]
fn source_snippets_are_left_alone() {
    let message = r#"error[E0063]: missing field `ports`
 --> src/main.rs:4:15
  |
4 |     let job = Job { id: 7, owner: Some("ada, or bob") };
  |               ^^^ missing Job { ports: [1, 2] }
  |
  = note: expected (Vec<u8>, Option<u32>, Job { id: u32 })
4 +     let job = Job { id: 7, ports: vec![1, 2] };
10 |     let ports = [
11 |         8000,
12 |     ];
    1     1 │ Job { id: 7, owner: None }
    2       │-Job { id: 8, owner: None }
"#;
    assert_left_alone(message);
    let line = "\x1b[1m\x1b[94m4\x1b[0m \x1b[1m\x1b[94m|\x1b[0m     Job { id: 7, owner: None };\n";
    assert_left_alone(line);
    assert_left_alone("2026-01-02T10:00:00.1Z 4 |     let job = Job { id: 7, owner: None };\n");
    assert_left_alone("web-1  | 4 |     let job = Job { id: 7, owner: None };\n");
}

#[test]
fn a_compiler_s_message_is_left_alone_after_any_prefix() {
    let message = r#"error[E0277]: `&(u8, u16, Vec<u8>, Option<String>)` is not an iterator
2 | struct Job { id: u32, owner: Option<String> }
4 |     for it in &row {}
  |               ^^^^ this is Job { id: 7, owner: None }
  |     ----- and this is [u8, u16, u32, u64]
  = note: expected tuple `(u8, u16, u32, (u64, String))`
             found tuple `((&{integer}, &{integer}, &{integer}), {integer})`
"#;
    for prefix in ["", "2026-01-02T10:00:00.1Z ", "web-1  | "] {
        let input = prefixed(message, |_| prefix.into());
        assert_eq!(fmt("-w 30", &input), input);
    }
    let old_assertion = "  left: `[1000, 2000, 3000]`,\n";
    assert_eq!(fmt("-w 24", old_assertion), "  left: `[\n      1000, 2000, 3000\n  ]`,\n");
}

#[test]
fn bars_in_a_log_make_no_gutter() {
    for prefix in ["web-1  | ", "10:02:03 | INFO | ", "10:02:03 | 4711 | ", "1767348000 | "] {
        assert_eq!(fmt("-w 40", &format!("{prefix}{:?}\n", job())), format!("{prefix}{OPEN_JOB}"));
    }
}

#[test]
fn rows_of_tables_are_left_alone() {
    assert_left_alone("| job | state |\n|---|---|\n| Job { id: 7, owner: None } | [1, 2] |\n");
    assert_left_alone("INFO ║ Job { id: 7, owner: None } ║\r\n");
    assert_left_alone(&format!("{}\n", genpretty::table(&[(1, [Some(8000), Some(8001)])])));
}

#[test]
fn diffs_are_left_alone() {
    let context = " Job {\n     ports: [\n         80,\n     ],\n";
    let change = "-    id: Id { high: 7, low: 1 },\n+    id: Id { high: 8, low: 1 },\n";
    let rest = "     tags: [\n         1,\n     ],\n }\n";
    assert_left_alone(&[context, change, rest].concat());
    let whole = " Some(\n     1,\n )\n";
    assert_left_alone(&["@@ -1,9 +1,9 @@\n", whole, change, "\n", whole].concat());
    let header = "\x1b[1mDiff\x1b[0m \x1b[31m< left\x1b[0m / \x1b[32mright >\x1b[0m :\n";
    assert_left_alone(&[header, whole, "\x1b[31m<    Id { high: 7 },\x1b[0m\n", rest].concat());
    assert_left_alone(".id: Id { high: 7 } → None\n\n  Job { id: 7, owner: None }\n- [1, 2]\n");
}

#[test]
fn the_changed_lines_of_a_diff_are_left_alone_after_a_prefix() {
    let changes = "-    id: Id { high: 7, low: 1 },
+    ids: [
+        1,
+    ],
\x1b[31m<\x1b[0m    id: Id { high: 7, low: 1 },
";
    for prefix in ["2026-01-02T10:00:00.1Z ", "web-1    | ", "[app] "] {
        assert_left_alone(&prefixed(changes, |_| prefix.into()));
    }
    assert_eq!(fmt("-w 40", &format!("INFO - {:?}\n", job())), format!("INFO - {OPEN_JOB}"));
}

#[test]
fn an_indented_diff_is_left_alone() {
    let diffs = [
        " Job {\n     id: 7,\n-    owner: Id { high: 7, low: 1 },\n+    owner: None,\n }\n",
        "-Job {\n-    id: 7,\n-}\n",
        "- Job { id: 7, owner: Some(\"ada, or bob\") }\n+ [1000, 2000]\n",
        " [\n<    1,\n>    2,\n ]\n",
    ];
    for diff in diffs {
        for indentation in ["  ", "   ", "    ", "\t"] {
            assert_left_alone(&prefixed(diff, |_| indentation.into()));
        }
    }
    assert_eq!(fmt("", "[\n    -1,\n    -inf,\n    <cycle>,\n]\n"), "[-1, -inf, <cycle>]\n");
}

#[test]
fn lines_with_a_comment_are_never_joined() {
    for comment in ["// b: 2,", "# b: 2,", "/* b */", "-- b: 2,", "; b,", "//b,", "#\"b\","] {
        for (open, item, close) in [("Job {", "a: 1", "}"), ("[", "\"a\"", "]")] {
            assert_left_alone(&format!(
                "{open}\n    {item},\n    {comment}\n    {item},\n{close}\n"
            ));
            assert_left_alone(&format!("{open}\n    {item}, {comment}\n{close}\n"));
        }
    }
    assert_left_alone("Job {\n    a: 1 // one\n}\n");
    assert_left_alone("Job {\n    a: 1,\n    // b: Id { high: 1000000, low: 2000000 },\n}\n");
    assert_eq!(fmt("", "[\n    \"a // b\",\n    http://c/#d,\n]\n"), "[\"a // b\", http://c/#d]\n");
}

#[test]
fn lines_without_the_form_of_a_dump_are_left_alone() {
    let json = serde_json::json!({"a": [1, {"b": [2, 3]}], "c": {"d": "e"}});
    assert_left_alone(&format!("{json:#}\n"));
    assert_left_alone(&prefixed(&format!("got {json:#}"), |_| "web-1 | ".into()));
    assert_left_alone("{\n  \"ids\": [1000000, 2000000, 3000000, 4000000],\n  \"n\": 1\n}\n");
    assert_left_alone("[[1, 0],\n [0, 1]], shape=[2, 2]\n");
    assert_left_alone("m = [[1000, 2000, 3000, 4000, 5000],\n     [0, 1, 2, 3, 4]]\n");
    assert_left_alone("Job {\n    id: 7,\n      owner: None,\n}\n");
    assert_left_alone("Job {\n    id: 7,\n    owner: None }\n");
    assert_left_alone("fn main() {\n    let job = Job { id: 7, owner: None };\n}\n");
    assert_eq!(
        fmt("-w 40", &format!("[\n  1\n]\n{:?}\n", job())),
        format!("[\n  1\n]\n{OPEN_JOB}")
    );
}

#[test]
fn a_dump_may_have_any_margin_and_the_step_of_indent() {
    let flat = format!("{:?}\n", job());
    for margin in ["", " ", "  ", "    "] {
        let dump = format!("{:#?}", job()).replace('\n', &format!("\n{margin}"));
        assert_eq!(fmt("", &format!("  got {dump}\n")), format!("  got {flat}"));
    }
    let by_two = fmt("-w 20 --indent 2", &flat);
    assert_eq!(fmt("", &by_two), by_two);
    assert_eq!(fmt("--indent 2", &by_two), flat);
}

#[test]
fn a_stray_bracket_or_quote_in_a_dump_stays_in_its_leaf() {
    for leaf in ["step 1) failed", "a [ b", "} x", "r#\"5\" (x\"#", "\"open", "5\" (x", "a, b]"] {
        let dump = format!(
            "Step {{\n    note: Some(\n        {leaf},\n    ),\n    text: {leaf},\n    id: 1,\n    \
             user: User {{\n        id: 2,\n    }},\n}}\n"
        );
        let open = format!(
            "Step {{\n    note: Some({leaf}),\n    text: {leaf},\n    id: 1,\n    \
             user: User {{ id: 2 }}\n}}\n"
        );
        assert_eq!(fmt("-w 40", &dump), open);
        let (output, warnings) = fmt_and_warnings("-w 40 --redact .id", &dump);
        assert_eq!((output, &*warnings), (open.replace("id: 1", "id: <redacted>"), ""));
        let (output, _) = fmt_and_warnings("--select .user.id", &dump);
        assert_eq!(output, ".user.id: 2\n");
    }
    let dump = "Step {\n    note: 1) token: s3cret,\n    token: s3) cret,\n}\n";
    let (output, _) = fmt_and_warnings("--redact .token", dump);
    assert!(!output.contains("s3") && !output.contains("cret"), "{output}");
}

#[test]
fn code_in_backticks_is_left_alone_but_not_the_value_of_a_panic() {
    assert_left_alone(
        "error[E0004]: non-exhaustive patterns: `Some(Job { id: 0, owner: None })` not covered\n\
         help: try `Job { id: 7, owner: None }` (or `let [a, 1, 2] = Id { a: 1 }`)\n",
    );
    let open = OPEN_JOB.trim_end();
    for (before, after) in [
        ("called `Result::unwrap()` on an `Err` value: ", ""),
        ("assertion failed: `", "` does not match `Job { id: 8, owner: None, .. }`"),
        ("left: `", "`,"),
        ("a lone ` and ", ""),
    ] {
        let input = format!("{before}{:?}{after}\n", job());
        assert_eq!(fmt("-w 40", &input), format!("{before}{open}{after}\n"));
    }
}

#[test]
fn a_single_string_in_wrappers_stays_on_its_line() {
    for value in
        [r#"Some("/a/long/path/settings.toml")"#, r#"Ok(Path("/a/long/path/settings.toml"))"#]
    {
        let line = format!("the settings were read from {value}\n");
        assert_eq!(fmt("-w 44", &line), line);
    }
}

#[test]
fn a_list_with_a_last_comma_gets_one_entry_to_a_line() {
    let line = "Servers: [ { A: 1000 }, { A: 2000 }, { A: 3000 }, ]\n";
    let open = "Servers: [\n    { A: 1000 },\n    { A: 2000 },\n    { A: 3000 }\n]\n";
    assert_eq!(fmt("-w 30", line), open);
    assert_eq!(fmt("", line), line);
    assert_eq!(
        fmt("-w 30", "Job { ids: [1, 2, ], one: (1, ), text: \", ]\", }"),
        "Job {\n    ids: [1, 2],\n    one: (1,),\n    text: \", ]\"\n}"
    );
}

#[test]
fn values_after_a_diff_or_a_dash_are_laid_out() {
    for before in ["@@ -1 +1 @@\n-a\n+b\ndone\n", "---- jobs stdout ----\n", "- a list\n"] {
        let input = format!("{before} INFO [\n    1,\n]\n");
        assert_eq!(fmt("", &input), format!("{before} INFO [1]\n"));
    }
}

#[test]
fn brackets_in_prose_are_left_alone() {
    assert_left_alone(
        r#"cannot open the package [status = 0x1f - NOT_READY]
automount[4711]: chdir(/var/lib/some/long/path) failed
openat(AT_FDCWD, "/etc/hosts", O_RDONLY|O_CLOEXEC) = 3
[worker: 6f1c2a9e-0b7d-4c1e-9a55-3d2f8e7b6c10] started (pid 4711, uid 0)
[12.345678] [INFO] [net/sweep.c:1455]: nothing has changed
retry policy is FixedSleep(maxRetries=10, sleepTime=1000 MILLISECONDS)
bounds=Rect(0, 0 - 720, 1280) for Window{ca98d5 u0 org.example/.Main}
starting Intent { act=VIEW flg=0x10 cmp=org.example/.Main (has extras) }
Thread[events,5,main] has key { id: 4 time: 1445144423722 }
the range [0, 5) is empty, as is (a, b]
"#,
    );
}

#[test]
fn compact_json_and_spans_stay_on_their_lines() {
    let text = r#"{"level":"INFO","ids":["a long string in a list"],"error":"Os { code: 2, kind: NotFound }"}
{"level":"INFO","ids":["a long string in a list"],"error":"Os { code: 2, kind: No
DEBUG conn{frame=Settings { flags: (0x0), max_streams: 200 }}:poll{n=[1, 2]}: sent
"#;
    let colored = "\x1b[1mconn\x1b[0m\x1b[1m{\x1b[0m\x1b[3mframe\x1b[0m\x1b[2m=\x1b[0m\
        Settings { flags: 0, max_streams: 200 }\x1b[1m}\x1b[0m\x1b[2m:\x1b[0m sent\n";
    for text in [text, colored] {
        assert_eq!(fmt("-w 30", text), text);
    }
    let span = "conn{frame=Settings { max_streams: 200, window: 65535 }}: ";
    assert_eq!(fmt("-w 40", &format!("{span}{:?}\n", job())), format!("{span}{OPEN_JOB}"));
    assert_eq!(fmt("-w 9 --hex", "conn{n=Id { a: 255 }}: sent"), "conn{n=Id { a: 0xff }}: sent");
}

#[test]
fn a_short_value_after_a_long_prefix_stays() {
    let line = "2026-01-02T10:00:00.123456Z DEBUG app::client::pool: \
        reusing the connection to (\"https\", example.org)\n";
    let pair =
        "installing the library libexample1:amd64 (2.4+20151223.gitfa8646d.1-2+b2, automatic)\n";
    assert_eq!(fmt("", pair), pair);
    assert_eq!(fmt("-w 40", pair).lines().count(), 4);
    for flags in ["", "--aligned", "--sorted", "-w 60 --guides"] {
        assert_eq!(fmt(flags, line), line, "{flags}");
    }
}

#[test]
fn single_quoted_strings_stay_whole() {
    assert_eq!(
        fmt("-w 30", "Reply(text='Hello, world, and all', n=1)\n"),
        "Reply(\n    text='Hello, world, and all',\n    n=1\n)\n"
    );
    assert_eq!(
        fmt("-w 20", r#"{'a, b': b'(", [', 'it\'s, so': ['}', 2]}"#),
        "{\n    'a, b': b'(\", [',\n    'it\\'s, so': [\n        '}', 2\n    ]\n}"
    );
    // An old panic quotes its whole message, and an apostrophe quotes nothing.
    let panic = format!("panicked at 'it's an `Err` value: {:?}', a.rs:1\n", job());
    let open = OPEN_JOB.trim_end();
    assert_eq!(
        fmt("-w 40", &panic),
        format!("panicked at 'it's an `Err` value: {open}', a.rs:1\n")
    );
}

#[test]
fn a_prefix_on_every_line_is_put_on_each_new_one() {
    let dump = format!("got {:#?} in 3 ms", job());
    let prefixes =
        [" INFO  app > ", "web-1  | ", "\x1b[36mweb-1  |\x1b[0m ", "[app] ", "# ", "x[7]: (a) "];
    for prefix in prefixes {
        let input = prefixed(&format!("{dump}\nnext"), |_| prefix.into());
        let open = format!("got {} in 3 ms\nnext", OPEN_JOB.trim_end());
        for flags in ["-w 60", "-w 60 --merge-prefixed"] {
            assert_eq!(fmt(flags, &input), prefixed(&open, |_| prefix.into()));
        }
        let flat = format!("got {:?} in 3 ms\nnext", job());
        assert_eq!(fmt("-w 100", &input), prefixed(&flat, |_| prefix.into()));
    }
    let input = prefixed("[\n    1000,\n    2000,\n]", |_| "a | ".into()).replace('\n', "\r\n");
    assert_eq!(
        fmt("-w 15 --guides", &input),
        "a | [\r\na | │   1000,\r\na | │   2000\r\na | ]\r\n"
    );
}

#[test]
fn the_last_word_of_a_prefix_is_no_name() {
    for prefix in ["INFO ", "Server ", "app "] {
        let input = prefixed("{\n    a: 1,\n}\n[\n    1,\n]", |_| prefix.into());
        assert_eq!(fmt("", &input), prefixed("{a: 1}\n[1]", |_| prefix.into()));
    }
    assert_eq!(fmt_and_warnings("--select .0", "INFO [1, 2]").0, "INFO [0]: 1");
}

#[test]
fn prefixes_that_vary_are_merged_only_on_request() {
    let dump = format!("{:#?}", job());
    let ci = |line: usize| format!("2026-01-02T10:00:{}.1234567Z ", 8 + line);
    let journal = |line: usize| format!("Jan 02 10:00:0{} host app[47]: ", line / 9);
    for prefix in [&ci as &dyn Fn(usize) -> String, &journal] {
        let input = prefixed(&dump, prefix);
        assert_eq!(fmt("", &input), input);
        assert_eq!(fmt("--merge-prefixed", &input), prefixed(OPEN_JOB, |_| prefix(0)));
    }
}

#[test]
fn lines_of_other_messages_are_never_taken_in() {
    let texts = [
        " INFO app > Job {\n INFO app > ready,\n WARN app > }\n",
        " INFO app: Job { id: 7,\n WARN app: late, 1 }\n",
        "web-1 | Job {\nweb-1 |     id: 7,\nweb-2 |     id: 8,\nweb-1 |     port: 80,\nweb-1 | }\n",
        "Job {\n    error: the first line of a message that is long enough not to fit on this one\n    \
            and its second,\n    id: 7,\n}\n",
    ];
    for text in texts {
        assert_eq!(fmt("--merge-prefixed", text), text);
    }
}

#[test]
fn a_value_that_is_cut_off_is_laid_out_as_far_as_it_goes() {
    let cases = [
        (
            "Job { id: 7, ports: [80, 81], note: \"a, b [cu",
            "Job {\n    id: 7,\n    ports: [80, 81],\n    note: \"a, b [cu",
        ),
        (
            "Some(Job { id: 7, ports: [80, 81], owner: Some(",
            "Some(Job {\n    id: 7,\n    ports: [80, 81],\n    owner: Some(",
        ),
        (
            "Job { id: 7, ports: [80, 81], owner: None,",
            "Job {\n    id: 7,\n    ports: [80, 81],\n    owner: None,",
        ),
        (
            "[1000, 2000, 3000, 4000, 5000, 6000, 70… (cut)",
            "[\n    1000, 2000, 3000, 4000, 5000,\n    6000,\n    70… (cut)",
        ),
    ];
    for (cut, expected) in cases {
        assert_eq!(fmt("-w 36", &format!("W {cut}\nnext\n")), format!("W {expected}\nnext\n"));
    }
    let dump = format!("{:#?}", job());
    let head = &dump[..dump.find("8002").unwrap()].trim_end();
    let expected = "Job {\n    id: 7,\n    owner: Some(\"ada, or bob\"),\n    ports: [8000, 8001,";
    assert_eq!(fmt("-w 40", head), expected);
}

#[test]
fn a_value_loses_nothing_wherever_it_is_cut() {
    let essence = |text: &str| text.replace([' ', '\n', ',', '│'], "");
    let value = (Some(job()), [job()], "<fmt error>");
    for dump in [format!("{value:?}"), format!("{value:#?}")] {
        let input: String =
            (1..dump.len()).map(|len| format!("{}\nnext\n", &dump[..len])).collect();
        for flags in ["-w 40", "-w 20 --trailing-commas", "-w 30 --guides", "--expanded"] {
            assert!(essence(&fmt(flags, &input)) == essence(&input), "{flags}");
        }
        for flags in ["-w 30 --aligned", "-w 30 --sorted", "-w 30 --ribbon 20"] {
            assert!(essence(&fmt_and_warnings(flags, &input).0) == essence(&input), "{flags}");
        }
    }
    let (shortened, _) = fmt_and_warnings("--max-items 2 --hex", "[1, 2, 3, 4, 5");
    assert_eq!(shortened, "[0x01, 0x02, .. 3 more");
}

#[test]
fn a_line_that_is_cut_off_does_not_wait_for_the_next() {
    let mut child = spawn(&["-w", "12"]);
    let mut stdin = child.stdin.take().unwrap();
    stdin.write_all(b"Job { id: 7, note: \"cu\n").unwrap();
    let lines = BufReader::new(child.stdout.take().unwrap()).lines();
    let lines: Vec<_> = lines.take(3).map(Result::unwrap).collect();
    assert_eq!(lines, ["Job {", "    id: 7,", "    note: \"cu"]);
    drop(stdin);
    assert!(child.wait().unwrap().success());
}

#[test]
fn values_in_strings_are_laid_out_on_request() {
    let open = OPEN_JOB.trim_end();
    for dump in [format!("{:?}", job()), format!("{:#?}", job())] {
        let json = format!("{}\n", serde_json::json!({"a": "[b]\t\\", "job": dump, "z": 1}));
        assert_eq!(fmt("-w 40", &json), json);
        let expected = format!("{{\"a\":\"[b]\\t\\\\\",\"job\":\"{open}\",\"z\":1}}\n");
        assert_eq!(fmt("-w 40 --in-strings", &json), expected);

        let logfmt = format!("level=warn msg={:?} n=1\n", format!("lost {dump}"));
        assert_eq!(fmt("-w 40", &logfmt), logfmt);
        assert_eq!(
            fmt("-w 40 --in-strings", &logfmt),
            format!("level=warn msg=\"lost {open}\" n=1\n")
        );
    }
}

#[test]
fn a_string_whose_value_fits_is_still_json() {
    let json = r#"{"a":"\u001b[1m\tId { n: 255, path: \"C:\\\\a\" }"}"#;
    assert_eq!(fmt("--in-strings", json), json);
    assert_eq!(fmt("--in-strings --hex", json), json.replace("255", "0xff"));
}

#[test]
fn left_and_right_get_the_same_indentation() {
    let input = format!("assertion `left == right` failed\n  left: {0:?}\n right: {0:?}\n", job());
    let value = OPEN_JOB.trim_end().replace('\n', "\n  ");
    let expected = format!("assertion `left == right` failed\n  left: {value}\n right: {value}\n");
    assert_eq!(fmt("-w 40", &input), expected);
    let indented = |text: &str| prefixed(text, |_| "    ".into());
    assert_eq!(fmt("-w 44", &indented(&input)), indented(&expected));
}

#[test]
fn a_colour_code_after_a_guide_is_kept() {
    let input = "Id { a: Some( \x1b[0m x, 1) }\n";
    let output = fmt("-w 10 --guides", input);
    assert_eq!(output.replace([' ', '\n', '│'], ""), "Id{a:Some(\x1b[0mx,1)}");
    assert_eq!(fmt("", "[\n\x1b[2m│\x1b[0m  \x1b[1m 1,\n]\n"), "[\x1b[1m1]\n");
}

#[test]
fn a_value_past_the_limit_keeps_its_prefixes() {
    let dump = prefixed(&format!("{:#?}", job()), |_| "web-1 | ".into());
    let (output, warnings) = fmt_and_warnings(
        "--max-value-bytes 40",
        &format!("{dump}web-1 | [\nweb-1 |     1,\nweb-1 | ]\n"),
    );
    assert_eq!(output, format!("{dump}web-1 | [1]\n"));
    assert_eq!(warnings.lines().count(), 1);
}
