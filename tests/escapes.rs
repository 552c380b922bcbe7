//! Escape sequences and control characters in a value's text.

mod support;

use genpretty::{debug, pretty};
use support::{Raw, Value};

const SEQUENCES: &[&str] = &[
    "\x1b[K",
    "\x1b[?25l",
    "\x1b[2 q",
    "\x1b[1;31m",
    "\x1b]8;;https://example.com/a_(b)\x1b\\",
    "\x1b]0;a, \"b: {c]\x07",
];

#[test]
fn a_link_closes_no_list() {
    let link = "Err(see \x1b]8;;https://example.com\x1b\\docs\x1b]8;;\x1b\\ now)";
    let value = [Raw(link), Raw("Ok(1)")];
    assert_eq!(debug(&value).width(26).to_string(), format!("[{link}, Ok(1)]"));
    assert_eq!(debug(&value).width(25).to_string(), format!("[\n    {link},\n    Ok(1)\n]"));
}

#[test]
fn a_sequence_stays_whole_and_changes_no_layout() {
    let list = |atom: &str| {
        let atom = Value::Atom(atom.into());
        Value::List(vec![Value::Tuple("Some".into(), vec![atom.clone()]), atom.clone(), atom])
    };
    for sequence in SEQUENCES {
        for (plain, width) in
            ["12", "Word"].into_iter().flat_map(|it| (0..30).map(move |w| (it, w)))
        {
            let expected = pretty(&list(plain)).width(width).to_string();
            let value = list(&format!("{sequence}{plain}{sequence}"));
            for view in [pretty(&value), debug(&value), debug(&value).sorted()] {
                let view = view.width(width);
                assert_eq!(view.to_string().replace(sequence, ""), expected, "{sequence:?}");
                assert_eq!(view.doc().render(width), view.to_string(), "{sequence:?}");
                assert_eq!(view.color(true).to_string().matches(sequence).count(), 6);
            }
        }
    }
}

#[test]
fn readable_text_shows_emoji_whole_and_hides_nothing_else() {
    let readable = |text: &str| {
        let shown = genpretty::pretty(text).readable_text().to_string();
        assert_eq!(genpretty::debug(text).readable_text().to_string(), shown);
        shown
    };
    let whole = [
        "\u{2764}\u{fe0f}",
        "\u{2764}\u{fe0e}",
        "👩\u{200d}💻",
        "👩🏽\u{200d}💻",
        "👨\u{200d}👩\u{200d}👧\u{200d}👦",
        "🏳\u{fe0f}\u{200d}🌈",
        "🏴\u{200d}☠\u{fe0f}",
        "1\u{fe0f}\u{20e3}",
        "🏴\u{e0067}\u{e0062}\u{e0073}\u{e0063}\u{e0074}\u{e007f}",
    ];
    for emoji in whole {
        assert_eq!(readable(&format!("a{emoji}b")), format!("\"a{emoji}b\""));
    }
    let escaped = [
        "a\u{fe0f}",
        "1\u{fe0f}",
        "字\u{fe0f}",
        "a\u{200d}b",
        "a\u{200d}💻",
        "👩\u{200d}a",
        "👩\u{200d}",
        "👩\u{200d}\u{200d}💻",
        "🏴\u{e0068}\u{e0069}\u{e007f}",
    ];
    for text in escaped {
        assert_eq!(readable(text), format!("{text:?}"));
    }
    assert_eq!(readable("\u{2764}\u{fe0f}\u{fe0f}"), "\"\u{2764}\u{fe0f}\\u{fe0f}\"");

    // An emoji takes two columns, however many characters it has.
    let pair = ["👩\u{200d}💻", "\u{2764}\u{fe0f}"];
    let lines = |width| genpretty::pretty(&pair).readable_text().width(width).to_string();
    assert_eq!([12, 11].map(|width| lines(width).lines().count()), [1, 4]);
}
