//! `genpretty fmt --redact` hides a secret in text of any shape, or says that it has not.

mod fmt_support;
#[path = "../../tests/cases/labels.rs"]
mod labels;

use fmt_support::{fmt, fmt_and_warnings, prefixed, run};

/// Checks each `input ⇒ output`, after a value in which the selector has matched.
#[track_caller]
fn check(cases: &[(&str, &str)], selector: &str) {
    for (input, expected) in cases {
        let input = format!("A {{ token: 1 }}\n{input}\nnext one\n");
        let output = fmt(&format!("--redact {selector}"), &input);
        assert_eq!(output, format!("A {{ token: <redacted> }}\n{expected}\nnext one\n"));
    }
}

#[derive(Debug)]
#[expect(dead_code)]
struct Login {
    user: &'static str,
    token: Option<[&'static str; 2]>,
    tries: u8,
}

const LOGIN: Login = Login { user: "ada", token: Some(["s3cret)", "\"s3cret"]), tries: 1 };

#[test]
fn in_each_notation() {
    check(labels::CASES, ".token");
    check(labels::CASES, ".**.token");
}

#[test]
fn after_a_label_with_a_wildcard() {
    check(labels::WILDCARD_CASES, ".**.*token");
    let text = "token_id=1 my_tokens=2 api-key=3 API_KEY_2=4 apiary=5";
    assert_eq!(
        fmt("--redact .token* --redact .api*key", text),
        "token_id=<redacted> my_tokens=2 api-key=<redacted> API_KEY_2=4 apiary=5"
    );
}

#[test]
fn in_a_dump_that_is_escaped_any_number_of_times() {
    let colored = genpretty::debug(&LOGIN).color(true).to_string();
    for mut text in [format!("{LOGIN:?}"), format!("{LOGIN:#?}"), colored] {
        for _ in 0..3 {
            text = serde_json::json!({ "message": text, "z": 1 }).to_string();
            let output = fmt("--redact .token", &text);
            assert!(!output.contains("s3cret") && output.contains("tries"), "{output}");
            serde_json::from_str::<serde_json::Value>(&output).unwrap();
            let (opened, _) = fmt_and_warnings("-w 20 --in-strings --redact .token", &text);
            assert!(!opened.contains("s3cret"), "{opened}");
        }
    }
}

#[test]
fn other_words_hide_nothing() {
    let text = "a token is missing: tokens=3 my_token=4 token::Kind Token(5) A { tokenizer: 6 }";
    check(&[(text, text)], ".token");
}

#[test]
fn in_a_dump_with_prefixes() {
    let dump = format!("{LOGIN:#?}");
    let flat = "web-1 | Login { user: \"ada\", token: <redacted>, tries: 1 }";
    check(&[(prefixed(&dump, |_| "web-1 | ".into()).trim_end(), flat)], ".token");
    let kept = "0 a[7]: Login {\n1 a[7]:     user: \"ada\",\n2 a[7]:     token: <redacted>,\n\
        8 a[7]:     tries: 1,\n9 a[7]: }\n";
    let input = prefixed(&dump, |line| format!("{line} a[7]: "));
    assert_eq!(fmt_and_warnings("--redact .token", &input), (kept.into(), String::new()));
    // Lines of another process come between, and the prefix has a secret too.
    let mixed = prefixed(&dump, |_| "db | up\nweb | ".into());
    let in_prefix = prefixed(&dump, |_| "req{token=s3cret}: ".into());
    for input in [mixed, in_prefix] {
        let (output, _) = fmt_and_warnings("-w 40 --redact .token", &input);
        assert!(!output.contains("s3cret") && output.contains("tries"), "{output}");
    }
}

#[test]
fn in_our_own_output() {
    let view = || genpretty::debug(&LOGIN);
    let views =
        [view().color(true), view().color(true).guides().width(9), view().aligned().width(9)];
    for view in views {
        let (output, warnings) = fmt_and_warnings("--redact .token", &view.to_string());
        assert!(!output.contains("s3cret") && output.contains("tries"), "{output}");
        assert_eq!(warnings, "");
    }
    let field = "\x1b[3mtoken\x1b[0m\x1b[2m=\x1b[0m\x1b[32m\"s3cret\"\x1b[0m n=1";
    check(&[(field, &field.replace("\"s3cret\"", "<redacted>"))], ".token");
}

#[test]
fn in_a_fragment_whose_root_is_not_known() {
    let fragments = [
        "b, login: L { token: \"s3cret\" } }",
        "    user: L { token: \"s3cret\" }",
        "10:02     user: L { token: \"s3cret\" }",
        "INFO login=L { token: \"s3cret\" }",
        "INFO \x1b[3mlogin\x1b[0m\x1b[2m=\x1b[0mL { token: \"s3cret\" }",
        "(see L { token: \"s3cret\" } above)",
    ];
    for fragment in fragments {
        let expected = fragment.replace("\"s3cret\"", "<redacted>");
        assert_eq!(fmt("--redact .login.token", fragment), expected);
    }
}

#[test]
fn a_whole_value_loses_only_what_the_selector_leads_to() {
    let value = "A { login: L { token: 1 }, ui: U { token: 2 } }\n";
    assert_eq!(fmt("--redact .login.token", value), value.replace('1', "<redacted>"));
    let other = "B { a: A { token: 2 } }\n";
    let (output, warnings) =
        fmt_and_warnings("--redact .login.token", &[value, other, other].concat());
    assert!(output.ends_with(other));
    assert_eq!(
        warnings,
        "warning: standard input, line 2: the selector `.login.token` does not lead to the `token` \
         here, which is shown; `.**.token` hides it at any depth\n"
    );
}

#[test]
fn wherever_a_dump_is_cut() {
    for dump in [format!("{LOGIN:?}"), format!("{LOGIN:#?}")] {
        let label = dump.find("token").unwrap();
        let heads = (0..dump.len()).map(|len| &dump[..len]);
        let tails = (0..=label).map(|start| &dump[start..]);
        let gap = "next line\n".repeat(12);
        let input: String = heads.chain(tails).map(|part| format!("{part}\n{gap}")).collect();
        let (output, _) = fmt_and_warnings("-w 30 --redact .token", &input);
        assert!(!output.contains("s3"), "{output}");
    }
}

#[test]
fn past_a_limit() {
    let deep = format!("{}L {{ token: \"s3cret\" }}{}", "[".repeat(10_001), "]".repeat(10_001));
    let cases = [
        ("--max-value-bytes 20", format!("{LOGIN:?}")),
        ("--max-value-bytes 20", format!("{LOGIN:#?}")),
        ("--max-value-bytes 60", format!("{LOGIN:#?}")),
        ("", deep),
    ];
    for (flags, value) in cases {
        let input = format!("{value}\nnext\n");
        let (output, warnings) = fmt_and_warnings(&format!("{flags} --redact .token"), &input);
        assert!(output.contains("token: <redacted>") && !output.contains("s3cret"), "{output}");
        assert!(warnings.ends_with("and is left as it is\n"), "{warnings}");

        let (output, warnings) = fmt_and_warnings(&format!("{flags} --redact .1"), &input);
        assert_eq!(output, "<redacted>\nnext\n");
        assert!(warnings.contains("and is hidden whole\n"), "{warnings}");
    }
}

#[test]
fn in_a_line_that_is_too_long_to_hold() {
    let filler = "x ".repeat(9 << 20);
    let input = format!("{filler}token=s3cret n=1\ntoken=s3cret n=2\n");
    let (output, warnings) = fmt_and_warnings("--redact .token", &input);
    assert_eq!(output.strip_prefix(&filler), Some("<redacted>\ntoken=<redacted> n=2\n"));
    assert!(
        warnings.ends_with("line 1: the line is too long to search, so the rest of it is hidden\n")
    );
}

#[test]
fn a_secret_that_is_never_closed_hides_some_lines_and_says_so() {
    let lines = |count: usize| "a line\n".repeat(count);
    let (output, warnings) =
        fmt_and_warnings("--redact .token", &format!("token: [\n{}", lines(12)));
    assert_eq!(output, format!("token: <redacted>\n{}", lines(2)));
    assert_eq!(
        warnings,
        "warning: standard input, line 11: a hidden value is never closed, so the 10 lines up to \
         here are hidden too\n"
    );
    let (output, warnings) =
        fmt_and_warnings("--redact .token", &format!("token: [\n{}", lines(2)));
    assert_eq!(output, "token: <redacted>\n");
    assert!(warnings.ends_with("a hidden value is never closed, so the rest is hidden too\n"));
}

#[test]
fn a_selector_without_a_name_says_where_it_cannot_reach() {
    assert_eq!(fmt("--redact .1", "(1, 2)\n"), "(1, <redacted>)\n");
    let (output, warnings) = fmt_and_warnings("--redact .1", "(1, 2)\n1, 2)\n1, 2)\n");
    assert_eq!(output, "(1, <redacted>)\n1, 2)\n1, 2)\n");
    assert_eq!(
        warnings,
        "warning: standard input, line 2: the selector `.1` has no name in it, so it hides nothing \
         outside whole values, here and further on\n"
    );
}

#[test]
fn what_is_omitted_is_hidden_everywhere_too() {
    let input =
        "L { token: \"s3cret\", n: 1 }\ntoken=s3cret\nL { url: \"?token=s3cret\", token: 1 }\n";
    let expected = "L { n: 1, .. }\ntoken=<redacted>\nL { url: \"?token=<redacted>\", .. }\n";
    assert_eq!(fmt("--omit .token", input), expected);
    let (output, _) = fmt_and_warnings("--omit .1 --max-value-bytes 5", "(1, \"s3cret\")\n");
    assert_eq!(output, "<redacted>\n");
}

#[test]
fn by_the_name_of_a_type() {
    let input = r#"INFO L { key: Some(Key("s3cret")), other: MyKey(1), n: Key }
{"m":"L { key: Key { bytes: \"s3)\" }, n: 1 } and key(2)"}
- Key(
-     "s3cret",
- ) and more
"#;
    let expected = r#"INFO L { key: Some(<redacted>), other: MyKey(1), n: <redacted> }
{"m":"L { key: <redacted>, n: 1 } and key(2)"}
- <redacted> and more
"#;
    assert_eq!(fmt("--redact .**:Key", input), expected);
    assert_eq!(fmt("--redact .**:Auth::Key", "- Key(1) and more"), "- <redacted> and more");
}

#[test]
fn in_bytes_that_are_shown_as_text() {
    let binary = [&b"token=s3cret"[..], &[0; 40]].concat();
    for bytes in [b"GET /?token=s3cret".to_vec(), binary] {
        let input = format!("R {{ body: {bytes:?} }}");
        assert!(fmt_and_warnings("--bytes", &input).0.contains("s3cret"));
        let (output, _) = fmt_and_warnings("--bytes --redact .token", &input);
        assert!(output.contains("token=<redacted>") && !output.contains("s3cret"), "{output}");
    }
}

#[test]
fn a_bare_name_gets_a_suggestion() {
    let cases = [
        ("token", "'.**.token'"),
        ("user.token, key", "'.**.user.token, .**.key'"),
        ("*token", "'.**.*token'"),
        ("x-api-key", "'.**[\"x-api-key\"]'"),
    ];
    for (name, suggestion) in cases {
        let output = run(&["--redact", name], b"token=s3cret\n");
        assert_eq!((output.status.code(), &*output.stdout), (Some(2), &b""[..]));
        let error = String::from_utf8(output.stderr).unwrap();
        assert!(error.ends_with(&format!("at any depth, write {suggestion}\n")), "{error}");
    }
}
