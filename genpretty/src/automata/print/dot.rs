//! State diagrams in Graphviz's DOT language.

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::chart::{Chart, Machine};
use crate::automata::error::one_line;
use crate::print::Pretty;
use crate::width::columns;

/// If any name is wider than this, the states are drawn as ellipses, since a circle round that name
/// would be huge.
const WIDEST_IN_CIRCLE: usize = 4;

/// The bytes after which a quoted string is split, as `"a" + "b"`. Graphviz 2 refuses a string of
/// 16,384 bytes.
const LONGEST_STRING: usize = 8_000;

impl<Q: Pretty, S: Pretty> Chart<'_, Q, S> {
    /// The state diagram in Graphviz's DOT language. All moves between two states share an arrow.
    ///
    /// ```
    /// assert_eq!(
    ///     genpretty::automata::Regex::parse("a|b")?.to_nfa().chart().dot(),
    ///     r#"digraph {
    ///     rankdir=LR
    ///     node [shape=circle]
    ///     start [shape=none, label="", width=0, height=0]
    ///     0 [label="0"]
    ///     1 [label="1", peripheries=2]
    ///     start -> 0
    ///     0 -> 1 [label="'a', 'b'"]
    /// }
    /// "#
    /// );
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    #[must_use]
    pub fn dot(&self) -> String {
        let skeleton = self.machine.skeleton();
        let names: Vec<String> = skeleton.states.iter().map(one_line).collect();
        let symbols: Vec<String> = skeleton.alphabet.iter().map(one_line).collect();
        let are_short = names.iter().all(|name| columns(name) <= WIDEST_IN_CIRCLE);
        let shape = if are_short { "circle" } else { "ellipse" };
        let mut dot = format!("digraph {{\n    rankdir=LR\n    node [shape={shape}]\n");
        dot += "    start [shape=none, label=\"\", width=0, height=0]\n";
        for (state, name) in names.iter().enumerate() {
            let ring = if skeleton.is_final[state] { ", peripheries=2" } else { "" };
            dot += &format!("    {state} [label={}{ring}]\n", quote(name));
        }
        dot += &format!("    start -> {}\n", skeleton.start);
        for from in 0..skeleton.len() {
            for (to, labels) in self.arrows(from) {
                let label = quote(&self.arrow_label(&labels, &symbols));
                dot += &format!("    {from} -> {to} [label={label}]\n");
            }
        }
        dot + "}\n"
    }

    /// For each state that `from` moves to, the labels of those moves in order.
    pub(super) fn arrows(&self, from: usize) -> BTreeMap<usize, Vec<Option<usize>>> {
        let mut arrows = BTreeMap::<_, Vec<_>>::new();
        let add = |(label, to)| arrows.entry(to).or_default().push(label);
        match self.machine {
            Machine::Dfa(dfa) => (0..).map(Some).zip(dfa.row(from).iter().copied()).for_each(add),
            Machine::Nfa(nfa) => nfa.moves[from].iter().copied().for_each(add),
        }
        arrows
    }

    fn arrow_label(&self, labels: &[Option<usize>], symbols: &[String]) -> String {
        let spans = self.spans(labels.iter().flatten().copied(), |_| true);
        let ranges = spans.into_iter().map(|(first, last)| match last - first {
            0 => symbols[first].clone(),
            _ => format!("{}..={}", symbols[first], symbols[last]),
        });
        Vec::from_iter(ranges.chain(labels.contains(&None).then(|| "ε".into()))).join(", ")
    }
}

/// A DOT string that shows as this text. In a label, `\` starts an escape and `&` an entity.
fn quote(text: &str) -> String {
    let mut quoted = String::from('"');
    let mut string_start = 0;
    for next in text.chars() {
        if quoted.len() - string_start > LONGEST_STRING {
            quoted += "\" + \"";
            string_start = quoted.len();
        }
        match next {
            '"' | '\\' => quoted.extend(['\\', next]),
            '&' => quoted += "&amp;",
            '\n' => quoted += "\\n",
            // `dot` would copy these into SVG, where XML forbids them.
            _ if next.is_control() || matches!(next, '\u{fffe}' | '\u{ffff}') => {
                quoted += &format!("\\{}", next.escape_debug());
            }
            _ => quoted.push(next),
        }
    }
    quoted + "\""
}
