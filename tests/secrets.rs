//! Plants a secret, and looks for it in every way of printing.

mod support;

use std::borrow::{Borrow, Cow};
use std::cell::RefCell;
use std::collections::{BTreeMap, HashMap};
use std::fmt::Debug;
use std::io::Cursor;
use std::ops::Deref;
use std::pin::Pin;
use std::rc::Rc;
use std::sync::Mutex;

use genpretty::{
    Pretty, PrettyDebug, Printer, Redaction, View, Writer, debug, diff, pretty, table,
};
use support::Raw;

/// No option that shortens or restyles it leaves less than its start.
const SECRET: &str = "s3cret-s3cret";
const TRACE: &str = "s3c";

#[derive(PrettyDebug)]
struct Marked {
    #[pretty(redact)]
    key: &'static str,
    #[pretty(skip)]
    spare: &'static str,
    ratio: f64,
}

#[derive(PrettyDebug)]
struct Login {
    user: u8,
    authorization: &'static str,
}

#[derive(PrettyDebug)]
struct Generic<T>(T);

#[derive(Pretty)]
#[pretty(impl_debug)]
struct Outer {
    inner: Box<Holder>,
}

/// A secret inside any number of containers, routes and views.
enum Holder {
    Marked(Marked),
    Field(Login),
    Key(BTreeMap<&'static str, &'static str>),
    Text(String),
    List(Vec<Holder>),
    Map(HashMap<u8, Holder>),
    Shared([Rc<Holder>; 2]),
    Cell(Box<RefCell<Holder>>),
    Lock(Box<Mutex<Holder>>),
    Pinned(Pin<Box<Holder>>),
    Derived(Outer),
    Generic(Box<Generic<Holder>>),
    DebugOnly(Box<Cursor<Holder>>),
    View(Box<Holder>, Vec<u8>),
}

macro_rules! each_holder {
    ($holder:expr, $it:ident => $pretty:expr, $debug:expr, $view:expr) => {
        match $holder {
            Holder::Marked($it) => $pretty,
            Holder::Field($it) => $pretty,
            Holder::Key($it) => $pretty,
            Holder::List($it) => $pretty,
            Holder::Map($it) => $pretty,
            Holder::Shared($it) => $pretty,
            Holder::Cell($it) => $pretty,
            Holder::Lock($it) => $pretty,
            Holder::Pinned($it) => $pretty,
            Holder::Derived($it) => $pretty,
            Holder::Generic($it) => $pretty,
            Holder::DebugOnly($it) => $debug,
            Holder::Text(text) => {
                let $it = &Raw(text);
                $debug
            }
            Holder::View(inner, options) => {
                let $it = &with(pretty(inner), options);
                $view
            }
        }
    };
}

impl Pretty for Holder {
    fn print(&self, p: &mut Printer<'_>) {
        each_holder!(self, it => p.value(it), p.debug(it), p.value(it));
    }
}

impl Debug for Holder {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        each_holder!(self, it => it.fmt(f), it.fmt(f), it.fmt(f))
    }
}

/// `Debug` text with the secret after its label, in a shape that is hard to read.
const TEXTS: &[&str] = &[
    "Login { \x1b[1mauthorization\x1b[0m: SECRET }",
    "Login { \x1b[3mauthorization\x1b[0m\x1b[2m:\x1b[0m SECRET }",
    "{\x1b[32m\"authorization\"\x1b[0m: SECRET}",
    "Login { a: 1\x1b[2m,\x1b[0m authorization: SECRET }",
    "Login { error: unexpected }, authorization: SECRET }",
    "Login { error: bad [input, authorization: SECRET }",
    "Login {\n  \x1b[1mauthorization\x1b[0m: SECRET,\n}",
];

/// The options that keep a value's shape visible in its `Debug` text come first.
const TEXT_KEEPING_OPTIONS: u8 = 17;
const OPTIONS: u8 = 22;

fn with<'a, T: ?Sized>(view: View<'a, T>, options: &[u8]) -> View<'a, T> {
    static WRITER: std::sync::LazyLock<Writer<'static>> = std::sync::LazyLock::new(Writer::new);
    options.iter().fold(view, |view, option| match option {
        0 => view.sorted(),
        1 => view.max_string(8),
        2 => view.max_items(1),
        3 => view.max_depth(6),
        4 => view.hex(),
        5 => view.precision(1),
        6 => view.multiline_strings(),
        7 => view.color(true),
        8 => view.expanded(),
        9 => view.aligned().width(20),
        10 => view.width(10).guides(),
        11 => view.redact(".**.user?", Redaction::numbered()).unwrap(),
        12 => view.bytes().readable_text(),
        13 => view.hide_empty().compact().width(24),
        14 => view.significant(2).zero_below(0.1),
        15 => view.omit(".**.host?").unwrap(),
        16 => view.sort_at(".**[]?").unwrap(),
        17 => view.shared_once(),
        18 => view.redact(".**.$key?", "[key]").unwrap(),
        19 => view.select(".*?").unwrap(),
        20 => view.overview(4),
        _ => view.writer(&WRITER),
    })
}

fn options(rng: &mut fastrand::Rng, of: u8) -> Vec<u8> {
    (0..rng.usize(..4)).map(|_| rng.u8(..of)).collect()
}

/// With `has_label`, the secret is one that a selector has to find. Otherwise attributes hide it.
fn holder(rng: &mut fastrand::Rng, depth: usize, has_label: bool, is_text: bool) -> Holder {
    let inner = |rng: &mut _, as_text: bool| holder(rng, depth - 1, has_label, is_text || as_text);
    match if depth == 0 { rng.u8(..3) } else { rng.u8(3..15) } {
        0..3 if !has_label => Holder::Marked(Marked { key: SECRET, spare: SECRET, ratio: 0.5 }),
        0 => Holder::Field(Login { user: 1, authorization: SECRET }),
        1 => Holder::Key([("authorization", SECRET), ("host", "a")].into()),
        2 => Holder::Text(rng.choice(TEXTS).unwrap().replace("SECRET", &format!("{SECRET:?}"))),
        3 => Holder::List(vec![inner(rng, false), inner(rng, false)]),
        4 => Holder::Map([(1, inner(rng, false)), (2, inner(rng, false))].into()),
        5 => {
            let shared = Rc::new(inner(rng, false));
            Holder::Shared([shared.clone(), shared])
        }
        6 => Holder::Cell(Box::new(inner(rng, false).into())),
        7 => Holder::Lock(Box::new(inner(rng, false).into())),
        8 => Holder::Pinned(Box::pin(inner(rng, false))),
        9 => Holder::Derived(Outer { inner: inner(rng, false).into() }),
        10 => Holder::Generic(Generic(inner(rng, true)).into()),
        11 => Holder::DebugOnly(Cursor::new(inner(rng, true)).into()),
        _ => {
            let of = if is_text && has_label { TEXT_KEEPING_OPTIONS } else { OPTIONS };
            Holder::View(inner(rng, false).into(), options(rng, of))
        }
    }
}

fn every_output<T: ?Sized>(view: &View<'_, T>) -> Vec<String> {
    let mut written = Vec::new();
    view.write_to(&mut written).unwrap();
    vec![
        view.to_string(),
        format!("{view:#30.1?}"),
        String::from_utf8(written).unwrap(),
        view.doc().render(40),
        format!("{:?}", view.tree()),
        diff(view, &0).to_string(),
        table(&[view]).to_string(),
        debug(&Some(view)).sorted().to_string(),
    ]
}

#[test]
fn attributes_hold_on_every_route() {
    for seed in 0..400 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let depth = rng.usize(..5);
        let value = holder(rng, depth, false, false);
        let options = options(rng, OPTIONS);
        let mut texts = vec![format!("{value:?} {value:#?} {value:.2?} {value:+#06x?}")];
        for view in [pretty(&value), debug(&value)] {
            texts.extend(every_output(&with(view, &options)));
        }
        assert!(texts[0].contains("<redacted>") || texts[0].contains(".."), "seed {seed}");
        texts.iter().for_each(|text| assert!(!text.contains(TRACE), "seed {seed}: {text}"));
    }
}

#[test]
fn a_selector_holds_whatever_is_inside_it() {
    let mut planted = 0;
    for seed in 0..1500 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let (depth, is_text) = (rng.usize(..5), rng.u8(..3) == 0);
        let value = holder(rng, depth, true, is_text);
        let view =
            with(if is_text { debug(&value) } else { pretty(&value) }, &options(rng, OPTIONS));
        let before = view.to_string();
        planted += usize::from(before.contains(TRACE));
        for text in every_output(&view.redact(".**.authorization", "[hidden]").unwrap()) {
            assert!(!text.contains(TRACE), "seed {seed}:\n{before}\nbecame\n{text}");
        }
    }
    assert!(planted > 1000, "only {planted} values showed the secret without the selector");
}

#[test]
fn a_mistyped_selector_fails_however_deep_its_view_is() {
    let login = Login { user: 1, authorization: SECRET };
    let view = pretty(&login).redact(".tokn", "x").unwrap();
    let through_doc = genpretty::from_fn(|p| p.doc(&view.doc()));
    let through_display = genpretty::from_fn(|p| p.atom(&view));
    let values: [&dyn Pretty; 5] = [
        &("label", &view),
        &pretty(&[&view]).sorted().to_string().len(),
        &debug(&view),
        &through_doc,
        &through_display,
    ];
    for (index, value) in values.into_iter().enumerate() {
        let error = pretty(value).try_to_string().err().map(|error| error.to_string());
        // The second was printed before, and unchecked, so it has nothing to do with this print.
        assert_eq!(
            error.as_deref(),
            (index != 1).then_some("the selector `.tokn` matches nothing: the value has no `.tokn`, but has `.authorization`, `.user`")
        );
    }
    let handled = genpretty::from_fn(|p| p.value(&view.try_to_string().is_err()));
    assert_eq!(pretty(&handled).try_to_string().unwrap(), "true");
}

#[test]
#[should_panic(expected = "no snapshot was taken: the selector `.tokn` matches nothing")]
fn a_mistyped_selector_in_a_nested_view_fails_a_snapshot() {
    let login = Login { user: 1, authorization: SECRET };
    genpretty::assert_pretty_snapshot!(("label", pretty(&login).redact(".tokn", "x").unwrap()), @"");
}

#[test]
fn an_inner_view_hides_no_key_from_an_outer_selector() {
    let map = BTreeMap::from([("a\nb", "1"), ("authorization", "2"), ("authorizxtion", "3")]);
    let hide = |inner: View<'_, _>, selector| {
        pretty(&inner).redact(selector, "_").unwrap().width(200).try_to_string().unwrap()
    };
    assert_eq!(
        hide(pretty(&map).max_string(8), ".authorization"),
        r#"{"a\nb": "1", "authoriz" .. 5 more: _, "authoriz" .. 5 more: "3"}"#
    );
    assert!(hide(pretty(&map).multiline_strings(), r#"["a\nb"]"#).contains("b\": _"));
    let without_keys = pretty(&map).redact(".$key", "k").unwrap();
    assert_eq!(hide(without_keys, ".authorization"), r#"{k: "1", k: _, k: "3"}"#);

    let cut = pretty(&[1, 2, 3, 4]).max_items(2);
    assert_eq!(pretty(&cut).redact("[:-1]", "_").unwrap().to_string(), "[_, _, .. 2 more]");
}

#[derive(PrettyDebug)]
struct Secret(#[pretty(redact)] String);

impl Deref for Secret {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}

#[derive(PrettyDebug)]
struct Word(&'static str);

#[derive(PrettyDebug)]
struct OwnedWord(#[pretty(redact)] Word);

impl Borrow<Word> for OwnedWord {
    fn borrow(&self) -> &Word {
        &self.0
    }
}

impl ToOwned for Word {
    type Owned = OwnedWord;

    fn to_owned(&self) -> OwnedWord {
        OwnedWord(Word(self.0))
    }
}

#[test]
fn pin_and_cow_do_not_print_what_their_holder_hides() {
    let pinned = || Pin::new(Secret(SECRET.into()));
    let owned = || Cow::<Word>::Owned(Word(SECRET).to_owned());
    assert_eq!(pretty(&pinned()).to_string(), "<secrets::Secret>");
    assert_eq!(pretty(&Pin::new(pinned())).to_string(), "<core::pin::Pin<secrets::Secret>>");
    assert_eq!(pretty(&owned()).to_string(), "<secrets::OwnedWord>");

    #[derive(PrettyDebug)]
    struct Fields(
        Pin<Secret>,
        Vec<Option<Pin<Secret>>>,
        Cow<'static, Word>,
        Option<Cow<'static, Word>>,
        Vec<Cow<'static, str>>,
    );
    let fields = Fields(pinned(), vec![Some(pinned())], owned(), Some(owned()), vec!["a".into()]);
    support::assert_contract(&fields);
    assert_eq!(pretty(&fields).to_string().matches("(<redacted>)").count(), 4);

    let ordinary = (
        (Box::pin(1), Rc::pin(2), Pin::new(&3), Pin::new(Box::pin(4)), Pin::new(String::from("a"))),
        (Cow::<str>::Owned("a".into()), Cow::<[u8]>::Owned(vec![1]), Cow::<u8>::Owned(1)),
        (Cow::<std::path::Path>::Owned("a".into()), Cow::Borrowed(&Word("a"))),
    );
    support::assert_contract(&ordinary);
}

#[test]
fn a_position_hides_an_overview_that_it_may_lead_into() {
    let ids: Vec<u32> = (0..5000).collect();
    let outer = (1, pretty(&ids).overview(2));
    assert!(pretty(&outer).to_string().contains("4999"));
    for selector in [".1[4999]", ".1[]"] {
        assert_eq!(pretty(&outer).redact(selector, "-").unwrap().to_string(), "(1, -)");
    }
}
