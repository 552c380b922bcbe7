//! The subset construction, which makes a DFA of an NFA.
//!
//! After a word an NFA can be in any of a set of states, and the next symbol leads from that set to
//! exactly one set. So the sets are the states of a DFA. They are found breadth first. Here are an
//! NFA for `(a|b)*ab` and its DFA, whose rows stand in the order in which they are found:
//!
//! ```text
//!        a      b                     a        b
//! →  0   0, 1   0         →  {0}      {0, 1}   {0}
//!    1          2            {0, 1}   {0, 1}   {0, 2}
//!  * 2                     * {0, 2}   {0, 1}   {0}
//! ```

use alloc::collections::BTreeSet;
use alloc::rc::Rc;
use alloc::vec;
use alloc::vec::Vec;

use crate::automata::dfa::Dfa;
use crate::automata::error::Error;
use crate::automata::interner::Interner;
use crate::automata::limit::Budget;
use crate::automata::nfa::Nfa;
use crate::automata::stepper::Stepper;

impl<Q: Ord + Clone, S: Clone> Nfa<Q, S> {
    /// The DFA whose states are the sets of states that this machine can be in. Only the sets that
    /// some word reaches are built, in breadth-first order; the empty set is the trap.
    ///
    /// # Errors
    ///
    /// Past the size limit: the number of sets can grow exponentially.
    ///
    /// ```
    /// let dfa = genpretty::automata::Regex::parse("ab?")?.to_nfa().determinize()?;
    /// assert_eq!(format!("{:?}", dfa.states()), "[{0}, {1, 2}, {}, {2}]");
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    pub fn determinize(&self) -> Result<Dfa<BTreeSet<Q>, S>, Error> {
        let members =
            |set: &[usize]| set.iter().map(|&state| self.skeleton.states[state].clone()).collect();
        self.subset_dfa(self.skeleton.size_limit, members)
    }
}

impl<Q, S: Clone> Nfa<Q, S> {
    /// `name` makes a state of the DFA from the positions of its members.
    pub(super) fn subset_dfa<R>(
        &self,
        size_limit: usize,
        name: impl Fn(&[usize]) -> R,
    ) -> Result<Dfa<R, S>, Error> {
        let mut budget = Budget::new("the subset construction", size_limit);
        let mut stepper = Stepper::new(&self.moves);
        let start: Rc<[usize]> = stepper.closure([self.skeleton.start]).into();
        let mut sets = Interner::starting_with(start);
        let mut entered = vec![Vec::new(); self.skeleton.alphabet.len()];
        let mut moves = Vec::new();
        let mut entered_last = Vec::new();
        let mut visited = 0;
        while let Some(set) = sets.keys.get(visited) {
            visited += 1;
            budget.spend(entered.len())?;
            for &(column, to) in set.iter().flat_map(|&state| &self.moves[state]) {
                if let Some(column) = column {
                    entered[column].push(to);
                }
            }
            for targets in &mut entered {
                budget.check_steps(stepper.steps)?;
                // Consecutive symbols of a class or range have the same targets, so the previous
                // result is reused.
                if let Some(&same) = moves.last().filter(|_| *targets == entered_last) {
                    stepper.count_steps(targets.len());
                    targets.clear();
                    moves.push(same);
                    continue;
                }
                entered_last.clone_from(targets);
                let next = stepper.closure(targets.drain(..));
                moves.push(match sets.find(next) {
                    Some(known) => known,
                    None => {
                        budget.spend(next.len())?;
                        sets.number(next.into())
                    }
                });
            }
        }
        let states = sets.keys.iter().map(|set| (name(set), self.skeleton.any_final(set)));
        Ok(Dfa { skeleton: self.skeleton.with_states(states), moves })
    }
}
