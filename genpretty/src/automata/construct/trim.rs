//! Dropping the states that no word needs.
//!
//! One search runs forwards from the start and, for an NFA, another backwards from the final
//! states. With the moves `0 → 1`, `0 → 2` and `3 → 1` and the final state 1, the forward search
//! finds 0, 1 and 2, and the backward search finds 0, 1 and 3. Both find 0 and 1, so those two
//! states stay.

use alloc::vec;
use alloc::vec::Vec;

use crate::automata::dfa::Dfa;
use crate::automata::nfa::Nfa;

impl<Q: Clone, S: Clone> Dfa<Q, S> {
    /// Drops the states that no word reaches. A trap stays, since a DFA has all its moves.
    ///
    /// ```
    /// let dfa = genpretty::automata::Dfa::new(0..4, ['a'], |n, _| (n + 2) % 4, 0, [0])?;
    /// assert_eq!(dfa.trim().states(), [0, 2]);
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    #[must_use]
    pub fn trim(&self) -> Self {
        let is_kept =
            reachable(self.skeleton.len(), [self.skeleton.start], |state| self.row(state));
        let (kept, positions) = compact(&is_kept);
        let moves = kept.iter().flat_map(|&state| self.row(state)).map(|&to| positions[to]);
        let mut skeleton = self.skeleton.select(&kept);
        skeleton.start = positions[self.skeleton.start];
        Self { skeleton, moves: moves.collect() }
    }
}

impl<Q: Clone, S: Clone> Nfa<Q, S> {
    /// Drops the states that lie on no path from the start to a final state. The start stays.
    ///
    /// ```
    /// let nfa = genpretty::automata::Regex::parse("a|bc∅")?.to_nfa();
    /// assert_eq!((nfa.states().len(), nfa.trim().states().len()), (4, 2));
    /// # Ok::<(), genpretty::automata::Error>(())
    /// ```
    #[must_use]
    pub fn trim(&self) -> Self {
        let is_useful = self.useful_states();
        let mut is_kept = is_useful.clone();
        is_kept[self.skeleton.start] = true;
        let (kept, positions) = compact(&is_kept);
        let mut skeleton = self.skeleton.select(&kept);
        skeleton.start = positions[self.skeleton.start];
        let edges =
            self.positional_edges().filter(|&(from, _, to)| is_useful[from] && is_useful[to]);
        Self::assemble(
            skeleton,
            edges.map(|(from, label, to)| (positions[from], label, positions[to])),
        )
    }
}

impl<Q, S> Nfa<Q, S> {
    /// For each state, whether it lies on a path from the start to a final state.
    pub(in crate::automata) fn useful_states(&self) -> Vec<bool> {
        let count = self.skeleton.len();
        let mut forward = vec![Vec::new(); count];
        let mut backward = vec![Vec::new(); count];
        for (from, _, to) in self.positional_edges() {
            forward[from].push(to);
            backward[to].push(from);
        }
        let finals = self.skeleton.final_positions();
        let from_start = reachable(count, [self.skeleton.start], |state| &forward[state]);
        let to_final = reachable(count, finals, |state| &backward[state]);
        from_start.into_iter().zip(to_final).map(|(reached, ends)| reached && ends).collect()
    }
}

fn reachable<'a>(
    count: usize,
    roots: impl IntoIterator<Item = usize>,
    neighbours: impl Fn(usize) -> &'a [usize],
) -> Vec<bool> {
    let mut is_reached = vec![false; count];
    let mut pending: Vec<usize> = roots.into_iter().collect();
    while let Some(state) = pending.pop() {
        if !core::mem::replace(&mut is_reached[state], true) {
            pending.extend(neighbours(state));
        }
    }
    is_reached
}

/// The states that are kept, and the new position of each of them.
fn compact(is_kept: &[bool]) -> (Vec<usize>, Vec<usize>) {
    let kept: Vec<usize> = (0..is_kept.len()).filter(|&state| is_kept[state]).collect();
    let mut positions = vec![0; is_kept.len()];
    for (position, &state) in kept.iter().enumerate() {
        positions[state] = position;
    }
    (kept, positions)
}
