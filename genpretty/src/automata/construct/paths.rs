//! The words that lead to the places of a breadth-first search.

use alloc::vec::Vec;

/// How a search came to each place, which it numbers from 0 as it finds them.
#[derive(Default)]
pub(super) struct Paths {
    /// For the places from 1 on, the place before and the column that was read.
    last_steps: Vec<(usize, usize)>,
}

impl Paths {
    /// How many places have been found.
    pub(super) fn found(&self) -> usize {
        1 + self.last_steps.len()
    }

    /// Records that the next place was found from `before`.
    pub(super) fn add(&mut self, before: usize, column: usize) {
        self.last_steps.push((before, column));
    }

    pub(super) fn word<S>(&self, mut place: usize, symbol: impl Fn(usize) -> S) -> Vec<S> {
        let mut word = Vec::new();
        while place > 0 {
            let (before, column) = self.last_steps[place - 1];
            word.push(symbol(column));
            place = before;
        }
        word.reverse();
        word
    }
}
