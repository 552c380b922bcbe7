//! Values of any shape, and helpers that several test files use.

#![allow(dead_code, reason = "each test file uses a part")]

pub mod cases;

use std::fmt::{self, Debug};

use genpretty::{Pretty, Printer};

/// A value that reports one shape to the builders of both `Debug` and `Pretty`.
#[derive(Clone)]
pub enum Value {
    Atom(String),
    Struct(String, Vec<(String, Value)>, bool),
    Tuple(String, Vec<Value>),
    List(Vec<Value>),
    Set(Vec<Value>),
    Map(Vec<(Value, Value)>),
    Range(Box<Value>, Box<Value>),
}

impl Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Atom(text) => f.write_str(text),
            Self::Struct(name, fields, rest) => {
                let mut builder = f.debug_struct(name);
                for (name, value) in fields {
                    builder.field(name, value);
                }
                if *rest { builder.finish_non_exhaustive() } else { builder.finish() }
            }
            Self::Tuple(name, fields) => {
                fields.iter().fold(&mut f.debug_tuple(name), |tuple, it| tuple.field(it)).finish()
            }
            Self::List(items) => items.fmt(f),
            Self::Set(items) => f.debug_set().entries(items).finish(),
            Self::Map(entries) => {
                f.debug_map().entries(entries.iter().map(|(k, v)| (k, v))).finish()
            }
            Self::Range(start, end) => (start..end).fmt(f),
        }
    }
}

impl Pretty for Value {
    fn print(&self, p: &mut Printer<'_>) {
        match self {
            Self::Atom(text) => p.atom(text),
            Self::Struct(name, fields, rest) => {
                let mut builder = p.structure(name);
                for (name, value) in fields {
                    builder.field(name, value);
                }
                if *rest { builder.finish_non_exhaustive() } else { builder.finish() }
            }
            Self::Tuple(name, fields) => match &fields[..] {
                // Both ways to print one field have to give the same layout.
                [only] if name.len() % 2 == 1 => p.wrapper(name, only),
                _ => fields.iter().fold(&mut p.tuple(name), |tuple, it| tuple.field(it)).finish(),
            },
            Self::List(items) => items.print(p),
            Self::Set(items) => p.set().entries(items).finish(),
            Self::Map(entries) => p.map().entries(entries.iter().map(|(k, v)| (k, v))).finish(),
            Self::Range(start, end) => (start..end).print(p),
        }
    }
}

const SCALARS: &[&str] =
    &["0", "7", "-12", "65535", "1.5", "1e-7", "NaN", "true", "'x'", "' '", "'\\''", "'('"];
const ATOMS: &[&str] = &[
    "None",
    "Idle",
    "()",
    "1.5s",
    "\"\"",
    "\"a, b\"",
    "\"q\\\"[{(\"",
    "\"日本語 🙂\"",
    "(Weak)",
    "\"a rather long  piece of text\"",
    "PhantomData<(u8, [u8; 2])>",
    "127.0.0.1:80",
];
const NAMES: &[&str] = &["P", "Some", "Request", "LongTypeName", "Größe"];
const FIELDS: &[&str] = &["x", "id", "children", "max_connections", "größe"];

impl Value {
    /// A random value with up to `depth` levels of brackets.
    pub fn random(rng: &mut fastrand::Rng, depth: usize) -> Self {
        let pick =
            |rng: &mut fastrand::Rng, from: &[&str]| from[rng.usize(..from.len())].to_owned();
        let some = |rng: &mut fastrand::Rng, least: usize| -> Vec<Self> {
            (0..rng.usize(least..5)).map(|_| Self::random(rng, depth - 1)).collect()
        };
        match rng.usize(..if depth == 0 { 2 } else { 12 }) {
            0 => Self::Atom(pick(rng, SCALARS)),
            1 => Self::Atom(pick(rng, ATOMS)),
            2 | 3 => {
                let fields = some(rng, 0).into_iter().map(|it| (pick(rng, FIELDS), it)).collect();
                Self::Struct(pick(rng, NAMES), fields, rng.usize(..6) == 0)
            }
            4 | 5 => Self::Tuple(pick(rng, NAMES), vec![Self::random(rng, depth - 1)]),
            6 if rng.bool() => Self::Tuple(String::new(), some(rng, 1)),
            6 => Self::Tuple(pick(rng, NAMES), some(rng, 0)),
            7 => Self::List(some(rng, 0)),
            8 => Self::Set(some(rng, 0)),
            9 => Self::List((0..rng.usize(..30)).map(|_| Self::Atom(pick(rng, SCALARS))).collect()),
            10 => Self::Map(
                some(rng, 0).into_iter().map(|it| (Self::random(rng, depth / 2), it)).collect(),
            ),
            _ => {
                let mut id =
                    || Box::new(Self::Tuple("Id".into(), vec![Self::random(rng, depth - 1)]));
                Self::Range(id(), id())
            }
        }
    }
}

/// A `Debug` that writes this text.
pub struct Raw<T>(pub T);

impl<T: AsRef<str>> Debug for Raw<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0.as_ref())
    }
}

pub fn without_whitespace(text: &str) -> String {
    text.split_whitespace().collect()
}

pub fn without_color(text: &str) -> String {
    let mut parts = text.split("\x1b[");
    let first = parts.next().unwrap_or_default();
    parts.fold(first.to_owned(), |all, part| all + part.split_once('m').map_or(part, |it| it.1))
}

/// Checks the three points of the contract with `Debug`, and that the bridge agrees.
#[track_caller]
pub fn assert_contract<T: Pretty + Debug + ?Sized>(value: &T) {
    let flat = format!("{value:?}");
    let fitting = genpretty::columns(&flat);
    for width in [0, 11, 24, 40, 80, fitting.saturating_sub(1)] {
        let text = genpretty::pretty(value).width(width).to_string();
        assert_eq!(without_whitespace(&text), without_whitespace(&flat), "at width {width}");
        assert_eq!(genpretty::debug(value).width(width).to_string(), text, "at width {width}");
        assert!(!text.lines().any(|line| line.ends_with(' ')), "a line ends in a space:\n{text}");
    }
    for width in [fitting, usize::MAX] {
        assert_eq!(genpretty::pretty(value).width(width).to_string(), flat);
    }
    assert_eq!(genpretty::pretty(value).expanded().to_string(), format!("{value:#?}"));
    assert_eq!(genpretty::debug(value).expanded().to_string(), format!("{value:#?}"));
}

/// Runs a test on a thread with 64 KiB of stack.
pub fn on_small_stack(test: impl FnOnce() + Send + 'static) {
    let thread = std::thread::Builder::new().stack_size(64 << 10).spawn(test).unwrap();
    thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
}
