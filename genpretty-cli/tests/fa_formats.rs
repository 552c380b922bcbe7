//! The files that `genpretty fa` reads and writes.

use genpretty::automata::Dfa;
use genpretty::table::Rules;
use genpretty::{Pretty, pretty};

use self::fa_support::{fa, fail, succeed};

mod fa_support;

/// A file with the start state `p`, the final state `é`, and these labels from one to the other.
fn jff(labels: &[&str]) -> String {
    let transition =
        |label| format!("<transition><from>0</from><to>1</to><read>{label}</read></transition>\n");
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<structure><type>fa</type><automaton>\n\
         <state id=\"0\" name=\"p\"><initial/></state>\n<state id=\"1\" name=\"é\"><final/></state>\n\
         {}</automaton></structure>\n",
        String::from_iter(labels.iter().map(transition))
    )
}

#[track_caller]
fn show(file: impl AsRef<[u8]>) -> String {
    succeed(&["show", "-"], file)
}

#[track_caller]
fn regex(file: impl AsRef<[u8]>) -> String {
    succeed(&["regex", "-"], file).trim_end().into()
}

#[test]
fn files_are_read_as_they_are_saved() {
    let table = show(jff(&["a"]));
    for text in [jff(&["a"]), table.clone()] {
        let utf16 =
            |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
        let marked = format!("\u{feff}{text}");
        let forms: [Vec<u8>; 8] = [
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(&text, u16::to_le_bytes),
            utf16(&text, u16::to_be_bytes),
            marked.into(),
            text.replace('\n', "\r\n").into(),
            text.replace('\n', "\r").into(),
            format!("\n  \n{}", text.replace('\n', " \n\n")).into(),
        ];
        forms.iter().for_each(|form| assert_eq!(show(form), table));
    }
    let latin1 = |text: String| Vec::from_iter(text.chars().map(|next| next as u8));
    assert_eq!(show(latin1(jff(&["a"]).replace("UTF-8", "ISO-8859-1"))), table);
    assert_eq!(show(jff(&["a"]).replace("UTF-8", "UTF-16")), table);
    assert_eq!(show(jff(&["a"]).replace("<automaton>", "").replace("</automaton>", "")), table);
    assert_eq!(
        fail(&["show", "-"], latin1(jff(&["a"]))),
        "line 4: the text is not valid UTF-8; save the file as UTF-8"
    );
}

#[test]
fn labels_mean_what_they_do_in_jflap() {
    for (label, expected) in [
        ("", "ε"),
        ("λ", "ε"),
        ("ε", "ε"),
        (" ", r"\"),
        ("\n  a\n", "a"),
        ("&lt;", "<"),
        ("<![CDATA[a]]><!-- -->b", "ab"),
        ("[0-2]", "0|1|2"),
        ("a,b", "a,b"),
    ] {
        assert_eq!(regex(jff(&[label])), expected);
    }
    assert_eq!(
        fa(&["show", "-"], jff(&["ab", "a,b", "a,b"])).stderr,
        "warning: standard input: line 6: the label \"a,b\" is read as JFLAP reads it, as 3 symbols \
         in a row; for a choice, give each symbol its own transition\n"
    );
}

#[test]
fn names_and_ids_mean_what_they_do_in_jflap() {
    let file = jff(&["a"]).replace("\"p\"", "\"\"").replace("<final/>", "<final/><name>end</name>");
    assert_eq!(show(file.replace("<to>1", "<to>01")), show("| a\n> q0 | end\n* end | -"));
    assert_eq!(
        fail(&["show", "-", "--to", "jff"], "| a\n> \"\" | -"),
        "a JFLAP file cannot hold a state named \"\"; try --renumber"
    );
}

#[test]
fn states_with_one_name_stay_apart() {
    let outcome = fa(&["run", "-", "a", "aa"], jff(&["a"]).replace('é', "p"));
    assert_eq!(outcome.stdout, "accept a\nreject aa\n");
    assert!(outcome.stderr.ends_with("line 4: two states are named p; this one is now p#1\n"));
}

#[test]
fn a_bad_jflap_file_gets_its_cause() {
    for (old, new, message) in [
        (">fa<", ">pda<", "this is a pushdown automaton, not a finite automaton"),
        (">fa<", ">turing<", "this is a Turing machine, not a finite automaton"),
        ("<type>fa</type>", "", "this is not a JFLAP 7 file: it has no <type>"),
        ("structure", "svg", "this is not a JFLAP file: its root is <svg>, not <structure>"),
        ("<initial/>", "", "there is no start state: no <state> has <initial/>"),
        ("<final/>", "<initial/>", "line 4: both p and é are start states"),
        ("id=\"1\"", "id=\"0\"", "line 4: two states have the id \"0\""),
        ("id=\"1\"", "", "line 4: this <state> has no id"),
        ("<to>1", "<to>7", "line 5: <to> is \"7\", which is the id of no state"),
        ("<from>0</from>", "", "line 5: this <transition> has no <from>"),
        (">a<", ">[z-a]<", "line 5: the range runs backwards"),
        (
            ">a<",
            ">[a-z0-9]<",
            "line 5: the label \"[a-z0-9]\" has a `[` but is not one range such as [a-z]; \
             give each range or symbol its own transition",
        ),
        (
            "<structure>",
            "<!DOCTYPE structure [<!ENTITY a 'aa'>]><structure>",
            "the file has a <!DOCTYPE>, which is not read; remove it",
        ),
        ("</read>", "", "broken XML: expected 'read' tag, not 'transition' at 5:44"),
        ("UTF-8", "klingon", "the encoding \"klingon\" is not known"),
    ] {
        assert_eq!(fail(&["show", "-"], jff(&["a"]).replace(old, new)), message);
    }
}

#[test]
fn a_label_that_looks_like_epsilon_gets_a_warning() {
    assert_eq!(
        fa(&["regex", "-"], jff(&["Λ", "Λ"])).stderr,
        "warning: standard input: line 5: the label \"Λ\" is read as JFLAP reads it, as input; \
         for the empty word, leave the label empty\n"
    );
}

#[test]
fn a_file_of_jflap_8_is_named() {
    assert_eq!(
        fail(
            &["show", "-"],
            r#"<structure mode="Default mode" type="fsa"><structure/></structure>"#
        ),
        "this is a JFLAP 8 file, which is not read; draw the machine in JFLAP 7, or type its table"
    );
}

fn expression_file(text: &str) -> String {
    format!("<structure>&#13;\n<type>re</type>\n<expression>{text}</expression>\n</structure>")
}

#[test]
fn expressions_mean_what_they_do_in_jflap() {
    for (theirs, ours) in [
        ("(0+1)*101", "(0|1)*101"),
        ("a(b+!)+λ", "ab?|()"),
        ("\n  ab*+c\n", "ab*|c"),
        ("x.&lt;*+∅", r"x\.<*"),
    ] {
        let outcome = fa(&["equiv", "-", "--regex", ours], expression_file(theirs));
        assert_eq!((&*outcome.stdout, &*outcome.stderr), ("equivalent\n", ""), "{theirs}");
    }
    let outcome = fa(&["run", "-", "a", "a|b"], expression_file("a|b"));
    assert_eq!(outcome.stdout, "reject a\naccept a|b\n");
    assert_eq!(
        outcome.stderr,
        "warning: standard input: '|' is read as JFLAP reads it, as a symbol; for a union, write +\n"
    );
}

#[test]
fn a_bad_expression_file_gets_its_column_and_cause() {
    let union = "`+` is a union in JFLAP, and needs an expression on each side";
    for (text, message) in [
        ("", "the expression is empty; write ! for the empty word".into()),
        ("..(a", "column 3: this `(` is not closed".into()),
        ("(*a)", "column 2: `*` has nothing to repeat".into()),
        ("(ab)+", format!("column 5: {union}")),
        ("a(+b)", format!("column 3: {union}")),
    ] {
        assert_eq!(
            fail(&["show", "-"], expression_file(text)),
            format!("in <expression>: {message}")
        );
    }
    let bare = "<structure><type>re</type></structure>";
    assert_eq!(fail(&["show", "-"], bare), "this file has no <expression>");
}

#[test]
fn tables_are_read_as_they_are_typed() {
    let expected = show("NFA | a | ε\n→ p | {p, q} | {}\n* q | {} | {p}");
    for typed in [
        "A title\n\n     | a    | λ\n-----+------+--\n-> p | p, q | ∅\n# a note\n  *q | -    | p\n",
        "```\n| δ | 'a' | ε |\n|:--|---|--:|\n| >p | {q,p,} | |\n| \\*\"q\" | | {p} |\n```",
    ] {
        assert_eq!(show(typed), expected);
    }
    let headings = show("| a, ',' | eps | \"eps\"\n> p | p | p | p");
    assert_eq!(headings.lines().nth(1), Some("│ NFA  │ ',' │ a   │ \"eps\" │ ε   │"));
}

#[test]
fn a_bad_table_gets_its_line_and_cause() {
    for (table, message) in [
        ("\n", "the file is empty"),
        ("p,a,q", "this is neither a JFLAP file nor a transition table"),
        ("|a\np|p", "there is no start state: no row begins with → or ->"),
        ("|a\n>p|p\n>q|p", "line 3: both p and q are start states"),
        ("|a\n>p|p\np|p", "line 3: state p has two rows"),
        ("|a\n>p|p\n*|p", "line 3: this row names no state"),
        ("|a\n\n>p|q", "line 3: a move goes to q, which has no row"),
        ("|a\n>p|{p", "line 2: the brackets of {p do not match"),
        ("|a\n>p|p\nq p", "line 3: the header has 2 cells, this row 1"),
        ("|a..=c|'b'\n>p|p|p", "line 1: b has two columns"),
        ("||a\n>p|p|p", "line 1: a column has no symbol"),
        ("|a..=zz\n>p|p", "line 1: a..=zz is not a range of characters or numbers"),
        (
            "|0..=99999999999\n>p|p",
            "line 1: the machine is past the limit of 2097152 symbols; --limit raises it",
        ),
        (
            "|a\n>p|p\n---\n|b\n---\n>*p|p",
            "line 4: this panel's states are not those of the first panel",
        ),
    ] {
        assert_eq!(fail(&["show", "-"], table), message);
    }
}

#[test]
fn the_librarys_tables_are_read() {
    #[derive(Pretty, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
    enum Input {
        Coin { cents: u8 },
        Push,
    }
    let alphabet = [Input::Coin { cents: 5 }, Input::Push];
    let turn = |_: &Option<&str>, input: &Input| (*input != Input::Push).then_some("a | \"b\"");
    let gate = Dfa::new([None, Some("a | \"b\"")], alphabet, turn, None, [None]).unwrap();
    for rules in [Rules::Unicode, Rules::Ascii, Rules::Markdown] {
        let table = format!("{:40}", gate.chart().table().rules(rules));
        assert_eq!(
            succeed(&["run", "-", "Coin{", "Push, Push", "Coin { cents: 5 }"], &table),
            "reject \"Coin{\" (\"Coin{\" is not in the alphabet)\naccept Push, Push\nreject Coin { cents: 5 }\n"
        );
    }
    let message = fail(&["show", "-", "--to", "jff"], pretty(&gate).to_string());
    assert_eq!(message, "a JFLAP file cannot hold the symbol Push: it is not one character");

    let small = Dfa::new([false, true], 0..=u8::MAX, |_, &n| n < 20, false, [true]).unwrap();
    let table = pretty(&small.chart().ranges()).to_string();
    assert_eq!(succeed(&["run", "-", "255 19", "3 20"], &table), "accept 255, 19\nreject 3, 20\n");
}

/// Names and symbols made of all that means something in a table or in XML.
#[test]
fn what_is_written_reads_back_as_the_same_machine() {
    let pieces = [
        "q", "b", "0", "1", "'", "\"", "\\", "|", "│", "─", "-", ">", "→", "*", ",", " ", "{", "}",
        "(", ")", "[", "ε", "λ", "∅", "#", "<", "&", "`", "_", "\n", "\t", "界", "\u{301}", "..=",
        "Λ", "∈", "φ", "$", "**", "=>", "NFA", "DFA", "'|'", "\"a\"", "{}", ":",
    ];
    let mut rng = fastrand::Rng::with_seed(0);
    for _ in 0..100 {
        let mut names = Vec::from_iter((0..4).map(|_| {
            String::from_iter((0..rng.u8(1..4)).map(|_| pieces[rng.usize(..pieces.len())]))
        }));
        let mut symbols = Vec::from_iter((0..3).flat_map(|_| rng.choice(pieces)?.chars().next()));
        names.sort();
        names.dedup();
        symbols.sort();
        symbols.dedup();
        let mut typed =
            format!("NFA{} | ε\n→", String::from_iter(symbols.iter().map(|s| format!(" | {s:?}"))));
        let is_dfa = rng.bool();
        for name in &names {
            typed += &format!("{}{name:?}", if rng.bool() { "*" } else { "" });
            for column in 0..=symbols.len() {
                let count =
                    if is_dfa { usize::from(column < symbols.len()) } else { rng.usize(..3) };
                let targets = Vec::from_iter(
                    (0..count).map(|_| format!("{:?}", rng.choice(&names).unwrap())),
                );
                typed += &format!(" | {{{}}}", targets.join(", "));
            }
            typed += "\n";
        }
        let as_jff = |file: &str| succeed(&["show", "-", "--to", "jff"], file);
        let jff = as_jff(&typed);
        assert_eq!(jff.matches("<state ").count(), names.len());
        let rules = rng.choice(["unicode", "ascii", "markdown"]).unwrap();
        let width = rng.usize(..60).to_string();
        let table = succeed(&["show", "-", "--ranges", "--rules", rules, "--width", &width], &jff);
        assert_eq!(as_jff(&table), jff, "{table}");
    }
}

/// The files in `saved` were written by the release in their names, and are never written again.
#[test]
fn what_a_release_saved_still_opens() {
    let table = "\
        NFA | a | b | c | ε | '<'
        -> start | start, odd one | start | start | - | -
        odd one | - | end | end | end | start
        * end | - | - | - | - | end";
    let saved = [
        include_str!("saved/0.1.jff"),
        include_str!("saved/0.1.md"),
        include_str!("saved/0.1.txt"),
    ];
    assert_eq!(saved.map(show), [table; 3].map(show));
}
