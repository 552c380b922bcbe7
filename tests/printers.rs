//! Kinds of text, and what plain, terminal and HTML printers make of them.

use std::io;

use fastrand::Rng;
use genpretty::anstyle::{Ansi256Color, AnsiColor, RgbColor};
use genpretty::doclayout::{after_break, bg, bold, fg, italic, lblock, link, prefixed, vfill};
use genpretty::output::*;
use genpretty::{Doc, docs, hughes};

#[test]
fn each_kind_under_each_set_of_printers() {
    let raw = "<\x1b\u{202e} ";
    for (kind, plain, terminal, html) in [
        (TextKind::Text, raw, "<^[<U+202E> ", "&lt;^[&lt;U+202E&gt; "),
        (TextKind::Unsafe, raw, raw, raw),
        (TextKind::Invisible, raw, "", ""),
        (TextKind::Hidden, "", "<^[<U+202E> ", "&lt;^[&lt;U+202E&gt; "),
        (TextKind::UserChunk, raw, "<^[<U+202E> $", "&lt;^[&lt;U+202E&gt; $"),
    ] {
        for doc in [text(kind, raw), lblock(20, text(kind, raw))] {
            assert_eq!(doc.to_string(), plain, "{kind:?}");
            assert_eq!(Printers::plain().render(&doc), plain, "{kind:?}");
            assert_eq!(Printers::terminal().render(&doc), terminal, "{kind:?}");
            assert_eq!(Printers::html().render(&doc), html, "{kind:?}");
        }
    }
}

#[test]
fn every_line_of_a_user_chunk_is_marked() {
    let chunk = prefix("+", text(TextKind::UserChunk, "a \nb\nc\t\nd\r"));
    assert_eq!(Printers::terminal().lines(&chunk), ["+a $", "+b", "+c\t$", "+d^M$"]);
}

#[test]
fn joins_leave_out_what_the_printers_drop() {
    let (hidden, invisible) = (text(TextKind::Hidden, "h\nh"), text(TextKind::Invisible, "i"));
    let doc = vsep([
        hsep([&hidden, &invisible, &hidden]),
        prefix("> ", unless_empty(&invisible, "!")),
        vcat([unless_empty(&hidden, &invisible), "end".into()]),
    ]);
    assert_eq!(Printers::plain().render(&doc), "i\n\n> i!\n\nend");
    assert_eq!(Printers::terminal().render(&doc), "h\nh h\nh\n\nh\nh\nend");
    assert!(Printers::plain().is_empty(&unless_empty(&hidden, "text")));
    assert!(!Printers::plain().with(TextKind::Hidden, Treatment::AsIs).is_empty(&hidden));
}

#[test]
fn the_cursor_follows_the_treated_text() {
    let doc = docs![text(TextKind::Invisible, "xxx"), "\x07", Doc::text("a\nb").align()];
    assert_eq!(Printers::terminal().render(&doc), "^Ga\n  b");
}

/// Documents with `hostile` in each place that takes a string.
fn placements(hostile: &[u8]) -> Vec<Doc> {
    let string = &*String::from_utf8_lossy(hostile);
    let kinds = [TextKind::Text, TextKind::Hidden, TextKind::Invisible, TextKind::UserChunk];
    let mut docs = Vec::from(kinds.map(|kind| text(kind, hostile)));
    docs.extend([
        hostile.chunks(1).map(|byte| text(TextKind::Text, byte)).collect(),
        docs![text(TextKind::Unsafe, "safe"), string],
        hughes::zero_width_text(string),
        link(string, "a"),
        prefixed(string, "a\n\nb"),
        prefix(string, "a\nb"),
        after_break(string),
        wrap_text(3, string),
        lblock(2, text(TextKind::UserChunk, hostile)) + vfill(string),
    ]);
    docs
}

#[test]
fn untrusted_text_emits_no_escape_sequence_and_no_markup() {
    let pieces: [&[u8]; 14] = [
        b"\x1b",
        b"[31m",
        b"]8;;",
        b"\x07",
        b"\\",
        b"\x9b",
        b"\xc2\x9b",
        b"\xc2",
        b"\r",
        b"\n",
        b"\0",
        b"<b>",
        b"\"",
        "\u{202e}".as_bytes(),
    ];
    for seed in 0..500 {
        let mut rng = Rng::with_seed(seed);
        let hostile: Vec<u8> =
            (0..rng.usize(1..8)).flat_map(|_| rng.choice(pieces).unwrap()).copied().collect();
        for doc in placements(&hostile) {
            let shown = String::from_utf8(Printers::terminal().bytes(&doc)).unwrap();
            // The printers' own two codes for the one link come out first.
            let is_link = shown.starts_with("\x1b]8;;") && shown.ends_with("\x1b\\a\x1b]8;;\x1b\\");
            let rest = if is_link { shown.replacen('\x1b', "", 4) } else { shown };
            assert!(
                !rest.contains(|c: char| (c.is_control() && c != '\n') || c == '\u{202e}'),
                "{rest:?}"
            );

            let html = Printers::html().render(&doc);
            let tags = if is_link { 2 } else { 0 };
            assert!(
                html.matches('<').count() == tags && html.matches('"').count() <= tags,
                "{html}"
            );
        }
    }
}

#[test]
fn styles_nest_and_leave_margins_plain() {
    let doc = prefixed("> ", bold(docs!["a", fg(AnsiColor::Red, italic("b\nc")), "d"]));
    let all = "\x1b[1m\x1b[3m\x1b[31m";
    assert_eq!(
        Printers::terminal().render(&doc),
        format!("> \x1b[1ma\x1b[0m{all}b\x1b[0m\n> {all}c\x1b[0m\x1b[1md\x1b[0m")
    );
}

#[test]
fn html_has_classes_that_the_stylesheet_knows() {
    let roles = [Role::Type, Role::Field, Role::String, Role::Number, Role::Marker, Role::Guide];
    let doc = Doc::concat(roles.map(|role| Doc::text("a").role(role)))
        + bold(bg(AnsiColor::BrightRed, "a"));
    let html = Printers::html().render(&doc);
    let classes: Vec<_> = html.split('"').skip(1).step_by(2).collect();
    assert_eq!(classes.len(), 8);
    assert!(classes.iter().all(|class| STYLESHEET.contains(&format!(".{class}"))), "{classes:?}");
}

#[test]
fn html_gives_other_colours_by_value() {
    let html = |doc| Printers::html().render(&doc);
    assert_eq!(html(fg(RgbColor(1, 2, 255), "a")), r#"<span style="color:#0102ff">a</span>"#);
    assert_eq!(html(bg(Ansi256Color(208), "a")), r#"<span style="background:#ff8700">a</span>"#);
    assert_eq!(html(fg(Ansi256Color(255), "a")), r#"<span style="color:#eeeeee">a</span>"#);
}

#[test]
fn html_links_run_no_script() {
    let html = |url| Printers::html().render(&link(url, "a"));
    assert_eq!(html("https://a.example/?x=1&y"), r#"<a href="https://a.example/?x=1&amp;y">a</a>"#);
    assert_eq!(html("notes/a:b#c"), r#"<a href="notes/a:b#c">a</a>"#);
    for url in ["javascript:x", " JavaScript:x", "java\tscript:x", "data:text/html,x"] {
        assert_eq!(html(url), "<a>a</a>");
    }
}

#[test]
fn write_to_streams_and_returns_the_first_error() {
    let endless = (0..80).fold(Doc::text("line\n"), |doc, _| doc.clone() + doc);
    let mut space = [0; 100_000];
    let error = Printers::terminal().write_to(&endless, &mut space[..]).unwrap_err();
    assert_eq!(error.kind(), io::ErrorKind::WriteZero);
    assert_eq!(space[..], *"line\n".repeat(20_000).as_bytes());
}
