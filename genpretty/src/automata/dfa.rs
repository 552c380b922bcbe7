use alloc::vec::Vec;
use core::borrow::Borrow;

use super::error::Error;
use super::nfa::Nfa;
use super::skeleton::Skeleton;
use crate::print::Pretty;

/// A deterministic finite automaton with states `Q` and symbols `S`. Every state has exactly one
/// move on every symbol; [`Nfa::complete`] makes a `Dfa` from a machine that lacks some moves.
///
/// It prints as its transition table, through `Pretty` and `Display`; `{:60}` sets the width.
///
/// Two machines are `==` if they have the same states in the same order and the same moves. To
/// compare their languages, use [`equivalence_counterexample`](Self::equivalence_counterexample).
///
/// ```
/// use genpretty::automata::Dfa;
///
/// let even = Dfa::new([0, 1], ['a', 'b'], |n, &c| if c == 'a' { 1 - n } else { *n }, 0, [0])?;
/// assert_eq!(
///     even.to_string(),
///     "\
/// ┌──────┬─────┬─────┐
/// │ DFA  │ 'a' │ 'b' │
/// ├──────┼─────┼─────┤
/// │ →* 0 │ 1   │ 0   │
/// │    1 │ 0   │ 1   │
/// └──────┴─────┴─────┘"
/// );
/// # Ok::<(), genpretty::automata::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Dfa<Q, S> {
    pub(super) skeleton: Skeleton<Q, S>,
    /// A row of targets for each state, with a column for each symbol.
    pub(super) moves: Vec<usize>,
}

impl<Q: Ord + Pretty, S: Ord + Pretty> Dfa<Q, S> {
    /// Builds a machine from its transition function, which is called once for each state and
    /// symbol. The states keep their order; the alphabet is sorted.
    ///
    /// # Errors
    ///
    /// If a state is listed twice, or the start, a final state or a target is not listed.
    ///
    /// ```
    /// use genpretty::automata::Dfa;
    ///
    /// let multiple_of_3 = Dfa::new(0..3, [0, 1], |rest, bit| (2 * rest + bit) % 3, 0, [0])?;
    /// assert!(multiple_of_3.accepts([1, 0, 0, 1]));
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    pub fn new(
        states: impl IntoIterator<Item = Q>,
        alphabet: impl IntoIterator<Item = S>,
        mut transition: impl FnMut(&Q, &S) -> Q,
        start: Q,
        finals: impl IntoIterator<Item = Q>,
    ) -> Result<Self, Error> {
        let skeleton = Skeleton::new(states, alphabet, &start, finals)?;
        let resolver = skeleton.resolver();
        let mut moves = Vec::new();
        for state in &skeleton.states {
            for symbol in &skeleton.alphabet {
                moves.push(resolver.target(state, Some(symbol), &transition(state, symbol))?);
            }
        }
        Ok(Self { skeleton, moves })
    }

    /// Builds a machine from its moves, each `(from, symbol, to)`.
    ///
    /// # Errors
    ///
    /// Those of [`Nfa::from_edges`], and if a state has no move, or two different moves, on a
    /// symbol.
    ///
    /// ```
    /// use genpretty::automata::Dfa;
    ///
    /// let error = Dfa::from_edges([0, 1], ['a'], [(0, 'a', 1)], 0, [1]).unwrap_err();
    /// assert_eq!(error.to_string(), "state 1 has no move on 'a'");
    /// ```
    pub fn from_edges(
        states: impl IntoIterator<Item = Q>,
        alphabet: impl IntoIterator<Item = S>,
        edges: impl IntoIterator<Item = (Q, S, Q)>,
        start: Q,
        finals: impl IntoIterator<Item = Q>,
    ) -> Result<Self, Error> {
        let edges = edges.into_iter().map(|(from, symbol, to)| (from, Some(symbol), to));
        Nfa::from_edges(states, alphabet, edges, start, finals)?.try_into()
    }
}

impl<Q, S> Dfa<Q, S> {
    /// The states, in the order in which they print.
    ///
    /// ```
    /// let dfa = genpretty::automata::Dfa::new([2, 1], ['a'], |_, _| 1, 2, [1])?;
    /// assert_eq!(dfa.states(), [2, 1]);
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    #[must_use]
    pub fn states(&self) -> &[Q] {
        &self.skeleton.states
    }

    /// The symbols, sorted.
    ///
    /// ```
    /// let dfa = genpretty::automata::Dfa::new([0], "banana".chars(), |_, _| 0, 0, [])?;
    /// assert_eq!(dfa.alphabet(), ['a', 'b', 'n']);
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    #[must_use]
    pub fn alphabet(&self) -> &[S] {
        &self.skeleton.alphabet
    }

    /// The start state.
    ///
    /// ```
    /// let dfa = genpretty::automata::Dfa::new([1, 2], ['a'], |_, _| 1, 2, [1])?;
    /// assert_eq!(dfa.start(), &2);
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    #[must_use]
    pub fn start(&self) -> &Q {
        &self.skeleton.states[self.skeleton.start]
    }

    /// The final states.
    ///
    /// ```
    /// let dfa = genpretty::automata::Dfa::new(0..3, ['a'], |_, _| 1, 0, [2, 1])?;
    /// assert_eq!(Vec::from_iter(dfa.finals()), [&1, &2]);
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    pub fn finals(&self) -> impl Iterator<Item = &Q> {
        self.skeleton.finals()
    }

    /// Every move as `(from, symbol, to)`, row by row.
    ///
    /// ```
    /// let dfa = genpretty::automata::Dfa::new([0, 1], ['a'], |n, _| 1 - n, 0, [0])?;
    /// assert_eq!(Vec::from_iter(dfa.edges()), [(&0, &'a', &1), (&1, &'a', &0)]);
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    pub fn edges(&self) -> impl Iterator<Item = (&Q, &S, &Q)> {
        let Skeleton { states, alphabet, .. } = &self.skeleton;
        states.iter().enumerate().flat_map(move |(position, from)| {
            let row = alphabet.iter().zip(self.row(position));
            row.map(move |(symbol, &to)| (from, symbol, &states[to]))
        })
    }

    /// The state in which a word ends, or `None` if the word has a symbol outside the alphabet.
    ///
    /// ```
    /// let dfa = genpretty::automata::Dfa::new(0..3, ['a'], |n, _| (n + 1) % 3, 0, [0])?;
    /// assert_eq!(dfa.run("aa".chars()), Some(&2));
    /// assert_eq!(dfa.run("ab".chars()), None);
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    pub fn run(&self, word: impl IntoIterator<Item: Borrow<S>>) -> Option<&Q>
    where
        S: Ord,
    {
        self.end_of(word).map(|state| &self.skeleton.states[state])
    }

    /// Whether a word ends in a final state. A word with a symbol outside the alphabet is rejected.
    ///
    /// ```
    /// let dfa = genpretty::automata::Dfa::new(0..3, ['a'], |n, _| (n + 1) % 3, 0, [0])?;
    /// assert!(dfa.accepts("aaa".chars()));
    /// assert!(!dfa.accepts(&['a', 'a']));
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    pub fn accepts(&self, word: impl IntoIterator<Item: Borrow<S>>) -> bool
    where
        S: Ord,
    {
        self.end_of(word).is_some_and(|state| self.skeleton.is_final[state])
    }

    /// Names each state by its position, from 0.
    ///
    /// ```
    /// let dfa = genpretty::automata::Dfa::new(["off", "on"], ['a'], |_, _| "on", "off", [])?;
    /// assert_eq!(dfa.renumber().states(), [0, 1]);
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    #[must_use]
    pub fn renumber(self) -> Dfa<usize, S> {
        Dfa { skeleton: self.skeleton.renumber(), moves: self.moves }
    }

    /// Gives each state another name.
    ///
    /// # Errors
    ///
    /// If two states get the same name.
    ///
    /// ```
    /// let dfa = genpretty::automata::Dfa::new([0, 1], ['a'], |_, _| 1, 0, [])?;
    /// assert_eq!(dfa.rename(|n| format!("q{n}"))?.states(), ["q0", "q1"]);
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    pub fn rename<R: Ord + Pretty>(self, name: impl FnMut(Q) -> R) -> Result<Dfa<R, S>, Error> {
        Ok(Dfa { skeleton: self.skeleton.rename(name)?, moves: self.moves })
    }

    /// Replaces [`DEFAULT_SIZE_LIMIT`](super::DEFAULT_SIZE_LIMIT) for the constructions that are
    /// called on this machine, and on the machines that they return.
    ///
    /// ```
    /// let dfa = genpretty::automata::Dfa::new(0..9, ['a'], |n, _| (n + 1) % 9, 0, [0])?;
    /// let error = dfa.clone().with_size_limit(10).union(&dfa).unwrap_err();
    /// assert_eq!(error.to_string(), "the product outgrew the size limit of 10 entries");
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    #[must_use]
    pub fn with_size_limit(mut self, entries: usize) -> Self {
        self.skeleton.size_limit = entries;
        self
    }

    /// The same machine as an NFA, for the constructions that only `Nfa` has.
    ///
    /// ```
    /// let dfa = genpretty::automata::Dfa::new([0, 1], ['a'], |n, _| 1 - n, 0, [0])?;
    /// assert_eq!(dfa.to_nfa().to_regex()?.to_string(), "(aa)*");
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    #[must_use]
    pub fn to_nfa(&self) -> Nfa<Q, S>
    where
        Q: Clone,
        S: Clone,
    {
        let row = |state| (0..).map(Some).zip(self.row(state).iter().copied()).collect();
        Nfa { skeleton: self.skeleton.clone(), moves: (0..self.skeleton.len()).map(row).collect() }
    }

    pub(super) fn row(&self, state: usize) -> &[usize] {
        let columns = self.skeleton.alphabet.len();
        &self.moves[state * columns..][..columns]
    }

    pub(super) fn step(&self, state: usize, symbol: &S) -> Option<usize>
    where
        S: Ord,
    {
        Some(self.row(state)[self.skeleton.column(symbol)?])
    }

    fn end_of(&self, word: impl IntoIterator<Item: Borrow<S>>) -> Option<usize>
    where
        S: Ord,
    {
        word.into_iter()
            .try_fold(self.skeleton.start, |state, read| self.step(state, read.borrow()))
    }
}
