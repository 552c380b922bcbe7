//! `max_items`, `max_string` and `bytes` as attributes of a field.

use std::collections::{BTreeMap, HashSet};
use std::fmt::{self, Debug};
use std::rc::Rc;

use genpretty::{Pretty, PrettyDebug, debug, diff, pretty, table};

#[derive(Clone, PrettyDebug)]
struct Message {
    #[pretty(max_items = 2)]
    ids: Vec<u32>,
    #[pretty(max_string = 3)]
    body: Option<String>,
    #[pretty(max_items = 1, max_string = 1)]
    parts: Vec<Part>,
    rest: [&'static str; 3],
}

#[derive(Clone, Debug)]
#[expect(dead_code, reason = "it is only printed")]
struct Part(&'static str);

fn message() -> Message {
    Message {
        ids: vec![1, 2, 3, 4],
        body: Some("hello".into()),
        parts: vec![Part("ab"), Part("cd")],
        rest: ["three"; 3],
    }
}

const TEXT: &str = concat!(
    r#"Message { ids: [1, 2, .. 2 more], body: Some("hel" .. 2 more), "#,
    r#"parts: [Part("a" .. 1 more), .. 1 more], rest: ["three", "three", "three"] }"#
);

#[test]
fn limits_hold_on_every_route() {
    let message = message();
    let view = || pretty(&message).width(usize::MAX);
    assert_eq!(format!("{message:?}"), TEXT);
    assert_eq!(view().to_string(), TEXT);
    assert_eq!(view().sorted().to_string(), TEXT);
    assert_eq!(view().max_items(3).overview(1).to_string(), TEXT);
    assert_eq!(view().doc().render(usize::MAX), TEXT);
    assert_eq!(format!("{:?}", view().tree()), TEXT);
    assert_eq!(debug(&message).width(usize::MAX).to_string(), TEXT);
    assert_eq!(format!("{message:#?}"), pretty(&message).expanded().to_string());
    assert!(view().max_items(1).to_string().starts_with("Message { ids: [1, .. 3 more]"));
    assert!(table(&[&message]).width(200).to_string().contains("│ [1, 2, .. 2 more] │"));
}

#[test]
fn limits_hold_in_an_overview() {
    #[derive(Pretty)]
    struct Big(#[pretty(max_items = 100, max_string = 2)] Vec<&'static str>);

    let text = pretty(&Big(vec!["abcdef"; 1000])).width(30).overview(4).to_string();
    assert_eq!(text, "Big([\n    \"ab\" .. 4 more,\n    .. 999 more\n])");
}

#[test]
fn limits_combine_with_other_attributes_and_generics() {
    #[derive(PrettyDebug)]
    #[pretty(transparent)]
    struct Few<T>(#[pretty(max_items = 1)] Vec<T>);

    #[derive(Pretty)]
    #[pretty(impl_debug)]
    struct Mixed {
        #[pretty(hex, max_items = 2)]
        hex: Vec<u8>,
        #[pretty(max_items = 2)]
        stricter_inside: Few<u8>,
        #[pretty(max_items = 0, skip_if = Vec::is_empty)]
        count: Vec<u8>,
    }

    let mixed = Mixed { hex: vec![1; 3], stricter_inside: Few(vec![1; 3]), count: vec![1; 3] };
    let text = "Mixed { hex: [0x01, 0x01, .. 1 more], stricter_inside: [1, .. 2 more], count: [.. 3 more] }";
    assert_eq!(format!("{mixed:?}"), text);
    assert_eq!(pretty(&mixed).sorted().width(100).to_string(), text);
}

#[test]
fn sorting_and_selectors_come_before_a_limit() {
    #[derive(PrettyDebug)]
    struct Seen(#[pretty(max_items = 2)] HashSet<u32>);

    assert_eq!(pretty(&Seen((0..100).collect())).sorted().to_string(), "Seen({0, 1, .. 98 more})");
    let text = pretty(&message()).redact(".ids[-1]", "-").unwrap().try_to_string().unwrap();
    assert!(text.contains("ids: [1, 2, .. 2 more]"), "{text}");
}

#[test]
fn sorting_comes_before_a_limit_through_debug_too() {
    #[derive(Debug, PartialEq, Eq, Hash)]
    struct Id(u32);

    #[derive(PrettyDebug)]
    struct Seen {
        #[pretty(max_items = 2)]
        plain: HashSet<u32>,
        #[pretty(max_items = 1)]
        ids: HashSet<Id>,
    }

    #[derive(Debug)]
    struct OnlyDebug<T>(T);

    let seen = OnlyDebug(Seen { plain: (0..100).collect(), ids: (0..100).map(Id).collect() });
    genpretty::assert_pretty_snapshot!(
        seen,
        @"OnlyDebug(Seen { plain: {0, 1, .. 98 more}, ids: {Id(0), .. 99 more} })"
    );

    // With `keep_order`, braces in `Debug` text are cut in the order that they were written in.
    #[derive(PrettyDebug)]
    struct Ranked(#[pretty(max_items = 1)] BTreeMap<std::cmp::Reverse<u8>, Part>);

    let ranked = Ranked([1, 2].map(|rank| (std::cmp::Reverse(rank), Part("a"))).into());
    let text = r#"Ranked({Reverse(2): Part("a"), .. 1 more})"#;
    assert_eq!(debug(&ranked).keep_order().to_string(), text);
    assert_eq!(format!("{ranked:?}"), text);
}

#[test]
fn a_limit_never_cuts_the_anchor_of_a_reference() {
    #[derive(Pretty)]
    struct Pool {
        #[pretty(max_items = 1)]
        all: Option<Vec<Rc<u8>>>,
        used: Vec<Rc<u8>>,
    }

    let [first, second] = [1, 2].map(Rc::new);
    let pool = Pool { all: Some(vec![first, second.clone()]), used: vec![second.clone(), second] };
    let text = pretty(&pool).shared_once().to_string();
    assert_eq!(text, "Pool { all: Some([1, .. 1 more]), used: [&1 2, *1] }");
}

#[test]
fn a_limit_shows_nothing_that_the_debug_of_the_field_hides() {
    #[derive(Pretty)]
    struct Key(u32);

    impl Debug for Key {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("Key(***)")
        }
    }

    #[derive(PrettyDebug)]
    struct Ring(#[pretty(max_items = 1)] Vec<Key>);

    assert_eq!(format!("{:?}", Ring(vec![Key(1), Key(2)])), "Ring([Key(***), .. 1 more])");
}

#[test]
fn a_key_that_is_cut_still_leads_to_its_secret() {
    #[derive(PrettyDebug)]
    struct Headers(#[pretty(max_string = 6)] BTreeMap<&'static str, &'static str>);

    let headers = Headers(BTreeMap::from([("authorization", "secret")]));
    for view in [pretty(&headers), debug(&headers)] {
        let text = view.redact(".**.authorization", "-").unwrap().to_string();
        assert_eq!(text, r#"Headers({"author" .. 7 more: -})"#);
    }
}

#[test]
fn a_comparison_sees_what_a_limit_leaves_out() {
    #[derive(Debug)]
    #[expect(dead_code, reason = "it is only printed")]
    struct OnlyDebug(Message);

    let changes: [fn(&mut Message); 3] = [
        |message| message.ids[3] = 5,
        |message| message.body = Some("hellO".into()),
        |message| message.parts[1] = Part("cD"),
    ];
    for change in changes {
        let (left, mut right) = (message(), message());
        change(&mut right);
        assert_eq!(format!("{left:?}"), format!("{right:?}"));
        assert_eq!(diff(&left, &right).changes().count(), 1);
        let (left, right) = (OnlyDebug(left), OnlyDebug(right));
        assert_eq!(diff(&debug(&left), &debug(&right)).changes().count(), 1);
        assert!(std::panic::catch_unwind(|| genpretty::assert_same!(left, right)).is_err());
    }
    assert_eq!(format!("{:?}", message()), TEXT);
}

#[test]
fn bytes_take_one_line_in_debug() {
    #[derive(PrettyDebug)]
    struct Packet(#[pretty(bytes)] Vec<u8>);

    #[derive(PrettyDebug)]
    struct Capped(#[pretty(bytes, max_items = 1, max_string = 4)] Vec<u8>);

    let packet = Packet(vec![0xab; 40]);
    assert_eq!(format!("{packet:?}"), format!("Packet(0x{})", "ab".repeat(40)));
    assert_eq!(pretty(&packet).to_string().lines().count(), 5);
    assert_eq!(format!("{packet:#?}"), pretty(&packet).expanded().to_string());
    let capped = format!("{:?}", Capped(vec![0; 1 << 20]));
    assert_eq!(capped, format!("Capped(0x{} .. 1048560 more)", "00".repeat(16)));
    assert_eq!(format!("{:?}", Capped(vec![b'a'; 100])), r#"Capped(b"aaaa" .. 96 more)"#);
}
