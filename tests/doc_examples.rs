//! The examples that print JSON and a small language.

#![allow(dead_code, reason = "the examples' `main` functions are not called")]

#[path = "../examples/json.rs"]
mod json;
#[path = "../examples/language.rs"]
mod language;

use json::{Form, layout};
use serde_json::Value;

const FORMS: [Form; 3] = [Form::Block, Form::Aligned, Form::Compact];

#[test]
fn json_in_three_forms() {
    let text = r#"{"id" : 1e999, "quote":"\"\\", "id":[[ ], {}]}"#;
    assert_eq!(
        FORMS.map(|form| layout(text, form).unwrap().render(20)),
        [
            "{\n  \"id\": 1e999,\n  \"quote\": \"\\\"\\\\\",\n  \"id\": [[], {}]\n}",
            "{\"id\":    1e999,\n \"quote\": \"\\\"\\\\\",\n \"id\":    [[], {}]}",
            r#"{"id":1e999,"quote":"\"\\","id":[[],{}]}"#,
        ]
    );
}

#[test]
fn json_reads_back_as_the_same_value() {
    for (width, text) in include_str!("cases/doclayout.jsonl").lines().take(120).enumerate() {
        let parse = |text: &str| serde_json::from_str::<Value>(text).unwrap();
        for form in FORMS {
            assert_eq!(parse(&layout(text, form).unwrap().render(width)), parse(text));
        }
    }
}

#[test]
fn json_of_any_depth_prints_and_bad_json_is_refused() {
    let deep = "[".repeat(50_000) + &"]".repeat(50_000);
    assert_eq!(layout(&deep, Form::Aligned).unwrap().render(80), deep);
    let error = layout("[1,\n2", Form::Block).unwrap_err();
    assert_eq!(error.to_string(), "EOF while parsing a list at line 2 column 1");
}

#[test]
fn the_language_has_only_the_parentheses_that_it_needs() {
    assert_eq!(
        language::program().doc(language::Precedence::Open).render(60),
        "let factorial =\n  \\n -> if n < 2 then 1 else n * factorial (n - 1)\nin factorial (20 - 7 - (4 - 1))"
    );
}
