//! What `--help` and the manual page say after the options of `genpretty fa`.

pub(super) const EXIT_CODES: &str =
    "Exit codes: 2 on an error, 1 if equiv finds a difference, and otherwise 0.";

pub(super) const FA: &str = r#"Examples:
  genpretty fa show answer.jff                   print it as a table
  genpretty fa run answer.csv abab ''            try two words
  genpretty fa equiv answer.jff model.jff        check an answer
  genpretty fa minimize --regex 'a*b' -o m.svg   draw the minimal DFA

Files:
  A machine is a JFLAP 7 automaton or expression, or a table.

Tables:
  The header lists the symbols, and each row has a state and its moves.
  Bars (as in Markdown), commas, semicolons, tabs or spaces part cells.

           a       b    eps
    -> p   p, q    p    -
       q   -       r    p
     * r   -       -    -

  -> or →            before the start state
  *                  before or after each final state
  p, q or {p, q}     several moves; in CSV, use the braces or quotes
  - ∅ φ or nothing   no move
  ε λ or eps         heads the moves on the empty word
  a, b or a..=z      heads a column for several symbols
  "q 1" or ','       a name or symbol that would otherwise be misread

Expressions (--regex):
  ab  a|b  a*  a+  a?  (a)  [a-c]   + is "one or more", not a union
  ε or ()                           the empty word
  ∅ or []                           no word
  \*                                that character"#;

pub(super) const SHOW: &str = "Examples:
  genpretty fa show machine.jff
  genpretty fa show machine.csv -o machine.jff
  genpretty fa show --regex '[a-z]+' --ranges --rules markdown";

pub(super) const RUN_EXIT_CODES: &str =
    "Exit codes: 0 whether the words are accepted or rejected, 2 on an error.";

pub(super) const RUN: &str = "Examples:
  genpretty fa run machine.jff abab ''
  genpretty fa run machine.jff --words tests.txt
  genpretty fa run --regex '(a|b)*ab' --trace bab

In a file of words, each line is one word, and a blank line is the empty word.";

pub(super) const DETERMINIZE: &str = "Examples:
  genpretty fa determinize nfa.jff
  genpretty fa determinize nfa.jff --renumber -o dfa.jff";

pub(super) const MINIMIZE: &str = "Examples:
  genpretty fa minimize machine.jff
  genpretty fa minimize --regex '(a|b)*ab' -o ab.svg";

pub(super) const EQUIV_EXIT_CODES: &str =
    "Exit codes: 0 if they are equivalent, 1 if they differ, 2 on an error.";

pub(super) const EQUIV: &str = "Examples:
  genpretty fa equiv answer.jff model.csv
  genpretty fa equiv answer.jff --regex '(a|b)*ab'";

pub(super) const REGEX: &str = "Examples:
  genpretty fa regex machine.jff
  genpretty fa minimize machine.jff | genpretty fa regex -";

/// A subcommand's paragraphs, and then where to read about the formats.
pub(super) fn long(paragraphs: &[&str]) -> String {
    paragraphs.join("\n\n") + "\n\n`genpretty fa --help` describes tables and expressions."
}
