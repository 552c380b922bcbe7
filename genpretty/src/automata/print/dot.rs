//! State diagrams, through Graphviz.

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use std::io::{self, Write};
use std::process::{Command, Output, Stdio};
use std::thread;

use super::Chart;
use super::chart::Machine;
use crate::automata::error::one_line;
use crate::automata::{Error, ErrorKind};
use crate::{Pretty, columns};

/// A longer name in a circle would make the circle huge, so such states are ellipses.
const WIDEST_IN_CIRCLE: usize = 4;

/// The bytes after which a quoted string is continued in another. Graphviz 2 refuses 16,384.
const LONGEST_STRING: usize = 8_000;

/// The formats that [`Chart::draw`] can ask of Graphviz.
///
/// ```no_run
/// use genpretty::automata::{Picture, Regex};
///
/// let png = Regex::parse("a*b")?.to_nfa().chart().draw(Picture::Png)?;
/// assert_eq!(&png[1..4], b"PNG");
/// # Ok::<(), genpretty::automata::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Picture {
    /// Scalable Vector Graphics.
    Svg,
    /// Portable Network Graphics.
    Png,
    /// Portable Document Format.
    Pdf,
}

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
        let frame = self.machine.frame();
        let names: Vec<String> = frame.states.iter().map(one_line).collect();
        let symbols: Vec<String> = frame.alphabet.iter().map(one_line).collect();
        let are_short = names.iter().all(|name| columns(name) <= WIDEST_IN_CIRCLE);
        let shape = if are_short { "circle" } else { "ellipse" };
        let mut dot = format!("digraph {{\n    rankdir=LR\n    node [shape={shape}]\n");
        dot += "    start [shape=none, label=\"\", width=0, height=0]\n";
        for (state, name) in names.iter().enumerate() {
            let ring = if frame.is_final[state] { ", peripheries=2" } else { "" };
            dot += &format!("    {state} [label={}{ring}]\n", quote(name));
        }
        dot += &format!("    start -> {}\n", frame.start);
        for from in 0..frame.len() {
            for (to, labels) in self.arrows(from) {
                let label = quote(&self.arrow_label(&labels, &symbols));
                dot += &format!("    {from} -> {to} [label={label}]\n");
            }
        }
        dot + "}\n"
    }

    /// The state diagram as a picture, drawn by the `dot` program.
    ///
    /// # Errors
    ///
    /// If `dot` is not on the `PATH`, or fails.
    ///
    /// ```no_run
    /// use genpretty::automata::{Picture, Regex};
    ///
    /// let pdf = Regex::parse("a*b")?.to_nfa().chart().draw(Picture::Pdf)?;
    /// assert_eq!(&pdf[..4], b"%PDF");
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    pub fn draw(&self, format: Picture) -> Result<Vec<u8>, Error> {
        let flag = match format {
            Picture::Svg => "-Tsvg",
            Picture::Png => "-Tpng",
            Picture::Pdf => "-Tpdf",
        };
        let message = match run_dot(flag, &self.dot()) {
            Ok(Output { status, stdout, .. }) if status.success() => return Ok(stdout),
            Ok(Output { status, stderr, .. }) => {
                format!("`dot` failed ({status}): {}", String::from_utf8_lossy(&stderr).trim())
            }
            Err(error) if error.kind() == io::ErrorKind::NotFound => {
                "drawing needs Graphviz, but its `dot` program is not on the PATH".into()
            }
            Err(error) => format!("cannot run `dot`: {error}"),
        };
        Err(Error::new(ErrorKind::Graphviz, message))
    }

    /// For each state that `from` moves to, the labels of those moves in order.
    fn arrows(&self, from: usize) -> BTreeMap<usize, Vec<Option<usize>>> {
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
    let (mut quoted, mut string_start) = (String::from('"'), 0);
    for next in text.chars() {
        if quoted.len() - string_start > LONGEST_STRING {
            quoted += "\" + \"";
            string_start = quoted.len();
        }
        match next {
            '"' | '\\' => quoted.extend(['\\', next]),
            '&' => quoted += "&amp;",
            '\n' => quoted += "\\n",
            _ if next.is_control() => quoted += &format!("\\{}", next.escape_debug()),
            _ => quoted.push(next),
        }
    }
    quoted + "\""
}

fn run_dot(flag: &str, source: &str) -> io::Result<Output> {
    let mut command = Command::new("dot");
    command.arg(flag).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn()?;
    let stdin = child.stdin.take();
    thread::scope(|scope| {
        // From a thread, lest both sides wait on full pipes. If `dot` stops reading, its exit
        // status says why.
        scope.spawn(move || stdin.map(|mut stdin| stdin.write_all(source.as_bytes())));
        child.wait_with_output()
    })
}
