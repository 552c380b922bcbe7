//! The known ways in which a snapshot or an assertion could mislead.

mod support;

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::fmt::{self, Debug};
use std::rc::Rc;

use genpretty::{
    Diff, PrettyDebug, Redaction, assert_ordered_snapshot, assert_same, debug, diff, from_fn,
    pretty, scrub,
};
use indexmap::IndexMap;
use support::Raw;

fn changes(diff: &Diff) -> Vec<String> {
    diff.changes().map(|change| change.to_string()).collect()
}

#[test]
fn keep_order_sorts_only_the_hash_tables_that_it_knows() {
    #[derive(Debug)]
    struct Headers(#[expect(dead_code)] IndexMap<&'static str, u8>);

    #[derive(PrettyDebug)]
    struct Reply(Headers, HashSet<u8>);

    let reply = |first, second| Reply(Headers([first, second].into()), [3, 1, 2].into());
    let [one, other] = [reply(("b", 1), ("a", 2)), reply(("a", 2), ("b", 1))];
    assert_ordered_snapshot!(one, @r#"Reply(Headers({"b": 1, "a": 2}), {1, 2, 3})"#);
    assert_ordered_snapshot!(pretty(&one).sorted(), @r#"Reply(Headers({"a": 2, "b": 1}), {1, 2, 3})"#);
    assert_same!(one, other);
    // It is enough that one side asks.
    assert!(diff(&pretty(&one).keep_order(), &one).is_empty());
    assert_eq!(diff(&one, &pretty(&other).keep_order()).changes().next().unwrap().path(), ".0");
    let report = diff(&pretty(&one).keep_order(), &other).ignore(".1").unwrap().report();
    assert!(report.contains(r#"{"b": 1, "a": 2}"#), "{report}");
}

#[test]
fn an_ordered_snapshot_has_what_only_the_expanded_text_shows() {
    struct Long;

    impl Debug for Long {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str(if f.alternate() { "[1, 2, 3]" } else { "[1, ..., 3]" })
        }
    }

    assert_ordered_snapshot!(Long, @"[1, 2, 3]");
    assert_ordered_snapshot!(["wait..."], @r#"["wait..."]"#);
}

#[test]
fn a_space_or_a_count_at_the_end_of_a_group_is_a_difference() {
    for (left, right) in [("a", "a "), ("a", " a"), ("a", "a,")] {
        let pair = |text| (Some(Raw(text)), 1);
        let diff = diff(&debug(&pair(left)), &debug(&pair(right)));
        assert!(!diff.is_empty() && !diff.ignore(".1").unwrap().is_empty(), "{right:?}");
    }
    let [left, right] = [([1, 2, 3].to_vec(), 1), ([1, 2].to_vec(), 2)];
    assert!(
        !diff(&pretty(&left).max_items(1), &pretty(&right).max_items(1))
            .ignore(".1")
            .unwrap()
            .is_empty()
    );
}

#[derive(PrettyDebug)]
enum Expr {
    Leaf(f64),
    Add(Rc<Expr>, Rc<Expr>),
}

fn doubled(levels: usize, leaf: f64) -> Rc<Expr> {
    (0..levels).fold(Rc::new(Expr::Leaf(leaf)), |it, _| Rc::new(Expr::Add(it.clone(), it)))
}

/// The same with nothing shared. The last leaf is `last`.
fn unshared(levels: usize, leaf: f64, last: f64) -> Rc<Expr> {
    Rc::new(match levels.checked_sub(1) {
        Some(below) => Expr::Add(unshared(below, leaf, leaf), unshared(below, leaf, last)),
        None => Expr::Leaf(last),
    })
}

#[test]
fn sharing_makes_no_difference() {
    let shared = doubled(14, 1.0);
    assert_same!(shared, unshared(14, 1.0, 1.0));
    let last = format!("{}: 1.0 → 2.0", ".1".repeat(14));
    assert_eq!(changes(&diff(&shared, &unshared(14, 1.0, 2.0))), [last]);
    assert_same!(doubled(40, 1.0), doubled(40, 1.01), abs_tolerance = 0.1);
    assert_eq!(diff(&doubled(40, 1.0), &doubled(40, 2.0)).changes().len(), 1);
}

#[test]
fn a_selector_does_not_reach_other_places_through_a_shared_value() {
    #[derive(PrettyDebug)]
    struct State {
        cache: Rc<(u8, Rc<Vec<u8>>)>,
        used: Rc<(u8, Rc<Vec<u8>>)>,
        expr: Rc<Expr>,
    }

    let state = |first, list: [u8; 2]| {
        let value = Rc::new((first, Rc::new(list.to_vec())));
        State { cache: value.clone(), used: value, expr: doubled(30, 1.0) }
    };
    let [one, other, reversed] = [state(1, [3, 4]), state(2, [3, 4]), state(1, [4, 3])];
    for selector in [".cache", ".cache.0", ".cache.**"] {
        assert_eq!(changes(&diff(&one, &other).ignore(selector).unwrap()), [".used.0: 1 → 2"]);
        let [left, right] = [&one, &other].map(|it| pretty(it).omit(selector).unwrap());
        assert_eq!(changes(&diff(&left, &right)), [".used.0: 1 → 2"]);
    }
    assert_eq!(changes(&diff(&one, &other).ignore(".used.0").unwrap()), [".cache.0: 1 → 2"]);
    assert_same!(one, other, ignore = ".cache.0, .used.0");
    assert!(!diff(&one, &reversed).unordered(".cache.1").unwrap().is_empty());
    assert_same!(one, reversed, unordered = ".cache.1", unordered = ".used.1");
}

#[test]
fn cycles_differ_by_where_they_lead() {
    #[derive(PrettyDebug)]
    struct Link(u8, RefCell<Option<Rc<Link>>>);

    let lasso = |back_to: usize| {
        let links = [1, 2, 3].map(|name| Rc::new(Link(name, RefCell::new(None))));
        for (link, next) in links.iter().zip([1, 2, back_to]) {
            link.1.replace(Some(links[next].clone()));
        }
        links[0].clone()
    };
    assert_eq!(pretty(&lasso(0)).to_string(), pretty(&lasso(1)).to_string());
    assert_same!(lasso(1), lasso(1));
    assert_eq!(changes(&diff(&lasso(0), &lasso(1)))[0], ".1.value.1.value.1.value.0: 1 → 2");
}

#[test]
fn the_labels_of_shared_values_are_no_difference() {
    #[derive(PrettyDebug)]
    struct Ring(u8, RefCell<Option<Rc<Ring>>>);

    let ring = |name| {
        let ring = Rc::new(Ring(name, RefCell::new(None)));
        ring.1.replace(Some(ring.clone()));
        ring
    };
    let shared = Rc::new([1.0]);
    let pair = (shared.clone(), shared);
    // The ring is `&2` on the left and `&1` on the right.
    assert_same!((&pair, ring(1)), (([1.0], [1.0]), ring(1)));
    assert_eq!(changes(&diff(&(&pair, ring(1)), &(([1.0], [1.0]), ring(2)))), [".1.0: 1 → 2"]);

    let graph = pretty(&pair).shared_once();
    assert_same!(graph, ([1.01], [1.01]), abs_tolerance = 0.1);
    let one_is_far = diff(&graph, &([1.01], [1.5])).abs_tolerance(0.1).unwrap();
    assert_eq!(changes(&one_is_far), [".1[0]: 1.0 → 1.5"]);
}

#[test]
fn a_long_cycle_is_the_same_as_its_copy() {
    #[derive(PrettyDebug)]
    struct Link(u32, RefCell<Vec<Rc<Link>>>);

    let doubly_linked = |last: u32| {
        let names = (0..70).chain([last]);
        let links = Vec::from_iter(names.map(|name| Rc::new(Link(name, RefCell::default()))));
        for pair in links.windows(2) {
            pair[0].1.borrow_mut().push(pair[1].clone());
            pair[1].1.borrow_mut().push(pair[0].clone());
        }
        links[0].clone()
    };
    let twice = [doubly_linked(70)].map(|list| (list.clone(), list));
    assert_same!(twice, [(doubly_linked(70), doubly_linked(70))]);
    let other_end = [(doubly_linked(70), doubly_linked(71))];
    let graphs = [&twice, &other_end].map(|lists| pretty(lists).shared_once());
    assert_eq!(diff(&graphs[0], &graphs[1]).changes().len(), 1);
}

#[test]
fn an_address_that_is_used_again_is_another_value() {
    let temporaries = from_fn(|p| {
        let mut list = p.list();
        for number in 0..4 {
            let value = Rc::new(number);
            let _second_owner = (number > 0).then(|| value.clone());
            list.entry(&value);
        }
    });
    assert_eq!(pretty(&temporaries).shared_once().to_string(), "[0, 1, 2, 3]");
}

/// Checks that some related ids have this text, whichever numbers they are.
#[track_caller]
fn check_numbered<T: genpretty::Pretty + Debug>(
    count: usize,
    build: impl Fn(&[Id]) -> T,
) -> String {
    let rng = &mut fastrand::Rng::with_seed(1);
    let mut texts = BTreeSet::new();
    for _ in 0..if count > 100 { 2 } else { 20 } {
        let value = build(&(0..count).map(|_| Id(rng.u64(..))).collect::<Vec<_>>());
        for view in [pretty(&value), debug(&value)] {
            let view = view.sorted().width(usize::MAX).redact(".**:Id", Redaction::numbered());
            texts.insert(view.unwrap().to_string());
        }
    }
    assert_eq!(texts.len(), 1, "{texts:#?}");
    texts.pop_first().unwrap()
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, PrettyDebug)]
struct Id(u64);

#[test]
fn numbers_depend_only_on_how_ids_are_related() {
    let users = |ids: &[Id]| [(ids[0], "ann"), (ids[1], "bob"), (ids[2], "cy")];
    let text = check_numbered(3, |ids| (users(ids), HashSet::from([ids[0], ids[2]])));
    assert_eq!(text, r#"([(#1, "ann"), (#2, "bob"), (#3, "cy")], {#1, #3})"#);
    check_numbered(3, |ids| (HashSet::from([ids[0], ids[2]]), users(ids)));

    let map = |ids: &[Id], next: &dyn Fn(usize) -> usize| -> HashMap<Id, Id> {
        (0..ids.len()).map(|at| (ids[at], ids[next(at)])).collect()
    };
    // A tree, a chain, and rings of two and of three, in which each id has one entry on each side.
    check_numbered(15, |ids| map(ids, &|at| at / 2));
    check_numbered(3000, |ids| map(ids, &|at| at.saturating_sub(1)));
    check_numbered(7, |ids| map(ids, &|at| [1, 0, 3, 4, 2, 6, 5][at]));
    check_numbered(3000, |ids| HashSet::<Id>::from_iter(ids.iter().copied()));
    for seed in 0..12 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let orders = [(); 2].map(|()| rng.choose_multiple(0..9, 9)).map(|mut order| {
            rng.shuffle(&mut order);
            order
        });
        check_numbered(9, |ids| orders.each_ref().map(|order| map(ids, &|at| order[at])));
    }
}

#[test]
fn scrub_acts_before_sorting_and_layout() {
    #[derive(Debug)]
    #[expect(dead_code)]
    struct Upload {
        id: Raw<String>,
        link: String,
    }

    for folder in
        ["/tmp/a", "/var/folders/zz/zyxvpxvq6csfxvn_n0000000000000/T/.tmpQ3x7", r#"C:\"x""#]
    {
        let id = format!("{:08x}-10b1-426f-9247-bb680e5fe0c8", fastrand::u32(..));
        let upload = Upload { link: format!("{folder}/{id}.png"), id: Raw(id) };
        let view = debug(&upload).scrub(&scrub::literal(folder), "[dir]").unwrap();
        let view =
            view.scrub(scrub::UUID, Redaction::numbered()).unwrap().scrub("unseen", "").unwrap();
        assert_eq!(view.try_to_string().unwrap(), r#"Upload { id: #1, link: "[dir]/#1.png" }"#);
    }
    for [first, second] in [["1", "2"], ["2", "1"]] {
        let files = (
            first,
            HashSet::from([format!("{first}.z"), format!("{second}.a"), format!("{second}.z")]),
        );
        let view = pretty(&files).sorted().scrub(r"\d", Redaction::numbered()).unwrap();
        assert_eq!(view.to_string(), r##"("#1", {"#2.a", "#1.z", "#2.z"})"##);
    }
}

#[test]
fn scrub_shares_numbers_with_selectors() {
    let value = ("/img/58/71.png", Id(71), ["58"], Id(9));
    let view = pretty(&value).scrub(r"\d\d", Redaction::numbered()).unwrap();
    let view = view.redact(".**:Id, .2[]", Redaction::numbered()).unwrap();
    assert_eq!(view.to_string(), r#"("/img/#1/#2.png", #2, [#1], #3)"#);
}

#[test]
fn scrub_changes_only_the_text_of_leaves() {
    #[derive(PrettyDebug)]
    struct Tab1 {
        tab1: BTreeMap<&'static str, (char, Raw<&'static str>)>,
    }

    let value = Tab1 { tab1: [("a\n1\t", ('1', Raw("at 1 (a, 1)")))].into() };
    let text = |pattern, with| pretty(&value).scrub(pattern, with).unwrap().to_string();
    assert_eq!(text("1", "\""), r#"Tab1 { tab1: {"a\n\"\t": ('\"', at " (a, "))} }"#);
    assert_eq!(text(r"\b1\t$|x*", "_"), r#"Tab1 { tab1: {"a\n_": ('1', at 1 (a, 1))} }"#);
    // A selector of an outer view still knows a key that was scrubbed.
    let secrets = BTreeMap::from([("token1", "k7Qz")]);
    let inner = pretty(&secrets).scrub("1", "N").unwrap();
    assert_eq!(pretty(&inner).redact(".token1", "X").unwrap().to_string(), r#"{"tokenN": X}"#);
    let error = pretty(&1).scrub("a(", "").unwrap_err().to_string();
    assert!(error.starts_with("invalid pattern") && error.contains("unclosed group"), "{error}");
}

#[test]
fn an_ignored_field_does_not_decide_the_order() {
    let [left, right] = [[(1, "ann"), (2, "bob")], [(8, "bob"), (9, "ann")]];
    let sorted = |rows| pretty(rows).sort_at(".").unwrap();
    assert_same!(sorted(&left), sorted(&right), ignore = "[].0");
    assert_same!(left, right, ignore = "[].0", unordered = ".");
}

#[test]
fn duplicates_count_in_an_unordered_list() {
    let unordered =
        |right: &[u8]| diff(&(Some([1, 2, 2]), [5, 6]), &(Some(right), [5, 6])).unordered(".0");
    assert!(unordered(&[2, 1, 2]).unwrap().is_empty());
    assert_eq!(changes(&unordered(&[2, 1, 1]).unwrap()), [".0[]: added 1", ".0[]: removed 2"]);
    assert!(!diff(&([1], [5, 6]), &([1], [6, 5])).unordered(".0").unwrap().is_empty());
    assert_eq!(
        diff(&(1,), &(1,)).unordered(".0").unwrap_err().to_string(),
        "the selector `.0` matches nothing: it leads to no list, set or map"
    );
}

#[test]
fn the_changes_of_a_set_have_no_index() {
    let diff = diff(&(HashSet::from([1, 2]),), &(HashSet::from([1, 2, 3]),));
    assert_eq!(changes(&diff), [".0[]: added 3"]);
    assert!(diff.report().starts_with(".0[]: added 3"));
    // The text that people have stored keeps it.
    assert!(diff.to_string().starts_with(".0[2]: added 3"));
}

#[test]
fn a_mistyped_selector_hides_the_values_in_every_output() {
    let [left, right] = ["k7Qz", "m3Xa"].map(|token| BTreeMap::from([("token", token)]));
    let hidden = |map| pretty(map).redact(".tokn", "_").unwrap();
    let diff = diff(&hidden(&left), &hidden(&right));
    let change = diff.changes().next().unwrap();
    assert!(!diff.is_empty() && change.left().is_none() && change.right().is_none());
    for text in [diff.report(), diff.to_string(), format!("{diff:?}"), change.to_string()] {
        assert!(text.contains("`.tokn` matches nothing") && !text.contains("k7Qz"), "{text}");
    }
}

#[test]
fn a_miss_names_the_step_and_the_labels_that_are_there() {
    #[derive(PrettyDebug)]
    struct User {
        id: u8,
        token: u8,
        sessions: BTreeMap<&'static str, u8>,
    }

    let users = [User { id: 1, token: 2, sessions: [("k7Qz", 3)].into() }];
    let error =
        |selector| pretty(&users).redact(selector, "_").unwrap().try_to_string().unwrap_err();
    assert_eq!(
        error("[].tokn.x").to_string(),
        "the selector `[].tokn.x` matches nothing: `[]` has no `.tokn`, but has `.token`, `.id`, `.sessions`"
    );
    // A key may be the very secret that another selector hides.
    assert!(!error("[].sessions.x").to_string().contains("k7Qz"));
}

#[test]
fn operands_whose_type_is_still_open() {
    let seconds = std::time::Duration::from_secs;
    genpretty::assert_eq!(seconds(6), (1..4).map(seconds).sum());
    genpretty::assert_ne!(Ok(5_u8), "6".parse());
    genpretty::assert_eq!(vec!['a'], "a".chars().collect::<Vec<_>>());
    let double = |n| n * 2;
    assert_eq!(genpretty::dbg!(double(2)), 4);
    let later = Default::default();
    genpretty::pp!(later);
    assert_same!(later, 0);
    assert_ordered_snapshot!(later, @"0");
    assert_eq!(u8::count_ones(later), 0);
}
