//! Builds, renders and drops the same documents with genpretty and with the arena of the `pretty`
//! crate, and then shows how genpretty's time grows on documents that are slow elsewhere.

mod support;

use fastrand::Rng;
use genpretty::{Doc, doclayout, docs, hughes};
use pretty::{Arena, DocAllocator, DocBuilder};
use support::{peak_bytes, race};

const WIDTH: usize = 80;

type Peer<'a> = DocBuilder<'a, Arena<'a>>;

fn word(rng: &mut Rng) -> String {
    (0..rng.usize(2..11)).map(|_| rng.lowercase()).collect()
}

fn sentence(rng: &mut Rng, words: usize) -> String {
    (0..words).map(|_| word(rng)).collect::<Vec<_>>().join(" ")
}

/// The scalars are already text, so that only the documents are timed.
enum Json {
    Scalar(String),
    Array(Vec<Json>),
    Object(Vec<(String, Json)>),
}

impl Json {
    fn any(rng: &mut Rng, depth: u32) -> Self {
        let count = rng.usize(1..9);
        match rng.u8(..if depth == 0 { 6 } else { 10 }) {
            0..3 => Self::Scalar(rng.u32(..1_000_000).to_string()),
            3..5 => Self::Scalar(format!("{:?}", word(rng))),
            5 => Self::Scalar(format!("{:?}", sentence(rng, count))),
            6..8 => Self::Array((0..count).map(|_| Self::any(rng, depth - 1)).collect()),
            _ => Self::Object(
                (0..count)
                    .map(|_| (format!("{:?}", word(rng)), Self::any(rng, depth - 1)))
                    .collect(),
            ),
        }
    }

    fn ours(&self) -> Doc {
        let comma = || docs![",", Doc::line()];
        match self {
            Self::Scalar(text) => text.into(),
            Self::Array(items) => {
                Doc::join(items.iter().map(Self::ours), comma()).bracket("[", "]", 2)
            }
            Self::Object(fields) => {
                let fields = fields.iter().map(|(key, value)| Doc::text(key) + ": " + value.ours());
                Doc::join(fields, comma()).bracket("{", "}", 2)
            }
        }
    }

    fn peer<'a>(&'a self, arena: &'a Arena<'a>) -> Peer<'a> {
        match self {
            Self::Scalar(text) => arena.text(text),
            Self::Array(items) => {
                peer_list(arena, "[", items.iter().map(|item| item.peer(arena)), "]")
            }
            Self::Object(fields) => {
                let fields =
                    fields.iter().map(|(key, value)| arena.text(key) + ": " + value.peer(arena));
                peer_list(arena, "{", fields, "}")
            }
        }
    }
}

fn peer_list<'a>(
    arena: &'a Arena<'a>,
    open: &'a str,
    items: impl Iterator<Item = Peer<'a>>,
    close: &'a str,
) -> Peer<'a> {
    let items = arena.intersperse(items, (arena.text(",") + arena.line()).into_doc());
    (arena.text(open) + (arena.line_() + items).nest(2) + arena.line_() + close).group()
}

enum Expr {
    Name(String),
    Binary(Box<Expr>, &'static str, Box<Expr>),
    Call(String, Vec<Expr>),
    If(Box<[Expr; 3]>),
}

impl Expr {
    fn any(rng: &mut Rng, depth: u32) -> Self {
        let inner = |rng: &mut Rng| Self::any(rng, depth - 1);
        match rng.u8(..if depth == 0 { 3 } else { 10 }) {
            0..3 => Self::Name(word(rng)),
            3..7 => Self::Binary(
                inner(rng).into(),
                ["+ ", "* ", "&& "][rng.usize(..3)],
                inner(rng).into(),
            ),
            7..9 => Self::Call(word(rng), (0..rng.usize(1..4)).map(|_| inner(rng)).collect()),
            _ => Self::If([0; 3].map(|_| inner(rng)).into()),
        }
    }

    fn ours(&self) -> Doc {
        match self {
            Self::Name(name) => name.into(),
            Self::Binary(left, operator, right) => {
                (left.ours() + (Doc::line() + *operator + right.ours()).nest(2)).group()
            }
            Self::Call(name, arguments) => {
                let arguments =
                    Doc::join(arguments.iter().map(Self::ours), docs![",", Doc::line()]);
                Doc::text(name) + arguments.bracket("(", ")", 2)
            }
            Self::If(parts) => {
                let [test, yes, no] = parts.each_ref().map(Self::ours);
                let block = |body: Doc| docs![(Doc::line() + body).nest(2), Doc::line()];
                docs!["if ", test, " {", block(yes), "} else {", block(no), "}"].group()
            }
        }
    }

    fn peer<'a>(&'a self, arena: &'a Arena<'a>) -> Peer<'a> {
        match self {
            Self::Name(name) => arena.text(name),
            Self::Binary(left, operator, right) => {
                (left.peer(arena) + (arena.line() + *operator + right.peer(arena)).nest(2)).group()
            }
            Self::Call(name, arguments) => {
                arena.text(name)
                    + peer_list(arena, "(", arguments.iter().map(|e| e.peer(arena)), ")")
            }
            Self::If(parts) => {
                let [test, yes, no] = parts.each_ref().map(|part| part.peer(arena));
                let block = |body: Peer<'a>| (arena.line() + body).nest(2) + arena.line();
                (arena.text("if ") + test + " {" + block(yes) + "} else {" + block(no) + "}")
                    .group()
            }
        }
    }
}

/// Prints the ratios of our time and peak memory to the peer's, for `items` on lines of their own.
fn compare<T>(
    name: &str,
    items: &[T],
    ours: impl Fn(&T) -> Doc,
    peer: impl for<'a> Fn(&'a T, &'a Arena<'a>) -> Peer<'a>,
) {
    if std::env::args().skip(1).any(|filter| !filter.starts_with('-') && !name.contains(&filter)) {
        return;
    }
    let ours = || Doc::join(items.iter().map(&ours), Doc::hard_line()).render(WIDTH);
    let peer = || {
        let (arena, mut text) = (Arena::new(), String::new());
        let doc = arena.intersperse(items.iter().map(|item| peer(item, &arena)), arena.hardline());
        doc.render_fmt(WIDTH, &mut text).unwrap();
        text
    };
    let text = ours();
    assert!(text == peer(), "{name}: the two layouts differ");
    let seconds = race(&mut [&mut || ours().len(), &mut || peer().len()]);
    let memory = peak_bytes(ours) as f64 / peak_bytes(peer) as f64;
    let (kilobytes, millis) = (text.len() / 1000, seconds[0] * 1e3);
    println!(
        "{name:<24}{kilobytes:>10}{millis:>10.3}{:>8.2}{memory:>8.2}",
        seconds[0] / seconds[1]
    );
}

/// Prints how much longer a document takes when it is ten times as large.
fn growth(name: &str, build: impl Fn(usize) -> Doc) {
    let run = |size| hughes::render(&build(size)).len();
    let seconds = race(&mut [&mut || run(100_000), &mut || run(1_000_000)]);
    println!("{name:<34}{:>10.1}{:>8.1}", seconds[1] * 1e3, seconds[1] / seconds[0]);
}

fn main() {
    println!(
        "{:<24}{:>10}{:>10}{:>8}{:>8}",
        "ratio to pretty's arena", "kB out", "ms", "time", "memory"
    );
    let rng = &mut Rng::with_seed(1);
    for (size, count) in [("small", 30), ("large", 3000)] {
        let values: Vec<_> = (0..count).map(|_| Json::any(rng, 5)).collect();
        compare(&format!("JSON, {size}"), &values, Json::ours, Json::peer);
        let program: Vec<_> = (0..count).map(|_| Expr::any(rng, 7)).collect();
        compare(&format!("syntax tree, {size}"), &program, Expr::ours, Expr::peer);
        let prose: Vec<Vec<_>> =
            (0..count).map(|_| (0..100).map(|_| word(rng)).collect()).collect();
        fn filled<'a>(words: &'a [String], arena: &'a Arena<'a>) -> Peer<'a> {
            arena.intersperse(words.iter().map(String::as_str), arena.softline().into_doc())
        }
        compare(&format!("prose, {size}"), &prose, |words| Doc::fill(words), |w, a| filled(w, a));
        compare(
            &format!("doclayout prose, {size}"),
            &prose,
            |w| doclayout::hsep(w),
            |w, a| filled(w, a),
        );
    }
    if std::env::args().skip(1).any(|filter| !filter.starts_with('-') && filter != "growth") {
        return;
    }

    use hughes::{beside, beside_space, fsep, hcat, nest, sep, text};
    println!("\n{:<34}{:>10}{:>8}", "n = 1,000,000, and ratio to n / 10", "ms", "time");
    growth("choices before a long text", |n| {
        beside(hcat(vec![sep([text("a"), nest(2, "b")]); n]), "x".repeat(200))
    });
    growth("nested fsep", |n| {
        (0..n).fold(text("x"), |x, _| fsep([text("a"), beside_space(x, "b")]))
    });
    growth("left fold of <> and <+>", |n| {
        (0..n).fold(text("x"), |x, _| beside_space(beside(x, "a"), "b"))
    });
    growth("groups nested to the left", |n| {
        (0..n).fold(text("x"), |x, _| (x + Doc::line() + "a").group())
    });
    growth("groups nested to the right", |n| {
        (0..n).fold(text("x"), |x, _| docs!["a", Doc::line(), x].group())
    });
}
