//! `genpretty fmt`, end to end.

mod fmt_support;

use std::collections::BTreeMap;
use std::io::{BufRead, BufReader, Write};

use fmt_support::{fmt, fmt_and_warnings, fmt_bytes, run, spawn};

#[derive(Debug)]
#[expect(dead_code)]
struct Request {
    path: &'static str,
    ids: Option<Vec<u32>>,
    single: (f32,),
    headers: BTreeMap<&'static str, std::sync::Mutex<char>>,
    json: serde_json::Value,
}

fn request() -> Request {
    Request {
        path: "/a,  b) [c",
        ids: Some((1000..1020).collect()),
        single: (1.26,),
        headers: BTreeMap::from([("k10", '}'.into()), ("k2", ' '.into())]),
        json: serde_json::json!({"a": [1, "two\nlines"], "b": {}}),
    }
}

#[test]
fn one_line_and_expanded_dumps_come_out_as_the_library_prints_them() {
    let request = request();
    for width in [0, 30, 80, 1000] {
        let expected = format!("{}\n", genpretty::debug(&request).width(width));
        assert_eq!(fmt(&format!("--width {width}"), &format!("{request:?}\n")), expected);
        assert_eq!(fmt(&format!("--width {width}"), &format!("{request:#?}\n")), expected);
    }
}

#[test]
fn flags_are_the_options_of_a_view() {
    let request = request();
    let view = || genpretty::debug(&request).width(40);
    for (flags, view) in [
        ("--indent 2 --no-fill --trailing-commas", view().indent(2).fill(false).trailing_commas()),
        ("--aligned --ribbon 30", view().aligned().ribbon(30)),
        ("--guides --color always", view().guides().color(true)),
        ("--hex --precision 1 --sorted", view().hex().precision(1).sorted()),
        (
            "--max-items 2 --max-string 3 --max-depth 3",
            view().max_items(2).max_string(3).max_depth(3),
        ),
        ("--max-lines 3", view().max_lines(3)),
        ("--multiline-strings", view().multiline_strings()),
        (
            "--redact .path --redact .**.data",
            view().redact(".path, .**.data", "<redacted>").unwrap(),
        ),
    ] {
        assert_eq!(
            fmt(&format!("-w 40 {flags}"), &format!("{request:?}")),
            view.to_string(),
            "{flags}"
        );
    }
    let value = (Some([1]), (2,), &request.headers);
    assert_eq!(fmt("--expanded", &format!("{value:?}")), format!("{value:#?}"));
}

#[test]
fn prose_round_values_is_left_alone() {
    let input = "\
10:02 [INFO] it's ready (see the docs, or ask) :) at [::1]:80, in file(s) a, b (retry, later)
  left: Os { code: 2, message: \"no such file\" } and Some(3), as expected
note=\"Os { code: 2, message: not touched }\" {\"json\":1,\"more\":\"of it, and more\"}
fn main() {
    run(a, b);
}
[src/main.rs:2:5] ids = [
    1,
    2,
] (twice)
";
    let expected = input.replace("[\n    1,\n    2,\n]", "[1, 2]").replace(
        "Os { code: 2, message: \"no such file\" }",
        "Os {\n      code: 2,\n      message: \"no such file\"\n  }",
    );
    assert_eq!(fmt("--width 32", input), expected);
}

#[test]
fn a_stray_bracket_or_quote_swallows_nothing() {
    for stray in ["oops [", "oops { a, ", "5\" (wide", "\"open", "a ) ] }", "Cut {\n    a: 1,"] {
        let output = fmt("--width 12", &format!("{stray}\nP {{ x: 1, y: 2 }}\n)\n"));
        assert_eq!(output, format!("{stray}\nP {{\n    x: 1,\n    y: 2\n}}\n)\n"));
    }
    assert_eq!(fmt("", "Cut {\n    a: Some(\n        1,\n    ),\n"), "Cut {\n    a: Some(1),\n");
}

#[test]
fn random_text_loses_nothing_and_settles_in_one_run() {
    const PIECES: &[&str] = &[
        "(",
        ")",
        "[",
        "]",
        "{",
        "}",
        " }",
        ", ",
        ", ",
        ",",
        ": ",
        "\"",
        "'",
        " ",
        "..",
        "word",
        "Name(",
        "Name { a: ",
        "1",
        "12345",
        "日",
        "\n",
        "\n",
        ",\n    ",
        "\n    ",
        "[1, 2]",
        "Some(\"a, b\")",
        ";",
        "<",
        ">",
        "::",
    ];
    let mut rng = fastrand::Rng::with_seed(1);
    let mut case =
        || (0..rng.usize(..16)).map(|_| PIECES[rng.usize(..PIECES.len())]).collect::<String>();
    let input: String = (0..20_000).map(|_| case() + "\nend\n").collect();
    let essence = |text: &str| text.replace([' ', '\n', ','], "");
    for flags in ["-w 10", "-w 30", "-w 20 --trailing-commas"] {
        assert!(essence(&fmt(flags, &input)) == essence(&input));
    }
}

#[test]
fn encodings_and_line_ends() {
    let (input, output) = ("é [\"日\", \"🙂\"]\nend\n", "é [\n    \"日\",\n    \"🙂\"\n]\nend\n");
    let marked = format!("\u{feff}{input}");
    assert_eq!(fmt("-w 12", &marked), output);
    for text in [input, &marked] {
        for to_bytes in [u16::to_le_bytes, u16::to_be_bytes] {
            let bytes: Vec<u8> = text.encode_utf16().flat_map(to_bytes).collect();
            assert_eq!(fmt_bytes("-w 12", &bytes), output.as_bytes());
        }
    }
    assert_eq!(fmt("-w 12", &input.replace('\n', "\r\n")), output.replace('\n', "\r\n"));
    assert_eq!(fmt("", "[\r\n    1,\r\n]\r\n"), "[1]\r\n");
    assert_eq!(fmt("", ""), "");
}

#[test]
fn invalid_bytes_pass_through() {
    let output = fmt_bytes("-w 12", b"caf\xe9 [\"\xff\", \"\xf4\x8f\xbc\x81\"] \xc3");
    assert_eq!(output, b"caf\xe9 [\n    \"\xff\",\n    \"\xf4\x8f\xbc\x81\"\n] \xc3");
}

#[test]
fn colour_codes_stay_and_take_no_room() {
    let line = "\x1b[32mINFO\x1b[0m \x1b[1mP\x1b[0m { \x1b[3mx\x1b[0m: 1 }\n";
    assert_eq!(fmt("-w 15", line), line);
    assert_eq!(fmt("-w 14", line), line.replace("{ ", "{\n    ").replace(" }", "\n}"));
}

#[test]
fn it_streams() {
    let mut child = spawn(&[]);
    let (mut stdin, mut stdout) =
        (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()));
    for (input, expected) in
        [("a\n", "a\n"), ("stray (one\n", "stray (one\n"), ("[\n    1,\n]\n", "[1]\n")]
    {
        stdin.write_all(input.as_bytes()).unwrap();
        let mut line = String::new();
        stdout.read_line(&mut line).unwrap();
        assert_eq!(line, expected);
    }
    drop(stdout);
    while stdin.write_all(b"[1, 2]\n").is_ok() {}
    let output = child.wait_with_output().unwrap();
    assert_eq!(
        (output.status.code(), output.stderr),
        (Some(0), Vec::new()),
        "a closed pipe is quiet"
    );
}

#[test]
fn a_value_past_a_limit_passes_through_with_a_warning() {
    let check = |arguments: &[&str], value: &str, warning: &str| {
        let output = run(arguments, format!("a\n{value}\n[\n    1\n]").as_bytes());
        assert!(output.status.success() && output.stdout == format!("a\n{value}\n[1]").as_bytes());
        let expected =
            format!("warning: standard input, line 2: a value {warning} and is left as it is\n");
        assert_eq!(String::from_utf8_lossy(&output.stderr), expected);
    };
    let too_long = "is over 20 bytes long (--max-value-bytes)";
    check(&["--max-value-bytes=20"], &format!("{:#?}", [[1; 9]; 9]), too_long);
    check(&["--max-value-bytes=20"], &format!("{:?}", vec![1; 100_000]), too_long);
    let long = format!("[\"{}\"]", "x".repeat(2 << 20));
    check(&["--aligned"], &long, "is over 2097152 bytes long (--max-value-bytes)");
    assert_eq!(fmt("--max-value-bytes=11", "[\n    1,\n]\n"), "[1]\n");
    let nested = |depth| format!("{}1{}", "[".repeat(depth), "]".repeat(depth));
    check(&[], &nested(10_001), "nests over 10000 deep");
    assert_eq!(fmt("--indent 1", &nested(10_000)).lines().count(), 19_999);
}

/// The value has 900 kB, and its layout has 150 MB.
#[test]
#[cfg(target_os = "linux")]
fn a_long_layout_is_not_held_whole() {
    use std::process::{Command, Stdio};

    const ITEMS: usize = 300_000;
    let value =
        ["A { a: ".repeat(128), "[".into(), "A, ".repeat(ITEMS), "1]".into(), " }".repeat(128)];
    let value = value.concat();
    for (flags, input) in [("", value.clone()), ("--in-strings", format!("{value:?}"))] {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, input).unwrap();
        let mut command = Command::new("sh");
        command.args(["-c", r#"ulimit -v 140000 && exec "$0" fmt --width 80 $1 "$2""#]);
        command.args([env!("CARGO_BIN_EXE_genpretty"), flags]).arg(file.path());
        let mut child = command.stdout(Stdio::piped()).spawn().unwrap();
        let lines = BufReader::new(child.stdout.take().unwrap()).lines();
        let item = format!("{}A,", " ".repeat(512));
        assert_eq!(lines.filter(|line| *line.as_ref().unwrap() == item).count(), ITEMS, "{flags}");
        assert!(child.wait().unwrap().success());
    }
}

#[test]
fn files_are_read_in_turn_and_a_missing_one_is_named() {
    let folder = tempfile::tempdir().unwrap();
    let [present, missing] =
        ["a.log", "b.log"].map(|name| folder.path().join(name).display().to_string());
    std::fs::write(&present, "[\n    1,\n]\n").unwrap();
    let output = run(&[&missing, &present, "-"], b"2\n");
    assert_eq!((output.status.code(), &*output.stdout), (Some(2), &b"[1]\n2\n"[..]));
    assert!(
        String::from_utf8_lossy(&output.stderr)
            .starts_with(&format!("error: cannot read {missing}: "))
    );
    let output = run(&["--redact", "token"], b"");
    assert!(!output.status.success() && output.stderr.starts_with(b"error: invalid selector"));
}

#[test]
fn lone_quotes_that_pair_up_otherwise_when_laid_out_settle_in_one_run() {
    let input = "x{\n    \"\", ']',e(P { ch: \"edge\"f x \"日[{NaN: -12, Idle: 120- ,: 1e-7}: '\\'',\n    NaN: Name(\"\", ']', \"日本\")\n} y\n";
    let essence = |text: &str| text.replace([' ', '\n'], "");
    assert_eq!(essence(&fmt("-w 12", input)), essence(input));
}

#[test]
fn a_line_without_a_token_ends_a_value_and_codes_at_line_ends_stay() {
    for blank in ["  \x1b[m", "  │", " \x1b[m\r"] {
        let input = format!("Some(\n{blank}\n  1)\n");
        assert_eq!(fmt("", &input), input);
    }
    assert_eq!(fmt("", "[\n    \x1b[1m1,\x1b[0m\n]\n"), "[\x1b[1m1\x1b[0m]\n");
}

#[test]
fn long_prose_opens_long_values_and_never_short_ones() {
    for columns in [20, 29, 31, 36, 39, 41, 120] {
        let prose = ".".repeat(columns);
        let short = format!("{prose} x=[1, 2] err=Some(3)\n");
        assert_eq!(fmt("-w 40", &short), short);
        let long = fmt("-w 40", &format!("{prose} Config {{ workers: 4 }}\n"));
        assert_eq!(long, format!("{prose} Config {{\n    workers: 4\n}}\n"));
    }
}

#[test]
fn backtraces_and_subscripts_are_not_values() {
    let text = "worker[1234]: got v[3] in std::rt::lang_start::{closure#0} and a::{{closure}}\n\
        at https://example.org/wiki/Rust_(language)?ids=[1] on [::1]:80\n";
    assert_eq!(fmt("-w 4 --hex", text), text);
}

#[test]
fn a_selector_that_never_matches_gets_a_warning() {
    let flags = ["--redact=.a", "--redact=.password", "--redact=.b?"];
    let output = run(&flags, b"[1]\nP { a: 1 }\nthe password is wrong\n");
    assert_eq!(
        String::from_utf8_lossy(&output.stderr),
        "warning: the selector `.password` matched nothing in any value\n"
    );
}

#[test]
fn flags_show_what_matters() {
    #[derive(Debug)]
    #[expect(dead_code)]
    struct Reply {
        name: &'static str,
        body: Vec<u8>,
        blob: Vec<u8>,
        ids: Vec<i32>,
        floats: (f64, f64),
        next: Option<u8>,
    }

    let reply = Reply {
        name: "สวัสดี",
        body: b"OK\r\n".into(),
        blob: (0..40).map(|byte| byte * 6).collect(),
        ids: vec![300, -1, 20],
        floats: (0.1 + 0.2, -1e-17),
        next: None,
    };
    let input = format!("{reply:?}");
    let view = || genpretty::debug(&reply).width(90);
    let cases = [
        ("--bytes", view().bytes()),
        ("--hide-empty", view().hide_empty()),
        ("--omit .blob --omit .ids[0]", view().omit(".blob, .ids[0]").unwrap()),
        ("--select .ids[] --select .next", view().select(".ids[], .next").unwrap()),
        ("--sort-at .ids", view().sort_at(".ids").unwrap()),
        ("--significant 3", view().significant(3)),
        ("--zero-below 1e-9", view().zero_below(1e-9)),
        ("--readable-text", view().readable_text()),
        ("--redact :Reply.name", view().redact(":Reply.name", "<redacted>").unwrap()),
    ];
    for (flags, expected) in cases {
        assert_ne!(expected.to_string(), view().to_string(), "{flags}");
        let (output, warnings) = fmt_and_warnings(&format!("-w 90 {flags}"), &input);
        assert_eq!((output, &*warnings), (expected.to_string(), ""), "{flags}");
        let (output, _) = fmt_and_warnings(&format!("-w 90 --expanded {flags}"), &input);
        assert_eq!(output, expected.expanded().to_string(), "--expanded {flags}");
    }
}

#[test]
fn a_selection_is_made_of_each_value() {
    let input = "a: Job { id: 1, ports: [2, 3] } done\n  b: Id(4)\nc: Job { ports: [5, 6, 7] }\n";
    let expected = "a: .ports[0]: 2\n.ports[1]: 3 done\n  b: ..\nc: .ports[0]: 5\n.ports[1]: 6\n";
    assert_eq!(fmt_and_warnings("--select .ports[:2]", input), (expected.into(), String::new()));
    for flag in ["--omit", "--select", "--sort-at"] {
        let (_, warnings) = fmt_and_warnings(&format!("{flag} .prots"), input);
        assert_eq!(warnings, "warning: the selector `.prots` matched nothing in any value\n");
    }
}

#[test]
fn a_number_that_means_nothing_is_refused() {
    for flag in ["--significant=0", "--zero-below=-1", "--zero-below=NaN", "--zero-below=tiny"] {
        let output = run(&[flag], b"");
        assert!(
            output.status.code() == Some(2) && output.stderr.starts_with(b"error: invalid value")
        );
    }
}
