use alloc::string::ToString;
use alloc::vec;
use alloc::vec::Vec;
use core::borrow::Borrow;
use core::iter;

use super::chart::Machine;
use super::table::unbroken;
use crate::automata::dfa::Dfa;
use crate::automata::nfa::Nfa;
use crate::automata::stepper::Stepper;
use crate::document::doc::Doc;
use crate::document::table::{Align, Table};
use crate::print::Pretty;

/// A run of a machine, symbol by symbol. It prints as a table.
///
/// ```
/// let odd = genpretty::automata::Dfa::new([0, 1], ['a'], |n, _| 1 - n, 0, [1])?;
/// assert_eq!(
///     odd.trace("aa".chars()).to_string(),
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
#[must_use]
pub struct Trace<'a, Q, S> {
    machine: Machine<'a, Q, S>,
    pub(super) word: Vec<S>,
    /// The position of each symbol of `word` in the alphabet.
    columns: Vec<Option<usize>>,
}

impl<Q, S: Ord + Clone> Dfa<Q, S> {
    /// The steps of a word. After a symbol outside the alphabet there is no state.
    ///
    /// ```
    /// let dfa = genpretty::automata::Dfa::new([0, 1], ['a'], |n, _| 1 - n, 0, [1])?;
    /// assert_eq!(Vec::from_iter(dfa.trace("ab".chars()).states()), [vec![&0], vec![&1], vec![]]);
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    pub fn trace(&self, word: impl IntoIterator<Item: Borrow<S>>) -> Trace<'_, Q, S> {
        Trace::new(Machine::Dfa(self), word)
    }
}

impl<Q, S: Ord + Clone> Nfa<Q, S> {
    /// The set of states after each symbol of a word, with ε-moves followed.
    ///
    /// ```
    /// let nfa = genpretty::automata::Regex::parse("ab?")?.to_nfa();
    /// assert_eq!(Vec::from_iter(nfa.trace("a".chars()).states()), [vec![&0], vec![&1, &2]]);
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    pub fn trace(&self, word: impl IntoIterator<Item: Borrow<S>>) -> Trace<'_, Q, S> {
        Trace::new(Machine::Nfa(self), word)
    }
}

impl<Q, S: Clone> Clone for Trace<'_, Q, S> {
    fn clone(&self) -> Self {
        Self { machine: self.machine, word: self.word.clone(), columns: self.columns.clone() }
    }
}

impl<'a, Q, S> Trace<'a, Q, S> {
    fn new(machine: Machine<'a, Q, S>, word: impl IntoIterator<Item: Borrow<S>>) -> Self
    where
        S: Ord + Clone,
    {
        let word: Vec<S> = word.into_iter().map(|symbol| symbol.borrow().clone()).collect();
        let columns = word.iter().map(|symbol| machine.skeleton().column(symbol)).collect();
        Self { machine, word, columns }
    }

    /// The set of states before the word and after each symbol. The sets are recomputed on each
    /// call, since their total size can reach the word's length times the number of states.
    fn state_sets(&self) -> impl Iterator<Item = Vec<usize>> {
        let machine = self.machine;
        let start = self.machine.skeleton().start;
        let mut stepper = match machine {
            Machine::Dfa(_) => None,
            Machine::Nfa(nfa) => Some(Stepper::new(&nfa.moves)),
        };
        let first = stepper.as_mut().map_or_else(|| vec![start], |it| it.closure([start]).to_vec());
        let mut columns = self.columns.iter();
        iter::successors(Some(first), move |states| {
            let column = *columns.next()?;
            Some(match &mut stepper {
                Some(stepper) => stepper.step(states, column).to_vec(),
                None => states.iter().flat_map(|&state| machine.targets(state, column)).collect(),
            })
        })
    }

    /// The states that the machine is in before the word and after each symbol.
    ///
    /// ```
    /// let nfa = genpretty::automata::Regex::parse("ab")?.to_nfa();
    /// assert_eq!(nfa.trace("ab".chars()).states().last(), Some(vec![&2]));
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    pub fn states(&self) -> impl Iterator<Item = Vec<&'a Q>> {
        let names = &self.machine.skeleton().states;
        self.state_sets().map(move |set| set.iter().map(|&state| &names[state]).collect())
    }

    /// The trace as a [`Table`], so that you can choose its rules.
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
        let skeleton = self.machine.skeleton();
        let mut names = vec![None; skeleton.len()];
        let mut name = |state: usize| {
            names[state].get_or_insert_with(|| unbroken(&skeleton.states[state])).clone()
        };
        let rows = self.state_sets().enumerate().map(|(step, set)| {
            [
                Doc::text(step.to_string()),
                step.checked_sub(1).map_or_else(Doc::empty, |read| unbroken(&self.word[read])),
                self.machine.cell(set.iter().map(|&state| name(state))),
                Doc::text(if skeleton.any_final(&set) { "yes" } else { "no" }),
            ]
        });
        let states = if matches!(self.machine, Machine::Dfa(_)) { "state" } else { "states" };
        Table::new(["step", "read", states, "final"]).align(0, Align::Right).rows(rows)
    }
}
