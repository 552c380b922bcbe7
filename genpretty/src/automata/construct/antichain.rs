//! Comparing two NFAs whose DFAs are too large to build, by the method of antichains.
//!
//! The search tries words in order of length, and stores for each word the set of states that each
//! machine is in. Most words need not be extended.
//!
//! Say that after the word `u` the first machine can be in `p` while the second is in `{1, 2}`.
//! After a later word `v`, the first can again be in `p` while the second is in `{1, 2, 3}`. If `p`
//! accepts some word `w` that `{1, 2, 3}` rejects, then `{1, 2}` rejects `w` too. So `uw` is a
//! counterexample that is no longer than `vw`, and `p` is *subsumed* at `v`.
//!
//! A word is dropped if every current state of both machines is subsumed. Small sets subsume the
//! most, so among words of one length, the words with the fewest states are tried first.
//!
//! With the NFA for `(a|b)*a(a|b)` on both sides:
//!
//! ```text
//! word   states
//! ε      {0}         kept
//! b      {0}         dropped: 0 is subsumed by ε
//! a      {0, 1}      kept for 1
//! ab     {0, 2}      kept for 2
//! aa     {0, 1, 2}   dropped: 0 is subsumed by ε, 1 by a, and 2 by ab
//! ```

use alloc::vec;
use alloc::vec::Vec;

use super::search_tree::SearchTree;
use crate::automata::error::Error;
use crate::automata::limit::Budget;
use crate::automata::nfa::Nfa;
use crate::automata::skeleton::sorted_set;
use crate::automata::stepper::{Move, Stepper};

/// A shortest word that one machine accepts and the other does not.
pub(super) fn first_difference<Q, R, S: Ord + Clone>(
    left: &Nfa<Q, S>,
    right: &Nfa<R, S>,
) -> Result<Option<Vec<S>>, Error> {
    let alphabet = sorted_set(left.alphabet().iter().chain(right.alphabet()));
    let mut budget = Budget::new("the comparison", left.skeleton.size_limit);
    let mut first = Side::new(left, &alphabet);
    let mut second = Side::new(right, &alphabet);
    let mut tree = SearchTree::default();
    first.keep();
    second.keep();
    let mut longest = 0..1;
    while !longest.is_empty() {
        let mut extensions = Vec::new();
        for word in longest.clone() {
            if first.accepts(word) != second.accepts(word) {
                return Ok(Some(tree.word(word, |symbol| alphabet[symbol].clone())));
            }
            for symbol in 0..alphabet.len() {
                let size = first.step(word, symbol) + second.step(word, symbol);
                extensions.push((size, word, symbol));
                budget.check_entries(extensions.len())?;
                budget.check_steps(first.stepper.steps.saturating_add(second.stepper.steps))?;
            }
        }
        extensions.sort_unstable();
        for (size, word, symbol) in extensions {
            // The sets are recomputed, since storing them for every extension would take far more
            // memory.
            first.step(word, symbol);
            second.step(word, symbol);
            let first_has_new = first.note_unsubsumed(&mut second);
            let second_has_new = second.note_unsubsumed(&mut first);
            budget.check_steps(first.stepper.steps.saturating_add(second.stepper.steps))?;
            if first_has_new || second_has_new {
                budget.spend(2 + size)?;
                first.keep();
                second.keep();
                tree.add(word, symbol);
            }
        }
        longest = longest.end..tree.found();
    }
    Ok(None)
}

/// The state of the search for one machine. A word is identified by its index among the kept words.
struct Side<'a> {
    stepper: Stepper<'a>,
    moves: &'a [Vec<Move>],
    is_final: &'a [bool],
    /// This machine's column for each symbol of the combined alphabet.
    columns: Vec<Option<usize>>,
    /// The states after each word that was kept.
    kept: Vec<Vec<usize>>,
    /// For each state, the words at which it was not subsumed.
    unsubsumed_at: Vec<Vec<usize>>,
    /// The states after the word that is being tried, as a list and as a flag for each state.
    current: Vec<usize>,
    is_current: Vec<bool>,
    /// How many words have been tried.
    attempt: usize,
    /// For each kept word, the number of the attempt in which `is_subset_of_current` last ran, and
    /// its result.
    answers: Vec<Option<(usize, bool)>>,
}

impl<'a> Side<'a> {
    /// Starts with the empty word, at which no state is subsumed.
    fn new<Q, S: Ord>(nfa: &'a Nfa<Q, S>, alphabet: &[&S]) -> Self {
        let states = nfa.skeleton.len();
        let mut side = Self {
            stepper: Stepper::new(&nfa.moves),
            moves: &nfa.moves,
            is_final: &nfa.skeleton.is_final,
            columns: alphabet.iter().map(|symbol| nfa.skeleton.column(symbol)).collect(),
            kept: Vec::new(),
            unsubsumed_at: vec![Vec::new(); states],
            current: Vec::new(),
            is_current: vec![false; states],
            attempt: 0,
            answers: Vec::new(),
        };
        let start = side.stepper.closure([nfa.skeleton.start]).to_vec();
        side.set_current(start);
        for &state in &side.current {
            side.unsubsumed_at[state].push(0);
        }
        side
    }

    fn accepts(&self, word: usize) -> bool {
        self.kept[word].iter().any(|&state| self.is_final[state])
    }

    /// Tries a kept word with one more symbol, and returns how many states that leads to.
    fn step(&mut self, word: usize, symbol: usize) -> usize {
        self.stepper.count_steps(1 + self.kept[word].len());
        let states = self.stepper.step(&self.kept[word], self.columns[symbol]).to_vec();
        self.set_current(states);
        self.current.len()
    }

    /// Sets the current states. States that are not final and have no move on a symbol are left
    /// out, so that more sets are subsets of others.
    fn set_current(&mut self, mut states: Vec<usize>) {
        let reads = |state: usize| matches!(self.moves[state].last(), Some((Some(_), _)));
        states.retain(|&state| self.is_final[state] || reads(state));
        self.current.iter().for_each(|&state| self.is_current[state] = false);
        states.iter().for_each(|&state| self.is_current[state] = true);
        self.current = states;
        self.attempt += 1;
    }

    /// Records the word that is being tried for each current state that is not subsumed. Returns
    /// whether there was such a state, in which case the caller must keep the word.
    fn note_unsubsumed(&mut self, other: &mut Self) -> bool {
        let mut is_any_unsubsumed = false;
        for &state in &self.current {
            let earlier = &mut self.unsubsumed_at[state];
            if !earlier.iter().any(|&word| other.is_subset_of_current(word)) {
                earlier.push(self.kept.len());
                is_any_unsubsumed = true;
            }
        }
        is_any_unsubsumed
    }

    /// Whether the states after a kept word are a subset of the current states. The answer is
    /// cached, because many states of the other machine ask about the same word.
    fn is_subset_of_current(&mut self, word: usize) -> bool {
        self.stepper.count_steps(1);
        match self.answers[word] {
            Some((attempt, answer)) if attempt == self.attempt => answer,
            _ => {
                let states = &self.kept[word];
                let shared = states.iter().take_while(|&&state| self.is_current[state]).count();
                self.stepper.count_steps(shared);
                let answer = shared == states.len();
                self.answers[word] = Some((self.attempt, answer));
                answer
            }
        }
    }

    fn keep(&mut self) {
        self.kept.push(self.current.clone());
        self.answers.push(None);
    }
}
