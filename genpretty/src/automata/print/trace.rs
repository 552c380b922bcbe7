use alloc::string::ToString;
use alloc::vec;
use alloc::vec::Vec;
use core::borrow::Borrow;

use super::chart::Machine;
use super::table::unbroken;
use crate::automata::stepper::Stepper;
use crate::automata::{Dfa, Nfa};
use crate::table::{Align, Table};
use crate::{Doc, Pretty, Printer};

/// A run of a machine, symbol by symbol. It prints as a table.
///
/// ```
/// let odd = genpretty::automata::Dfa::new([0, 1], ['a'], |n, _| 1 - n, 0, [1])?;
/// assert_eq!(
///     genpretty::pretty(&odd.trace("aa".chars())).to_string(),
///     "\
/// ┌──────┬──────┬───────┬───────┐
/// │ step │ read │ state │ final │
/// ├──────┼──────┼───────┼───────┤
/// │    0 │      │ 0     │ no    │
/// │    1 │ 'a'  │ 1     │ yes   │
/// │    2 │ 'a'  │ 0     │ no    │
/// └──────┴──────┴───────┴───────┘"
/// );
/// # Ok::<(), genpretty::automata::Error>(())
/// ```
#[derive(Debug)]
#[must_use]
pub struct Trace<'a, Q, S> {
    machine: Machine<'a, Q, S>,
    word: Vec<S>,
    /// Where the machine is before the word and after each symbol.
    stops: Vec<Vec<usize>>,
}

impl<Q, S: Ord + Clone> Dfa<Q, S> {
    /// Runs a word and records each step. After a symbol outside the alphabet there is no state.
    ///
    /// ```
    /// let dfa = genpretty::automata::Dfa::new([0, 1], ['a'], |n, _| 1 - n, 0, [1])?;
    /// assert_eq!(Vec::from_iter(dfa.trace("ab".chars()).states()), [vec![&0], vec![&1], vec![]]);
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    pub fn trace(&self, word: impl IntoIterator<Item: Borrow<S>>) -> Trace<'_, Q, S> {
        Trace::record(Machine::Dfa(self), vec![self.frame.start], word, |states, symbol| {
            states.iter().filter_map(|&state| self.step(state, symbol)).collect()
        })
    }
}

impl<Q, S: Ord + Clone> Nfa<Q, S> {
    /// Runs a word and records the set of states after each step, with ε-moves followed.
    ///
    /// ```
    /// let nfa = genpretty::automata::Regex::parse("ab?")?.to_nfa();
    /// assert_eq!(Vec::from_iter(nfa.trace("a".chars()).states()), [vec![&0], vec![&1, &2]]);
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    pub fn trace(&self, word: impl IntoIterator<Item: Borrow<S>>) -> Trace<'_, Q, S> {
        let mut stepper = Stepper::new(&self.moves);
        let start = stepper.closure([self.frame.start]).to_vec();
        Trace::record(Machine::Nfa(self), start, word, |states, symbol| {
            stepper.step(states, self.frame.column(symbol)).to_vec()
        })
    }
}

impl<'a, Q, S> Trace<'a, Q, S> {
    fn record(
        machine: Machine<'a, Q, S>,
        start: Vec<usize>,
        word: impl IntoIterator<Item: Borrow<S>>,
        mut step: impl FnMut(&[usize], &S) -> Vec<usize>,
    ) -> Self
    where
        S: Clone,
    {
        let word: Vec<S> = word.into_iter().map(|symbol| symbol.borrow().clone()).collect();
        let mut stops = vec![start];
        for (before, symbol) in word.iter().enumerate() {
            stops.push(step(&stops[before], symbol));
        }
        Self { machine, word, stops }
    }

    /// The states that the machine is in before the word and after each symbol.
    ///
    /// ```
    /// let nfa = genpretty::automata::Regex::parse("ab")?.to_nfa();
    /// assert_eq!(nfa.trace("ab".chars()).states().last(), Some(vec![&2]));
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    pub fn states(&self) -> impl Iterator<Item = Vec<&'a Q>> {
        let names = &self.machine.frame().states;
        self.stops.iter().map(move |stop| stop.iter().map(|&state| &names[state]).collect())
    }

    /// The table that this prints as, for a choice of rules.
    ///
    /// ```
    /// let nfa = genpretty::automata::Regex::parse("a")?.to_nfa();
    /// let table = nfa.trace("a".chars()).table().rules(genpretty::table::Rules::Ascii);
    /// assert_eq!(table.to_string().lines().nth(4), Some("|    1 | 'a'  | {1}    | yes   |"));
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    pub fn table(&self) -> Table
    where
        Q: Pretty,
        S: Pretty,
    {
        let frame = self.machine.frame();
        let rows = self.stops.iter().enumerate().map(|(step, stop)| {
            [
                Doc::text(step.to_string()),
                step.checked_sub(1).map_or_else(Doc::empty, |read| unbroken(&self.word[read])),
                self.machine.cell(stop.iter().map(|&state| unbroken(&frame.states[state]))),
                Doc::text(if frame.any_final(stop) { "yes" } else { "no" }),
            ]
        });
        let states = if matches!(self.machine, Machine::Dfa(_)) { "state" } else { "states" };
        Table::new(["step", "read", states, "final"]).align(0, Align::Right).rows(rows)
    }
}

impl<Q: Pretty, S: Pretty> Pretty for Trace<'_, Q, S> {
    fn print(&self, p: &mut Printer<'_>) {
        p.doc(&self.table().into());
    }
}
