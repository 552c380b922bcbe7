//! The compact look. `docs/layout.md` has an example of each rule.

mod support;

use std::cell::Cell;
use std::fmt::{self, Write};
use std::ops::Range;

use genpretty::{Doc, Pretty, PrettyDebug, View, debug, docs, from_fn, pretty};
use insta::assert_snapshot;
use support::{Raw, Value, on_small_stack, without_whitespace};

/// The compact text of a value, which the line breaker, the bridge and the document have to agree on.
#[track_caller]
fn compact<T: Pretty + fmt::Debug>(
    value: &T,
    width: usize,
    set: impl Fn(View<'_, T>) -> View<'_, T>,
) -> String {
    let view = set(pretty(value).compact().width(width));
    let text = view.to_string();
    let bridged = set(debug(value).compact().width(width)).to_string();
    assert!(bridged == text, "at {width}:\n{text}\nbridged:\n{bridged}");
    let rendered = view.doc().render(width);
    assert!(rendered == text, "at {width}:\n{text}\nas a document:\n{rendered}");
    text
}

#[track_caller]
fn check_contract(value: &Value, rng: &mut fastrand::Rng) {
    let flat = format!("{value:?}");
    let fitting = genpretty::columns(&flat);
    for width in [rng.usize(..20), rng.usize(20..60), rng.usize(60..130), fitting - 1] {
        // Indentation stops growing at column 512, which only the line breaker foresees.
        let width = width.min(500);
        let text = compact(value, width, |view| view);
        assert_eq!(without_whitespace(&text), without_whitespace(&flat), "at {width}");
        assert!(!text.lines().any(|line| line.ends_with(' ')), "a line ends in a space:\n{text}");
        let (indent, fill) = (rng.usize(..6), rng.bool());
        compact(value, width, |view| view.indent(indent).fill(fill).trailing_commas());
    }
    for width in [fitting, usize::MAX] {
        assert_eq!(compact(value, width, |view| view), flat);
    }
}

#[test]
fn random_values_keep_the_contract_with_debug() {
    let rng = &mut fastrand::Rng::with_seed(1);
    (0..800).for_each(|_| check_contract(&Value::random(rng, 4), rng));
}

/// Values of many batches put the end of a batch at every kind of place.
#[test]
fn large_values_keep_the_contract_with_debug() {
    let rng = &mut fastrand::Rng::with_seed(2);
    let wrapped = |name: &str, inner| Value::Tuple(name.into(), vec![inner]);
    for depth in [1, 2, 3, 4] {
        let entry = |_| match rng.u8(..40) {
            0 => wrapped("Ok", wrapped("Some", Value::Atom("x".repeat(rng.usize(1..3000))))),
            _ => Value::random(rng, depth),
        };
        let list = Value::List((0..1200 / depth / depth).map(entry).collect());
        let one = Value::Atom("1".into());
        let shapes = [
            Value::List(vec![list.clone()]),
            Value::List(vec![list.clone(), one.clone()]),
            Value::Tuple("Pair".into(), vec![one.clone(), list.clone()]),
            Value::Tuple("Triple".into(), vec![one.clone(), list, one]),
        ];
        shapes.iter().for_each(|value| check_contract(value, rng));
    }
}

#[test]
fn lists_of_numbers_are_laid_out_as_any_list() {
    let rng = &mut fastrand::Rng::with_seed(3);
    for len in [1, 2, 5, 40, 128, 129, 300, 2000] {
        for width in [0, 12, 23, 40, 80] {
            let integers: Vec<i64> = (0..len).map(|_| rng.i64(..) >> rng.u8(..64)).collect();
            let wide: Vec<i128> = integers.iter().map(|&it| i128::from(it) << 60).collect();
            let floats: Vec<f64> = integers.iter().map(|&it| -1e-300 / it as f64).collect();
            compact(&(integers, wide, floats), width, |view| view);
        }
    }
}

#[test]
fn embedded_documents_follow_the_same_rules() {
    let call = docs!["f(", docs![Doc::soft_line(), "argument"].nest(2), Doc::soft_line(), ")"];
    let solid = Doc::text("solid");
    let value =
        ([&call], [&call; 3], (Some(&solid), &call), [Some(Doc::text("a\nb"))], [&solid; 9]);
    for width in 0..70 {
        let view = pretty(&value).compact().width(width);
        assert_eq!(view.doc().render(width), view.to_string(), "at width {width}");
    }
}

#[test]
fn a_syntax_tree() {
    #[derive(PrettyDebug)]
    struct Call {
        name: &'static str,
        pure: bool,
        at: Range<u8>,
        args: Vec<Expr>,
    }
    #[derive(PrettyDebug)]
    enum Expr {
        Binary(Token, Spanned),
    }
    #[derive(PrettyDebug)]
    struct Spanned {
        kinds: Vec<Token>,
        at: Range<u8>,
    }
    #[derive(PrettyDebug)]
    enum Token {
        Add,
        Ident,
        Comma,
        Semi,
        Eof,
    }
    use Token::{Add, Comma, Eof, Ident, Semi};

    let kinds = vec![Ident, Comma, Ident, Semi, Ident, Comma, Eof];
    let args = vec![Expr::Binary(Add, Spanned { kinds, at: 9..16 })];
    let call = Call { name: "print", pure: false, at: 3..17, args };
    assert_snapshot!(compact(&call, 44, |view| view), @r#"
    Call {
      name: "print", pure: false, at: 3..17,
      args: [Binary(Add, Spanned {
        kinds: [
          Ident, Comma, Ident, Semi, Ident,
          Comma, Eof
        ],
        at: 9..16
      })]
    }
    "#);
    assert_eq!(compact(&call, 44, |view| view.fill(false)).lines().count(), 17);
}

#[test]
fn the_entries_of_a_list_have_one_shape() {
    let entries_per_line = |widths: &[usize]| -> Vec<usize> {
        let words: Vec<_> = widths.iter().map(|width| "x".repeat(width - 2)).collect();
        let text = compact(&words, 80, |view| view);
        text.lines().map(|line| line.matches('"').count() / 2).filter(|&it| it > 0).collect()
    };
    assert_eq!(entries_per_line(&[24; 6]), [3, 3]);
    assert_eq!(entries_per_line(&[25; 4]), [1; 4]);
    // A few longer entries share lines like the others, and a few shorter ones do not.
    assert_eq!(entries_per_line(&[10, 40, 10, 10, 30, 10]), [4, 2]);
    assert_eq!(entries_per_line(&[30, 10, 10, 30, 30]), [1; 5]);
    assert_eq!(entries_per_line(&[10, 41, 10, 10, 10]), [1, 1, 3]);
    // Only the start of a list decides.
    let late_short = [[30; 13].as_slice(), &[5; 50]].concat();
    assert_eq!(entries_per_line(&late_short), [1; 63]);
}

#[test]
fn a_long_list_streams() {
    struct FirstWrite<'a>(&'a Cell<usize>, Option<usize>);

    impl Write for FirstWrite<'_> {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            if !text.is_empty() {
                self.1.get_or_insert(self.0.get());
            }
            Ok(())
        }
    }

    let made = Cell::new(0);
    let entries = || (0..100_000).inspect(|&count| made.set(count)).map(|count| (count, "word"));
    let list = from_fn(|p| p.list().entries(entries()).finish());
    let mut out = FirstWrite(&made, None);
    write!(out, "{}", pretty(&Some(list)).compact()).unwrap();
    assert!(out.1.unwrap() < 1000, "{:?}", out.1);
}

#[test]
fn deep_values_take_linear_time() {
    on_small_stack(|| {
        let depth = 100_000;
        for (open, inner, close) in [("S(", "0", ")"), ("S(", "[0, 0]", ")"), ("[", "0", "]")] {
            let flat = open.repeat(depth) + inner + &close.repeat(depth);
            let text = debug(&Raw(&flat)).compact().indent(0).to_string();
            assert!(without_whitespace(&text) == without_whitespace(&flat));
        }
    });
}
