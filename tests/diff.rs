//! `diff` and `assert_eq!`.

mod support;

use std::collections::{BinaryHeap, HashMap, HashSet};

use genpretty::{Pretty, debug, diff, pretty};
use support::{Value, without_color};

#[track_caller]
fn check<T: Pretty + std::fmt::Debug>(left: T, right: T, expected: &[&str]) {
    for diff in [diff(&left, &right), diff(&debug(&left), &debug(&right))] {
        assert_eq!(diff.changes().map(|change| change.to_string()).collect::<Vec<_>>(), expected);
    }
}

#[derive(Debug, Pretty, PartialEq)]
struct Config {
    routes: HashMap<&'static str, Route>,
    ids: Vec<u32>,
}

#[derive(Debug, Pretty, PartialEq)]
struct Route {
    port: u16,
}

fn config(port: u16, ids: impl IntoIterator<Item = u32>) -> Config {
    let routes = HashMap::from([("/api", Route { port }), ("/", Route { port: 1 })]);
    Config { routes, ids: ids.into_iter().collect() }
}

#[test]
fn paths() {
    check(config(80, []), config(81, []), &[r#".routes["/api"].port: 80 → 81"#]);
    check(config(1, []), config(1, [5]), &[".ids[0]: added 5"]);
    check(vec![1, 2, 3, 4], vec![0, 1, 2, 4], &["[0]: added 0", "[2]: removed 3"]);
    check([0, 0, 0, 0], [0, 1, 0, 0], &["[1]: 0 → 1"]);
    check(Some((1, Ok(2))), Some((1, Err(2))), &[".1: Ok(2) → Err(2)"]);
    check(None, Some(vec![[1]; 9]), &[".: None → Some([[..], [..], [..], [..], .. 5 more])"]);
    check(
        HashMap::from([(1, 'a'), (2, 'b')]),
        HashMap::from([(2, 'b'), (3, 'c')]),
        &["[1]: removed 'a'", "[3]: added 'c'"],
    );
    check(HashSet::new(), HashSet::from([7]), &["[]: added 7"]);
}

#[test]
fn hash_order_is_never_a_difference() {
    let build = || (0..50).map(|n| (n, HashSet::<u8>::from_iter(0..n))).collect::<HashMap<_, _>>();
    for _ in 0..10 {
        check(build(), build(), &[]);
    }
    assert_eq!(diff(&BinaryHeap::from([1, 2, 3]), &BinaryHeap::from([3, 2, 1])).to_string(), "");
    let [left, right] = [[1, 2], [2, 1]].map(indexmap::IndexSet::from);
    assert_eq!(diff(&left, &right).changes().next().unwrap().to_string(), ".: {1, 2} → {2, 1}");
}

#[test]
fn a_diff_is_empty_exactly_if_the_texts_are_equal() {
    let mut rng = fastrand::Rng::with_seed(1);
    for round in 0..3000 {
        let [left, right] = [(); 2].map(|()| Value::random(&mut rng, round % 3));
        assert_eq!(diff(&left, &right).is_empty(), format!("{left:?}") == format!("{right:?}"));
        assert!(diff(&left, &left.clone()).is_empty());
    }
}

fn failure(test: impl FnOnce() + std::panic::UnwindSafe) -> String {
    without_color(std::panic::catch_unwind(test).unwrap_err().downcast_ref::<String>().unwrap())
}

#[test]
fn display_shows_paths_and_folded_lines() {
    let ids = || 1000..1030;
    let right = config(81, ids().filter(|&id| id != 1015));
    insta::assert_snapshot!(diff(&config(80, ids()), &right));
    let many = diff(&[0; 30], &[1; 30]).to_string();
    assert!(many.contains("[19]: 0 → 1\n.. 10 more changes\n"), "{many}");
}

#[test]
fn display_has_a_limit() {
    let text = diff(&vec![0; 30_000], &vec![1; 30_000]).to_string();
    assert!(text.ends_with("\n+     1,\n.. 10002 more lines"), "{}", &text[text.len() - 50..]);
}

#[derive(Debug, Pretty, PartialEq, Eq, Hash)]
struct Row(u32, &'static str, u32);

#[test]
fn entries_pair_by_likeness() {
    let [left, right] = [vec![Row(1, "ann", 1)], vec![Row(9, "zed", 1), Row(1, "ann", 2)]];
    assert!(
        diff(&left, &right)
            .to_string()
            .starts_with("[0]: added Row(9, \"zed\", 1)\n[0].2: 1 → 2\n")
    );
    check(left, right, &[r#"[0]: added Row(9, "zed", 1)"#, "[0].2: 1 → 2"]);
    check(vec![Ok(1)], vec![Err(5), Ok(2)], &["[0]: added Err(5)", "[0]: 1 → 2"]);
    check(
        vec!["a red fox"],
        vec!["hen", "a tan fox"],
        &[r#"[0]: added "hen""#, r#"[0]: "a red fox" → "a tan fox""#],
    );
    let set = |visits| HashSet::from([Row(1, "ann", visits), Row(2, "bob", 0)]);
    check(set(1), set(2), &["[].2: 1 → 2"]);

    let rows =
        |ids: std::ops::Range<u32>, time| ids.map(|id| Row(id, "row", time)).collect::<Vec<_>>();
    let [left, right] = [rows(1..2000, 1), rows(0..2000, 2)];
    assert_eq!(diff(&left, &right).changes().filter(|it| it.path().ends_with(".0")).count(), 0);
}

#[test]
fn a_move_needs_evidence() {
    check([1, 2, 3], [2, 3, 1], &["[0]: moved 1 to [2]"]);
    check(
        [Row(1, "ann", 0), Row(2, "bob", 0), Row(3, "cy", 0)],
        [Row(2, "bob", 0), Row(3, "cy", 0), Row(1, "ann", 5)],
        &[r#"[0]: moved Row(1, "ann", 0) to [2]"#, "[0].2: 0 → 5"],
    );
    // What all rows have in common does not make one of them another.
    let rows = |ids: [u32; 4]| ids.map(|id| Row(id, "row", 0));
    check(
        rows([1, 2, 3, 4]),
        rows([2, 3, 4, 5]),
        &[r#"[0]: removed Row(1, "row", 0)"#, r#"[3]: added Row(5, "row", 0)"#],
    );
}

#[test]
fn display_keeps_its_words_for_a_move_and_for_a_set() {
    let list = |diff: genpretty::Diff| diff.to_string().split("\n\n").next().unwrap().to_owned();
    assert_eq!(list(diff(&[1, 2, 3], &[2, 3, 1])), "[0]: removed 1\n[2]: added 1");
    assert_eq!(list(diff(&[1, 2], &[2, 1])), "[0]: 1 → 2\n[1]: 2 → 1");
    let set = |last| HashSet::from([(1, 2, last)]);
    assert_eq!(list(diff(&set(3), &set(4))), "[0]: removed (1, 2, 3)\n[0]: added (1, 2, 4)");
}

#[test]
fn a_view_can_hide_a_difference() {
    let hide = |value| pretty(value).redact(".0", "[id]").unwrap();
    assert!(diff(&hide(&(1, 2)), &hide(&(3, 2))).is_empty());
}

#[test]
fn it_takes_what_the_macro_of_std_takes() {
    #[derive(Debug, PartialEq)]
    struct OnlyDebug(u8);

    let mut calls = 0;
    genpretty::assert_eq!(
        {
            calls += 1;
            String::from("a")
        },
        "a",
    );
    genpretty::assert_eq!(*"a", *"a", "{}", {
        calls += 10;
        calls
    });
    assert_eq!(calls, 1);
    assert!(
        failure(|| genpretty::assert_eq!(OnlyDebug(1), OnlyDebug(2)))
            .contains("+ right: OnlyDebug(2)")
    );
}

#[test]
fn strings_of_several_lines_are_compared_line_by_line() {
    assert_eq!(
        diff(&("a\nb\nc", 1), &("a\nB\nc", 1)).to_string(),
        r#".0, line 2: "b" → "B"

  (
      "a
-      b
+      B
       c",
      1,
  )"#
    );
    let first = |left: &str, right: &str| diff(left, right).changes().next().unwrap().to_string();
    assert_eq!(first("a", "a\n"), r#"., line 2: added """#);
    assert_eq!(first("a\r\nb", "a\nb"), r#"., line 1: "a\r" → "a""#);
    assert_eq!(first("a\nb\nc", "a\nb"), r#"., line 3: removed "c""#);
}

#[test]
fn assert_ne_shows_each_text_once() {
    let [short, long] = ["a/b", "a//b"].map(std::path::Path::new);
    assert!(
        failure(|| genpretty::assert_ne!(short, long))
            .ends_with("\n left: \"a/b\"\nright: \"a//b\"")
    );
    genpretty::assert_ne!([1], [2]);
    assert_eq!(
        failure(|| genpretty::assert_ne!([1], [1], "round {}", 3)),
        "assertion `left != right` failed: round 3\nboth are [1]"
    );
}

#[test]
fn order_in_debug_text_is_shown_if_nothing_else_differs() {
    #[derive(PartialEq)]
    struct Ordered([u8; 2]);

    impl std::fmt::Debug for Ordered {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            f.debug_set().entries(self.0).finish()
        }
    }

    let message = failure(|| genpretty::assert_eq!(Ordered([1, 2]), Ordered([2, 1])));
    assert!(
        message.contains("apart from order") && message.contains("+ right: {2, 1}"),
        "{message}"
    );
}

#[test]
fn the_macros_do_not_depend_on_their_surroundings() {
    #[expect(non_upper_case_globals)]
    const left: u8 = 1;
    fn is_send(_: impl Send) {}

    genpretty::assert_eq!(left, 1);
    is_send(async { genpretty::assert_eq!(1, 1, "{}", std::future::ready(1).await) });
    genpretty::assert_same!(left, 1);
    is_send(async { genpretty::assert_same!(1, 1, "{}", std::future::ready(1).await) });
    is_send(diff(&1, &2));
}
