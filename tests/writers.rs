//! Trees, and the writers that work on them.

mod support;

use std::collections::HashSet;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use genpretty::{
    Doc, Error, Kind, Node, Pretty, Writer, assert_pretty_snapshot, debug, docs, pretty,
};

#[derive(Debug, Pretty)]
enum Inline {
    Str(&'static str),
    Emph(Vec<Inline>),
    Link { text: Vec<Inline>, url: &'static str },
    Space,
}

fn sample() -> Vec<Inline> {
    let link = Inline::Link { text: vec![Inline::Str("a\"b")], url: "/x" };
    vec![Inline::Str("see"), Inline::Space, Inline::Emph(vec![link])]
}

fn text(node: Option<Node<'_>>) -> Result<String, Error> {
    Ok(node.and_then(Node::as_str).ok_or_else(|| Error::new("expected a string"))?.into_owned())
}

fn markup() -> Writer<'static> {
    Writer::strict()
        .on_kind(Kind::List, |node, w| w.write_children(node))
        .on("Str", |node, _| text(node.child(0)))
        .on("Space", |_, _| Ok(" "))
        .on("Emph", |node, w| Ok(docs!["*", w.write_children(node)?, "*"]))
}

#[test]
fn a_strict_writer_names_the_constructor_and_its_path() {
    let (sample, writer) = (sample(), markup());
    let view = pretty(&sample).writer(&writer);
    assert_eq!(
        view.try_to_string().unwrap_err().to_string(),
        "no handler for `Link` of type `Inline` at `[2][0]`"
    );
    assert_eq!(view.to_string(), "<no handler for `Link` of type `Inline` at `[2][0]`>");
    assert_eq!(
        pretty(&[1]).writer(&writer).to_string(),
        "<no handler for a node of kind `Number` at `[0]`>"
    );
}

#[test]
fn a_variant_holds_in_nested_calls_and_leaves_its_base_alone() {
    let base = markup().on_type("Inline", |node, _| Ok(format!("?{}", node.name())));
    let linked = base.variant().on("Link", |node, w| {
        Ok(docs!["[", w.write(node.field("text").unwrap())?, "](", text(node.field("url"))?, ")"])
    });
    let loud = linked.variant().on("Str", |node, w| Ok(w.write_as(&base, node)? + Doc::text("!")));
    assert_eq!(pretty(&sample()).writer(&base).to_string(), "see *?Link*");
    assert_eq!(pretty(&sample()).writer(&loud).to_string(), "see! *[a\"b!](/x)*");
    assert_eq!(debug(&sample()).writer(&linked).to_string(), "see *[a\"b](/x)*");
}

#[test]
fn one_handler_over_the_default_layout_works_in_snapshots() {
    #[derive(Pretty, PartialEq, Eq, Hash)]
    struct Timestamp(u32);
    #[derive(Pretty)]
    struct Log {
        times: HashSet<Timestamp>,
        #[pretty(redact)]
        last: Timestamp,
        first: Timestamp,
    }

    let calls = AtomicUsize::new(0);
    let writer = Writer::new().on("Timestamp", |node, _| {
        calls.fetch_add(1, Relaxed);
        Ok(format!("t+{}", node.child(0).unwrap()))
    });
    let log = Log { times: [30, 4].map(Timestamp).into(), last: Timestamp(1), first: Timestamp(2) };
    assert_pretty_snapshot!(pretty(&log).writer(&writer).width(30), { ".first" => "[time]" }, @r"
    Log {
        times: {t+4, t+30},
        last: <redacted>,
        first: [time]
    }
    ");
    assert_eq!(calls.load(Relaxed), 2);
}

#[test]
fn both_routes_give_the_same_tree() {
    fn describe(node: Node<'_>) -> String {
        let children: Vec<_> = node.children().map(describe).collect();
        let key = node.key().map(describe);
        // `Debug` text cannot tell an empty set from an empty map.
        let kind = if node.text() == Some("{}") { Kind::Map } else { node.kind() };
        format!(
            "{kind:?} {} {:?} {} {key:?} {}",
            node.name(),
            node.text(),
            node.is_non_exhaustive(),
            children.join(";")
        )
    }
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..500 {
        let value = support::Value::random(&mut rng, 3);
        assert_eq!(describe(pretty(&value).tree().root()), describe(debug(&value).tree().root()));
    }
    assert_eq!(pretty(&HashSet::<u8>::new()).tree().root().kind(), Kind::Set);
}

#[test]
fn leaves_read_back() {
    let string: String =
        ('\0'..'\u{400}').chain(['\u{200b}', '🙂']).chain(r"\n\u{41}".chars()).collect();
    let tree = debug(&(&string, '\'', i128::MIN, u128::MAX, -0.5, false)).tree();
    let field = |index| tree.root().child(index).unwrap();
    assert_eq!(
        (field(0).as_str().unwrap(), field(1).as_str().unwrap()),
        ((&*string).into(), "'".into())
    );
    assert_eq!((field(2).as_int(), field(3).as_int()), (Some(i128::MIN), Some(u128::MAX)));
    assert_eq!((field(4).as_f64(), field(4).as_int::<i8>()), (Some(-0.5), None));
    assert_eq!((field(5).as_bool(), field(5).as_str()), (Some(false), None));
    let tree = debug(&syn::parse_str::<syn::Expr>("f()").unwrap()).tree();
    assert_eq!((tree.root().name(), tree.root().type_name()), ("Call", Some("Expr")));
}

#[test]
fn deep_values_and_endless_handlers() {
    support::on_small_stack(|| {
        let deep = (0..50_000).fold(Inline::Space, |inner, _| Inline::Emph(vec![inner]));
        let deep = std::mem::ManuallyDrop::new(deep);
        let stars = "*".repeat(50_000);
        assert!(pretty(&*deep).writer(&markup()).to_string() == format!("{stars} {stars}"));
        let endless = Writer::new().otherwise(|node, w| w.write(node));
        let error = pretty(&1).writer(&endless).try_to_string().unwrap_err();
        assert_eq!(error.to_string(), "handlers nest more than 125000 deep at `.`");
    });
}

#[test]
fn a_writer_that_fails_writes_nothing() {
    let mut out = Vec::new();
    let error = pretty(&Some(1)).writer(&Writer::strict()).write_to(&mut out).unwrap_err();
    assert_eq!(error.to_string(), "no handler for `Some` of type `Option` at `.`");
    assert_eq!(out, b"");
}

#[test]
fn views_and_writers_cross_threads() {
    static WRITER: std::sync::LazyLock<Writer<'static>> = std::sync::LazyLock::new(|| {
        Writer::new().on("Some", |node, w| w.write(node.child(0).ok_or("no child")?))
    });
    let view = pretty(&[Some(1), None]).writer(&WRITER);
    assert_eq!(std::thread::spawn(move || view.to_string()).join().unwrap(), "[1, None]");
}
