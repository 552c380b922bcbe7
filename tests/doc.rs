//! The core combinators: against a plain model of the fit rule, and at great sizes.

mod support;

use std::fmt::{self, Write};

use fastrand::Rng;
use genpretty::{Doc, docs};
use support::on_small_stack;

/// A document as a plain tree, laid out by the definitions with no regard for speed.
#[derive(Debug)]
enum Model {
    Text(String),
    /// A break, with its flat form if it has one.
    Line(Option<&'static str>),
    Concat(Vec<Model>),
    Group(Box<Model>),
    Nest(isize, Box<Model>),
    Align(Box<Model>),
    FlatAlt(Box<Model>, Box<Model>),
    Fill(Vec<Model>),
}

impl Model {
    fn any(rng: &mut Rng, depth: u32) -> Self {
        let boxed = |rng: &mut Rng| Box::new(Self::any(rng, depth - 1));
        match rng.u8(..if depth == 0 { 8 } else { 26 }) {
            0..4 => Self::Text("x".repeat(*rng.choice(&[1, 1, 2, 3, 5, 11, 22]).unwrap())),
            4..6 => Self::Line(Some(" ")),
            6 => Self::Line(Some("")),
            7 => Self::Line(if rng.u8(..4) == 0 { None } else { Some(" ") }),
            8..16 => Self::Concat((0..rng.usize(1..7)).map(|_| *boxed(rng)).collect()),
            16..20 => Self::Group(boxed(rng)),
            20..22 => Self::Nest(rng.isize(-2..5), boxed(rng)),
            22 => Self::Align(boxed(rng)),
            23 => Self::FlatAlt(boxed(rng), boxed(rng)),
            _ => Self::Fill((0..rng.usize(1..5)).map(|_| Self::Group(boxed(rng))).collect()),
        }
    }

    /// The same document, concatenated in ways that `rng` picks.
    fn doc(&self, rng: &mut Rng) -> Doc {
        match self {
            Self::Text(text) => text.into(),
            Self::Line(Some(" ")) => Doc::line(),
            Self::Line(Some(_)) => Doc::soft_line(),
            Self::Line(None) => Doc::hard_line(),
            Self::Concat(parts) => {
                let parts: Vec<_> = parts.iter().map(|part| part.doc(rng)).collect();
                match rng.u8(..4) {
                    0 => parts.iter().collect(),
                    1 => parts.into_iter().collect(),
                    2 => parts.into_iter().fold(Doc::empty(), |all, part| all + part),
                    _ => parts.into_iter().rfold(Doc::empty(), |all, part| part + all),
                }
            }
            Self::Group(inner) => inner.doc(rng).group(),
            Self::Nest(columns, inner) => inner.doc(rng).nest(*columns),
            Self::Align(inner) => inner.doc(rng).align(),
            Self::FlatAlt(broken, flat) => broken.doc(rng).flat_alt(flat.doc(rng)),
            Self::Fill(items) => Doc::fill(items.iter().map(|item| item.doc(rng))),
        }
    }

    fn flat(&self) -> Option<String> {
        let all = |parts: &[Self]| parts.iter().map(Self::flat).collect::<Option<Vec<_>>>();
        match self {
            Self::Text(text) => Some(text.clone()),
            Self::Line(flat) => flat.map(String::from),
            Self::Concat(parts) => Some(all(parts)?.concat()),
            Self::Fill(items) => Some(all(items)?.join(" ")),
            Self::Group(inner) | Self::Nest(_, inner) | Self::Align(inner) => inner.flat(),
            Self::FlatAlt(_, flat) => flat.flat(),
        }
    }

    /// The columns up to the first place to break, if `trail` columns without one follow.
    fn head(&self, trail: usize) -> usize {
        match self {
            Self::Text(text) => text.len() + trail,
            Self::Line(_) => 0,
            Self::Concat(parts) => Self::head_of(parts, trail),
            Self::Fill(items) => items[0].head(if items.len() == 1 { trail } else { 0 }),
            Self::Group(inner) | Self::Nest(_, inner) | Self::Align(inner) => inner.head(trail),
            Self::FlatAlt(broken, _) => broken.head(trail),
        }
    }

    fn head_of(parts: &[Self], trail: usize) -> usize {
        parts.iter().rfold(trail, |trail, part| part.head(trail))
    }

    /// Adds this to `out`, and says whether it stayed whole.
    fn print(&self, margin: isize, trail: usize, width: usize, out: &mut String) -> bool {
        let column = |out: &str| out.rsplit('\n').next().unwrap().len();
        let fits = |out: &str, flat: &str, trail| column(out) + flat.len() + trail <= width;
        let newline = "\n".to_owned() + &" ".repeat(margin.max(0) as usize);
        match self {
            Self::Text(text) => *out += text,
            Self::Line(_) => *out += &newline,
            Self::Concat(parts) => {
                for (at, part) in parts.iter().enumerate() {
                    part.print(margin, Self::head_of(&parts[at + 1..], trail), width, out);
                }
            }
            Self::Group(inner) => match inner.flat().filter(|flat| fits(out, flat, trail)) {
                Some(flat) => *out += &flat,
                None => return inner.print(margin, trail, width, out) && inner.is_rigid(),
            },
            Self::Nest(columns, inner) => _ = inner.print(margin + columns, trail, width, out),
            Self::Align(inner) => _ = inner.print(column(out) as isize, trail, width, out),
            Self::FlatAlt(broken, _) => _ = broken.print(margin, trail, width, out),
            Self::Fill(items) => {
                let mut whole = false;
                for (at, item) in items.iter().enumerate() {
                    let trail = if at + 1 == items.len() { trail } else { 0 };
                    let flat = item.flat().map(|flat| format!(" {flat}"));
                    if let Some(flat) = flat.filter(|flat| whole && fits(out, flat, trail)) {
                        *out += &flat;
                    } else {
                        *out += if at > 0 { &newline } else { "" };
                        whole = item.print(margin, trail, width, out);
                    }
                }
            }
        }
        true
    }

    /// Whether this has only one layout.
    fn is_rigid(&self) -> bool {
        match self {
            Self::Text(_) => true,
            Self::Line(_) | Self::FlatAlt(..) => false,
            Self::Concat(parts) => parts.iter().all(Self::is_rigid),
            Self::Fill(items) => items.len() == 1 && items[0].is_rigid(),
            Self::Group(inner) | Self::Nest(_, inner) | Self::Align(inner) => inner.is_rigid(),
        }
    }
}

#[test]
fn layouts_follow_the_fit_rule() {
    for seed in 0..4000 {
        let rng = &mut Rng::with_seed(seed);
        let model = Model::any(rng, 5);
        let doc = model.doc(rng);
        for width in [0, rng.usize(..20), rng.usize(20..80), usize::MAX] {
            let mut expected = String::new();
            model.print(0, 0, width, &mut expected);
            let lines: Vec<_> = expected.split('\n').map(str::trim_end).collect();
            assert_eq!(doc.render(width), lines.join("\n"), "width {width}: {model:?}");
        }
    }
}

#[test]
fn equality_ignores_how_a_document_was_concatenated() {
    for seed in 0..2000 {
        let rng = &mut Rng::with_seed(seed);
        let model = Model::any(rng, 4);
        assert_eq!(model.doc(rng), model.doc(rng), "{model:?}");
        let (a, b) = (model.doc(rng), Model::any(rng, 2).doc(rng));
        assert!(a != b || a.render(5) == b.render(5));
    }
    let pair = || docs!["a", Doc::line(), "b"];
    for other in [pair().group(), pair().nest(1), pair() + "c", docs!["a", Doc::line(), "c"]] {
        assert_ne!(pair(), other);
    }
}

#[test]
fn adding_to_a_clone_leaves_the_original() {
    let original = docs!["a", Doc::line(), "b"];
    let mut copy = original.clone();
    copy += "c";
    assert_eq!((original.render(0), copy.render(0)), ("a\nb".into(), "a\nbc".into()));
}

#[test]
fn text_is_never_altered() {
    let text = "trailing  \r\n\n\ttab ";
    assert_eq!(Doc::text(text).to_string(), text);
    assert_eq!(Doc::text(text).nest(2).to_string(), "trailing  \r\n\n  \ttab ");
}

#[test]
fn text_of_every_length_is_kept_and_measured() {
    for (before, after) in (0..20).flat_map(|before| (0..20).map(move |after| (before, after))) {
        for middle in ["", " ", "\x7f", "\0", "é", "日", "\u{301}"] {
            let (start, end) =
                (&"abcdefghijklmnopqrst"[..before], &"ABCDEFGHIJKLMNOPQRST"[..after]);
            let text = [start, middle, end].concat();
            let expected = format!("{text}|\n{}|", " ".repeat(genpretty::columns(&text)));
            for doc in
                [Doc::text(&text), Doc::text(start) + middle + end, docs![start, middle, end]]
            {
                assert_eq!((doc + Doc::text("|\n|").align()).to_string(), expected);
            }
        }
    }
}

#[test]
fn width_is_in_terminal_columns() {
    let pair = docs!["日本", Doc::line(), "\x1b[1me\u{301}\x1b[0m🙂"].group();
    assert_eq!([8, 7].map(|width| pair.render(width).lines().count()), [1, 2]);
}

#[test]
fn display_takes_a_width_and_debug_shows_the_text() {
    let words = Doc::fill(["word"; 17]);
    assert_eq!(words.to_string(), ["word"; 16].join(" ") + "\nword");
    assert_eq!(format!("{words:4}"), ["word"; 17].join("\n"));
    assert_eq!(format!("{:?}", Doc::text("a\nb")), r#"Doc("a\nb")"#);
}

#[test]
fn rendering_stops_at_the_first_write_error() {
    struct Full(usize);
    impl Write for Full {
        fn write_str(&mut self, _: &str) -> fmt::Result {
            self.0 += 1;
            Err(fmt::Error)
        }
    }
    let endless = (0..80).fold(Doc::text("line\n"), |doc, _| doc.clone() + doc);
    let mut out = Full(0);
    assert!(write!(out, "{endless}").is_err());
    assert_eq!(out.0, 1);
}

#[test]
fn huge_and_negative_nests_are_harmless() {
    let nested = |columns: &[isize]| columns.iter().fold(Doc::text("\na"), |doc, &n| doc.nest(n));
    assert_eq!(nested(&[isize::MIN]).to_string(), "\na");
    assert_eq!(nested(&[isize::MAX]).to_string().len(), 2 + 32_767);
    assert_eq!(nested(&[30_000, 30_000, -30_000, -29_999]).to_string(), "\n a");
    assert_eq!((Doc::empty().pad_to(usize::MAX) + "a").to_string().len(), 1 + 32_767);
}

#[test]
fn a_million_levels_on_a_small_stack() {
    const DEPTH: usize = 1_000_000;
    let levels: [fn(Doc) -> Doc; 2] = [
        |doc| (doc + Doc::line() + "a").group(),
        |doc| (Doc::text("a") + Doc::line() + doc).group(),
    ];
    for level in levels {
        on_small_stack(move || {
            let doc = (0..DEPTH).fold(Doc::text("a"), |doc, _| level(doc));
            let copy = doc.clone();
            drop(doc);
            assert_eq!(copy.render(80).len(), 2 * DEPTH + 1);
        });
    }
}

#[test]
fn deep_documents_compare_on_a_small_stack() {
    on_small_stack(|| {
        let deep =
            |core: &str| (0..100_000).fold(Doc::text(core), |doc, _| docs![doc, "\n"].group());
        assert!(deep("a") == deep("a") && deep("a") != deep("b"));
    });
}

#[test]
fn groups_without_breaks_do_not_each_scan_the_rest() {
    let choices: Doc = (0..50_000).map(|_| Doc::empty().flat_alt("").group()).collect();
    assert_eq!((choices + "end").render(80), "end");
}

#[test]
fn content_is_freed_with_its_last_handle() {
    let token = std::sync::Arc::new(());
    let held = genpretty::hughes::annotate(token.clone(), "long enough to be on the heap");
    let deep = (0..100).fold(held.clone(), |doc, _| (doc.clone().flat_alt(doc) + &held).group());
    drop(held);
    assert_eq!(std::sync::Arc::strong_count(&token), 2);
    drop(deep);
    assert_eq!(std::sync::Arc::strong_count(&token), 1);
}

#[test]
fn documents_cross_threads() {
    let doc = docs!["a", Doc::line(), "b"].group();
    let texts = std::thread::scope(|scope| {
        let doc = &doc;
        [1, 3].map(|width| scope.spawn(move || doc.render(width)).join().unwrap())
    });
    assert_eq!(texts, ["a\nb", "a b"]);
}
