//! Emptiness, inclusion and equivalence, each answered with the word that decides it.
//!
//! A breadth-first search that tries the symbols in order meets words shortest first, so the first
//! word that decides the question is the answer. Two DFAs are searched side by side, as their
//! product. For `a*b*` and `(a|b)*`, the search meets ε and `b`, on which the machines agree, and
//! then `ba`, on which they differ. The search does not extend `a`, which leads to the same pair of
//! states as ε.

use alloc::vec;
use alloc::vec::Vec;

use super::antichain;
use super::product::Product;
use super::search_tree::SearchTree;
use crate::automata::dfa::Dfa;
use crate::automata::error::Error;
use crate::automata::nfa::Nfa;
use crate::automata::skeleton::sorted_set;
use crate::automata::stepper::targets;

/// Two NFAs are first compared through their DFAs, under the size limit divided by this number.
/// DFAs that small are faster to build than the antichain search is to run.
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
        self.minimize_unnamed().to_nfa().shortest_word()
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
        // If two minimal machines are equivalent, their product is no larger than they are.
        let left = self.minimize_unnamed();
        let right = other.minimize_unnamed();
        let mut product = Product::new(&left, &right);
        let mut tree = SearchTree::default();
        let mut pair = 0;
        while pair < product.pairs.keys.len() {
            if product.is_final(pair, verdicts) {
                return Ok(Some(tree.word(pair, |column| product.alphabet[column].clone())));
            }
            let row_start = product.moves.len();
            product.add_row(pair)?;
            for (column, &next) in product.moves[row_start..].iter().enumerate() {
                if next == tree.found() {
                    tree.add(pair, column);
                }
            }
            pair += 1;
        }
        Ok(None)
    }

    fn minimize_unnamed(&self) -> Dfa<(), S> {
        let (kept, moves) = self.quotient();
        let states = kept.into_iter().map(|state| ((), self.skeleton.is_final[state]));
        Dfa { skeleton: self.skeleton.with_states(states), moves }
    }
}

impl<Q, S: Ord + Clone> Nfa<Q, S> {
    /// A shortest word that one machine accepts and the other does not. `None` means that their
    /// languages are equal. The comparison often succeeds where [`determinize`](Self::determinize)
    /// would pass the size limit, since it builds only the sets of states that it needs.
    ///
    /// # Errors
    ///
    /// Past this machine's size limit.
    ///
    /// ```
    /// let nfa = |text: &str| genpretty::automata::Regex::parse(text).map(|regex| regex.to_nfa());
    /// // The DFA for this expression has over a billion states.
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
        // The antichain search compares each set with earlier sets. It runs out of steps if few
        // sets are subsets of others, as when one machine is a large DFA. The last attempt
        // therefore builds the DFAs under the full limit.
        by_dfas(limit / SMALL_DFA_DIVISOR)
            .or_else(|_| antichain::first_difference(self, other))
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
        // A breadth-first search over sets of states. Each set holds the states that one word
        // reaches and no earlier word does, so no state is in two sets.
        let mut is_reached = vec![false; self.skeleton.len()];
        let mut claim = |mut pending: Vec<usize>| {
            let mut set = Vec::new();
            while let Some(state) = pending.pop() {
                if !core::mem::replace(&mut is_reached[state], true) {
                    set.push(state);
                    pending.extend(targets(&self.moves[state], None));
                }
            }
            set
        };
        let mut sets = vec![claim(vec![self.skeleton.start])];
        let mut tree = SearchTree::default();
        let mut number = 0;
        while let Some(set) = sets.get(number) {
            if self.skeleton.any_final(set) {
                return Some(tree.word(number, |column| self.skeleton.alphabet[column].clone()));
            }
            let moves = set.iter().flat_map(|&state| &self.moves[state]);
            let moves = sorted_set(moves.filter_map(|&(column, to)| Some((column?, to))));
            for on_symbol in moves.chunk_by(|a, b| a.0 == b.0) {
                let next = claim(on_symbol.iter().map(|&(_, to)| to).collect());
                if !next.is_empty() {
                    sets.push(next);
                    tree.add(number, on_symbol[0].0);
                }
            }
            number += 1;
        }
        None
    }
}
