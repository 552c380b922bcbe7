//! Union, intersection, difference and complement of DFAs.
//!
//! To combine two languages, we run both machines side by side. A state of the result is a pair of
//! their states, and the operation only decides which pairs are final. Machines that count `a`s
//! modulo 2 and modulo 3, and accept at 0, give this ring:
//!
//! ```text
//!                (0, 0) → (1, 1) → (0, 2) → (1, 0) → (0, 1) → (1, 2) → (0, 0)
//! union            *                 *        *        *
//! intersection     *
//! ```

use alloc::vec::Vec;

use crate::automata::dfa::Dfa;
use crate::automata::error::Error;
use crate::automata::interner::Interner;
use crate::automata::limit::Budget;
use crate::automata::skeleton::sorted_set;
use crate::automata::state::Pair;

impl<Q: Clone, S: Ord + Clone> Dfa<Q, S> {
    /// The words that either machine accepts, over the symbols of both. Only the pairs of states
    /// that some word reaches are built, in breadth-first order.
    ///
    /// # Errors
    ///
    /// Past the size limit.
    ///
    /// ```
    /// let only = |symbol| genpretty::automata::Dfa::new([0], [symbol], |_, _| 0, 0, [0]);
    /// assert_eq!(only('a')?.union(&only('b')?)?.to_nfa().to_regex()?.to_string(), "a*|bb*");
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    pub fn union<R: Clone>(&self, other: &Dfa<R, S>) -> Result<Dfa<Pair<Q, R>, S>, Error> {
        self.product(other, |left, right| left || right)
    }

    /// The words that both machines accept, built like [`union`](Self::union).
    ///
    /// # Errors
    ///
    /// Past the size limit.
    ///
    /// ```
    /// let every = |k| genpretty::automata::Dfa::new(0..k, ['a'], |n, _| (n + 1) % k, 0, [0]);
    /// let both = every(2)?.intersection(&every(3)?)?;
    /// assert_eq!(both.to_nfa().to_regex()?.to_string(), "(aaaaaa)*");
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    pub fn intersection<R: Clone>(&self, other: &Dfa<R, S>) -> Result<Dfa<Pair<Q, R>, S>, Error> {
        self.product(other, |left, right| left && right)
    }

    /// The words that this machine accepts and the other does not, built like
    /// [`union`](Self::union).
    ///
    /// # Errors
    ///
    /// Past the size limit.
    ///
    /// ```
    /// let every = |k| genpretty::automata::Dfa::new(0..k, ['a'], |n, _| (n + 1) % k, 0, [0]);
    /// assert_eq!(every(2)?.difference(&every(3)?)?.shortest_word(), Some(vec!['a', 'a']));
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    pub fn difference<R: Clone>(&self, other: &Dfa<R, S>) -> Result<Dfa<Pair<Q, R>, S>, Error> {
        self.product(other, |left, right| left && !right)
    }

    /// The words over this machine's alphabet that this machine rejects.
    ///
    /// ```
    /// let dfa = genpretty::automata::Dfa::new(0..3, ['a'], |n, _| (n + 1) % 3, 0, [0])?;
    /// assert_eq!(Vec::from_iter(dfa.complement().finals()), [&1, &2]);
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    #[must_use]
    pub fn complement(&self) -> Self {
        let mut result = self.clone();
        result.skeleton.is_final.iter_mut().for_each(|is_final| *is_final = !*is_final);
        result
    }

    fn product<R: Clone>(
        &self,
        other: &Dfa<R, S>,
        accepts: fn(bool, bool) -> bool,
    ) -> Result<Dfa<Pair<Q, R>, S>, Error> {
        let mut product = Product::new(self, other);
        let mut visited = 0;
        while visited < product.pairs.keys.len() {
            product.add_row(visited)?;
            visited += 1;
        }
        let states = product.pairs.keys.iter().enumerate().map(|(number, &(left, right))| {
            let left = left.map(|state| self.skeleton.states[state].clone());
            let right = right.map(|state| other.skeleton.states[state].clone());
            (Pair(left, right), product.is_final(number, accepts))
        });
        let mut skeleton = self.skeleton.with_states(states);
        skeleton.alphabet = product.alphabet.into_iter().cloned().collect();
        Ok(Dfa { skeleton, moves: product.moves })
    }
}

/// Two DFAs that run side by side, explored a row at a time.
pub(super) struct Product<'a, Q, R, S> {
    left: &'a Dfa<Q, S>,
    right: &'a Dfa<R, S>,
    pub(super) alphabet: Vec<&'a S>,
    /// Where each symbol is in the left and in the right machine's alphabet.
    columns: Vec<(Option<usize>, Option<usize>)>,
    pub(super) pairs: Interner<(Option<usize>, Option<usize>)>,
    pub(super) moves: Vec<usize>,
    budget: Budget,
}

impl<'a, Q, R, S: Ord> Product<'a, Q, R, S> {
    pub(super) fn new(left: &'a Dfa<Q, S>, right: &'a Dfa<R, S>) -> Self {
        let alphabet = sorted_set(left.alphabet().iter().chain(right.alphabet()));
        let columns = alphabet.iter().map(|s| (left.skeleton.column(s), right.skeleton.column(s)));
        Self {
            left,
            right,
            columns: columns.collect(),
            alphabet,
            pairs: Interner::starting_with((Some(left.skeleton.start), Some(right.skeleton.start))),
            moves: Vec::new(),
            budget: Budget::new("the product", left.skeleton.size_limit),
        }
    }

    pub(super) fn add_row(&mut self, pair: usize) -> Result<(), Error> {
        self.budget.spend(2 + self.columns.len())?;
        let (left, right) = self.pairs.keys[pair];
        for &(left_column, right_column) in &self.columns {
            let left = left.zip(left_column).map(|(state, column)| self.left.row(state)[column]);
            let right =
                right.zip(right_column).map(|(state, column)| self.right.row(state)[column]);
            self.moves.push(self.pairs.number((left, right)));
        }
        Ok(())
    }

    pub(super) fn is_final(&self, pair: usize, accepts: fn(bool, bool) -> bool) -> bool {
        let (left, right) = self.pairs.keys[pair];
        accepts(
            left.is_some_and(|state| self.left.skeleton.is_final[state]),
            right.is_some_and(|state| self.right.skeleton.is_final[state]),
        )
    }
}
