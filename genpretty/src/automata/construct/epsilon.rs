//! ε-closure and the removal of ε-moves.
//!
//! The ε-closure of a state is the set of states that it reaches by ε-moves alone. To remove the
//! ε-moves, each state gets a copy of the moves on symbols of all states in its closure. In
//! `0 ─ε→ 1 ─a→ 2`, state 0 gains `0 ─a→ 2`.

use alloc::vec::Vec;

use crate::automata::error::Error;
use crate::automata::limit::Budget;
use crate::automata::nfa::Nfa;
use crate::automata::skeleton::sorted_set;
use crate::automata::stepper::Stepper;

impl<Q, S> Nfa<Q, S> {
    /// The state and all states that it reaches by ε-moves. The result is empty if `state` is not a
    /// state of this machine.
    ///
    /// ```
    /// let nfa = genpretty::automata::Regex::parse("a?b?c")?.to_nfa();
    /// assert_eq!(nfa.epsilon_closure(&0), [&0, &1, &2]);
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    #[must_use]
    pub fn epsilon_closure(&self, state: &Q) -> Vec<&Q>
    where
        Q: PartialEq,
    {
        let states = &self.skeleton.states;
        let position = states.iter().position(|other| other == state);
        Stepper::new(&self.moves).closure(position).iter().map(|&state| &states[state]).collect()
    }

    /// A machine with the same states and language and no ε-moves. Each state gets the moves on
    /// symbols of all states in its ε-closure, and is final if any state in the closure is final.
    ///
    /// # Errors
    ///
    /// Past the size limit: the number of moves can grow quadratically.
    ///
    /// ```
    /// let nfa = genpretty::automata::Regex::parse("a?")?.to_nfa().remove_epsilon()?;
    /// assert_eq!(Vec::from_iter(nfa.edges()), [(&0, Some(&'a'), &1)]);
    /// assert_eq!(Vec::from_iter(nfa.finals()), [&0, &1]);
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    pub fn remove_epsilon(&self) -> Result<Self, Error>
    where
        Q: Clone,
        S: Clone,
    {
        let mut budget = Budget::new("the removal of ε-moves", self.skeleton.size_limit);
        let mut stepper = Stepper::new(&self.moves);
        let mut result = Self { skeleton: self.skeleton.clone(), moves: Vec::new() };
        let mut steps = 0_usize;
        for state in 0..self.skeleton.len() {
            let closure = stepper.closure([state]);
            let moves = closure.iter().flat_map(|&member| &self.moves[member]);
            let mut row = sorted_set(moves.copied().filter(|(column, _)| column.is_some()));
            row.shrink_to_fit();
            budget.spend(closure.len() + row.len())?;
            result.skeleton.is_final[state] = self.skeleton.any_final(closure);
            result.moves.push(row);
            steps = closure.iter().fold(steps, |sum, &at| sum.saturating_add(self.moves[at].len()));
            budget.check_steps(steps)?;
        }
        Ok(result)
    }
}
