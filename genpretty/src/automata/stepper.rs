//! Follows an NFA's moves from sets of states.

use alloc::vec;
use alloc::vec::Vec;

/// The column of the symbol that is read, or `None` for ε, and the state that is entered.
pub(super) type Move = (Option<usize>, usize);

/// The states that one row of moves enters on a label, in order.
pub(super) fn targets(row: &[Move], column: Option<usize>) -> impl Iterator<Item = usize> {
    let first = row.partition_point(|&(label, _)| label < column);
    row[first..].iter().take_while(move |&&(label, _)| label == column).map(|&(_, to)| to)
}

/// Simulates an NFA on sets of states. A stepper keeps its scratch space between calls, so a step
/// costs no more than the moves that it follows.
pub(super) struct Stepper<'a> {
    moves: &'a [Vec<Move>],
    set: Vec<usize>,
    is_in_set: Vec<bool>,
    /// How many moves have been followed, plus the work that the caller has reported with
    /// `count_steps`.
    pub(super) steps: usize,
}

impl<'a> Stepper<'a> {
    pub(super) fn new(moves: &'a [Vec<Move>]) -> Self {
        Self { moves, set: Vec::new(), is_in_set: vec![false; moves.len()], steps: 0 }
    }

    /// The ε-closure of these states, sorted.
    pub(super) fn closure(&mut self, states: impl IntoIterator<Item = usize>) -> &[usize] {
        for state in self.set.drain(..) {
            self.is_in_set[state] = false;
        }
        states.into_iter().for_each(|state| self.insert(state));
        let mut followed = 0;
        while let Some(&state) = self.set.get(followed) {
            let epsilon_moves = self.moves[state].iter().take_while(|(label, _)| label.is_none());
            epsilon_moves.for_each(|&(_, to)| self.insert(to));
            followed += 1;
        }
        self.set.sort_unstable();
        &self.set
    }

    /// The closure of the states that a symbol leads to. A symbol without a column leads nowhere.
    pub(super) fn step(&mut self, states: &[usize], column: Option<usize>) -> &[usize] {
        let moves = self.moves;
        let sources = if column.is_some() { states } else { &[] };
        self.closure(sources.iter().flat_map(|&state| targets(&moves[state], column)))
    }

    pub(super) fn count_steps(&mut self, steps: usize) {
        self.steps = self.steps.saturating_add(steps);
    }

    fn insert(&mut self, state: usize) {
        self.count_steps(1);
        if !core::mem::replace(&mut self.is_in_set[state], true) {
            self.set.push(state);
        }
    }
}
