//! The option `overview`. `tests/options.rs` tries it with every other option.

mod support;

use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;
use std::sync::atomic::{AtomicUsize, Ordering};

use genpretty::{Pretty, PrettyDebug, View, Writer, debug, diff, pretty, table};
use insta::assert_snapshot;
use support::{Raw, Value, on_small_stack};

#[derive(Clone, PrettyDebug)]
struct User {
    id: u32,
    name: String,
    token: Option<String>,
}

#[derive(Clone, PrettyDebug)]
struct State {
    ids: Vec<u32>,
    users: Vec<User>,
    env: BTreeMap<&'static str, String>,
    log: String,
    done: bool,
}

fn state() -> State {
    let user = |id| User { id, name: format!("user{id}"), token: Some(format!("secret{id}")) };
    State {
        ids: (0..5000).collect(),
        users: (0..500).map(user).collect(),
        env: BTreeMap::from([("HOME", "/root".into()), ("PATH", "/usr/bin:".repeat(30))]),
        log: "started\n".repeat(1000),
        done: false,
    }
}

#[test]
fn a_large_value() {
    let text = pretty(&state()).overview(16).to_string();
    assert_eq!(debug(&state()).overview(16).to_string(), text);
    assert_snapshot!(text);
}

#[test]
fn every_top_level_field_shows_if_there_is_room() {
    let looks: [fn(View<'_, State>) -> View<'_, State>; 4] = [
        |view| view,
        |view| view.expanded(),
        |view| view.aligned(),
        |view| view.width(40).multiline_strings(),
    ];
    let state = state();
    for (look, lines) in looks.into_iter().flat_map(|look| (7..30).map(move |it| (look, it))) {
        let text = look(pretty(&state)).overview(lines).to_string();
        for field in ["ids: [", "users: [", "env: {", "log: \"", "done: false"] {
            assert!(text.contains(field), "no `{field}` in {lines} lines:\n{text}");
        }
    }
}

#[test]
fn random_values_keep_the_bound_and_use_most_lines() {
    let looks: [fn(View<'_, Value>) -> View<'_, Value>; 4] =
        [|view| view, |view| view.compact(), |view| view.expanded(), |view| view.aligned()];
    let rng = &mut fastrand::Rng::with_seed(1);
    let (mut allowed, mut used) = (0, 0);
    for _ in 0..800 {
        let value = Value::random(rng, 5);
        let (look, width, lines) = (looks[rng.usize(..4)], rng.usize(..120), rng.usize(..30));
        let whole = look(pretty(&value)).width(width).to_string();
        let text = look(pretty(&value)).width(width).overview(lines).to_string();
        let context = format!("{lines} lines at {width}:\n{text}\nof\n{whole}");
        assert!(text.lines().count() <= lines, "{context}");
        let bridged = look(debug(&value)).width(width).overview(lines).to_string();
        assert_eq!(bridged, text, "{context}");
        if whole.lines().count() <= lines {
            assert_eq!(text, whole, "{context}");
        } else {
            assert!(lines == 0 || text.contains(".."), "{context}");
            allowed += lines;
            used += text.lines().count();
        }
    }
    assert!(allowed > 2000 && used * 10 > allowed * 9, "{used} of {allowed}");
}

#[test]
fn the_counts_add_up() {
    let numbers: Vec<usize> = (0..10_000).collect();
    for (lines, max_items) in [(1, usize::MAX), (9, usize::MAX), (200, usize::MAX), (9, 5000)] {
        let text = pretty(&numbers).max_items(max_items).overview(lines).to_string();
        assert_eq!(text.lines().count(), lines, "{text}");
        let mut next = 0;
        for item in text.trim_matches(['[', ']']).split(',').map(str::trim) {
            match item.strip_prefix(".. ").and_then(|item| item.strip_suffix(" more")) {
                Some(count) => next += count.parse::<usize>().unwrap(),
                None => {
                    assert_eq!(item, next.to_string());
                    next += 1;
                }
            }
        }
        assert_eq!(next, numbers.len());
        assert_eq!(text.contains("9999"), max_items == usize::MAX);
    }
}

#[test]
fn long_leaves_are_cut() {
    let cut = |value: &dyn Pretty, lines| pretty(value).width(30).overview(lines).to_string();
    let long = "日\n".repeat(1000);
    assert_snapshot!(cut(&long, 3), @r#""日\n日\n日\n日" .. 1993 more"#);
    let limited = pretty(&long).max_string(1000).width(30).overview(3).to_string();
    assert_eq!(limited, cut(&long, 3));
    assert_snapshot!(cut(&debug(&Raw("\x1b[1mab\x1b[0m".repeat(500))), 3), @"abababababababab .. 984 more");

    let lines = Raw((1..=9).map(|number| format!("line {number}")).collect::<Vec<_>>().join("\n"));
    assert_eq!(cut(&debug(&lines), 1), "line 1 .. 8 more lines");
    assert_eq!(cut(&debug(&lines), 4), "line 1\nline 2\n.. 6 more lines\nline 9");

    let bytes = vec![0_u8; 1024];
    assert_snapshot!(pretty(&bytes).bytes().overview(5), @r"
    [
        0000  00 00 00 00 00 00 00 00  00 00 00 00 00 00 00 00  |................|
        .. 62 more lines
        03f0  00 00 00 00 00 00 00 00  00 00 00 00 00 00 00 00  |................|
    ]
    ");
}

#[test]
fn a_table_and_a_selection_keep_both_ends() {
    let state = state();
    assert_snapshot!("table", table(&state.users).overview(9));
    assert_snapshot!(pretty(&state).select(".users[].name").unwrap().overview(4), @r#"
    .users[0].name: "user0"
    .users[1].name: "user1"
    .. 497 more
    .users[499].name: "user499"
    "#);
}

#[test]
fn sorting_and_redaction_come_first() {
    let users = || -> HashMap<_, _> { state().users.into_iter().map(|it| (it.id, it)).collect() };
    let print = || {
        let users = users();
        let view = pretty(&users).overview(5).sorted().redact("[250].name, .**.token", "-");
        view.unwrap().try_to_string().unwrap()
    };
    assert_eq!(print(), print());
    assert_snapshot!(print(), @r#"
    {
        0: User { id: 0, name: "user0", token: - },
        .. 498 more,
        499: User { id: 499, name: "user499", token: - }
    }
    "#);
}

#[test]
fn the_selectors_of_an_outer_view_hide_what_an_overview_shows() {
    let state = state();
    let outer = (1, pretty(&state).overview(20));
    assert!(pretty(&outer).sorted().to_string().contains("secret499"));
    for selector in [".**.token", ".1.users[-1].token", ".1.users[499].token"] {
        let text = pretty(&outer).redact(selector, "-").unwrap().to_string();
        assert!(!text.contains("secret499"), "{selector}: {text}");
    }
    let outer = (1, pretty(&state.ids).overview(1));
    assert!(!pretty(&outer).redact(".1[4999]", "-").unwrap().to_string().contains("4999"));
}

#[test]
fn handlers_run_once_and_see_whole_nodes() {
    let calls = AtomicUsize::new(0);
    let writer = Writer::new().on("User", |user, _| {
        calls.fetch_add(1, Ordering::Relaxed);
        Ok(format!("{}/{}", user.field("id").unwrap(), user.children().len()))
    });
    let text = pretty(&state().users).writer(&writer).width(36).overview(1).to_string();
    assert_eq!(text, "[0/3, 1/3, .. 497 more, 499/3]");
    assert_eq!(calls.load(Ordering::Relaxed), 500);
}

#[test]
fn a_comparison_sees_what_an_overview_leaves_out() {
    let (left, mut right) = (state(), state());
    right.users[250].id = 0;
    let [left, right] = [&left, &right].map(|state| pretty(state).overview(8));
    assert_eq!(left.to_string(), right.to_string());
    assert_eq!(diff(&left, &right).changes().count(), 1);
    assert_eq!(diff(&debug(&left), &debug(&right)).changes().count(), 1);
}

#[test]
fn deep_and_shared_values() {
    on_small_stack(|| {
        let deep = Raw("S(".repeat(100_000) + "[0]" + &")".repeat(100_000));
        let text = debug(&deep).overview(10).to_string();
        assert!(text.lines().count() <= 10 && text.contains("S(S(..))"), "{text}");
    });
    let shared = Rc::new(Vec::from_iter(0..100));
    let text = pretty(&[&shared; 2]).shared_once().width(40).overview(1).to_string();
    assert_eq!(text, "[&1 [0, 1, 2, .. 95 more, 98, 99], *1]");
}
