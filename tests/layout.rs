//! The looks and options of a view, on derived and bridged values alike.

mod support;

use std::cell::Cell;
use std::collections::BTreeMap;

use genpretty::output::{Role, Theme};
use genpretty::{Doc, Pretty, debug, doc, docs, from_fn, pretty, table};
use insta::assert_snapshot;
use support::without_color;

#[derive(Debug, Pretty)]
struct Server {
    name: &'static str,
    mode: Option<Mode>,
    tls: Option<Tls>,
    ports: Vec<u16>,
    routes: BTreeMap<&'static str, Route>,
}

#[derive(Debug, Pretty)]
enum Mode {
    Retry { times: u8 },
}

#[derive(Debug, Pretty)]
struct Tls {
    cert: &'static str,
    key: &'static str,
}

#[derive(Debug, Pretty)]
enum Route {
    Static(&'static str),
    Proxy(&'static str, u16),
}

fn server() -> Server {
    Server {
        name: "edge",
        mode: Some(Mode::Retry { times: 3 }),
        tls: Some(Tls { cert: "/etc/edge/cert.pem", key: "/etc/edge/key.pem" }),
        ports: vec![80, 443, 8000, 8001, 8002, 8003, 8004, 8080, 8443],
        routes: BTreeMap::from([
            ("/", Route::Static("www")),
            ("/api", Route::Proxy("backend", 9000)),
        ]),
    }
}

/// The text of a value with some options, which has to be the same through `Pretty` and `Debug`.
macro_rules! both {
    ($value:expr $(, $option:ident($($argument:expr),*))*) => {{
        let text = pretty(&$value)$(.$option($($argument),*))*.to_string();
        assert_eq!(debug(&$value)$(.$option($($argument),*))*.to_string(), text);
        text
    }};
}

#[test]
fn looks() {
    assert_snapshot!("width_40", both!(server(), width(40)));
    assert_snapshot!("width_80", both!(server()));
    assert_snapshot!(
        "quiet_diffs",
        both!(server(), width(40), indent(2), fill(false), trailing_commas())
    );
    assert_snapshot!("guides", both!(server(), width(40), guides()));
    assert_snapshot!("aligned", both!(server(), aligned(), ribbon(53)));
    assert_snapshot!("limits", both!(server(), max_depth(2), max_items(1), max_string(2), hex()));
    assert_eq!(format!("{:40}", pretty(&server())), both!(server(), width(40)));
    assert_eq!(format!("{:40?}", pretty(&server())), format!("{:40}", doc(&server())));
}

#[test]
fn the_aligned_look_of_genericpretty() {
    #[derive(Debug, Pretty)]
    enum Tree {
        Node(Box<Tree>, Box<Tree>),
        Leaf(i32),
        Point { x: i32, y: i32 },
    }
    use Tree::{Leaf, Point};
    let node = |left, right| Tree::Node(Box::new(left), Box::new(right));

    let point = Point { x: 57575757, y: -14141414 };
    let tree = node(node(Leaf(333333), Leaf(-555555)), node(Leaf(888888), point));
    assert_snapshot!(both!(tree, aligned(), width(40)), @r"
    Node(Node(Leaf(333333), Leaf(-555555)),
         Node(Leaf(888888),
              Point { x: 57575757,
                      y: -14141414 }))
    ");
}

#[test]
fn limits() {
    assert_eq!(both!([[[1]]], max_depth(1)), "[[..]]");
    assert_eq!(both!((Some(1), [0; 0], server()), max_depth(1)), "(Some(..), [], Server { .. })");
    assert_eq!(both!((1,), max_depth(0)), "(..)");
    assert_eq!(both!(Vec::from_iter(0..1000), max_items(2)), "[0, 1, .. 998 more]");
    assert_eq!(both!((1, 2, [3, 4], [5]), max_items(1)), "(1, 2, [3, .. 1 more], [5])");
    assert_eq!(both!(server().routes, max_items(0)), "{.. 2 more}");
    assert_eq!(
        both!(["日\n\u{200b}本語", "abc"], max_string(3)),
        r#"["日\n\u{200b}" .. 2 more, "abc"]"#
    );
    assert_eq!(both!([1], expanded(), max_lines(3)), "[\n    1,\n]");
    assert_eq!(both!([1], max_lines(0)), ".. more lines");
}

#[test]
fn what_a_limit_hides_is_not_visited() {
    let visits = Cell::new(0);
    let counted = from_fn(|p| p.value(&visits.replace(visits.get() + 1)));
    assert_eq!(pretty(&[[&counted]]).max_depth(1).sorted().to_string(), "[[..]]");
    assert_eq!(pretty(&[&counted; 9]).max_items(2).to_string(), "[0, 1, .. 7 more]");
    assert_eq!(visits.get(), 2);
}

#[test]
fn leaves() {
    assert_eq!(both!([1, 171, 0, 256], hex(), width(16)), "[\n    0x01, 0xab,\n    0x00, 0x100\n]");
    assert_eq!(
        both!((i8::MIN, 1..=16, 2.5, "17", u128::MAX >> 120), hex()),
        r#"(-0x80, 0x01..=0x10, 2.5, "17", 0xff)"#
    );
    assert_eq!(both!((2.675, 1e-7, 3, f32::NAN, true), precision(2)), "(2.67, 0.00, 3, NaN, true)");
    assert_eq!(format!("{:.1}", debug(&[0.26])), "[0.3]");
    assert_eq!(both!(std::net::Ipv4Addr::LOCALHOST, hex(), precision(1)), "127.0.0.1");
    assert_eq!(both!(1.0, precision(usize::MAX)).len(), 2 + 65535);
}

#[test]
fn strings_as_lines() {
    let texts = (1, "one\n  two\n", r"no\newline");
    assert_snapshot!(both!(texts, multiline_strings()), @r#"
    (
        1,
        "one
           two
         ",
        "no\\newline"
    )
    "#);
    assert_eq!(both!("a\nbc", multiline_strings(), max_string(3)), "\"a\n b\" .. 1 more");
}

#[test]
fn colour_goes_by_role() {
    #[derive(Debug, Pretty)]
    struct Roles {
        a: (Option<&'static str>, char, f32, bool),
        b: [i8; 2],
    }

    let value = Roles { a: (Some("x: 1"), '(', 1e-7, true), b: [-1, 2] };
    let codes = [("1m\x1b[34", "T"), ("36", "F"), ("32", "S"), ("35", "N"), ("33", "M")];
    let text = codes.iter().fold(both!(value, color(true), max_items(1)), |text, (code, role)| {
        text.replace(&format!("\x1b[{code}m"), &format!("{role}‹"))
    });
    assert_eq!(
        text.replace("\x1b[0m", "›"),
        r#"T‹Roles› { F‹a›: (T‹Some›(S‹"x: 1"›), S‹'('›, N‹1e-7›, N‹true›), F‹b›: [N‹-1›, M‹.. 1 more›] }"#
    );
    assert_eq!(both!(value, theme(Theme::new()), color(false)), both!(value));
    let numbers = Theme::plain().with(Role::Number, genpretty::anstyle::Style::new().bold());
    assert_eq!(both!(Some(1), theme(numbers.clone())), "Some(\x1b[1m1\x1b[0m)");
}

#[test]
fn embedded_documents() {
    let words = Doc::fill(["alpha", "beta", "gamma"].map(Doc::text)).align();
    let call = docs!["f(", docs![Doc::soft_line(), "argument"].nest(2), Doc::soft_line(), ")"];
    let value = (
        Some(&call),
        BTreeMap::from([(Doc::text("key").to_string(), &words)]),
        Some(Doc::text("a\nb")),
        [Doc::text("solid")],
    );
    for width in 0..70 {
        let text = pretty(&value).width(width).to_string();
        assert_eq!(doc(&value).render(width), text, "at width {width}");
        let guided = pretty(&value).width(width).guides().color(true).to_string();
        assert_eq!(without_color(&guided).replace('│', " "), text, "at width {width}");
    }
    assert_snapshot!(pretty(&value).width(21), @r#"
    (
        Some(f(
          argument
        )),
        {
            "key": alpha
                   beta
                   gamma
        },
        Some(
            a
            b
        ),
        [solid]
    )
    "#);
    let many = vec![(Some(&call), &words); 2000];
    assert_eq!(pretty(&many).width(30).to_string(), doc(&many).render(30));
}

#[test]
fn a_view_inside_a_value_keeps_its_content_options() {
    let (bytes, set) = ([[10, 11], [12, 13]], std::collections::HashSet::from([3, 1, 2]));
    let value =
        (10, pretty(&bytes).hex().max_items(1), pretty(&bytes).max_depth(1), pretty(&set).sorted());
    let text = "(10, [[0x0a, .. 1 more], .. 1 more], [[..], [..]], {1, 2, 3})";
    assert_eq!(pretty(&value).to_string(), text);
    assert_eq!(pretty(&value).sorted().to_string(), text);
}

#[derive(Pretty)]
struct Report {
    #[pretty(table)]
    rows: Option<Vec<Tls>>,
    #[pretty(table)]
    routes: std::collections::HashMap<u8, Route>,
    #[pretty(table)]
    none: Vec<Tls>,
}

#[test]
fn rows_as_tables() {
    let rows = vec![Tls { cert: "a.pem", key: "日本" }, Tls { cert: "b", key: "k" }];
    assert_snapshot!(table(&rows), @r#"
    ┌─────────┬────────┐
    │ cert    │ key    │
    ├─────────┼────────┤
    │ "a.pem" │ "日本" │
    │ "b"     │ "k"    │
    └─────────┴────────┘
    "#);
    assert_eq!(table(&[1, 2]).to_string(), "[1, 2]");
    let routes =
        [(10, Route::Static("www")), (2, Route::Proxy("api", 9000)), (30, Route::Static(""))];
    let report = Report { rows: Some(rows), routes: routes.into(), none: Vec::new() };
    let view = || pretty(&report).sorted();
    assert_snapshot!("table", view());
    assert_snapshot!(
        "table_with_options",
        view().hex().max_items(2).guides().redact(".**.key", "[key]").unwrap()
    );
    assert_eq!(view().doc().to_string(), view().to_string());
    assert_eq!(without_color(&view().color(true).to_string()), view().to_string());
    assert_eq!(
        view().max_depth(1).to_string(),
        "Report { rows: Some(..), routes: {..}, none: [] }"
    );
    assert_eq!(table(&debug(&server().routes)).to_string(), table(&server().routes).to_string());
}

#[test]
fn tables_nest_eight_deep_and_have_a_thousand_columns() {
    #[derive(Pretty)]
    struct Folder(#[pretty(table)] Vec<Folder>);

    let nested = (0..1000).fold(Folder(Vec::new()), |inner, _| Folder(vec![inner]));
    assert_eq!(pretty(&nested).width(usize::MAX).to_string().matches('┌').count(), 8);
    assert!(table(&[[0; 1000]]).to_string().starts_with('┌'));
    assert!(table(&[[0; 1001]]).to_string().starts_with('['));
}

#[test]
fn a_table_leaves_room_for_the_comma_after_it() {
    let rows = [(1, "first", "second")];
    for width in 26..40 {
        let text = pretty(&(table(&rows).doc(), 1)).width(width).to_string();
        assert!(text.lines().all(|line| genpretty::columns(line) <= width), "at {width}:\n{text}");
    }
}

#[test]
fn rows_with_too_little_in_common_are_no_table() {
    let rows = |count: u32| -> Vec<_> {
        (0..count).map(|row| BTreeMap::from([(row % 1000, 0)])).collect()
    };
    let first_line = |count| genpretty::table(&rows(count)).max_lines(1).to_string();
    assert!(first_line(1049).starts_with('┌'));
    assert!(first_line(1050).starts_with('['));
}

/// A slice of numbers takes a fast path that an iterator over it does not.
#[test]
fn lists_of_numbers_are_laid_out_as_any_list() {
    fn check<T: Pretty>(numbers: &[T], rng: &mut fastrand::Rng) {
        let general = genpretty::from_fn(|p| p.list().entries(numbers).finish());
        let width =
            [rng.usize(..12), rng.usize(..100), rng.usize(..3000), usize::MAX][rng.usize(..4)];
        let (has_commas, has_color) = (rng.bool(), rng.u8(..4) == 0);
        let print = |list: &dyn Pretty| {
            let value = ("é", Some(list), [list]);
            let view = pretty(&value).width(width).color(has_color);
            if has_commas { view.trailing_commas() } else { view }.to_string()
        };
        assert_eq!(print(&numbers), print(&general), "at width {width}");
    }
    let rng = &mut fastrand::Rng::with_seed(7);
    for len in (0..300).step_by(3).chain([1, 2, 128, 129, 256, 257, 2000]) {
        let integers: Vec<i64> = (0..len).map(|_| rng.i64(..) >> rng.u8(..64)).collect();
        check(&integers, rng);
        check(&integers.iter().map(|&it| it as u8).collect::<Vec<_>>(), rng);
        check(&integers.iter().map(|&it| (it as i128) << (it & 63)).collect::<Vec<_>>(), rng);
        check(&integers.iter().map(|&it| 1.0 / (it as f32 - 1.0)).collect::<Vec<_>>(), rng);
    }
}

/// The printer measures most strings as it writes them, and the line breaker measures the others.
#[test]
fn strings_outside_ascii_have_their_width_anywhere_in_a_large_value() {
    const PIECES: &[&str] = &[
        "a",
        "plain text ",
        "é",
        "日本",
        "'",
        "\"",
        "\n",
        "\u{301}",
        "\u{10ffff}",
        "لا",
        "🙂",
        "🚀",
    ];
    let rng = &mut fastrand::Rng::with_seed(8);
    let mut string =
        || (0..rng.usize(..6)).map(|_| PIECES[rng.usize(..PIECES.len())]).collect::<String>();
    let rows: Vec<_> =
        (0..1500).map(|_| BTreeMap::from([(string(), [string(), string()])])).collect();
    for width in [20, 33, 46, 59] {
        assert!(both!(rows, width(width)) == doc(&rows).render(width), "at width {width}");
    }
}
