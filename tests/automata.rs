//! Building, limiting, printing and drawing automata.

use std::collections::HashSet;
use std::io::Write;
use std::time::Duration;

use genpretty::automata::{Byte, Dfa, Error, ErrorKind, Nfa, Picture, Regex};
use genpretty::{Pretty, pretty};
use insta::assert_snapshot;
use regex_automata::MatchKind;
use regex_automata::dfa::{StartKind, dense};

#[track_caller]
fn assert_error<T>(result: Result<T, Error>, kind: ErrorKind, message: &str) {
    let error = result.err().expect("an error");
    assert_eq!((error.kind(), error.to_string().as_str()), (kind, message));
}

fn nfa(regex: &str) -> Nfa<usize, char> {
    Regex::parse(regex).unwrap().to_nfa()
}

#[test]
fn construction_names_what_is_wrong() {
    use ErrorKind::{MissingMove, Nondeterministic, RepeatedState, UnknownState, UnknownSymbol};
    let build = |states: &[i32], edges: &[(i32, char, i32)], start, last| {
        Dfa::from_edges(states.to_vec(), ['a'], edges.to_vec(), start, [last])
    };
    assert_error(build(&[0, 0], &[], 0, 0), RepeatedState, "state 0 is listed twice");
    assert_error(build(&[], &[], 7, 0), UnknownState, "the start state 7 is not one of the states");
    assert_error(
        build(&[0], &[], 0, 7),
        UnknownState,
        "the final state 7 is not one of the states",
    );
    assert_error(build(&[0], &[], 0, 0), MissingMove, "state 0 has no move on 'a'");
    for (edge, kind, message) in [
        ((7, 'a', 0), UnknownState, "a move on 'a' leaves 7, which is not one of the states"),
        ((0, 'a', 7), UnknownState, "state 0 moves on 'a' to 7, which is not one of the states"),
        ((0, 'b', 0), UnknownSymbol, "state 0 moves on 'b', which is not in the alphabet"),
        ((0, 'a', 1), Nondeterministic, "state 0 moves on 'a' to both 0 and 1"),
    ] {
        assert_error(build(&[0, 1], &[(0, 'a', 0), (1, 'a', 1), edge], 0, 0), kind, message);
    }
    assert_error(
        Nfa::new_with_epsilon([0], ['a'], |_, label| label.is_none().then_some(7), 0, []),
        UnknownState,
        "state 0 moves on ε to 7, which is not one of the states",
    );
    assert_error(nfa("a?").complete(9), Nondeterministic, "state 0 has a move on ε");
    assert_error(nfa("a").complete(1), RepeatedState, "state 1 is listed twice");
}

#[test]
fn a_trap_is_added_only_if_a_move_is_missing() {
    let dfa = nfa("ab").complete(9).unwrap();
    assert_eq!(dfa.states(), [0, 1, 2, 9]);
    assert_eq!(dfa.to_nfa().complete(10), Ok(dfa));
}

#[test]
fn syntax_errors_give_their_column() {
    for (text, message) in [
        ("é)", "column 2: this `)` closes nothing"),
        ("a]", "column 2: this `]` closes nothing"),
        ("(a(b)", "column 1: this `(` is not closed"),
        ("a [b-", "column 3: this `[` is not closed"),
        ("a|*", "column 3: `*` has nothing to repeat"),
        ("[z-a]", "column 4: the range `z-a` runs backwards"),
        ("[^a]", r"column 1: `[^` is not supported; write `\^` for the character"),
        (r"\u{41}{2}", r"column 7: `{` is not supported; write `\{` for the character"),
        (r"\d", r"column 1: `\d` is not supported"),
        (r"a\", r"column 2: `\` has nothing to escape"),
        (r"\u{d800}", r"column 1: `\u` needs a character's hexadecimal code, as in `\u{7f}`"),
    ] {
        assert_error(Regex::parse(text), ErrorKind::Syntax, message);
    }
}

#[test]
fn each_construction_that_can_blow_up_has_a_limit() {
    let past = |what| format!("{what} outgrew the size limit of 1000 entries");
    let small = |regex: &str| nfa(regex).with_size_limit(1000);
    let cycle = |k| Dfa::new(0..k, ['a'], |n, _| (n + 1) % k, 0, 0..k - 1).unwrap();
    let far_from_the_end = |n| format!("[ab]*a{}", "[ab]".repeat(n));
    let kind = ErrorKind::TooLarge;
    assert_error(
        small(&far_from_the_end(60)).determinize(),
        kind,
        &past("the subset construction"),
    );
    assert_error(small(&"a?".repeat(100)).remove_epsilon(), kind, &past("the removal of ε-moves"));
    assert_error(small(&"[a-z]".repeat(50)).complete(99), kind, &past("the completed DFA"));
    assert_error(cycle(97).with_size_limit(1000).union(&cycle(89)), kind, &past("the product"));
    let inherits_its_limit = small(&far_from_the_end(5)).determinize().unwrap().minimize();
    assert_error(inherits_its_limit.to_nfa().to_regex(), kind, &past("the regular expression"));
}

#[test]
fn an_expression_may_be_nested_to_any_depth() {
    const DEPTH: usize = 100_000;
    let text = format!("{}a{}", "(b|c".repeat(DEPTH), ")*".repeat(DEPTH));
    let regex = Regex::parse(&text).unwrap();
    assert!(regex.to_string() == text && regex.clone() == regex);
    assert_eq!(pretty(&regex).to_string().matches("'c'").count(), DEPTH);
    assert!(regex.to_nfa().accepts("cccb".chars()));
}

#[test]
fn a_long_chain_of_states_needs_no_stack() {
    let word = "ab".repeat(10_000);
    let dfa = nfa(&word).determinize().unwrap().minimize();
    assert_eq!(dfa.states().len(), word.len() + 2);
    assert!(dfa.shortest_word() == Some(word.chars().collect()));
    assert!(dfa.to_nfa().to_regex().unwrap().to_string() == word);
}

#[test]
fn an_empty_alphabet_leaves_the_empty_word() {
    let dfa = nfa("ε").determinize().unwrap().minimize();
    assert_eq!((dfa.shortest_word(), dfa.complement().shortest_word()), (Some(vec![]), None));
    assert_snapshot!(pretty(&dfa), @"
    ┌───────────┐
    │ DFA       │
    ├───────────┤
    │ →* {0, 1} │
    └───────────┘
    ");
}

#[test]
fn a_product_shows_the_side_that_has_left_its_alphabet() {
    let only = |symbol| Dfa::new([0], [symbol], |_, _| 0, 0, [0]).unwrap();
    assert_snapshot!(pretty(&only('a').union(&only('b')).unwrap()), @"
    ┌───────────┬────────┬────────┐
    │ DFA       │ 'a'    │ 'b'    │
    ├───────────┼────────┼────────┤
    │ →* (0, 0) │ (0, ∅) │ (∅, 0) │
    │  * (0, ∅) │ (0, ∅) │ (∅, ∅) │
    │  * (∅, 0) │ (∅, ∅) │ (∅, 0) │
    │    (∅, ∅) │ (∅, ∅) │ (∅, ∅) │
    └───────────┴────────┴────────┘
    ");
}

#[test]
fn machines_print_inside_derived_values() {
    #[derive(Pretty)]
    struct Lexer {
        source: Regex<char>,
        machine: Nfa<usize, char>,
    }
    let source = Regex::parse("(a|b)*abb(a|b|c)?").unwrap();
    assert_snapshot!(pretty(&Lexer { machine: source.to_nfa(), source }).width(40), @"
    Lexer {
        source: ('a' | 'b')* 'a' 'b' 'b'
                ('a' | 'b' | 'c')?,
        machine: ┌──────┬─────┬─────┬─────┐
                 │ NFA  │ 'a' │ 'b' │ 'c' │
                 ├──────┼─────┼─────┼─────┤
                 │ →  0 │ {}  │ {}  │ {}  │
                 │    1 │ {3} │ {}  │ {}  │
                 │    2 │ {2} │ {2} │ {}  │
                 │    3 │ {}  │ {4} │ {}  │
                 │    4 │ {}  │ {5} │ {}  │
                 │    5 │ {6} │ {6} │ {6} │
                 │  * 6 │ {}  │ {}  │ {}  │
                 └──────┴─────┴─────┴─────┘
                 ┌──────┬─────┐
                 │ NFA  │ ε   │
                 ├──────┼─────┤
                 │ →  0 │ {2} │
                 │    1 │ {}  │
                 │    2 │ {1} │
                 │    3 │ {}  │
                 │    4 │ {}  │
                 │    5 │ {6} │
                 │  * 6 │ {}  │
                 └──────┴─────┘
    }
    ");
}

#[test]
fn ranges_hold_only_symbols_of_the_alphabet() {
    let dfa = Dfa::new([0, 1], [1, 2, 3, 5, 6, 7, 8], |_, &n| i32::from(n == 7), 0, [1]).unwrap();
    assert_snapshot!(pretty(&dfa.chart().ranges()), @"
    ┌──────┬───────┬───────┬───┬───┐
    │ DFA  │ 1..=3 │ 5..=6 │ 7 │ 8 │
    ├──────┼───────┼───────┼───┼───┤
    │ →  0 │ 0     │ 0     │ 1 │ 0 │
    │  * 1 │ 0     │ 0     │ 1 │ 0 │
    └──────┴───────┴───────┴───┴───┘
    ");
    assert!(dfa.chart().ranges().dot().contains(r#"0 -> 0 [label="1..=3, 5..=6, 8"]"#));
}

#[test]
fn dense_dfas_print_with_byte_ranges() {
    assert_snapshot!(pretty(&dense::DFA::new("[a-z]+[0-9]").unwrap()).width(100), @r"
    ┌──────┬────────────────┬─────────────┬─────────────┬─────────────┬────────────────┐
    │ DFA  │ b'\x00'..=b'/' │ b'0'..=b'9' │ b':'..=b'`' │ b'a'..=b'z' │ b'{'..=b'\xff' │
    ├──────┼────────────────┼─────────────┼─────────────┼─────────────┼────────────────┤
    │ →  0 │ 1              │ 1           │ 1           │ 2           │ 1              │
    │    1 │ 1              │ 1           │ 1           │ 1           │ 1              │
    │    2 │ 1              │ 3           │ 1           │ 2           │ 1              │
    │  * 3 │ 4              │ 4           │ 4           │ 4           │ 4              │
    │    4 │ 1              │ 1           │ 1           │ 1           │ 1              │
    └──────┴────────────────┴─────────────┴─────────────┴─────────────┴────────────────┘
    ");
}

#[test]
fn dense_dfas_keep_their_language() {
    let accepts = |dfa: &Dfa<usize, Byte>, text: &str| dfa.accepts(text.bytes().map(Byte));
    let anchored = Dfa::from(&dense::DFA::new("é+x").unwrap());
    assert_eq!(
        ["ééx", "x", "aéx", "éxa"].map(|text| accepts(&anchored, text)),
        [true, false, false, false]
    );
    let config = dense::Config::new().start_kind(StartKind::Unanchored);
    let unanchored = Dfa::from(&dense::Builder::new().configure(config).build("é+x").unwrap());
    assert!(accepts(&unanchored, "aéx"));
}

#[test]
fn a_dense_dfa_of_all_matches_has_the_language_of_its_pattern() {
    let config = dense::Config::new().match_kind(MatchKind::All);
    for (pattern, expected) in [("a|ab", "ab?"), ("a*?b??", "a*b?"), ("^(|a)$", "a?")] {
        let dense = dense::Builder::new().configure(config.clone()).build(pattern).unwrap();
        let expected = Regex::parse(expected).unwrap().map(|symbol| Byte(symbol as u8)).to_nfa();
        let converted = Dfa::try_from_dense(&dense).unwrap().to_nfa();
        assert_eq!(converted.equivalence_counterexample(&expected), Ok(None), "{pattern}");
    }
}

#[test]
fn a_dense_dfa_that_quits_is_refused() {
    let config = dense::Config::new().unicode_word_boundary(true);
    let dense = dense::Builder::new().configure(config).build(r"é\b").unwrap();
    assert_error(
        Dfa::try_from_dense(&dense),
        ErrorKind::MissingMove,
        r#"the DFA quits on b"\x80", so it neither accepts nor rejects that word"#,
    );
}

#[test]
fn nfas_are_compared_without_their_dfas() {
    let from_the_end = |count| nfa(&format!("[ab]*a{}", "[ab]".repeat(count)));
    let huge = from_the_end(40).with_size_limit(5000);
    assert_eq!(huge.determinize().unwrap_err().kind(), ErrorKind::TooLarge);
    assert_eq!(huge.equivalence_counterexample(&huge.reverse().reverse()), Ok(None));
    let word = huge.equivalence_counterexample(&from_the_end(39)).unwrap().unwrap();
    assert_eq!((word.len(), word[0]), (40, 'a'));
    assert_error(
        huge.clone().with_size_limit(20).equivalence_counterexample(&huge),
        ErrorKind::TooLarge,
        "the subset construction outgrew the size limit of 20 entries",
    );
}

fn draw<Q: Pretty, S: Pretty>(nfa: &Nfa<Q, S>, format: Picture) -> Option<Vec<u8>> {
    if std::process::Command::new("dot").arg("-V").output().is_err() {
        #[allow(clippy::explicit_write, reason = "the test harness would hide `eprintln!`")]
        writeln!(std::io::stderr(), "skipped: Graphviz is not installed").unwrap();
        return None;
    }
    Some(nfa.chart().draw(format).unwrap())
}

#[test]
fn graphviz_draws_each_format() {
    for (format, start) in
        [(Picture::Svg, &b"<?xm"[..]), (Picture::Png, b"\x89PNG"), (Picture::Pdf, b"%PDF")]
    {
        let Some(picture) = draw(&nfa("a*b"), format) else { return };
        assert_eq!(&picture[..4], start);
    }
}

#[test]
fn graphviz_shows_labels_as_they_are() {
    #[derive(PartialEq, Eq, PartialOrd, Ord)]
    struct Raw(String);
    impl Pretty for Raw {
        fn print(&self, p: &mut genpretty::Printer<'_>) {
            p.atom(&self.0);
        }
    }
    let long = "é".repeat(9_000);
    for (label, in_svg) in [
        (r#"say "\N" \"#, r"say &quot;\N&quot; \"),
        ("<b>&amp;", "&lt;b&gt;&amp;amp;"),
        ("\u{ffff}", r"\u{ffff}"),
        ("bell\x07", r"bell\u{7}"),
        (&long, &long),
    ] {
        let nfa = Nfa::new([0], [Raw(label.into())], |_, _| [0], 0, []).unwrap();
        let Some(svg) = draw(&nfa, Picture::Svg) else { return };
        assert!(String::from_utf8(svg).unwrap().contains(&format!(">{in_svg}</text>")), "{label}");
    }
}

#[test]
fn graphviz_has_limits() {
    let message = "a picture has at most 2000 states and arrows; \
                   for more, give the DOT text to Graphviz's `sfdp`";
    assert_error(nfa(&"a".repeat(1000)).chart().draw(Picture::Svg), ErrorKind::TooLarge, message);
    let Some(png) = draw(&nfa(&"a".repeat(999)), Picture::Png) else { return };
    assert!(u32::from_be_bytes(png[16..20].try_into().unwrap()) <= 9600);

    let tangled = Dfa::new(0..500, [0, 1], |n, bit| (2 * n + bit) % 500, 0, []).unwrap();
    let stopped = tangled.chart().timeout(Duration::ZERO).draw(Picture::Svg);
    assert_error(stopped, ErrorKind::TimedOut, "`dot` was stopped at its timeout of 0ns");
    assert!(nfa("a").chart().timeout(Duration::MAX).draw(Picture::Svg).is_ok());
}

#[test]
fn debug_shows_the_definition() {
    let nfa = nfa("a?");
    let text = "Nfa { states: [0, 1], alphabet: ['a'], edges: [(0, None, 1), (0, Some('a'), 1)], \
                start: 0, finals: [1] }";
    assert_eq!(format!("{nfa:?}"), text);
    assert_eq!(format!("{:?}", nfa.chart()), format!("Chart {{ machine: {text}, .. }}"));
    assert_eq!(format!("{:?}", nfa.trace(['a'])), "Trace { word: ['a'], states: [[0, 1], [1]] }");
    assert_eq!(
        format!("{:?}", Dfa::new(["p"], [1], |_, _| "p", "p", []).unwrap()),
        r#"Dfa { states: ["p"], alphabet: [1], edges: [("p", 1, "p")], start: "p", finals: [] }"#
    );
}

#[test]
fn display_is_the_table_at_its_width() {
    #[track_caller]
    fn check(value: &(impl Pretty + std::fmt::Display + Clone)) {
        assert_eq!(value.clone().to_string(), pretty(value).to_string());
        assert_eq!(format!("{value:24}"), pretty(value).width(24).to_string());
    }
    let nfa = nfa("[a-e]f");
    check(&nfa);
    check(&nfa.determinize().unwrap());
    check(&nfa.chart().ranges());
    check(&nfa.trace("af".chars()));
}

#[test]
fn the_size_limit_is_no_part_of_a_machines_identity() {
    assert_eq!(HashSet::from([nfa("a"), nfa("a").with_size_limit(1), nfa("b")]).len(), 2);
}

#[test]
fn errors_and_formats_print_as_their_debug() {
    let value = (Regex::parse("(").unwrap_err(), ErrorKind::Syntax, Picture::Svg);
    assert_eq!(pretty(&value).width(200).to_string(), format!("{value:?}"));
}
