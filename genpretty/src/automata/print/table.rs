//! Transition tables. `genpretty fa` reads this format back, and users keep it in files.

use alloc::vec::Vec;
use core::iter;

use super::chart::{Chart, Machine};
use crate::document::doc::Doc;
use crate::document::table::Table;
use crate::document::theme::Role;
use crate::print::Pretty;
use crate::view::doc;

impl<Q: Pretty, S: Pretty> Chart<'_, Q, S> {
    /// The transition table: a row for each state and a column for each symbol, and a column for ε
    /// if the machine has ε-moves. `→` marks the start and `*` the final states. A cell is never
    /// wrapped.
    ///
    /// ```
    /// use genpretty::{automata::Dfa, table::Rules};
    ///
    /// let dfa = Dfa::new([0], ['a'], |_, _| 0, 0, [])?;
    /// assert_eq!(
    ///     dfa.chart().table().rules(Rules::Markdown).to_string(),
    ///     "| DFA  | 'a' |\n| ---- | --- |\n| →  0 | 0   |"
    /// );
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    pub fn table(&self) -> Table {
        let machine = &self.machine;
        let skeleton = self.machine.skeleton();
        let states = 0..skeleton.len();
        let spans = self.spans(0..skeleton.alphabet.len(), |column| {
            let cell = |state, column| machine.targets(state, Some(column));
            states.clone().all(|state| cell(state, column - 1).eq(cell(state, column)))
        });
        let symbol = |column: usize| unbroken(&skeleton.alphabet[column]);
        let heading = |first, last| {
            if first == last { symbol(first) } else { symbol(first) + "..=" + symbol(last) }
        };
        let mut columns: Vec<(Option<usize>, Doc)> =
            spans.into_iter().map(|(first, last)| (Some(first), heading(first, last))).collect();
        if states.clone().any(|state| machine.targets(state, None).next().is_some()) {
            columns.push((None, Doc::text("ε").role(Role::Marker)));
        }

        let names: Vec<Doc> = skeleton.states.iter().map(unbroken).collect();
        // Most cells hold one state or none, and such cells share their documents.
        let no_move = machine.cell(iter::empty());
        let one_move = Vec::from_iter(names.iter().map(|to| machine.cell(iter::once(to.clone()))));
        let cell = |state, label| {
            let mut targets = machine.targets(state, label);
            match (targets.next(), targets.next()) {
                (None, _) => no_move.clone(),
                (Some(to), None) => one_move[to].clone(),
                _ => machine.cell(machine.targets(state, label).map(|to| names[to].clone())),
            }
        };
        let rows = states.map(|state| {
            let start = if state == skeleton.start { "→" } else { " " };
            let marks = Doc::text(start) + if skeleton.is_final[state] { "*" } else { " " };
            let cells = columns.iter().map(move |&(label, _)| cell(state, label));
            iter::once(marks.role(Role::Marker) + " " + names[state].clone()).chain(cells)
        });
        let corner = Doc::text(if matches!(machine, Machine::Dfa(_)) { "DFA" } else { "NFA" });
        let headings = columns.iter().map(|(_, heading)| heading.clone());
        Table::new(iter::once(corner.role(Role::Type)).chain(headings)).rows(rows)
    }
}

impl<Q, S> Machine<'_, Q, S> {
    /// The text of a cell: a single state for a DFA, or a set of states for an NFA.
    pub(super) fn cell(&self, mut states: impl Iterator<Item = Doc>) -> Doc {
        match self {
            Self::Dfa(_) => states.next().unwrap_or_else(|| Doc::text("∅")),
            Self::Nfa(_) => Doc::text("{") + Doc::join(states, ", ") + "}",
        }
    }
}

pub(super) fn unbroken(value: &impl Pretty) -> Doc {
    doc(value).flattened()
}
