use alloc::vec;
use alloc::vec::Vec;
use core::borrow::Borrow;
use core::iter;

use super::error::Error;
use super::skeleton::{Skeleton, sorted_set};
use super::stepper::{Move, Stepper};
use crate::print::Pretty;

/// A nondeterministic finite automaton with states `Q` and symbols `S`, with or without ε-moves.
/// Where a move's label is an `Option<S>`, `None` is ε. It prints and compares as a
/// [`Dfa`](super::Dfa) does.
///
/// ```
/// use genpretty::automata::Nfa;
///
/// let edges = [(0, Some('a'), 0), (0, Some('a'), 1), (1, None, 0)];
/// assert_eq!(
///     Nfa::from_edges([0, 1], ['a'], edges, 0, [1])?.to_string(),
///     "\
/// ┌──────┬────────┬─────┐
/// │ NFA  │ 'a'    │ ε   │
/// ├──────┼────────┼─────┤
/// │ →  0 │ {0, 1} │ {}  │
/// │  * 1 │ {}     │ {0} │
/// └──────┴────────┴─────┘"
/// );
/// # Ok::<(), genpretty::automata::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Nfa<Q, S> {
    pub(super) skeleton: Skeleton<Q, S>,
    /// The moves of each state, distinct and sorted.
    pub(super) moves: Vec<Vec<Move>>,
}

impl<Q: Ord + Pretty, S: Ord + Pretty> Nfa<Q, S> {
    /// Builds a machine without ε-moves from its transition function, which returns any
    /// collection of states. The states keep their order; the alphabet is sorted.
    ///
    /// # Errors
    ///
    /// If a state is listed twice, or the start, a final state or a target is not listed.
    ///
    /// ```
    /// use genpretty::automata::Nfa;
    ///
    /// let moves = |state: &u8, symbol: &char| match (state, symbol) {
    ///     (0, 'a') => vec![0, 1],
    ///     (0, _) => vec![0],
    ///     _ => vec![],
    /// };
    /// let ends_in_a = Nfa::new([0, 1], ['a', 'b'], moves, 0, [1])?;
    /// assert!(ends_in_a.accepts("abba".chars()));
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    pub fn new<T: IntoIterator<Item = Q>>(
        states: impl IntoIterator<Item = Q>,
        alphabet: impl IntoIterator<Item = S>,
        mut transition: impl FnMut(&Q, &S) -> T,
        start: Q,
        finals: impl IntoIterator<Item = Q>,
    ) -> Result<Self, Error> {
        let transition = |state: &Q, label: Option<&S>| {
            label.map(|symbol| transition(state, symbol)).into_iter().flatten()
        };
        Self::new_with_epsilon(states, alphabet, transition, start, finals)
    }

    /// Like [`new`](Self::new), but the function is also called with `None`, for the ε-moves.
    ///
    /// # Errors
    ///
    /// Those of [`new`](Self::new).
    ///
    /// ```
    /// use genpretty::automata::Nfa;
    ///
    /// let moves = |state: &u8, label: Option<&char>| match (state, label) {
    ///     (0, Some('a')) => Some(0),
    ///     (0, None) | (1, Some('b')) => Some(1),
    ///     _ => None,
    /// };
    /// let nfa = Nfa::new_with_epsilon([0, 1], ['a', 'b'], moves, 0, [1])?;
    /// assert_eq!(nfa.to_regex()?.to_string(), "a*b*");
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    pub fn new_with_epsilon<T: IntoIterator<Item = Q>>(
        states: impl IntoIterator<Item = Q>,
        alphabet: impl IntoIterator<Item = S>,
        mut transition: impl FnMut(&Q, Option<&S>) -> T,
        start: Q,
        finals: impl IntoIterator<Item = Q>,
    ) -> Result<Self, Error> {
        let skeleton = Skeleton::new(states, alphabet, &start, finals)?;
        let resolver = skeleton.resolver();
        let mut edges = Vec::new();
        for (source, state) in skeleton.states.iter().enumerate() {
            for column in iter::once(None).chain((0..skeleton.alphabet.len()).map(Some)) {
                let label = column.map(|column| &skeleton.alphabet[column]);
                for to in transition(state, label) {
                    edges.push((source, column, resolver.target(state, label, &to)?));
                }
            }
        }
        Ok(Self::assemble(skeleton, edges))
    }

    /// Builds a machine from its moves, each `(from, label, to)`.
    ///
    /// # Errors
    ///
    /// If a state is listed twice, or a state or symbol is used that is not listed.
    ///
    /// ```
    /// use genpretty::automata::Nfa;
    ///
    /// let error = Nfa::from_edges([0], ['a'], [(0, Some('b'), 0)], 0, [0]).unwrap_err();
    /// assert_eq!(error.to_string(), "state 0 moves on 'b', which is not in the alphabet");
    /// ```
    pub fn from_edges(
        states: impl IntoIterator<Item = Q>,
        alphabet: impl IntoIterator<Item = S>,
        edges: impl IntoIterator<Item = (Q, Option<S>, Q)>,
        start: Q,
        finals: impl IntoIterator<Item = Q>,
    ) -> Result<Self, Error> {
        let skeleton = Skeleton::new(states, alphabet, &start, finals)?;
        let resolver = skeleton.resolver();
        let edges: Vec<_> = edges
            .into_iter()
            .map(|(from, label, to)| resolver.edge(&from, label.as_ref(), &to))
            .collect::<Result<_, _>>()?;
        Ok(Self::assemble(skeleton, edges))
    }
}

impl<Q, S> Nfa<Q, S> {
    /// The states, in the order in which they print.
    ///
    /// ```
    /// let nfa = genpretty::automata::Regex::parse("ab")?.to_nfa();
    /// assert_eq!(nfa.states(), [0, 1, 2]);
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    #[must_use]
    pub fn states(&self) -> &[Q] {
        &self.skeleton.states
    }

    /// The symbols, sorted.
    ///
    /// ```
    /// let nfa = genpretty::automata::Regex::parse("b(an)*a")?.to_nfa();
    /// assert_eq!(nfa.alphabet(), ['a', 'b', 'n']);
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    #[must_use]
    pub fn alphabet(&self) -> &[S] {
        &self.skeleton.alphabet
    }

    /// The start state.
    ///
    /// ```
    /// assert_eq!(genpretty::automata::Regex::parse("ab")?.to_nfa().start(), &0);
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    #[must_use]
    pub fn start(&self) -> &Q {
        &self.skeleton.states[self.skeleton.start]
    }

    /// The final states.
    ///
    /// ```
    /// let nfa = genpretty::automata::Regex::parse("ab")?.to_nfa();
    /// assert_eq!(Vec::from_iter(nfa.finals()), [&2]);
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    pub fn finals(&self) -> impl Iterator<Item = &Q> {
        self.skeleton.finals()
    }

    /// Every move as `(from, label, to)`, state by state.
    ///
    /// ```
    /// let nfa = genpretty::automata::Regex::parse("a?")?.to_nfa();
    /// assert_eq!(Vec::from_iter(nfa.edges()), [(&0, None, &1), (&0, Some(&'a'), &1)]);
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    pub fn edges(&self) -> impl Iterator<Item = (&Q, Option<&S>, &Q)> {
        let Skeleton { states, alphabet, .. } = &self.skeleton;
        self.positional_edges().map(|(from, column, to)| {
            (&states[from], column.map(|column| &alphabet[column]), &states[to])
        })
    }

    /// The states in which a word can end.
    ///
    /// ```
    /// let nfa = genpretty::automata::Regex::parse("ab?")?.to_nfa();
    /// assert_eq!(nfa.run("a".chars()), [&1, &2]);
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    pub fn run(&self, word: impl IntoIterator<Item: Borrow<S>>) -> Vec<&Q>
    where
        S: Ord,
    {
        self.ends_of(word).into_iter().map(|state| &self.skeleton.states[state]).collect()
    }

    /// Whether a word can end in a final state. A word with a symbol outside the alphabet is
    /// rejected.
    ///
    /// ```
    /// let nfa = genpretty::automata::Regex::parse("ab?")?.to_nfa();
    /// assert!(nfa.accepts("ab".chars()));
    /// assert!(!nfa.accepts("ac".chars()));
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    pub fn accepts(&self, word: impl IntoIterator<Item: Borrow<S>>) -> bool
    where
        S: Ord,
    {
        self.skeleton.any_final(&self.ends_of(word))
    }

    /// Names each state by its position, from 0.
    ///
    /// ```
    /// let nfa = genpretty::automata::Regex::parse("a")?.to_nfa();
    /// assert_eq!(nfa.star().renumber().states(), [0, 1, 2]);
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    #[must_use]
    pub fn renumber(self) -> Nfa<usize, S> {
        Nfa { skeleton: self.skeleton.renumber(), moves: self.moves }
    }

    /// Gives each state another name.
    ///
    /// # Errors
    ///
    /// If two states get the same name.
    ///
    /// ```
    /// let nfa = genpretty::automata::Regex::parse("ab")?.to_nfa();
    /// assert_eq!(nfa.rename(|n| n % 2).unwrap_err().to_string(), "state 0 is listed twice");
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    pub fn rename<R: Ord + Pretty>(self, name: impl FnMut(Q) -> R) -> Result<Nfa<R, S>, Error> {
        Ok(Nfa { skeleton: self.skeleton.rename(name)?, moves: self.moves })
    }

    /// Adds symbols to the alphabet, with no moves on them. The language stays the same, but its
    /// complement grows.
    ///
    /// ```
    /// let nfa = genpretty::automata::Regex::parse("a*")?.to_nfa().with_symbols(['b']);
    /// assert_eq!(nfa.determinize()?.complement().shortest_word(), Some(vec!['b']));
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    #[must_use]
    pub fn with_symbols(mut self, symbols: impl IntoIterator<Item = S>) -> Self
    where
        S: Ord + Clone,
    {
        let wider = sorted_set(self.skeleton.alphabet.iter().cloned().chain(symbols));
        for column in self.moves.iter_mut().flatten().flat_map(|(column, _)| column) {
            *column = wider.partition_point(|symbol| *symbol < self.skeleton.alphabet[*column]);
        }
        self.skeleton.alphabet = wider;
        self
    }

    /// Replaces [`DEFAULT_SIZE_LIMIT`](super::DEFAULT_SIZE_LIMIT) for the constructions that are
    /// called on this machine, and on the machines that they return.
    ///
    /// ```
    /// let nfa = genpretty::automata::Regex::parse("[ab]*a[ab][ab][ab]")?.to_nfa();
    /// assert_eq!(
    ///     nfa.with_size_limit(50).determinize().unwrap_err().to_string(),
    ///     "the subset construction outgrew the size limit of 50 entries"
    /// );
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    #[must_use]
    pub fn with_size_limit(mut self, entries: usize) -> Self {
        self.skeleton.size_limit = entries;
        self
    }

    pub(super) fn assemble(
        skeleton: Skeleton<Q, S>,
        edges: impl IntoIterator<Item = (usize, Option<usize>, usize)>,
    ) -> Self {
        let mut moves = vec![Vec::new(); skeleton.len()];
        for (from, column, to) in edges {
            moves[from].push((column, to));
        }
        Self { skeleton, moves: moves.into_iter().map(sorted_set).collect() }
    }

    pub(super) fn positional_edges(&self) -> impl Iterator<Item = (usize, Option<usize>, usize)> {
        let rows = self.moves.iter().enumerate();
        rows.flat_map(|(from, row)| row.iter().map(move |&(column, to)| (from, column, to)))
    }

    fn ends_of(&self, word: impl IntoIterator<Item: Borrow<S>>) -> Vec<usize>
    where
        S: Ord,
    {
        let mut stepper = Stepper::new(&self.moves);
        let start = stepper.closure([self.skeleton.start]).to_vec();
        word.into_iter().fold(start, |states, symbol| {
            stepper.step(&states, self.skeleton.column(symbol.borrow())).to_vec()
        })
    }
}
