//! `debug` on text that no derive wrote.

mod support;

use std::fmt::{self, Debug};

use genpretty::{debug, pretty};
use support::{Raw, without_color, without_whitespace};

#[track_caller]
fn check(text: &str, width: usize, expected: &str) {
    assert_eq!(debug(&Raw(text)).width(width).to_string(), expected);
}

#[test]
fn text_that_is_no_group_passes_through_at_any_width() {
    for text in [
        ":) ']' 2024-01-02",
        "Token![,]",
        "it's a 5\" pipe, isn't it",
        "\"a lone quote, and more",
        "[unclosed, (twice, over",
        "closed], too), often}",
        "(an aside)",
        "[0, 5)",
        "Foo { .. }",
        "Map<A, (B, C)>",
        "https://example.org/wiki/Rust_(language)?ids=[1,2]&a=b(c)",
        "[2001:db8::10]:80",
        "one\n  two\n\nthree\n",
        "[[1, 2],\n [3, 4]]",
        "\x1b[31mred, and not a list\x1b[0m]",
        "",
    ] {
        check(text, 0, text);
        check(text, 80, text);
    }
}

#[test]
fn odd_atoms_leave_the_groups_round_them_whole() {
    for atom in [
        ":)",
        ":(",
        "']'",
        "it's",
        "5\"",
        "Token![,]",
        "[0, 5)",
        "(0, 5]",
        "a<b",
        "x]",
        "(x",
        "`}`",
        "`{`",
        "full, try later, it's (odd)",
        "/a_(b)",
    ] {
        check(
            &format!("S {{ a: {atom}, b: \"c, d\" }}"),
            16,
            &format!("S {{\n    a: {atom},\n    b: \"c, d\"\n}}"),
        );
    }
    check("[Span(1..2), Span(3..4)]", 16, "[\n    Span(1..2),\n    Span(3..4)\n]");
}

#[test]
fn an_atom_of_many_lines_is_indented_and_opens_its_groups() {
    let value = (1, Raw("one\n\n  two"));
    assert_eq!(debug(&value).to_string(), "(\n    1,\n    one\n\n      two\n)");
    assert_eq!(debug(&value).width(usize::MAX).to_string(), format!("{value:?}"));
    assert_eq!(debug(&value).expanded().to_string(), format!("{value:#?}"));
}

#[test]
fn a_failing_impl_gets_a_marker_after_its_text() {
    struct Failing;

    impl Debug for Failing {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("Half { a: 1")?;
            Err(fmt::Error)
        }
    }

    #[derive(genpretty::Pretty)]
    struct Outer(Failing, u8);

    assert_eq!(debug(&Failing).to_string(), "Half { a: 1<fmt error>");
    assert_eq!(debug(&Failing).expanded().to_string(), "Half { a: 1<fmt error>");
    assert_eq!(debug(&[Failing]).max_items(3).to_string(), "[Half { a: 1<fmt error>");
    assert_eq!(pretty(&Outer(Failing, 2)).to_string(), "Outer(Half { a: 1<fmt error>, 2)");
}

const PIECES: &[&str] = &[
    "(", ")", "[", "]", "{", "}", "{ ", " }", ", ", ",", ": ", ":", "\"", "'", "\\", " ", "<", ">",
    "..", "a", "Name", "Name { ", "1", "日", "\u{301}", "\n", ",\n", "(\n    ", ",\n)", "    ",
    "\r", "\t",
];

fn arbitrary(rng: &mut fastrand::Rng, pieces: usize) -> String {
    (0..rng.usize(..pieces)).map(|_| PIECES[rng.usize(..PIECES.len())]).collect()
}

#[track_caller]
fn assert_survives(value: &dyn Debug, width: usize) {
    let (flat, expanded) = (format!("{value:?}"), format!("{value:#?}"));
    let view = || debug(value).width(width);
    assert_eq!(debug(value).width(usize::MAX).to_string(), flat);
    assert_eq!(debug(value).width(usize::MAX).max_items(1 << 30).to_string(), flat);
    assert_eq!(view().expanded().to_string(), expanded);
    assert_eq!(view().expanded().max_items(1 << 30).to_string(), expanded);
    let text = view().to_string();
    assert_eq!(without_color(&view().color(true).to_string()), text);
    for text in [text, view().aligned().to_string(), view().doc().render(width)] {
        assert_eq!(without_whitespace(&text), without_whitespace(&flat), "{flat:?}");
    }
    let characters = |text: &str| {
        let mut characters: Vec<char> = without_whitespace(text).chars().collect();
        characters.sort_unstable();
        characters
    };
    assert_eq!(characters(&view().sorted().to_string()), characters(&flat));
}

#[test]
fn arbitrary_text_survives() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..6000 {
        let texts = [(); 3].map(|()| Raw(arbitrary(&mut rng, 14)));
        assert_survives(&texts[0], rng.usize(..30));
        assert_survives(&(Some(&texts[1]), [&texts[2]]), rng.usize(..30));
    }
}

/// Brackets that stay open over many batches can no longer be taken back.
#[test]
fn long_arbitrary_text_survives() {
    let mut rng = fastrand::Rng::with_seed(2);
    for _ in 0..40 {
        let filler = ["ab, ", "\"a, b\" ", "x"][rng.usize(..3)];
        let text: String =
            (0..4).map(|_| arbitrary(&mut rng, 12) + &filler.repeat(rng.usize(..5000))).collect();
        assert_survives(&Raw(text + &arbitrary(&mut rng, 12)), rng.usize(..100));
    }
}

#[test]
fn a_long_string_is_never_broken() {
    let value = [format!("{}\"", "a, (b ".repeat(20_000)), String::from("c")];
    assert_eq!(debug(&value).to_string(), format!("[\n    {:?},\n    \"c\"\n]", value[0]));
}

#[test]
fn values_of_other_crates() {
    let file: syn::File = syn::parse_str(include_str!("support/mod.rs")).unwrap();
    let json: serde_json::Value =
        serde_json::from_str(r#"{"a": [1, 2.5, null, {}], "b": "c, d"}"#).unwrap();
    let pattern = r"^(?<year>\d{4})-(?i:[a-z'\x22\]]+|\p{Greek})*?[(,]$";
    let ast = regex_syntax::ast::parse::Parser::new().parse(pattern).unwrap();
    let hir = regex_syntax::parse(pattern).unwrap();
    for value in [&file as &dyn Debug, &json, &ast, &hir] {
        assert_survives(value, 80);
    }
    insta::assert_snapshot!(debug(&json).width(30));
    insta::assert_snapshot!(debug(&regex_syntax::parse(r"(?<n>[a-c(,]+)|x{2}").unwrap()));
    insta::assert_snapshot!(debug(&syn::parse_str::<syn::Expr>("f(&x, \"a, b\")").unwrap()));
}

#[test]
fn paths_and_subscripts_are_not_groups() {
    for text in ["main::{closure#0}", "run::{{closure}}", "use a::{b, c}", "worker[1234]", "v[3].x"]
    {
        assert_eq!(debug(&Raw(text)).width(8).hex().to_string(), text);
    }
    assert_eq!(debug(&Raw("vec[1, 2]")).width(8).to_string(), "vec[\n    1, 2\n]");
}

#[test]
fn what_is_not_prose_after_a_field_is_an_item() {
    for item in ["b: 2", "two words: 2", "\"b\": 2", "B(2): 3", "B { c: 2 }", "..", "r#b-c: 2"] {
        check(
            &format!("Struct {{ a: 1, {item} }}"),
            16,
            &format!("Struct {{\n    a: 1,\n    {item}\n}}"),
        );
    }
    check("[S { a: x], b: 2 }]", 12, "[\n    S {\n        a: x],\n        b: 2\n    }\n]");
    check("Some(/a(b))", 9, "Some(\n    /a(b)\n)");
    check("1/Ratio(2, 3)", 9, "1/Ratio(\n    2,\n    3\n)");
}
