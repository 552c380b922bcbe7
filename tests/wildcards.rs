//! Labels with wildcards, such as `.**.*token`.

mod support;

use std::collections::BTreeMap;

use genpretty::{PrettyDebug, View, Writer, debug, pretty};
use support::Raw;

#[derive(PrettyDebug)]
struct Grant {
    token: u8,
    access_token: u8,
    token_type: u8,
    headers: BTreeMap<&'static str, u8>,
}

fn grant() -> Grant {
    let headers = BTreeMap::from([("*", 4), ("X-Token", 5), ("x-auth-token", 6)]);
    Grant { token: 1, access_token: 2, token_type: 3, headers }
}

fn redacted<T>(view: View<'_, T>, selector: &str) -> String {
    view.width(usize::MAX).redact(selector, "-").unwrap().try_to_string().unwrap()
}

#[test]
fn a_wildcard_stands_for_any_text() {
    let grant = grant();
    for (selector, shown) in [
        (".*token", "3456"),
        (".**.*token", "345"),
        (".token*", "2456"),
        (".**.*oken*", "4"),
        (".**.a*s_t*n", "13456"),
        (".head*.x*token", "12345"),
        (r#".headers["*"]"#, "12356"),
        (".headers.*", "123"),
    ] {
        for view in [pretty(&grant), debug(&grant)] {
            let digits: String = redacted(view, selector).matches(char::is_numeric).collect();
            assert_eq!(digits, shown, "{selector}");
        }
    }
}

#[test]
fn the_pieces_of_a_pattern_do_not_overlap() {
    let grant = grant();
    for selector in [".toke*en", ".*token*token", ".*tokn"] {
        assert!(pretty(&grant).omit(selector).unwrap().try_to_string().is_err(), "{selector}");
    }
}

#[test]
fn a_pattern_finds_a_key_that_an_inner_view_has_changed() {
    let map = BTreeMap::from([("access_token", 4711)]);
    let writer = Writer::new().on("None", |_, _| Ok("-"));
    let inner_views = [
        pretty(&map).max_string(3),
        pretty(&map).redact(".$key", "[key]").unwrap(),
        pretty(&map).color(true),
        pretty(&map).writer(&writer),
    ];
    for inner in &inner_views {
        assert!(inner.to_string().contains("4711"));
        assert!(!redacted(pretty(&[inner]), ".**.*token").contains("4711"), "{inner}");
    }
    assert!(!redacted(debug(&[&inner_views[0]]), ".**.*token").contains("4711"));
}

#[test]
fn a_pattern_finds_a_label_in_text_of_uncertain_shape() {
    for text in ["Job { error: a }, my_token: 4711 }", r#"Job { error: a }, "x-token": 4711 }"#] {
        assert!(!redacted(debug(&Raw(text)), ".*token").contains("4711"), "{text}");
    }
}
