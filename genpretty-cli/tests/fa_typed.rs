//! Transition tables as people type them and as spreadsheets save them.

use genpretty::automata::Nfa;
use genpretty::table::Rules;

use self::fa_support::{fa, fail, succeed};

mod fa_support;

/// The start is not the first row, so that the header is not simply the line above it.
const EXPECTED: &str = "\
┌───────┬──────────┬──────┬──────┐
│ NFA   │ 0        │ 1    │ ε    │
├───────┼──────────┼──────┼──────┤
│    q1 │ {}       │ {q2} │ {q0} │
│ →  q0 │ {q1, q0} │ {q0} │ {}   │
│  * q2 │ {}       │ {}   │ {}   │
└───────┴──────────┴──────┴──────┘
";

#[track_caller]
fn assert_read_as(table: &str, expected: &str) {
    let outcome = fa(&["show", "-"], table);
    assert_eq!((&*outcome.stdout, &*outcome.stderr), (expected, ""), "\n{table}");
}

#[track_caller]
fn assert_all_read(tables: &[&str]) {
    tables.iter().for_each(|table| assert_read_as(table, EXPECTED));
}

#[track_caller]
fn assert_same(table: &str, with_bars: &str) {
    assert_read_as(table, &succeed(&["show", "-"], with_bars));
}

#[test]
fn commas_semicolons_and_tabs_part_cells() {
    assert_all_read(&[
        ",0,1,ε\nq1,,q2,q0\n->q0,\"q0,q1\",q0,\n*q2,,,\n",
        "State, 0, 1, eps\nq1, -, q2, q0\n-> q0, {q0, q1}, q0, -\n* q2, -, -, -",
        "\"\",\"0\",\"1\",\"ε\"\r\n\"q1\",\"\",\"q2\",\"q0\"\r\n>q0, \"q0, q1\" ,q0,\r\n*q2,,,\r\n",
        "sep=;\nZustand;0;1;ε\nq1;;q2;q0\n→q0;q0, q1;q0;\n*q2;;;\n",
        "δ\t0\t1\tε\nq1\t\tq2\tq0\n>q0\tq0,q1\tq0\n*q2\n",
        "0,1,ε\nq1,,q2,q0\n->q0,{q0,q1},q0,\n*q2,,,\n",
    ]);
    assert_same("x,\",\",(,\"\"\"\"\n>p,p,p,p", "| ',' | '(' | '\"'\n>p | p | p | p");
    assert_same(",a\n>(p,q),(p,q)", "| a\n>(p,q) | (p,q)");
}

#[test]
fn a_spreadsheet_may_have_titles_margins_gaps_and_notes() {
    assert_all_read(&[
        "\u{feff}Exercise 2,,,\n,,,\n,0,1,ε\nq1,,q2,q0\n,,,\n->q0,\"q0,q1\",q0,\n*q2,,,\n,,,\n",
        "Exercise 2, part a | draft\n\n# mine\nQ,0,1,ε\nq1,,q2,q0\n->q0,{q0,q1},q0,\n*q2,,,\n",
        ";;;;;\n;\"Two\nlines\";;;;\n;;0;;1;ε\n;q1;;;q2;q0\n;->q0;q0,q1;;q0;\n;*q2;;;;\n",
        "State,Input,,\n,0,1,ε\nq1,,q2,q0\n->q0,{q0,q1},q0,\n*q2,,,\n\n-> marks the start,,,\n",
        ",State,0,1,ε\n,q1,,q2,q0\n->,q0,{q0,q1},q0,\n*,q2,,,\n",
    ]);
    assert_same("Multiples of 2\nrest,0,1\n1,0,1\n>*0,0,1", "| 0 | 1\n1 | 0 | 1\n>*0 | 0 | 1");
    assert_same(",a\n>p,dead end\ndead end,", "| a\n>p | dead end\ndead end | -");
}

#[test]
fn spaces_part_cells() {
    assert_all_read(&[
        "DFA for my homework\n\n0 1 ε\nq1 - q2 q0\n->q0 q0,q1 q0 -\n*q2 - - -",
        "δ 0 1 ε\nq1 {} {q2} {q0}\n-> q0 {q0, q1} {q0} {}\nq2 * {} {} {}",
        "         0        1    ε\n   q1             q2   q0\n-> q0    q0, q1   q0\n * q2\n",
        "Present state   0   1   ε\n------\nq1 - q2 q0\n->q0 q0,q1 q0 -\n*q2 - - -",
        "\t0\t\t1\tε\nq1\t-\t\tq2\tq0\n->q0\tq0, q1     \tq0\t-\n*q2     -               -       -",
        "     | 0      1   ε\n-----+------\n  q1 | -      q2  q0\n->q0 | q0,q1  q0  -\n *q2 | -  -  -",
    ]);
    assert_same("      a\n  q   p\n>p    q", "| a\nq | p\n>p | q");
    assert_same("δ  a b   c\n>p p", "| a | b | c\n>p | p | - | -");
    assert_same("   a\n>\"p 1\" \"p 1\"", "| a\n> p 1 | p 1");
}

#[test]
fn marks_and_markup_have_several_spellings() {
    assert_all_read(&[
        "<!-- mine -->\n| 0 | 1 | ε\nq1 | φ | q2* | q0\n--> q0 | q0, q1 | →q0 | Ø\nq2* | {ϕ} | -- | Φ",
        "| NFA | `0` | `1` | `ε` |\n|-|-|-|-|\n| `q1` | {} | {`q2`} | {`q0`} |\n\
         | →  `q0` | {`q0`, `q1`} | {`q0`} | {} |\n| *`q2` | {} | {} | {} |",
        "| **State** | **0** | **1** | $\\varepsilon$ |\n|-|-|-|-|\n| **q1** | $\\emptyset$ | q2 | q0 |\n\
         | ⇒ **q0** | `q0`, `q1` | `{q0}` | |\n| ∗ **q2** | | | |",
    ]);
    for epsilon in ["Epsilon", "EPS", "Lambda", "Λ", "∈", "ɛ", "𝜀"] {
        assert_read_as(&format!(",0,1,{epsilon}\nq1,,q2,q0\n>q0,{{q0,q1}},q0,\n*q2,,,"), EXPECTED);
    }
}

#[test]
fn a_spelling_that_the_table_contradicts_is_a_name() {
    assert_same("| Λ | ε\n>p | p | p", "| 'Λ' | ε\n>p | p | p");
    assert_same("| a\n>φ | φ", "| a\n>\"φ\" | \"φ\"");
    assert_same("| a\n>p | =>q\n=>q | p", "| a\n>p | \"=>q\"\n\"=>q\" | p");
    assert_same("| a\n> =>p | =>p", "| a\n>\"=>p\" | \"=>p\"");
    let symbol = |it| {
        format!(
            "{it} is read as a symbol; write eps for the empty word, or \"{it}\" for the symbol"
        )
    };
    let star = "the * of q* is read as part of its name; for a final state, put it in front";
    for (table, quoted, warning) in [
        ("DFA | Λ\n>p | p", "| \"Λ\"\n>p | p", format!("line 1: {}", symbol("Λ"))),
        (",?\n>p,p", "| \"?\"\n>p | p", format!("line 1: {}", symbol("?"))),
        ("| a\n>q | q*\nq* | q", "| a\n>q | \"q*\"\n\"q*\" | q", format!("line 3: {star}")),
        ("| a\n>*p | q*\nq* | p", "| a\n>*p | \"q*\"\n\"q*\" | p", format!("line 3: {star}")),
    ] {
        let outcome = fa(&["show", "-"], table);
        assert_eq!(outcome.stderr, format!("warning: standard input: {warning}\n"));
        assert_read_as(quoted, &outcome.stdout);
    }
}

#[test]
fn a_printed_table_means_what_it_says() {
    for (heading, is_dfa) in
        [("Λ", true), ("Λ", false), ("Epsilon", false), ("`0`", true), ("$a$", false)]
    {
        let no_move = if is_dfa { "\"q1*\"" } else { "-" };
        let quoted = format!("| {heading:?}\n>\"`p`\" | \"q1*\"\n\"q1*\" | {no_move}");
        let table = succeed(&["show", "-"], &quoted);
        assert!(table.contains(&format!("│ {heading} ")) && table.contains("│    q1* │"));
        for rules in ["unicode", "ascii", "markdown"] {
            let printed = succeed(&["show", "-", "--rules", rules], &quoted);
            assert_eq!(succeed(&["show", "-"], printed), table);
        }
    }

    #[derive(genpretty::Pretty, PartialEq, Eq, PartialOrd, Ord)]
    enum Letter {
        Epsilon,
    }
    let nfa = Nfa::from_edges([0, 1], [Letter::Epsilon], [(0, Some(Letter::Epsilon), 1)], 0, [1]);
    let table = nfa.unwrap().chart().table().rules(Rules::Markdown).to_string();
    let outcome = fa(&["run", "-", "", "Epsilon"], table);
    assert_eq!(outcome.stdout, "reject ε\naccept Epsilon\n");
    assert!(outcome.stderr.contains("line 1: Epsilon is read as a symbol"));
}

#[test]
fn a_mistake_gets_its_line_and_cause() {
    for (table, message) in [
        (",a,b\np,p,p\nq,p,p", "there is no start state: no row begins with → or ->"),
        ("Title\n\n,a,b\n>p,p,r", "line 4: a move goes to r, which has no row"),
        ("\"Two\nlines\"\n;a\n>p;r", "line 4: a move goes to r, which has no row"),
        (",a,b\nq,x,y\n>p,p,p", "line 2: a move goes to x, which has no row"),
        (",a,b\n,p,p\n>p,p,p", "line 2: this row names no state"),
        ("My machine\n,a,b\n>p,p\nq,p,p", "line 3: the header has 3 cells, this row 2"),
        (",a,b\n>p,p,q,p\nq,p,p", "line 2: the header has 3 cells, this row 4"),
        (
            "δ a   b\n>p p",
            "line 2: the header has 3 cells, this row 2; \
             write - for no move, or put each cell under its heading",
        ),
        ("   a b\n>p p,r p", "line 2: a move goes to r, which has no row"),
        (
            "δ a b\n->q0 q1 q0\nq1 q0",
            "line 3: the header has 3 cells, this row 2; write - for no move, or put each cell under its heading",
        ),
        (
            "δ a\n>p p\ndead end p",
            "line 3: the header has 2 cells, this row 3; put a name with spaces in quotes",
        ),
        (
            "| DFA | a |\n|-|-|\n| →  p | q |\n| q* | p |",
            "line 3: a move goes to q, which has no row; if q* is that state and final, write *q",
        ),
        (
            "Dear teacher,\nmy answer is late.",
            "this is neither a JFLAP file nor a transition table",
        ),
        (
            ",a\n#NAME?,p",
            "line 2: #NAME? is the error of a spreadsheet; \
             it takes a cell that begins with - or = for a formula, so write > for ->",
        ),
        ("PK\x03\x04", "this is a spreadsheet or an archive, not text; save the table as CSV"),
    ] {
        assert_eq!(fail(&["show", "-"], table), message, "\n{table}");
    }
}

#[test]
fn the_table_in_the_help_is_read() {
    let help = succeed(&["--help"], "");
    let table = help.split("\n\n").find(|paragraph| paragraph.contains("-> p")).unwrap();
    assert_eq!(succeed(&["run", "-", "ab", "ba"], table), "accept ab\nreject ba\n");
}
