//! The options that show what matters in a dump: bytes, floats, text, and selectors other than `redact`.

mod support;

use std::collections::{BTreeMap, HashSet, VecDeque};
use std::rc::Rc;
use std::time::Duration;

use genpretty::{Pretty, PrettyDebug, Redaction, View, debug, pretty};
use support::Raw;

/// Checks both routes, each directly and through a tree.
#[track_caller]
fn check<T: Pretty + std::fmt::Debug>(
    value: &T,
    options: impl Fn(View<'_, T>) -> View<'_, T>,
    expected: &str,
) {
    for view in [pretty(value), debug(value)].map(options) {
        assert_eq!(view.try_to_string().unwrap(), expected);
        assert_eq!(view.doc().to_string(), expected);
        assert_eq!(view.sorted().to_string(), expected);
    }
}

#[test]
fn the_three_forms_of_bytes() {
    check(b"OK \"7\" it's\r\n\xff", |view| view.bytes(), r#"b"OK \"7\" it's\r\n\xff""#);
    check(&[0_u8, 1, 0xbe, 0xef], |view| view.bytes(), "0x0001beef");
    check(&[0_u8; 32], |view| view.bytes(), &format!("0x{}", "00".repeat(32)));
    let data: Vec<u8> = (0..18).chain(*b"Hello, world").chain(250..=252).collect();
    check(
        &Some(data.clone()),
        |view| view.bytes(),
        "Some([
    0000  00 01 02 03 04 05 06 07  08 09 0a 0b 0c 0d 0e 0f  |................|
    0010  10 11 48 65 6c 6c 6f 2c  20 77 6f 72 6c 64 fa fb  |..Hello, world..|
    0020  fc                                                |.|
])",
    );
    let text = pretty(&data).bytes().max_items(1).to_string();
    assert!(text.ends_with("|................|\n    .. 17 more\n]"), "{text}");
    assert!(pretty(&vec![0_u8; 70_000]).bytes().to_string().contains("\n    00010  00"));
}

#[test]
fn which_lists_are_bytes() {
    let mut queue = VecDeque::from(*b"bcd");
    queue.push_front(b'a');
    let value = (queue, *b"ab", [97_u16; 4], [0_u8; 0], [97, 97, 97, 256]);
    assert_eq!(
        pretty(&value).bytes().to_string(),
        r#"(b"abcd", b"ab", [97, 97, 97, 97], [], [97, 97, 97, 256])"#
    );
    assert_eq!(
        debug(&value).bytes().to_string(),
        r#"(b"abcd", [97, 98], b"aaaa", [], [97, 97, 97, 256])"#
    );
}

#[test]
fn selectors_reach_into_bytes() {
    check(b"abcd", |view| view.bytes().redact("[1:]", "_").unwrap(), "[97, _, _, _]");
}

#[test]
fn bytes_as_an_attribute() {
    #[derive(PrettyDebug)]
    struct Reply {
        #[pretty(bytes)]
        body: Option<Vec<u8>>,
        flags: [u8; 1],
    }
    let reply = Reply { body: Some(b"OK".into()), flags: [65] };
    let expected = r#"Reply { body: Some(b"OK"), flags: [65] }"#;
    check(&reply, |view| view, expected);
    assert_eq!(format!("{reply:?}"), expected);
    assert_eq!(format!("{reply:x?}"), expected.replace("65", "41"));
}

#[test]
fn max_string_cuts_byte_and_c_strings() {
    let value = (Raw(r#"b"a\x00\"cd""#), Raw(r#"c"abcd""#), Raw(r#"b"abc""#));
    for view in [debug(&value), debug(&value).sorted()] {
        let expected = r#"(b"a\x00\"" .. 2 more, c"abc" .. 1 more, b"abc")"#;
        assert_eq!(view.max_string(3).to_string(), expected);
    }
    check(b"abcdef", |view| view.bytes().max_string(2), r#"b"ab" .. 4 more"#);
}

#[derive(PrettyDebug, Default)]
struct Query {
    table: &'static str,
    filter: Option<u8>,
    order: Vec<u8>,
    hints: HashSet<u8>,
    pair: (Option<u8>, &'static str),
}

#[test]
fn hide_empty_takes_only_named_fields() {
    #[derive(PrettyDebug)]
    struct Only {
        inner: Option<u8>,
    }
    check(&Query::default(), |view| view.hide_empty(), r#"Query { pair: (None, ""), .. }"#);
    let value = (Only { inner: None }, BTreeMap::from([("a", "")]));
    check(&value, |view| view.hide_empty(), r#"(Only { .. }, {"a": ""})"#);
    // A redacted field does not tell whether it is empty.
    check(
        &Query::default(),
        |view| view.hide_empty().redact(".table, .pair", "[]").unwrap(),
        "Query { table: [], pair: [], .. }",
    );
}

#[derive(PrettyDebug)]
struct Uid(u32);

#[derive(PrettyDebug)]
enum Role {
    Guest,
    Admin { by: Uid },
}

#[derive(PrettyDebug)]
struct User {
    id: Option<Uid>,
    role: Role,
    tags: Vec<&'static str>,
}

fn users() -> [User; 2] {
    [
        User { id: Some(Uid(71)), role: Role::Guest, tags: vec!["t10", "t2"] },
        User { id: Some(Uid(94)), role: Role::Admin { by: Uid(71) }, tags: vec![] },
    ]
}

#[test]
fn omit_leaves_dots() {
    let omit = |selector: &'static str, expected| {
        let value = ([1, 2, 3], Some(4), (5,), BTreeMap::from([(6, 7)]));
        check(&value, |view| view.omit(selector).unwrap(), expected);
    };
    omit(".0[0], .0[2]", "([2, ..], Some(4), (5,), {6: 7})");
    omit(".0[], .1.0, .2.0, .3.$key", "([..], Some(..), (..), {..})");
    omit(".0, .2", "(Some(4), {6: 7}, ..)");
    omit(".", "..");
}

#[test]
fn select_gives_paths() {
    check(
        &users(),
        |view| view.select(".**:Uid").unwrap(),
        "[0].id: Uid(71)\n[1].id: Uid(94)\n[1].role.by: Uid(71)",
    );
    check(
        &users(),
        |view| view.select("[1].role, .**.by").unwrap(),
        "[1].role: Admin { by: Uid(71) }",
    );
    check(&users(), |view| view.select(".absent?").unwrap(), "..");
    let narrow = pretty(&users()).select("[].tags").unwrap().width(20).to_string();
    assert_eq!(narrow, "[0].tags: [\n    \"t10\",\n    \"t2\"\n]\n[1].tags: []");

    let map = BTreeMap::from([("s3cret", (1, "s3cret"))]);
    check(
        &map,
        |view| view.select(".*").unwrap().redact(".$key, .*.1", "_").unwrap(),
        "[_]: (1, _)",
    );

    let shared = Rc::new([1]);
    let value = (shared.clone(), shared.clone(), shared);
    assert_eq!(
        pretty(&value).shared_once().select(".1, .2").unwrap().to_string(),
        ".1: &1 [1]\n.2: *1"
    );
}

#[test]
fn sort_at_sorts_only_there() {
    check(
        &(Some([10, 2]), [10, 2]),
        |view| view.sort_at(".0").unwrap(),
        "(Some([2, 10]), [10, 2])",
    );
    check(
        &users(),
        |view| view.sort_at("[].tags").unwrap().select("[0].tags").unwrap(),
        r#"[0].tags: ["t2", "t10"]"#,
    );
    check(&[[[2, 1]], [[1, 0]]], |view| view.sort_at(".**").unwrap(), "[[[0, 1]], [[1, 2]]]");
}

#[test]
fn each_selector_reports_that_it_matches_nothing() {
    let users = users();
    let view = || pretty(&users);
    for view in [view().omit("[].id.x"), view().select("[].id.x"), view().sort_at("[].id.x")] {
        let error = view.unwrap().try_to_string().unwrap_err();
        assert_eq!(
            error.to_string(),
            "the selector `[].id.x` matches nothing: `[].id` has no `.x`"
        );
    }
    assert!(view().sort_at("[].id").unwrap().try_to_string().is_err());
    let error = view().omit(".**:").unwrap_err().to_string();
    assert!(error.contains("expected the name of a type or variant at column 5"), "{error}");
}

#[test]
fn a_step_names_a_type_or_variant() {
    let number = |view: View<'_, _>, selector| {
        let view = view.redact(selector, Redaction::numbered()).unwrap().omit("[].tags").unwrap();
        view.width(200).to_string().replace("User ", "").replace(", ..", "")
    };
    let users = users();
    for view in [pretty(&users), debug(&users)] {
        assert_eq!(
            number(view.clone(), ".**:Uid"),
            "[{ id: Some(#1), role: Guest }, { id: Some(#2), role: Admin { by: #1 } }]"
        );
        assert_eq!(
            number(view, "[].role:Role::Admin.by.0"),
            "[{ id: Some(Uid(71)), role: Guest }, { id: Some(Uid(94)), role: Admin { by: Uid(#1) } }]"
        );
    }
    assert_eq!(number(pretty(&users), ".**:Role").matches("role: #").count(), 2);
    let doubtful = Raw("Error {\n  by: Uid(71)\n}");
    assert_eq!(debug(&[doubtful]).redact(".**:Uid", "_").unwrap().to_string(), "[_]");
}

#[test]
fn significant_digits() {
    let floats = (0.1 + 0.2, 1.0_f32 / 3.0, -9.996, f64::NAN, f64::NEG_INFINITY, f64::MAX, 12345);
    check(&floats, |view| view.significant(3), "(0.3, 0.333, -10.0, NaN, -inf, 1.80e308, 12345)");
    check(&(1234.5, 0.25..0.351), |view| view.significant(0), "(1000.0, 0.2..0.4)");
    check(&(1234.5, 0.1 + 0.2), |view| view.significant(1000), "(1234.5, 0.30000000000000004)");
    check(
        &[1e-17, -1e-17, -0.0, -0.5],
        |view| view.zero_below(1e-9).precision(3),
        "[0.000, 0.000, 0.000, -0.500]",
    );
}

#[test]
fn floats_are_rounded_in_free_text_too() {
    let times = [Duration::from_millis(1256), Duration::from_nanos(1_000_040), Duration::ZERO];
    check(&times, |view| view.significant(3), "[1.26s, 1ms, 0ns]");
    let matrix = Raw("[[0.30000000000000004, -1e-17],\n [1.23456, 2]]");
    let text = debug(&matrix).significant(3).zero_below(1e-9).to_string();
    assert_eq!(text, "[[0.3, 0.0],\n [1.23, 2]]");
    let others = r#"v1.2345 1.22.333 10.0.0.1 at 10:00:01.23456 "a 1.2345" 1.2345GB"#;
    assert_eq!(debug(&Raw(others)).significant(2).to_string(), others);
    assert_eq!(debug(&times[0]).precision(1).to_string(), "1.256s");
}

#[test]
fn readable_text_shows_only_what_can_be_seen() {
    check(
        &["สวัสดี", "नमस्ते", "e\u{301}\u{302}"],
        |view| view.readable_text(),
        "[\"สวัสดี\", \"नमस्ते\", \"e\u{301}\u{302}\"]",
    );
    let hidden = (
        "\u{301} \u{301}\n\u{301}",
        "a\u{200b}\u{200c}a\u{202e}a\u{fe0f}a\u{1b}a\u{e0041}",
        '\u{301}',
        r"a\u{301}",
    );
    for view in [pretty(&hidden), debug(&hidden)] {
        assert_eq!(view.readable_text().width(usize::MAX).to_string(), format!("{hidden:?}"));
    }
}
