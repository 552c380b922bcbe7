//! `debug` on leaves whose text looks like structure, and on impls written by hand.

mod support;
#[path = "support/syntax_trees.rs"]
mod syntax_trees;

use std::cell::Cell;
use std::collections::BTreeMap;
use std::fmt::{self, Debug, Formatter, Write};

use genpretty::{Kind, Node, PrettyDebug, View, assert_same, debug, diff};
use support::{Raw, Value, without_whitespace};

/// A `Debug` that calls a closure.
struct By<F: Fn(&mut Formatter<'_>) -> fmt::Result>(F);

impl<F: Fn(&mut Formatter<'_>) -> fmt::Result> Debug for By<F> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        (self.0)(f)
    }
}

/// A `Debug` that writes the text between each two `¦` as a piece.
fn pieces(text: &str) -> impl Debug {
    By(move |f| text.split('¦').try_for_each(|piece| f.write_str(piece)))
}

fn children<T: ?Sized>(view: View<'_, T>) -> Vec<String> {
    view.tree().root().children().map(|child| format!("{child:?}")).collect()
}

const FRAGMENTS: &[&str] = &[
    "(", ")", "[", "]", "{", "}", " { ", " }", ", ", ",", ": ", ":", "\"", "'", "`", "\\", " ",
    "<", ">", "/", "a", "Name", "id: ", "1", "日", "\n", ",\n", "r#\"", "\"#",
];

/// Whether a leaf writes one of the things that `docs/limits.md` lists as misleading.
fn can_mislead(leaf: &str) -> bool {
    let is_punctuation = ["(", ")", "[", "]", "{", "}", ",", ":", ""].contains(&leaf.trim());
    let opens_group = leaf.trim_end().strip_suffix(['(', '[', '{']).is_some_and(|name| {
        name.ends_with(|last: char| last.is_alphanumeric() || last == '>')
            || name.starts_with("Name")
    });
    let opens_string = leaf
        .strip_suffix(['"', '\'', '`'])
        .is_some_and(|before| before.is_empty() || before.ends_with(['(', '[', ' ']));
    is_punctuation || opens_group || opens_string
}

fn random_leaf(rng: &mut fastrand::Rng, is_allowed: &dyn Fn(&str) -> bool) -> Value {
    loop {
        let text: String =
            (0..rng.usize(1..7)).filter_map(|_| rng.choice(FRAGMENTS).copied()).collect();
        if !can_mislead(&text) && is_allowed(&text) {
            return Value::Atom(text);
        }
    }
}

/// A value of std's builders round leaves of arbitrary text.
fn random_value(rng: &mut fastrand::Rng, depth: usize, is_expanded: bool) -> Value {
    let some = |rng: &mut fastrand::Rng, least: usize| -> Vec<Value> {
        (0..rng.usize(least..5)).map(|_| random_value(rng, depth - 1, is_expanded)).collect()
    };
    // In `{:#?}` a leaf comes line by line, so a line that is only a comma is a builder's piece.
    let is_leaf = |text: &str| !(is_expanded && text.split('\n').any(can_mislead));
    let is_key = |text: &str| !(is_expanded && text.contains('\n'));
    let mut value = match rng.usize(..if depth == 0 { 1 } else { 7 }) {
        0 => random_leaf(rng, &is_leaf),
        1 => {
            let fields = ["a", "id", "größe", "d"].map(String::from).into_iter().zip(some(rng, 1));
            Value::Struct("Job".into(), fields.collect(), rng.usize(..4) == 0)
        }
        2 => Value::Tuple("Pair".into(), some(rng, 1)),
        3 => Value::Tuple(String::new(), some(rng, 1)),
        4 => Value::List(some(rng, 1)),
        5 => Value::Set(some(rng, 1)),
        _ => {
            Value::Map(some(rng, 1).into_iter().map(|it| (random_leaf(rng, &is_key), it)).collect())
        }
    };
    // On one line, the only leaf of a list or set cannot be told from several that were joined.
    match &mut value {
        Value::List(items) | Value::Set(items)
            if !is_expanded && matches!(items[..], [Value::Atom(_)]) =>
        {
            items.push(Value::Atom("0".into()));
        }
        _ => {}
    }
    value
}

/// Whether a node has the groups of the value, and the text of its leaves.
fn is_tree_of(node: Node<'_>, value: &Value) -> bool {
    let has_items = |kind, items: Vec<(Option<&Value>, &Value)>| {
        let is_item = |(child, (key, item)): (Node<'_>, (Option<&Value>, &Value))| {
            let has_key = match (child.key(), key) {
                (Some(node), Some(key)) => is_tree_of(node, key),
                (node, key) => node.is_none() && key.is_none(),
            };
            has_key && is_tree_of(child, item)
        };
        node.kind() == kind
            && node.children().len() == items.len()
            && node.children().zip(items).all(is_item)
    };
    fn unkeyed(items: &[Value]) -> Vec<(Option<&Value>, &Value)> {
        items.iter().map(|item| (None, item)).collect()
    }
    match value {
        Value::Atom(text) => without_whitespace(&format!("{node:?}")) == without_whitespace(text),
        Value::Struct(_, fields, has_rest) => {
            let names: Vec<_> = fields.iter().map(|it| Value::Atom(it.0.clone())).collect();
            let fields = names.iter().zip(fields).map(|(name, field)| (Some(name), &field.1));
            node.is_non_exhaustive() == *has_rest && has_items(Kind::Struct, fields.collect())
        }
        Value::Tuple(_, items) => has_items(Kind::Tuple, unkeyed(items)),
        Value::List(items) => has_items(Kind::List, unkeyed(items)),
        Value::Set(items) => has_items(Kind::Set, unkeyed(items)),
        Value::Map(entries) => {
            has_items(Kind::Map, entries.iter().map(|(k, v)| (Some(k), v)).collect())
        }
        Value::Range(..) => unreachable!("none is made"),
    }
}

#[test]
fn the_tree_is_the_one_that_the_builders_wrote() {
    let rng = &mut fastrand::Rng::with_seed(21);
    for round in 0..6000 {
        let is_expanded = round % 2 == 1;
        let value = Value::Tuple("Root".into(), vec![random_value(rng, 3, is_expanded)]);
        let view = if is_expanded { debug(&value).expanded() } else { debug(&value) };
        assert!(is_tree_of(view.tree().root(), &value), "round {round}: {value:#?}\n{view}");
        if is_expanded {
            assert_eq!(view.to_string(), format!("{value:#?}"));
        } else {
            assert_eq!(view.width(usize::MAX).to_string(), format!("{value:?}"));
        }
    }
}

/// A large value is scanned in batches, and laid out while it is being written.
#[test]
fn a_large_value_streams_to_the_layout_of_its_tree() {
    let rng = &mut fastrand::Rng::with_seed(22);
    let value = Value::List((0..3000).map(|_| random_value(rng, 2, false)).collect());
    let tree = debug(&value).tree();
    assert!(is_tree_of(tree.root(), &value));
    assert!(debug(&value).to_string() == tree.to_string());
}

#[test]
fn strings_and_chars_may_hold_a_builders_pieces() {
    for text in ["(", ")", "[", "]", "{", "}", " { ", " }", ", ", ": ", ", \n: ", "\")", ", .. }"] {
        let first = text.chars().next().unwrap();
        let path = std::path::Path::new(text);
        let c_string = std::ffi::CString::new(text).unwrap();
        let escaped = text.escape_debug().to_string();
        let quoted = By(|f| write!(f, "Token(\"{escaped}\")"));
        let items: [&dyn Debug; 6] = [&text, &first, &path, &c_string, &quoted, &text];
        let expected = items.map(|item| format!("{item:?}"));
        assert_eq!(children(debug(&items)), expected);
        assert_eq!(children(debug(&items).expanded()), expected);

        // A writer in between that has no `write_char` turns each quote into a piece like any other.
        struct Through<'a, 'f>(&'a mut Formatter<'f>);
        impl Write for Through<'_, '_> {
            fn write_str(&mut self, text: &str) -> fmt::Result {
                self.0.write_str(text)
            }
        }
        assert_eq!(children(debug(&By(|f| write!(Through(f), "{items:?}")))), expected);
    }
}

#[test]
fn a_token_that_prints_as_a_bracket_is_a_leaf() {
    let tokens = ["f", "(", "x", ")", "{", "[", "}", ";"].map(Raw);
    assert_eq!(children(debug(&tokens)), tokens.each_ref().map(|it| it.0));
}

#[test]
fn impls_written_by_hand_have_the_shape_of_their_text() {
    for text in [
        "Foo { a: ¦1¦ }",
        "Foo { a: ¦1¦, b: ¦[¦2¦, ¦3¦]¦ }",
        "Foo { a: None¦, b: ¦2¦ }",
        "Foo { ¦a: 1, b: 2¦ }",
        "Foo¦ { ¦a: 1, b: 2¦ }",
        "Foo(¦1, 2¦)",
        "Foo(¦)",
        "Foo { ¦ }",
        "f(self¦, ¦x¦)",
        "max¦(¦1, 2¦)",
        "[¦1, 2, 3¦]",
        "{¦b: 1, a: 2¦}",
        "[¦1¦, ¦2¦, ¦]",
        "[¦1¦, ¦...]",
        "[¦info¦] started",
        "[¦0¦, ¦5¦)",
        "[¦0¦, inf)",
        "(¦1¦ms, ¦2¦ms)",
        "Map<¦A¦, ¦B¦>",
        "\"¦a¦, ¦b¦\"",
        "expected `¦)¦`",
        "worker¦[¦7¦]",
        "[¦[¦1¦, ¦2¦]¦,\n¦ ¦[¦3¦, ¦4¦]¦]",
    ] {
        #[derive(Debug)]
        #[expect(dead_code)]
        struct Outer<T> {
            field: T,
            list: [T; 2],
            tuple: (Option<T>, u8),
        }
        fn outer<T>(make: impl Fn() -> T) -> Outer<T> {
            Outer { field: make(), list: [make(), make()], tuple: (Some(make()), 7) }
        }
        let value = outer(|| pieces(text));
        let whole = Raw(format!("{value:?}"));
        assert_eq!(
            debug(&value).width(8).to_string(),
            debug(&whole).width(8).to_string(),
            "{text}"
        );
    }
}

#[derive(Debug)]
#[expect(dead_code)]
struct Id {
    id: u8,
}

#[derive(Debug)]
#[expect(dead_code)]
struct Report<T> {
    meta: Id,
    note: T,
    user: Id,
}

fn report<T>(meta: u8, note: T, user: u8) -> Report<T> {
    Report { meta: Id { id: meta }, note, user: Id { id: user } }
}

const NOTES: [&str; 9] = [
    "step 1) failed",
    "a, id: 5 }",
    "step ¦1¦) failed",
    "oops (¦x",
    "bad {¦x",
    "x¦} y",
    "say \"¦hi",
    "a¦, id: ¦5",
    "Some¦(¦step ¦1¦) failed¦)",
];

#[test]
fn an_odd_message_changes_nothing_outside_its_field() {
    for note in NOTES {
        let [one, other] = [report(1, pieces(note), 7), report(2, pieces(note), 8)];
        for (left, right) in
            [(debug(&one), debug(&other)), (debug(&one).expanded(), debug(&other).expanded())]
        {
            let diff = diff(&left, &right).ignore(".meta.id").unwrap();
            let changes: Vec<_> = diff.changes().map(|change| change.to_string()).collect();
            assert_eq!(changes, [".user.id: 7 → 8"], "{note}");
        }
        assert_same!(one, report(2, pieces(note), 7), ignore = ".meta.id");
        assert_same!(one, report(1, pieces("other"), 7), ignore = ".note");
        let hidden = debug(&one).width(200).redact(".meta.id", "X").unwrap().to_string();
        assert_eq!(hidden, format!("{one:?}").replacen('1', "X", 1));
    }
}

#[test]
fn odd_leaves_stay_in_the_fields_of_pretty_debug() {
    #[derive(PrettyDebug)]
    struct Joined(Raw<&'static str>, Fields);

    #[derive(PrettyDebug)]
    struct Fields {
        first: Raw<&'static str>,
        last: Raw<&'static str>,
    }

    let value = Joined(Raw("a) b, c"), Fields { first: Raw("x }, y: (z"), last: Raw("5\" }") });
    let tree = debug(&value).tree();
    assert_eq!(tree.root().children().len(), 2);
    assert_eq!(children(debug(&value.1)), ["x }, y: (z", "5\" }"]);
}

#[test]
fn a_secret_in_a_leaf_is_hidden_with_the_leaf() {
    for leaf in ["token: k7Qz", "a, token: k7Qz", "E { a: }, token: k7Qz }", "(token: k7Qz)"] {
        let map = BTreeMap::from([(1, Raw(leaf.replace("token: ", "x, token: ")))]);
        let values: [&dyn Debug; 3] = [&Some(Raw(leaf)), &[Raw(leaf), Raw("b")], &map];
        for view in values.into_iter().flat_map(|it| [debug(it), debug(it).expanded()]) {
            let text = view.redact(".**.token", "X").unwrap().to_string();
            assert!(!text.contains("k7Qz"), "{text}");
        }
    }
}

#[test]
fn ignore_leaves_out_nothing_where_the_shape_is_uncertain() {
    let buffered = |meta, user| Raw(format!("{:?}", report(meta, Raw("step 1) failed"), user)));
    let failure =
        diff(&debug(&buffered(1, 7)), &debug(&buffered(2, 8))).ignore(".meta.id").unwrap();
    assert_eq!(failure.changes().len(), 2);
    assert_eq!(
        failure.report().lines().next().unwrap(),
        "the selector `.meta.id` was not applied inside `.`, where the shape of the text is uncertain"
    );
    assert_same!(buffered(1, 7), buffered(1, 7), ignore = ".meta.id");
}

#[test]
fn raw_strings_are_literals_in_text_that_arrives_whole() {
    for literal in [r##"r#"5" (x"#"##, r#"r"\""#, r###"br##"a"#, b]"##"###] {
        let text = Raw(format!("[Lit {{ lit: {literal} }}, {literal}]"));
        assert_eq!(children(debug(&text)), [&format!("Lit {{ lit: {literal} }}"), literal]);
    }
}

#[test]
fn indentation_holds_odd_text_in_a_dump_that_arrives_whole() {
    let dump = Raw(format!("{:#?}", report(1, Raw("step 1) \"failed"), 7)));
    let text = debug(&dump).expanded().redact(".meta.id", "X").unwrap().to_string();
    assert_eq!(text, dump.0.replacen('1', "X", 1));
}

#[test]
fn syntax_trees_with_odd_literals() {
    let odd = r####"
        #![doc = r"attrs: (\"]
        const A: &str = r#"5" (x"#;
        fn f() { g(r##"}, attrs: ["#"##, "one (
            two,
        ", b'"', ')'); }
        m! { "\"" r#"{"a": [1,
        2"# }
        #[inline]
        fn last() {}
    "####;
    let sources = [
        odd,
        include_str!("../genpretty/src/text/literal.rs"),
        include_str!("../examples/json.rs"),
        include_str!("bridge_pieces.rs"),
    ];
    for source in sources {
        assert_eq!(syntax_trees::faults(source), [""; 0], "{}", &source[..60]);
    }
}

/// In a list of numbers most commas get no mark, which no layout may show.
#[test]
fn lists_of_numbers_have_the_layout_of_their_text() {
    let rng = &mut fastrand::Rng::with_seed(23);
    let entries =
        ["7", "-¦12", "0¦.¦5", "1e9", "123456789012345678901234", "1x", "1¦.", "None", "[¦1¦]"];
    for _ in 0..600 {
        let kinds = rng.usize(1..=entries.len());
        let items: Vec<_> = (0..rng.usize(1..300)).map(|_| entries[rng.usize(..kinds)]).collect();
        let closer = ["¦]", ""][usize::from(rng.usize(..4) == 0)];
        let text = format!("Pair(¦[¦{}{closer}¦)", items.join("¦, ¦"));
        let (split, whole) = (pieces(&text), Raw(text.replace('¦', "")));
        let width = rng.usize(..60);
        assert_eq!(debug(&split).width(width).to_string(), debug(&whole).width(width).to_string());
    }
}

#[test]
fn indented_lines_that_open_no_block_keep_their_text() {
    let text = |lines| format!("{}S {{\n    a: 1,\n}}", "        f(\n".repeat(lines));
    let tree = debug(&format_args!("{}", text(3))).expanded().tree();
    assert_eq!(tree.root().field("a").and_then(|a| a.as_int()), Some(1));
    assert_eq!(debug(&format_args!("{}", text(50_000))).expanded().to_string(), text(50_000));
}

#[test]
fn a_field_that_is_written_into_another_is_still_hidden() {
    struct Login(bool);

    impl Debug for Login {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            let (user, token) = ("ann", "s3cret");
            let mut login = f.debug_struct("Login");
            match self.0 {
                true => login.field("user", &format_args!("{user:?}, token: {token:?}")),
                false => login.field("user", &user).field("token", &token),
            };
            login.finish()
        }
    }

    let logins = [Login(true), Login(false)];
    for view in [debug(&logins), debug(&logins).expanded()] {
        let text = format!("{:?}", view.redact("[].token", "-").unwrap().tree());
        assert_eq!(text, r#"[Login { user: - }, Login { user: "ann", token: - }]"#);
    }
}

#[test]
fn a_field_that_a_stray_colon_puts_in_a_key_is_still_hidden() {
    let text = r#"T(Foo { token: "s3cret", b: }1:  }, x)"#;
    let shown = debug(&format_args!("{text}")).redact(".**.token", "-").unwrap().to_string();
    assert!(shown.contains("token: -") && !shown.contains("s3cret"), "{shown}");
}

#[test]
fn an_entry_in_one_piece_has_a_key_in_a_map_that_was_written_by_hand() {
    struct Counts(u8);

    impl Debug for Counts {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            let last = format!("z: {}", self.0);
            ["{", "a", ": ", "1", ", ", &last, "}"].iter().try_for_each(|piece| f.write_str(piece))
        }
    }

    let diff = genpretty::diff(&debug(&Counts(2)), &debug(&Counts(3)));
    assert_eq!(diff.changes().map(|it| it.to_string()).collect::<Vec<_>>(), ["[z]: 2 → 3"]);
}

#[test]
fn a_message_in_a_variant_is_one_field() {
    for name in ["Err", "Syntax"] {
        let error = format!("{name}¦(¦expected ¦a field, an enum¦, but found '¦1¦'¦)");
        assert_eq!(children(debug(&pieces(&error))), ["expected a field, an enum, but found '1'"]);
    }
    assert_eq!(children(debug(&pieces("Err¦(¦failed, code ¦5¦)"))), ["failed, code 5"]);
    assert_eq!(children(debug(&pieces("Size¦(¦\"a b\"¦px, ¦2¦px)"))), ["\"a b\"px", "2px"]);
    let secret = pieces("Err¦(¦bad login, token: ¦k7Qz¦)");
    assert!(!debug(&secret).redact(".token", "X").unwrap().to_string().contains("k7Qz"));
}

#[test]
fn a_field_that_prints_as_a_raw_identifier_has_its_name() {
    let field = By(|f| f.debug_struct("Field").field("r#type", &9).finish());
    for selector in [".type", ".r#type", r#"["r#type"]"#] {
        assert_eq!(debug(&field).redact(selector, "X").unwrap().to_string(), "Field { r#type: X }");
    }
}

/// The scanner holds a batch of pieces, which must not grow with the value.
#[test]
fn the_output_keeps_up_with_a_large_value() {
    /// Keeps the most entries that were printed between two writes.
    struct Sink<'a> {
        waiting: &'a Cell<usize>,
        most: usize,
    }

    impl Write for Sink<'_> {
        fn write_str(&mut self, _: &str) -> fmt::Result {
            self.most = self.most.max(self.waiting.take());
            Ok(())
        }
    }

    let waiting = Cell::new(0);
    let entry = By(|f| {
        waiting.set(waiting.get() + 1);
        f.write_str("12345")
    });
    let mut sink = Sink { waiting: &waiting, most: 0 };
    write!(sink, "{}", debug(&vec![&entry; 300_000])).unwrap();
    assert!((1..10_000).contains(&sink.most), "{} entries were held", sink.most);
}
