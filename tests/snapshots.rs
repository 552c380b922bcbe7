//! Sorting, redaction and `assert_pretty_snapshot!`.

mod support;

use std::collections::{BTreeMap, BTreeSet, BinaryHeap, HashMap, HashSet};
use std::fmt::Debug;

use genpretty::{Pretty, Redaction, assert_pretty_snapshot, debug, pretty};

/// Checks the sorted text of a value that is built anew, and so with new hash seeds, each time.
#[track_caller]
fn check_sorted<T: Pretty + Debug>(build: impl Fn() -> T, expected: &str) {
    for _ in 0..50 {
        assert_eq!(pretty(&build()).sorted().width(200).to_string(), expected);
        assert_eq!(debug(&build()).sorted().width(200).to_string(), expected);
    }
}

#[derive(Debug, Pretty, PartialEq, Eq, Hash)]
struct Key(u32);

#[test]
fn natural_order() {
    check_sorted(|| HashSet::from([10, -3, 2, -20, 0]), "{-20, -3, 0, 2, 10}");
    check_sorted(|| HashSet::from([Key(10), Key(2)]), "{Key(2), Key(10)}");
    check_sorted(
        || HashSet::from(["a10", "a2", "a", "a b", "a02", ""]),
        r#"{"", "a", "a b", "a02", "a2", "a10"}"#,
    );
    check_sorted(
        || HashSet::from([Some((1, -1)), None, Some((1, -2))]),
        "{None, Some((1, -2)), Some((1, -1))}",
    );
    check_sorted(|| HashSet::from([vec![1, 1], vec![], vec![1]]), "{[], [1], [1, 1]}");
    let huge = [i128::MIN, i128::MIN + 1, i128::MAX - 1, i128::MAX];
    check_sorted(|| HashSet::from(huge), &format!("{:?}", BTreeSet::from(huge)));
    let floats = genpretty::from_fn(|p| {
        p.set().unordered().entries([1.5, f64::NAN, 1.25, 1e-7, -1e20, 1e20]).finish()
    });
    assert_eq!(pretty(&floats).sorted().to_string(), "{-1e20, 1e-7, 1.25, 1.5, 1e20, NaN}");
    assert_eq!(
        pretty(&HashSet::from([16, 10, -1])).sorted().hex().to_string(),
        "{-0x01, 0x0a, 0x10}"
    );
}

#[test]
fn at_any_depth_with_ties_broken_by_the_value() {
    #[derive(Pretty, PartialEq, Eq, Hash)]
    #[pretty(impl_debug)]
    struct Same(#[pretty(skip)] u8);

    let sets = [[9, 1], [3, 2], [2, 1]];
    check_sorted(
        || [(0..).map(Same).zip(sets.map(HashSet::from)).collect::<HashMap<_, _>>()],
        "[{Same(..): {1, 2}, Same(..): {1, 9}, Same(..): {2, 3}}]",
    );
}

#[test]
fn only_unordered_collections_are_sorted() {
    let ordered =
        (vec![2, 1], BTreeSet::from(["a10", "a2"]), indexmap::IndexMap::from([(2, 0), (1, 0)]));
    assert_eq!(pretty(&ordered).sorted().to_string(), format!("{ordered:?}"));
    assert_eq!(debug(&ordered).sorted().to_string(), r#"([2, 1], {"a2", "a10"}, {1: 0, 2: 0})"#);
    for order in [[1, 2, 3, 4], [4, 1, 3, 2]] {
        assert_eq!(pretty(&BinaryHeap::from(order)).sorted().to_string(), "[1, 2, 3, 4]");
    }
    assert_eq!(
        pretty(&hashbrown::HashSet::<_>::from_iter(0..4)).sorted().to_string(),
        "{0, 1, 2, 3}"
    );
}

#[test]
fn sorting_comes_before_the_limits() {
    let set: HashSet<String> = (0..100).map(|n| format!("item {n}")).collect();
    for view in [pretty(&set), debug(&set)] {
        assert_eq!(view.sorted().max_items(2).to_string(), r#"{"item 0", "item 1", .. 98 more}"#);
    }
}

#[derive(Debug, Pretty)]
struct Order {
    user: Option<User>,
    items: Vec<Item>,
    tags: BTreeMap<&'static str, u8>,
}

#[derive(Debug, Pretty)]
struct User {
    id: Key,
    token: &'static str,
}

#[derive(Debug, Pretty, PartialEq, Eq, Hash)]
struct Item(u32, Option<u32>);

fn order() -> Order {
    let user = Some(User { id: Key(5), token: "t" });
    Order {
        user,
        items: vec![Item(7, None), Item(8, Some(7))],
        tags: BTreeMap::from([("a b", 1), ("token", 2)]),
    }
}

/// The paths that a selector redacts.
#[track_caller]
fn selected(selector: &str) -> String {
    fn collect(node: genpretty::Node<'_>, paths: &mut Vec<String>) {
        paths.extend((node.text() == Some("X")).then(|| node.path()));
        node.children()
            .flat_map(|it| it.key().into_iter().chain([it]))
            .for_each(|it| collect(it, paths));
    }
    let order = order();
    let [derived, bridged] = [pretty(&order), debug(&order)].map(|view| {
        let mut paths = Vec::new();
        collect(view.redact(selector, "X").unwrap().tree().root(), &mut paths);
        paths.join(" ")
    });
    assert_eq!(derived, bridged);
    derived
}

#[test]
fn selectors() {
    assert_eq!(selected("."), ".");
    assert_eq!(selected(".user.id"), ".user.id");
    assert_eq!(selected(".user.id.0"), ".user.id");
    assert_eq!(selected(".user.*"), ".user.id .user.token");
    assert_eq!(selected(".items[].0"), ".items[0].0 .items[1].0");
    assert_eq!(selected(".items[-1][1]"), ".items[1].1");
    assert_eq!(selected(".items[:1], .items[1:].0"), ".items[0] .items[1].0");
    assert_eq!(selected(".**.token"), r#".user.token .tags["token"]"#);
    assert_eq!(selected(r#".tags["a b"]"#), r#".tags["a b"]"#);
    assert_eq!(selected(".tags.$key"), ".tags[X].$key .tags[X].$key");
    assert_eq!(selected(".user.**"), ".user.id .user.token");
    assert_eq!(selected(".id"), "");
}

#[test]
fn a_malformed_selector_is_an_error_that_shows_the_place() {
    let error = |selector| pretty(&0).redact(selector, "").unwrap_err().to_string();
    assert_eq!(
        error(".日.[1"),
        "invalid selector: expected `]` at column 6\n    .日.[1\n          ^"
    );
    assert!(error("user.id").ends_with("at any depth, write '.**.user.id'"));
    assert!(error(".a, x-key").ends_with(r#"at any depth, write '.**["x-key"]'"#));
    for (selector, expected) in [
        ("", "`.` or `[` at column 1"),
        ("user", "`.` or `[` at column 1"),
        (".a,", "`.` or `[` at column 4"),
        (".a..b", "a field name, a position, `*`, `**` or `$key` at column 4"),
        (".a b", "`.`, `[` or `,` at column 4"),
        ("[\"a]", "a closing quote for the string at column 2"),
        ("[1-]", "an integer at column 2"),
    ] {
        assert!(
            error(selector).starts_with(&format!("invalid selector: expected {expected}\n")),
            "{}",
            error(selector)
        );
    }
}

#[test]
fn numbers_keep_identity_whatever_the_values_and_the_seed() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..50 {
        let (a, b) = (rng.u32(..), rng.u32(..));
        let value = HashSet::from([(Item(a, None), "parent"), (Item(b, Some(a)), "child")]);
        let view = pretty(&value).sorted().redact("[].0.*", Redaction::numbered()).unwrap();
        assert_eq!(
            view.to_string(),
            r#"{(Item(#1, None), "parent"), (Item(#2, Some(#1)), "child")}"#
        );
    }
}

#[test]
fn selectors_see_what_the_limits_hide() {
    let order = order();
    let view = pretty(&order).max_depth(1).redact(".user.token, .items[1]", "X").unwrap();
    assert_eq!(view.try_to_string().unwrap(), "Order { user: Some(..), items: [..], tags: {..} }");
}

#[test]
#[should_panic = "no snapshot was taken: the selector `.user.tokn` matches nothing"]
fn a_selector_that_matches_nothing_fails_the_assertion() {
    assert_pretty_snapshot!(order(), { ".user.id, .user.tokn" => "[x]" }, @"");
}

#[test]
fn every_form() {
    #[derive(Debug)]
    struct OnlyDebug(#[allow(dead_code)] HashSet<u8>);

    assert_pretty_snapshot!(order());
    assert_pretty_snapshot!(order(), { ".**.token" => "[token]", ".items[].*" => Redaction::numbered(), });
    assert_pretty_snapshot!("named", OnlyDebug(HashSet::from([3, 2, 1])));
    assert_pretty_snapshot!(
        format!("named_{}", 2),
        {
            let id = 2;
            Key(id)
        },
        "a key"
    );
    assert_pretty_snapshot!("named_3", Key(3), { ".0" => String::from("[key]") });
    assert_pretty_snapshot!(Key(4), @"Key(4)");
    assert_pretty_snapshot!(Key(5), "a key", @"Key(5)",);
    assert_pretty_snapshot!(pretty(&HashSet::from([11, 10])).hex().color(true), @"{0x0a, 0x0b}");
}

#[test]
fn expanded_keeps_the_snapshots_of_debug() {
    let value = (BTreeMap::from([("a10", serde_json::json!(1)), ("a2", serde_json::json!([]))]), 1);
    insta::allow_duplicates! {
        insta::assert_debug_snapshot!("from_debug", value);
        assert_pretty_snapshot!("from_debug", debug(&value).expanded());
        assert_pretty_snapshot!("from_debug", pretty(&value).expanded());
    }
}

#[test]
fn an_optional_selector_may_match_nothing() {
    let text = |users: &[(u8, u8)], selector| pretty(users).redact(selector, "x")?.try_to_string();
    assert_eq!(text(&[], "[].1?").unwrap(), "[]");
    assert_eq!(text(&[(1, 2)], "[].1?, [].2?").unwrap(), "[(1, x)]");
    let error = text(&[], "[].0?, [].1").unwrap_err();
    assert_eq!(error.to_string(), "the selector `[].1` matches nothing: the value has no `[]`");
    assert!(text(&[], "[]?.1").unwrap_err().to_string().contains("expected `,` at column 4"));
}

#[test]
fn free_text_beside_a_field_does_not_keep_it_from_being_redacted() {
    #[derive(Debug)]
    #[expect(dead_code)]
    struct Job {
        error: support::Raw<String>,
        token: Option<&'static str>,
    }

    const PIECES: &[&str] = &[
        "(", ")", "[", "]", "{", "}", " }", "A { ", "`", "\"", "'", ", ", ": ", ":", " ", "<", ">",
        "/", "word", "1", "\n", "\\",
    ];
    let rng = &mut fastrand::Rng::with_seed(1);
    for _ in 0..2000 {
        // One odd message at a time: two can make a pair, which no reader can tell from structure.
        let odd = (0..rng.usize(..5)).map(|_| PIECES[rng.usize(..PIECES.len())]).collect();
        let jobs = ["fine".into(), odd, "fine".into()]
            .map(|error| Job { error: support::Raw(error), token: Some("SECRET") });
        for view in [debug(&jobs), debug(&jobs).hex(), debug(&jobs).expanded()] {
            let text = view.redact("[].token", "X").unwrap().to_string();
            assert!(!text.contains("SECRET"), "{jobs:?}\n{text}");
        }
    }
    let by_hand = support::Raw("Login {\n  token: 1,\n}");
    assert_eq!(debug(&(by_hand, 2)).redact(".0.token", "X").unwrap().to_string(), "(X, 2)");
    let job = Job { error: support::Raw("bad password, hunter2".into()), token: None };
    assert_eq!(
        debug(&job).redact(".error", "X").unwrap().to_string(),
        "Job { error: X, token: None }"
    );
}

#[test]
fn doubt_stays_in_the_debug_text_that_has_it() {
    #[derive(Pretty)]
    struct Job {
        id: u8,
        error: support::Raw<&'static str>,
        user: (User,),
    }
    #[derive(Pretty)]
    struct User {
        id: u8,
    }

    let job =
        Job { id: 1, error: support::Raw("E { a: }, valid: 2, id: 3 }"), user: (User { id: 4 },) };
    let text = pretty(&job).redact(".user.0.id", "X").unwrap().to_string();
    assert_eq!(text, "Job { id: 1, error: X, user: (User { id: X },) }");
}
