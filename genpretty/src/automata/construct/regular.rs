//! Union, concatenation, star and reversal of NFAs.
//!
//! Each operation keeps the states of its operands and connects them with ε-moves. All but
//! concatenation add a new start state. With `0 ─a→ 1` for both operands:
//!
//! ```text
//! concat   Left(0) ─a→ Left(1) ─ε→ Right(0) ─a→ Right(1)
//! star     New ─ε→ Old(0) ─a→ Old(1) ─ε→ Old(0), where New is final too
//! ```

use alloc::vec::Vec;
use core::iter;

use crate::automata::nfa::Nfa;
use crate::automata::skeleton::Skeleton;
use crate::automata::state::{Either, Extended};

impl<Q: Clone, S: Ord + Clone> Nfa<Q, S> {
    /// The words that either machine accepts, over the symbols of both.
    ///
    /// ```
    /// let nfa = |text| genpretty::automata::Regex::parse(text).map(|regex| regex.to_nfa());
    /// assert_eq!(nfa("ab")?.union(&nfa("c")?).to_regex()?.to_string(), "ab|c");
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    #[must_use]
    pub fn union<R: Clone>(&self, other: &Nfa<R, S>) -> Nfa<Extended<Either<Q, R>>, S> {
        let starts = [self.skeleton.start, self.skeleton.len() + other.skeleton.start];
        self.disjoint_union(other).with_new_start(starts)
    }

    /// A word of this machine followed by a word of the other, over the symbols of both.
    ///
    /// ```
    /// let nfa = |text| genpretty::automata::Regex::parse(text).map(|regex| regex.to_nfa());
    /// assert_eq!(nfa("a|b")?.concat(&nfa("c")?).to_regex()?.to_string(), "(a|b)c");
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    #[must_use]
    pub fn concat<R: Clone>(&self, other: &Nfa<R, S>) -> Nfa<Either<Q, R>, S> {
        let mut result = self.disjoint_union(other);
        for state in self.skeleton.final_positions() {
            result.skeleton.is_final[state] = false;
            result.add_epsilon(state, self.skeleton.len() + other.skeleton.start);
        }
        result
    }

    /// Any number of this machine's words, one after another.
    ///
    /// ```
    /// let nfa = genpretty::automata::Regex::parse("ab")?.to_nfa().star();
    /// assert!(nfa.accepts("".chars()) && nfa.accepts("abab".chars()));
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    #[must_use]
    pub fn star(&self) -> Nfa<Extended<Q>, S> {
        let mut looped = self.clone();
        self.skeleton
            .final_positions()
            .for_each(|state| looped.add_epsilon(state, self.skeleton.start));
        let mut result = looped.with_new_start([self.skeleton.start]);
        result.skeleton.is_final[0] = true;
        result
    }

    /// This machine's words backwards.
    ///
    /// ```
    /// let nfa = genpretty::automata::Regex::parse("ab*c")?.to_nfa();
    /// assert_eq!(nfa.reverse().to_regex()?.to_string(), "cb*a");
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    #[must_use]
    pub fn reverse(&self) -> Nfa<Extended<Q>, S> {
        let mut skeleton = self.skeleton.clone();
        skeleton.is_final.fill(false);
        skeleton.is_final[skeleton.start] = true;
        let edges = self.positional_edges().map(|(from, label, to)| (to, label, from));
        Self::assemble(skeleton, edges).with_new_start(self.skeleton.final_positions())
    }

    /// The states and moves of both machines, with no move between the two. The start is that of
    /// `self`.
    fn disjoint_union<R: Clone>(&self, other: &Nfa<R, S>) -> Nfa<Either<Q, R>, S> {
        let left = self.clone().with_symbols(other.alphabet().iter().cloned());
        let right = other.clone().with_symbols(self.alphabet().iter().cloned());
        let offset = left.skeleton.len();
        let shifted =
            right.positional_edges().map(|(from, on, to)| (from + offset, on, to + offset));
        let edges: Vec<_> = left.positional_edges().chain(shifted).collect();
        let Skeleton { states, alphabet, start, mut is_final, size_limit } = left.skeleton;
        let right_states = right.skeleton.states.into_iter().map(Either::Right);
        let states = states.into_iter().map(Either::Left).chain(right_states).collect();
        is_final.extend(right.skeleton.is_final);
        Nfa::assemble(Skeleton { states, alphabet, start, is_final, size_limit }, edges)
    }

    /// Adds a new start state, with an ε-move to each of `entries`.
    fn with_new_start(self, entries: impl IntoIterator<Item = usize>) -> Nfa<Extended<Q>, S> {
        let old = self.skeleton.states.iter().cloned().map(Extended::Old);
        let old = old.zip(self.skeleton.is_final.iter().copied());
        let skeleton = self.skeleton.with_states(iter::once((Extended::New, false)).chain(old));
        let shifted = self.positional_edges().map(|(from, label, to)| (from + 1, label, to + 1));
        Nfa::assemble(skeleton, shifted.chain(entries.into_iter().map(|to| (0, None, to + 1))))
    }

    fn add_epsilon(&mut self, from: usize, to: usize) {
        if let Err(index) = self.moves[from].binary_search(&(None, to)) {
            self.moves[from].insert(index, (None, to));
        }
    }
}
