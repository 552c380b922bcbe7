//! Escape sequences in the text of documents, blocks and tables: never counted and never torn.

use genpretty::doclayout::{self, lblock, rblock, vfill};
use genpretty::output::{Printers, TextKind, text, wrap_text};
use genpretty::table::{Rules, Table};
use genpretty::{Doc, columns, docs, hughes};

const LINK: &str = "\x1b]8;;https://example.com/a]b\x1b\\";
const LINK_END: &str = "\x1b]8;;\x1b\\";

const SEQUENCES: [&str; 7] =
    ["\x1b[1m", "\x1b[K", "\x1b[?25l", "\x1b[2 q", "\x1b]0;a title, 日本\x07", LINK, LINK_END];

#[test]
fn a_sequence_changes_no_layout() {
    let layouts: [fn(&str) -> Doc; 8] = [
        |word| docs![word, Doc::line(), "x"].group(),
        |word| Doc::fill([word, "x", word]),
        |word| Doc::text(word).pad_to(8) + "|",
        |word| hughes::beside(word, hughes::above("x", "y")),
        |word| doclayout::prefixed(word, doclayout::hsep(["x", "y", "z"])),
        |word| lblock(3, word) + vfill("|"),
        |word| rblock(3, word) + vfill(word) + lblock(1, "xy"),
        |word| wrap_text(6, format!("{word} x {word}")),
    ];
    for sequence in SEQUENCES {
        for at in 0..=4 {
            let word = format!("{}{sequence}{}", &"abcd"[..at], &"abcd"[at..]);
            assert_eq!(columns(&word), 4, "{word:?}");
            for (layout, width) in layouts.iter().flat_map(|it| (4..9).map(move |w| (it, w))) {
                let printed = layout(&word).render(width);
                assert!(printed.contains(sequence), "{printed:?}");
                assert_eq!(printed.replace(sequence, ""), layout("abcd").render(width));
            }
        }
    }
}

#[test]
fn an_unfinished_sequence_is_text() {
    assert_eq!(columns("\x1b]8;;a"), 6);
    assert_eq!(columns("\x1b[1\x1b[m"), 3);
    assert_eq!(wrap_text(1, "\x1b]0;a b").to_string(), "\x1b]0;a\nb");
}

#[test]
fn a_block_keeps_a_sequence_whole_that_is_not_utf_8() {
    let block = lblock(1, text(TextKind::Text, b"a\x1b]0;\xFF\x07b"));
    assert_eq!(Printers::plain().bytes(&block), b"a\x1b]0;\xFF\x07\nb");
}

/// What is between the rules of a table with this one cell.
fn cell_lines(cell: impl Into<Doc>, printers: &Printers) -> Vec<String> {
    let table = Table::default().row([cell]).rules(Rules::Ascii);
    let lines = printers.lines(&table.into());
    let inside = |line: &String| Some(line.strip_prefix("| ")?.strip_suffix(" |")?.to_owned());
    lines.iter().filter_map(inside).collect()
}

#[test]
fn colours_stop_at_the_rules_and_go_on_in_the_next_line() {
    for (cell, expected) in [
        ("␛[31ma\nb␛[0m", ["␛[31ma␛[0m", "␛[31mb␛[0m"]),
        ("␛[31ma\nb", ["␛[31ma␛[0m", "␛[31mb␛[0m"]),
        ("␛[31ma␛[39m\nb", ["␛[31ma␛[39m", "b"]),
        ("␛[01;31m␛[Ka␛[m␛[K\nb", ["␛[01;31m␛[Ka␛[m␛[K", "b"]),
        ("␛[1;31;32ma\n␛[22;39mb", ["␛[1;31;32ma␛[0m", "␛[1m␛[32m␛[22;39mb"]),
        ("␛[1;2;1ma\n␛[22mb", ["␛[1;2;1ma␛[0m", "␛[2m␛[1m␛[22mb"]),
        ("␛[38;5;0;4ma\nb␛[m", ["␛[38;5;0;4ma␛[0m", "␛[38;5;0m␛[4mb␛[m"]),
        ("␛[48;2;0;0;0ma\nb␛[49m", ["␛[48;2;0;0;0ma␛[0m", "␛[48;2;0;0;0mb␛[49m"]),
        ("␛[4:3ma\nb␛[4:0m", ["␛[4:3ma␛[0m", "␛[4:3mb␛[4:0m"]),
    ] {
        let lines = cell_lines(cell.replace('␛', "\x1b"), &Printers::plain());
        assert_eq!(lines, expected.map(|line| line.replace('␛', "\x1b")), "{cell}");
    }
}

#[test]
fn a_link_stops_at_the_rules_and_outlasts_a_reset() {
    assert_eq!(
        cell_lines(format!("{LINK}\x1b[1ma\nb\x1b[0m\nc{LINK_END}"), &Printers::plain()),
        [
            format!("{LINK}\x1b[1ma{LINK_END}\x1b[0m"),
            format!("{LINK}\x1b[1mb\x1b[0m{LINK_END}"),
            format!("{LINK}c{LINK_END}"),
        ]
    );
}

#[test]
fn the_codes_that_are_repeated_do_not_pile_up() {
    let lines = cell_lines("\x1b[1;31ma\n".repeat(1000), &Printers::plain());
    assert_eq!(lines[999], "\x1b[1m\x1b[31m\x1b[1;31ma\x1b[0m");
}

#[test]
fn a_repeated_code_is_trusted_as_much_as_the_text_that_had_it() {
    let cell = text(TextKind::UserChunk, "\x1b[8m") + text(TextKind::Unsafe, "\x1b[31ma\nb");
    assert_eq!(
        cell_lines(cell, &Printers::terminal().color(false)),
        ["^[[8m\x1b[31ma^[[0m\x1b[0m", "^[[8m\x1b[31mb^[[0m\x1b[0m"]
    );
}

#[test]
fn a_cell_shows_the_sequences_that_could_break_the_table() {
    let lines = cell_lines("\x1b[1K\x1b[3C\x1b[>4m\x1b]0;t\x07", &Printers::plain());
    assert_eq!(lines, [r"\u{1b}[1K\u{1b}[3C\u{1b}[>4m\u{1b}]0;t\u{7}"]);
}
