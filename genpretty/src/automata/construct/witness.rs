//! Emptiness, inclusion and equivalence, each answered with the word that decides it.
//!
//! A breadth-first search that tries the symbols in order meets words shortest first, so the first
//! word that decides the question is the answer. Two DFAs are searched side by side, as their
//! product. For `a*b*` and `(a|b)*` it meets ε and `b`, on which they agree, and then `ba`, on
//! which they do not. It never goes on from `a`, which leads to the same pair of states as ε.

use alloc::vec;
use alloc::vec::Vec;

use super::lazy;
use super::paths::Paths;
use super::product::Product;
use crate::automata::dfa::Dfa;
use crate::automata::error::Error;
use crate::automata::nfa::Nfa;
use crate::automata::skeleton::sorted_set;
use crate::automata::stepper::targets;

/// DFAs that stay within the size limit divided by this are quicker to build than to avoid.
const SMALL_DFA_DIVISOR: usize = 16;

impl<Q, S: Ord + Clone> Dfa<Q, S> {
    /// The shortest word that is accepted, and of those the first in the alphabet's order. `None`
    /// means that the language is empty.
    ///
    /// ```
    /// let dfa = genpretty::automata::Regex::parse("bbb|ba|ab")?.to_nfa().determinize()?;
    /// assert_eq!(dfa.shortest_word(), Some(vec!['a', 'b']));
    /// assert_eq!(dfa.difference(&dfa)?.shortest_word(), None);
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    #[must_use]
    pub fn shortest_word(&self) -> Option<Vec<S>> {
        self.nameless_minimum().to_nfa().shortest_word()
    }

    /// The shortest word that this machine accepts and the other does not. `None` means that the
    /// other's language includes this one's.
    ///
    /// # Errors
    ///
    /// Past the size limit.
    ///
    /// ```
    /// let dfa = |text| genpretty::automata::Regex::parse(text)?.to_nfa().determinize();
    /// assert_eq!(dfa("a*")?.inclusion_counterexample(&dfa("a*b?")?)?, None);
    /// assert_eq!(dfa("a*b?")?.inclusion_counterexample(&dfa("a*")?)?, Some(vec!['b']));
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    pub fn inclusion_counterexample<R>(&self, other: &Dfa<R, S>) -> Result<Option<Vec<S>>, Error> {
        self.first_word_where(other, |left, right| left && !right)
    }

    /// The shortest word that one machine accepts and the other does not. `None` means that their
    /// languages are equal.
    ///
    /// # Errors
    ///
    /// Past the size limit.
    ///
    /// ```
    /// let dfa = |text| genpretty::automata::Regex::parse(text)?.to_nfa().determinize();
    /// assert_eq!(dfa("(ab)*a")?.equivalence_counterexample(&dfa("a(ba)*")?)?, None);
    /// assert_eq!(dfa("a*b*")?.equivalence_counterexample(&dfa("[ab]*")?)?, Some(vec!['b', 'a']));
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    pub fn equivalence_counterexample<R>(
        &self,
        other: &Dfa<R, S>,
    ) -> Result<Option<Vec<S>>, Error> {
        self.first_word_where(other, |left, right| left != right)
    }

    fn first_word_where<R>(
        &self,
        other: &Dfa<R, S>,
        verdicts: fn(bool, bool) -> bool,
    ) -> Result<Option<Vec<S>>, Error> {
        // The product of equivalent machines is no larger than they are once they are minimal.
        let left = self.nameless_minimum();
        let right = other.nameless_minimum();
        let mut product = Product::new(&left, &right);
        let mut paths = Paths::default();
        let mut pair = 0;
        while pair < product.pairs.keys.len() {
            if product.is_final(pair, verdicts) {
                return Ok(Some(paths.word(pair, |column| product.alphabet[column].clone())));
            }
            let row_start = product.moves.len();
            product.add_row(pair)?;
            for (column, &next) in product.moves[row_start..].iter().enumerate() {
                if next == paths.found() {
                    paths.add(pair, column);
                }
            }
            pair += 1;
        }
        Ok(None)
    }

    fn nameless_minimum(&self) -> Dfa<(), S> {
        let (kept, moves) = self.quotient();
        let states = kept.into_iter().map(|state| ((), self.skeleton.is_final[state]));
        Dfa { skeleton: self.skeleton.with_states(states), moves }
    }
}

impl<Q, S: Ord + Clone> Nfa<Q, S> {
    /// A shortest word that one machine accepts and the other does not. `None` means that their
    /// languages are equal. It can often answer where [`determinize`](Self::determinize) would
    /// pass the size limit, since it builds only the sets of states that it needs.
    ///
    /// # Errors
    ///
    /// Past this machine's size limit.
    ///
    /// ```
    /// let nfa = |text: &str| genpretty::automata::Regex::parse(text).map(|regex| regex.to_nfa());
    /// // The DFA for this one has over a billion states.
    /// let long = nfa(&format!("[ab]*a{}", "[ab]".repeat(30)))?.with_size_limit(10_000);
    /// assert_eq!(long.equivalence_counterexample(&long)?, None);
    /// assert_eq!(long.equivalence_counterexample(&nfa("ba")?)?, Some(vec!['b', 'a']));
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    pub fn equivalence_counterexample<R>(
        &self,
        other: &Nfa<R, S>,
    ) -> Result<Option<Vec<S>>, Error> {
        let limit = self.skeleton.size_limit;
        let by_dfas = |limit| {
            let left = self.subset_dfa(limit, |_| ())?;
            let right = other.subset_dfa(limit, |_| ())?;
            left.equivalence_counterexample(&right)
        };
        // The lazy search compares each set with earlier ones. That takes too long where few sets
        // lie within others, as when one machine is a large DFA, so it is not the last resort.
        by_dfas(limit / SMALL_DFA_DIVISOR)
            .or_else(|_| lazy::first_difference(self, other))
            .or_else(|_| by_dfas(limit))
    }
}

impl<Q, S: Clone> Nfa<Q, S> {
    /// The shortest word that is accepted, and of those the first in the alphabet's order. `None`
    /// means that the language is empty.
    ///
    /// ```
    /// use genpretty::automata::Regex;
    ///
    /// assert_eq!(Regex::parse("a+(c|b)")?.to_nfa().shortest_word(), Some(vec!['a', 'b']));
    /// assert_eq!(Regex::parse("a∅")?.to_nfa().shortest_word(), None);
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    #[must_use]
    pub fn shortest_word(&self) -> Option<Vec<S>> {
        // A cohort is the states that one word is the first to reach, so each state is in one.
        let mut is_reached = vec![false; self.skeleton.len()];
        let mut claim = |mut pending: Vec<usize>| {
            let mut cohort = Vec::new();
            while let Some(state) = pending.pop() {
                if !core::mem::replace(&mut is_reached[state], true) {
                    cohort.push(state);
                    pending.extend(targets(&self.moves[state], None));
                }
            }
            cohort
        };
        let mut cohorts = vec![claim(vec![self.skeleton.start])];
        let mut paths = Paths::default();
        let mut number = 0;
        while let Some(cohort) = cohorts.get(number) {
            if self.skeleton.any_final(cohort) {
                return Some(paths.word(number, |column| self.skeleton.alphabet[column].clone()));
            }
            let moves = cohort.iter().flat_map(|&state| &self.moves[state]);
            let moves = sorted_set(moves.filter_map(|&(column, to)| Some((column?, to))));
            for on_symbol in moves.chunk_by(|a, b| a.0 == b.0) {
                let next = claim(on_symbol.iter().map(|&(_, to)| to).collect());
                if !next.is_empty() {
                    cohorts.push(next);
                    paths.add(number, on_symbol[0].0);
                }
            }
            number += 1;
        }
        None
    }
}
