//! The contract with `Debug` and the layout rules, over worked cases and random values.

mod support;

use genpretty::{View, debug, doc, pretty};
use support::{Raw, Value, assert_contract, without_color, without_whitespace};

/// Reads the `{:?}` text of a worked case, independently of the bridge.
struct Parser<'t>(&'t str);

impl Parser<'_> {
    fn eat(&mut self, text: &str) -> bool {
        self.0.strip_prefix(text).inspect(|rest| self.0 = rest).is_some()
    }

    fn word(&mut self) -> String {
        let len = match self.0.as_bytes() {
            [quote @ (b'"' | b'\''), rest @ ..] => {
                let mut at = 0;
                while rest[at] != *quote {
                    at += if rest[at] == b'\\' { 2 } else { 1 };
                }
                at + 2
            }
            _ => self.0.find(|c| " ,:()[]{}".contains(c)).unwrap_or(self.0.len()),
        };
        let (word, rest) = self.0.split_at(len);
        self.0 = rest;
        word.to_owned()
    }

    /// The items up to `closer`, each with the value after its colon, if it has one.
    fn items(&mut self, closer: &str) -> Vec<(Value, Option<Value>)> {
        let mut items = Vec::new();
        while !self.eat(closer) {
            items.push((self.value(), self.eat(": ").then(|| self.value())));
            _ = self.eat(", ") || self.eat(",");
        }
        items
    }

    fn value(&mut self) -> Value {
        let plain = |items: Vec<(Value, _)>| items.into_iter().map(|(item, _)| item).collect();
        let name = self.word();
        if self.eat(" { ") {
            let items = self.items(" }");
            let rest = items.iter().any(|(_, value)| value.is_none());
            let fields =
                items.into_iter().filter_map(|(name, it)| Some((format!("{name:?}"), it?)));
            Value::Struct(name, fields.collect(), rest)
        } else if name.is_empty() && self.eat("()") {
            Value::Atom("()".into())
        } else if self.eat("(") {
            Value::Tuple(name, plain(self.items(")")))
        } else if self.eat("[") {
            Value::List(plain(self.items("]")))
        } else if self.eat("{") {
            match self.items("}") {
                items if items.iter().any(|(_, value)| value.is_none()) => Value::Set(plain(items)),
                items => Value::Map(items.into_iter().map(|(k, v)| (k, v.unwrap())).collect()),
            }
        } else {
            Value::Atom(name)
        }
    }
}

#[test]
fn worked_cases() {
    let cases = include_str!("cases/values.jsonl");
    for line in cases.lines() {
        let case: serde_json::Value = serde_json::from_str(line).unwrap();
        let (text, expected) = (case["debug"].as_str().unwrap(), case["out"].as_str().unwrap());
        let width = case["width"].as_u64().unwrap() as usize;
        let value = Parser(text).value();
        assert_eq!(format!("{value:?}"), text);
        assert_eq!(pretty(&value).width(width).to_string(), expected, "builders: {line}");
        assert_eq!(debug(&Raw(text)).width(width).to_string(), expected, "bridge: {line}");
        assert_eq!(doc(&value).render(width), expected, "document: {line}");
    }
    assert_eq!(cases.lines().count(), 600);
}

#[test]
fn random_values_keep_the_contract() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..1500 {
        assert_contract(&Value::random(&mut rng, 4));
    }
}

/// Values of many batches put the end of a batch at every kind of place.
#[test]
fn large_values_keep_the_contract() {
    let mut rng = fastrand::Rng::with_seed(2);
    for _ in 0..4 {
        let list = Value::List((0..400).map(|_| Value::random(&mut rng, 4)).collect());
        let fields = [vec![list.clone()], vec![list, Value::Atom("1".into())]];
        for value in fields.map(|fields| Value::Tuple("Some".into(), fields)) {
            assert_contract(&value);
            let width = rng.usize(..120);
            assert_eq!(doc(&value).render(width), pretty(&value).width(width).to_string());
        }
    }
}

type Setting = for<'a> fn(View<'a, Value>) -> View<'a, Value>;

const SETTINGS: [(&str, Setting); 17] = [
    ("compact", |view| view.compact()),
    ("overview", |view| view.overview(6)),
    ("indent", |view| view.indent(2)),
    ("no indent", |view| view.indent(0)),
    ("expanded", |view| view.expanded()),
    ("aligned", |view| view.aligned()),
    ("trailing commas", |view| view.trailing_commas()),
    ("no fill", |view| view.fill(false)),
    ("guides", |view| view.guides()),
    ("max_depth", |view| view.max_depth(2)),
    ("max_items", |view| view.max_items(2)),
    ("no items", |view| view.max_items(0)),
    ("max_lines", |view| view.max_lines(5)),
    ("after_columns", |view| view.after_columns(9)),
    ("ribbon", |view| view.ribbon(20)),
    ("redact", |view| view.redact(".**.id", "[id]").unwrap()),
    ("number", |view| view.redact(".**.x", genpretty::Redaction::numbered()).unwrap()),
];

/// The line breaker, the bridge, the document and the tree are four ways to one text.
#[test]
fn pairs_of_options_agree_on_every_route() {
    let mut rng = fastrand::Rng::with_seed(3);
    for (first_name, first) in SETTINGS {
        for (second_name, second) in SETTINGS {
            for _ in 0..12 {
                let (value, width) = (Value::random(&mut rng, 4), rng.usize(..70));
                let set = |view| second(first(view)).width(width);
                let text = set(pretty(&value)).to_string();
                let context = format!("{first_name} and {second_name} at {width} on {value:?}");
                assert_eq!(set(debug(&value)).to_string(), text, "bridge, {context}");
                assert_eq!(format!("{}", set(pretty(&value))), text, "Display, {context}");
                let colored = set(pretty(&value)).color(true).to_string();
                assert_eq!(without_color(&colored), text, "colour, {context}");
                let writer = genpretty::Writer::new();
                let written =
                    second(first(pretty(&value))).width(width).writer(&writer).to_string();
                assert_eq!(written, text, "tree and document, {context}");
            }
        }
    }
}

#[test]
fn the_aligned_look_changes_only_whitespace() {
    let mut rng = fastrand::Rng::with_seed(4);
    for _ in 0..500 {
        let (value, width) = (Value::random(&mut rng, 4), rng.usize(..100));
        let flat = format!("{value:?}");
        let text = pretty(&value).aligned().width(width).ribbon(rng.usize(..100)).to_string();
        assert_eq!(without_whitespace(&text), without_whitespace(&flat));
        assert_eq!(pretty(&value).aligned().width(usize::MAX).to_string(), flat);
    }
}
