#[path = "../../genpretty-cli/src/fa/builder.rs"]
mod builder;
#[path = "../../genpretty-cli/src/fa/input.rs"]
mod input;
#[path = "../../genpretty-cli/src/fa/jff/mod.rs"]
mod jff;
#[path = "../../genpretty-cli/src/fa/limit.rs"]
mod limit;
#[path = "../../genpretty-cli/src/fa/literal.rs"]
mod literal;
#[path = "../../genpretty-cli/src/fa/machine.rs"]
mod machine;
#[path = "../../genpretty-cli/src/fa/notation.rs"]
mod notation;
#[path = "../../genpretty-cli/src/fa/table/mod.rs"]
mod table;

use std::collections::BTreeSet;

use genpretty::automata::Regex;
use genpretty::table::Rules;
use machine::{Machine, Name, Symbol};

fn read(bytes: &[u8]) -> crate::Result<Machine> {
    input::from_bytes(bytes, limit::Limit::default(), &mut Vec::new())
}

/// A file is refused with a message, or its machine is small enough to write again.
fn small(bytes: &[u8]) -> Option<Machine> {
    let machine = read(bytes).inspect_err(|error| assert!(!error.to_string().is_empty())).ok()?;
    (machine.states().len() * machine.alphabet().len() < 400).then_some(machine)
}

fn assert_reads_back(machine: &Machine, text: &str) {
    fn parts(it: &Machine) -> impl PartialEq + std::fmt::Debug {
        let (edges, finals): (BTreeSet<_>, BTreeSet<_>) =
            (it.edges().collect(), it.finals().collect());
        (it.states(), it.alphabet(), it.start(), finals, edges)
    }
    let again = read(text.as_bytes()).unwrap_or_else(|error| panic!("{error} in\n{text}"));
    assert_eq!(parts(&again), parts(machine), "{text}");
}

/// The machine as a person or a spreadsheet would write it. `None` means
/// that it has a symbol that would need quotes.
fn typed(machine: &Machine, separator: &str) -> Option<String> {
    let is_plain = |symbol: &Symbol| symbol.as_char().is_some_and(|it| it.is_ascii_alphanumeric());
    if !machine.alphabet().iter().all(is_plain) {
        return None;
    }
    let labels = Vec::from_iter(machine.alphabet().iter().map(Some).chain([None]));
    let headings = labels.iter().map(|label| label.map_or("Λ".into(), Symbol::to_string));
    let mut text =
        format!("A title\nState{separator}{}\n", Vec::from_iter(headings).join(separator));
    for state in machine.states() {
        let start = if state == machine.start() { "->" } else { "" };
        let star = if machine.finals().any(|it| it == state) { "*" } else { "" };
        text += &format!("{start}{state}{star}");
        for &label in &labels {
            let moves = machine.edges().filter(|&(from, on, _)| from == state && on == label);
            let targets = Vec::from_iter(moves.map(|(_, _, to)| to.to_string()));
            text += &format!("{separator}{{{}}}", targets.join(", "));
        }
        text += "\n";
    }
    Some(text)
}

/// What is read prints as a table that reads back as the same machine, and so does a typed one.
pub fn table(input: &[u8]) {
    let [options, bytes @ ..] = input else { return };
    let Some(machine) = small(bytes) else { return };
    let chart = if options & 1 == 0 { machine.chart() } else { machine.chart().ranges() };
    let rules = [Rules::Unicode, Rules::Ascii, Rules::Markdown][usize::from(options % 3)];
    assert_reads_back(
        &machine,
        &format!("{:1$}", chart.table().rules(rules), usize::from(options / 2) + 1),
    );
    let numbered = machine.renumber().rename(Name::numbered).expect("the numbers differ");
    if let Some(text) = typed(&numbered, [",", ";", "\t", " ", ", "][usize::from(options % 5)]) {
        assert_reads_back(&numbered, &text);
    }
}

/// What is read is written as a `.jff` file that reads back as the same machine, or is refused. The
/// input is tried as a file, and as the text of JFLAP's regular expression.
pub fn jff(input: &[u8]) {
    let start = b"<structure><type>re</type><expression>";
    let expression = [start, input, b"</expression></structure>"].concat();
    for machine in [input, &expression].into_iter().filter_map(small) {
        let mut xml = Vec::new();
        if jff::write(machine.clone(), &mut xml).is_ok() {
            assert_reads_back(&machine, &String::from_utf8_lossy(&xml));
        }
    }
}

/// An expression prints as one that parses, prints the same, and has the same language. As an
/// NFA and as a DFA, it differs from its reversal by words of the same length.
pub fn regex(input: &[u8]) {
    let Ok(regex) = Regex::parse(&String::from_utf8_lossy(input)) else { return };
    let text = regex.to_string();
    let again = Regex::parse(&text).unwrap_or_else(|error| panic!("{error} in {text:?}"));
    assert_eq!(again.to_string(), text);
    if text.len() > 200 {
        return;
    }
    let [first, second] = [regex, again].map(|it| it.to_nfa().with_size_limit(2000));
    if let Ok(word) = first.equivalence_counterexample(&second) {
        assert_eq!(word, None, "{text:?}");
    }
    let reversed = first.reverse();
    if let (Ok(forwards), Ok(backwards)) = (first.determinize(), reversed.determinize())
        && let Ok(expected) = forwards.equivalence_counterexample(&backwards)
        && let Ok(word) = first.equivalence_counterexample(&reversed)
    {
        assert_eq!(word.map(|it| it.len()), expected.map(|it| it.len()), "{text:?}");
    }
}
