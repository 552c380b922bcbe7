//! `genpretty fmt --scrub` and `--scrub-with`.

mod fmt_support;

use fmt_support::{fmt, fmt_and_warnings, prefixed, run};

#[test]
fn numbers_hold_across_lines_and_files() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, "id-b after Job { id: \"id-a\" }\n").unwrap();
    let output =
        run(&["--scrub", "id-[a-z]", file.path().to_str().unwrap(), "-"], b"id-c id-a\r\n");
    assert_eq!(output.stdout, b"#1 after Job { id: \"#2\" }\n#3 #2\r\n");
}

#[test]
fn each_ready_pattern_has_a_name() {
    let line =
        "67e55044-10b1-426f-9247-bb680e5fe0c8 2026-03-01T09:30:00Z 1.5ms 0x7ffd1234 [::1]:80";
    let names = ["uuid", "timestamp", "duration", "address", "socket-address"];
    let flags = names.map(|name| format!("--scrub {name} ")).concat();
    assert_eq!(fmt(&flags, line), "#1 #2 #3 #4 #5");
}

#[test]
fn the_layout_does_not_depend_on_the_length_of_a_match() {
    for folder in ["/tmp/a", "/tmp/a-very-long-name-of-a-temporary-folder"] {
        let dump = format!("Job {{\n    dir: \"{folder}\",\n    id: 7,\n}}");
        let input = prefixed(&dump, |line| format!("2026-03-01T09:30:0{line}Z "));
        let flags = "-w 40 --scrub-with timestamp [time] --scrub-with /tmp/[a-z-]+ [dir]";
        assert_eq!(fmt(flags, &input), "[time] Job { dir: \"[dir]\", id: 7 }\n");
    }
}

#[test]
fn a_pattern_sees_no_colour_code_line_end_or_earlier_match() {
    let (output, _) =
        fmt_and_warnings(r"--scrub \d+|\s|x* --scrub-with 1a 99", "\x1b[31m7é1a\x1b[0m\n");
    assert_eq!(output, "\x1b[31m#1é99\x1b[0m\n");
}

#[test]
fn a_match_does_not_uncover_a_secret() {
    let input =
        "GET http://a/?token=s3cret&n=1\ntoken: [\n    s3cret,\n]\nJ { token: \"s3, c: ret\" }\n";
    for pattern in ["tok", "http://[^=]*", "[?]", "=", "\"", r"\[", "s3"] {
        let (output, _) = fmt_and_warnings(&format!("--redact .**.token --scrub {pattern}"), input);
        assert!(!output.contains("s3") && !output.contains("ret"), "{pattern}: {output}");
    }
    let value = "A { id: 4711, login: L { token: 1 }, ui: U { token: 2 } }";
    let (output, _) = fmt_and_warnings("--redact .login.token --scrub 4711", value);
    assert_eq!(output, "A { id: #1, login: L { token: <redacted> }, ui: U { token: 2 } }");
}

#[test]
fn a_bad_pattern_is_an_error_that_shows_the_place() {
    let output = run(&["--scrub", "a(b"], b"a\n");
    assert_eq!((output.status.code(), &*output.stdout), (Some(2), &b""[..]));
    let error = String::from_utf8(output.stderr).unwrap();
    assert!(
        error.starts_with("error: invalid pattern:") && error.contains("a(b\n     ^"),
        "{error}"
    );
}
