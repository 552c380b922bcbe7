//! doclayout: the layouts of pandoc's library, and the places where that has bugs.

mod support;

use genpretty::doclayout::*;
use genpretty::output::Printers;
use genpretty::{Doc, docs, hughes};
use serde_json::Value;
use support::cases::check_cases;
use support::on_small_stack;

fn words(text: &str) -> Doc {
    hsep(text.split(' '))
}

fn build(term: &Value) -> Doc {
    let Some([name, arguments @ ..]) = term.as_array().map(Vec::as_slice) else {
        return literal(term.as_str().unwrap());
    };
    let doc = |at: usize| build(&arguments[at]);
    let number = || arguments[0].as_u64().unwrap() as usize;
    let string = || arguments[0].as_str().unwrap();
    match name.as_str().unwrap() {
        "empty" => empty(),
        "space" => space(),
        "cr" => cr(),
        "blankline" => blankline(),
        "blanklines" => blanklines(number()),
        "concat" => arguments.iter().map(build).collect(),
        "beside_space" => beside_space(doc(0), doc(1)),
        "above" => above(doc(0), doc(1)),
        "above_blank" => above_blank(doc(0), doc(1)),
        "nest" => nest(number(), doc(1)),
        "hang" => hang(number(), doc(1), doc(2)),
        "prefixed" => prefixed(string(), doc(1)),
        "flush" => flush(doc(0)),
        "nowrap" => nowrap(doc(0)),
        "chomp" => chomp(doc(0)),
        "nestle" => nestle(doc(0)),
        "after_break" => after_break(string()),
        "before_non_blank" => before_non_blank(doc(0)),
        "inside" => inside(doc(0), doc(1), doc(2)),
        "parens" => parens(doc(0)),
        "brackets" => brackets(doc(0)),
        "braces" => braces(doc(0)),
        "quotes" => quotes(doc(0)),
        "double_quotes" => double_quotes(doc(0)),
        "lblock" => lblock(number(), doc(1)),
        "cblock" => cblock(number(), doc(1)),
        "rblock" => rblock(number(), doc(1)),
        "vfill" => vfill(string()),
        other => panic!("unknown combinator {other}"),
    }
}

#[test]
fn layouts_are_those_of_pandoc() {
    check_cases("doclayout.jsonl", &[], |case| {
        render(&build(&case["doc"]), case["width"].as_u64().map(|width| width as usize))
    });
}

#[test]
fn a_space_before_nested_content_breaks() {
    assert_eq!(beside_space("one", nest(2, "three")).render(7), "one\n  three");
}

#[test]
fn a_blank_line_ends_a_nest_or_is_inside_a_block() {
    assert_eq!(docs![nest(2, literal("a") + blankline()), "b"].to_string(), "  a\n\nb");
    assert_eq!(docs![prefixed("> ", literal("a") + blankline()), "b"].to_string(), "> a\n\nb");
    assert_eq!(docs![vfill("|"), lblock(1, above_blank("a", "b"))].to_string(), "|a\n|\n|b");
}

#[test]
fn a_long_word_is_cut_from_the_left() {
    assert_eq!(lblock(3, "abcd").to_string(), "abc\nd");
}

#[test]
fn nowrap_reaches_into_nest() {
    assert_eq!(nowrap(nest(2, words("a b c"))).render(1), "  a b c");
}

#[test]
fn offset_counts_a_nest_only_where_it_indents() {
    assert_eq!(offset(&hang(2, "- ", "abc")), 5);
    assert_eq!(offset(&hang(9, "- ", above("abc", "d"))), 10);
}

#[test]
fn graphemes_are_measured_and_never_cut() {
    let row = lblock(3, "e\u{301}👩‍🔬🇩🇪日a") + vfill("|");
    assert_eq!(row.to_string(), "e\u{301}👩‍🔬|\n🇩🇪 |\n日a|");
    assert_eq!(lblock(1, "日本").to_string(), "日\n本");
    assert_eq!(lblock(1, docs![bold("e"), "\u{301}f"]).to_string(), "e\u{301}\nf");
    assert_eq!(lblock(2, "\x1b[1mabc\x1b[0m").to_string(), "\x1b[1mab\nc\x1b[0m");
}

#[test]
fn blocks_stand_together_however_they_were_concatenated() {
    let (a, b) = (lblock(2, words("a a")), lblock(2, words("b b")));
    let row = docs!["x ", &a] + (b.clone() + &a + "!");
    assert_eq!(row.to_string(), "x a b a\n  a b a!");
    assert_eq!((lblock(5, a + b) + vfill("|")).to_string(), "a b  |\na b  |");
}

#[test]
fn styles_stay_inside_their_block() {
    let row = lblock(2, bold(words("a b"))) + vfill("|");
    assert_eq!(Printers::terminal().render(&row), "\x1b[1ma\x1b[0m |\n\x1b[1mb\x1b[0m |");
}

#[test]
fn chomp_and_nestle_keep_the_structure() {
    let quote = prefixed("> ", docs![words("a b"), blankline()]) + space();
    assert_eq!((chomp(quote) + "!").render(1), "> a\n> b!");
    let group = docs![blankline(), "\n", "a", Doc::line(), "b"].nest(2).group();
    assert_eq!(nestle(&group).render(3), "a b");
    assert_eq!(nestle(&group).render(2), "a\n  b");
    assert!(is_empty(&chomp(nest(2, cr() + space()))));
}

#[test]
fn extreme_numbers_are_harmless() {
    assert_eq!(lblock(0, "ab").to_string(), "a\nb");
    assert_eq!(docs![lblock(0, empty()), cblock(0, ""), vfill("")].to_string(), "");
    assert_eq!(rblock(usize::MAX, "a").to_string().len(), 32_767);
    assert_eq!(lblock(2, nest(usize::MAX, "a")).to_string(), "\na");
    assert_eq!(height(&docs!["a", blanklines(usize::MAX), "b"]), 32_769);
    assert_eq!(words("a b").render(0), "a\nb");
}

#[test]
fn depth_and_repeated_trimming_take_linear_time() {
    const COUNT: usize = 50_000;
    on_small_stack(|| {
        let deep = (0..COUNT).fold(literal("a") + cr(), |doc, _| nest(0, doc) + space());
        assert_eq!(chomp(deep).to_string(), "a");
        let trimmed = (0..COUNT).fold(empty(), |doc, _| chomp(doc + "a" + space() + "b" + cr()));
        assert_eq!(offset(&trimmed), 3 * COUNT);
        let trimmed = (0..COUNT).fold(empty(), |doc, _| nestle(blankline() + "a" + cr() + doc));
        assert_eq!(height(&trimmed), COUNT + 1);
        assert_eq!((0..COUNT).fold(literal("a"), |doc, _| lblock(1, doc)).to_string(), "a");
        let run: Doc = (0..COUNT).map(|_| before_non_blank("a")).collect();
        assert_eq!((run + "b").to_string().len(), COUNT + 1);
    });
}

#[test]
fn the_vocabularies_mix() {
    let call = hughes::beside("f", hughes::parens(hughes::sep(["one,", "two"])));
    let list = Doc::join(["1", "2"], docs![",", Doc::line()]).bracket("[", "]", 2);
    let quote = prefixed("> ", vsep([hang(2, "- ", call), list]));
    assert_eq!(quote.render(20), "> - f(one, two)\n>\n> [1, 2]");
    assert_eq!(quote.render(7), "> - f(one,\n>     two)\n>\n> [\n>   1,\n>   2\n> ]");
}
